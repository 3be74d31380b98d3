//! Turns a stop into two, one on each side of its road.

use shuttleplan_model::{Place, Point, RoadOptions, Scenario, TravelSource};

use crate::halt::{Halt, road_options};
use crate::table::Waypoint;
use crate::{Roads, RoadsError};

/// How far from the middle of the road the two stops stand.
const CURB_METRES: f64 = 4.0;

/// A stop farther than this from its road is left alone: it is more likely misplaced than at a curb.
const FARTHEST_METRES: f64 = 150.0;

impl Roads {
    /// Gives each one-stop group a stop on both curbs, and has vehicles halt on the riders' side only.
    pub async fn with_curb_sides(&self, mut scenario: Scenario) -> Result<Scenario, RoadsError> {
        let workplace = scenario.workplace.point();
        let ask = async |points: Vec<Point>| {
            let halts: Vec<Halt> = [workplace].into_iter().chain(points).map(|point| Halt::new(point, false)).collect();
            self.waypoints(&halts).await.map(|found| found[1..].to_vec())
        };
        let mut groups: Vec<_> = scenario.groups.iter_mut().filter(|group| group.stops.len() == 1).collect();
        let on_road: Vec<Waypoint> = ask(groups.iter().map(|group| group.stops[0].point()).collect()).await?;
        // OSRM does not say which way a road runs. Of two points off it, east and north, one drops back onto it squarely.
        let probes =
            |found: &Waypoint| [[CURB_METRES, 0.0], [0.0, CURB_METRES]].map(|offset| found.point().moved(offset));
        let dropped = ask(on_road.iter().flat_map(probes).collect()).await?;
        for ((group, found), dropped) in groups.iter_mut().zip(&on_road).zip(dropped.chunks(2)) {
            let clearer = usize::from(dropped[1].distance > dropped[0].distance);
            let across = dropped[clearer].point().offset_to(probes(found)[clearer]);
            let length = across[0].hypot(across[1]);
            if found.distance <= FARTHEST_METRES && length > 0.0 {
                let side = |sign: f64| found.point().moved(across.map(|part| sign * CURB_METRES * part / length));
                let name = group.stops[0].name.take();
                group.stops = [1.0, -1.0].map(|sign| Place { name: name.clone(), ..side(sign).into() }).into();
            }
        }
        scenario.travel = TravelSource::Roads(RoadOptions { curb_side: true, ..road_options(&scenario) });
        Ok(scenario)
    }
}
