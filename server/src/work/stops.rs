//! Placing stops: gathering homes into them, moving them to the curb, and finding where they meet the road.

use std::sync::Arc;

use shuttleplan_maps::Bounds;
use shuttleplan_model::api::{Snap, StopsChoice, StopsPlacement};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Km, Metres, Point, Scenario, Side, TravelSource};
use shuttleplan_roads::Streets;
use shuttleplan_stops::{self as stops, Halt, Network};

use super::engine::{Engine, Osrm};
use super::measure::validated;
use crate::blocking::blocking;
use crate::failure::Result;

/// How often stops are chosen before those that OSRM does not confirm are given up on.
const MOST_ROUNDS: usize = 6;

/// A place this far beyond a map's outermost streets may still be served from them.
const MAP_MARGIN: Km = Km(1.0);

const NOW_ON_ROADS: &str = "Stops at the curb need real roads, so the scenario's travel is now by roads.";

/// Chooses or places a scenario's stops, and lists the halts that it counts on.
type Chooser<T> = Arc<dyn Fn(&Network) -> Result<(T, Vec<Halt>)> + Send + Sync>;

/// The OSRM that will measure a scenario.
struct Router<'a> {
    osrm: Osrm<'a>,
    workplace: Point,
    traffic_side: Side,
    is_at_curb: bool,
}

impl Engine {
    pub(crate) async fn choose_stops(&self, scenario: Scenario, walk_metres: Metres) -> Result<StopsChoice> {
        let mut scenario = validated(scenario).await?;
        let is_at_curb = stops::wants_door_side(&scenario);
        if is_at_curb {
            scenario = stops::with_curb_side(scenario);
        }
        let streets = self.streets_at(places_and_homes(&scenario)).await?;
        let mut notices = Vec::new();
        let mut router = None;
        // Homes may be gathered before there are roads, so a missing OSRM only leaves the stops unchecked.
        if matches!(scenario.travel, TravelSource::Roads(_)) && (is_at_curb || streets.is_some()) {
            match self.router_for(&scenario).await {
                Ok(found) => router = Some(found),
                Err(failure) => notices.push(format!("OSRM has not checked the stops, nor their sides: {failure}.")),
            }
        }
        let mut choice = match streets {
            Some(streets) => choose_on_map(scenario, walk_metres, streets, router.as_ref(), &mut notices).await?,
            None => choose_without_map(scenario, walk_metres, router.as_ref()).await?,
        };
        choice.notices.extend(notices);
        Ok(choice)
    }

    /// Where each of the scenario's places meets the road, in the order of [`Scenario::places`].
    pub(crate) async fn snap(&self, scenario: &Scenario) -> Result<Vec<Snap>> {
        let (osrm, _) = self.osrm_for(scenario).await?;
        osrm.snap(scenario).await.map_err(|error| osrm.failure(error))
    }

    pub(crate) async fn with_curb_sides(&self, scenario: Scenario) -> Result<Scenario> {
        Ok(self.place_stops(scenario).await?.scenario)
    }

    /// Moves each stop to where the vehicle can halt and drive on, on its door side, and gives it a twin.
    pub(crate) async fn place_stops(&self, scenario: Scenario) -> Result<StopsPlacement> {
        let scenario = validated(scenario).await?;
        let was_on_roads = matches!(scenario.travel, TravelSource::Roads(_));
        let mut notices = Vec::from_iter((!was_on_roads).then(|| NOW_ON_ROADS.to_owned()));
        let scenario = stops::with_curb_side(scenario);
        let router = self.router_for(&scenario).await?;
        let mut placement = match self.streets_at(scenario.points()).await? {
            Some(streets) => {
                let network = network_for(&scenario, streets, router.traffic_side).await?;
                let place: Chooser<_> = Arc::new(move |network| Ok(stops::place_stops(&scenario, network)));
                until_confirmed(network, Some(&router), place, &mut notices).await?
            }
            None => router.place_without_map(scenario).await?,
        };
        placement.notices.extend(notices);
        Ok(placement)
    }

    /// With an outside OSRM, the operator's map may be of another place altogether.
    pub(super) async fn streets_at(&self, points: Vec<Point>) -> Result<Option<Arc<Streets>>> {
        let streets = self.streets_for(points.clone()).await?;
        Ok(streets.filter(|streets| {
            let bounds = Bounds::from_array(streets.bounds).grown(MAP_MARGIN);
            points.iter().any(|&point| bounds.contains(point))
        }))
    }

