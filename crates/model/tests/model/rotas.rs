//! Rotas: their trips a month, their speeds, their clashes and a vehicle's day.

use serde_json::{Value, json};
use shuttleplan_model::{
    Activity, ActivityKind, ClockTime, FaultCode, Km, Minutes, Plan, PointIndex, Scenario, Timetable, Travel,
    why_unserved,
};

use crate::fixtures::{faults, plan, refusal, report, route, scenario, street, two_vans, with};

fn shift(start: &str, end: &str) -> Value {
    json!({ "name": start, "start": start, "end": end })
}

/// Team A works from 08:00 to 16:00 on 10 days, and team B from `start` to 18:00 on 20.
fn office_from(start: &str) -> Value {
    let rota = json!({ "teams": ["B"], "workdays": 20, "shifts": [shift(start, "18:00")] });
    let schedule = json!({
        "workdays": 10, "shifts_per_day": 1, "teams": ["A", "B"], "margin_minutes": 5,
        "shifts": [shift("08:00", "16:00")], "rotas": [rota],
    });
    with(street(), "/schedule", schedule)
}

/// The same two shifts, with both teams taking turns.
fn rotating_from(start: &str) -> Value {
    with(street(), "/schedule/shifts", json!([shift("08:00", "16:00"), shift(start, "18:00")]))
}

/// The two vans, at their cost when team B has twice the trips.
fn vans() -> Value {
    with(two_vans(), "/monthly_cost", json!(2480))
}

#[test]
fn each_rota_has_its_own_number_of_trips() {
    let report = report(&office_from("09:00"), &vans());
    assert_eq!(report.vehicles[0].monthly_km, Km(10.0 * 10.0 + 20.0 * 4.0));
    assert_eq!(faults(&office_from("09:00"), &vans()), "");
}

#[test]
fn a_vehicle_serves_two_rotas_only_if_the_empty_drive_fits() {
    // The van is at work at 07:55. It needs two minutes to get to `near`, and two to come back.
    assert_eq!(faults(&office_from("08:04"), &vans()), "");
    assert_eq!(
        faults(&office_from("08:03"), &vans()),
        "vehicle 1: has no time to get from team A's outward trip for 08:00 (07:49–07:55) to team B's outward trip \
         for 08:03 (07:56–07:58): the empty drive takes 2 min, so it is 1 min late\n"
    );
    assert!(faults(&office_from("08:01"), &vans()).contains("is due on two trips at once"));
}

#[test]
fn trips_clash_across_midnight() {
    // The van sets `far` down at 00:01, and is back at work at 00:06.
    let late = with(office_from("09:00"), "/schedule/shifts/0", shift("15:00", "23:50"));
    let night_until = |end: &str| with(late.clone(), "/schedule/rotas/0/shifts/0", shift("17:00", end));
    assert_eq!(faults(&night_until("00:01"), &vans()), "");
    assert!(faults(&night_until("00:00"), &vans()).contains("1 min late"));
}

#[test]
fn an_empty_drive_with_no_way_is_a_clash() {
    // The only use of the leg from `far` to itself is between one day's last trip and the next day's first.
    let file = with(office_from("09:00"), "/groups/1/riders/B", json!(1));
    let both_to_far = with(vans(), "/vehicles/0/routes/1", route("B", &["far", "near"]));
    let found = faults(&with(file, "/travel/metres/2/2", Value::Null), &both_to_far);
    assert!(found.contains("vehicle 1: has no way from the end of team"), "{found}");
}

