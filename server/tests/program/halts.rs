//! Stops at the curb, long moves and hazards, on a real OSRM.

use serde_json::{Value, json};
use shuttleplan_model::Point;

use crate::harness::{TestDir, example, items, number, read_json, repository, text, trips};
use crate::proxy::{Fault, Proxy};
use crate::sketch_map::{IN_BRAZIL, STREET, SketchMap, rough};

const QUICKLY: &str = "--iterations 300 --threads 1";

fn point(place: &Value) -> Point {
    Point { lat: number(&place["lat"]), lon: number(&place["lon"]) }
}

/// Metres east and north of a sketch map's corner.
fn position(corner: Point, place: &Value) -> [i32; 2] {
    corner.offset_to(point(place)).map(|metres| metres.round() as i32)
}

fn hazard_kinds(trip: &Value) -> Vec<&str> {
    trip["road"]["hazards"].as_array().into_iter().flatten().map(|hazard| text(&hazard["kind"])).collect()
}

fn trip_metres(plan: &Value) -> Vec<i64> {
    trips(plan).map(|trip| rough(&json!(1000.0 * number(&trip["km"]))).unwrap()).collect()
}

/// One of the invented cases, with its stops placed, and its plan.
fn placed_and_solved(case: &str, map: &str) -> (Value, Value) {
    let dir = TestDir::new();
    let map = format!("--map @fixtures/roads/{map}.osm.pbf");
    dir.run(&format!("stops @fixtures/roads/{case}.json --curb-side {map} -o curb.json")).assert_exit(0, "");
    (dir.read("curb.json"), dir.run(&format!("solve curb.json {map} {QUICKLY}")).json())
}

#[test]
fn stops_by_a_motorway_and_over_a_tunnel_move_to_the_street() {
    let (scenario, plan) = placed_and_solved("motorway-stop", "motorway");
    let stops: Vec<[i32; 2]> =
        items(&scenario["groups"]).iter().map(|group| position(IN_BRAZIL, &group["stops"][0])).collect();
    assert_eq!(stops, [[1500, 66], [-424, 1000]]);
    let given = read_json(repository("fixtures/roads/motorway-stop.json"));
    assert_eq!(scenario["groups"][0]["stops"][0]["moved_from"], given["groups"][0]["stops"][0]);
    // The street beside the motorway leads nowhere, which is all that is left to flag.
    assert!(trips(&plan).flat_map(hazard_kinds).all(|kind| ["dead_end", "u_turn"].contains(&kind)), "{plan}");
}

#[test]
fn the_trip_home_along_a_divided_road_ends_on_the_other_carriageway() {
    let (scenario, plan) = placed_and_solved("dual", "dual");
    assert_eq!(position(IN_BRAZIL, &scenario["groups"][0]["stops"][1])[1], -16);
    assert_eq!(trip_metres(&plan), [1300, 1300]);
    assert_eq!(trips(&plan).flat_map(hazard_kinds).count(), 0);
}

#[test]
fn on_a_one_way_ring_each_stop_is_single_and_at_the_doors_and_home_is_one_lap() {
    let (scenario, plan) = placed_and_solved("one-way-ring", "ring");
    assert!(items(&scenario["groups"]).iter().all(|group| items(&group["stops"]).len() == 1));
    // The ring is 6 km round, and the workplace is 300 m from it.
    assert_eq!(trip_metres(&plan), [4500, 4100]);
    assert!(trips(&plan).flat_map(|trip| items(&trip["road"]["halts"])).all(|halt| halt["side"] == "right"));
}

#[test]
fn a_bus_goes_on_round_the_block_and_turns_only_in_the_dead_end() {
    let (scenario, plan) = placed_and_solved("u-turn", "block");
    assert_eq!(scenario["groups"][1].get("proposed_move"), None);
    assert_eq!(Vec::from_iter(trips(&plan).map(hazard_kinds)), [["dead_end"], ["dead_end"]]);
}

