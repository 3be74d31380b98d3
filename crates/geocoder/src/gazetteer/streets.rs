//! Joins pieces of road and the houses on them into streets.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clusters::clusters;
use super::name_groups::{NameGroup, NamedRoad, group_by_name};
use crate::features::{AddressPoint, Features};
use crate::geometry::{Circle, Location, Projection};
use crate::house_number::HouseNumber;
use crate::names::NameKey;
use crate::statistics::{evenly_spaced, quantile};

/// Pieces of one name are one street if they lie within about this of each other.
const SAME_STREET_METRES: f32 = 200.0;
const SAMPLE_METRES: f32 = 15.0;
const MOST_SAMPLES: usize = 240;
const SAME_HOUSE_METRES: f32 = 15.0;

/// Houses under another spelling belong to a street if most lie this close to it.
const FRONTAGE_METRES: f32 = 70.0;
/// Under the same spelling they may lie this far off, as the middle of a park or a factory does.
const GROUNDS_METRES: f32 = 600.0;
/// How many houses are enough to judge a street by.
const HOUSES_TRIED: usize = 12;
/// Houses closer than this say little about how fast numbers rise.
const LEAST_SPACING_METRES: f32 = 50.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct House {
    pub number: HouseNumber,
    pub location: Location,
    pub is_estimated: bool,
}

pub(crate) struct Street {
    /// The usual name first.
    pub names: Vec<String>,
    /// Whether this is a stretch of another street, under its old or local name.
    pub is_alias: bool,
    /// Locations at about even steps along it. If the map has no road for it, they are those of its houses.
    pub samples: Vec<Location>,
    /// The distance between samples.
    pub sample_metres: f32,
    /// Contains all the samples.
    pub circle: Circle,
    /// In order of number.
    pub houses: Vec<House>,
}

impl Street {
    /// The houses that have a number, with any letter, or a range that includes it.
    pub(crate) fn houses_numbered(&self, number: HouseNumber) -> impl Iterator<Item = &House> + Clone {
        let start = self.houses.partition_point(|house| house.number.first + HouseNumber::LONGEST_RANGE < number.first);
        let near = self.houses[start..].iter().take_while(move |house| house.number.first <= number.last);
        near.filter(move |house| house.number.overlaps(number))
    }

    pub(crate) fn has_number(&self, number: HouseNumber) -> bool {
        self.houses_numbered(number).next().is_some()
    }

    /// How far apart its house numbers lie, if it has enough of them to tell.
    pub(crate) fn metres_per_number(&self) -> Option<f32> {
        let houses: Vec<&House> = evenly_spaced(&self.houses, HOUSES_TRIED).collect();
        let spacings = houses.windows(2).filter_map(|pair| {
            let metres = pair[0].location.metres_to(pair[1].location);
            let numbers = pair[1].number.first - pair[0].number.first;
            (numbers > 0 && metres >= LEAST_SPACING_METRES).then(|| metres / numbers as f32)
        });
        quantile(spacings.collect(), 0.5)
    }
}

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

/// A street before those that have only houses are merged into the roads beside them.
struct Draft<'a> {
    key: &'a NameKey,
    street: Street,
    has_road: bool,
}

pub(super) fn build(features: &Features, projection: Projection) -> Vec<Street> {
    let groups = group_by_name(features, projection);
    let drafts = groups.par_iter().flat_map_iter(|(key, group)| {
        let streets = clusters(street_points(group, projection), StreetPoint::location, SAME_STREET_METRES);
        streets.into_iter().map(move |points| draft(key, &points, features))
    });
    let (mut with_road, houses_only): (Vec<Draft>, Vec<Draft>) = drafts.partition(|draft| draft.has_road);

    let mut by_last_word: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (index, draft) in with_road.iter().enumerate() {
        by_last_word.entry(last_word(draft.key)).or_default().push(index);
    }
    let mut streets: Vec<Street> = Vec::new();
    for draft in houses_only {
        let mut roads = by_last_word.get(last_word(draft.key)).into_iter().flatten().copied();
        match roads.find(|&index| is_same_street(&with_road[index], &draft)) {
            Some(index) => {
                with_road[index].street.is_alias = false;
                with_road[index].street.names.extend(draft.street.names);
                with_road[index].street.houses.extend(draft.street.houses);
            }
            None => streets.push(draft.street),
        }
    }
    streets.extend(with_road.into_iter().map(|draft| draft.street));
    streets.par_iter_mut().for_each(|street| {
        street.houses.sort_by_key(|house| (house.number, house.is_estimated));
        street.houses.dedup_by(|a, b| a.number == b.number && a.location.metres_to(b.location) <= SAME_HOUSE_METRES);
    });
    streets
}

fn last_word(key: &NameKey) -> &str {
    key.core.last().map_or("", String::as_str)
}

fn street_points<'a>(group: &'a NameGroup<'a>, projection: Projection) -> Vec<StreetPoint<'a>> {
    let mut points: Vec<StreetPoint> = Vec::new();
    for road in &group.roads {
        let line: Vec<Location> = road.line.iter().map(|&point| projection.project(point)).collect();
        points.push(StreetPoint::OnRoad(line[0], road));
        for leg in line.windows(2) {
            // A leg across half the Earth is an error in the map, and gets no more steps than a long street.
            let steps = (leg[0].metres_to(leg[1]) / SAMPLE_METRES).ceil().min(MOST_SAMPLES as f32);
            let locations = (1..=steps as usize).map(|step| leg[0].towards(leg[1], step as f32 / steps));
            points.extend(locations.map(|location| StreetPoint::OnRoad(location, road)));
        }
    }
    points.extend(
        group.addresses.iter().map(|address| StreetPoint::AtAddress(projection.project(address.point), address)),
    );
    points
}

fn draft<'a>(key: &'a NameKey, points: &[StreetPoint], features: &Features) -> Draft<'a> {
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
    let sample_metres = thin_evenly(&mut samples);
    let circle = Circle::containing(&samples, 1.0).unwrap_or_default();
    Draft { key, street: Street { names, is_alias, samples, sample_metres, circle, houses }, has_road }
}

/// Keeps one sample in each square of the finest grid that leaves few enough, and gives that grid's side.
fn thin_evenly(samples: &mut Vec<Location>) -> f32 {
    let mut side = SAMPLE_METRES;
    loop {
        let mut taken: FxHashSet<(i32, i32)> = FxHashSet::default();
        samples.retain(|location| taken.insert(location.cell(side)));
        if samples.len() <= MOST_SAMPLES {
            return side;
        }
        side *= 1.5;
    }
}

/// A register often gives a name more fully than the map does, or less.
fn is_same_street(with_road: &Draft, houses_only: &Draft) -> bool {
    let road = &with_road.street;
    let reach = if with_road.key == houses_only.key { GROUNDS_METRES } else { FRONTAGE_METRES };
    if road.circle.metres_to(houses_only.street.circle.centre) > reach {
        return false;
    }
    let types = with_road.key.street_type.as_ref().zip(houses_only.key.street_type.as_ref());
    let shared = with_road.key.core.iter().filter(|word| houses_only.key.core.contains(word)).count();
    let is_same_name =
        types.is_none_or(|(a, b)| a == b) && shared == with_road.key.core.len().min(houses_only.key.core.len());
    let tried = evenly_spaced(&houses_only.street.samples, HOUSES_TRIED);
    let is_beside = |location: &&Location| location.metres_to_nearest(&road.samples) <= reach + road.sample_metres;
    is_same_name && 3 * tried.clone().filter(is_beside).count() >= 2 * tried.count()
}
