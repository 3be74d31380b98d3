//! A feed's days, times and time zone. The browser tests run a validator on it.

use std::io::Cursor;

use gtfs_structures::Gtfs;
use serde_json::{Value, json};
use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_model::ExportFormat;

use super::{bytes, fixed_shift, in_one_vehicle, site};

fn feed(schedule: Value) -> Gtfs {
    Gtfs::from_reader(Cursor::new(bytes(&in_one_vehicle(&site(schedule)), ExportFormat::Gtfs, None))).unwrap()
}

fn times(feed: &Gtfs, trip: &str) -> Vec<String> {
    let minutes = feed.trips[trip].stop_times.iter().map(|halt| halt.departure_time.unwrap() / 60);
    minutes.map(|minute| format!("{:02}:{:02}", minute / 60, minute % 60)).collect()
}

/// From Monday, with a dash for a day off.
fn week(feed: &Gtfs, trip: &str) -> String {
    let days = &feed.calendar[&feed.trips[trip].service_id];
    let runs = [days.monday, days.tuesday, days.wednesday, days.thursday, days.friday, days.saturday, days.sunday];
    "MTWTFSS".chars().zip(runs).map(|(letter, runs)| if runs { letter } else { '-' }).collect()
}

fn with(mut schedule: Value, key: &str, value: Value) -> Value {
    schedule[key] = value;
    schedule
}

#[test]
fn a_night_shift_goes_home_on_the_day_that_it_began() {
    let feed = feed(fixed_shift("22:00", "06:00"));
    assert_eq!(times(&feed, "route-1-outward-1"), ["21:41", "21:47", "21:50"]);
    assert_eq!(times(&feed, "route-1-return-1"), ["30:10", "30:13", "30:19"]);
    assert_eq!(week(&feed, "route-1-return-1"), "MTWTF--");
}

#[test]
fn a_pick_up_before_midnight_is_on_the_day_before() {
    let feed = feed(fixed_shift("00:15", "08:00"));
    assert_eq!(times(&feed, "route-1-outward-1"), ["23:56", "24:02", "24:05"]);
    assert_eq!(week(&feed, "route-1-outward-1"), "MTWT--S");
    assert_eq!(times(&feed, "route-1-return-1"), ["08:10", "08:13", "08:19"]);
    assert_eq!(week(&feed, "route-1-return-1"), "MTWTF--");
    let head_start = feed.calendar["workdays"].start_date - feed.calendar["workdays-early-1"].start_date;
    assert_eq!(head_start.get_days(), 1);
}

#[test]
fn the_headsign_is_the_destination() {
    let feed = feed(fixed_shift("08:00", "17:00"));
    assert_eq!(feed.trips["route-1-outward-1"].trip_headsign.as_deref(), Some("Workplace"));
    assert_eq!(feed.trips["route-1-return-1"].trip_headsign.as_deref(), Some("Icaraí"));
}

#[test]
fn each_rota_has_its_own_days_and_says_what_is_assumed() {
    let shift = |start: &str, end: &str| json!([{ "name": start, "start": start, "end": end }]);
    let rotas = json!([
        { "teams": ["Shop"], "workdays": 9, "shifts": shift("10:00", "15:00"), "weekdays": ["saturday", "sunday"] },
        { "teams": ["Odd", "Even"], "workdays": 30, "shifts": shift("19:00", "07:00") },
    ]);
    let schedule = with(fixed_shift("08:00", "17:00"), "teams", json!(["A", "Shop", "Odd", "Even"]));
    let feed = feed(with(schedule, "rotas", rotas));
    let notes = |route: &str| feed.routes[route].desc.clone().unwrap();

    assert_eq!(feed.trips.len(), 8);
    assert_eq!(week(&feed, "route-1-outward-1"), "MTWTF--");
    assert!(notes("route-1").contains("no weekdays for A, so the feed assumes: Mon, Tue, Wed, Thu, Fri."));
    assert_eq!(week(&feed, "route-2-outward-1"), "-----SS");
    assert!(!notes("route-2").contains("assumes"));

    let today = feed.calendar["workdays"].start_date;
    let [odd, even] = ["route-3-outward-1", "route-4-outward-1"].map(|trip| {
        let dates = &feed.calendar_dates[&feed.trips[trip].service_id];
        dates.iter().map(|entry| (entry.date - today).get_days()).collect::<Vec<i32>>()
    });
    assert_eq!(odd[0] + even[0], 1, "one works today, and the other tomorrow");
    for days in [&odd, &even] {
        assert!(days.len() > 180 && days.windows(2).all(|pair| pair[1] - pair[0] == 2));
    }
    let works_today = if odd[0] == 0 { "Odd" } else { "Even" };
    assert!(notes("route-3").contains(&format!("The feed assumes that {works_today} works on")));
}

#[test]
fn the_time_zone_has_its_canonical_name() {
    let cases = [
        ("America/Sao_Paulo", "America/Sao_Paulo"),
        (" america/sao paulo", "America/Sao_Paulo"),
        ("Brazil/East", "America/Sao_Paulo"),
        ("Asia/Calcutta", "Asia/Kolkata"),
        ("EUROPE/KIEV", "Europe/Kyiv"),
        ("America/Buenos_Aires", "America/Argentina/Buenos_Aires"),
        ("Europe/Monaco", "Europe/Monaco"),
        ("Africa/Asmera", "Africa/Asmara"),
        ("-03:00", "Etc/GMT+3"),
        ("+00:00", "UTC"),
        ("Etc/UTC", "UTC"),
        ("Etc/Unknown", "UTC"),
    ];
    for (given, canonical) in cases {
        let feed = feed(with(fixed_shift("08:00", "17:00"), "timezone", json!(given)));
        assert_eq!(feed.agencies[0].timezone, canonical, "{given}");
    }
}

#[test]
fn a_misspelled_time_zone_stops_only_the_feed() {
    let (scenario, plan) =
        in_one_vehicle(&site(with(fixed_shift("08:00", "17:00"), "timezone", json!("Europe/Monako"))));
    let selection = Selection::default();
    let export = Export::new(&scenario, &plan, &selection).unwrap();
    let error = export.write(ExportFormat::Gtfs, Backdrop::None).unwrap_err();
    assert_eq!(error.to_string(), "schedule.timezone: \"Europe/Monako\" is not a name such as Europe/Monaco");
    assert!(export.write(ExportFormat::Sheets, Backdrop::None).is_ok());
}
