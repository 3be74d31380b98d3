//! Where a planner has put addresses, remembered from one list to the next.

use std::collections::HashMap;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressCorrection, AddressLookup, AddressMatch};

use crate::text;
use crate::typed;

/// A correction holds for its address whatever the case, accents, spaces and punctuation.
#[derive(Default)]
pub struct Corrections(HashMap<String, Point>);

impl Corrections {
    /// Of two corrections of one address, the later holds.
    pub fn new(corrections: &[AddressCorrection]) -> Corrections {
        Corrections(corrections.iter().map(|correction| (key(&correction.address), correction.point)).collect())
    }

    /// The lookup of an address that has been corrected.
    pub fn lookup(&self, address: &Address) -> Option<AddressLookup> {
        if self.0.is_empty() {
            return None;
        }
        let point = *self.0.get(&key(address))?;
        let found = AddressMatch { point, matched: "Placed by the planner".to_owned(), within_metres: 0 };
        Some(AddressLookup { found: Some(found), is_corrected: true, ..AddressLookup::default() })
    }
}

fn key(address: &Address) -> String {
    let mut words = text::words(&address.line);
    let in_line = typed::postcode::take(&mut words);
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
