//! What a scenario and a plan mean: their files, the rules, the bill and the report.
//!
//! This crate does no I/O and builds for the browser, so the page and the server share every type.
//! Its rule check is plain and slow on purpose, and shares no logic with the solver that it judges.

mod address;
pub mod api;
mod bill;
mod changes;
mod check;
mod clash;
mod clock;
mod diagnose;
mod direction;
mod edit;
mod export_format;
mod fault;
mod fingerprint;
mod geo;
mod ids;
mod json;
mod language;
mod number;
mod plan;
pub mod present;
mod radiality;
mod recipe;
mod report;
mod reporting;
mod scenario;
mod solve_options;
mod starter;
mod stops_choice;
mod timetable;
mod travel;
mod travel_source;
mod trip;
mod units;
mod validate;
mod vehicle_day;
mod what_if;
mod whole;

pub use address::{Address, AddressCorrection};
pub use bill::{Bill, BillLine, TripLine};
pub use changes::{Change, Changes, Pairing, Seat};
pub use check::{Verdict, check};
pub use clash::{Clash, ClashingTrip};
pub use clock::ClockTime;
pub use diagnose::why_unserved;
pub use direction::Direction;
pub use edit::{PlanEdit, ShiftPattern, cheapest_insertion, cheapest_return_insertion};
pub use export_format::ExportFormat;
pub use fault::{Fault, FaultCode, FaultPlace, FieldPath, Figures, InputError, PathSegment, Section};
pub use geo::{Point, SpherePoint};
pub use ids::{ContractId, GroupId, JobId, PlanId, RouteKey, ScenarioId, TeamId, VehicleId};
pub use json::{FORMAT_VERSION, decode_unicode, parse_json};
pub use language::Language;
pub use number::{Decimals, NumberError, parse_number};
pub use plan::{Plan, ReturnVisit, Route, Unserved, Vehicle, Visit};
pub use radiality::Radiality;
pub use recipe::{Layout, Recipe, Siting};
pub use report::{
    Bound, Call, CallPair, Figure, FreshPlan, Method, OwnOrderSaving, Report, Road, RouteReport, Step, Summary,
    TravelBasis, Trip, Turn, VehicleReport,
};
pub use report::{Hazard, HazardKind, Kerbside, TripHazard};
pub use scenario::{
    Contract, ContractKind, Detour, Group, Person, Place, ReturnOrder, Rota, Rotation, Rules, Scenario, Schedule,
    Shift, TripLimits, TripPrice, Weekday,
};
pub use scenario::{MoveAnswer, ProposedMove};
pub use solve_options::{Algorithm, SolveOptions};
pub use stops_choice::{StopsChoice, StopsPlacement, Walking};
pub use timetable::{Halt, Journey, Run, ShiftBasis, TimedCall, Timetable};
pub use travel::{PointId, PointIndex, Travel};
pub use travel_source::{
    ClosedStreet, Estimate, Leg, Matrix, RoadOptions, RoadVehicle, Seeded, SeededPoint, Side, TravelSource, VehicleSize,
};
pub use trip::trip_keeps_rules;
pub use units::{Km, Metres, Minutes, Money, Seconds};
pub use vehicle_day::{Activity, ActivityKind};
pub use what_if::{ShiftTrial, WhatIf};
