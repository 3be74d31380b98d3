//! Looks up a list of addresses, each of which helps to place the others.
//!
//! 1. `query` matches an address's words with names, which gives scored `candidates`: streets, crossings, landmarks.
//! 2. `priors` turns its district, town and postcode into a likelihood for any location.
//! 3. `estimate` turns each candidate into weighted locations, with `interpolation` for a number that the map lacks.
//! 4. `ranking` takes the likeliest location, and the distance from it that contains most of the weight.
//!
//! `batch` repeats steps 2 to 4, since the rows that are placed improve the priors of the rest.

mod batch;
mod candidates;
mod chainage;
mod estimate;
mod interpolation;
mod placed_rows;
mod priors;
mod query;
mod ranking;
mod scoring;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressLookup};
use shuttleplan_slices::sort_by;

use self::batch::Batch;
use crate::{Corrections, Gazetteer};

/// One lookup for each address. The result does not depend on their order, nor on how often one is repeated.
///
/// Of two places that match an address equally well, the one nearer to `near` is taken.
pub fn look_up(
    gazetteer: &Gazetteer,
    addresses: &[Address],
    near: Option<Point>,
    corrections: &Corrections,
) -> Vec<AddressLookup> {
    let mut distinct: Vec<&Address> = addresses.iter().collect();
    sort_by(&mut distinct, |a, b| parts(a).cmp(&parts(b)));
    distinct.dedup();
    let corrected: Vec<Option<Point>> = distinct.iter().map(|address| corrections.point_of(address)).collect();
    let lookups = Batch::new(gazetteer, &distinct, near).look_up(&corrected);
    let lookup = |address: &Address| lookups[distinct.partition_point(|other| parts(other) < parts(address))].clone();
    addresses.iter().map(lookup).collect()
}

fn parts(address: &Address) -> [&str; 5] {
    [&address.line, &address.number, &address.district, &address.city, &address.postcode]
}