#[test]
fn where_traffic_keeps_left_so_do_the_stops() {
    const IN_ENGLAND: Point = Point { lat: 52.5, lon: -1.5 };
    let mut map = SketchMap::new(IN_ENGLAND);
    let tags = &[("highway", "secondary"), ("oneway", "yes"), ("name", "High Street")];
    map.way(&[[0, 0], [900, 0], [900, 900], [0, 900], [0, 0]], tags);
    let dir = map.desk();
    dir.write("scenario.json", map.scenario(&[[0, 100], [500, -5]], json!({ "vehicle": "bus" })));
    dir.run("stops scenario.json --curb-side --map map.osm.pbf -o curb.json").assert_exit(0, "");
    assert_eq!(position(IN_ENGLAND, &dir.read("curb.json")["groups"][0]["stops"][0]), [500, 4]);
    let plan = dir.run(&format!("solve curb.json --map map.osm.pbf {QUICKLY}")).json();
    for trip in trips(&plan) {
        assert_eq!(trip["road"]["halts"], json!([{ "street": "High Street", "side": "left" }]));
        assert_eq!(hazard_kinds(trip), [""; 0]);
    }
}

#[test]
fn a_long_move_is_listed_and_flagged_until_the_planner_answers() {
    let mut sketch = SketchMap::new(IN_BRAZIL);
    sketch.way(&[[0, 0], [900, 0], [900, 900], [0, 900], [0, 0]], STREET);
    sketch.way(&[[900, 0], [1500, 0]], STREET);
    let dir = sketch.desk();
    dir.write("scenario.json", sketch.scenario(&[[0, 100], [1300, 5]], json!({ "vehicle": "bus" })));
    let map = "--map map.osm.pbf";
    dir.run(&format!("stops scenario.json --curb-side {map} -o waiting.json")).assert_exit(0, "waits: g1, ");
    assert_eq!(dir.run(&format!("stops waiting.json --curb-side {map}")).json(), dir.read("waiting.json"));
    let hazards_of = |scenario: &str| {
        let plan = dir.run(&format!("solve {scenario} {map} {QUICKLY}")).json();
        hazard_kinds(trips(&plan).next().unwrap()).join(" ")
    };
    assert_eq!(hazards_of("waiting.json"), "dead_end move_waits");

    dir.run("stops waiting.json --accept-move near").assert_exit(2, "no group has the id or the name \"near\"");
    dir.run("stops waiting.json --refuse-move g1 --accept-moves -o refused.json").assert_exit(0, "");
    assert_eq!(hazards_of("refused.json"), "dead_end");
    dir.run("stops waiting.json --accept-moves -o accepted.json").assert_exit(0, "moved: g1, ");
    assert_eq!(hazards_of("accepted.json"), "");

    dir.run(&format!("freeze waiting.json {map} -o frozen.json")).assert_exit(0, "");
    dir.run("stops frozen.json --accept-moves").assert_exit(2, "table has no rows for moved stops");
}

#[test]
fn a_car_scenario_is_told_what_its_buses_will_meet() {
    let mut map = SketchMap::new(IN_BRAZIL);
    map.way(&[[0, 0], [1000, 0]], &[("highway", "secondary"), ("maxweight", "7.5"), ("name", "Weak Lane")]);
    map.way(&[[1000, 0], [1000, 500]], &[("highway", "primary"), ("tunnel", "yes")]);
    map.way(&[[1000, 500], [1000, 1000], [0, 1000]], &[("highway", "motorway"), ("oneway", "no")]);
    map.way(&[[0, 1000], [0, 0]], STREET);
    map.way(&[[0, 0], [-300, 0], [-300, -300], [-300, -2000]], STREET);
    map.way(&[[-300, 0], [-300, 300]], STREET);
    let dir = map.desk();
    let outward_hazards = |stops: &[[i32; 2]]| {
        dir.write("scenario.json", map.scenario(&[&[[0, 100]], stops].concat(), json!({})));
        let output = dir.run(&format!("solve scenario.json --map map.osm.pbf {QUICKLY}"));
        let plan = output.assert_exit(0, "Hazards on the trips: ").json();
        hazard_kinds(trips(&plan).next().unwrap()).join(" ")
    };
    assert_eq!(outward_hazards(&[[1000, 100]]), "tunnel barred_road");
    assert_eq!(outward_hazards(&[[200, 1000]]), "motorway");
    assert_eq!(outward_hazards(&[[80, 500]]), "doorless_side far_from_road");
    assert_eq!(outward_hazards(&[[-300, -1900], [-300, 200]]), "dead_end dead_end u_turn");
}

