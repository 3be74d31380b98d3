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
