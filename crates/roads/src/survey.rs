//! Measures a scenario on the roads, and names the places that lie off them.

use std::collections::HashMap;
use std::sync::Arc;

use shuttleplan_model::api::Snap;
use shuttleplan_model::{GroupId, Leg, Matrix, Place, PointId, PointIndex, Scenario, Seconds, Travel};

use crate::halt::{Halt, road_options};
use crate::table::{self, Block, Waypoint};
use crate::{Roads, RoadsError};

/// OSRM moves a point to the nearest road however far that is. Past this the planner is told.
const NOTABLE_METRES: f64 = 150.0;
/// Past this, no vehicle can be said to call there.
const OFF_ROAD_METRES: f64 = 1000.0;
/// A table of this many takes 430 MB.
const MOST_POINTS: usize = 6000;

const OTHER_MAP: &str = "load a map that covers it with --map FILE.osm.pbf or --osrm URL, or plan on estimates";

#[derive(Clone, Debug)]
pub struct Survey {
    pub travel: Travel,
    pub notices: Vec<String>,
    /// Why no vehicle can call at a group, by its id. The table has no way to or from these.
    pub off_road: HashMap<GroupId, String>,
}

impl Roads {
    /// `progress` hears the share of the table that has arrived.
    pub async fn survey(&self, scenario: &Scenario, progress: &(dyn Fn(f64) + Sync)) -> Result<Survey, RoadsError> {
        let points = Halt::all_of(scenario);
        if points.len() > MOST_POINTS {
            return Err(RoadsError::TooManyPoints(points.len(), MOST_POINTS));
        }
        let snaps = self.snap(scenario).await?;
        let (index, mut notices, mut off_road) = (PointIndex::new(scenario), Vec::new(), HashMap::new());
        let garages = scenario.contracts.iter().enumerate().filter_map(|(number, contract)| {
            Some((format!("the garage of {}", contract.label()), index.garage(number)?.index()))
        });
        notices.extend(far_notice("the workplace", &snaps[PointId::WORKPLACE.index()]));
        for (label, point) in garages {
            self.require_on_map(&label, &snaps[point]).await?;
            notices.extend(far_notice(&label, &snaps[point]));
        }
        for (number, group) in scenario.groups.iter().enumerate() {
            for snap in &snaps[index.stop(number, 0).index()..][..group.stops.len()] {
                match self.off_road(snap).await? {
                    Some(cause) => drop(off_road.insert(group.id.clone(), format!("its stop is {cause}"))),
                    None => notices.extend(far_notice(&format!("the stop of {}", group.label()), snap)),
                }
            }
        }
        let matrix = adjusted(self.table(&points, progress).await?, &snaps, road_options(scenario).speed_factor);
        Ok(Survey { travel: Travel::Table(matrix), notices, off_road })
    }

    /// Where each of the scenario's places meets the road, in the order of [`Scenario::places`].
    pub async fn snap(&self, scenario: &Scenario) -> Result<Vec<Snap>, RoadsError> {
        let waypoints = self.waypoints(&Halt::all_of(scenario)).await?;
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
        match self.off_road(snap).await? {
            Some(cause) => {
                Err(RoadsError::OffMap(format!("{label} is off the loaded map: it is {cause}; {OTHER_MAP}")))
            }
            None => Ok(()),
        }
    }

    /// `points[0]` is the workplace.
    pub(crate) async fn waypoints(&self, points: &[Halt]) -> Result<Vec<Waypoint>, RoadsError> {
        let known = self.cache.waypoints(points);
        let missing = points.iter().zip(&known).filter(|(_, known)| known.is_none()).map(|(&halt, _)| halt);
        let asked: Vec<Halt> = points.first().copied().into_iter().chain(missing).collect();
        let found = if asked.len() > 1 { table::snap(&self.osrm, &asked).await? } else { Vec::new() };
        self.cache.keep_waypoints(&asked, &found);
        let mut found = found.into_iter().skip(1);
        Ok(known.into_iter().filter_map(|known| known.or_else(|| found.next())).collect())
    }

    async fn off_road(&self, snap: &Snap) -> Result<Option<String>, RoadsError> {
        if snap.metres <= OFF_ROAD_METRES {
            return Ok(None);
        }
        let swapped = snap.from.swapped();
        let fits_swapped = swapped.is_on_earth()
            && self
                .waypoints(&[Halt::new(swapped, false)])
                .await?
                .iter()
                .any(|found| found.distance <= OFF_ROAD_METRES);
        let hint = if fits_swapped { ", and its latitude and longitude look swapped" } else { "" };
        Ok(Some(format!("{:.1} km from the nearest road{hint}", snap.metres / 1000.0)))
    }

    async fn table(&self, points: &[Halt], progress: &(dyn Fn(f64) + Sync)) -> Result<Arc<Matrix>, RoadsError> {
        let known = self.cache.closest_table(points);
        let numbers: Vec<Option<usize>> =
            points.iter().map(|halt| known.as_ref()?.numbers.get(halt).copied()).collect();
        let is_same = numbers.iter().enumerate().all(|(index, &number)| number == Some(index));
        if let Some(known) = known.as_ref().filter(|known| is_same && known.matrix.size() == points.len()) {
            return Ok(known.matrix.clone());
        }
        let mut matrix =
            Matrix::from_fn(points.len(), |from, to| known.as_ref()?.matrix.get(numbers[from]?, numbers[to]?));
        let (old, new): (Vec<usize>, Vec<usize>) = (0..points.len()).partition(|&point| numbers[point].is_some());
        let rows = Block { sources: new.clone(), destinations: (0..points.len()).collect() };
        let columns = Block { sources: old, destinations: new };
        table::fill(&self.osrm, points, &mut matrix, vec![rows, columns], progress).await?;
        let matrix = Arc::new(matrix);
        self.cache.keep_table(points, matrix.clone());
        Ok(matrix)
    }
}

fn far_notice(label: &str, snap: &Snap) -> Option<String> {
    (snap.metres > NOTABLE_METRES)
        .then(|| format!("The nearest road to {label} is {:.0} m away; vehicles halt there.", snap.metres))
}

fn adjusted(matrix: Arc<Matrix>, snaps: &[Snap], speed_factor: f64) -> Arc<Matrix> {
    let is_on_road = |point: usize| snaps[point].metres <= OFF_ROAD_METRES;
    if speed_factor == 1.0 && (0..snaps.len()).all(is_on_road) {
        return matrix;
    }
    Arc::new(Matrix::from_fn(matrix.size(), |from, to| {
        let leg = matrix.get(from, to).filter(|_| is_on_road(from) && is_on_road(to))?;
        Some(Leg { seconds: Seconds((f64::from(leg.seconds) / speed_factor).round() as u32), ..leg })
    }))
}
