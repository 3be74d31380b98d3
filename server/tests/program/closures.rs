//! Closed streets, on a real OSRM.

use reqwest::Method;
use serde_json::{Value, json};
use shuttleplan_model::Point;

use crate::harness::{TestDir, example, items, number, text, trips};
use crate::maps::{settled, uploaded};
use crate::sketch_map::{IN_BRAZIL, Position, STREET, SketchMap, Tags, rough, table};

const SOLVE: &str = "solve scenario.json --map map.osm.pbf --iterations 300 --threads 1";

const WORKPLACE: Position = [100, 0];
const FAR_END: Position = [1100, 0];
const ON_HIGH_STREET: Position = [700, 3];

/// High Street runs east, with a bypass from 400 m to 800 m, between which it changes ways and passes a footpath and
/// under a bridge. Farm Lane runs south to a fork.
fn village(shift: i32) -> SketchMap {
    const HIGH_STREET: Tags = &[("highway", "residential"), ("name", "High Street")];
    let mut map = SketchMap::new(IN_BRAZIL.moved([0.0, f64::from(shift)]));
    map.way(&[[0, 0], [400, 0], [500, 0]], HIGH_STREET);
    map.way(&[[1200, 0], [800, 0], [600, 0], [500, 0]], HIGH_STREET);
    map.way(&[[600, 0], [600, -100]], &[("highway", "footway")]);
    map.way(&[[400, 0], [400, 300], [550, 300], [800, 300], [800, 0]], STREET);
    map.way(&[[550, 300], [550, -400]], &[("highway", "residential"), ("layer", "1")]);
    map.way(&[[800, 0], [800, -300]], &[("highway", "residential"), ("name", "Farm Lane")]);
    map.way(&[[700, -300], [800, -300], [1100, -300]], STREET);
    map
}

fn flag(map: &SketchMap, position: Position) -> String {
    let Point { lat, lon } = map.at(position);
    format!("{lat},{lon}")
}

/// Returns the scenario, which is also left in `scenario.json`.
fn close(dir: &TestDir, map: &SketchMap, scenario: &Value, at: Position) -> Value {
    dir.write("open.json", scenario);
    let line = format!("close open.json --at {} --map map.osm.pbf -o scenario.json", flag(map, at));
    dir.run(&line).assert_exit(0, "Closed: ");
    dir.read("scenario.json")
}

#[test]
fn the_table_and_the_drawing_avoid_a_closed_street_until_it_is_reopened() {
    let map = village(0);
    let dir = map.desk();
    for vehicle in ["car", "van", "bus"] {
        let open = map.scenario(&[WORKPLACE, FAR_END], json!({ "vehicle": vehicle }));
        assert_eq!(rough(&table(&dir, &open)["metres"][0][1]), Some(1000));
        let closed = close(&dir, &map, &open, ON_HIGH_STREET);
        let line = [800, 600, 500, 400].map(|east| map.at([east, 0]).lon_lat());
        assert_eq!(closed["travel"]["closed_streets"], json!([{ "name": "High Street", "line": line }]));

        let plan = dir.run(SOLVE).json();
        for trip in trips(&plan) {
            assert_eq!(rough(&json!(1000.0 * number(&trip["km"]))), Some(1600), "{vehicle}");
            assert_eq!(trip["road"]["km"], trip["km"]);
            assert!(!items(&trip["road"]["legs"][0]).contains(&json!(line[1])));
        }
        let reopened = dir.run(&format!("close scenario.json --reopen {}", flag(&map, [450, 0]))).json();
        assert_eq!(rough(&table(&dir, &reopened)["metres"][0][1]), Some(1000));
    }
}

#[test]
fn a_closure_holds_on_a_redrawn_map_and_leaves_a_street_that_crosses_it_open() {
    let map = village(0);
    let scenario = map.scenario(&[WORKPLACE, FAR_END, [550, -300]], json!({}));
    let closed = close(&map.desk(), &map, &scenario, ON_HIGH_STREET);
    let metres = table(&village(4).desk(), &closed)["metres"].take();
    assert_eq!(rough(&metres[0][1]), Some(1600));
    assert!(metres[0][2].is_number());

    let dir = village(100).desk();
    dir.write("scenario.json", &closed);
    dir.run("freeze scenario.json --map map.osm.pbf").assert_exit(0, "High Street lies along no street of this map");
}

