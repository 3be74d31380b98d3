//! The choices that the reader of staff lists made, for a planner to review.

use serde::{Deserialize, Serialize};

use super::{Address, AddressLookup, OptionChange};
use crate::{ClockTime, Point};

/// A point on which the list can be read in more than one way. Once the options settle it, it is not asked again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Question {
    pub text: String,
    pub answers: Vec<Answer>,
    /// The index of the answer by which the list was read.
    pub assumed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Answer {
    pub label: String,
    pub change: OptionChange,
}

/// Why a readable row may not belong in the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum FlagReason {
    Leaver,
    OnLeave,
    NonRider,
    /// The badge, or the whole row, is on an earlier row too.
    Repeated,
    Hidden,
    /// The row is the workplace itself.
    Workplace,
    FarOff,
    /// A GTFS station, entrance or node, where no vehicle halts.
    NotAStop,
    /// Nothing is wrong with the row, but the options leave it out.
    Chosen,
}

impl FlagReason {
    pub const ALL: [FlagReason; 9] = [
        FlagReason::Leaver,
        FlagReason::OnLeave,
        FlagReason::NonRider,
        FlagReason::Repeated,
        FlagReason::Hidden,
        FlagReason::Workplace,
        FlagReason::FarOff,
        FlagReason::NotAStop,
        FlagReason::Chosen,
    ];

    /// A heading for the rows that have this reason.
    pub fn label(self) -> &'static str {
        match self {
            FlagReason::Leaver => "Leavers",
            FlagReason::OnLeave => "People on leave",
            FlagReason::NonRider => "People who don't ride",
            FlagReason::Repeated => "Repeated badges and rows",
            FlagReason::Hidden => "Hidden rows",
            FlagReason::Workplace => "The workplace itself",
            FlagReason::FarOff => "Far-off points",
            FlagReason::NotAStop => "Stations and entrances",
            FlagReason::Chosen => "Left out by you",
        }
    }
}

/// A row that was set aside, or kept with a doubt. A row with several reasons is listed under the one that decides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct FlaggedRow {
    pub sheet: Option<String>,
    pub row: u32,
    pub reason: FlagReason,
    /// The name, badge or address to know the row by. It may be empty.
    pub label: String,
    /// The evidence, such as `Status is "Terminated"`.
    pub cause: String,
    pub point: Option<Point>,
    pub is_included: bool,
    /// Whether the options decided `is_included`.
    pub is_chosen: bool,
}

/// A team, and the ways in which the list writes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ListedTeam {
    pub name: String,
    pub spellings: Vec<String>,
    /// The hours that its spellings state.
    pub times: Option<ShiftTimes>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ShiftTimes {
    pub start: ClockTime,
    pub end: Option<ClockTime>,
}

impl std::fmt::Display for ShiftTimes {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.end {
            Some(end) => write!(formatter, "{}-{end}", self.start),
            None => write!(formatter, "{}", self.start),
        }
    }
}

/// A row that rides, and has an address but no usable position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ListedAddress {
    pub sheet: Option<String>,
    pub row: u32,
    /// The name or badge to know the row by, or else its address.
    pub label: String,
    pub riders: u32,
    pub address: Address,
    /// `None` when nothing was looked up.
    pub lookup: Option<AddressLookup>,
}
