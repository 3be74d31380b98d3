//! Moving given stops to where a vehicle can halt and drive on.

use proptest::prelude::*;
use shuttleplan_model::{ClosedStreet, Metres, MoveAnswer, RoadOptions, RoadVehicle, Scenario, Side};
use shuttleplan_stops::place_stops;

use crate::town::{Position, Town, at, bus_at_curb, on_roads, position_of, seeded, stops_of};

fn placed(town: &Town, scenario: &Scenario) -> Scenario {
    place_stops(scenario, &town.network(scenario, Side::Right)).0.scenario
}

fn stops_for(town: &Town, given: Position) -> Vec<Position> {
    stops_of(&placed(town, &on_roads(&[given], bus_at_curb())).groups[0])
}

/// Way 1 leads 400 m south from the ring, and way 2 is a loop at its end.
fn ring_with_loop(stem_tags: &'static str) -> Town {
    Town::ring()
        .way(stem_tags, &[(500, 0), (500, -200), (500, -400)])
        .way("highway=residential", &[(500, -400), (600, -500), (400, -500), (500, -400)])
}

fn can_drive_on_in_loop(town: &Town, options: RoadOptions) -> bool {
    let scenario = placed(town, &on_roads(&[(500, -505)], options));
    scenario.waiting_moves().count() == 0 && scenario.groups[0].moved_metres() == Metres(0)
}

#[test]
fn a_stop_at_the_curb_stays_and_one_farther_off_moves_to_it() {
    assert_eq!(stops_for(&Town::ring(), (300, -8)), [(300, -8), (300, 4)]);
    let scenario = placed(&Town::ring(), &on_roads(&[(300, 40)], bus_at_curb()));
    let group = &scenario.groups[0];
    assert_eq!(stops_of(group), [(300, 4), (300, -4)]);
    assert_eq!((group.stops[0].moved_from, group.moved_metres()), (Some(at(300, 40)), Metres(36)));
}

#[test]
fn a_one_way_street_has_one_stop_on_the_side_that_traffic_keeps_to() {
    let town = Town::default().way("highway=secondary oneway=yes", &[(0, 0), (900, 0), (900, 900), (0, 900), (0, 0)]);
    let scenario = on_roads(&[(300, 1)], bus_at_curb());
    for (side, expected) in [(Side::Right, (300, -4)), (Side::Left, (300, 4))] {
        let (placement, _) = place_stops(&scenario, &town.network(&scenario, side));
        assert_eq!(stops_of(&placement.scenario.groups[0]), [expected]);
    }
}

#[test]
fn the_twin_on_a_divided_road_is_on_the_other_carriageway() {
    assert_eq!(stops_for(&Town::avenue(), (600, 18)), [(600, 18), (600, -16)]);
    assert_eq!(stops_for(&Town::avenue(), (600, -3)), [(600, -16), (600, 16)]);
}

#[test]
fn a_pair_given_on_one_carriageway_is_spread_over_both_and_keeps_its_names() {
    let mut scenario = on_roads(&[(600, 16)], bus_at_curb());
    scenario.groups[0].stops.push(at(600, 8).into());
    scenario.groups[0].stops[1].name = Some("To town".into());
    let group = &placed(&Town::avenue(), &scenario).groups[0];
    assert_eq!((stops_of(group), group.stops[1].name.as_deref()), (vec![(600, 16), (600, -16)], Some("To town")));
}

#[test]
fn a_stop_leaves_a_junction_and_every_kind_of_structure() {
    let (east, _) = stops_for(&ring_with_loop("highway=residential"), (502, 5))[0];
    assert!((510..=515).contains(&east), "{east}");
    let structures = [
        "highway=primary tunnel=yes",
        "highway=primary bridge=yes",
        "highway=primary_link",
        "highway=motorway oneway=no",
        "highway=primary motorroad=yes",
        "highway=primary junction=roundabout",
        "highway=service service=driveway",
        "highway=residential access=private",
    ];
    for tags in structures {
        let town = Town::ring().way(tags, &[(0, 0), (100, 60), (900, 60), (1000, 0)]);
        assert_eq!(stops_for(&town, (300, 55))[0], (300, 4), "{tags}");
    }
}

#[test]
fn a_loop_lets_a_bus_drive_on_only_if_it_may_get_there() {
    assert!(can_drive_on_in_loop(&ring_with_loop("highway=residential"), bus_at_curb()));
    let car = RoadOptions { vehicle: RoadVehicle::Car, ..bus_at_curb() };
    for limit in
        ["highway=residential maxheight=9'6\"", "highway=residential maxweight=7,5", "highway=residential bus=no"]
    {
        assert!(!can_drive_on_in_loop(&ring_with_loop(limit), bus_at_curb()), "{limit}");
        assert!(can_drive_on_in_loop(&ring_with_loop(limit), car.clone()), "{limit}");
    }
    assert!(!can_drive_on_in_loop(&ring_with_loop("highway=residential oneway=yes"), bus_at_curb()));

    let busway = ring_with_loop("highway=busway");
    assert!(!can_drive_on_in_loop(&busway, bus_at_curb()));
    assert!(can_drive_on_in_loop(&busway, RoadOptions { bus_lanes: true, ..bus_at_curb() }));
}

