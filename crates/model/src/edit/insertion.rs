//! Where a stop fits best into a route.

use crate::{Point, Scenario, Visit};

/// The position among `visits` at which `newcomer` adds the least distance to the outward trip.
/// It measures straight lines, so that the page can answer without a travel table.
pub fn cheapest_insertion(scenario: &Scenario, visits: &[Visit], newcomer: &Visit) -> usize {
    let workplace = scenario.workplace.point();
    let boarding_point = |visit: &Visit| {
        let stop = scenario.group(&visit.group).and_then(|group| group.stops.get(visit.board as usize));
        stop.map_or(workplace, |stop| stop.point())
    };
    let new_stop = boarding_point(newcomer);
    let waypoints: Vec<Point> = visits.iter().map(boarding_point).chain([workplace]).collect();
    let added_metres = |position: usize| {
        let next = waypoints[position];
        match waypoints[..position].last() {
            Some(previous) => previous.metres_to(new_stop) + new_stop.metres_to(next) - previous.metres_to(next),
            None => new_stop.metres_to(next),
        }
    };
    (0..waypoints.len()).min_by(|&a, &b| added_metres(a).total_cmp(&added_metres(b))).unwrap_or(0)
}
