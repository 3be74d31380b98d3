//! Closed streets on a map: the stretch that a click means, and the segments that a closure covers.

use shuttleplan_model::{ClosedStreet, Point};

use crate::{Street, StreetClass, Streets};

/// How far from a street a click may be.
pub const CLICK_METRES: f64 = 50.0;

/// How far a street may lie from a closure that was drawn on another map.
const DRIFT_METRES: f64 = 10.0;
/// The cosine of the widest angle between a closure and a segment that it covers, about 25°.
const MIN_ALIGNMENT: f64 = 0.9;
/// A closure is looked for on the map at points this far apart, or fewer for a line of absurd length.
const SAMPLE_METRES: f64 = 20.0;
const MAX_SAMPLES: f64 = 100.0;

/// As many positions as a closure may have.
const MAX_NODES: usize = 2000;

/// Two neighbouring nodes of a street, as indices into the points of [`Streets`].
type Segment = [u32; 2];

/// The stretch of the street nearest to a point, from the junction before it to the junction after it.
pub fn street_section(streets: &Streets, point: Point) -> Option<ClosedStreet> {
    let (street, segment) = nearest_segment(streets, point, CLICK_METRES, &|_| true)?;
    let mut nodes: Vec<u32> = segment.into();
    extend_to_junction(streets, &mut nodes);
    nodes.reverse();
    extend_to_junction(streets, &mut nodes);
    nodes.reverse();
    let line = nodes.iter().map(|&node| streets.points[node as usize].lon_lat()).collect();
    Some(ClosedStreet { name: street.name.clone(), line })
}

/// The segments that run along a closure. Those that only meet or cross it stay open.
pub fn closed_segments(streets: &Streets, closure: &ClosedStreet) -> Vec<[u32; 2]> {
    let mut segments: Vec<Segment> = Vec::new();
    for ends in closure.line.windows(2) {
        let start = Point::from_lon_lat(ends[0]);
        let along = start.offset_to(Point::from_lon_lat(ends[1]));
        let is_aligned = |other: [f64; 2]| dot(along, other).abs() > MIN_ALIGNMENT * length(along) * length(other);
        let samples = (length(along) / SAMPLE_METRES).ceil().min(MAX_SAMPLES) as u32;
        for sample in 0..samples {
            let share = (f64::from(sample) + 0.5) / f64::from(samples);
            let point = start.moved(along.map(|part| share * part));
            segments.extend(nearest_segment(streets, point, DRIFT_METRES, &is_aligned).map(|(_, segment)| segment));
        }
    }
    segments.sort_unstable();
    segments.dedup();
    segments
}

/// The closure nearest to a point, and its distance in metres.
pub fn nearest_closure(closures: &[ClosedStreet], point: Point) -> Option<(&ClosedStreet, f64)> {
    let metres_to = |closure: &ClosedStreet| {
        let offsets: Vec<[f64; 2]> = closure.line.iter().map(|&at| point.offset_to(Point::from_lon_lat(at))).collect();
        offsets.windows(2).map(|ends| metres_to_segment(ends[0], ends[1])).fold(f64::INFINITY, f64::min)
    };
    closures.iter().map(|closure| (closure, metres_to(closure))).min_by(|a, b| a.1.total_cmp(&b.1))
}

/// `accepts` is given the metres east and north from one end of a segment to the other.
fn nearest_segment<'a>(
    streets: &'a Streets,
    point: Point,
    within_metres: f64,
    accepts: &dyn Fn([f64; 2]) -> bool,
) -> Option<(&'a Street, Segment)> {
    let mut nearest = None;
    let mut least_metres = within_metres;
    for street in roads_near(streets, point, within_metres) {
        for segment in segments_of(street) {
            let [start, end] = segment.map(|node| point.offset_to(streets.points[node as usize]));
            let metres = metres_to_segment(start, end);
            if metres < least_metres && accepts([end[0] - start[0], end[1] - start[1]]) {
                least_metres = metres;
                nearest = Some((street, segment));
            }
        }
    }
    nearest
}

/// Goes on from the last node for as long as there is just one way on. A street may be made of several ways.
fn extend_to_junction(streets: &Streets, nodes: &mut Vec<u32>) {
    while let [first, .., last] = nodes[..]
        && first != last
        && nodes.len() < MAX_NODES
    {
        let before = nodes[nodes.len() - 2];
        let roads = roads_near(streets, streets.points[last as usize], 1.0);
        let touching = roads.into_iter().flat_map(segments_of).filter(|segment| segment.contains(&last));
        let onward: Vec<u32> = touching.flatten().filter(|&node| node != last && node != before).collect();
        let [next] = onward[..] else { return };
        nodes.push(next);
    }
}

fn roads_near(streets: &Streets, point: Point, metres: f64) -> Vec<&Street> {
    let [west, south] = point.moved([-metres, -metres]).lon_lat();
    let [east, north] = point.moved([metres, metres]).lon_lat();
    let mut roads = streets.within([west, south, east, north]);
    roads.retain(|street| (StreetClass::Major..=StreetClass::Service).contains(&street.class));
    roads
}

fn segments_of(street: &Street) -> impl Iterator<Item = Segment> {
    street.nodes.windows(2).map(|ends| [ends[0], ends[1]])
}

/// From the origin.
fn metres_to_segment(start: [f64; 2], end: [f64; 2]) -> f64 {
    let along = [end[0] - start[0], end[1] - start[1]];
    let squared_length = dot(along, along);
    let share = if squared_length > 0.0 { (-dot(start, along) / squared_length).clamp(0.0, 1.0) } else { 0.0 };
    length([start[0] + share * along[0], start[1] + share * along[1]])
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn length(vector: [f64; 2]) -> f64 {
    vector[0].hypot(vector[1])
}
