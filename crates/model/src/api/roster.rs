//! What was read from a staff list.

use serde::{Deserialize, Serialize};

use super::{Column, FlaggedRow, ListedAddress, ListedTeam, Question};
use crate::{Group, GroupId, Place, Schedule, TeamId};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Roster {
    /// All the file's sheets.
    pub sheets: Vec<String>,
    /// The first sheet that was read, which `header_row`, `headers`, `columns` and `sample` describe.
    pub sheet: Option<String>,
    /// The number of the header's last row, or 0 if there is no header.
    pub header_row: u32,
    pub headers: Vec<String>,
    /// The role of each column.
    pub columns: Vec<Column>,
    /// The first rows, as text.
    pub sample: Vec<Vec<String>>,
    pub teams: Vec<TeamId>,
    pub groups: Vec<Group>,
    /// The routes run today, if the list has a route column.
    pub routes: Vec<ListedRoute>,
    /// Rows that were left out because something is wrong with them. A point that is too far off to be served is
    /// also in `flagged_rows`, so that the planner can overrule that.
    pub bad_rows: Vec<Remark>,
    /// Rows that hold no riders, such as titles and totals.
    pub skipped_rows: Vec<Remark>,
    pub notices: Vec<String>,
    /// Why nothing could be read, and what to do about it.
    pub obstacle: Option<String>,
    /// The sheets that were read.
    #[serde(default)]
    pub chosen_sheets: Vec<String>,
    #[serde(default)]
    pub questions: Vec<Question>,
    #[serde(default)]
    pub flagged_rows: Vec<FlaggedRow>,
    /// The teams that the list names, with the spellings that were merged into each.
    #[serde(default)]
    pub listed_teams: Vec<ListedTeam>,
    #[serde(default)]
    pub addresses: Vec<ListedAddress>,
    /// Whether there are `addresses` that could not be looked up, for want of a map.
    #[serde(default)]
    pub needs_map: bool,
    /// The teams' shifts, if the list states times. `/starters` takes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub schedule: Option<Schedule>,
    /// What was assumed for `schedule`, and which teams were merged or parted by their hours.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub schedule_notices: Vec<String>,
    /// The options of `/starters` that are worth sending with this list.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub suggestions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Remark {
    pub row: u32,
    pub cause: String,
    /// Set only when several sheets are read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ListedRoute {
    pub name: String,
    pub team: TeamId,
    pub contract: Option<String>,
    /// Ids of the roster's groups, in outward order.
    pub groups: Vec<GroupId>,
}

impl Roster {
    /// Whether rows that may hold riders are missing from `groups`, because something is wrong with them.
    pub fn is_partial(&self) -> bool {
        !self.bad_rows.is_empty()
    }

    /// The list's points with their names, for when it is a list of bus stops.
    pub fn places(&self) -> Vec<Place> {
        let named_stop = |group: &Group| Some(Place { name: group.name.clone(), ..group.stops.first()?.clone() });
        self.groups.iter().filter_map(named_stop).collect()
    }
}
