//! Who is affected when one plan replaces another.

use serde_json::json;
use shuttleplan_model::{Changes, Pairing};

use crate::fixtures::{report, route, scenario, street, two_vans, with};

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
            "far (1 rider), team A: is picked up 1 min later",
            "west (1 rider), team A: is picked up 5 min earlier",
        ]
    );
    assert_eq!(changes.describe(), "Of 5 riders, 2 change vehicle and 2 only their pick-up time.");
}

#[test]
fn routes_that_were_only_renamed_affect_nobody() {
    let renamed = with(with(two_vans(), "/vehicles/0/id", json!("x")), "/vehicles/1/id", json!("1"));
    let before = report(&street(), &two_vans());
    let after = report(&street(), &renamed);
    assert_eq!(Pairing::fitting(&before, &after), Pairing::ByRiders);
    assert_eq!(Changes::between(&before, &after, Pairing::ByRiders).list, []);
}
