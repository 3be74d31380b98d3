//! Addresses as people type them.

use serde::{Deserialize, Serialize};

use crate::Point;

/// One address from a list. A part that has no column of its own is empty, and may be somewhere in `line`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct Address {
    /// The street, or the whole address.
    pub line: String,
    pub number: String,
    /// A neighbourhood or suburb.
    pub district: String,
    pub city: String,
    pub postcode: String,
}

/// Where a planner has put an address.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct AddressCorrection {
    pub address: Address,
    pub point: Point,
}
