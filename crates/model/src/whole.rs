//! Reads counts. Spreadsheets and data frames write 3 as `3.0`, and a missing value as `null`.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{Error, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::ids::TeamId;

#[derive(Clone, Copy, Serialize)]
pub(crate) struct WholeNumber(pub u32);

impl<'de> Deserialize<'de> for WholeNumber {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_u32(WholeNumberVisitor)
    }
}

struct WholeNumberVisitor;

impl Visitor<'_> for WholeNumberVisitor {
    type Value = WholeNumber;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "a whole number from 0 to {}", u32::MAX)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<WholeNumber, E> {
        u32::try_from(value).map(WholeNumber).map_err(|_| E::invalid_value(Unexpected::Unsigned(value), &self))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<WholeNumber, E> {
        u32::try_from(value).map(WholeNumber).map_err(|_| E::invalid_value(Unexpected::Signed(value), &self))
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<WholeNumber, E> {
        let whole = value as u32;
        if f64::from(whole) == value {
            Ok(WholeNumber(whole))
        } else {
            Err(E::invalid_value(Unexpected::Float(value), &self))
        }
    }
}

pub(crate) fn required<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    Ok(WholeNumber::deserialize(deserializer)?.0)
}

pub(crate) fn optional<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u32>, D::Error> {
    Ok(Option::<WholeNumber>::deserialize(deserializer)?.map(|whole| whole.0))
}

pub(crate) fn or_zero<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    Ok(optional(deserializer)?.unwrap_or(0))
}

/// Riders by team. A plain map would keep only the last of two equal keys, and lose riders.
pub(crate) fn by_team<'de, D: Deserializer<'de>>(deserializer: D) -> Result<BTreeMap<TeamId, u32>, D::Error> {
    deserializer.deserialize_map(ByTeamVisitor)
}

struct ByTeamVisitor;

impl<'de> Visitor<'de> for ByTeamVisitor {
    type Value = BTreeMap<TeamId, u32>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(r#"riders by team, such as {"A": 2}"#)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut riders = BTreeMap::new();
        while let Some((team, WholeNumber(count))) = entries.next_entry::<TeamId, WholeNumber>()? {
            if riders.insert(team.clone(), count).is_some() {
                return Err(A::Error::custom(format!("team \"{team}\" is listed twice")));
            }
        }
        Ok(riders)
    }
}
