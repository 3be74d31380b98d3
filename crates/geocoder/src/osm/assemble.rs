//! Gives the scanned elements their positions.

use rustc_hash::FxHashMap;
use shuttleplan_model::Point;

use super::geometry::Positions;
use super::scan::{ElementId, Interpolation, NamedElement, Scan, Shape};
use super::tags::Class;
use crate::features::{AddressPoint, Features, MappedArea, MappedLandmark, Road, extend_bounds};
use crate::house_number::HouseNumber;
use crate::statistics::evenly_spaced;

/// A line that spans more numbers than this is an error in the map.
const MAX_INTERPOLATED: u32 = 1000;
const MAX_LANDMARK_POINTS: usize = 16;

/// The nodes of interpolation lines, with the address of each that has one.
type LineNodes = FxHashMap<ElementId, Option<AddressPoint>>;

pub(super) fn features(scan: Scan, positions: &Positions) -> Features {
    let mut features = Features { texts: scan.texts, ..Features::default() };
    for point in scan.road_starts.iter().filter_map(|&node| positions.of_node(node)) {
        extend_bounds(&mut features.bounds, point);
    }
    for element in scan.named {
        add_named(element, positions, &mut features);
    }
    let line_nodes = scan.interpolations.iter().flat_map(|line| &line.nodes);
    let mut line_nodes: LineNodes = line_nodes.map(|&node| (ElementId::Node(node), None)).collect();
    for element in scan.addressed {
        let Some(point) = positions.geometry(&element.shape).middle() else { continue };
        let street = element.address.street.or_else(|| features.texts.add(scan.related_streets.get(&element.id)?));
        let address = AddressPoint { point, street, ..element.address };
        features.address_points.push(address);
        if let Some(on_line) = line_nodes.get_mut(&element.id) {
            *on_line = Some(address);
        }
    }
    for line in &scan.interpolations {
        interpolate(line, &line_nodes, positions, &mut features);
    }
    features
}

fn add_named(element: NamedElement, positions: &Positions, features: &mut Features) {
    let NamedElement { class, names, other_names, shape } = element;
    let geometry = positions.geometry(&shape);
    let Some(centre) = geometry.middle() else { return };
    match class {
        Class::Road => {
            for &point in geometry.lines.iter().flatten() {
                extend_bounds(&mut features.bounds, point);
            }
            let road = |line: Vec<Point>| Road { names: names.clone(), other_names: other_names.clone(), line };
            features.roads.extend(geometry.lines.into_iter().map(road));
        }
        Class::Landmark => {
            let points = evenly_spaced(&geometry.lines.concat(), MAX_LANDMARK_POINTS).copied().collect();
            features.landmarks.push(MappedLandmark { names, points });
        }
        Class::Area(kind) if matches!(shape, Shape::Point(_)) => {
            features.areas.push(MappedArea { names, kind, centre, border: Vec::new() });
        }
        Class::Area(kind) if geometry.is_closed() => {
            features.areas.push(MappedArea { names, kind, centre, border: geometry.lines });
        }
        // A part of a border does not say on which side the area lies.
        Class::Area(_) => features.clipped_areas.extend(names),
    }
}

/// Adds the houses from each numbered node of a line to the next.
fn interpolate(line: &Interpolation, line_nodes: &LineNodes, positions: &Positions, features: &mut Features) {
    let street = features.texts.add(&line.street);
    let mut start: Option<(u32, AddressPoint)> = None;
    let mut path: Vec<Point> = Vec::new();
    for &node in &line.nodes {
        path.extend(positions.of_node(node));
        let Some(&Some(end)) = line_nodes.get(&ElementId::Node(node)) else { continue };
        let Some(last) = end.number.map(|number| number.first) else { continue };
        if let Some((first, address)) = start.filter(|start| start.0.abs_diff(last) <= MAX_INTERPOLATED) {
            for number in (first.min(last)..=first.max(last)).step_by(line.step as usize) {
                let share = f64::from(number.abs_diff(first)) / f64::from(last.abs_diff(first).max(1));
                features.address_points.extend(along(&path, share).map(|point| AddressPoint {
                    point,
                    street: street.or(address.street),
                    number: Some(HouseNumber::plain(number)),
                    is_estimated: true,
                    ..address
                }));
            }
        }
        start = Some((last, end));
        path.drain(..path.len().saturating_sub(1));
    }
}

/// The point at `share` of a path's length.
fn along(path: &[Point], share: f64) -> Option<Point> {
    let length: f64 = path.windows(2).map(|leg| leg[0].metres_to(leg[1])).sum();
    let mut left = share * length;
    for leg in path.windows(2) {
        let metres = leg[0].metres_to(leg[1]);
        if left < metres {
            return Some(leg[0].moved(leg[0].offset_to(leg[1]).map(|offset| offset * left / metres)));
        }
        left -= metres;
    }
    path.last().copied()
}
