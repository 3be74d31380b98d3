//! Addresses as people type them.

use std::fmt;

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

/// On one line, with commas between its parts.
impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let parts = [&self.line, &self.number, &self.district, &self.city, &self.postcode];
        let given: Vec<&str> = parts.into_iter().map(String::as_str).filter(|part| !part.is_empty()).collect();
        formatter.write_str(&given.join(", "))
    }
}

/// Where a planner has put an address.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct AddressCorrection {
    pub address: Address,
    pub point: Point,
}
