//! What can be done with an outside OSRM and no map: each stop goes to the door side of its nearest road.

use shuttleplan_model::{Group, Place, Point, ProposedMove, Scenario, StopsPlacement};
use shuttleplan_roads::Curbs;

use super::{listed, settle, stops_at};

const NOT_CHECKED: &str = "With no map, each stop is only put on the door side of its nearest road. Dead ends, \
                           junctions, tunnels, motorways and crossings were not checked; give a map for that.";

/// Probing finds a curb to within this.
const PRECISION_METRES: f64 = 0.5;
/// A stop farther from every road is off OSRM's map, and no move would mend that.
const FARTHEST_METRES: f64 = 1000.0;

/// The stops whose curbs [`place_stops_without_map`] needs.
pub fn points_to_probe(scenario: &Scenario) -> Vec<Point> {
    let groups = scenario.groups.iter().filter(|group| is_unplaced(group));
    groups.flat_map(|group| &group.stops).map(Place::point).collect()
}

/// `curbs` has an entry for each of the [`points_to_probe`].
pub fn place_stops_without_map(mut scenario: Scenario, curbs: Vec<Option<Curbs>>) -> StopsPlacement {
    let mut curbs = curbs.into_iter();
    let mut left_alone = Vec::new();
    for group in scenario.groups.iter_mut().filter(|group| is_unplaced(group)) {
        let found: Vec<Option<Curbs>> = curbs.by_ref().take(group.stops.len()).collect();
        let Some(points) = points_at_curbs(group, &found) else {
            left_alone.push(group.label().to_owned());
            continue;
        };
        let best = ProposedMove { stops: stops_at(group, &points), refused: false };
        let for_now = if best.metres() > ProposedMove::LONG { group.stops.clone() } else { best.stops.clone() };
        settle(group, for_now, best.stops);
    }
    let mut notices = vec![NOT_CHECKED.to_owned()];
    notices.extend(listed(&left_alone).map(|stops| format!("OSRM shows no plain road at {stops}, left as given.")));
    StopsPlacement { scenario, notices }
}

/// A stop that was placed before may have been placed on a map, and so better than is possible here.
fn is_unplaced(group: &Group) -> bool {
    group.proposal().is_none() && group.stops.iter().all(|stop| stop.moved_from.is_none())
}

fn points_at_curbs(group: &Group, found: &[Option<Curbs>]) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    for (stop, curbs) in group.stops.iter().zip(found) {
        let curbs = curbs.filter(|curbs| curbs.stop.metres_to(stop.point()) <= FARTHEST_METRES)?;
        let is_there = curbs.stop.metres_to(stop.point()) <= PRECISION_METRES;
        points.push(if is_there { stop.point() } else { curbs.stop });
        if group.stops.len() == 1 {
            points.extend(curbs.twin);
        }
    }
    Some(points)
}
