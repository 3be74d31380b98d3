//! Measures a scenario on the roads, and names the places that lie off them.

use std::collections::HashMap;
use std::sync::Arc;

use shuttleplan_model::api::Snap;
use shuttleplan_model::{GroupId, Leg, Matrix, Place, PointId, PointIndex, Scenario, Seconds, Travel};

use crate::blocking::blocking;
use crate::coordinate::Coordinate;
use crate::obstruction::Obstructions;
use crate::table::Waypoint;
use crate::{Roads, RoadsError};

/// OSRM moves a point to the nearest road however far that is. Past this the planner is told.
const NOTABLE_METRES: f64 = 150.0;
/// Past this, no vehicle can be said to call there.
const OFF_ROAD_METRES: f64 = 1000.0;
/// A table of this many takes 430 MB.
const MAX_POINTS: usize = 6000;

#[derive(Clone, Debug)]
pub struct MeasuredTravel {
    pub travel: Travel,
    pub notices: Vec<String>,
    /// Why no vehicle can call at a group, by its id. The table has no round trip for these.
    pub off_road: HashMap<GroupId, String>,
}

impl From<Travel> for MeasuredTravel {
    fn from(travel: Travel) -> Self {
        MeasuredTravel { travel, notices: Vec::new(), off_road: HashMap::new() }
    }
}

