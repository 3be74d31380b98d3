//! Explains what closed streets do to a scenario's places.

use shuttleplan_model::api::Snap;
use shuttleplan_model::{ClosedStreet, GroupId, Matrix, PointId, PointIndex, Scenario};

use crate::closure::nearest_closure;

/// OSRM's position of a place on the road is rounded, so a closure must be nearer than that by this much.
const ROUNDING_METRES: f64 = 2.0;

pub(crate) struct ClosureEffects {
    /// For each place whose nearest street is closed.
    pub notices: Vec<String>,
    /// The groups that have no way to the workplace or none back, each with the closure that is the likeliest cause.
    pub cut_off: Vec<(GroupId, String)>,
}

impl ClosureEffects {
    /// `snaps` and `matrix` are in the order of [`Scenario::places`], and were measured with the streets closed.
    pub(crate) fn of(scenario: &Scenario, closures: &[ClosedStreet], snaps: &[Snap], matrix: &Matrix) -> Self {
        ClosureEffects { notices: notices(scenario, closures, snaps), cut_off: cut_off(scenario, closures, matrix) }
    }
}

fn notices(scenario: &Scenario, closures: &[ClosedStreet], snaps: &[Snap]) -> Vec<String> {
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

fn cut_off(scenario: &Scenario, closures: &[ClosedStreet], matrix: &Matrix) -> Vec<(GroupId, String)> {
    let index = PointIndex::new(scenario);
    let workplace = PointId::WORKPLACE.index();
    let mut cut_off = Vec::new();
    for (number, group) in scenario.groups.iter().enumerate() {
        let stops = || (0..group.stops.len()).map(|stop| index.stop(number, stop).index());
        let has_way_there = stops().any(|stop| matrix.get(stop, workplace).is_some());
        let has_way_back = stops().any(|stop| matrix.get(workplace, stop).is_some());
        if !(has_way_there && has_way_back)
            && let Some((closure, metres)) = nearest_closure(closures, group.stops[0].point())
        {
            let reason = format!(
                "no open road joins its stop to the workplace; the nearest closure is that of {}, {metres:.0} m away",
                closure.label()
            );
            cut_off.push((group.id.clone(), reason));
        }
    }
    cut_off
}
