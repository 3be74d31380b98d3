//! An extract's towns, from its place nodes, and searching them by name.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};
use shuttleplan_model::Point;
use shuttleplan_model::api::Town;
use shuttleplan_pbf::Node;

use crate::names::NameQuery;

const MAX_RESULTS: usize = 12;

const OTHER_NAME_KEYS: [&str; 5] = ["name:en", "int_name", "alt_name", "official_name", "short_name"];

/// The largest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum PlaceKind {
    City,
    Town,
    Suburb,
    Village,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PlaceNode {
    name: String,
    other_names: Vec<String>,
    point: Point,
    kind: PlaceKind,
    population: u64,
}

impl PlaceNode {
    /// `None` for a node that is not a named town.
    pub(crate) fn from_node(node: Node) -> Option<PlaceNode> {
        let tag = |key: &str| node.tags.get(key);
        let kind = match tag("place")? {
            "city" => PlaceKind::City,
            "town" | "municipality" => PlaceKind::Town,
            "suburb" | "borough" => PlaceKind::Suburb,
            "village" => PlaceKind::Village,
            _ => return None,
        };
        let other_names = OTHER_NAME_KEYS.into_iter().filter_map(tag).flat_map(|names| names.split(';'));
        Some(PlaceNode {
            name: tag("name")?.to_owned(),
            other_names: other_names.map(str::to_owned).collect(),
            point: node.point,
            kind,
            population: tag("population").and_then(|count| count.parse().ok()).unwrap_or(0),
        })
    }

    /// Sorts the largest first.
    fn rank(&self) -> (PlaceKind, Reverse<u64>) {
        (self.kind, Reverse(self.population))
    }
}

/// The best matches, and of equal matches the largest. An empty query matches all.
pub(crate) fn search(places: &[PlaceNode], query: &str) -> Vec<Town> {
    let query = NameQuery::new(query);
    let mut found = Vec::new();
    for place in places {
        if let Some(quality) = query.best_match(std::iter::once(&place.name).chain(&place.other_names)) {
            found.push((quality, place));
        }
    }
    found.sort_by_key(|&(quality, place)| (quality, place.rank()));
    found.truncate(MAX_RESULTS);
    let town = |place: &PlaceNode| Town {
        name: place.name.clone(),
        point: place.point.rounded(),
        near: nearest_larger(places, place).map(|larger| larger.name.clone()),
    };
    found.into_iter().map(|(_, place)| town(place)).collect()
}

fn nearest_larger<'a>(places: &'a [PlaceNode], place: &PlaceNode) -> Option<&'a PlaceNode> {
    let distance = |other: &PlaceNode| place.point.metres_to(other.point);
    let larger = places.iter().filter(|other| other.kind <= PlaceKind::Town && other.rank() < place.rank());
    larger.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}
