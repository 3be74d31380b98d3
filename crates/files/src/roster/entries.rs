//! Reads each row of data as an entry: who rides, with which team, and from where.

use shuttleplan_model::api::{Column, FlagReason, Roster};

use super::flags::Flag;
use super::location::{Location, Locator, Repair};
use super::non_entries;
use super::row_flags::RowFlagger;
use super::row_id::{RowId, some_rows};
use super::row_patterns::{RowPatterns, has_unread_hours};
use super::sheet::Row;
use super::table::Table;
use super::team_source::TeamSource;
use super::values::{WorkPattern, count, ordinal};

pub(crate) struct Entry {
    pub id: RowId,
    pub location: Location,
    pub stop_name: String,
    pub person: String,
    pub badge: String,
    /// The riders of each team. The team is as the list spells it, and empty if the row has none.
    pub riders: Vec<(String, u32)>,
    /// What the row's columns of hours and days say, apart from the team's own.
    pub pattern: WorkPattern,
    /// Whether the row has a count, and may stand for several people.
    pub is_counted: bool,
    pub route: String,
    pub order: Option<f64>,
    pub contract: String,
    /// What is wrong with the row, apart from its location.
    pub fault: Option<String>,
    pub flags: Vec<Flag>,
}

impl Entry {
    /// The name to know the row by. It may be empty.
    pub(crate) fn label(&self) -> &str {
        let line: &str = match &self.location {
            Location::Address(address) => &address.line,
            _ => "",
        };
        [&self.person, &self.badge, &self.stop_name]
            .into_iter()
            .find(|name| !name.is_empty())
            .map_or(line, String::as_str)
    }

    pub(crate) fn total_riders(&self) -> u32 {
        self.riders.iter().map(|(_, riders)| riders).sum()
    }

    pub(crate) fn flag(&mut self, reason: FlagReason, cause: String, is_kept: bool) {
        self.flags.push(Flag { reason, cause, is_kept });
    }
}

/// The rows that are no entries go to `roster.skipped_rows`.
pub(crate) fn read(tables: &[Table], locator: &Locator, roster: &mut Roster) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut uncounted: Vec<RowId> = Vec::new();
    let mut unread_hours: Vec<RowId> = Vec::new();
    let mut patterns = RowPatterns::default();
    for table in tables {
        let sheet = table.sheet.name.clone().filter(|_| tables.len() > 1);
        let id_of = |row: &Row| RowId { sheet: sheet.clone(), number: row.number };
        roster.skipped_rows.extend(table.titles().iter().map(|row| id_of(row).remark("it is above the list")));
        let mut teams = TeamSource::new(table, &mut roster.notices);
        let mut flagger = RowFlagger::new(table);
        let mut riders_above: u64 = 0;
        for row in table.data() {
            let location = locator.locate(table, row);
            teams.note_heading(row);
            let is_far_off = location.point().is_some_and(|point| locator.is_far_off(point));
            if let Some(cause) = non_entries::describe(table, row, &location, is_far_off, riders_above) {
                roster.skipped_rows.push(id_of(row).remark(cause));
                continue;
            }
            let mut entry = read_entry(table, row, id_of(row), location, &mut teams);
            flagger.flag(row, &mut entry);
            entry.pattern = patterns.read(table, row);
            if has_unread_hours(table, row, &entry.pattern) {
                unread_hours.push(entry.id.clone());
            }
            if table.has(Column::Riders)
                && table.text(row, Column::Riders).is_empty()
                && entry.location.point().is_some()
            {
                uncounted.push(entry.id.clone());
            }
            let is_readable = matches!(entry.location, Location::Point(..) | Location::Address(_));
            riders_above += if is_readable { u64::from(entry.total_riders()) } else { 0 };
            entries.push(entry);
        }
        roster.notices.extend(flagger.notices());
    }
    let rows = |ids: &[RowId]| some_rows(&ids.iter().collect::<Vec<&RowId>>(), entries.len());
    if !uncounted.is_empty() {
        roster.notices.push(format!("There is no rider count in {}; each counts as one rider.", rows(&uncounted)));
    }
    if !unread_hours.is_empty() {
        let rows = rows(&unread_hours);
        roster.notices.push(format!("The hours in {rows} could not be understood, so the team's are taken."));
    }
    roster.notices.extend(repair_notices(&entries));
    entries
}

fn read_entry(table: &Table, row: &Row, id: RowId, location: Location, teams: &mut TeamSource) -> Entry {
    let value = |role: Column| table.value(row, role).to_owned();
    let riders = if table.has(Column::TeamRiders) { teams.riders_by_column(row) } else { riders(table, row, teams) };
    let order = order(table, row);
    let shifted = shifted_cells(table, row, &location);
    Entry {
        id,
        location,
        stop_name: value(Column::StopName),
        person: table.values(row, Column::Person).join(" "),
        badge: value(Column::Badge),
        pattern: WorkPattern::default(),
        is_counted: table.has(Column::Riders) || table.has(Column::TeamRiders),
        route: value(Column::Route),
        contract: value(Column::Contract),
        fault: shifted.or(riders.as_ref().err().cloned()).or(order.as_ref().err().cloned()),
        riders: riders.unwrap_or_default(),
        order: order.unwrap_or_default(),
        flags: Vec::new(),
    }
}

fn riders(table: &Table, row: &Row, teams: &mut TeamSource) -> Result<Vec<(String, u32)>, String> {
    let team = teams.team_of(row);
    let riders = match table.column_with(Column::Riders) {
        // A count that is merged over several rows is theirs together, and was taken with the first.
        Some(column) if row.merged.contains(&column) => 0,
        Some(column) if !row.cell(column).is_empty() => count(row.cell(column))?,
        _ => 1,
    };
    Ok(if riders > 0 { vec![(team, riders)] } else { Vec::new() })
}

fn order(table: &Table, row: &Row) -> Result<Option<f64>, String> {
    match table.value(row, Column::Order) {
        "" => Ok(None),
        text => ordinal(text).map(Some).ok_or_else(|| format!("the order \"{text}\" is not a number")),
    }
}

/// A separator in an unquoted address moves the rest of the row into the wrong columns.
fn shifted_cells(table: &Table, row: &Row, location: &Location) -> Option<String> {
    let named = table.headers().iter().rposition(|header| !header.is_empty())? + 1;
    let is_too_long = row.cells.len() > named && table.roles[row.cells.len() - 1] == Column::Ignored;
    let has_cells_after_address = table.column_with(Column::Address)? + 1 < named;
    let is_shifted = table.sheet.is_delimited && is_too_long && has_cells_after_address && location.point().is_none();
    is_shifted.then(|| "it has more cells than the header; put quotes round an address that has a comma".to_owned())
}

fn repair_notices(entries: &[Entry]) -> Vec<String> {
    let notice = |repair: Repair| {
        let has_repair = |entry: &&Entry| matches!(entry.location, Location::Point(_, Some(made)) if made == repair);
        let repaired: Vec<&RowId> = entries.iter().filter(has_repair).map(|entry| &entry.id).collect();
        let rows = some_rows(&repaired, entries.len());
        (!repaired.is_empty()).then(|| match repair {
            Repair::Swapped => format!("Latitude and longitude were swapped in {rows}. They were put right."),
            Repair::DecimalMark => {
                format!("The coordinates in {rows} had lost their decimal mark. It was put back; check them on a map.")
            }
            Repair::FromOtherSheet => format!("The position in {rows} is that of the same name on another sheet."),
        })
    };
    [Repair::Swapped, Repair::DecimalMark, Repair::FromOtherSheet].into_iter().filter_map(notice).collect()
}
