//! Gives each trip of a report the streets that it follows.

use std::sync::Arc;

use futures_util::{StreamExt, TryStreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Direction, Km, Point, Report, Road, Scenario, Trip};

use crate::cache::DrawnLeg;
use crate::coordinate::Coordinate;
use crate::{Roads, RoadsError};

/// OSRM takes 500 points in a route by default; fewer keep the URL short.
const MAX_WAYPOINTS: usize = 100;
const REQUESTS_AT_ONCE: usize = 3;

/// The table lets a vehicle turn round at a stop, so the drawn route must too, or it would be longer than the bill.
const QUERY: &str = "continue_straight=false&steps=true&overview=false&geometries=geojson";

#[derive(Deserialize)]
struct Reply {
    routes: Vec<ReplyRoute>,
}

impl Reply {
    fn parse(json: &[u8]) -> serde_json::Result<Reply> {
        serde_json::from_slice(json)
    }
}

#[derive(Deserialize)]
struct ReplyRoute {
    legs: Vec<ReplyLeg>,
}

#[derive(Deserialize)]
struct ReplyLeg {
    distance: f64,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    geometry: Line,
}

#[derive(Deserialize)]
struct Line {
    coordinates: Vec<[f64; 2]>,
}

impl Roads {
    pub async fn draw(&self, scenario: &Scenario, report: &mut Report) -> Result<(), RoadsError> {
        let mut requests = Vec::new();
        for vehicle in &mut report.vehicles {
            let contract = scenario.contracts.iter().find(|contract| contract.id == vehicle.contract);
            let garage = contract.and_then(|contract| contract.garage.as_ref()).map(|garage| garage.point());
            for route in &mut vehicle.routes {
                requests.push(self.draw_trip(scenario, garage, Direction::Outward, &mut route.outward));
                requests.push(self.draw_trip(scenario, garage, Direction::Return, &mut route.homeward));
            }
        }
        stream::iter(requests).buffer_unordered(REQUESTS_AT_ONCE).try_collect().await
    }

    async fn draw_trip(
        &self,
        scenario: &Scenario,
        garage: Option<Point>,
        direction: Direction,
        trip: &mut Trip,
    ) -> Result<(), RoadsError> {
        let curb_side = scenario.travel.road_options().curb_side;
        let workplace = Coordinate::either_side(scenario.workplace.point());
        let (first, last) = direction.orient(Some(workplace), garage.map(Coordinate::either_side));
        let stops = trip.calls.iter().map(|call| Coordinate::new(call.point(), curb_side));
        let points: Vec<Coordinate> = first.into_iter().chain(stops).chain(last).collect();
        let mut legs = self.route(points).await?.to_vec();
        let empty_run = match (garage, direction) {
            (None, _) => None,
            (Some(_), Direction::Outward) => Some(legs.remove(0)),
            (Some(_), Direction::Return) => legs.pop(),
        };
        trip.road = Some(Road {
            km: Km::from_metres(legs.iter().map(|leg| leg.metres).sum::<f64>().round()),
            legs: legs.into_iter().map(|leg| leg.line).collect(),
            garage: empty_run.map(|leg| leg.line).unwrap_or_default(),
            ..Road::default()
        });
        Ok(())
    }

    /// A long route is asked for in parts, which shrink until the server takes them.
    async fn route(&self, points: Vec<Coordinate>) -> Result<Arc<[DrawnLeg]>, RoadsError> {
        if let Some(legs) = self.cache.route(&points) {
            return Ok(legs);
        }
        let mut legs: Vec<DrawnLeg> = Vec::new();
        let mut most_waypoints = MAX_WAYPOINTS;
        while legs.len() + 1 < points.len() {
            let rest = &points[legs.len()..];
            let part = &rest[..rest.len().min(most_waypoints)];
            match self.osrm.get("route", part, QUERY, Reply::parse).await {
                Ok(reply) => {
                    let route = reply.routes.into_iter().next().filter(|route| route.legs.len() + 1 == part.len());
                    let Some(route) = route else {
                        return Err(self.osrm.refusal("its route does not have the legs that were asked for"));
                    };
                    legs.extend(route.legs.into_iter().map(drawn_leg));
                }
                Err(RoadsError::TooBig { .. }) if part.len() > 2 => most_waypoints = part.len() / 2 + 1,
                Err(error) => return Err(error),
            }
        }
        let legs: Arc<[DrawnLeg]> = legs.into();
        self.cache.keep_route(points, legs.clone());
        Ok(legs)
    }
}

fn drawn_leg(leg: ReplyLeg) -> DrawnLeg {
    let mut line: Vec<[f64; 2]> = leg.steps.into_iter().flat_map(|step| step.geometry.coordinates).collect();
    line.dedup();
    DrawnLeg { metres: leg.distance, line }
}
