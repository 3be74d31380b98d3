//! What the main map says of the roads: closed streets, moved stops and the hazards of a plan.

use shuttleplan_model::{Group, Metres, Point, Scenario};

use super::geojson::{Features, Kind, Properties};
use super::shapes::ShownTrips;

/// Nearly every stop moves a few metres, to the curb. That is not worth a mark.
const MIN_MOVE_SHOWN: Metres = Metres(15);

pub(super) fn closed_streets(scenario: &Scenario) -> Features {
    let mut features = Features::default();
    for street in scenario.travel.road_options().closed_streets {
        features.line(&street.line, &Properties::named("Closed"));
    }
    features
}

/// From where each stop was to where it is, and on to where it would go if the planner agreed.
pub(super) fn moves(scenario: &Scenario) -> Features {
    let mut features = Features::default();
    for group in &scenario.groups {
        let Some(stop) = group.stops.first() else { continue };
        if stop.moved_metres() >= MIN_MOVE_SHOWN {
            let name = format!("moved {} m", stop.moved_metres());
            link(&mut features, group, Kind::Origin, stop.origin(), name);
        }
        let Some(proposal) = group.waiting_move() else { continue };
        if let Some(proposed) = proposal.stops.first() {
            link(&mut features, group, Kind::Proposal, proposed.point(), format!("move {} m?", proposal.metres()));
        }
    }
    features
}

fn link(features: &mut Features, group: &Group, kind: Kind, other: Point, name: String) {
    let properties = Properties { kind, group: Some(group.id.clone()), ..Properties::named(name) };
    features.line(&[group.stops[0].point().lon_lat(), other.lon_lat()], &properties);
    features.point(other, &properties);
}

pub(super) fn hazards(trips: &ShownTrips) -> Features {
    let mut features = Features::default();
    for (vehicle, route, direction) in trips.trips() {
        for hazard in route.trip(direction).road.iter().flat_map(|road| &road.hazards) {
            let name = Some(hazard.kind.label().to_owned());
            features.point(hazard.point(), &Properties { name, ..Properties::on_route(vehicle, route) });
        }
    }
    features
}
