//! The flags that say how to read a staff list, shared by the commands that take one.

use std::path::Path;

use clap::Args;
use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use shuttleplan_files::StaffList;
use shuttleplan_model::api::{Column, FlagReason, ImportOptions, Roster, RowChoice};
use shuttleplan_model::{Point, Scenario};

use super::io::print_notes;
use super::list_report::{self, reason_name};
use crate::failure::{Failure, Result};

#[derive(Args)]
pub(super) struct ListOptions {
    #[command(flatten)]
    columns: ColumnFlags,
    #[command(flatten)]
    rows: RowFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Columns, by header or number (guessed when not given)")]
struct ColumnFlags {
    #[arg(long, value_name = "COLUMN")]
    lat: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    lon: Option<String>,
    /// Both coordinates in one cell, a map link or a plus code
    #[arg(long, value_name = "COLUMN")]
    position: Option<String>,
    /// The street, or the whole address; may be repeated
    #[arg(long, value_name = "COLUMN")]
    address: Vec<String>,
    #[arg(long, value_name = "COLUMN")]
    house_number: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    district: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    city: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    postcode: Option<String>,
    /// The stop's name
    #[arg(long, value_name = "COLUMN")]
    name: Option<String>,
    /// An employee's name; may be repeated
    #[arg(long, value_name = "COLUMN")]
    person: Vec<String>,
    /// What tells one employee from another
    #[arg(long, value_name = "COLUMN")]
    badge: Option<String>,
    /// The number of riders
    #[arg(long, value_name = "COLUMN")]
    riders: Option<String>,
    /// The team, or the shift's name or times
    #[arg(long, value_name = "COLUMN")]
    team: Option<String>,
    /// The shift's hours or its start, beside a team column
    #[arg(long, value_name = "COLUMN")]
    shift_times: Option<String>,
    /// The days that are worked, such as Mon-Fri or 12x36; may be repeated
    #[arg(long, value_name = "COLUMN")]
    workdays: Vec<String>,
    /// When the shift ends, if another column says when it starts
    #[arg(long, value_name = "COLUMN")]
    shift_end: Option<String>,
    /// The riders of the team that the header names; may be repeated
    #[arg(long, value_name = "COLUMN")]
    team_riders: Vec<String>,
    /// An employment status or a leaving date; may be repeated
    #[arg(long, value_name = "COLUMN")]
    status: Vec<String>,
    /// Whether the person takes the shuttle; may be repeated
    #[arg(long, value_name = "COLUMN")]
    rides: Vec<String>,
    /// The route that carries the row today
    #[arg(long, value_name = "COLUMN")]
    route: Option<String>,
    /// Its place in that route, on the way to work
    #[arg(long, value_name = "COLUMN")]
    order: Option<String>,
    /// That route's contract
    #[arg(long, value_name = "COLUMN")]
    contract: Option<String>,
    /// GTFS's location_type
    #[arg(long, value_name = "COLUMN")]
    location_type: Option<String>,
    /// A column not to read; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Sheets, rows and teams (guessed when not given)")]
struct RowFlags {
    /// The sheet of a workbook; may be repeated
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// Whether each sheet is one team
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    team_per_sheet: Option<bool>,
    /// The header's row; 0 if there is none
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
    /// The text's encoding, such as windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// The team that a spelling means; may be repeated
    #[arg(long, value_name = "SPELLING=TEAM", value_parser = team_name)]
    team_name: Vec<(String, String)>,
    /// Whether crews that are each listed with one shift take turns through all of them
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    rotating: Option<bool>,
    /// Take times only as the names of teams, and give those sample shifts
    #[arg(long)]
    ignore_times: bool,
    /// Keep the rows flagged for these reasons
    #[arg(long, value_name = "REASON", value_delimiter = ',', value_parser = reason())]
    keep: Vec<FlagReason>,
    /// Leave out the rows flagged for these reasons
    #[arg(long, value_name = "REASON", value_delimiter = ',', value_parser = reason())]
    skip: Vec<FlagReason>,
    /// Keep a flagged row; may be repeated
    #[arg(long, value_name = "[SHEET:]N", value_parser = |text: &str| row_choice(text, true))]
    keep_row: Vec<RowChoice>,
    /// Leave out a row; may be repeated
    #[arg(long, value_name = "[SHEET:]N", value_parser = |text: &str| row_choice(text, false))]
    skip_row: Vec<RowChoice>,
}

/// A flag's value, or how to write it.
type Parsed<T> = std::result::Result<T, &'static str>;

fn team_name(text: &str) -> Parsed<(String, String)> {
    let (spelling, team) = text.rsplit_once('=').ok_or("write it as SPELLING=TEAM, such as Mrng=Morning")?;
    Ok((spelling.to_owned(), team.to_owned()))
}

fn reason() -> impl TypedValueParser<Value = FlagReason> {
    let names = PossibleValuesParser::new(FlagReason::ALL.into_iter().filter_map(reason_name));
    names.try_map(|name| {
        FlagReason::ALL.into_iter().find(|&reason| reason_name(reason) == Some(name.as_str())).ok_or("unknown reason")
    })
}

fn row_choice(text: &str, include: bool) -> Parsed<RowChoice> {
    let (sheet, number) = match text.rsplit_once(':') {
        Some((sheet, number)) => (Some(sheet.to_owned()), number),
        None => (None, text),
    };
    let row = number.trim().parse().map_err(|_| "write a row as its number, such as 7, or as Staff:7")?;
    Ok(RowChoice { sheet, row, include })
}

impl ColumnFlags {
    fn roles(&self) -> Vec<(String, Column)> {
        let flags: [(&[String], Column); Column::ALL.len()] = [
            (self.lat.as_slice(), Column::Latitude),
            (self.lon.as_slice(), Column::Longitude),
            (self.position.as_slice(), Column::Position),
            (&self.address, Column::Address),
            (self.house_number.as_slice(), Column::HouseNumber),
            (self.district.as_slice(), Column::District),
            (self.city.as_slice(), Column::City),
            (self.postcode.as_slice(), Column::Postcode),
            (self.name.as_slice(), Column::StopName),
            (&self.person, Column::Person),
            (self.badge.as_slice(), Column::Badge),
            (self.riders.as_slice(), Column::Riders),
            (self.team.as_slice(), Column::Team),
            (self.shift_times.as_slice(), Column::ShiftTimes),
            (&self.workdays, Column::Workdays),
            (self.shift_end.as_slice(), Column::ShiftEnd),
            (&self.team_riders, Column::TeamRiders),
            (&self.status, Column::Status),
            (&self.rides, Column::Rides),
            (self.route.as_slice(), Column::Route),
            (self.order.as_slice(), Column::Order),
            (self.contract.as_slice(), Column::Contract),
            (self.location_type.as_slice(), Column::LocationType),
            (&self.ignore, Column::Ignored),
        ];
        flags.into_iter().flat_map(|(names, role)| names.iter().map(move |name| (name.clone(), role))).collect()
    }
}

impl ListOptions {
    pub(super) fn options(&self, workplace: Option<Point>) -> ImportOptions {
        let rows = &self.rows;
        let kept = rows.keep.iter().map(|&reason| (reason, true));
        let skipped = rows.skip.iter().map(|&reason| (reason, false));
        ImportOptions {
            workplace,
            columns: self.columns.roles(),
            sheets: rows.sheet.clone(),
            team_per_sheet: rows.team_per_sheet,
            header_row: rows.header_row,
            encoding: rows.encoding.clone(),
            team_names: rows.team_name.clone(),
            rotating: rows.rotating,
            ignore_times: rows.ignore_times,
            reasons: kept.chain(skipped).collect(),
            rows: [rows.keep_row.as_slice(), &rows.skip_row].concat(),
            ..ImportOptions::default()
        }
    }
}

pub(super) fn open_list(path: &Path, bytes: &[u8], options: &ImportOptions) -> Result<StaffList> {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    StaffList::read(bytes, &file_name, options).map_err(Failure::in_file(path))
}

/// Reads a list without looking up its addresses, and reports on it.
pub(super) fn read_list(path: &Path, bytes: &[u8], options: &ImportOptions) -> Result<Roster> {
    report_list(path, open_list(path, bytes, options)?.into_roster(None))
}

/// Says on standard error how the list was read. Fails if it gave no riders.
pub(super) fn report_list(path: &Path, roster: Roster) -> Result<Roster> {
    list_report::print(&roster);
    match &roster.obstacle {
        Some(obstacle) => Err(Failure::input(path.display().to_string(), obstacle)),
        None => Ok(roster),
    }
}

pub(super) fn warn_of_samples(scenario: &Scenario) {
    let samples = if scenario.schedule.sample { "shifts, vehicles and prices" } else { "vehicles and prices" };
    print_notes([format!("The {samples} are samples. Replace them with your own before you trust a cost.")]);
}
