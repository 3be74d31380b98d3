//! Takes the place of `search.rs` in a build without HiGHS.

use shuttleplan_model::InputError;

use super::proof::Proof;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::result::SearchResult;

pub(crate) fn search(_: &Instance, _: &Monitor) -> Result<(SearchResult, Proof), InputError> {
    let cause = "this build has no HiGHS, which `exact` needs; use auto, or build with the `highs` feature";
    Err(InputError::at("algorithm", cause))
}

pub(crate) fn search_if_small(_: &Instance, _: &Monitor) -> Option<(SearchResult, Proof)> {
    None
}
