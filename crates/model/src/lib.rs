//! What a scenario and a plan mean: their files, the rules, the bill and the report.
//!
//! This crate does no I/O and builds for the browser, so the page and the server share every type.
//! Its rule check is plain and slow on purpose, and shares no logic with the solver that it judges.

pub mod api;
mod bill;
mod changes;
mod check;
mod clock;
mod diagnose;
mod edits;
mod geo;
mod json;
mod plan;
pub mod present;
mod radiality;
mod recipe;
mod report;
mod scenario;
mod starter;
mod timetable;
mod travel;
mod trip;
mod validate;
mod whole;

pub use bill::{Bill, BillLine};
pub use changes::{Change, Changes, Pairing, Seat};
pub use check::{Verdict, check};
pub use clock::ClockTime;
pub use diagnose::why_unserved;
pub use geo::{Point, SpherePoint};
pub use json::{Fault, InputError, decode_unicode, parse_json};
pub use plan::{Plan, Route, Unserved, Vehicle, Visit};
pub use radiality::Radiality;
pub use recipe::{Layout, Recipe, Siting};
pub use report::{Bound, Call, Figure, Method, Report, Road, RouteReport, Summary, TravelBasis, Trip, VehicleReport};
pub use scenario::{
    Contract, ContractKind, Detour, Group, Person, Place, Rules, Scenario, Schedule, Shift, TripLimits,
};
pub use timetable::{Run, Timetable};
pub use travel::{Estimate, Leg, Matrix, PointIndex, RoadOptions, Seeded, SeededPoint, Travel, TravelSource};
pub use trip::{Direction, trip_keeps_rules};

/// The version of the scenario and plan files that this release writes.
pub const FORMAT_VERSION: u32 = 1;
