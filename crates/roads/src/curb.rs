//! Turns a stop into two, one on each side of its road.

use shuttleplan_model::{Group, Place, Point, RoadOptions, Scenario, TravelSource};

use crate::coordinate::Coordinate;
use crate::table::Waypoint;
use crate::{Roads, RoadsError};

/// How far from the middle of the road the two stops stand.
const CURB_METRES: f64 = 4.0;

/// A stop farther than this from its road is left alone: it is more likely misplaced than at a curb.
const FARTHEST_METRES: f64 = 150.0;

impl Roads {
    /// Gives each one-stop group a stop on both curbs, and has vehicles stop on the riders' side only.
    pub async fn with_curb_sides(&self, mut scenario: Scenario) -> Result<Scenario, RoadsError> {
        let workplace = scenario.workplace.point();
        let groups: Vec<&mut Group> = scenario.groups.iter_mut().filter(|group| group.stops.len() == 1).collect();
        let stops = groups.iter().map(|group| group.stops[0].point()).collect();
        let on_road = self.snap_points(workplace, stops).await?;
        let snapped_probes = self.snap_points(workplace, on_road.iter().flat_map(probes).collect()).await?;
        for ((group, waypoint), snapped) in groups.into_iter().zip(&on_road).zip(snapped_probes.chunks(2)) {
            if let Some(curbs) = curbs(waypoint, snapped) {
                let name = group.stops[0].name.take();
                group.stops = curbs.map(|curb| Place { name: name.clone(), ..curb.into() }).into();
            }
        }
        scenario.travel = TravelSource::Roads(RoadOptions { curb_side: true, ..scenario.travel.road_options() });
        Ok(scenario)
    }

    async fn snap_points(&self, workplace: Point, points: Vec<Point>) -> Result<Vec<Waypoint>, RoadsError> {
        let coordinates: Vec<Coordinate> = [workplace].into_iter().chain(points).map(Coordinate::either_side).collect();
        Ok(self.waypoints(&coordinates).await?.split_off(1))
    }
}

/// OSRM does not say which way a road runs, so two points beside it are snapped as well: one east, and one north.
fn probes(waypoint: &Waypoint) -> [Point; 2] {
    [[CURB_METRES, 0.0], [0.0, CURB_METRES]].map(|offset| waypoint.point().moved(offset))
}

/// A probe snaps to the road at a right angle, which gives the direction across it. The probe that lay farther from
/// the road gives it more exactly.
fn curbs(waypoint: &Waypoint, snapped_probes: &[Waypoint]) -> Option<[Point; 2]> {
    let farther = usize::from(snapped_probes[1].distance > snapped_probes[0].distance);
    let across = snapped_probes[farther].point().offset_to(probes(waypoint)[farther]);
    let length = across[0].hypot(across[1]);
    let curb = |sign: f64| waypoint.point().moved(across.map(|part| sign * CURB_METRES * part / length));
    (waypoint.distance <= FARTHEST_METRES && length > 0.0).then(|| [curb(1.0), curb(-1.0)])
}
