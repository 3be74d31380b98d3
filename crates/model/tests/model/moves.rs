//! Accepting, refusing and undoing the move of a stop.

use serde_json::{Value, json};
use shuttleplan_model::{FaultCode, Group, GroupId, Metres, MoveAnswer, Point, Scenario};

use crate::fixtures::{plan, report, scenario, street, two_vans, with};

/// Where the planner put the stop of `near`.
const GIVEN: Point = Point { lat: 0.0, lon: 0.018 };

fn moved_north(metres: f64) -> Value {
    let Point { lat, lon } = GIVEN.moved([0.0, metres]);
    json!({ "name": "Mill", "lat": lat, "lon": lon, "moved_from": GIVEN })
}

/// `near` has moved 10 m and has a twin, and a move of 700 m waits. One of its riders lives 100 m south.
fn waiting() -> Value {
    let person = json!({ "name": "Rider 1", "team": "A", "home": GIVEN.moved([0.0, -100.0]), "walk_metres": 148 });
    let file = with(street(), "/travel", json!({ "source": "estimate", "speed_kmh": 30, "circuity": 1.3 }));
    let file = with(file, "/groups/0/stops", json!([moved_north(10.0), moved_north(18.0)]));
    let file = with(file, "/groups/0/people", json!([person]));
    with(file, "/groups/0/proposed_move", json!({ "stops": [moved_north(700.0)] }))
}

fn after(answers: &[MoveAnswer]) -> Scenario {
    let mut scenario = scenario(&waiting());
    for &answer in answers {
        scenario.answer_move(&"near".into(), answer).unwrap();
    }
    scenario
}

#[test]
fn an_accepted_move_keeps_the_people_and_lengthens_their_walks() {
    assert_eq!(after(&[]).groups[0].moved_metres(), Metres(10));
    let group = &after(&[MoveAnswer::Accept]).groups[0];
    assert_eq!((group.moved_metres(), &group.proposed_move), (Metres(700), &None));
    assert_eq!((group.people[0].name.as_deref(), group.people[0].walk_metres), (Some("Rider 1"), Some(Metres(830))));
}

#[test]
fn a_refused_or_undone_move_waits_no_more_and_can_still_be_accepted() {
    assert_eq!(after(&[]).waiting_moves().count(), 1);
    let refused = after(&[MoveAnswer::Refuse]);
    assert_eq!((refused.waiting_moves().count(), &refused.groups[0].stops), (0, &after(&[]).groups[0].stops));

    let undone = after(&[MoveAnswer::Accept, MoveAnswer::Undo]);
    let stops = serde_json::to_value(&undone.groups[0].stops).unwrap();
    assert_eq!((undone.waiting_moves().count(), stops), (0, json!([{ "name": "Mill", "lat": 0.0, "lon": 0.018 }])));
    assert_eq!(after(&[MoveAnswer::Accept, MoveAnswer::Undo, MoveAnswer::Accept]), after(&[MoveAnswer::Accept]));
}

#[test]
fn a_proposal_lapses_when_the_stop_is_moved_by_hand() {
    let mut scenario = after(&[]);
    scenario.groups[0].stops[0].move_to(GIVEN.moved([50.0, 0.0]));
    assert_eq!(scenario.waiting_moves().count(), 0);
    assert!(scenario.answer_move(&"near".into(), MoveAnswer::Accept).is_err());
}

#[test]
fn a_frozen_scenario_s_stops_stay_where_its_table_measured_them() {
    let mut frozen = scenario(&with(street(), "/groups/0/proposed_move", json!({ "stops": [moved_north(700.0)] })));
    let before = frozen.clone();
    let error = frozen.answer_move(&"near".into(), MoveAnswer::Accept).unwrap_err();
    assert_eq!((error.faults[0].code, &frozen), (FaultCode::Inconsistent, &before));
}

#[test]
fn an_earlier_plan_and_a_list_imported_again_still_know_a_moved_stop() {
    let mut moved = after(&[MoveAnswer::Accept]);
    let mut earlier = plan(&two_vans());
    earlier.report = Some(report(&waiting(), &two_vans()));
    assert_eq!(earlier.match_groups_by_stop(&moved), 0);

    let listed = Group { riders: [("A".into(), 1)].into(), stops: vec![GIVEN.into()], ..Group::default() };
    moved.replace_groups(moved.schedule.teams.clone(), vec![listed]).unwrap();
    assert_eq!((&moved.groups[0].id, moved.groups[0].moved_metres()), (&GroupId::from("near"), Metres(700)));
}