#[test]
fn barriers_closures_and_turn_restrictions_cut_a_loop_off() {
    let town = ring_with_loop("highway=residential");
    assert!(can_drive_on_in_loop(&town.clone().node("barrier=toll_booth", (500, -200)), bus_at_curb()));
    assert!(!can_drive_on_in_loop(&town.clone().node("barrier=bollard", (500, -200)), bus_at_curb()));

    let closed = ClosedStreet { name: None, line: vec![at(500, 0).lon_lat(), at(500, -200).lon_lat()] };
    assert!(!can_drive_on_in_loop(&town, RoadOptions { closed_streets: vec![closed], ..bus_at_curb() }));

    let no_way_in = town.clone().restriction_at("restriction=only_straight_on except=bus", 0, (500, 0), 0);
    assert!(!can_drive_on_in_loop(&no_way_in, bus_at_curb()));
    assert!(can_drive_on_in_loop(&no_way_in, RoadOptions { bus_lanes: true, ..bus_at_curb() }));
    let no_way_out = town.restriction_along("restriction=no_exit", 2, 1, 0);
    assert!(!can_drive_on_in_loop(&no_way_out, bus_at_curb()));
}

#[test]
fn a_long_move_waits_and_every_answer_outlasts_placing_again() {
    let town = Town::ring().way("highway=residential", &[(500, 0), (500, -600)]);
    let waiting = placed(&town, &on_roads(&[(520, -400)], bus_at_curb()));
    let group = &waiting.groups[0];
    assert_eq!(stops_of(group), [(504, -400), (496, -400)]);
    let (east, north) = position_of(group.waiting_move().unwrap().stops[0].point());
    assert_eq!(((east - 500).abs() <= 15, north), (true, -4));
    assert_eq!(placed(&town, &waiting), waiting);

    for answer in [MoveAnswer::Accept, MoveAnswer::Refuse, MoveAnswer::Undo] {
        let mut answered = waiting.clone();
        answered.answer_move(&group.id, answer).unwrap();
        assert_eq!(placed(&town, &answered), answered, "{answer:?}");
    }
}

#[test]
fn a_stop_is_not_moved_over_a_motorway_unasked() {
    let town = Town::ring()
        .way("highway=motorway", &[(0, 0), (100, -40), (900, -40), (1000, 0)])
        .way("highway=residential", &[(0, 0), (0, -100), (800, -100)]);
    let scenario = placed(&town, &on_roads(&[(300, -55)], bus_at_curb()));
    assert_eq!((stops_of(&scenario.groups[0])[0], scenario.waiting_moves().count()), ((300, -96), 1));
}

#[test]
fn no_move_is_proposed_to_a_street_that_cannot_be_walked_to() {
    let town = Town::ring()
        .way("highway=motorway oneway=no", &[(0, 0), (0, -400)])
        .way("highway=residential", &[(0, -400), (600, -400)]);
    let scenario = on_roads(&[(500, -405)], bus_at_curb());
    let (placement, _) = place_stops(&scenario, &town.network(&scenario, Side::Right));
    assert_eq!(placement.scenario.waiting_moves().count(), 0);
    assert!(placement.notices[0].starts_with("The bus must turn round at 1 stop"), "{:?}", placement.notices);
}

#[test]
fn a_stop_with_no_way_there_stays_and_is_named() {
    let town = Town::ring()
        .way("highway=residential bus=no", &[(0, 0), (0, -2000)])
        .way("highway=track access=private", &[(1000, 0), (1000, -2000)])
        .way("highway=residential", &[(0, -2000), (1000, -2000)]);
    let scenario = on_roads(&[(500, -2020)], bus_at_curb());
    let (placement, _) = place_stops(&scenario, &town.network(&scenario, Side::Right));
    assert_eq!(placement.scenario, scenario);
    assert_eq!(placement.notices, ["No street that the bus can reach and leave lies within 1 km of 1 stop (0)."]);
}

#[test]
fn a_workplace_behind_its_own_gate_is_still_joined_to_the_town() {
    let town = Town::default()
        .way("highway=service", &[(0, 0), (0, 50), (0, 100)])
        .node("barrier=gate", (0, 50))
        .way("highway=secondary", &[(0, 100), (900, 100), (900, 900), (0, 900), (0, 100)]);
    let scenario = on_roads(&[(500, 905)], bus_at_curb());
    let (placement, _) = place_stops(&scenario, &town.network(&scenario, Side::Right));
    assert_eq!((placement.notices, placement.scenario.waiting_moves().count()), (vec![], 0));
}

#[test]
fn a_halt_that_osrm_does_not_confirm_is_not_chosen_again() {
    let town = Town::ring().way("highway=residential", &[(0, 0), (100, 60), (900, 60), (1000, 0)]);
    let scenario = on_roads(&[(300, 55)], bus_at_curb());
    let mut network = town.network(&scenario, Side::Right);
    let (_, halts) = place_stops(&scenario, &network);
    assert!(network.confirm(&halts[0], Some(at(300, 60))));
    assert!(!network.confirm(&halts[0], None));
    assert_eq!(stops_of(&place_stops(&scenario, &network).0.scenario.groups[0])[0], (300, 4));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn no_stop_moves_far_unasked_and_placing_again_changes_nothing(
        positions in prop::collection::vec((-200..2200, -700..300), 1..15),
        is_pair in any::<bool>(),
    ) {
        let town = Town::avenue()
            .way("highway=residential", &[(1000, -12), (1010, -300), (1100, -600)])
            .way("highway=residential oneway=yes", &[(1010, -300), (1500, -250), (2000, -12)]);
        let mut scenario = on_roads(&positions, bus_at_curb());
        for group in scenario.groups.iter_mut().filter(|_| is_pair) {
            group.stops.push(group.stops[0].point().moved([3.0, 20.0]).into());
        }
        let once = placed(&town, &scenario);
        for (given, group) in scenario.groups.iter().zip(&once.groups) {
            prop_assert!(group.stops[0].moved_metres() <= Metres(150));
            prop_assert_eq!(&group.original_stops(), &given.stops);
        }
        prop_assert_eq!(placed(&town, &once), once);
    }
}
