//! Edits to a plan by hand.

use proptest::prelude::*;
use serde_json::json;
use shuttleplan_model::{
    Direction, FaultCode, Group, Plan, PlanEdit, Point, Road, RouteKey, Scenario, TravelSource, Visit,
    cheapest_insertion,
};

use crate::fixtures::{plan, report, route, scenario, seeded, street, two_vans, with};

/// The street, with a second stop for `far` and a second contract.
fn town() -> Scenario {
    let mut town = Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario(&street()) };
    town.groups[1].stops.push(Point { lat: 0.0002, lon: 0.045 }.into());
    town.add_contract(town.contracts[0].clone());
    town
}

fn key(vehicle: &str, team: &str) -> RouteKey {
    RouteKey { vehicle: vehicle.into(), team: team.into() }
}

fn move_to(group: &str, to: RouteKey, position: Option<usize>) -> PlanEdit {
    PlanEdit::Move { group: group.into(), to, position }
}

fn flip(group: &str) -> PlanEdit {
    PlanEdit::Flip { group: group.into(), team: "A".into() }
}

fn add_line(groups: &[&str]) -> PlanEdit {
    let visits = groups.iter().map(|&group| Visit::new(group.into(), 0)).collect();
    PlanEdit::AddLine { team: "A".into(), contract: "van".into(), visits, return_visits: None }
}

fn edited(mut plan: Plan, edits: &[PlanEdit]) -> Plan {
    for edit in edits {
        plan.apply(edit, &town()).unwrap();
    }
    plan
}

/// The two vans after some edits.
fn after(edits: &[PlanEdit]) -> Plan {
    edited(plan(&two_vans()), edits)
}

/// Each route as its vehicle, its team and its groups.
fn outline(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for (vehicle, route) in plan.routes() {
        let groups: Vec<&str> = route.visits.iter().map(|visit| visit.group.as_str()).collect();
        lines.push(format!("{} {}: {}", vehicle.id, route.team, groups.join(" ")));
    }
    lines
}

#[test]
fn a_move_takes_only_one_team_s_riders_and_drops_what_it_empties() {
    let moved = after(&[move_to("near", key("2", "A"), Some(0))]);
    assert_eq!(outline(&moved), ["1 A: far", "1 B: near", "2 A: near west"]);

    let on_a_new_route = after(&[move_to("near", key("2", "B"), None)]);
    assert_eq!(outline(&on_a_new_route), ["1 A: far near", "2 A: west", "2 B: near"]);

    let emptied = after(&[move_to("west", key("1", "A"), Some(99))]);
    assert_eq!(outline(&emptied), ["1 A: far near west", "1 B: near"]);
    assert_eq!(emptied.vehicles.len(), 1);
}

#[test]
fn a_move_within_a_route_reorders_it() {
    assert_eq!(outline(&after(&[move_to("far", key("1", "A"), Some(1))]))[0], "1 A: near far");
    assert_eq!(outline(&after(&[move_to("near", key("1", "A"), Some(0))]))[0], "1 A: near far");
    assert_eq!(after(&[move_to("west", key("2", "A"), Some(0))]), after(&[]));
}

#[test]
fn an_unserved_group_is_seated_where_it_adds_least() {
    let without_near = with(two_vans(), "/vehicles/0/routes/0", route("A", &["far"]));
    let file = with(without_near, "/unserved", json!([{ "group": "near", "team": "A", "reason": "no room" }]));
    assert_eq!(edited(plan(&file), &[move_to("near", key("1", "A"), None)]), after(&[]));
}

#[test]
fn a_moved_group_keeps_its_side_and_its_pin() {
    let pin = PlanEdit::PinGroup { group: "far".into(), team: "A".into(), pinned: true };
    let plan = after(&[flip("far"), pin, move_to("far", key("2", "A"), Some(0))]);
    assert_eq!(plan.route(&key("2", "A")).unwrap().visits[0], Visit { group: "far".into(), board: 1, pinned: true });
    assert_eq!(after(&[flip("far"), flip("far")]), after(&[]));
}

