//! What is wrong with an input or a plan. Programs read a fault's code and place; only people read its cause.

mod path;
mod place;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use self::path::{FieldPath, PathSegment, Section};
pub use self::place::FaultPlace;
use crate::Direction;

/// One thing wrong, and where.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Fault {
    #[serde(default)]
    pub code: FaultCode,
    /// A path in the file, such as `groups[3].stops[0].lat`, or a vehicle and team. Empty for the whole file.
    #[cfg_attr(feature = "openapi", schema(value_type = String))]
    pub place: FaultPlace,
    pub cause: String,
    /// What the cause says of a broken rule, for a program that words it anew.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figures: Option<Box<Figures>>,
}

/// Where a rule is broken, and by how much.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Figures {
    pub direction: Option<Direction>,
    /// The name of the stop's group.
    pub stop: Option<String>,
    /// In the rule's own unit: riders, vehicles, km or minutes.
    pub value: Option<f64>,
    pub limit: Option<f64>,
}

impl Figures {
    pub(crate) fn over(value: impl Into<f64>, limit: impl Into<f64>) -> Figures {
        Figures { value: Some(value.into()), limit: Some(limit.into()), ..Figures::default() }
    }
}

/// The kind of a fault. Later releases may add kinds: read one that you do not know as `invalid`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum FaultCode {
    /// The file is damaged, or a value has the wrong type.
    Malformed,
    /// The file is not of a kind that can be read here.
    WrongFormat,
    UnsupportedVersion,
    /// A number or a count is outside its limits.
    OutOfRange,
    Missing,
    Duplicate,
    /// It names a group, team, contract, stop or vehicle that does not exist.
    UnknownName,
    /// Two parts of the input disagree.
    Inconsistent,
    /// The plan was made for an earlier version of the scenario.
    Stale,
    /// What is pinned can no longer be kept.
    BrokenPin,
    /// The plan's stated cost is not its bill.
    WrongCost,
    TooManyRiders,
    TooManyVehicles,
    /// No road leads from one point of a trip to the next.
    NoWay,
    /// A trip is over `max_km`.
    TooFar,
    /// A trip is over `max_minutes`.
    TooLong,
    Backtrack,
    Detour,
    /// A route has `return_visits`, though the rules ask for mirrored trips home.
    NotMirrored,
    /// A vehicle cannot get from one trip to the next in time.
    Clash,
    /// Several groups wait at one point, and could be one.
    MergeableGroups,
    /// Any other fault.
    #[default]
    #[serde(other)]
    Invalid,
}

impl Fault {
    pub fn new(code: FaultCode, place: impl Into<FaultPlace>, cause: impl Into<String>) -> Self {
        Fault { code, place: place.into(), cause: cause.into(), figures: None }
    }

    pub(crate) fn with_figures(self, figures: Figures) -> Self {
        Fault { figures: Some(Box::new(figures)), ..self }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.place {
            FaultPlace::Whole => formatter.write_str(&self.cause),
            place => write!(formatter, "{place}: {}", self.cause),
        }
    }
}

/// Everything found wrong with an input.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", .faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("\n"))]
pub struct InputError {
    pub faults: Vec<Fault>,
}

impl InputError {
    pub fn new(code: FaultCode, place: impl Into<FaultPlace>, cause: impl Into<String>) -> Self {
        Fault::new(code, place, cause).into()
    }

    /// One fault of no particular kind.
    pub fn at(place: impl Into<FaultPlace>, cause: impl Into<String>) -> Self {
        InputError::new(FaultCode::Invalid, place, cause)
    }

    pub fn out_of_range(place: impl Into<FaultPlace>, cause: impl Into<String>) -> Self {
        InputError::new(FaultCode::OutOfRange, place, cause)
    }

    /// Names the file that the faults are in.
    pub fn in_file(self, file: &str) -> Self {
        let name_file = |fault: Fault| {
            let place = FaultPlace::InFile { file: file.to_owned(), place: Box::new(fault.place) };
            Fault { place, ..fault }
        };
        InputError { faults: self.faults.into_iter().map(name_file).collect() }
    }
}

impl From<Fault> for InputError {
    fn from(fault: Fault) -> Self {
        InputError { faults: vec![fault] }
    }
}
