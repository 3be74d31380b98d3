//! How a search is to be run.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::json::is_default;
use crate::{FaultCode, InputError, Money, Plan, Scenario};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    #[default]
    Auto,
    MilsRvnd,
    Exact,
}

impl Algorithm {
    pub const ALL: [Algorithm; 3] = [Algorithm::Auto, Algorithm::MilsRvnd, Algorithm::Exact];

    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Auto => "auto",
            Algorithm::MilsRvnd => "mils-rvnd",
            Algorithm::Exact => "exact",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name);
        known.ok_or_else(|| format!("choose one of {}", Algorithm::ALL.map(Algorithm::name).join(", ")))
    }
}

/// How to search. With neither `seconds` nor `iterations`, the search stops when more time is unlikely to pay.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct SolveOptions {
    pub algorithm: Algorithm,
    pub seconds: Option<f64>,
    pub iterations: Option<u64>,
    pub seed: u64,
    /// All cores when absent.
    pub threads: Option<usize>,
    /// When starting from a plan: the monthly saving that is worth moving one rider to another vehicle.
    /// When absent, it is a share of that plan's cost for each rider.
    pub move_price: Option<Money>,
    /// When starting from a plan: the monthly saving that is worth changing one rider's time by a minute.
    /// When absent, it is a share of the move price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_price: Option<Money>,
    /// When starting from a plan: also search afresh, with the same budget, and report what staying put costs.
    #[serde(skip_serializing_if = "is_default")]
    pub compare_fresh: bool,
}

impl SolveOptions {
    pub const MAX_SECONDS: f64 = 3600.0;
    pub const MAX_THREADS: usize = 256;
    const MAX_MOVE_PRICE: Money = Money(1e12);

    /// The price on each rider moved that keeps most on their vehicles and the cost near a fresh plan's.
    pub fn gentle_move_price(scenario: &Scenario, from: &Plan) -> Money {
        const SHARE_OF_COST_PER_RIDER: f64 = 0.1;
        let riders = scenario.riders().max(1) as f64;
        let price = from.monthly_cost * SHARE_OF_COST_PER_RIDER / riders;
        price.max(Money::ZERO).min(Self::MAX_MOVE_PRICE).ceil()
    }

    /// The price on a minute of one rider's time that goes with a move price, so that free moves mean free changes.
    pub fn gentle_time_price(move_price: Money) -> Money {
        const MINUTES_AS_BAD_AS_A_MOVE: f64 = 20.0;
        move_price / MINUTES_AS_BAD_AS_A_MOVE
    }

    pub fn validate(&self) -> Result<(), InputError> {
        if self.seconds.is_some_and(|seconds| !(seconds > 0.0 && seconds <= Self::MAX_SECONDS)) {
            let cause = format!("must be above 0 and at most {}", Self::MAX_SECONDS);
            return Err(InputError::out_of_range("seconds", cause));
        }
        if self.seconds.is_some() && self.iterations.is_some() {
            return Err(InputError::new(FaultCode::Inconsistent, "iterations", "give seconds or iterations, not both"));
        }
        if self.threads.is_some_and(|threads| !(1..=Self::MAX_THREADS).contains(&threads)) {
            return Err(InputError::out_of_range("threads", format!("must be from 1 to {}", Self::MAX_THREADS)));
        }
        for (field, price) in [("move_price", self.move_price), ("time_price", self.time_price)] {
            if price.is_some_and(|price| !(Money::ZERO..=Self::MAX_MOVE_PRICE).contains(&price)) {
                return Err(InputError::out_of_range(field, "must be an amount from 0 to 10¹²"));
            }
        }
        Ok(())
    }
}
