//! Roads for a van or a bus, the side of traffic, and directions, on a real OSRM.

use reqwest::Method;
use serde_json::{Value, json};
use shuttleplan_model::Point;

use crate::harness::{TestDir, children_of, eventually, example, items, number, read_json, repository, trips};
use crate::maps::{settled, uploaded};
use crate::proxy::Proxy;
use crate::sketch_map::{IN_BRAZIL, Position, STREET, SketchMap, Tags, rough, table};

const QUICKLY: &str = "--iterations 300 --threads 1";

const ROAD: (&str, &str) = ("highway", "residential");
const AGAINST: (&str, &str) = ("oneway", "-1");

/// The tags of a short cut and of a node on it, and who takes it: a car, a van, a bus, and a bus with bus lanes.
const SHORT_CUTS: [(Tags, Tags, [bool; 4]); 22] = [
    (STREET, &[], [true; 4]),
    (&[ROAD, ("maxheight", "3")], &[], [true, true, false, false]),
    (&[ROAD, ("maxheight", "8'6\"")], &[], [true, false, false, false]),
    (&[ROAD, ("maxheight", "3"), ("maxheight:physical", "4")], &[], [true, true, false, false]),
    (&[ROAD, ("maxweight", "7.5")], &[], [true, true, false, false]),
    (&[ROAD, ("maxweight", "3.5")], &[], [true, false, false, false]),
    (&[ROAD, ("maxlength", "10")], &[], [true, true, false, false]),
    (&[ROAD, ("maxwidth", "2.2")], &[], [true, true, false, false]),
    (STREET, &[("maxheight", "2.5")], [true, false, false, false]),
    (STREET, &[("bus", "no")], [true, true, false, false]),
    (&[ROAD, ("bus", "no")], &[], [true, true, false, false]),
    (&[ROAD, ("psv", "no")], &[], [true, true, false, false]),
    (&[ROAD, ("psv", "no"), ("bus", "yes")], &[], [true; 4]),
    (&[ROAD, ("access", "private")], &[], [false; 4]),
    (&[("highway", "service"), ("service", "alley")], &[], [true, false, false, false]),
    (&[("highway", "track"), ("motor_vehicle", "yes")], &[], [true, false, false, false]),
    (&[("highway", "busway")], &[], [false, false, false, true]),
    (&[ROAD, ("access", "no"), ("psv", "yes")], &[], [false, false, false, true]),
    (STREET, &[("barrier", "bus_trap")], [false, false, false, true]),
    (&[ROAD, AGAINST], &[], [false; 4]),
    (&[ROAD, AGAINST, ("oneway:bus", "no")], &[], [false, false, false, true]),
    (&[ROAD, AGAINST, ("busway", "opposite_lane")], &[], [false, false, false, true]),
];

fn vehicles() -> [Value; 4] {
    [
        json!({}),
        json!({ "vehicle": "van" }),
        json!({ "vehicle": "bus" }),
        json!({ "vehicle": "bus", "bus_lanes": true }),
    ]
}

/// For each short cut, a stop before it and one after it, 700 m apart. The way round is 2,500 m.
fn short_cuts() -> (SketchMap, Vec<Position>) {
    let mut map = SketchMap::new(IN_BRAZIL);
    let mut places = vec![[0, 100]];
    for (y, (way_tags, node_tags, _)) in (0..).step_by(1000).zip(SHORT_CUTS) {
        map.node([250, y], node_tags);
        map.way(&[[0, y], [250, y], [500, y]], way_tags);
        map.way(&[[-200, y], [0, y], [0, y + 900], [0, y + 1000]], STREET);
        map.way(&[[0, y + 900], [500, y + 900], [500, y], [700, y]], STREET);
        places.extend([[-100, y], [600, y]]);
    }
    (map, places)
}

