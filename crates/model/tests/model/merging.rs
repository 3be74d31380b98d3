//! Merging groups that wait at one point.

use serde_json::{Value, json};
use shuttleplan_model::{FaultCode, PointId, Travel};

use crate::fixtures::{scenario, street, with};

/// Groups with these riders at the point of `near`, on estimates. A van takes four.
fn crowd(riders: &[Value]) -> Value {
    let stops = &street()["groups"][0]["stops"];
    let group =
        |(riders, number): (&Value, u32)| json!({ "id": format!("g{number}"), "riders": riders, "stops": stops });
    let file = with(street(), "/groups", riders.iter().zip(0..).map(group).collect());
    with(file, "/travel", json!({ "source": "estimate", "speed_kmh": 30, "circuity": 1.3 }))
}

#[test]
fn a_merged_group_keeps_every_rider_person_and_name() {
    let mut file = crowd(&[json!({ "A": 1 }), json!({ "A": 2, "B": 1 }), json!({ "B": 1 })]);
    for (group, name) in ["Gate", "Kiosk", "Gate"].into_iter().enumerate() {
        file["groups"][group]["name"] = json!(name);
    }
    let mut scenario = scenario(&with(file, "/groups/2/people", json!([{ "name": "Rider 7", "team": "B" }])));
    assert_eq!(scenario.merge_warning().unwrap().code, FaultCode::MergeableGroups);
    assert_eq!(scenario.merge_groups(), Ok(2));

    let merged = serde_json::to_value(&scenario.groups[0]).unwrap();
    assert_eq!([&merged["id"], &merged["name"]], ["g0", "Gate / Kiosk"]);
    assert_eq!(merged["riders"], json!({ "A": 3, "B": 2 }));
    assert_eq!(merged["people"][0]["name"], "Rider 7");
    assert_eq!(scenario.merge_warning(), None);
}

#[test]
fn no_merged_group_is_too_large_for_the_largest_vehicle() {
    let sizes = [3, 3, 1, 4, 1].map(|riders| json!({ "A": riders }));
    assert_eq!(scenario(&crowd(&sizes)).mergeable_groups(), [[0, 2], [1, 4]]);
}

#[test]
fn groups_that_never_ride_together_are_left_apart() {
    assert_eq!(scenario(&crowd(&[json!({ "A": 1 }), json!({ "B": 1 })])).merge_warning(), None);
    assert_eq!(scenario(&street()).merge_warning(), None);
}

#[test]
fn a_scenario_s_own_table_decides_and_keeps_its_rows() {
    let same_position = with(street(), "/groups/1/stops", street()["groups"][0]["stops"].clone());
    assert_eq!(scenario(&same_position).merge_warning(), None);

    let no_drive = with(with(same_position, "/travel/metres/1/2", json!(0)), "/travel/metres/2/1", json!(0));
    let mut scenario = scenario(&no_drive);
    assert_eq!(scenario.merge_groups(), Ok(1));
    assert_eq!(scenario.validate(), Ok(()));
    let to_west = Travel::of(&scenario).unwrap().leg(PointId::WORKPLACE, PointId(2)).unwrap();
    assert_eq!(to_west.metres.get(), 3000);
}
