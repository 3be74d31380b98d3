//! Where a planner has put addresses, remembered from one list to the next.

use std::collections::HashMap;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressCorrection};

use crate::parse;
use crate::text;

/// A correction holds for its address whatever the case, accents, spaces and punctuation.
#[derive(Default)]
pub struct Corrections(HashMap<String, Point>);

impl Corrections {
    /// Of two corrections of one address, the later holds.
    pub fn new(corrections: &[AddressCorrection]) -> Corrections {
        Corrections(corrections.iter().map(|correction| (key(&correction.address), correction.point)).collect())
    }

    /// Where the planner has put an address, if anywhere.
    pub(crate) fn point_of(&self, address: &Address) -> Option<Point> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(&key(address)).copied()
    }
}

fn key(address: &Address) -> String {
    let mut words = text::words(&address.line);
    let in_line = parse::postcode::take(&mut words);
    for column in [&address.number, &address.district, &address.city] {
        words.extend(text::words(column));
    }
    let mut key = String::new();
    for word in words {
        // `1-3` is not `13`.
        if word.is_number() && key.ends_with(|letter: char| letter.is_ascii_digit()) {
            key.push(' ');
        }
        key.push_str(&word.text);
    }
    let postcode = in_line.unwrap_or_default() + &text::compact(&address.postcode);
    // A spreadsheet drops a postcode's leading zeros.
    format!("{key}|{}", postcode.trim_start_matches('0'))
}
