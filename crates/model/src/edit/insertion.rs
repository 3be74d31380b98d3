//! Where a stop fits best into a trip. It measures straight lines, so that the page can answer without a travel table.

use crate::{GroupId, Point, ReturnVisit, Scenario, Visit};

/// The position among `visits` at which `newcomer` adds the least distance to the outward trip.
pub fn cheapest_insertion(scenario: &Scenario, visits: &[Visit], newcomer: &Visit) -> usize {
    let point = |visit: &Visit| stop_point(scenario, &visit.group, visit.board);
    cheapest_position(scenario, visits.iter().map(point).collect(), point(newcomer))
}

/// The position among `visits` at which `newcomer` adds the least distance to the trip home.
pub fn cheapest_return_insertion(scenario: &Scenario, visits: &[ReturnVisit], newcomer: &ReturnVisit) -> usize {
    let point = |visit: &ReturnVisit| stop_point(scenario, &visit.group, visit.alight);
    // A straight line is as long either way, so the trip is measured backwards.
    visits.len() - cheapest_position(scenario, visits.iter().rev().map(point).collect(), point(newcomer))
}

/// A stop that the scenario has lost is taken to be at the workplace.
fn stop_point(scenario: &Scenario, group: &GroupId, stop: u32) -> Point {
    let stop = scenario.group(group).and_then(|group| group.stops.get(stop as usize));
    stop.unwrap_or(&scenario.workplace).point()
}

/// `waypoints` lead toward the workplace.
fn cheapest_position(scenario: &Scenario, mut waypoints: Vec<Point>, new_stop: Point) -> usize {
    waypoints.push(scenario.workplace.point());
    let added_metres = |position: usize| {
        let next = waypoints[position];
        match waypoints[..position].last() {
            Some(previous) => previous.metres_to(new_stop) + new_stop.metres_to(next) - previous.metres_to(next),
            None => new_stop.metres_to(next),
        }
    };
    (0..waypoints.len()).min_by(|&a, &b| added_metres(a).total_cmp(&added_metres(b))).unwrap_or(0)
}
