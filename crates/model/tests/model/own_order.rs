//! Trips home in their own order.

use proptest::prelude::*;
use serde_json::{Value, json};
use shuttleplan_model::{
    Changes, FaultCode, Km, Minutes, Money, OwnOrderSaving, Pairing, Plan, PlanEdit, Point, Report, ReturnOrder,
    RouteKey, Scenario, Travel, TravelSource,
};

use crate::fixtures::{faults, plan, report, scenario, seeded, street, two_vans, with};

/// The street, where it takes 12 km to get from `near` to `far`, but still 3 to get back.
fn one_way() -> Value {
    let file = with(with(street(), "/travel/metres/1/2", json!(12_000)), "/travel/seconds/1/2", json!(720));
    with(file, "/rules/return_order", json!("own"))
}

/// The two vans, with the first route's trip home in this order.
fn home_by(groups: &[&str]) -> Value {
    let visits: Vec<Value> = groups.iter().map(|group| json!({ "group": group, "alight": 0 })).collect();
    with(with(two_vans(), "/vehicles/0/routes/0/return_visits", visits.into()), "/monthly_cost", json!(2460))
}

/// The street on estimates, with a second stop for `far`.
fn town() -> Scenario {
    let mut town = Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario(&one_way()) };
    town.groups[1].stops.push(Point { lat: 0.0002, lon: 0.045 }.into());
    town
}

fn key(vehicle: &str) -> RouteKey {
    RouteKey { vehicle: vehicle.into(), team: "A".into() }
}

fn after(file: &Value, edits: &[PlanEdit]) -> Plan {
    let mut plan = plan(file);
    for edit in edits {
        plan.apply(edit, &town()).unwrap();
    }
    plan
}

/// Each drop-off as its group and its stop.
fn trip_home(plan: &Plan, vehicle: &str) -> Vec<String> {
    let visits = plan.route(&key(vehicle)).unwrap().trip_home(&town());
    visits.iter().map(|visit| format!("{} {}", visit.group, visit.alight)).collect()
}

fn move_to(group: &str, vehicle: &str, position: Option<usize>) -> PlanEdit {
    PlanEdit::Move { group: group.into(), to: key(vehicle), position }
}

fn move_drop_off(group: &str, position: Option<usize>) -> PlanEdit {
    PlanEdit::MoveDropOff { group: group.into(), team: "A".into(), position }
}

fn flip_drop_off() -> PlanEdit {
    PlanEdit::FlipDropOff { group: "far".into(), team: "A".into() }
}

fn flip() -> PlanEdit {
    PlanEdit::Flip { group: "far".into(), team: "A".into() }
}

#[test]
fn a_trip_home_is_billed_and_timed_in_its_own_order() {
    assert_eq!(faults(&one_way(), &home_by(&["far", "near"])), "");
    let report = report(&one_way(), &home_by(&["far", "near"]));
    let pairs = report.vehicles[0].routes[0].call_pairs();
    let rides: Vec<String> = pairs
        .map(|pair| format!("{} {} {}", pair.drop_off.group, pair.pick_up.ride_minutes, pair.drop_off.ride_minutes))
        .collect();
    assert_eq!(rides, ["far 6 5", "near 2 9"]);
}

#[test]
fn the_report_says_what_the_own_order_saves() {
    // Home is 8 km, not 14. One rider gains ten minutes and two lose seven, of five riders in all.
    let saving = OwnOrderSaving {
        monthly_km: Km(60.0),
        monthly_cost: Money(120.0),
        ride_minutes: Minutes(-0.8),
        mirrored_breaks_rules: false,
    };
    assert_eq!(report(&one_way(), &home_by(&["far", "near"])).own_order, Some(saving));
    assert_eq!(report(&one_way(), &two_vans()).own_order, None);

    let limited = with(one_way(), "/rules/return", json!({ "max_km": 10 }));
    assert!(report(&limited, &home_by(&["far", "near"])).own_order.unwrap().mirrored_breaks_rules);
    let no_way = with(one_way(), "/travel/metres/1/2", Value::Null);
    assert_eq!(report(&no_way, &home_by(&["far", "near"])).own_order, None);
}

#[test]
fn a_broken_trip_home_is_rejected_with_the_cause() {
    let own = home_by(&["far", "near"]);
    let cases = [
        (one_way(), home_by(&["far"]), "picks up but does not take home group near"),
        (one_way(), home_by(&[]), "picks up but does not take home group far"),
        (one_way(), home_by(&["far", "near", "west"]), "takes home more often than it picks up group west"),
        (one_way(), with(own.clone(), "/vehicles/0/routes/0/return_visits/0/alight", json!(1)), "far has no stop 1"),
        (with(one_way(), "/rules/return_order", json!("mirrored")), own.clone(), "return_order is \"mirrored\""),
        (with(one_way(), "/rules/max_backtrack_km", json!(2)), own.clone(), "return trip backtracks 3 km at near"),
    ];
    for (scenario, plan, cause) in cases {
        let found = faults(&scenario, &plan);
        assert!(found.contains(cause), "{cause}: {found}");
    }
}

