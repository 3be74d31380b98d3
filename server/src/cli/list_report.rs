//! Tells how a staff list was read, and which flag changes each choice.

use std::collections::HashSet;

use shuttleplan_model::api::{Column, FlagReason, FlaggedRow, OptionChange, Question, Roster};
use shuttleplan_model::{Schedule, TeamId};

use super::io::{print_notes, print_stderr};

pub(super) fn print(roster: &Roster) {
    print_columns(roster);
    print_notes(&roster.notices);
    for team in roster.listed_teams.iter().filter(|team| team.spellings.len() > 1) {
        let spellings = team.spellings.join("\", \"");
        print_notes([format!("\"{spellings}\" were read as one team, {}. To part them, use --team-name.", team.name)]);
    }
    if let Some(schedule) = &roster.schedule {
        print_shifts(schedule);
    }
    print_notes(&roster.schedule_notices);
    for question in &roster.questions {
        print_question(question);
    }
    for remark in &roster.skipped_rows {
        print_stderr(format!(
            "{} holds no riders: {}",
            line(roster, remark.sheet.as_deref(), remark.row),
            remark.cause
        ));
    }
    for reason in FlagReason::ALL {
        print_flagged(roster, reason);
    }
    let flagged: HashSet<(&Option<String>, u32)> =
        roster.flagged_rows.iter().map(|row| (&row.sheet, row.row)).collect();
    for remark in roster.bad_rows.iter().filter(|remark| !flagged.contains(&(&remark.sheet, remark.row))) {
        print_stderr(format!("{} was left out: {}", line(roster, remark.sheet.as_deref(), remark.row), remark.cause));
    }
}

/// `line 7`, with its sheet if several were read.
pub(super) fn line(roster: &Roster, sheet: Option<&str>, row: u32) -> String {
    match sheet.filter(|_| roster.chosen_sheets.len() > 1) {
        Some(sheet) => format!("line {row} of {sheet}"),
        None => format!("line {row}"),
    }
}

/// The reason as `--keep` and `--skip` take it.
pub(super) fn reason_name(reason: FlagReason) -> Option<&'static str> {
    match reason {
        FlagReason::Leaver => Some("leavers"),
        FlagReason::OnLeave => Some("on-leave"),
        FlagReason::NonRider => Some("non-riders"),
        FlagReason::Repeated => Some("repeated"),
        FlagReason::Hidden => Some("hidden"),
        FlagReason::Workplace => Some("workplace"),
        FlagReason::FarOff => Some("far-off"),
        FlagReason::NotAStop => Some("stations"),
        FlagReason::Chosen => None,
    }
}

pub(super) fn print_columns(roster: &Roster) {
    if roster.sheets.len() > 1 {
        print_stderr(format!("sheets read: {}", roster.chosen_sheets.join(", ")));
    }
    let mut used: Vec<String> = Vec::new();
    let mut unused: Vec<String> = Vec::new();
    for (index, (header, &role)) in roster.headers.iter().zip(&roster.columns).enumerate() {
        let name = if header.is_empty() { format!("column {}", index + 1) } else { format!("\"{header}\"") };
        match role {
            Column::Ignored => unused.push(name),
            _ => used.push(format!("{name} as {}", role.label().to_lowercase())),
        }
    }
    for (heading, columns) in [("columns read", used), ("columns not used", unused)] {
        if !columns.is_empty() {
            print_stderr(format!("{heading}: {}", columns.join(", ")));
        }
    }
}

fn print_shifts(schedule: &Schedule) {
    for rotation in schedule.rotations() {
        let teams: Vec<&str> = rotation.teams.iter().map(TeamId::as_str).collect();
        let hours: Vec<String> = rotation.shifts.iter().map(|shift| format!("{}-{}", shift.start, shift.end)).collect();
        let turns = if teams.len() > 1 { " in turn" } else { "" };
        let teams = teams.join("\", \"");
        print_stderr(format!("shifts of \"{teams}\"{turns}: {}, {} days a month", hours.join(", "), rotation.workdays));
    }
}

fn print_question(question: &Question) {
    print_stderr(format!("check: {}", question.text));
    for (index, answer) in question.answers.iter().enumerate() {
        let mark = if index == question.assumed { "assumed" } else { "or" };
        print_stderr(format!("  {mark}: {} ({})", answer.label, flags(&answer.change)));
    }
}

fn print_flagged(roster: &Roster, reason: FlagReason) {
    let rows: Vec<&FlaggedRow> = roster.flagged_rows.iter().filter(|row| row.reason == reason).collect();
    for row in &rows {
        let place = line(roster, row.sheet.as_deref(), row.row);
        let label = if row.label.is_empty() { String::new() } else { format!(" ({})", row.label) };
        let outcome = if row.is_included { "was kept, but" } else { "was set aside:" };
        print_stderr(format!("{place}{label} {outcome} {}", row.cause));
    }
    let Some(name) = reason_name(reason) else { return };
    let row = if roster.chosen_sheets.len() > 1 { "SHEET:N" } else { "N" };
    if rows.iter().any(|row| !row.is_included && !row.is_chosen) {
        print_stderr(format!("  to keep such rows: --keep {name}, or --keep-row {row}"));
    }
    if rows.iter().any(|row| row.is_included && !row.is_chosen) {
        print_stderr(format!("  to leave out such rows: --skip {name}, or --skip-row {row}"));
    }
}

/// The flags that make a change, as they are typed in a shell.
fn flags(change: &OptionChange) -> String {
    let flags: Vec<String> = match change {
        OptionChange::Columns(roles) => {
            roles.iter().map(|&(number, role)| format!("--{} {number}", role_flag(role))).collect()
        }
        OptionChange::Sheets(sheets) => {
            sheets.iter().map(|sheet| format!("--sheet='{}'", sheet.replace('\'', r"'\''"))).collect()
        }
        OptionChange::TeamPerSheet(true) => vec!["--team-per-sheet yes".to_owned()],
        OptionChange::TeamPerSheet(false) => vec!["--team-per-sheet no".to_owned()],
        OptionChange::Rotating(true) => vec!["--rotating yes".to_owned()],
        OptionChange::Rotating(false) => vec!["--rotating no".to_owned()],
    };
    flags.join(" ")
}

fn role_flag(role: Column) -> &'static str {
    match role {
        Column::Ignored => "ignore",
        Column::Latitude => "lat",
        Column::Longitude => "lon",
        Column::Position => "position",
        Column::StopName => "name",
        Column::Person => "person",
        Column::Riders => "riders",
        Column::Team => "team",
        Column::TeamRiders => "team-riders",
        Column::Route => "route",
        Column::Order => "order",
        Column::Contract => "contract",
        Column::Badge => "badge",
        Column::Address => "address",
        Column::HouseNumber => "house-number",
        Column::District => "district",
        Column::City => "city",
        Column::Postcode => "postcode",
        Column::Status => "status",
        Column::Rides => "rides",
        Column::ShiftTimes => "shift-times",
        Column::ShiftEnd => "shift-end",
        Column::Workdays => "workdays",
        Column::LocationType => "location-type",
    }
}
