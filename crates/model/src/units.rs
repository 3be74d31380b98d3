//! A type for each unit, so that one cannot be added to another. In JSON each is a plain number.
//!
//! Travel tables hold whole [`Metres`] and [`Seconds`]. Rules and reports use [`Km`] and [`Minutes`].
//! `Display` writes the bare number, and takes a precision: `format!("{km:.1} km")`.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::num::{ParseFloatError, ParseIntError};
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::whole;

const METRES_PER_KM: f64 = 1000.0;
const SECONDS_PER_MINUTE: f64 = 60.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(transparent)]
pub struct Metres(#[serde(deserialize_with = "whole::required")] pub u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(transparent)]
pub struct Seconds(#[serde(deserialize_with = "whole::required")] pub u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(transparent)]
pub struct Km(pub f64);

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(transparent)]
pub struct Minutes(pub f64);

/// An amount in the scenario's currency.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(transparent)]
pub struct Money(pub f64);

/// What every unit has: conversions, sums and differences.
macro_rules! unit {
    ($name:ident, $number:ty, $parse_error:ty) => {
        impl $name {
            pub const ZERO: $name = $name(0 as $number);

            /// The bare number.
            #[inline]
            pub const fn get(self) -> $number {
                self.0
            }
        }

        impl From<$name> for f64 {
            #[inline]
            fn from(value: $name) -> f64 {
                value.0.into()
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }

        impl FromStr for $name {
            type Err = $parse_error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                text.parse().map($name)
            }
        }

        impl Add for $name {
            type Output = $name;

            fn add(self, other: $name) -> $name {
                $name(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: $name) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = $name;

            fn sub(self, other: $name) -> $name {
                $name(self.0 - other.0)
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = $name>>(values: I) -> $name {
                values.fold($name::ZERO, Add::add)
            }
        }
    };
}

/// A unit that has fractions can also be scaled and rounded.
macro_rules! fractional_unit {
    ($name:ident) => {
        unit!($name, f64, ParseFloatError);

        impl $name {
            pub fn max(self, other: $name) -> $name {
                $name(self.0.max(other.0))
            }

            pub fn min(self, other: $name) -> $name {
                $name(self.0.min(other.0))
            }

            pub fn ceil(self) -> $name {
                $name(self.0.ceil())
            }

            pub fn rounded(self, decimals: i32) -> $name {
                $name(rounded(self.0, decimals))
            }

            pub fn is_finite(self) -> bool {
                self.0.is_finite()
            }

            pub fn total_cmp(&self, other: &$name) -> Ordering {
                self.0.total_cmp(&other.0)
            }
        }

        impl Mul<f64> for $name {
            type Output = $name;

            fn mul(self, factor: f64) -> $name {
                $name(self.0 * factor)
            }
        }

        impl Div<f64> for $name {
            type Output = $name;

            fn div(self, divisor: f64) -> $name {
                $name(self.0 / divisor)
            }
        }

        /// The ratio of two quantities has no unit.
        impl Div for $name {
            type Output = f64;

            fn div(self, other: $name) -> f64 {
                self.0 / other.0
            }
        }
    };
}

unit!(Metres, u32, ParseIntError);
unit!(Seconds, u32, ParseIntError);
fractional_unit!(Km);
fractional_unit!(Minutes);
fractional_unit!(Money);

impl Km {
    pub fn from_metres(metres: impl Into<f64>) -> Km {
        Km(metres.into() / METRES_PER_KM)
    }

    pub fn in_metres(self) -> f64 {
        METRES_PER_KM * self.0
    }
}

impl Minutes {
    pub fn from_seconds(seconds: impl Into<f64>) -> Minutes {
        Minutes(seconds.into() / SECONDS_PER_MINUTE)
    }

    pub fn in_seconds(self) -> f64 {
        SECONDS_PER_MINUTE * self.0
    }
}

impl Money {
    /// Two programs' totals for one bill may differ by this: a cent, since either may round a half cent the other
    /// way, and a little for the arithmetic.
    pub const TOLERANCE: Money = Money(0.011);

    pub fn rounded_to_cents(self) -> Money {
        self.rounded(2)
    }
}

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}
