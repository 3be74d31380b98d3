//! What a scenario and a plan mean: their files, the rules, the bill and the report.
//!
//! This crate does no I/O and builds for the browser, so the page and the server share every type.
//! Its rule check is plain and slow on purpose, and shares no logic with the solver that it judges.

pub mod api;
mod bill;
mod check;
mod diagnose;
mod geo;
mod json;
mod plan;
pub mod present;
mod report;
mod scenario;
mod travel;
mod trip;
mod validate;
mod whole;

pub use bill::{Bill, BillLine};
pub use check::{Verdict, check};
pub use diagnose::why_unserved;
pub use geo::{Point, SpherePoint};
pub use json::{Fault, InputError, parse_json};
pub use plan::{Plan, Route, Unserved, Vehicle, Visit};
pub use report::{Call, Method, Report, Road, RouteReport, Summary, TravelBasis, Trip, VehicleReport};
pub use scenario::{Contract, ContractKind, Detour, Group, Place, Rules, Scenario, Schedule, TripLimits};
pub use travel::{Estimate, Leg, Matrix, PointIndex, RoadOptions, Travel, TravelSource};
pub use trip::Direction;

/// The version of the scenario and plan files that this release writes.
pub const FORMAT_VERSION: u32 = 1;