#[test]
fn pins_are_set_and_cleared_and_need_no_pricing() {
    let pin = |pinned: bool| PlanEdit::PinRoute { route: key("1", "B"), pinned };
    let pinned = after(&[pin(true), pin(true)]);
    assert_eq!(pinned.routes().map(|(_, route)| route.pinned).collect::<Vec<_>>(), [false, true, false]);
    assert_eq!(after(&[pin(true), pin(false)]), after(&[]));
    assert!(!pin(true).needs_pricing());
    assert!(flip("far").needs_pricing());
}

#[test]
fn a_vehicle_changes_its_contract() {
    let plan = after(&[PlanEdit::ChangeContract { vehicle: "2".into(), contract: "van.2".into() }]);
    assert_eq!(plan.vehicles[0].contract, "van");
    assert_eq!(plan.vehicles[1].contract, "van.2");
}

#[test]
fn a_line_becomes_a_pinned_route_on_a_new_vehicle() {
    let plan = after(&[add_line(&["west"]), add_line(&["west", "near"])]);
    assert_eq!(outline(&plan), ["1 A: far", "1 B: near", "express/2 A: west near"]);
    assert!(plan.route(&key("express/2", "A")).unwrap().pinned);
}

#[test]
fn an_edit_that_names_what_is_not_there_changes_nothing() {
    let edits = [
        move_to("near", key("3", "A"), None),
        move_to("east", key("1", "A"), None),
        move_to("far", key("1", "B"), None),
        flip("near"),
        add_line(&["near", "east"]),
        PlanEdit::ChangeContract { vehicle: "1".into(), contract: "bus".into() },
        PlanEdit::PinRoute { route: key("2", "B"), pinned: true },
        PlanEdit::PinGroup { group: "far".into(), team: "B".into(), pinned: true },
    ];
    for edit in edits {
        let mut plan = after(&[]);
        assert_eq!(plan.apply(&edit, &town()).unwrap_err().faults[0].code, FaultCode::UnknownName, "{edit:?}");
        assert_eq!(plan, after(&[]), "{edit:?}");
    }
}

#[test]
fn only_unchanged_trips_keep_their_roads() {
    let mut before = report(&street(), &two_vans());
    for route in before.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
        route.trip_mut(Direction::Outward).road = Some(Road::default());
    }
    let mut after = report(&street(), &with(two_vans(), "/vehicles/0/routes/0", route("A", &["near", "far"])));
    after.reuse_roads(&before);
    assert_eq!(after.routes().map(|(_, route)| route.outward.road.is_some()).collect::<Vec<_>>(), [false, true, true]);
    assert!(after.routes().all(|(_, route)| route.homeward.road.is_none()));
}

fn near_the_workplace() -> impl Strategy<Value = Point> {
    (-0.1..0.1, -0.1..0.1).prop_map(|(lat, lon)| Point { lat, lon })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_position_is_shorter_than_the_cheapest(points in prop::collection::vec(near_the_workplace(), 1..8)) {
        let group = |(index, &point): (usize, &Point)| {
            Group { id: index.to_string().into(), stops: vec![point.into()], ..Group::default() }
        };
        let scenario = Scenario { groups: points.iter().enumerate().map(group).collect(), ..Scenario::default() };
        let visits: Vec<Visit> = scenario.groups.iter().map(|group| Visit::new(group.id.clone(), 0)).collect();
        let metres_with_first_at = |position: usize| -> f64 {
            let mut line = points[1..].to_vec();
            line.insert(position, points[0]);
            line.push(scenario.workplace.point());
            line.windows(2).map(|ends| ends[0].metres_to(ends[1])).sum()
        };
        let chosen = metres_with_first_at(cheapest_insertion(&scenario, &visits[1..], &visits[0]));
        prop_assert!((0..points.len()).all(|position| chosen <= metres_with_first_at(position) + 1e-6));
    }
}
