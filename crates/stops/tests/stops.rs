#![cfg(test)]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shuttleplan_model::{Group, Metres, Place, Point, Scenario, Walking};
use shuttleplan_stops::{StreetMap, Way, choose_stops};

/// Metres east and north of the workplace.
fn at(east: f64, north: f64) -> Point {
    Point { lat: 45.0, lon: 7.0 }.moved([east, north])
}

/// Each home is a point, its riders and their team. Every vehicle takes `passengers`.
fn homes(homes: &[(Point, u32, &str)], passengers: u32) -> Scenario {
    let group = |(number, &(point, riders, team)): (usize, &(Point, u32, &str))| Group {
        id: number.to_string().into(),
        riders: [(team.into(), riders)].into(),
        stops: vec![point.into()],
        ..Group::default()
    };
    let mut scenario = Scenario::starter(
        at(0.0, 0.0).into(),
        vec!["A".into(), "B".into()],
        homes.iter().enumerate().map(group).collect(),
    );
    for contract in &mut scenario.contracts {
        contract.passengers = passengers;
    }
    scenario
}

#[test]
fn a_row_of_homes_gets_the_fewest_stops() {
    let row: Vec<_> = (0..30).map(|house| (at(100.0 * f64::from(house), 0.0), 1, "A")).collect();
    let choice = choose_stops(&homes(&row, 50), Metres(210), None).unwrap();
    assert_eq!((choice.scenario.groups.len(), choice.walking), (6, Walking::StraightLine));
}

#[test]
fn walks_follow_the_streets_and_end_where_a_bus_can_halt() {
    // Two banks of a river, 100 m apart, with a footbridge 1 km off. A footpath leads north from the near bank.
    let points = [at(0.0, 0.0), at(1000.0, 0.0), at(1000.0, -100.0), at(0.0, -100.0), at(0.0, 150.0)];
    let way =
        |nodes: &'static [u32], name: &'static str, takes_stops: bool| Way { name: Some(name), nodes, takes_stops };
    let ways = vec![
        way(&[0, 1], "North Bank", true),
        way(&[1, 2], "Bridge", false),
        way(&[2, 3], "South Bank", true),
        way(&[0, 4], "Path", false),
    ];
    let bus_stops = [Place { name: Some("Ferry".into()), ..at(120.0, -103.0).into() }];
    let scenario = homes(&[(points[4], 1, "A"), (points[3], 1, "A")], 50);
    let choice =
        choose_stops(&scenario, Metres(300), Some(&StreetMap { points: &points, ways, bus_stops: &bus_stops }))
            .unwrap();
    let stops: Vec<_> = choice
        .scenario
        .groups
        .iter()
        .map(|group| (group.label(), group.people[0].walk_metres.unwrap().get()))
        .collect();
    assert_eq!((choice.walking, stops[0].0, stops[1]), (Walking::Streets, "North Bank", ("Ferry", 123)));
    assert!((150..=300).contains(&stops[0].1));
}

#[test]
fn choosing_again_gives_no_id_to_another_place() {
    let row: Vec<_> = (0..30).map(|house| (at(100.0 * f64::from(house), 0.0), 1, "A")).collect();
    let mut choices = vec![homes(&row, 50)];
    for limit in [210, 450, 120, 210] {
        choices.push(choose_stops(choices.last().unwrap(), Metres(limit), None).unwrap().scenario);
    }
    let groups: Vec<&Group> = choices.iter().flat_map(|choice| &choice.groups).collect();
    for one in &groups {
        for namesake in groups.iter().filter(|other| other.id == one.id) {
            assert_eq!(one.stops, namesake.stops, "{}", one.id);
        }
    }
    // A stop that stays where it was keeps its id.
    let again = choose_stops(&choices[4], Metres(210), None).unwrap().scenario;
    assert_eq!(again.groups, choices[4].groups);
}

fn random_home() -> impl Strategy<Value = (Point, u32, &'static str)> {
    let point = (0.0..1500.0, 0.0..1500.0).prop_map(|(east, north)| at(east, north));
    (point, 1..9u32, prop::sample::select(vec!["A", "B"]))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn everyone_gets_one_stop_within_the_limit_and_no_stop_outgrows_a_vehicle(
        spread in prop::collection::vec(random_home(), 1..60),
        limit in 50..700u32,
        passengers in 3..20u32,
    ) {
        let scenario = homes(&spread, passengers);
        let chosen = choose_stops(&scenario, Metres(limit), None).unwrap().scenario;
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
