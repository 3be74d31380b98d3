//! Looks up a list of addresses, each of which helps to place the others.
//!
//! An address's words give leads (streets, crossings, landmarks) and clues (areas, a postcode). Each lead becomes a
//! guess: a cloud of weighted spots. The verdict is the likeliest spot, and the distance that holds most of the weight.

mod batch;
mod clues;
mod course;
mod guess;
mod leads;
mod neighbours;
mod numbering;
mod phrase;
mod reading;
mod verdict;

use std::collections::HashMap;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressLookup};

use self::batch::Batch;
use crate::{Corrections, Gazetteer};

/// One lookup for each address. The result does not depend on their order, nor on how often one is repeated.
///
/// Of two places that fit an address equally, the one nearer to `near` is taken.
pub fn look_up(
    gazetteer: &Gazetteer,
    addresses: &[Address],
    near: Option<Point>,
    corrections: &Corrections,
) -> Vec<AddressLookup> {
    let mut distinct: Vec<&Address> = addresses.iter().collect();
    distinct.sort_by_key(|&a| [&a.line, &a.number, &a.district, &a.city, &a.postcode]);
    distinct.dedup();
    let corrected: Vec<Option<AddressLookup>> = distinct.iter().map(|address| corrections.lookup(address)).collect();
    let point_of = |lookup: &Option<AddressLookup>| Some(lookup.as_ref()?.found.as_ref()?.point);
    let corrected_points: Vec<Option<Point>> = corrected.iter().map(point_of).collect();

    let found = Batch::read(gazetteer, &distinct, near).look_up(&corrected_points);
    let lookups = corrected.into_iter().zip(found).map(|(corrected, found)| corrected.unwrap_or(found));
    let by_address: HashMap<&Address, AddressLookup> = distinct.into_iter().zip(lookups).collect();
    addresses.iter().map(|address| by_address[address].clone()).collect()
}
