//! Error replies.

use serde::{Deserialize, Serialize};

use crate::Fault;

/// The body of every error reply.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Problem {
    pub message: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faults: Vec<Fault>,
    /// Set when the scenario needs roads that this server does not have, and could be planned on estimates.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_roads: bool,
    /// Set when the scenario lies off all of the server's maps, so that getting a map of it would help.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub off_maps: bool,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Problem { message: message.into(), ..Problem::default() }
    }
}
