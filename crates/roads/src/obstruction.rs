//! Explains what closed streets, and roads that its vehicle may not use, do to a scenario's places.

use shuttleplan_model::api::Snap;
use shuttleplan_model::{
    ClosedStreet, Group, GroupId, Matrix, PointId, PointIndex, RoadOptions, RoadVehicle, Scenario,
};

use crate::closure::nearest_closure;

/// OSRM's position of a place on the road is rounded, so a closure must be nearer than that by this much.
const ROUNDING_METRES: f64 = 2.0;

pub(crate) struct Obstructions {
    /// For each place whose nearest street is closed.
    pub notices: Vec<String>,
    /// The groups that have no way to the workplace or none back, each with its reason.
    pub cut_off: Vec<(GroupId, String)>,
}

impl Obstructions {
    pub(crate) fn are_possible(options: &RoadOptions) -> bool {
        options.vehicle != RoadVehicle::Car || !options.closed_streets.is_empty()
    }

    /// `snaps` and `matrix` are in the order of [`Scenario::places`].
    pub(crate) fn of(scenario: &Scenario, snaps: &[Snap], matrix: &Matrix) -> Obstructions {
        let options = scenario.travel.road_options();
        let reason = |group: &Group| (group.id.clone(), why_cut_off(group, &options));
        Obstructions {
            notices: closure_notices(scenario, &options.closed_streets, snaps),
            cut_off: cut_off_groups(scenario, matrix).into_iter().map(reason).collect(),
        }
    }
}

fn closure_notices(scenario: &Scenario, closures: &[ClosedStreet], snaps: &[Snap]) -> Vec<String> {
    let notice = |label: &str, point: PointId| {
        let snap = &snaps[point.index()];
        let (closure, metres) = nearest_closure(closures, snap.from)?;
        (metres + ROUNDING_METRES < snap.metres).then(|| {
            let street = closure.label();
            format!("{label} is on {street}, which is closed; vehicles halt {:.0} m away.", snap.metres)
        })
    };
    let index = PointIndex::new(scenario);
    let mut notices = Vec::from_iter(notice("The workplace", PointId::WORKPLACE));
    for (number, group) in scenario.groups.iter().enumerate() {
        let label = format!("The stop of {}", group.label());
        notices.extend((0..group.stops.len()).find_map(|stop| notice(&label, index.stop(number, stop))));
    }
    for (number, contract) in scenario.contracts.iter().enumerate() {
        let label = format!("The garage of {}", contract.label());
        notices.extend(index.garage(number).and_then(|garage| notice(&label, garage)));
    }
    notices
}

fn cut_off_groups<'a>(scenario: &'a Scenario, matrix: &Matrix) -> Vec<&'a Group> {
    let index = PointIndex::new(scenario);
    let workplace = PointId::WORKPLACE.index();
    let mut cut_off = Vec::new();
    for (number, group) in scenario.groups.iter().enumerate() {
        let stops = || (0..group.stops.len()).map(|stop| index.stop(number, stop).index());
        let has_way_there = stops().any(|stop| matrix.get(stop, workplace).is_some());
        let has_way_back = stops().any(|stop| matrix.get(workplace, stop).is_some());
        if !(has_way_there && has_way_back) {
            cut_off.push(group);
        }
    }
    cut_off
}

/// The table does not show which closure is the cause, if any is, so the likeliest is named.
fn why_cut_off(group: &Group, options: &RoadOptions) -> String {
    let reason = format!("no road that is open to a {} joins its stop to the workplace", options.vehicle.name());
    match nearest_closure(&options.closed_streets, group.stops[0].point()) {
        Some((closure, metres)) => {
            format!("{reason}; the nearest closure is that of {}, {metres:.0} m away", closure.label())
        }
        None => format!("{reason}; move the stop, or try a smaller `travel.vehicle`"),
    }
}