#[test]
fn each_vehicle_takes_only_the_short_cuts_that_suit_it_at_its_own_speed() {
    let (map, places) = short_cuts();
    let dir = map.desk();
    let tables = vehicles().map(|travel| table(&dir, &map.scenario(&places, travel)));
    for (row, (way_tags, node_tags, expected)) in SHORT_CUTS.into_iter().enumerate() {
        let metres = tables.each_ref().map(|table| rough(&table["metres"][2 * row + 1][2 * row + 2]));
        let expected = expected.map(|takes_it| Some(if takes_it { 700 } else { 2500 }));
        assert_eq!(metres, expected, "{way_tags:?} {node_tags:?}");
    }
    let [car, van, bus, _] = tables.each_ref().map(|table| number(&table["seconds"][1][2]));
    assert!(car < van && van < bus && bus < 1.3 * car, "{car}, {van}, {bus}");
}

#[test]
fn a_bus_takes_an_alley_or_turns_round_only_where_it_has_no_choice_and_is_timed_truly() {
    let mut map = SketchMap::new(IN_BRAZIL);
    map.way(&[[0, 0], [500, 0], [1000, 0]], STREET);
    map.way(&[[500, 0], [500, 300]], &[("highway", "service"), ("service", "alley")]);
    let travel = json!({ "vehicle": "bus", "curb_side": true });
    let table = table(&map.desk(), &map.scenario(&[[100, 0], [504, 200]], travel));
    assert_eq!([rough(&table["metres"][0][1]), rough(&table["metres"][1][0])], [Some(600), Some(800)]);
    assert!(number(&table["seconds"][1][0]) < 300.0, "{table}");
}

#[test]
fn a_bus_does_not_halt_on_a_motorway_a_ramp_a_bridge_or_in_a_tunnel() {
    let no_halts: [Tags; 4] = [
        &[("highway", "motorway"), ("oneway", "no")],
        &[("highway", "primary_link")],
        &[ROAD, ("bridge", "yes")],
        &[ROAD, ("tunnel", "yes")],
    ];
    let mut map = SketchMap::new(IN_BRAZIL);
    let mut places = vec![[0, 500]];
    for (y, tags) in (0..).step_by(1000).zip(no_halts) {
        map.way(&[[0, y], [1000, y]], tags);
        map.way(&[[1000, y], [1000, y + 200], [0, y + 200]], STREET);
        map.way(&[[0, y], [0, y + 200], [0, y + 1000]], STREET);
        places.push([500, y]);
    }
    let dir = map.desk();
    for (vehicle, expected) in [("car", 0), ("bus", 4)] {
        dir.write("scenario.json", map.scenario(&places, json!({ "vehicle": vehicle })));
        let notes = dir.run("freeze scenario.json --map map.osm.pbf").assert_exit(0, "").stderr;
        assert_eq!(notes.matches("m away; vehicles halt there").count(), expected, "{notes}");
    }
}

#[test]
fn a_stop_that_only_a_smaller_vehicle_can_reach_is_explained() {
    let mut map = SketchMap::new(IN_BRAZIL);
    map.way(&[[0, 0], [500, 0]], STREET);
    map.way(&[[500, 0], [550, 0]], &[ROAD, ("maxweight", "7.5")]);
    map.way(&[[550, 0], [1000, 0]], STREET);
    let dir = map.desk();
    for (vehicle, status, message) in [("bus", 3, "no road that is open to a bus joins"), ("van", 0, "2 riders")] {
        dir.write("scenario.json", map.scenario(&[[100, 0], [400, 0], [900, 0]], json!({ "vehicle": vehicle })));
        dir.run(&format!("solve scenario.json --map map.osm.pbf {QUICKLY}")).assert_exit(status, message);
    }
}