impl Roads {
    /// `progress` is given the share of the table that has arrived.
    pub async fn measure(
        &self,
        scenario: &Scenario,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<MeasuredTravel, RoadsError> {
        let points = Coordinate::all_of(scenario);
        if points.len() > MAX_POINTS {
            return Err(RoadsError::TooManyPoints(points.len(), MAX_POINTS));
        }
        let snaps = self.snap(scenario).await?;
        let index = PointIndex::new(scenario);
        let mut notices = Vec::from_iter(far_notice("the workplace", &snaps[PointId::WORKPLACE.index()]));
        for (number, contract) in scenario.contracts.iter().enumerate() {
            if let Some(garage) = index.garage(number) {
                let label = format!("the garage of {}", contract.label());
                self.require_on_map(&label, &snaps[garage.index()]).await?;
                notices.extend(far_notice(&label, &snaps[garage.index()]));
            }
        }
        let mut off_road = HashMap::new();
        for (number, group) in scenario.groups.iter().enumerate() {
            for snap in &snaps[index.stop(number, 0).index()..][..group.stops.len()] {
                if let Some(cause) = self.why_off_road(snap).await? {
                    off_road.insert(group.id.clone(), format!("its stop is {cause}"));
                } else {
                    notices.extend(far_notice(&format!("the stop of {}", group.label()), snap));
                }
            }
        }
        let matrix = self.table(points, progress).await?;
        let options = scenario.travel.road_options();
        if self.own_network.is_some() && Obstructions::are_possible(&options) {
            let obstructions = blocking({
                let scenario = scenario.clone();
                let snaps = snaps.clone();
                let matrix = matrix.clone();
                move || Obstructions::of(&scenario, &snaps, &matrix)
            })
            .await?;
            notices.extend(obstructions.notices);
            for (group, reason) in obstructions.cut_off {
                off_road.entry(group).or_insert(reason);
            }
        }
        let matrix = blocking(move || adjusted(matrix, &snaps, options.speed_factor)).await?;
        Ok(MeasuredTravel { travel: Travel::Table(matrix), notices, off_road })
    }

    /// Where each of the scenario's places meets the road, in the order of [`Scenario::places`].
    pub async fn snap(&self, scenario: &Scenario) -> Result<Vec<Snap>, RoadsError> {
        let waypoints = self.waypoints(&Coordinate::all_of(scenario)).await?;
        let snap = |(place, found): (&Place, Waypoint)| Snap {
            from: place.point(),
            to: found.point(),
            metres: found.distance.round(),
        };
        let snaps: Vec<Snap> = scenario.places().zip(waypoints).map(snap).collect();
        self.require_on_map("the workplace", &snaps[PointId::WORKPLACE.index()]).await?;
        Ok(snaps)
    }

    async fn require_on_map(&self, label: &str, snap: &Snap) -> Result<(), RoadsError> {
        match self.why_off_road(snap).await? {
            Some(cause) => Err(RoadsError::OffMap { place: label.to_owned(), cause }),
            None => Ok(()),
        }
    }

    async fn why_off_road(&self, snap: &Snap) -> Result<Option<String>, RoadsError> {
        if is_on_road(snap) {
            return Ok(None);
        }
        let mut cause = format!("{:.1} km from the nearest road", snap.metres / 1000.0);
        let swapped = snap.from.swapped();
        if swapped.is_on_earth() {
            let found = self.waypoints(&[Coordinate::either_side(swapped)]).await?;
            if found.iter().any(|waypoint| waypoint.distance <= OFF_ROAD_METRES) {
                cause.push_str(", and its latitude and longitude look swapped");
            }
        }
        Ok(Some(cause))
    }
}

fn is_on_road(snap: &Snap) -> bool {
    snap.metres <= OFF_ROAD_METRES
}

fn far_notice(label: &str, snap: &Snap) -> Option<String> {
    (snap.metres > NOTABLE_METRES)
        .then(|| format!("The nearest road to {label} is {:.0} m away; vehicles halt there.", snap.metres))
}

/// OSRM's table at the scenario's speed, with no way to or from a place that is off the roads.
fn adjusted(matrix: Arc<Matrix>, snaps: &[Snap], speed_factor: f64) -> Arc<Matrix> {
    if speed_factor == 1.0 && snaps.iter().all(is_on_road) {
        return matrix;
    }
    Arc::new(Matrix::from_fn(matrix.size(), |from, to| {
        let leg = matrix.get(from, to).filter(|_| is_on_road(&snaps[from]) && is_on_road(&snaps[to]))?;
        Some(Leg { seconds: Seconds((f64::from(leg.seconds) / speed_factor).round() as u32), ..leg })
    }))
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;
    use serde_json::json;
    use shuttleplan_model::{RoadOptions, TravelSource};

    use super::*;
    use crate::table::Origin;
    use crate::{RetryPolicy, TableStore};

    /// Roads whose cache has all that the scenario needs, so that measuring it waits for no OSRM.
    fn roads_that_know(scenario: &Scenario) -> Roads {
        let no_store = TableStore::new(tempfile::tempdir().unwrap().path().to_owned(), 0);
        let outside = Roads::outside("http://127.0.0.1:0", RetryPolicy::default(), no_store).unwrap();
        let roads = Roads { own_network: Some(Origin(0)), ..outside };
        let points = Coordinate::all_of(scenario);
        let waypoint: Waypoint = serde_json::from_value(json!({ "distance": 0, "location": [0, 0] })).unwrap();
        roads.cache.keep_waypoints(&points, &vec![waypoint; points.len()]);
        let table = Matrix::from_fn(points.len(), |_, _| Some(Leg::default()));
        roads.cache.keep_table(Origin(0), points, Arc::new(table));
        roads
    }

    /// With the only blocking thread kept busy, a table can get finished only if it is made on the async thread.
    #[test]
    fn tables_are_neither_built_nor_copied_on_the_async_thread() {
        let scenario = Scenario::from_json(include_bytes!("../../../examples/single-shift.json")).unwrap();
        let roads = roads_that_know(&scenario);
        let reordered: Vec<Coordinate> = Coordinate::all_of(&scenario).into_iter().rev().collect();
        let travel = TravelSource::Roads(RoadOptions { speed_factor: 0.5, ..scenario.travel.road_options() });
        let slower = Scenario { travel, ..scenario };

        let runtime = tokio::runtime::Builder::new_current_thread().max_blocking_threads(1).build().unwrap();
        let _context = runtime.enter();
        let (release, held) = std::sync::mpsc::channel::<()>();
        runtime.spawn_blocking(move || held.recv());
        assert!(roads.table(reordered.clone(), &|_| {}).now_or_never().is_none(), "built from a cached table");
        assert!(roads.measure(&slower, &|_| {}).now_or_never().is_none(), "copied at another speed");

        drop(release);
        runtime.block_on(roads.table(reordered, &|_| {})).unwrap();
        runtime.block_on(roads.measure(&slower, &|_| {})).unwrap();
    }
}
