//! Gives houses to the road beside them, where their addresses spell its name another way.

use rustc_hash::FxHashMap;

use super::street::Street;
use crate::geometry::Location;
use crate::names::NameKey;
use crate::statistics::evenly_spaced;

/// Houses under another spelling belong to a road if most lie this close to it.
const FRONTAGE_METRES: f32 = 70.0;
/// Under the same spelling they may lie this far off, as the middle of a park or a factory does.
const GROUNDS_METRES: f32 = 600.0;
const HOUSES_TRIED: usize = 12;

/// The roads or houses of one name in one place.
pub(super) struct StreetPart<'a> {
    pub key: &'a NameKey,
    pub street: Street,
    pub has_road: bool,
}

pub(super) fn merge(parts: Vec<StreetPart>) -> Vec<Street> {
    let (with_road, houses_only): (Vec<StreetPart>, Vec<StreetPart>) = parts.into_iter().partition(|it| it.has_road);
    let mut streets: Vec<Street> = Vec::new();
    // Only names with the same last word are compared.
    let mut roads_by_last_word: FxHashMap<&str, Vec<StreetPart>> = FxHashMap::default();
    for part in with_road {
        roads_by_last_word.entry(part.key.last_word()).or_default().push(part);
    }
    for part in houses_only {
        let mut roads = roads_by_last_word.get_mut(part.key.last_word()).into_iter().flatten();
        match roads.find(|road| are_houses_of(road, &part)) {
            Some(road) => road.street.add_houses_of(part.street),
            None => streets.push(part.street),
        }
    }
    streets.extend(roads_by_last_word.into_values().flatten().map(|road| road.street));
    streets
}

/// A register often gives a name more fully than the map does, or less.
fn are_houses_of(road: &StreetPart, houses: &StreetPart) -> bool {
    let street = &road.street;
    let reach = if road.key == houses.key { GROUNDS_METRES } else { FRONTAGE_METRES };
    if street.circle.metres_to(houses.street.circle.centre) > reach || !road.key.could_be(houses.key) {
        return false;
    }
    let tried = evenly_spaced(&houses.street.samples, HOUSES_TRIED);
    let is_beside = |house: &&Location| house.metres_to_nearest(&street.samples) <= reach + street.sample_metres;
    3 * tried.clone().filter(is_beside).count() >= 2 * tried.count()
}
