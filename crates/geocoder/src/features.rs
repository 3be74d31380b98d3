//! What maps and registers say about addresses, before it is indexed.

use rustc_hash::FxHashMap;
use shuttleplan_model::Point;

use crate::geometry::{Location, Projection};
use crate::house_number::HouseNumber;

/// Stands for a text that many houses share, such as a street's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StringId(u32);

/// Keeps one copy of each text.
#[derive(Default)]
pub(crate) struct StringPool {
    list: Vec<Box<str>>,
    ids: FxHashMap<Box<str>, StringId>,
}

impl StringPool {
    /// `None` for a blank text.
    pub(crate) fn add(&mut self, text: &str) -> Option<StringId> {
        let text = Some(text.trim()).filter(|text| !text.is_empty())?;
        if let Some(&id) = self.ids.get(text) {
            return Some(id);
        }
        let id = StringId(self.list.len() as u32);
        self.list.push(text.into());
        self.ids.insert(text.into(), id);
        Some(id)
    }

    pub(crate) fn get(&self, id: StringId) -> &str {
        &self.list[id.0 as usize]
    }
}

/// A named piece of road, path or square.
pub(crate) struct Road {
    /// The usual name, then its translations.
    pub names: Vec<String>,
    /// Old, official and local names, which may belong to this piece alone.
    pub other_names: Vec<String>,
    pub line: Vec<Point>,
}

/// A position with any parts of an address.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct AddressPoint {
    pub point: Point,
    /// Or the hamlet, where houses are numbered without a street.
    pub street: Option<StringId>,
    pub number: Option<HouseNumber>,
    pub postcode: Option<StringId>,
    pub district: Option<StringId>,
    pub city: Option<StringId>,
    /// Whether the position was worked out and not surveyed.
    pub is_estimated: bool,
}

/// From the largest to the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum AreaKind {
    /// Or a county.
    State,
    City,
    Town,
    Village,
    Suburb,
    Neighbourhood,
}

pub(crate) struct MappedArea {
    pub names: Vec<String>,
    pub kind: AreaKind,
    pub centre: Point,
    /// The lines that enclose it, in any order. Empty if the map has only a point.
    pub border: Vec<Vec<Point>>,
}

pub(crate) struct MappedLandmark {
    pub names: Vec<String>,
    /// Its position, or some points of its outline.
    pub points: Vec<Point>,
}

/// The contents of a map and of any registers, from which a gazetteer is built.
#[derive(Default)]
pub struct Features {
    pub(crate) texts: StringPool,
    pub(crate) roads: Vec<Road>,
    pub(crate) address_points: Vec<AddressPoint>,
    pub(crate) areas: Vec<MappedArea>,
    /// The names of areas whose borders the edge of the extract has cut.
    pub(crate) clipped_areas: Vec<String>,
    pub(crate) landmarks: Vec<MappedLandmark>,
    /// West, south, east and north of all the map's roads, named or not.
    pub(crate) bounds: Option<[f64; 4]>,
}

/// A home may lie this far beyond the map's last road: about 2 km.
const MARGIN_DEGREES: f64 = 0.02;

impl Features {
    /// Each text that addresses have for one of their parts, with the locations of those addresses.
    pub(crate) fn locations_by(
        &self,
        part: fn(&AddressPoint) -> Option<StringId>,
        projection: Projection,
    ) -> Vec<(StringId, Vec<Location>)> {
        let mut by_text: Vec<(StringId, Vec<Location>)> = Vec::new();
        for index in 0..self.texts.list.len() {
            by_text.push((StringId(index as u32), Vec::new()));
        }
        for address in &self.address_points {
            if let Some(text) = part(address) {
                by_text[text.0 as usize].1.push(projection.project(address.point));
            }
        }
        by_text.retain(|(_, locations)| !locations.is_empty());
        by_text
    }

    /// Whether the map meets a box of west, south, east and north.
    pub fn overlaps(&self, [west, south, east, north]: [f64; 4]) -> bool {
        self.bounds.is_some_and(|map| {
            let apart = [map[0] - east, map[1] - north, west - map[2], south - map[3]];
            apart.iter().all(|&degrees| degrees <= MARGIN_DEGREES)
        })
    }
}

/// Widens a box of west, south, east and north to hold a point.
pub(crate) fn extend_bounds(bounds: &mut Option<[f64; 4]>, Point { lat, lon }: Point) {
    let [west, south, east, north] = bounds.unwrap_or([lon, lat, lon, lat]);
    *bounds = Some([west.min(lon), south.min(lat), east.max(lon), north.max(lat)]);
}
