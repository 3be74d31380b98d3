//! Gathering homes into stops.

use proptest::prelude::*;
use shuttleplan_model::{Group, Metres, Point, RoadOptions, Scenario, Side, StopsChoice, Walking};
use shuttleplan_stops::{choose_stops, place_stops};

use crate::town::{Town, at, bus_at_curb, on_roads, scenario_of, seeded, stops_of};

fn without_map(scenario: &Scenario, limit: u32) -> StopsChoice {
    choose_stops(scenario, Metres(limit), None).unwrap().0
}

/// Also checks that placing the chosen stops at the curb would leave them as they are.
fn on_map(town: &Town, scenario: &Scenario, limit: u32) -> StopsChoice {
    let network = town.network(scenario, Side::Right);
    let (choice, _) = choose_stops(scenario, Metres(limit), Some(&network)).unwrap();
    if scenario.travel.road_options().curb_side {
        assert_eq!(place_stops(&choice.scenario, &network).0.scenario, choice.scenario);
    }
    choice
}

fn walks(group: &Group) -> Vec<u32> {
    group.people.iter().map(|person| person.walk_metres.unwrap().get()).collect()
}

#[test]
fn a_row_of_homes_gets_the_fewest_stops() {
    let row: Vec<_> = (0..30).map(|house| (at(100.0 * f64::from(house), 0.0), 1, "A")).collect();
    let choice = without_map(&scenario_of(&row, 50), 210);
    assert_eq!((choice.scenario.groups.len(), choice.walking), (6, Walking::StraightLine));
}

#[test]
fn walks_follow_the_streets_and_end_where_a_bus_can_halt() {
    // Two banks of a river, 100 m apart, with bridges 1 km apart. A footpath leads north from the near bank.
    let town = Town::default()
        .way("highway=residential name=North", &[(0, 0), (500, 0), (1000, 0)])
        .way("highway=residential name=South", &[(0, -100), (1000, -100)])
        .way("highway=residential bridge=yes", &[(0, 0), (0, -100)])
        .way("highway=residential bridge=yes", &[(1000, 0), (1000, -100)])
        .way("highway=path", &[(500, 0), (500, 150)])
        .node("highway=bus_stop name=Ferry", (620, -103));
    let choice = on_map(&town, &on_roads(&[(500, 150), (500, -100)], RoadOptions::default()), 300);
    let [north, south] = &choice.scenario.groups[..] else { panic!("{choice:?}") };
    assert_eq!((choice.walking, north.label(), south.label()), (Walking::Streets, "North", "Ferry"));
    assert!((150..=300).contains(&walks(north)[0]));
    assert_eq!((stops_of(south), walks(south)), (vec![(620, -103)], vec![123]));
}

#[test]
fn nobody_crosses_a_divided_road_but_by_a_crossing() {
    let scenario = on_roads(&[(950, 40), (950, -40)], bus_at_curb());
    let apart = on_map(&Town::avenue(), &scenario, 300).scenario;
    let sides = |group: &Group| -> Vec<i32> { stops_of(group).iter().map(|stop| stop.1).collect() };
    assert_eq!(Vec::from_iter(apart.groups.iter().map(sides)), [[16], [-16]]);

    let with_slip = Town::avenue().way("highway=primary_link oneway=yes", &[(1000, -12), (1000, 12)]);
    assert_eq!(on_map(&with_slip, &scenario, 300).scenario.groups.len(), 2);

    let with_crossing = Town::avenue().way("highway=footway", &[(1000, -12), (1000, 12)]);
    let together = on_map(&with_crossing, &scenario, 300).scenario;
    let [group] = &together.groups[..] else { panic!("{together:?}") };
    assert_eq!(sides(group).iter().sum::<i32>(), 0);
    // Each walks 28 m to the road, 50 m along it and 24 m across, for one of their two trips.
    assert!(walks(group).iter().all(|walk| (100..=300).contains(walk)), "{group:?}");
}

#[test]
fn nobody_steps_over_a_motorway_to_a_nearer_street() {
    let town = Town::ring()
        .way("highway=motorway", &[(0, 0), (100, -20), (900, -20), (1000, 0)])
        .way("highway=residential", &[(0, 0), (0, -150), (1000, -150), (1000, 0)]);
    let choice = on_map(&town, &on_roads(&[(500, -40)], bus_at_curb()), 200);
    assert!(stops_of(&choice.scenario.groups[0]).iter().all(|stop| stop.1 < -140), "{choice:?}");
}

#[test]
fn riders_walk_out_of_a_dead_end_for_a_bus_but_not_for_a_car() {
    let town = Town::ring().way("highway=residential", &[(500, 0), (500, -600)]);
    let for_bus = on_map(&town, &on_roads(&[(510, -500)], bus_at_curb()), 200);
    assert!((510..=540).contains(&walks(&for_bus.scenario.groups[0])[0]), "{for_bus:?}");
    assert!(for_bus.notices[0].contains("within the limit for 1 rider"));

    let for_car = on_map(&town, &on_roads(&[(510, -500)], RoadOptions::default()), 200);
    assert!(walks(&for_car.scenario.groups[0])[0] <= 200 && for_car.notices.is_empty());
}

#[test]
fn choosing_again_gives_no_id_to_another_place() {
    let row: Vec<_> = (0..30).map(|house| (at(100.0 * f64::from(house), 0.0), 1, "A")).collect();
    let mut choices = vec![scenario_of(&row, 50)];
    for limit in [210, 450, 120, 210] {
        choices.push(without_map(choices.last().unwrap(), limit).scenario);
    }
    let groups: Vec<&Group> = choices.iter().flat_map(|choice| &choice.groups).collect();
    for one in &groups {
        for namesake in groups.iter().filter(|other| other.id == one.id) {
            assert_eq!(one.stops, namesake.stops, "{}", one.id);
        }
    }
    // A stop that stays where it was keeps its id.
    let again = without_map(&choices[4], 210).scenario;
    assert_eq!(again.groups, choices[4].groups);
}

#[test]
fn a_road_that_bans_walking_has_stops_only_by_its_side_streets() {
    let town = Town::default()
        .way("highway=primary foot=no", &[(0, 0), (500, 0), (1000, 0), (1000, 1000), (0, 0)])
        .way("highway=residential", &[(500, 0), (500, -300)]);
    let choice = on_map(&town, &on_roads(&[(510, -200)], bus_at_curb()), 400);
    let (east, north) = stops_of(&choice.scenario.groups[0])[0];
    assert!((east - 500).abs() <= 30 && north.abs() == 4, "{choice:?}");
}

fn random_home() -> impl Strategy<Value = (Point, u32, &'static str)> {
    let point = (0.0..1500.0f64, 0.0..1500.0f64).prop_map(|(east, north)| at(east, north));
    (point, 1..9u32, prop::sample::select(vec!["A", "B"]))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn everyone_gets_one_stop_within_the_limit_and_no_stop_outgrows_a_vehicle(
        spread in prop::collection::vec(random_home(), 1..60),
        limit in 50..700u32,
        passengers in 3..20u32,
    ) {
        let scenario = scenario_of(&spread, passengers);
        let chosen = without_map(&scenario, limit).scenario;
        prop_assert_eq!(chosen.validate(), Ok(()));
        prop_assert_eq!(chosen.riders(), scenario.riders());
        prop_assert_eq!(chosen.oversized_groups().count(), 0);
        for group in &chosen.groups {
            prop_assert_eq!(group.people.len() as u64, group.total_riders());
            for person in &group.people {
                prop_assert!(person.home.unwrap().metres_to(group.stops[0].point()) <= f64::from(limit));
            }
        }
    }
}