#[test]
fn the_invented_cases_give_their_known_routes() {
    let dir = TestDir::new();
    let outward = |scenario: &str, map: &str| {
        let map = format!("--map @fixtures/roads/{map}.osm.pbf");
        dir.run(&format!("stops {scenario} --curb-side {map} -o curb.json")).assert_exit(0, "");
        let plan = dir.run(&format!("solve curb.json {map} {QUICKLY}")).json();
        let steps = trips(&plan).flat_map(|trip| items(&trip["road"]["directions"])).flat_map(items);
        assert!(steps.map(|step| &step["turn"]).all(|turn| turn != "u_turn"), "{scenario}");
        rough(&json!(1000.0 * number(&trips(&plan).next().unwrap()["km"]))).unwrap()
    };
    assert_eq!(outward("@fixtures/roads/low-bridge.json", "limits"), 3500);
    assert_eq!(outward("@fixtures/roads/bus-ban.json", "limits"), 3500);
    assert_eq!(outward("@fixtures/roads/busway.json", "limits"), 2300);
    let mut without_lanes = read_json(repository("fixtures/roads/busway.json"));
    without_lanes["travel"]["bus_lanes"] = json!(false);
    dir.write("without-lanes.json", &without_lanes);
    assert_eq!(outward("without-lanes.json", "limits"), 4300);
    assert_eq!(outward("@fixtures/roads/u-turn.json", "block"), 3300);
}

#[test]
fn the_curb_is_on_the_side_that_the_site_the_map_or_the_scenario_gives() {
    const IN_ENGLAND: Point = Point { lat: 52.5, lon: -1.5 };
    const TAGGED_LEFT: Tags = &[ROAD, ("driving_side", "left")];
    // The stop is 400 m ahead on the left. Where traffic keeps right, the vehicle comes from round the block.
    let keeps_left = |corner: Point, tags: Tags, mut travel: Value| {
        let mut map = SketchMap::new(corner);
        map.way(&[[-2000, 0], [0, 0], [1000, 0], [3000, 0]], tags);
        map.way(&[[1000, 0], [1000, 200], [0, 200], [0, 0]], tags);
        travel["curb_side"] = json!(true);
        let metres = rough(&table(&map.desk(), &map.scenario(&[[100, 0], [500, 4]], travel))["metres"][0][1]);
        assert!(metres == Some(400) || metres > Some(1000), "{metres:?}");
        metres == Some(400)
    };
    assert!(!keeps_left(IN_BRAZIL, STREET, json!({ "vehicle": "bus" })));
    assert!(keeps_left(IN_ENGLAND, STREET, json!({ "vehicle": "bus" })));
    assert!(keeps_left(IN_ENGLAND, STREET, json!({})));
    assert!(keeps_left(IN_BRAZIL, TAGGED_LEFT, json!({ "vehicle": "bus" })));
    assert!(keeps_left(IN_BRAZIL, STREET, json!({ "traffic_side": "left" })));
    assert!(!keeps_left(IN_ENGLAND, TAGGED_LEFT, json!({ "vehicle": "bus", "traffic_side": "right" })));
}

#[test]
fn directions_name_each_turn_and_a_roundabout_s_exit() {
    let mut map = SketchMap::new(IN_BRAZIL);
    map.way(&[[0, 0], [500, 0], [900, 0]], &[ROAD, ("name", "First Street")]);
    map.way(&[[500, 0], [500, 470]], &[ROAD, ("ref", "R 12")]);
    let ring = [[500, 470], [521, 479], [530, 500], [521, 521], [500, 530], [479, 521], [470, 500], [479, 479]];
    map.way(&[&ring[..], &ring[..1]].concat(), &[ROAD, ("junction", "roundabout")]);
    map.way(&[[530, 500], [900, 500]], STREET);
    map.way(&[[500, 530], [500, 900]], STREET);
    map.way(&[[470, 500], [0, 500]], &[ROAD, ("name", "Works <Road>")]);
    let dir = map.desk();
    dir.write("scenario.json", map.scenario(&[[100, 500], [100, 0]], json!({ "vehicle": "bus" })));
    let plan = dir.run(&format!("solve scenario.json --map map.osm.pbf {QUICKLY}")).json();
    let outward = trips(&plan).next().unwrap();
    let brief = |step: &Value| json!([step["turn"], step["street"], step["exit"], rough(&step["metres"])]);
    let steps: Value = items(&outward["road"]["directions"][0]).iter().map(brief).collect();
    let expected = json!([
        ["depart", "First Street", null, 400],
        ["left", "R 12", null, 500],
        ["roundabout", "Works <Road>", 3, 500]
    ]);
    assert_eq!(steps, expected);
}

