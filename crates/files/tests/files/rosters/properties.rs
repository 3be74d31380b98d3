//! What holds for every list. Each property also demands the riders that must come out, so refusing does not pass.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use shuttleplan_files::read_roster;
use shuttleplan_model::Point;
use shuttleplan_model::api::{Column, ImportOptions, StarterRequest};

use super::{WORKPLACE, fixtures, options, people, points, read, read_with, riders};
use crate::{damaged, seeded};

type ValueOfRow = fn(usize) -> String;

/// Columns that must change nothing.
const DISTRACTIONS: [(&str, ValueOfRow); 6] = [
    ("Staff No", |row| (11 + 7 * row).to_string()),
    ("Dependants", |row| (row % 3).to_string()),
    ("Department", |row| ["Sales", "IT"][row % 2].to_owned()),
    ("Manager name", |row| format!("Xray {row}")),
    ("Salary", |row| format!("{}.25", 90 + row)),
    ("Hired", |row| format!("2019-03-{:02}", row + 1)),
];

/// Patterns for a latitude, a longitude and a count, which now and then make a good row.
const JUNK: [&str; 3] = ["[-0-9.,°'SW ]{0,9}|-22\\.7[0-9]", "-43\\.1[0-9]|x|", "[0-9x-]{0,2}"];

/// A home within 20 km of the workplace, and not at it. Its index keeps it apart from the others.
fn home(index: usize, offset: u32) -> Point {
    Point { lat: -22.8 + index as f64 / 1000.0, lon: -43.1 + f64::from(offset) / 1e6 }.rounded()
}

fn name(index: usize) -> String {
    format!("Rider {}ã", char::from(b'A' + index as u8))
}

fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    match encoding {
        0 => text.into(),
        1 => format!("\u{feff}{text}").into(),
        2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(text).0.into(),
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_list_gives_back_its_riders_however_it_is_written(
        staff in prop::collection::vec((1..50_000u32, any::<bool>()), 1..12),
        headers in select(&[
            ["Employee", "Latitude", "Longitude", "Shift"],
            ["NOME", "LAT", "LONG", "TURNO"],
            ["full_name", "home_lat", "home_lng", "crew"],
            ["Mitarbeiter", "Breitengrad", "Längengrad", "Schicht"],
        ]),
        order in Just((0..10).collect::<Vec<usize>>()).prop_shuffle(),
        distractions in 0..=DISTRACTIONS.len(),
        separator in select(&[",", ";", "\t", "|"]),
        line_end in select(&["\n", "\r\n", "\r"]),
        title in select(&["", "Staff list\n", "Report 7\n\n"]),
        has_decimal_commas: bool,
        encoding in 0..4usize,
    ) {
        let team = |is_night: bool| if is_night { "Night" } else { "Day" };
        let degrees = |value: f64| format!("\"{value}\"").replace('.', if has_decimal_commas { "," } else { "." });
        let line = |cells: Vec<String>| {
            let kept = order.iter().filter(|&&column| column < 4 + distractions);
            kept.map(|&column| cells[column].as_str()).collect::<Vec<_>>().join(separator) + "\n"
        };
        let mut text = title.to_owned();
        text += &line(headers.into_iter().chain(DISTRACTIONS.map(|(header, _)| header)).map(str::to_owned).collect());
        for (index, &(offset, is_night)) in staff.iter().enumerate() {
            let point = home(index, offset);
            let own = [name(index), degrees(point.lat), degrees(point.lon), team(is_night).to_owned()];
            text += &line(own.into_iter().chain(DISTRACTIONS.map(|(_, value)| value(index))).collect());
        }

        let roster = read(encoded(&text.replace('\n', line_end), encoding));
        prop_assert_eq!(roster.groups.len(), staff.len(), "{}{:?}", text, roster);
        for (index, (group, &(offset, is_night))) in roster.groups.iter().zip(&staff).enumerate() {
            prop_assert_eq!(group.stops[0].point(), home(index, offset));
            prop_assert_eq!((group.total_riders(), group.riders_of(&team(is_night).into())), (1, 1), "{}", text);
        }
        prop_assert_eq!(people(&roster), (0..staff.len()).map(name).collect::<Vec<_>>(), "{}", text);
    }

    #[test]
    fn bad_rows_cost_only_themselves_and_each_is_accounted_for(
        rows in prop::collection::vec(prop::option::of(JUNK), 0..12),
    ) {
        // The rows that are `None`, and the last, are good.
        let rows = [&rows[..], &[None]].concat();
        let mut text = "badge;stop;lat;lon;riders\n".to_owned();
        for (index, row) in rows.iter().enumerate() {
            let Point { lat, lon } = home(index, 1);
            let cells = row.as_ref().map_or(format!("{lat};{lon};2"), |cells| cells.join(";"));
            text += &format!("p{index};s;{cells}\n");
        }

        let roster = read(&text);
        for (index, row) in rows.iter().enumerate() {
            let number = index as u32 + 2;
            let is_kept = people(&roster).contains(&format!("p{index}").as_str());
            let is_remarked = roster.bad_rows.iter().chain(&roster.skipped_rows).any(|remark| remark.row == number);
            prop_assert!(is_kept != is_remarked, "row {} of {}{:?}", number, text, roster);
            let group = roster.groups.iter().find(|group| group.stops[0].point() == home(index, 1));
            let is_right = group.is_some_and(|group| group.total_riders() == 2);
            prop_assert!(row.is_some() || is_right, "row {} of {}{:?}", number, text, roster);
        }
    }

    #[test]
    fn any_mix_of_crews_hours_and_days_gives_a_valid_schedule_and_each_row_its_start(
        rows in prop::collection::vec(
            (
                select(&["A", "b", "Team B", "Office", "Night C"]),
                select(&[("06:00-14:00", 6), ("6h às 14h", 6), ("6:00", 6), ("7p-7a", 19), ("19-7", 19), ("", 0)]),
                select(&["", "Mon-Fri", "Mon-Sat", "Sat-Sun", "12x36", "odd", "even", "rotating"]),
            ),
            1..14,
        ),
    ) {
        let mut text = "name;lat;lon;crew;hours;days\n".to_owned();
        for (index, (crew, (hours, _), days)) in rows.iter().enumerate() {
            let Point { lat, lon } = home(index, 1);
            text += &format!("{};{lat};{lon};{crew};{hours};{days}\n", name(index));
        }
        let roles = [("crew", Column::Team), ("hours", Column::ShiftTimes), ("days", Column::Workdays)];
        let columns = roles.map(|(header, role)| (header.to_owned(), role)).to_vec();

        let roster = read_with(&text, &ImportOptions { columns, ..options() });
        let scenario = StarterRequest::new(WORKPLACE.into(), roster).into_scenario();
        prop_assert_eq!((scenario.validate(), scenario.groups.len()), (Ok(()), rows.len()), "{}", text);
        for (group, (_, (hours, start), _)) in scenario.groups.iter().zip(&rows) {
            let shifts = scenario.schedule.rotation_of(group.riders.keys().next().unwrap()).shifts;
            let has_its_start = shifts.iter().any(|shift| shift.start.minutes() == 60 * start);
            prop_assert!(hours.is_empty() || has_its_start, "{}{:?}", text, scenario.schedule);
        }
    }

    #[test]
    fn degrees_and_minutes_are_read_to_the_metre(minutes in 0..60u32, seconds in 0.0..59.99f64) {
        let roster = read(format!("lat;lon\n22° {minutes}′ {seconds:.2}″ S;43°{minutes}'W\n"));
        let degrees = f64::from(minutes) / 60.0;
        let expected = Point { lat: -22.0 - degrees - seconds / 3600.0, lon: -43.0 - degrees };
        prop_assert!(points(&roster)[0].metres_to(expected) < 1.0);
    }
}

#[test]
fn a_damaged_file_is_refused_or_gives_a_valid_scenario_and_most_still_give_one() {
    const CASES: u32 = 600;
    let paths = [fixtures("rosters"), fixtures("hard-rosters")].concat();
    let files: Vec<Vec<u8>> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let scenarios = std::cell::Cell::new(0);
    let damage = (any::<Index>(), prop::collection::vec(any::<(Index, u8)>(), 1..5));
    let outcome = proptest::test_runner::TestRunner::new(seeded(CASES)).run(&damage, |(file, edits)| {
        let bytes = damaged(file.get(&files).clone(), &edits);
        if let Some(roster) = read_roster(&bytes, &options()).ok().filter(|roster| roster.obstacle.is_none()) {
            prop_assert!(!riders(&roster).is_empty());
            prop_assert_eq!(StarterRequest::new(WORKPLACE.into(), roster).into_scenario().validate(), Ok(()));
            scenarios.set(scenarios.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(scenarios.get() > CASES / 2, "only {} gave a scenario", scenarios.get());
}
