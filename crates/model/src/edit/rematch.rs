//! Finds a plan's groups again in a scenario that has numbered them differently.
//!
//! An import numbers groups by their rows, so in next month's scenario an id may stand for another stop. A plan's
//! report says where each of its groups boarded, and that is the better evidence.

use std::collections::{HashMap, HashSet};

use super::group_ids::{NewGroupIds, Position, position_of};
use crate::{Call, Group, GroupId, Plan, Report, Scenario};

/// A stop that has kept its id and lies within this of where it was has only been moved.
const FARTHEST_MOVE_METRES: f64 = 500.0;

impl Plan {
    /// Gives each group the id that `scenario` has for its stop. One whose stop is gone gets an id that the scenario
    /// lacks. Returns how many ids changed. A plan without a report is left as it is.
    pub fn match_groups_by_stop(&mut self, scenario: &Scenario) -> usize {
        let Some(report) = &mut self.report else { return 0 };
        let new_ids = changed_ids(report, scenario);
        let rename = |id: &mut GroupId| {
            if let Some(new_id) = new_ids.get(id) {
                *id = new_id.clone();
            }
        };
        for route in report.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
            for call in route.outward.calls.iter_mut().chain(&mut route.homeward.calls) {
                rename(&mut call.group);
            }
        }
        for route in self.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
            for visit in &mut route.visits {
                rename(&mut visit.group);
            }
            for visit in route.return_visits.iter_mut().flatten() {
                rename(&mut visit.group);
            }
        }
        for entry in &mut self.unserved {
            rename(&mut entry.group);
        }
        new_ids.len()
    }
}

/// The new id for each of the report's ids that must change.
fn changed_ids(report: &Report, scenario: &Scenario) -> HashMap<GroupId, GroupId> {
    let groups: HashMap<&GroupId, &Group> = scenario.groups.iter().map(|group| (&group.id, group)).collect();
    let is_in_place = |call: &&Call| groups.get(&call.group).is_some_and(|group| has_stop_at(group, call));
    let (in_place, displaced): (Vec<&Call>, Vec<&Call>) = one_call_per_group(report).partition(is_in_place);
    let mut matched: HashSet<&GroupId> = in_place.iter().map(|call| &call.group).collect();

    let mut new_ids = HashMap::new();
    let mut stopless: Vec<&Call> = Vec::new();
    let ids_by_position = ids_by_position(scenario);
    for call in displaced {
        let mut ids_here = ids_by_position.get(&position_of(call.point())).into_iter().flatten();
        match ids_here.find(|id| !matched.contains(**id)) {
            Some(&id) => {
                matched.insert(id);
                new_ids.insert(call.group.clone(), id.clone());
            }
            None => stopless.push(call),
        }
    }

    let mut unused_ids = NewGroupIds::new(scenario);
    for call in stopless {
        let Some(group) = groups.get(&call.group) else { continue };
        if matched.contains(&group.id) || !was_only_moved(group, call) {
            new_ids.insert(call.group.clone(), unused_ids.take(call.point()));
        }
    }
    new_ids
}

fn one_call_per_group(report: &Report) -> impl Iterator<Item = &Call> {
    let mut seen = HashSet::new();
    report.routes().flat_map(|(_, route)| &route.outward.calls).filter(move |call| seen.insert(&call.group))
}

fn ids_by_position(scenario: &Scenario) -> HashMap<Position, Vec<&GroupId>> {
    let mut ids: HashMap<Position, Vec<&GroupId>> = HashMap::new();
    for group in &scenario.groups {
        for stop in &group.stops {
            ids.entry(position_of(stop.point())).or_default().push(&group.id);
        }
    }
    ids
}

fn has_stop_at(group: &Group, call: &Call) -> bool {
    group.stops.iter().any(|stop| position_of(stop.point()) == position_of(call.point()))
}

fn was_only_moved(group: &Group, call: &Call) -> bool {
    let has_same_name = group.name.as_ref() == Some(&call.name);
    // The plan may be from before a long move was accepted, or undone.
    let proposed = group.proposal().into_iter().flat_map(|proposal| &proposal.stops);
    let mut places = group.stops.iter().chain(proposed).flat_map(|stop| [stop.point(), stop.origin()]);
    has_same_name || places.any(|place| place.metres_to(call.point()) <= FARTHEST_MOVE_METRES)
}
