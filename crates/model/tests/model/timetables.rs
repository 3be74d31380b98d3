//! The times of pick-ups and drop-offs.

use proptest::prelude::*;
use serde_json::{Value, json};
use shuttleplan_model::{ClockTime, Direction, Journey, Schedule, Timetable, VehicleReport};

use crate::fixtures::{report, scenario, seeded, street, two_vans, with};

fn schedule(shifts: [[&str; 3]; 2]) -> Schedule {
    let shifts: Value = shifts.map(|[name, start, end]| json!({ "name": name, "start": start, "end": end })).into();
    scenario(&with(street(), "/schedule/shifts", shifts)).schedule
}

fn days() -> Schedule {
    schedule([["Early", "06:00", "14:00"], ["Late", "14:00", "22:00"]])
}

fn nights() -> Schedule {
    schedule([["Night", "00:03", "08:00"], ["Late", "16:00", "23:57"]])
}

/// Its first route fetches `far` and then `near`.
fn first_van() -> VehicleReport {
    report(&street(), &two_vans()).vehicles.remove(0)
}

#[test]
fn a_run_crosses_midnight() {
    let timetable = Timetable::new(&nights());
    let route = &first_van().routes[0];
    let halts = |shift: usize, direction: Direction| -> Vec<String> {
        let mut lines = Vec::new();
        for halt in timetable.run(route, &timetable.rotations()[0].shifts[shift], direction).halts() {
            let name = halt.call.map_or("work", |call| call.group.as_str());
            lines.push(format!("{name} {}", ClockTime::from_minutes(halt.minute)));
        }
        lines
    };
    assert_eq!(halts(0, Direction::Outward), ["far 23:57", "near 00:01", "work 00:03"]);
    assert_eq!(halts(1, Direction::Return), ["work 23:57", "near 23:59", "far 00:03"]);
}

#[test]
fn each_pick_up_is_paired_with_its_own_drop_off() {
    let timetable = Timetable::new(&days());
    let describe = |Journey { pick_up, drop_off }: Journey| {
        format!("{} {}, {} {}", pick_up.call.group, pick_up.time(), drop_off.call.group, drop_off.time())
    };
    let van = first_van();
    let journeys = timetable.journeys(&van.routes[0], &timetable.rotations()[0].shifts[0]);
    let lines: Vec<String> = journeys.into_iter().map(describe).collect();
    assert_eq!(lines, ["far 05:54, far 14:06", "near 05:58, near 14:02"]);
}

#[test]
fn a_vehicle_due_on_two_trips_at_once_is_warned_of() {
    assert!(Timetable::new(&nights()).clash_warning(&first_van()).unwrap().contains("two trips at once"));
    assert_eq!(Timetable::new(&days()).clash_warning(&first_van()), None);
}

#[test]
fn assumed_and_sample_shifts_are_said_to_be_that() {
    assert_eq!(Timetable::new(&days()).caveat(), None);
    assert!(Timetable::new(&scenario(&street()).schedule).caveat().unwrap().contains("assumed"));
    assert!(Timetable::new(&Schedule::starter(vec!["A".into()])).caveat().unwrap().contains("samples"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_time_is_read_only_if_it_is_on_the_clock(hours in 0..30, minutes in 0..70, seconds in "(:00)?") {
        let read = format!("{hours}:{minutes:02}{seconds}").parse::<ClockTime>().ok().map(|time| time.to_string());
        let expected = match (hours, minutes) {
            (0..24, 0..60) => Some(format!("{hours:02}:{minutes:02}")),
            (24, 0) if seconds.is_empty() => Some("00:00".to_owned()),
            _ => None,
        };
        prop_assert_eq!(read, expected);
    }
}
