//! What OpenStreetMap's tags say about addresses.

use crate::features::{AddressPoint, AreaKind, StringPool};
use crate::house_number::HouseNumber;

const OTHER_NAME_KEYS: [&str; 7] =
    ["official_name", "alt_name", "short_name", "loc_name", "old_name", "nat_name", "reg_name"];
/// What else follows `name:`, besides languages such as `sv`.
const NOT_LANGUAGES: [&str; 5] = ["etymology", "wikidata", "pronunciation", "prefix", "signed"];

/// Values of `highway` that are no way to live on.
const NOT_ROADS: [&str; 7] = ["bus_stop", "platform", "proposed", "elevator", "services", "rest_area", "raceway"];
const LANDMARK_KEYS: [&str; 15] = [
    "amenity",
    "building",
    "shop",
    "office",
    "tourism",
    "leisure",
    "healthcare",
    "historic",
    "craft",
    "industrial",
    "man_made",
    "landuse",
    "aeroway",
    "public_transport",
    "addr:housename",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Road,
    Area(AreaKind),
    Landmark,
}

pub(super) struct Tags<'a>(pub Vec<(&'a str, &'a str)>);

impl<'a> Tags<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|tag| tag.0 == key).map(|tag| tag.1)
    }

    fn first_of(&self, keys: &[&str]) -> &'a str {
        keys.iter().find_map(|key| self.get(key)).unwrap_or_default()
    }

    /// What kind of thing it is, if an address could name it.
    pub(super) fn class(&self, is_node: bool) -> Option<Class> {
        let highway = self.get("highway");
        let place = self.get("place");
        if place == Some("square") || (!is_node && highway.is_some_and(|value| !NOT_ROADS.contains(&value))) {
            return Some(Class::Road);
        }
        if let Some(kind) = self.area_kind() {
            return Some(Class::Area(kind));
        }
        let is_landmark = LANDMARK_KEYS.iter().any(|key| self.get(key).is_some())
            || highway == Some("bus_stop")
            || matches!(place, Some("locality" | "farm" | "isolated_dwelling" | "islet"))
            || matches!(self.get("railway"), Some("station" | "halt" | "tram_stop"))
            || self.get("natural") == Some("beach");
        is_landmark.then_some(Class::Landmark)
    }

    fn area_kind(&self) -> Option<AreaKind> {
        match self.get("place") {
            Some("city") => return Some(AreaKind::City),
            Some("town" | "municipality" | "borough") => return Some(AreaKind::Town),
            Some("village" | "island") => return Some(AreaKind::Village),
            Some("suburb") => return Some(AreaKind::Suburb),
            Some("neighbourhood" | "quarter" | "hamlet") => return Some(AreaKind::Neighbourhood),
            _ => {}
        }
        if self.get("landuse") == Some("residential") {
            return Some(AreaKind::Neighbourhood);
        }
        let level = self.get("admin_level").filter(|_| self.get("boundary") == Some("administrative"))?;
        match level.parse::<u8>().ok()? {
            ..=6 => Some(AreaKind::State),
            7..=8 => Some(AreaKind::Town),
            9..=10 => Some(AreaKind::Suburb),
            _ => Some(AreaKind::Neighbourhood),
        }
    }

    /// The usual name, then its translations.
    pub(super) fn names(&self, class: Class) -> Vec<String> {
        let usual = self.get("name").into_iter();
        // Bilingual towns write both names in one.
        let halves = usual.clone().flat_map(|name| name.split(" / ")).flat_map(|name| name.split(" - "));
        distinct(usual.chain(self.values_in_any_language(&["name"])).chain(halves.filter(|_| class != Class::Landmark)))
    }

    pub(super) fn other_names(&self, class: Class) -> Vec<String> {
        let extra = self.get(if class == Class::Road { "ref" } else { "addr:housename" });
        distinct(
            self.values_in_any_language(&OTHER_NAME_KEYS).chain(extra.into_iter().flat_map(|names| names.split(';'))),
        )
    }

    fn values_in_any_language(&self, keys: &[&str]) -> impl Iterator<Item = &'a str> {
        let is_wanted = |key: &str| {
            let (base, language) = key.split_once(':').unwrap_or((key, ""));
            keys.contains(&base) && !NOT_LANGUAGES.iter().any(|other| language.contains(other))
        };
        self.0.iter().filter(move |tag| is_wanted(tag.0)).flat_map(|tag| tag.1.split(';'))
    }

    /// Or the hamlet, where houses are numbered without a street.
    pub(super) fn street(&self) -> &'a str {
        self.first_of(&["addr:street", "addr:place", "contact:street"])
    }

    pub(super) fn address(&self) -> Option<TaggedAddress> {
        let parts = [
            self.street(),
            self.first_of(&["addr:housenumber", "contact:housenumber"]),
            self.first_of(&["addr:postcode", "postal_code"]),
            self.first_of(&["addr:suburb", "addr:neighbourhood", "addr:district", "addr:hamlet"]),
            self.first_of(&["addr:city"]),
        ];
        if parts.iter().all(|part| part.is_empty()) {
            return None;
        }
        let [street, numbers, postcode, district, city] = parts.map(str::to_owned);
        // A Czech or Slovak house has two numbers, and its number in the street is often given alone.
        let numbers = numbers.split([';', ',']).chain(self.get("addr:streetnumber"));
        let numbers = numbers.filter_map(HouseNumber::parse).collect();
        Some(TaggedAddress { street, numbers, postcode, district, city })
    }

    /// The step between the numbers that an interpolation line stands for.
    pub(super) fn interpolation_step(&self) -> Option<u32> {
        match self.get("addr:interpolation")? {
            "odd" | "even" => Some(2),
            "all" => Some(1),
            step => step.parse().ok().filter(|&step| step > 0),
        }
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut distinct: Vec<String> = Vec::new();
    for name in names.map(str::trim) {
        if !name.is_empty() && !distinct.iter().any(|known| known == name) {
            distinct.push(name.to_owned());
        }
    }
    distinct
}

pub(super) struct TaggedAddress {
    street: String,
    numbers: Vec<HouseNumber>,
    postcode: String,
    district: String,
    city: String,
}

impl TaggedAddress {
    /// One for each house number, or one without a number. They have no position yet.
    pub(super) fn address_points(&self, texts: &mut StringPool) -> Vec<AddressPoint> {
        let address = AddressPoint {
            street: texts.add(&self.street),
            postcode: texts.add(&self.postcode),
            district: texts.add(&self.district),
            city: texts.add(&self.city),
            ..AddressPoint::default()
        };
        if self.numbers.is_empty() {
            return vec![address];
        }
        self.numbers.iter().map(|&number| AddressPoint { number: Some(number), ..address }).collect()
    }
}