#[test]
fn a_bus_at_the_curb_is_drawn_and_directed_as_it_is_billed() {
    let mut scenario = example();
    scenario["travel"]["vehicle"] = json!("bus");
    scenario["rules"] = json!({});
    for contract in scenario["contracts"].as_array_mut().unwrap() {
        contract["garage"] = json!({ "lat": 43.7454, "lon": 7.4011 });
    }
    let dir = TestDir::with_scenario(&scenario);
    dir.run("stops scenario.json --curb-side --map example -o curb.json");
    dir.run(&format!("solve curb.json --map example {QUICKLY} -o plan.json"));
    let plan = dir.read("plan.json");
    let km_of = |steps: &Value| items(steps).iter().map(|step| number(&step["metres"])).sum::<f64>() / 1000.0;
    let calls: usize = trips(&plan).map(|trip| items(&trip["calls"]).len()).sum();
    assert!(calls > items(&scenario["groups"]).len());
    for trip in trips(&plan) {
        let road = &trip["road"];
        assert_eq!(items(&road["directions"]).len(), items(&road["legs"]).len());
        let billed = number(&trip["km"]) + number(&trip["garage_km"]);
        let directed: f64 = items(&road["directions"]).iter().map(km_of).sum();
        for drawn in [number(&road["km"]), directed] {
            let with_garage = drawn + km_of(&road["garage_directions"]);
            assert!((with_garage - billed).abs() <= 0.001 * billed, "{with_garage} against {billed}");
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn an_outside_osrm_s_own_profile_is_said_to_apply() {
    let proxy = Proxy::start(|_, _| None).await;
    let mut scenario = example();
    let dir = TestDir::with_scenario(&scenario);
    let freeze = format!("freeze scenario.json --osrm {}", proxy.address);
    assert!(!dir.run(&freeze).assert_exit(0, "").stderr.contains("profile"));
    scenario["travel"]["vehicle"] = json!("bus");
    dir.write("scenario.json", &scenario);
    dir.run(&freeze).assert_exit(0, "its own profile applies");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_vehicle_s_network_is_shown_counted_bounded_and_removed_with_its_map() {
    let (map, places) = short_cuts();
    let dir = TestDir::new();
    let server = dir.serve("--osrm-processes 2");
    let path = uploaded(&server, "map.osm.pbf", map.bytes()).await;
    let bytes_for_car = number(&settled(&server, &path).await["bytes"]);
    let snap = async |travel: Value| server.post("/snaps", &json!({ "scenario": map.scenario(&places, travel) })).await;

    let is_building = eventually(async || (server.get(&path).await["state"] == "building").then_some(()));
    tokio::join!(snap(json!({ "vehicle": "bus" })), is_building);
    let entry = server.get(&path).await;
    assert!(entry["state"] == "ready" && number(&entry["bytes"]) > 1.5 * bytes_for_car, "{entry}");

    for travel in vehicles() {
        snap(travel).await;
    }
    eventually(async || (children_of(server.child.id()).len() == 2).then_some(())).await;
    assert_eq!(dir.log().matches("Preparing the map for routing").count(), 4);

    assert_eq!(server.call(Method::DELETE, &path, &Value::Null).await.0, 204);
    eventually(async || children_of(server.child.id()).is_empty().then_some(())).await;
    assert_eq!(std::fs::read_dir(dir.path("data/maps")).unwrap().count(), 0);
}
