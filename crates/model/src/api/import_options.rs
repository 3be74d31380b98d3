//! How a planner overrules what the reader of staff lists would guess.

use serde::{Deserialize, Serialize};

use super::{AddressCorrection, FlagReason, Roster};
use crate::Point;

/// What a column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Column {
    #[default]
    Ignored,
    Latitude,
    Longitude,
    /// Both coordinates in one cell, a map link or a plus code.
    Position,
    StopName,
    /// An employee's name, or a part of it.
    Person,
    Riders,
    Team,
    /// The riders of the team that the header names, as counts or ticks.
    TeamRiders,
    /// The route that carries the row today.
    Route,
    /// The row's place in that route.
    Order,
    /// That route's contract.
    Contract,
    /// What tells one employee from another.
    Badge,
    /// The street, or the whole address.
    Address,
    HouseNumber,
    District,
    City,
    Postcode,
    /// Whether the person still works here: a status, or a leaving date.
    Status,
    /// Whether the person takes the shuttle: yes or no, or a means of transport.
    Rides,
    /// When the shift ends, where another column says when it starts.
    ShiftEnd,
    /// The shift's hours or its start, beside a column that names the team.
    ShiftTimes,
    /// The days that are worked: `Mon-Fri`, `6x1`, `12x36`, odd or even.
    Workdays,
    /// GTFS's `location_type`.
    LocationType,
}

impl Column {
    /// Every role, in the order of a menu.
    pub const ALL: [Column; 24] = [
        Column::Ignored,
        Column::Person,
        Column::Badge,
        Column::StopName,
        Column::Latitude,
        Column::Longitude,
        Column::Position,
        Column::Address,
        Column::HouseNumber,
        Column::District,
        Column::City,
        Column::Postcode,
        Column::Riders,
        Column::Team,
        Column::ShiftTimes,
        Column::ShiftEnd,
        Column::Workdays,
        Column::TeamRiders,
        Column::Status,
        Column::Rides,
        Column::Route,
        Column::Order,
        Column::Contract,
        Column::LocationType,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Column::Ignored => "Not used",
            Column::Latitude => "Latitude",
            Column::Longitude => "Longitude",
            Column::Position => "Position",
            Column::StopName => "Stop name",
            Column::Person => "Name",
            Column::Riders => "Rider count",
            Column::Team => "Team",
            Column::TeamRiders => "One team's riders",
            Column::Route => "Route today",
            Column::Order => "Order in route",
            Column::Contract => "Contract",
            Column::Badge => "Badge",
            Column::Address => "Address",
            Column::HouseNumber => "House number",
            Column::District => "District",
            Column::City => "City",
            Column::Postcode => "Postcode",
            Column::Status => "Status",
            Column::Rides => "Rides or not",
            Column::ShiftTimes => "Shift times",
            Column::ShiftEnd => "End of shift",
            Column::Workdays => "Workdays",
            Column::LocationType => "Location type",
        }
    }

    /// Whether several columns may have this role.
    pub fn may_repeat(self) -> bool {
        use Column as Role;
        matches!(
            self,
            Role::Ignored
                | Role::Person
                | Role::TeamRiders
                | Role::Address
                | Role::Status
                | Role::Rides
                | Role::Workdays
        )
    }

    /// Whether the two roles are different ways to give the same fact, so that a list has only one of them.
    pub fn excludes(self, other: Column) -> bool {
        let is_pair = |first: Column, second: Column| match first {
            Column::Position => matches!(second, Column::Latitude | Column::Longitude),
            Column::TeamRiders => matches!(second, Column::Riders | Column::Team),
            _ => false,
        };
        is_pair(self, other) || is_pair(other, self)
    }
}

