//! Gives each trip of a report the streets that it follows, and its directions.

use std::sync::Arc;

use futures_util::{StreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Direction, Km, Point, Report, Road, Scenario, Trip};

use crate::cache::DrawnLeg;
use crate::client::Request;
use crate::coordinate::Coordinate;
use crate::directions::{OsrmStep, directions};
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
    fn parse(json: &[u8]) -> Option<Reply> {
        serde_json::from_slice(json).ok()
    }
}

#[derive(Deserialize)]
struct ReplyRoute {
    legs: Vec<ReplyLeg>,
}

#[derive(Deserialize)]
struct ReplyLeg {
    distance: f64,
    steps: Vec<OsrmStep>,
}

#[derive(Clone, Copy)]
struct TripEnds {
    workplace: Point,
    garage: Option<Point>,
}

impl Roads {
    pub async fn draw(&self, scenario: &Scenario, report: &mut Report) -> Result<(), RoadsError> {
        let curb_side = scenario.travel.road_options().curb_side;
        let workplace = scenario.workplace.point();
        let mut requests = Vec::new();
        for vehicle in &mut report.vehicles {
            let contract = scenario.contracts.iter().find(|contract| contract.id == vehicle.contract);
            let garage = contract.and_then(|contract| contract.garage.as_ref()).map(|garage| garage.point());
            let ends = TripEnds { workplace, garage };
            for route in &mut vehicle.routes {
                requests.push(self.draw_trip(ends, curb_side, Direction::Outward, &mut route.outward));
                requests.push(self.draw_trip(ends, curb_side, Direction::Return, &mut route.homeward));
            }
        }
        let mut outcomes = stream::iter(requests).buffer_unordered(REQUESTS_AT_ONCE);
        let mut result = Ok(());
        while let Some(outcome) = outcomes.next().await {
            match outcome {
                // A hand edit or a closed street can leave one trip with no way. The others are still drawn.
                Err(RoadsError::NoRoute) => result = Err(RoadsError::NoRoute),
                other => other?,
            }
        }
        result
    }

    async fn draw_trip(
        &self,
        TripEnds { workplace, garage }: TripEnds,
        curb_side: bool,
        direction: Direction,
        trip: &mut Trip,
    ) -> Result<(), RoadsError> {
        let workplace = Coordinate::either_side(workplace);
        let (first, last) = direction.orient(Some(workplace), garage.map(Coordinate::either_side));
        let stops = trip.calls.iter().map(|call| Coordinate::new(call.point(), curb_side));
        let points: Vec<Coordinate> = first.into_iter().chain(stops).chain(last).collect();
        let mut legs = self.route(points).await?.to_vec();
        let empty_run = match (garage, direction) {
            (None, _) => None,
            (Some(_), Direction::Outward) => Some(legs.remove(0)),
            (Some(_), Direction::Return) => legs.pop(),
        };
        // The table rounds each leg too.
        let km = Km::from_metres(legs.iter().map(|leg| leg.metres.round()).sum::<f64>());
        let (legs, directions) = legs.into_iter().map(|leg| (leg.line, leg.steps)).unzip();
        let (garage, garage_directions) = empty_run.map(|leg| (leg.line, leg.steps)).unwrap_or_default();
        trip.road = Some(Road { km, legs, garage, directions, garage_directions, ..Road::default() });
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
            match self.osrm.get(Request::route(part, QUERY), Reply::parse).await {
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
    let steps = directions(&leg.steps);
    let mut line: Vec<[f64; 2]> = leg.steps.into_iter().flat_map(|step| step.geometry.coordinates).collect();
    line.dedup();
    DrawnLeg { metres: leg.distance, line, steps }
}