#[test]
fn within_one_rotation_a_clash_is_only_a_warning() {
    // Team B reaches work at 08:00. Team A's trip takes six minutes, and starts five minutes away.
    assert_eq!(report(&rotating_from("08:11"), &two_vans()).warnings, []);
    let report = report(&rotating_from("08:10"), &two_vans());
    assert_eq!(report.broken_rules, []);
    let [warning] = &report.warnings[..] else { panic!("{:?}", report.warnings) };
    assert_eq!(warning.code, FaultCode::Clash);
    assert!(warning.cause.ends_with("the empty drive takes 5 min, so it is 1 min late"), "{warning}");

    let timetable = Timetable::new(&scenario(&rotating_from("08:10")).schedule);
    assert_eq!(timetable.clash_warning(&report.vehicles[0]), Some(format!("1 {}.", warning.cause)));
    assert_eq!(timetable.clash_warning(&report.vehicles[1]), None);
}

#[test]
fn teams_on_alternate_days_do_not_clash() {
    let rota = json!({ "teams": ["A", "B"], "workdays": 20, "shifts": [shift("07:00", "07:00")] });
    let file = with(street(), "/schedule/rotas", json!([rota]));
    // One team's trip home leaves as the other's trip to work arrives.
    assert_eq!(faults(&file, &two_vans()), "");
    assert_eq!(report(&file, &two_vans()).warnings, []);
}

#[test]
fn a_speed_factor_scales_driving_but_not_halts() {
    let fast = with(office_from("09:00"), "/schedule/speed_factor", json!(2));
    let routes = report(&fast, &vans()).vehicles.remove(0).routes;
    assert_eq!([routes[0].outward.minutes, routes[1].outward.minutes], [Minutes(3.5), Minutes(2.0)]);
    assert_eq!(routes[0].outward.calls[0].direct_minutes, Some(Minutes(2.5)));
    assert_eq!(faults(&with(fast, "/rules/outward", json!({ "max_minutes": 3.5 })), &vans()), "");
}

#[test]
fn an_empty_drive_goes_at_the_slower_rotation_s_speed() {
    let fast_office = |start: &str| with(office_from(start), "/schedule/rotas/0/speed_factor", json!(2));
    assert_eq!(faults(&fast_office("08:03"), &vans()), "");
    assert!(faults(&fast_office("08:02"), &vans()).contains("the empty drive takes 2 min"));
}

#[test]
fn a_slow_rota_is_given_as_the_reason_for_leaving_a_group_out() {
    let slow = with(office_from("09:00"), "/schedule/rotas/0/speed_factor", json!(0.5));
    let scenario = scenario(&with(slow, "/rules/outward", json!({ "max_minutes": 3 })));
    let travel = Travel::of(&scenario).unwrap();
    let reason = |team: &str| why_unserved(&scenario, &travel, &PointIndex::new(&scenario), 0, &team.into());
    assert_eq!(reason("B"), "even with no other stop, the outward trip takes 4 min; max_minutes is 3");
    assert!(reason("A").contains("be in time for its other shifts"));
}

fn day(file: &Value, turn: usize) -> Vec<String> {
    let timetable = Timetable::new(&scenario(file).schedule);
    let line = |Activity { kind, start, end, is_late }: Activity| {
        let [start, end] = [start, end].map(|minute| ClockTime::from_minutes(minute.get() as i32));
        let what = match kind {
            ActivityKind::Trip { team, direction, .. } => format!("{team} {direction}"),
            ActivityKind::EmptyDrive => "empty".to_owned(),
        };
        format!("{start}-{end} {what}{}", if is_late { ", late" } else { "" })
    };
    timetable.day(&report(file, &vans()).vehicles[0], turn).into_iter().map(line).collect()
}

#[test]
fn a_day_has_each_trip_and_the_empty_drives_between() {
    let expected = [
        "07:46-07:49 empty",
        "07:49-07:55 A outward",
        "07:55-07:57 empty, late",
        "07:56-07:58 B outward, late",
        "16:05-16:11 A return",
        "18:00-18:05 empty",
        "18:05-18:07 B return",
    ];
    assert_eq!(day(&office_from("08:03"), 0), expected);
}

