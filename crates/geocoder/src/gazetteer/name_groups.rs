//! Groups roads and addresses by the street's name, wherever they lie.

use rustc_hash::FxHashMap;
use shuttleplan_model::Point;
use shuttleplan_slices::sort_by;

use super::clusters::clusters;
use crate::features::{AddressPoint, Features, Road, StringId};
use crate::geometry::Projection;
use crate::names::NameKey;

/// Pieces of one name that start within about this of each other are taken as one street.
const NEARBY_METRES: f32 = 1000.0;
/// Another name stands for a whole street if this share of its pieces have it.
const WHOLE_STREET_SHARE: f32 = 0.7;

pub(super) struct NamedRoad<'a> {
    /// The group's name, then the others that the road brings to it.
    pub names: Vec<&'a str>,
    pub line: &'a [Point],
    /// Whether the road usually goes by a name of another group.
    pub is_alias: bool,
}

#[derive(Default)]
pub(super) struct NameGroup<'a> {
    pub roads: Vec<NamedRoad<'a>>,
    pub addresses: Vec<&'a AddressPoint>,
}

pub(super) fn group_by_name(features: &Features, projection: Projection) -> Vec<(NameKey, NameGroup<'_>)> {
    let mut roads_by_key: FxHashMap<NameKey, Vec<&Road>> = FxHashMap::default();
    for road in &features.roads {
        roads_by_key.entry(NameKey::of(&road.names[0])).or_default().push(road);
    }
    let mut groups: FxHashMap<NameKey, NameGroup> = FxHashMap::default();
    // An old name of one stretch must not stand for the whole street, so that stretch is grouped under it as well.
    let mut stretches: Vec<(NameKey, NamedRoad)> = Vec::new();
    for (key, roads) in &roads_by_key {
        for street in clusters(roads.clone(), |road| projection.project(road.line[0]), NEARBY_METRES) {
            let whole_names = whole_names(&street);
            for road in street {
                let mut names: Vec<&str> = road.names.iter().map(String::as_str).collect();
                for other in &road.other_names {
                    let other_key = NameKey::of(other);
                    let is_whole = other_key == *key || whole_names.contains(&other.as_str());
                    if is_whole {
                        names.push(other);
                    }
                    if other_key != *key && (!is_whole || roads_by_key.contains_key(&other_key)) {
                        stretches.push((other_key, NamedRoad { names: vec![other], line: &road.line, is_alias: true }));
                    }
                }
                groups.entry(key.clone()).or_default().roads.push(NamedRoad {
                    names,
                    line: &road.line,
                    is_alias: false,
                });
            }
        }
    }
    for (key, road) in stretches {
        groups.entry(key).or_default().roads.push(road);
    }

    let mut addresses_by_text: FxHashMap<StringId, Vec<&AddressPoint>> = FxHashMap::default();
    for address in &features.address_points {
        if let Some(street) = address.street {
            addresses_by_text.entry(street).or_default().push(address);
        }
    }
    for (text, addresses) in addresses_by_text {
        groups.entry(NameKey::of(features.texts.get(text))).or_default().addresses.extend(addresses);
    }
    groups.into_iter().collect()
}

fn whole_names<'a>(street: &[&'a Road]) -> Vec<&'a str> {
    let mut names: Vec<&str> = street.iter().flat_map(|road| &road.other_names).map(String::as_str).collect();
    sort_by(&mut names, Ord::cmp);
    let is_whole = |same: &&[&str]| same.len() as f32 >= WHOLE_STREET_SHARE * street.len() as f32;
    names.chunk_by(|a, b| a == b).filter(is_whole).map(|same| same[0]).collect()
}