#[test]
fn a_stop_on_a_closed_street_or_beyond_one_is_explained() {
    let map = village(0);
    let dir = map.desk();
    let scenario = map.scenario(&[WORKPLACE, [803, -80], [1000, -300]], json!({ "vehicle": "bus" }));
    close(&dir, &map, &scenario, [800, -150]);
    let notice = "The stop of g1 is on Farm Lane, which is closed; vehicles halt 80 m away.";
    dir.run(&format!("{SOLVE} -o plan.json")).assert_exit(3, notice);
    let unserved = dir.read("plan.json")["unserved"].take();
    assert_eq!((items(&unserved).len(), &unserved[0]["group"]), (1, &json!("g2")));
    assert!(text(&unserved[0]["reason"]).contains("the nearest closure is that of Farm Lane, 200 m away"));
}

#[test]
fn what_cannot_be_closed_is_refused() {
    let map = village(0);
    let dir = map.desk();
    let mut closed = close(&dir, &map, &map.scenario(&[WORKPLACE, FAR_END], json!({})), ON_HIGH_STREET);
    let field = flag(&map, [200, 200]);
    dir.run(&format!("close open.json --at {field} --map map.osm.pbf")).assert_exit(1, "a street within 50 m");
    dir.run(&format!("close scenario.json --reopen {field}")).assert_exit(2, "no street within 50 m");
    dir.run("solve scenario.json --osrm http://127.0.0.1:0").assert_exit(2, "outside OSRM can't be made to avoid");
    closed["travel"]["closed_streets"][0]["line"][1][1] = json!(91);
    dir.write("scenario.json", &closed);
    dir.run(SOLVE).assert_exit(2, "travel.closed_streets[0].line[1][1]");

    let dir = TestDir::with_scenario(&example());
    dir.run("close scenario.json --at 43.73,7.42 --osrm http://127.0.0.1:0").assert_exit(2, "outside OSRM");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_server_keeps_each_set_of_closures_apart_and_only_a_few_on_disk() {
    let map = village(0);
    let dir = TestDir::new();
    let server = dir.serve("--osrm-processes 1");
    let path = uploaded(&server, "map.osm.pbf", map.bytes()).await;
    settled(&server, &path).await;
    let section_path = |position: Position| {
        let Point { lat, lon } = map.at(position);
        format!("/street-section?lat={lat}&lon={lon}")
    };
    let metres_with = async |closed: &[Position]| {
        let mut closed_streets = Vec::new();
        for &position in closed {
            closed_streets.push(server.get(&section_path(position)).await);
        }
        let scenario = map.scenario(&[WORKPLACE, FAR_END], json!({ "closed_streets": closed_streets }));
        let route = json!({ "team": "A", "visits": [{ "group": "g1", "board": 0 }] });
        let vehicle = json!({ "id": "bus/1", "contract": "bus", "routes": [route] });
        let plan = json!({ "version": 1, "monthly_cost": 0, "vehicles": [vehicle] });
        let priced = server.post("/reports", &json!({ "scenario": scenario, "plan": plan })).await;
        let outward = trips(&priced).next().unwrap();
        assert_eq!(outward["road"]["km"], outward["km"]);
        rough(&json!(1000.0 * number(&outward["km"]))).unwrap()
    };
    assert_eq!(metres_with(&[]).await, 1000);
    assert_eq!(metres_with(&[ON_HIGH_STREET]).await, 1600);
    for elsewhere in [[400, 150], [800, 150], [800, -150], [1000, -300]] {
        assert_eq!(metres_with(&[elsewhere]).await, 1000);
    }
    assert_eq!(metres_with(&[ON_HIGH_STREET]).await, 1600);
    assert_eq!(server.call(Method::GET, &section_path([200, 200]), &Value::Null).await.0, 422);

    let edition = dir.path(&format!("data{path}/edition-1"));
    let area = std::fs::read_dir(edition).unwrap().flatten().find(|entry| entry.path().is_dir()).unwrap();
    assert_eq!(std::fs::read_dir(area.path().join("networks/closed")).unwrap().count(), 4);
}
