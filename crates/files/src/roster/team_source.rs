//! Finds each row's team: in its own cell, in a cell above it, in a heading, or in the name of its sheet.

use std::collections::HashSet;

use shuttleplan_model::api::Column;

use super::non_entries::heading_team;
use super::row_patterns::with_end;
use super::sheet::Row;
use super::table::Table;
use super::values::{number, team_count, team_named_by};

pub(crate) struct TeamSource<'a> {
    table: &'a Table,
    kind: Kind,
    /// The team of the rows that name none.
    current: String,
    /// The columns that each hold one team's riders, with the teams.
    team_columns: Vec<(usize, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Each row names its own team, or the whole sheet has one.
    Plain,
    /// Only the first row of each team names it, as when merged cells are saved as CSV.
    FirstRowOnly,
    Headings,
}

impl<'a> TeamSource<'a> {
    pub(crate) fn new(table: &'a Table, notices: &mut Vec<String>) -> TeamSource<'a> {
        let team_of = |column: usize| match table.headers()[column].as_str() {
            "" => (column, table.column_name(column)),
            header => (column, team_named_by(header)),
        };
        let team_columns = table.columns_with(Column::TeamRiders).map(team_of).collect();
        let current = table.team.clone().unwrap_or_default();
        let mut source = TeamSource { table, kind: Kind::Plain, current, team_columns };
        if names_team_once(table) {
            source.kind = Kind::FirstRowOnly;
            notices.push("Each team is named only once, so a row with no team has that of the row above.".to_owned());
        } else if has_headings(table) {
            source.kind = Kind::Headings;
            source.current = table.titles().iter().rev().find_map(heading_team).unwrap_or_default();
            notices.push("The rows under each heading were read as one team.".to_owned());
        }
        source
    }

    /// Must see every row, in order.
    pub(crate) fn note_heading(&mut self, row: &Row) {
        if self.kind == Kind::Headings
            && let Some(team) = heading_team(row)
        {
            self.current = team;
        }
    }

    /// As the list spells it; empty if the row has none.
    pub(crate) fn team_of(&mut self, row: &Row) -> String {
        let written = self.table.text(row, Column::Team);
        if written.is_empty() {
            return self.current.clone();
        }
        let team =
            if self.table.has(Column::ShiftTimes) { written.to_owned() } else { with_end(self.table, row, written) };
        if self.kind == Kind::FirstRowOnly {
            self.current.clone_from(&team);
        }
        team
    }

    /// For a list with a column for each team.
    pub(crate) fn riders_by_column(&self, row: &Row) -> Result<Vec<(String, u32)>, String> {
        let mut riders: Vec<(String, u32)> = Vec::new();
        for (column, team) in &self.team_columns {
            // A merged count must be taken once, but a merged tick is each person's.
            let is_shared_count = row.merged.contains(column) && number(row.cell(*column)).is_some();
            let count = if is_shared_count { 0 } else { team_count(row.cell(*column))? };
            if count > 0 {
                riders.push((team.clone(), count));
            }
        }
        Ok(riders)
    }
}

fn names_team_once(table: &Table) -> bool {
    let rows = table.data();
    let named: Vec<&str> =
        rows.iter().map(|row| table.text(row, Column::Team)).filter(|text| !text.is_empty()).collect();
    let starts_with_team = rows.first().is_some_and(|row| !table.text(row, Column::Team).is_empty());
    let is_each_once = named.iter().copied().collect::<HashSet<&str>>().len() == named.len();
    starts_with_team && is_each_once && named.len() > 1 && 2 * named.len() <= rows.len()
}

fn has_headings(table: &Table) -> bool {
    if table.has_teams() || table.team.is_some() {
        return false;
    }
    let teams: HashSet<String> = table.titles().iter().chain(table.data()).filter_map(heading_team).collect();
    teams.len() > 1
}
