//! The vehicles that can be hired, and their prices.

use serde::{Deserialize, Serialize};

use crate::json::{is_default, or_default};
use crate::{ContractId, Km, Money, Place, whole};

/// The terms on which one type of vehicle is hired by the month.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Contract {
    pub id: ContractId,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Shown, never a limit.
    #[serde(default, deserialize_with = "whole::optional", skip_serializing_if = "Option::is_none")]
    pub seats: Option<u32>,
    #[serde(deserialize_with = "whole::required")]
    pub passengers: u32,
    #[serde(default, deserialize_with = "whole::optional", skip_serializing_if = "Option::is_none")]
    pub available: Option<u32>,
    /// Vehicles paid for whether or not they run.
    #[serde(default, deserialize_with = "whole::or_zero", skip_serializing_if = "is_default")]
    pub committed: u32,
    pub kind: ContractKind,
    pub fixed_cost: Money,
    /// The price of one km.
    pub km_cost: Money,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub included_km: Option<Km>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub garage: Option<Place>,
    /// Whether the prices are still the starter fleet's, and not a supplier's.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub sample: bool,
    /// Paid for each trip, to work or home, on top of the other costs. Bands rise, and the last has no end.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub trip_prices: Vec<TripPrice>,
}

/// The price of a trip whose length is in one band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct TripPrice {
    /// The longest trip in the band, garage drives left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up_to_km: Option<Km>,
    pub price: Money,
}

impl TripPrice {
    /// The longest trip in the band. The small addition undoes the rounding of a limit that was typed in km.
    pub fn most_metres(self) -> f64 {
        self.up_to_km.map_or(f64::INFINITY, |km| km.in_metres() + 1e-6)
    }
}

impl Contract {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(self.id.as_str())
    }

    /// The monthly km that come with each vehicle paid for.
    pub fn allowance_km(&self) -> Km {
        match self.kind {
            ContractKind::PerKm => Km::ZERO,
            ContractKind::VehicleAllowance | ContractKind::PooledAllowance => self.included_km.unwrap_or_default(),
        }
    }

    /// The index of the first of `trip_prices` that holds a trip of this length.
    pub fn trip_band(&self, length: Km) -> Option<usize> {
        self.trip_prices.iter().position(|band| length.in_metres() <= band.most_metres())
    }

    /// What one trip of this length pays. It is zero without `trip_prices`.
    pub fn trip_price(&self, length: Km) -> Money {
        self.trip_band(length).map_or(Money::ZERO, |band| self.trip_prices[band].price)
    }

    pub fn is_on_offer(&self) -> bool {
        self.available != Some(0)
    }
}

/// Which km a contract charges for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum ContractKind {
    /// All of them.
    #[default]
    PerKm,
    /// Each vehicle's km above its own allowance.
    VehicleAllowance,
    /// The contract's km above the allowances of all its paid vehicles together.
    PooledAllowance,
}
