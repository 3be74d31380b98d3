//! Real roads: a client for any OSRM, a local OSRM for a map extract, and the extract's own streets.

mod blocking;
mod cache;
mod client;
mod closure;
mod coordinate;
mod curb;
mod directions;
mod draw;
mod error;
mod http;
mod local;
mod measure;
mod obstruction;
mod roads;
mod streets;
mod table;

pub use blocking::{Panicked, blocking, to_completion};
pub use client::RetryPolicy;
pub use closure::{CLICK_METRES, closed_segments, nearest_closure, street_section};
pub use curb::{CURB_METRES, Curbs};
pub use error::RoadsError;
pub use http::http_client;
pub use local::{Installation, LocalOsrm, Network, NetworkKind, NetworkPlan, OsrmTools, Profile};
pub use measure::MeasuredTravel;
pub use roads::Roads;
pub use streets::{
    Access, Passage, Street, StreetClass, Streets, Structure, TrafficTags, TurnRestriction, TurnRule, Via,
};
pub use table::TableStore;