#[tokio::test(flavor = "multi_thread")]
async fn with_an_outside_osrm_and_no_map_stops_reach_the_door_side_and_the_rest_is_said() {
    let proxy = Proxy::start(|_, _| None).await;
    let dir = TestDir::with_scenario(&example());
    let osrm = format!("--osrm {}", proxy.address);
    dir.run(&format!("stops scenario.json --curb-side {osrm} -o curb.json")).assert_exit(0, "were not checked");
    let placed = dir.read("curb.json");
    let twins = items(&placed["groups"]).iter().filter(|group| items(&group["stops"]).len() == 2).count();
    assert!((1..items(&placed["groups"]).len()).contains(&twins), "{twins}");
    assert_eq!(dir.run(&format!("stops curb.json --curb-side {osrm}")).json(), placed);

    let plan = dir.run(&format!("solve curb.json {osrm} {QUICKLY}")).assert_exit(0, "With no map").json();
    let halts: Vec<&Value> = trips(&plan).flat_map(|trip| items(&trip["road"]["halts"])).collect();
    let at_doors = halts.iter().filter(|halt| halt["side"] == "right").count();
    assert!(10 * at_doors >= 9 * halts.len(), "{at_doors} of {}", halts.len());
    assert!(halts.iter().any(|halt| halt["street"].is_string()));
}

#[tokio::test(flavor = "multi_thread")]
async fn homes_get_other_stops_if_osrm_does_not_halt_at_the_first() {
    fn halt_at_sea(reply: &mut Value) {
        for source in reply["sources"].as_array_mut().into_iter().flatten().skip(1) {
            source["location"][1] = json!(43.7);
        }
    }
    let mut homes = example();
    homes["groups"] = json!([homes["groups"][0]]);
    let dir = TestDir::with_scenario(&homes);
    let gather = |proxy: &Proxy| {
        dir.run(&format!("stops scenario.json --walk 400 --curb-side --map example --osrm {}", proxy.address))
    };
    let honest = gather(&Proxy::start(|_, _| None).await).json();
    let lying = Proxy::start(|_, request| request.contains("sources=").then_some(Fault::Edit(halt_at_sea))).await;
    let retried = gather(&lying).assert_exit(0, "OSRM does not reach").json();
    assert_ne!(retried["groups"][0]["stops"], honest["groups"][0]["stops"]);
}

#[tokio::test]
async fn the_api_places_stops_and_gathers_a_bus_s_homes_at_the_curb() {
    let dir = TestDir::new();
    let server = dir.serve("--map @fixtures/roads/dual.osm.pbf");
    let scenario = read_json(repository("fixtures/roads/dual.json"));
    let placement = server.post("/stop-placements", &json!({ "scenario": scenario })).await;
    assert_eq!(server.post("/curb-sides", &json!({ "scenario": scenario })).await, placement["scenario"]);
    let choice = server.post("/stop-choices", &json!({ "scenario": scenario, "walk_metres": 200 })).await;
    for placed in [&placement["scenario"], &choice["scenario"]] {
        assert_eq!((items(&placed["groups"][0]["stops"]).len(), &placed["travel"]["curb_side"]), (2, &json!(true)));
    }
}