#[test]
fn a_report_is_stale_once_the_trip_home_changes() {
    let with_report_of =
        |other: &Value| Plan { report: Some(report(&one_way(), other)), ..plan(&home_by(&["far", "near"])) };
    let is_current = |other: &Value| with_report_of(other).current_report(&scenario(&one_way())).is_some();
    assert!(is_current(&home_by(&["far", "near"])));
    assert!(!is_current(&home_by(&["near", "far"])));
    assert!(!is_current(&two_vans()));
}

#[test]
fn a_changed_drop_off_is_listed() {
    let before = report(&one_way(), &two_vans());
    let changes = Changes::between(&before, &report(&one_way(), &home_by(&["far", "near"])), Pairing::ById);
    let lines: Vec<String> = changes.list.iter().map(|change| change.sentence(&scenario(&one_way()))).collect();
    assert_eq!(
        lines,
        ["far (1 rider), team A: is set down 10 min earlier", "near (2 riders), team A: is set down 7 min later"]
    );
    assert!(changes.describe().ends_with("0 only their pick-up time. For 3 more, only the drop-off time changes."));
}

#[test]
fn a_drop_off_is_moved_and_flipped_without_touching_the_trip_to_work() {
    let edited = after(&two_vans(), &[move_drop_off("far", Some(0)), flip_drop_off()]);
    assert_eq!(trip_home(&edited, "1"), ["far 0", "near 0"]);
    assert_eq!(edited.mirrored(), plan(&two_vans()));
    assert_eq!(trip_home(&after(&home_by(&["far", "near"]), &[move_drop_off("far", None)]), "1"), ["near 0", "far 0"]);

    let mirror = PlanEdit::MirrorTripHome { route: key("1") };
    assert_eq!(after(&two_vans(), &[flip_drop_off(), mirror]), plan(&two_vans()));
}

#[test]
fn an_own_trip_home_outlasts_edits_of_the_trip_to_work() {
    let edited = after(&home_by(&["far", "near"]), &[flip(), move_to("far", "1", Some(1))]);
    assert_eq!(trip_home(&edited, "1"), ["far 0", "near 0"]);
}

#[test]
fn a_moved_group_leaves_one_trip_home_and_joins_the_other_where_it_adds_least() {
    let edits = [move_drop_off("west", None), move_to("far", "2", Some(0))];
    let edited = after(&home_by(&["far", "near"]), &edits);
    assert_eq!(trip_home(&edited, "1"), ["near 0"]);
    assert_eq!(trip_home(&edited, "2"), ["west 0", "far 0"]);
}

#[test]
fn mirrored_rules_refuse_an_edit_of_the_trip_home() {
    let mut mirrored = town();
    mirrored.rules.return_order = ReturnOrder::Mirrored;
    let mut edited = plan(&two_vans());
    assert_eq!(edited.apply(&flip_drop_off(), &mirrored).unwrap_err().faults[0].code, FaultCode::NotMirrored);
    assert_eq!(edited, plan(&two_vans()));
}

#[test]
fn rematching_renames_the_groups_of_a_trip_home() {
    let file = home_by(&["far", "near"]);
    let mut earlier = Plan { report: Some(report(&one_way(), &file)), ..plan(&file) };
    earlier.match_groups_by_stop(&scenario(&with(one_way(), "/groups/1/id", json!("new"))));
    assert_eq!(trip_home(&earlier, "1"), ["new 0", "near 0"]);
}

#[test]
fn a_trip_home_is_shortened_only_where_that_is_allowed_and_gains() {
    let shortened = |file: &Value| {
        let scenario = scenario(file);
        let mut route = plan(&two_vans()).vehicles.remove(0).routes.remove(0);
        route.shorten_trip_home(&scenario, &Travel::of(&scenario).unwrap());
        route.return_visits
    };
    assert_eq!(shortened(&one_way()), plan(&home_by(&["far", "near"])).vehicles[0].routes[0].return_visits);
    assert_eq!(shortened(&with(one_way(), "/rules/return_order", json!("mirrored"))), None);
    assert_eq!(shortened(&with(street(), "/rules/return_order", json!("own"))), None);
}

fn any_edit() -> impl Strategy<Value = PlanEdit> {
    let choices = (0..5, prop::sample::select(&["near", "far", "west"][..]), prop::sample::select(&["1", "2"][..]));
    (choices, prop::option::of(0..4_usize)).prop_map(|((kind, group, vehicle), position)| match kind {
        0 => flip(),
        1 => flip_drop_off(),
        2 => move_drop_off(group, position),
        3 => move_to(group, vehicle, position),
        _ => PlanEdit::MirrorTripHome { route: key(vehicle) },
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn after_any_edits_both_trips_carry_the_same_groups(edits in prop::collection::vec(any_edit(), 1..12)) {
        let town = town();
        let mut edited = plan(&two_vans());
        for edit in &edits {
            let before = edited.clone();
            if edited.apply(edit, &town).is_err() {
                prop_assert_eq!(&edited, &before);
            }
        }
        prop_assert_eq!(Report::new(&town, &Travel::of(&town).unwrap(), &edited).unwrap().broken_rules, []);
    }
}