    async fn router_for(&self, scenario: &Scenario) -> Result<Router<'_>> {
        let (osrm, _) = self.osrm_for(scenario).await?;
        // Off its map, OSRM would confirm no stop, and not say why.
        osrm.snap(scenario).await.map_err(|error| osrm.failure(error))?;
        let workplace = scenario.workplace.point();
        let traffic_side = osrm.traffic_side(workplace).await?;
        Ok(Router { osrm, workplace, traffic_side, is_at_curb: scenario.travel.road_options().curb_side })
    }
}

impl Router<'_> {
    /// How many of the halts OSRM does not agree with. The network avoids those from then on.
    async fn count_unconfirmed(&self, network: &mut Network, halts: &[Halt]) -> Result<usize> {
        let points: Vec<Point> = halts.iter().map(|halt| halt.stop).collect();
        let reached = self.osrm.halts_reached(self.workplace, &points, self.is_at_curb).await?;
        Ok(halts.iter().zip(reached).filter(|(halt, reached)| !network.confirm(halt, *reached)).count())
    }

    async fn place_without_map(&self, scenario: Scenario) -> Result<StopsPlacement> {
        let curbs = self.osrm.probe_curbs(self.workplace, stops::points_to_probe(&scenario), self.traffic_side).await?;
        blocking(move || Ok(stops::place_stops_without_map(scenario, curbs))).await
    }
}

pub(super) async fn network_for(scenario: &Scenario, streets: Arc<Streets>, traffic_side: Side) -> Result<Network> {
    let options = scenario.travel.road_options();
    let workplace = scenario.workplace.point();
    blocking(move || Ok(Network::new(streets, options, traffic_side, workplace))).await
}

async fn choose_on_map(
    scenario: Scenario,
    walk_metres: Metres,
    streets: Arc<Streets>,
    router: Option<&Router<'_>>,
    notices: &mut Vec<String>,
) -> Result<StopsChoice> {
    let stated_side = scenario.travel.road_options().traffic_side;
    let traffic_side = router.map(|router| router.traffic_side).or(stated_side).unwrap_or(Side::Right);
    let network = network_for(&scenario, streets, traffic_side).await?;
    let choose: Chooser<_> = Arc::new(move |network| Ok(stops::choose_stops(&scenario, walk_metres, Some(network))?));
    until_confirmed(network, router, choose, notices).await
}

/// There is a router only if the stops are to stand at the curb.
async fn choose_without_map(
    scenario: Scenario,
    walk_metres: Metres,
    router: Option<&Router<'_>>,
) -> Result<StopsChoice> {
    let (mut choice, _) = blocking(move || Ok(stops::choose_stops(&scenario, walk_metres, None)?)).await?;
    if let Some(router) = router {
        let placement = router.place_without_map(choice.scenario).await?;
        choice.scenario = placement.scenario;
        choice.notices.extend(placement.notices);
    }
    Ok(choice)
}

/// Chooses again until OSRM halts at each stop where the map says that it will, and has a way there and back.
async fn until_confirmed<T: Send + 'static>(
    mut network: Network,
    router: Option<&Router<'_>>,
    choose: Chooser<T>,
    notices: &mut Vec<String>,
) -> Result<T> {
    let mut rounds = 0;
    loop {
        let choose = choose.clone();
        let (chosen, halts);
        ((chosen, halts), network) = blocking(move || Ok((choose(&network)?, network))).await?;
        rounds += 1;
        let Some(router) = router else { return Ok(chosen) };
        let unconfirmed = router.count_unconfirmed(&mut network, &halts).await?;
        if unconfirmed == 0 {
            return Ok(chosen);
        }
        if rounds == MOST_ROUNDS {
            let stops = counted(unconfirmed, "stop");
            notices.push(format!("OSRM does not reach {stops} where the map has a street; is it on another map?"));
            return Ok(chosen);
        }
    }
}

/// The workplace comes first.
fn places_and_homes(scenario: &Scenario) -> Vec<Point> {
    let homes = scenario.groups.iter().flat_map(|group| &group.people).filter_map(|person| person.home);
    scenario.points().into_iter().chain(homes).collect()
}
