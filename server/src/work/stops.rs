//! Placing stops: gathering homes into them, finding where they meet the road, and giving them two sides.

use shuttleplan_maps::Bounds;
use shuttleplan_model::api::{Snap, StopsChoice};
use shuttleplan_model::{Km, Metres, Point, Scenario};
use shuttleplan_roads::{Street, Streets};
use shuttleplan_stops::{StreetMap, Way};

use super::engine::Engine;
use super::measure::validated;
use crate::blocking::blocking;
use crate::failure::Result;

/// More than anyone is asked to walk.
const WALK_MARGIN: Km = Km(6.0);

impl Engine {
    pub(crate) async fn choose_stops(&self, scenario: Scenario, walk_metres: Metres) -> Result<StopsChoice> {
        let scenario = validated(scenario).await?;
        let streets = self.streets_for(places_and_homes(&scenario)).await?;
        blocking(move || {
            let map = streets.as_deref().and_then(|streets| footways_round(&scenario, streets));
            Ok(shuttleplan_stops::choose_stops(&scenario, walk_metres, map.as_ref())?)
        })
        .await
    }

    /// Where each of the scenario's places meets the road, in the order of [`Scenario::places`].
    pub(crate) async fn snap(&self, scenario: &Scenario) -> Result<Vec<Snap>> {
        let (osrm, _) = self.osrm_for(scenario).await?;
        osrm.snap(scenario).await.map_err(|error| osrm.failure(error))
    }

    pub(crate) async fn with_curb_sides(&self, scenario: Scenario) -> Result<Scenario> {
        let scenario = validated(scenario).await?;
        let (osrm, _) = self.osrm_for(&scenario).await?;
        // Off its map, OSRM would leave every stop as it is, and not say why.
        osrm.snap(&scenario).await.map_err(|error| osrm.failure(error))?;
        Ok(osrm.with_curb_sides(scenario).await?)
    }
}

/// The workplace comes first.
fn places_and_homes(scenario: &Scenario) -> Vec<Point> {
    let homes = scenario.groups.iter().flat_map(|group| &group.people).filter_map(|person| person.home);
    scenario.points().into_iter().chain(homes).collect()
}

fn footways_round<'a>(scenario: &Scenario, streets: &'a Streets) -> Option<StreetMap<'a>> {
    let bounds = Bounds::around(places_and_homes(scenario))?.grown(WALK_MARGIN);
    let way = |street: &'a Street| Way {
        name: street.name.as_deref(),
        nodes: &street.nodes,
        takes_stops: street.takes_stops,
    };
    let ways = streets.within(bounds.to_array()).into_iter().filter(|street| street.is_walkable).map(way).collect();
    Some(StreetMap { points: &streets.points, ways, bus_stops: &streets.bus_stops })
}
