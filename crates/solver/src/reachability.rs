//! Sets aside the demands that no route can serve, so that the searches waste no time on them.

use shuttleplan_model::Travel;

use crate::demand::{Demand, StopPair};
use crate::driving::Driving;
use crate::resources::{Resources, any_negative};

/// A demand with its boarding stop chosen.
struct Candidate {
    demand: usize,
    stops: StopPair,
    /// The least of each resource that any chain of stops from the workplace uses.
    least_use: Resources,
    limits: Resources,
}

impl Candidate {
    fn is_reachable(&self) -> bool {
        !any_negative(self.limits - self.least_use)
    }
}

/// A group that is too far on its own may be in reach by way of another stop: times need not obey the triangle
/// inequality. Only a group whose shortest chain of stops breaks a limit is dropped.
pub(crate) fn without_unreachable(driving: &Driving, demands: Vec<Demand>) -> Vec<Demand> {
    let mut candidates: Vec<Candidate> = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        for side in demand.sides() {
            let stops = demand.stops(side);
            let direct = driving.direct(stops);
            candidates.push(Candidate { demand: index, stops, least_use: direct, limits: driving.limits(direct) });
        }
    }
    let may_have_shortcuts = !matches!(driving.travel, Travel::Estimated(..));
    if may_have_shortcuts && !candidates.iter().all(Candidate::is_reachable) {
        find_shortcuts(driving, &mut candidates);
    }
    let mut is_reachable: Vec<bool> = vec![false; demands.len()];
    for candidate in &candidates {
        is_reachable[candidate.demand] |= candidate.is_reachable();
    }
    demands.into_iter().zip(is_reachable).filter_map(|(demand, is_kept)| is_kept.then_some(demand)).collect()
}

/// Bellman–Ford on all four resources at once, passing only through candidates that are themselves in reach.
fn find_shortcuts(driving: &Driving, candidates: &mut [Candidate]) {
    let mut is_pending: Vec<bool> = vec![true; candidates.len()];
    let mut has_progressed = true;
    while has_progressed {
        has_progressed = false;
        for near in 0..candidates.len() {
            if !is_pending[near] || !candidates[near].is_reachable() {
                continue;
            }
            is_pending[near] = false;
            has_progressed = true;
            let departure = candidates[near].least_use + driving.service_time;
            let near_stops = candidates[near].stops;
            for (far, is_pending) in candidates.iter_mut().zip(&mut is_pending) {
                let arrival = departure + driving.between(near_stops, far.stops);
                if far.least_use.any_above(arrival) {
                    far.least_use = far.least_use.min(arrival);
                    *is_pending = true;
                }
            }
        }
    }
}