#[test]
fn each_turn_moves_the_teams_on_by_a_shift() {
    let file = rotating_from("10:00");
    assert_eq!(Timetable::new(&scenario(&file).schedule).turns(), 2);
    assert!(day(&file, 0).contains(&"07:54-08:00 A outward".to_owned()));
    assert!(day(&file, 1).contains(&"09:54-10:00 A outward".to_owned()));
}

#[test]
fn a_route_is_timed_only_for_its_own_shifts() {
    let timetable = Timetable::new(&scenario(&office_from("09:00")).schedule);
    let names = |team: &str| -> Vec<String> {
        timetable.shifts_of(&team.into()).iter().map(|shift| shift.name.clone()).collect()
    };
    assert_eq!([names("A"), names("B")], [["08:00"], ["09:00"]]);
}

#[test]
fn shift_times_make_a_report_stale_only_where_they_decide_a_rule() {
    let survives = |before: &Value, after: &Value| {
        let plan = Plan { report: Some(report(before, &vans())), ..plan(&vans()) };
        plan.current_report(&scenario(after)).is_some()
    };
    let office = office_from("09:00");
    assert!(survives(&rotating_from("09:00"), &rotating_from("10:00")));
    assert!(survives(&office, &with(office.clone(), "/schedule/rotas/0/weekdays", json!(["monday"]))));
    assert!(!survives(&office, &office_from("10:00")));
    assert!(!survives(&office, &with(office.clone(), "/schedule/margin_minutes", json!(6))));
    assert!(!survives(&street(), &with(street(), "/schedule/speed_factor", json!(0.9))));
}

#[test]
fn a_bad_rota_is_refused_with_its_place_and_cause() {
    let cases = [
        (
            "/schedule/rotas/0/teams",
            json!(["b"]),
            "rotas[0].teams[0]: team \"b\" is not in schedule.teams; the nearest",
        ),
        ("/schedule/rotas/0/teams", json!(["B", "B"]), "teams[1]: team \"B\" is already at schedule.rotas[0].teams[0]"),
        ("/schedule/rotas/0/teams", json!([]), "rotas[0].teams: must have from 1"),
        ("/schedule/rotas/0/shifts", json!([]), "rotas[0].shifts: must have from 1"),
        ("/schedule/rotas/0/shifts/0/end", json!("25:00"), "rotas[0].shifts[0].end: \"25:00\" is not a time"),
        ("/schedule/rotas/0/workdays", json!(0), "rotas[0].workdays: must be from 1 to 31"),
        ("/schedule/rotas/0/speed_factor", json!(0), "rotas[0].speed_factor: must be from 0.1 to 3"),
        ("/schedule/rotas/0/weekdays", json!(["Mon"]), "the nearest known one is `monday`"),
        ("/schedule/weekdays", json!(["friday", "friday"]), "weekdays[1]: \"friday\" is already used"),
        ("/schedule/rotas/0/workday", json!(1), "the nearest known one is `workdays`"),
        ("/schedule/shifts", json!([]), "schedule.shifts: must be given, since team \"A\" is in no rota"),
    ];
    for (pointer, value, expected) in cases {
        let found = refusal(&with(office_from("09:00"), pointer, value));
        assert!(found.contains(expected), "{pointer}: {found}");
    }
}

#[test]
fn a_rota_follows_its_team_s_name_and_goes_with_its_last_team() {
    let office = || -> Scenario { scenario(&office_from("09:00")) };
    let mut renamed = office();
    renamed.rename_team(1, "Office".into()).unwrap();
    assert_eq!(renamed.schedule.rotas[0].teams, ["Office"]);

    let mut removed = office();
    removed.remove_team(1);
    let mut relisted = office();
    relisted.replace_groups(removed.schedule.teams.clone(), removed.groups.clone()).unwrap();
    for scenario in [removed, relisted] {
        assert_eq!(scenario.schedule.rotas, []);
        assert_eq!(scenario.validate(), Ok(()));
    }
}
