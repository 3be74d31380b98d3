//! Where each postcode is known to be.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::features::{Features, StringId};
use crate::geometry::{Location, Projection};
use crate::parse::postcode;
use crate::statistics::evenly_spaced;

const MAX_LOCATIONS_OF_A_CODE: usize = 24;
/// A spreadsheet drops up to this many zeros from the front of a postcode.
const MAX_LOST_ZEROS: usize = 2;
const TOWN_PREFIX_LENGTH: usize = 3;
const MIN_ENTRIES_TO_RULE_OUT: usize = 30;

pub(crate) struct Postcodes {
    /// In order of code.
    entries: Vec<(Box<str>, Location)>,
    usual_length: usize,
}

impl Postcodes {
    pub(super) fn build(features: &Features, projection: Projection) -> Postcodes {
        let mut by_text: BTreeMap<StringId, Vec<Location>> = BTreeMap::new();
        for address in &features.address_points {
            if let Some(code) = address.postcode {
                by_text.entry(code).or_default().push(projection.project(address.point));
            }
        }
        let mut entries: Vec<(Box<str>, Location)> = Vec::new();
        let mut lengths: FxHashMap<usize, usize> = FxHashMap::default();
        for (text, locations) in by_text {
            if let Some(code) = postcode::from_column(features.texts.get(text)) {
                *lengths.entry(code.len()).or_default() += locations.len();
                entries.extend(
                    evenly_spaced(&locations, MAX_LOCATIONS_OF_A_CODE)
                        .map(|&location| (code.as_str().into(), location)),
                );
            }
        }
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        let usual = lengths.into_iter().max_by_key(|&(length, count)| (count, length));
        Postcodes { entries, usual_length: usual.map_or(0, |(length, _)| length) }
    }

    /// The code with its lost zeros put back, or without the four digits that lengthen one of the United States.
    pub(crate) fn restored(&self, code: &str) -> String {
        let length = self.usual_length;
        match length.checked_sub(code.len()) {
            _ if !code.bytes().all(|byte| byte.is_ascii_digit()) => code.to_owned(),
            Some(1..=MAX_LOST_ZEROS) => format!("{code:0>length$}"),
            None if code.len() == length + 4 => code[..length].to_owned(),
            _ => code.to_owned(),
        }
    }

    /// The first characters of a code, which tell its town, if the map has many postcodes and none that starts so.
    pub(crate) fn unknown_prefix<'a>(&self, code: &'a str) -> Option<&'a str> {
        let prefix = code.get(..TOWN_PREFIX_LENGTH)?;
        let can_tell = self.entries.len() >= MIN_ENTRIES_TO_RULE_OUT && code.len() == self.usual_length;
        (can_tell && self.starting_with(prefix).is_empty()).then_some(prefix)
    }

    pub(crate) fn starting_with(&self, prefix: &str) -> &[(Box<str>, Location)] {
        let start = self.entries.partition_point(|entry| *entry.0 < *prefix);
        let length = self.entries[start..].partition_point(|entry| entry.0.starts_with(prefix));
        &self.entries[start..start + length]
    }
}
