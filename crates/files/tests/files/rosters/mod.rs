//! Staff lists. All the riders are invented.

mod addresses;
mod columns;
mod flags;
mod formats;
mod forms;
mod hard;
mod languages;
mod positions;
mod properties;
mod rows;
mod sheets;
mod shift_lists;
mod shifts;
mod teams;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use shuttleplan_files::read_roster;
use shuttleplan_model::Point;
use shuttleplan_model::api::{FlagReason, ImportOptions, Roster};

const WORKPLACE: Point = Point { lat: -22.9058, lon: -43.1326 };

const NAMES: [&str; 6] = ["Alfa", "Bravo", "Coral", "Delta", "Echo", "Foxtrot"];
const HOMES: [Point; 6] = [
    Point { lat: -22.905, lon: -43.1075 },
    Point { lat: -22.9178, lon: -43.0921 },
    Point { lat: -22.8801, lon: -43.0952 },
    Point { lat: -22.9489, lon: -43.0762 },
    Point { lat: -22.8627, lon: -43.1003 },
    Point { lat: -22.9012, lon: -43.0571 },
];

fn fixtures(folder: &str) -> Vec<PathBuf> {
    let entries = Path::new("../../fixtures").join(folder).read_dir().unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn options() -> ImportOptions {
    ImportOptions { workplace: Some(WORKPLACE), ..ImportOptions::default() }
}

fn read(bytes: impl AsRef<[u8]>) -> Roster {
    read_with(bytes, &options())
}

fn read_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Roster {
    read_roster(bytes.as_ref(), options).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_roster(bytes.as_ref(), &options()).unwrap_err().to_string()
}

/// A list of six rows from columns such as `Shift=Day|Night`, whose values repeat as far as needed.
/// The values `NAME`, `LAT` and `LON` stand for those of `NAMES` and `HOMES`.
fn list(columns: &str) -> String {
    let columns: Vec<(&str, &str)> = columns.split("; ").map(|column| column.split_once('=').unwrap()).collect();
    let cell = |values: &str, row: usize| match values {
        "NAME" => NAMES[row].to_owned(),
        "LAT" => HOMES[row].lat.to_string(),
        "LON" => HOMES[row].lon.to_string(),
        _ => values.split('|').cycle().nth(row).unwrap().to_owned(),
    };
    let mut lines = vec![columns.iter().map(|(header, _)| *header).collect::<Vec<_>>().join("\t")];
    lines.extend((0..6).map(|row| columns.iter().map(|(_, values)| cell(values, row)).collect::<Vec<_>>().join("\t")));
    lines.join("\n") + "\n"
}

/// The same, after the columns `name`, `lat` and `lon`.
fn named_list(columns: &str) -> String {
    list(&format!("name=NAME; lat=LAT; lon=LON; {columns}"))
}

/// The riders of each team, such as `Day 3, Night 3`.
fn riders(roster: &Roster) -> String {
    let of_team = |team| format!("{team} {}", roster.groups.iter().map(|group| group.riders_of(team)).sum::<u32>());
    roster.teams.iter().map(of_team).collect::<Vec<_>>().join(", ")
}

fn people(roster: &Roster) -> Vec<&str> {
    roster.groups.iter().flat_map(|group| &group.people).map(|person| person.name.as_deref().unwrap()).collect()
}

fn points(roster: &Roster) -> Vec<Point> {
    roster.groups.iter().map(|group| group.stops[0].point()).collect()
}

/// Each flagged row's number and reason, and whether it is in the plan.
fn flagged(roster: &Roster) -> Vec<(u32, FlagReason, bool)> {
    roster.flagged_rows.iter().map(|row| (row.row, row.reason, row.is_included)).collect()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Collects the cases that fail, so that one run shows them all.
#[track_caller]
fn assert_each(cases: &[(&str, &str)], outcome: impl Fn(&str) -> String) {
    let outcomes = cases.iter().map(|&(case, expected)| (case, expected, outcome(case)));
    let wrong = outcomes.filter(|(_, expected, found)| found != expected);
    let wrong: Vec<String> =
        wrong.map(|(case, expected, found)| format!("{case}\n  {found}, not {expected}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
