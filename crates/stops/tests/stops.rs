#![cfg(test)]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shuttleplan_model::api::Walking;
use shuttleplan_model::{Group, Place, Point, Scenario};
use shuttleplan_stops::{StreetMap, Way, choose_stops};

/// Metres east and north of the workplace.
fn at(east: f64, north: f64) -> Point {
    Point { lat: 45.0, lon: 7.0 }.moved([east, north])
}

fn homes(homes: &[(Point, u32, &str)], passengers: u32) -> Scenario {
    let group = |(number, &(point, riders, team)): (usize, &(Point, u32, &str))| Group {
        id: number.to_string(),
        riders: [(team.to_owned(), riders)].into(),
        stops: vec![point.into()],
        ..Group::default()
    };
    let mut scenario = Scenario::starter(
        at(0.0, 0.0).into(),
        vec!["A".into(), "B".into()],
        homes.iter().enumerate().map(group).collect(),
    );
    scenario.contracts.iter_mut().for_each(|contract| contract.passengers = passengers);
    scenario
}

#[test]
fn a_row_of_homes_gets_the_fewest_stops() {
    let row: Vec<_> = (0..30).map(|house| (at(100.0 * f64::from(house), 0.0), 1, "A")).collect();
    let choice = choose_stops(&homes(&row, 50), 210, None).unwrap();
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
        choose_stops(&scenario, 300, Some(&StreetMap { points: &points, ways, bus_stops: &bus_stops })).unwrap();
    let stops: Vec<_> =
        choice.scenario.groups.iter().map(|group| (group.label(), group.people[0].walk_metres.unwrap())).collect();
    assert_eq!((choice.walking, stops[0].0, stops[1]), (Walking::Streets, "North Bank", ("Ferry", 123)));
    assert!((150..=300).contains(&stops[0].1));
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn everyone_gets_one_stop_within_the_limit_and_no_stop_outgrows_a_vehicle(
        spread in prop::collection::vec((0.0..1500.0, 0.0..1500.0, 1..9u32, prop::sample::select(vec!["A", "B"])), 1..60),
        limit in 50..700u32,
        passengers in 3..20u32,
    ) {
        let scenario = homes(&spread.iter().map(|&(east, north, riders, team)| (at(east, north), riders, team)).collect::<Vec<_>>(), passengers);
        let chosen = choose_stops(&scenario, limit, None).unwrap().scenario;
        prop_assert_eq!((chosen.validate(), chosen.riders(), chosen.oversized_groups().count()), (Ok(()), scenario.riders(), 0));
        for group in &chosen.groups {
            prop_assert_eq!(group.people.len() as u64, group.total_riders());
            prop_assert!(group.people.iter().all(|person| person.home.unwrap().metres_to(group.stops[0].point()) <= f64::from(limit)));
        }
    }
}
