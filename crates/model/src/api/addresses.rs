//! Where addresses were found.

use serde::{Deserialize, Serialize};

pub use crate::{Address, AddressCorrection};
use crate::{Km, Point};

/// A place that an address may mean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct AddressMatch {
    pub point: Point,
    /// What was matched, in the map's own spelling.
    pub matched: String,
    /// How far from `point` the true position may be.
    pub within_metres: u32,
}

impl AddressMatch {
    /// How far off it may be, in words.
    pub fn doubt(&self) -> String {
        match self.within_metres {
            metres @ ..1000 => format!("within {metres} m"),
            metres => format!("within {:.1} km", Km::from_metres(metres)),
        }
    }
}

/// What looking up one address gave.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct AddressLookup {
    /// `None` when nothing fits well enough to plan on.
    pub found: Option<AddressMatch>,
    /// Whether a planner should look at `found` before trusting it.
    pub is_doubtful: bool,
    /// Whether `found` is where a planner put it.
    pub is_corrected: bool,
    /// Other places that it may mean, the likeliest first.
    pub candidates: Vec<AddressMatch>,
}

/// Addresses to look up together. The reply has one [`AddressLookup`] for each, in their order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct AddressLookupRequest {
    pub addresses: Vec<Address>,
    /// Chooses the map. Of two places that fit an address equally, the nearer is taken.
    pub near: Point,
}

/// An address register that the server keeps. It serves every map that it overlaps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct RegisterEntry {
    pub id: String,
    pub name: String,
    /// How many of the file's rows give an address with its position.
    pub addresses: u64,
    /// West, south, east, north.
    pub bounds: [f64; 4],
    /// The rows that were left out, by cause.
    pub notices: Vec<String>,
}
