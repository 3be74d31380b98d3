//! Where each postcode is known to be.

use shuttleplan_slices::sort_by;

use crate::features::Features;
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
        let mut entries: Vec<(Box<str>, Location)> = Vec::new();
        let mut addresses_by_length: Vec<usize> = Vec::new();
        for (text, locations) in features.locations_by(|address| address.postcode, projection) {
            let Some(code) = postcode::from_column(features.texts.get(text)) else { continue };
            addresses_by_length.resize(addresses_by_length.len().max(code.len() + 1), 0);
            addresses_by_length[code.len()] += locations.len();
            for &location in evenly_spaced(&locations, MAX_LOCATIONS_OF_A_CODE) {
                entries.push((code.as_str().into(), location));
            }
        }
        sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
        let usual_length = (0..addresses_by_length.len()).max_by_key(|&length| addresses_by_length[length]);
        Postcodes { entries, usual_length: usual_length.unwrap_or(0) }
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
