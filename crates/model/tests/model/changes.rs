//! Who is affected when one plan replaces another.

use serde_json::json;
use shuttleplan_model::{Changes, Pairing, Travel};

use crate::fixtures::{plan, report, route, scenario, street, two_vans, with};

#[test]
fn a_comparison_lists_exactly_who_is_affected() {
    let without_near = with(two_vans(), "/vehicles/0/routes/0", route("A", &["far"]));
    let moved = with(without_near, "/vehicles/1/routes/0", route("A", &["west", "near"]));
    let changes = Changes::between(&report(&street(), &two_vans()), &report(&street(), &moved), Pairing::ById);
    let lines: Vec<String> = changes.list.iter().map(|change| change.sentence(&scenario(&street()))).collect();
    assert_eq!(
        lines,
        [
            "near (2 riders), team A: moves from 1 to 2",
            "far (1 rider), team A: is picked up 1 min later and is set down 1 min earlier",
            "west (1 rider), team A: is picked up 5 min earlier and is set down 5 min later",
        ]
    );
    assert_eq!(changes.describe(), "Of 5 riders, 2 change vehicle and 2 only their pick-up time.");
}

#[test]
fn a_plan_without_a_report_is_timed_as_its_report_would_be() {
    let scenario = scenario(&street());
    let after = report(&street(), &with(two_vans(), "/vehicles/0/routes/0", route("A", &["near", "far"])));
    let changes =
        Changes::from_plan(&scenario, &Travel::of(&scenario).unwrap(), &plan(&two_vans()), &after, Pairing::ById);
    assert_eq!(changes.riders_retimed, 3);
    assert_eq!(changes, Changes::between(&report(&street(), &two_vans()), &after, Pairing::ById));
}

#[test]
fn no_time_is_made_up_for_a_ride_past_a_stop_that_is_gone() {
    let scenario = scenario(&street());
    let before = plan(&with(two_vans(), "/vehicles/0/routes/0", route("A", &["near", "gone", "far"])));
    let after = report(&street(), &two_vans());
    let changes = Changes::from_plan(&scenario, &Travel::of(&scenario).unwrap(), &before, &after, Pairing::ById);
    assert_eq!(changes.list.iter().map(|change| change.group.as_str()).collect::<Vec<_>>(), ["far", "gone"]);
}

#[test]
fn routes_that_were_only_renamed_affect_nobody() {
    let renamed = with(with(two_vans(), "/vehicles/0/id", json!("x")), "/vehicles/1/id", json!("1"));
    let before = report(&street(), &two_vans());
    let after = report(&street(), &renamed);
    assert_eq!(Pairing::fitting(&before, &after), Pairing::ByRiders);
    assert_eq!(Changes::between(&before, &after, Pairing::ByRiders).list, []);
}
