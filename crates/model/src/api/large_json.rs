//! Reads and writes the JSON that can be large: scenarios, plans, and the requests and replies that hold them.
//!
//! Generic code is compiled in the crate that calls it. These functions are not generic, so serde's code for each type
//! is compiled once, here, and is optimised even if the caller is not.

use super::{
    AddressLookup, AddressLookupRequest, Archive, CompareRequest, ExpressLine, ExpressRequest, ListedRoutesRequest,
    PlanRequest, Roster, SavePlan, SaveScenario, ScenarioRequest, SolveRequest, StarterRequest, StopsRequest,
    StoredPlan, StoredScenario,
};
use crate::{Changes, InputError, Plan, Scenario, StopsChoice, StopsPlacement, parse_json};

pub trait ParseJson: Sized {
    /// As [`parse_json`]. It checks the JSON's shape, and validates nothing.
    fn parse_json(bytes: &[u8]) -> Result<Self, InputError>;
}

pub trait ToJson {
    /// Without spaces or line breaks.
    fn to_json(&self) -> String;
}

macro_rules! impl_parse_json {
    ($($name:ty),*) => {$(
        impl ParseJson for $name {
            fn parse_json(bytes: &[u8]) -> Result<Self, InputError> {
                parse_json(bytes)
            }
        }
    )*};
}

macro_rules! impl_to_json {
    ($($name:ty),*) => {$(
        impl ToJson for $name {
            fn to_json(&self) -> String {
                serde_json::to_string(self).expect("every map in these types has text keys")
            }
        }
    )*};
}

impl_parse_json!(Scenario, Plan, SaveScenario, SavePlan);
impl_parse_json!(ScenarioRequest, PlanRequest, SolveRequest, CompareRequest);
impl_parse_json!(StarterRequest, StopsRequest, ExpressRequest, ListedRoutesRequest, AddressLookupRequest);

impl_to_json!(Scenario, Plan, StoredScenario, StoredPlan, Archive);
impl_to_json!(Roster, Vec<AddressLookup>);
impl_to_json!(Changes, StopsChoice, StopsPlacement, ExpressLine, serde_json::Value);
