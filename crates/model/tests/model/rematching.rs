//! An earlier plan's groups are found again in a scenario whose ids have changed.

use serde_json::{Value, json};
use shuttleplan_model::Plan;

use crate::fixtures::{plan, report, scenario, street, two_vans, with};

/// The ids that the visits of `far`, `near` (twice) and `west` have in a changed street.
fn ids_in(changed_street: &Value) -> Vec<String> {
    let mut plan = Plan { report: Some(report(&street(), &two_vans())), ..plan(&two_vans()) };
    plan.match_groups_by_stop(&scenario(changed_street));
    let visits = plan.routes().flat_map(|(_, route)| &route.visits);
    let ids: Vec<String> = visits.map(|visit| visit.group.to_string()).collect();
    let calls = plan.report.as_ref().unwrap().routes().flat_map(|(_, route)| &route.outward.calls);
    assert!(calls.map(|call| call.group.as_str()).eq(&ids), "the report must have the same ids");
    ids
}

/// The street, with other ids for `near`, `far` and `west`.
fn with_ids(ids: [&str; 3]) -> Value {
    let mut file = street();
    for (index, id) in ids.into_iter().enumerate() {
        file["groups"][index]["id"] = json!(id);
    }
    file
}

#[test]
fn groups_that_have_swapped_ids_are_told_by_their_stops() {
    assert_eq!(ids_in(&street()), ["far", "near", "near", "west"]);
    assert_eq!(ids_in(&with_ids(["far", "near", "new"])), ["near", "far", "far", "new"]);
}

#[test]
fn a_stop_that_was_moved_a_little_or_has_kept_its_name_keeps_its_id() {
    let nudged = with(street(), "/groups/2/stops/0/lat", json!(0.004));
    assert_eq!(ids_in(&nudged)[3], "west");
    let moved_far = with(street(), "/groups/2/stops/0/lat", json!(0.1));
    assert_eq!(ids_in(&with(moved_far, "/groups/2/name", json!("west")))[3], "west");
}

#[test]
fn a_stop_that_is_gone_is_not_taken_for_the_one_that_has_its_id() {
    let last_replaced = with(street(), "/groups/2/stops/0/lat", json!(0.1));
    // `far` has taken the id of `west`, whose stop is gone.
    let id_taken = with(with_ids(["near", "west", "new"]), "/groups/2/stops/0/lat", json!(0.1));
    for file in [last_replaced, id_taken] {
        let id = ids_in(&file).remove(3);
        assert_eq!(scenario(&file).group(&id.into()), None);
    }
}
