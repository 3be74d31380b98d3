//! Moves a scenario's own stops to where the vehicle can halt, on its door side.

mod on_map;
mod without_map;

use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, Place, Point, ProposedMove, RoadOptions, Scenario, TravelSource};

pub use self::on_map::place_stops;
pub use self::without_map::{place_stops_without_map, points_to_probe};

/// A notice names this many stops.
const MOST_NAMED: usize = 5;

/// The scenario on roads, with vehicles halting only on the riders' side.
pub fn with_curb_side(scenario: Scenario) -> Scenario {
    let travel = TravelSource::Roads(RoadOptions { curb_side: true, ..scenario.travel.road_options() });
    Scenario { travel, ..scenario }
}

/// The group's stops at these points. A second point for a group that was given one stop is that stop's twin.
fn stops_at(group: &Group, points: &[Point]) -> Vec<Place> {
    let given = group.original_stops();
    let place = |(index, &point): (usize, &Point)| {
        let origin = given.get(index).unwrap_or(&given[0]).point();
        let name = group.stops.get(index).unwrap_or(&group.stops[0]).name.clone();
        Place { name, moved_from: (point != origin).then_some(origin), ..point.into() }
    };
    points.iter().enumerate().map(place).collect()
}

/// Gives a group its stops for now, and proposes better ones if those differ. An earlier refusal stands.
fn settle(group: &mut Group, for_now: Vec<Place>, best: Vec<Place>) {
    let refused = group.proposal().is_some_and(|proposal| proposal.refused);
    group.proposed_move = (best != for_now).then_some(ProposedMove { stops: best, refused });
    if group.stops != for_now {
        group.move_stops(for_now);
    }
}

/// `7 stops (Mill, Quay, …)`, or nothing for none.
fn listed(labels: &[String]) -> Option<String> {
    let named = labels[..labels.len().min(MOST_NAMED)].join(", ");
    let more = if labels.len() > MOST_NAMED { ", …" } else { "" };
    (!labels.is_empty()).then(|| format!("{} ({named}{more})", counted(labels.len(), "stop")))
}
