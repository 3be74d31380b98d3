//! Joins pieces of road and the houses on them into streets.

use shuttleplan_slices::{parallel_for_each, parallel_map};

use super::clusters::clusters;
use super::merging::{StreetPart, merge};
use super::name_groups::{NameGroup, NamedRoad, group_by_name};
use super::street::{House, MAX_SAMPLES, SAMPLE_METRES, Street};
use crate::features::{AddressPoint, Features};
use crate::geometry::{Location, Projection};
use crate::names::NameKey;

/// Pieces of one name are one street if they lie within about this of each other.
const SAME_STREET_METRES: f32 = 200.0;

/// A point of a road, or an address, that has a street's name.
enum StreetPoint<'a> {
    OnRoad(Location, &'a NamedRoad<'a>),
    AtAddress(Location, &'a AddressPoint),
}

impl StreetPoint<'_> {
    fn location(&self) -> Location {
        match self {
            StreetPoint::OnRoad(location, _) | StreetPoint::AtAddress(location, _) => *location,
        }
    }
}

pub(super) fn build(features: &Features, projection: Projection) -> Vec<Street> {
    let groups = group_by_name(features, projection);
    let parts = parallel_map(groups.len(), |index| -> Vec<StreetPart> {
        let (key, group) = &groups[index];
        let places = clusters(street_points(group, projection), StreetPoint::location, SAME_STREET_METRES);
        places.iter().map(|points| street_part(key, points, features)).collect()
    });
    let mut streets = merge(parts.into_iter().flatten().collect());
    parallel_for_each(&mut streets, Street::sort_houses);
    streets
}

fn street_points<'a>(group: &'a NameGroup<'a>, projection: Projection) -> Vec<StreetPoint<'a>> {
    let mut points: Vec<StreetPoint> = Vec::new();
    for road in &group.roads {
        let line: Vec<Location> = road.line.iter().map(|&point| projection.project(point)).collect();
        points.push(StreetPoint::OnRoad(line[0], road));
        for leg in line.windows(2) {
            // A leg across half the Earth is an error in the map, and gets no more steps than a long street.
            let steps = (leg[0].metres_to(leg[1]) / SAMPLE_METRES).ceil().min(MAX_SAMPLES as f32);
            let locations = (1..=steps as usize).map(|step| leg[0].towards(leg[1], step as f32 / steps));
            points.extend(locations.map(|location| StreetPoint::OnRoad(location, road)));
        }
    }
    points.extend(
        group.addresses.iter().map(|address| StreetPoint::AtAddress(projection.project(address.point), address)),
    );
    points
}

fn street_part<'a>(key: &'a NameKey, points: &[StreetPoint], features: &Features) -> StreetPart<'a> {
    let mut names: Vec<String> = Vec::new();
    let mut add_name = |name: &str| {
        if !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
    };
    let mut samples: Vec<Location> = Vec::new();
    let mut houses: Vec<House> = Vec::new();
    for point in points {
        match *point {
            StreetPoint::OnRoad(location, road) => {
                samples.push(location);
                for name in &road.names {
                    add_name(name);
                }
            }
            StreetPoint::AtAddress(location, address) => {
                houses.extend(address.number.map(|number| House {
                    number,
                    location,
                    is_estimated: address.is_estimated,
                }));
                if let Some(street) = address.street {
                    add_name(features.texts.get(street));
                }
            }
        }
    }
    let has_road = !samples.is_empty();
    if !has_road {
        samples = points.iter().map(StreetPoint::location).collect();
    }
    let is_alias = points.iter().all(|point| matches!(point, StreetPoint::OnRoad(_, road) if road.is_alias));
    StreetPart { key, street: Street::new(names, is_alias, samples, houses), has_road }
}
