//! Asks OSRM about halts: whether it reaches them and, where there is no map to read, how their roads run.

use futures_util::{StreamExt, TryStreamExt, stream};
use serde::Deserialize;
use shuttleplan_model::{Point, Side};

use crate::client::Request;
use crate::coordinate::Coordinate;
use crate::{Roads, RoadsError};

/// How far from the middle of the road a stop is put.
pub const CURB_METRES: f64 = 4.0;

/// OSRM does not say how a road runs. So points this far west, east, south and north of one on it are snapped too,
/// and the table between them shows its direction and whether it is one-way.
const PROBE_METRES: f64 = 4.0;
/// Two probes lie on one road if the drive between them is no more than this much longer than the straight line.
const SAME_ROAD_METRES: f64 = 2.0;
/// The nearer pair of probes could land this near to each other by rounding alone.
const LEAST_SPAN_METRES: f64 = 2.0;

/// The other half of a divided road is looked for at these distances, on the side without doors.
const CARRIAGEWAY_GAPS_METRES: [f64; 3] = [15.0, 30.0, 60.0];
/// Two carriageways run opposite ways to within 45°.
const OPPOSITE_COSINE: f64 = -0.7;

const REQUESTS_AT_ONCE: usize = 3;

/// A stop on the door side of the road, and the one for the opposite direction.
#[derive(Clone, Copy, Debug)]
pub struct Curbs {
    pub stop: Point,
    pub twin: Option<Point>,
}

#[derive(Deserialize)]
struct Reply {
    distances: Vec<Vec<Option<f64>>>,
    sources: Vec<Snapped>,
}

impl Reply {
    fn parse(json: &[u8]) -> Option<Reply> {
        serde_json::from_slice(json).ok()
    }
}

#[derive(Deserialize)]
struct Snapped {
    location: [f64; 2],
    #[serde(default)]
    name: String,
}

/// A point on a road, as probing found it.
struct RoadPoint {
    centre: Point,
    /// A unit vector, east and north, in a direction that may be driven.
    heading: [f64; 2],
    is_one_way: bool,
    name: String,
}

impl RoadPoint {
    fn beside(&self, side: Side, metres: f64) -> Point {
        let [east, north] = self.heading;
        let rightward = if side == Side::Right { metres } else { -metres };
        self.centre.moved([north * rightward, -east * rightward])
    }
}

impl Roads {
    /// Where a vehicle halts for each stop. `None` for one with no way from the workplace, or none back.
    pub async fn halts_reached(
        &self,
        workplace: Point,
        stops: &[Point],
        at_curb: bool,
    ) -> Result<Vec<Option<Point>>, RoadsError> {
        let mut points = vec![Coordinate::either_side(workplace)];
        points.extend(stops.iter().map(|&stop| Coordinate::new(stop, at_curb)));
        let waypoints = self.waypoints(&points).await?;
        let round_trips = self.round_trips(&points).await?;
        let answers = waypoints.iter().zip(round_trips).skip(1);
        Ok(answers.map(|(waypoint, legs)| legs.iter().all(Option::is_some).then(|| waypoint.point())).collect())
    }

    /// The curbs of the road nearest to each point. `None` where OSRM's answers do not show how the road runs.
    pub async fn probe_curbs(
        &self,
        workplace: Point,
        points: Vec<Point>,
        door_side: Side,
    ) -> Result<Vec<Option<Curbs>>, RoadsError> {
        let requests = points.into_iter().map(|point| self.curbs_near(workplace, point, door_side));
        stream::iter(Vec::from_iter(requests)).buffered(REQUESTS_AT_ONCE).try_collect().await
    }

    async fn curbs_near(&self, workplace: Point, point: Point, door_side: Side) -> Result<Option<Curbs>, RoadsError> {
        let Some(road) = self.road_near(workplace, point).await? else { return Ok(None) };
        let stop = road.beside(door_side, CURB_METRES);
        if !road.is_one_way {
            let across = road.beside(door_side.opposite(), CURB_METRES);
            let (stop, twin) =
                if point.metres_to(across) < point.metres_to(stop) { (across, stop) } else { (stop, across) };
            return Ok(Some(Curbs { stop, twin: Some(twin) }));
        }
        for gap in CARRIAGEWAY_GAPS_METRES {
            let Some(other) = self.road_near(workplace, road.beside(door_side.opposite(), gap)).await? else {
                continue;
            };
            let cosine = road.heading[0] * other.heading[0] + road.heading[1] * other.heading[1];
            if other.is_one_way && cosine <= OPPOSITE_COSINE && other.name == road.name {
                return Ok(Some(Curbs { stop, twin: Some(other.beside(door_side, CURB_METRES)) }));
            }
        }
        Ok(Some(Curbs { stop, twin: None }))
    }

    /// The workplace is in each request, so that a point near an isolated group of roads snaps as in a table.
    async fn road_near(&self, workplace: Point, point: Point) -> Result<Option<RoadPoint>, RoadsError> {
        let waypoints = self.waypoints(&[workplace, point].map(Coordinate::either_side)).await?;
        let Some(centre) = waypoints.get(1).map(|waypoint| waypoint.point()) else { return Ok(None) };
        let offsets = [[-PROBE_METRES, 0.0], [PROBE_METRES, 0.0], [0.0, -PROBE_METRES], [0.0, PROBE_METRES]];
        let probes = offsets.into_iter().map(|offset| centre.moved(offset));
        let points: Vec<Coordinate> = probes.chain([workplace]).map(Coordinate::either_side).collect();
        let reply = self.osrm.get(Request::table(&points, "annotations=distance"), Reply::parse).await?;
        Ok(road_between_probes(centre, &reply))
    }
}

/// Takes the pair of probes that landed farther apart on one road, since it gives the direction more exactly.
fn road_between_probes(centre: Point, reply: &Reply) -> Option<RoadPoint> {
    let road = |[from, to]: [usize; 2]| {
        let start = reply.sources.get(from)?;
        let end = reply.sources.get(to)?;
        let [east, north] = Point::from_lon_lat(start.location).offset_to(Point::from_lon_lat(end.location));
        let span = east.hypot(north);
        let is_direct = |from: usize, to: usize| {
            let metres = reply.distances.get(from).and_then(|row| *row.get(to)?);
            metres.is_some_and(|metres| (metres - span).abs() <= SAME_ROAD_METRES)
        };
        let is_plausible = (LEAST_SPAN_METRES..=2.0 * PROBE_METRES + SAME_ROAD_METRES).contains(&span);
        let heading = [east / span, north / span];
        let found = RoadPoint { centre, heading, is_one_way: !is_direct(to, from), name: start.name.clone() };
        (is_plausible && is_direct(from, to)).then_some((span, found))
    };
    let roads = [[0, 1], [1, 0], [2, 3], [3, 2]].into_iter().filter_map(road);
    roads.max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, road)| road)
}
