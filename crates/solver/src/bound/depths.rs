//! The least that any trip through a group drives. Travel need not obey the triangle inequality, so a group's *depth*
//! is the shortest way to it from the workplace by any chain of stops, and either side of each.

use shuttleplan_model::Travel;

use super::tuning;
use crate::demand::{Demand, StopPair};
use crate::driving::{Driving, Ways};
use crate::instance::Instance;
use crate::resources::Resources;

/// Whether the groups are so many, and their legs so slow to work out, that not all pairs of them may be looked at.
fn are_too_many_for_pairs(instance: &Instance, demands: &[Demand]) -> bool {
    demands.len() > tuning::MAX_Q_ROUTE_GROUPS && !matches!(instance.travel, Travel::Table(_))
}

/// By group, over the trips of `driving` together.
pub(super) fn depths_in_metres(instance: &Instance, driving: &Driving, demands: &[Demand]) -> Vec<f64> {
    if are_too_many_for_pairs(instance, demands) {
        return straight_line_depths(instance, driving.ways, demands);
    }
    depths_by(driving, demands, Resources::metres)
}

/// By group, over the trips of `driving` together, and without the time at stops.
pub(super) fn depths_in_seconds(instance: &Instance, driving: &Driving, demands: &[Demand]) -> Vec<f64> {
    let deciseconds = if are_too_many_for_pairs(instance, demands) {
        // Every chain starts with some group's direct drive.
        let direct = |demand: &Demand| shortest_leg(driving, StopPair::WORKPLACE, demand, Resources::deciseconds);
        vec![demands.iter().map(direct).fold(f64::INFINITY, f64::min); demands.len()]
    } else {
        depths_by(driving, demands, Resources::deciseconds)
    };
    deciseconds.into_iter().map(|deciseconds| driving.real_seconds(deciseconds as f32)).collect()
}

/// Dijkstra's search, from the `depths` of the direct drives. It calls `lower_by_way_of` once with each group, when
/// that group's depth is final, to lower the depths of those that are nearer by way of it.
pub(super) fn settle_depths(mut depths: Vec<f64>, lower_by_way_of: &mut dyn FnMut(usize, &mut [f64])) -> Vec<f64> {
    let mut unsettled: Vec<usize> = (0..depths.len()).collect();
    while let Some(nearest) = index_of_least_depth(&unsettled, &depths) {
        lower_by_way_of(unsettled.swap_remove(nearest), &mut depths);
    }
    depths
}

fn index_of_least_depth(groups: &[usize], depths: &[f64]) -> Option<usize> {
    (0..groups.len()).min_by(|&a, &b| depths[groups[a]].total_cmp(&depths[groups[b]]))
}

/// Picks the metres or the times of both trips.
type Measure = fn(Resources) -> [f32; 2];

fn depths_by(driving: &Driving, demands: &[Demand], measure: Measure) -> Vec<f64> {
    let direct = demands.iter().map(|demand| shortest_leg(driving, StopPair::WORKPLACE, demand, measure)).collect();
    settle_depths(direct, &mut |group, depths| {
        let own_depth = depths[group];
        for near in demands[group].sides().map(|side| demands[group].stops(side)) {
            for (far, depth) in demands.iter().zip(&mut *depths).filter(|(_, depth)| **depth > own_depth) {
                *depth = depth.min(own_depth + shortest_leg(driving, near, far, measure));
            }
        }
    })
}

/// To either side of a group.
fn shortest_leg(driving: &Driving, near: StopPair, far: &Demand, measure: Measure) -> f64 {
    let length = |side: u8| measure(driving.between(near, far.stops(side))).map(f64::from).iter().sum::<f64>();
    far.sides().map(length).fold(f64::INFINITY, f64::min)
}

/// Computed legs are never shorter than straight lines, but for half a metre of rounding in each direction.
fn straight_line_depths(instance: &Instance, ways: Ways, demands: &[Demand]) -> Vec<f64> {
    let circuity = if let Travel::Estimated(estimate, _) = instance.travel { estimate.circuity } else { 1.0 };
    let workplace = instance.scenario.workplace.point();
    let most_legs = instance.scenario.most_passengers().unwrap_or(0);
    let depth = |demand: &Demand| {
        let stops = &instance.scenario.groups[demand.group].stops;
        let first = stops[0].point().metres_to(workplace);
        let last = stops[stops.len() - 1].point().metres_to(workplace);
        let straight_metres = if ways == Ways::Both { first + last } else { first.min(last) };
        (circuity * straight_metres - f64::from(most_legs)).max(0.0)
    };
    demands.iter().map(depth).collect()
}