/// Corrections to what the reader would guess.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct ImportOptions {
    /// Settles swapped coordinates, and shows up rows that are far from everything.
    pub workplace: Option<Point>,
    /// A sheet to read, before any in `sheets`.
    pub sheet: Option<String>,
    /// The header's row number; 0 when there is none.
    pub header_row: Option<u32>,
    /// A label such as `windows-1252`.
    pub encoding: Option<String>,
    /// Columns by header or by number from 1. A guessed column loses a role that is given here to another.
    pub columns: Vec<(String, Column)>,
    /// Sheets to read as one list.
    pub sheets: Vec<String>,
    /// Whether a sheet with no team column is one team, named after the sheet.
    pub team_per_sheet: Option<bool>,
    /// Spellings in the list, each with the team that it means.
    pub team_names: Vec<(String, String)>,
    /// Whether the rows flagged for a reason are included.
    pub reasons: Vec<(FlagReason, bool)>,
    /// Single rows to include or leave out, whatever `reasons` says.
    pub rows: Vec<RowChoice>,
    /// Addresses that a planner has placed.
    pub corrections: Vec<AddressCorrection>,
    /// Chooses the map on which addresses are looked up, while the workplace is not known.
    pub near: Option<Point>,
    /// Whether crews that are each listed with one shift take turns through all of them.
    pub rotating: Option<bool>,
    /// Takes times only as the names of teams, and suggests no schedule.
    pub ignore_times: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct RowChoice {
    /// Needed only when several sheets are read.
    #[serde(default)]
    pub sheet: Option<String>,
    pub row: u32,
    pub include: bool,
}

/// What an answer to a question changes in the options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum OptionChange {
    /// Roles for columns, which are numbered from 1.
    Columns(Vec<(u32, Column)>),
    Sheets(Vec<String>),
    TeamPerSheet(bool),
    Rotating(bool),
}

impl ImportOptions {
    pub fn apply(&mut self, change: &OptionChange) {
        match change {
            OptionChange::Columns(roles) => {
                for &(number, role) in roles {
                    self.pin_column(number, role);
                }
            }
            OptionChange::Sheets(sheets) => {
                // Row and column numbers mean something else on another sheet.
                self.header_row = None;
                self.columns.clear();
                self.rows.clear();
                self.sheet = None;
                self.sheets.clone_from(sheets);
            }
            OptionChange::TeamPerSheet(is_team) => self.team_per_sheet = Some(*is_team),
            OptionChange::Rotating(rotates) => self.rotating = Some(*rotates),
        }
    }

    /// Gives a role to the column at `index` in `roster.columns`, which was read with these options.
    pub fn set_role(&mut self, roster: &Roster, index: usize, role: Column) {
        if role.may_repeat() && role != Column::Ignored {
            // Otherwise the columns that were guessed to have the role would lose it.
            for (number, _) in (1..).zip(&roster.columns).filter(|&(_, &other)| other == role) {
                self.pin_column(number, role);
            }
        }
        self.pin_column(index as u32 + 1, role);
    }

    fn pin_column(&mut self, number: u32, role: Column) {
        let name = number.to_string();
        self.columns.retain(|(other, _)| *other != name);
        for (_, other) in &mut self.columns {
            if role.excludes(*other) || (*other == role && !role.may_repeat()) {
                *other = Column::Ignored;
            }
        }
        self.columns.push((name, role));
    }

    /// Includes one row, or leaves it out.
    pub fn set_row(&mut self, sheet: Option<String>, row: u32, include: bool) {
        self.rows.retain(|choice| choice.row != row || choice.sheet != sheet);
        self.rows.push(RowChoice { sheet, row, include });
    }

    /// Includes or leaves out all the rows of `roster` that are flagged for a reason, undoing choices for single ones.
    pub fn set_reason(&mut self, roster: &Roster, reason: FlagReason, include: bool) {
        for flagged in roster.flagged_rows.iter().filter(|flagged| flagged.reason == reason) {
            self.rows.retain(|choice| choice.row != flagged.row || choice.sheet != flagged.sheet);
        }
        self.reasons.retain(|&(other, _)| other != reason);
        self.reasons.push((reason, include));
    }
}
