//! Gives each trip of a report the streets that it follows.

use std::sync::Arc;

use futures_util::{StreamExt, TryStreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Direction, Km, Point, Report, Road, Scenario, Trip};

use crate::halt::{Halt, road_options};
use crate::{Roads, RoadsError};

/// OSRM takes 500 points in a route by default; fewer keep the URL short.
const MOST_WAYPOINTS: usize = 100;
const REQUESTS_AT_ONCE: usize = 3;

/// The table lets a vehicle turn round at a stop, so the drawn route must too, or it would be longer than the bill.
const QUERY: &str = "continue_straight=false&steps=true&overview=false&geometries=geojson";

/// The metres and the line of each leg.
pub(crate) type Path = Vec<(f64, Vec<[f64; 2]>)>;

#[derive(Deserialize)]
struct Reply {
    routes: Vec<ReplyRoute>,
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
        let (workplace, garage) =
            (Halt::new(scenario.workplace.point(), false), garage.map(|garage| Halt::new(garage, false)));
        let (first, last) = direction.orient(Some(workplace), garage);
        let stops = trip.calls.iter().map(|call| Halt::new(call.point(), road_options(scenario).curb_side));
        let points: Vec<Halt> = first.into_iter().chain(stops).chain(last).collect();
        let mut legs: Path = self.path(points).await?.to_vec();
        let empty_run = garage.map(|_| legs.remove(if direction == Direction::Outward { 0 } else { legs.len() - 1 }));
        trip.road = Some(Road {
            km: Km::from_metres(legs.iter().map(|(metres, _)| metres).sum::<f64>().round()),
            legs: legs.into_iter().map(|(_, line)| line).collect(),
            garage: empty_run.map(|(_, line)| line).unwrap_or_default(),
        });
        Ok(())
    }

    async fn path(&self, points: Vec<Halt>) -> Result<Arc<Path>, RoadsError> {
        if let Some(path) = self.cache.path(&points) {
            return Ok(path);
        }
        let (mut path, mut most): (Path, usize) = (Vec::new(), MOST_WAYPOINTS);
        while path.len() + 1 < points.len() {
            let part = &points[path.len()..points.len().min(path.len() + most)];
            match self.osrm.get::<Reply>("route", part, QUERY).await {
                Ok(reply) => {
                    let route = reply.routes.into_iter().next().filter(|route| route.legs.len() + 1 == part.len());
                    let route = route
                        .ok_or_else(|| self.osrm.refusal("its route does not have the legs that were asked for"))?;
                    path.extend(route.legs.into_iter().map(joined));
                }
                Err(RoadsError::TooBig { .. }) if part.len() > 2 => most = part.len() / 2 + 1,
                Err(error) => return Err(error),
            }
        }
        let path = Arc::new(path);
        self.cache.keep_path(points, path.clone());
        Ok(path)
    }
}

fn joined(leg: ReplyLeg) -> (f64, Vec<[f64; 2]>) {
    let mut line: Vec<[f64; 2]> = leg.steps.into_iter().flat_map(|step| step.geometry.coordinates).collect();
    line.dedup();
    (leg.distance, line)
}
