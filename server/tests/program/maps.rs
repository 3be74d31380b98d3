//! Getting maps and planning on them, from a planner's first question to deleting one.

use reqwest::Method;
use serde_json::{Value, json};
use shuttleplan_model::Point;

use crate::country::{
    ALPHA, BETA, FAR_TOWN, FIRST_DAY, GAMMA, OMEGA, SECOND_DAY, abroad, crossing, homeland, long_country, padded,
    scenario, scenario_in,
};
use crate::harness::{Server, TestDir, children_of, eventually, example, items, trips};
use crate::mirror::Mirror;

const CROP_ALL: &str = "--crop-above 0";

/// The map's entry once its work has ended.
pub(crate) async fn settled(server: &Server, map: &str) -> Value {
    let is_working = |entry: &Value| {
        ["queued", "downloading", "checking", "cropping", "building"].contains(&entry["state"].as_str().unwrap())
    };
    eventually(async || Some(server.get(map).await).filter(|entry| !is_working(entry))).await
}

#[track_caller]
pub(crate) fn assert_ready(entry: &Value) {
    assert_eq!(entry["state"], "ready", "{entry}");
}

async fn upload(server: &Server, name: &str, bytes: Vec<u8>) -> (u16, Value) {
    let request = server.request(Method::POST, &format!("/api/v1/map-uploads?name={name}"));
    let response = request.body(bytes).send().await.unwrap();
    (response.status().as_u16(), response.json().await.unwrap())
}

pub(crate) async fn uploaded(server: &Server, name: &str, bytes: Vec<u8>) -> String {
    let (status, entry) = upload(server, name, bytes).await;
    assert_eq!(status, 202, "{entry}");
    format!("/maps/{}", entry["id"].as_str().unwrap())
}

async fn snaps(server: &Server, scenario: Value) -> (u16, Value) {
    server.call(Method::POST, "/snaps", &json!({ "scenario": scenario })).await
}

async fn assert_on_roads(server: &Server, scenario: Value) {
    let (status, snaps) = snaps(server, scenario).await;
    assert!(status == 200 && items(&snaps).iter().all(|snap| snap["metres"].as_f64() < Some(5.0)), "{snaps}");
}

async fn coverage(server: &Server, points: &[Point]) -> Value {
    server.post("/map-coverage", &json!({ "points": points })).await
}

async fn streets_near(server: &Server, point: Point) -> usize {
    let Point { lat, lon } = point;
    let view = format!("west={}&south={}&east={}&north={}", lon - 0.02, lat - 0.02, lon + 0.02, lat + 0.02);
    items(&server.get(&format!("/streets?{view}")).await["features"]).len()
}

#[tokio::test(flavor = "multi_thread")]
async fn a_site_off_all_maps_is_offered_its_region_and_then_planned_on_it() {
    let mirror = Mirror::start().await;
    let dir = TestDir::new();
    let server = dir.serve(&format!("--map example {}", mirror.flag()));
    let (status, problem) = snaps(&server, scenario_in(ALPHA)).await;
    assert_eq!((status, &problem["off_maps"], &problem["no_roads"]), (422, &json!(true), &json!(true)));
    assert_eq!(coverage(&server, &[ALPHA]).await, json!({ "map": null, "outside": [0], "needs_crop": null }));
    server.get("/settings").await;
    let host = server.get("/maps").await["index_host"].take();
    assert_eq!(format!("http://{}", host.as_str().unwrap()), mirror.address);
    assert_eq!(mirror.site().requests, [""; 0], "nothing is contacted until a planner asks");

    let offer = json!({
        "region": { "id": "homeland", "name": "Hômeland", "within": ["Continent"] },
        "file_name": "homeland-latest.osm.pbf",
        "host": host,
        "bytes": homeland(FIRST_DAY).len(),
        "is_downloaded": false,
        "points_outside": 0,
    });
    assert_eq!(server.post("/map-offers", &json!({ "points": [ALPHA, BETA] })).await, json!([offer]));
    assert_eq!(mirror.take_downloads(), [""; 0]);

    let map = server.create("/maps", &json!({ "region": "homeland", "points": [ALPHA] })).await;
    let entry = settled(&server, &map).await;
    assert_ready(&entry);
    assert_eq!((&entry["name"], &entry["data_date"]), (&json!("Hômeland"), &json!("2025-01-01")));
    let between_roads = Point { lat: 10.005, lon: 20.5 }.moved([0.0, 1500.0]);
    assert_eq!(coverage(&server, &[ALPHA, between_roads, GAMMA]).await["outside"], json!([1]));
    assert_eq!(server.post("/map-offers", &json!({ "points": [ALPHA, between_roads] })).await, json!([]));

    let request = json!({ "scenario": scenario_in(ALPHA), "options": { "iterations": 100 } });
    let job = server.create("/jobs", &request).await;
    let plan = server.plan_of(&server.wait_until_over(&job).await, 0).await;
    assert!(plan["unserved"] == json!([]) && trips(&plan).all(|trip| trip["road"]["km"].as_f64() > Some(0.9)));
    assert_eq!(snaps(&server, example()).await.0, 200);
    assert!(streets_near(&server, ALPHA).await >= 10);
    assert!(streets_near(&server, Point { lat: 43.74, lon: 7.42 }).await > 1000);
    assert_eq!(streets_near(&server, OMEGA).await, 0);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_large_region_is_cropped_round_a_town_and_again_for_stops_beyond_it() {
    let mirror = Mirror::start().await;
    let dir = TestDir::new();
    let server = dir.serve(&format!("{CROP_ALL} {}", mirror.flag()));
    assert_eq!(snaps(&server, scenario_in(ALPHA)).await.1["off_maps"], true);
    let region = server.get("/map-regions?q=HOMELAND").await[0]["id"].take();
    let map = server.create("/maps", &json!({ "region": region })).await;
    assert_eq!(settled(&server, &map).await["state"], "needs_area");
    assert_eq!(server.post("/map-offers", &json!({ "points": [ALPHA] })).await[0]["is_downloaded"], true);

    let towns = server.get(&format!("{map}/towns?q=alpha")).await;
    assert_eq!(towns, json!([{ "name": "Álpha", "point": ALPHA, "near": null }]));
    server.post(&format!("{map}/areas"), &json!({ "town": ALPHA })).await;
    let entry = settled(&server, &map).await;
    assert_ready(&entry);
    let expected = json!({ "map": entry["id"], "outside": [2], "needs_crop": entry["id"] });
    assert_eq!(coverage(&server, &[ALPHA, BETA, GAMMA]).await, expected);

    assert_on_roads(&server, scenario(ALPHA, &[BETA, GAMMA])).await;
    let areas = server.get(&map).await["areas"].take();
    assert!(items(&areas).len() == 1 && areas[0][2].as_f64() > Some(GAMMA.lon), "{areas}");
    assert_eq!(mirror.take_downloads().len(), 1);

    drop(server);
    let server = dir.serve(CROP_ALL);
    assert_on_roads(&server, scenario_in(GAMMA)).await;
    assert_eq!(server.get(&map).await["areas"], areas);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_refresh_fetches_only_newer_data_and_a_failed_one_keeps_the_map() {
    let mirror = Mirror::start().await;
    let dir = TestDir::new();
    let server = dir.serve(&format!("{CROP_ALL} {}", mirror.flag()));
    let map = server.create("/maps", &json!({ "region": "homeland", "points": [ALPHA] })).await;
    let first = settled(&server, &map).await;
    let refresh = async || {
        mirror.take_downloads();
        server.post(&format!("{map}/refresh"), &Value::Null).await;
        settled(&server, &map).await
    };
    assert_ready(&refresh().await);
    assert_eq!(mirror.take_downloads(), [""; 0]);

    mirror.site().file = homeland(SECOND_DAY);
    mirror.site().date = "250102";
    mirror.site().has_wrong_checksum = true;
    let failed = refresh().await;
    assert!(failed["error"].as_str().unwrap().contains("checksum"), "{failed}");
    assert_eq!((&failed["state"], &failed["data_date"]), (&json!("failed"), &json!("2025-01-01")));
    assert_on_roads(&server, scenario_in(ALPHA)).await;

    mirror.site().has_wrong_checksum = false;
    let second = refresh().await;
    assert_ready(&second);
    assert_eq!((&second["data_date"], &second["areas"]), (&json!("2025-01-02"), &first["areas"]));
    assert!(second["bytes"].as_f64().unwrap() < 1.5 * first["bytes"].as_f64().unwrap(), "the old files are gone");
    assert_on_roads(&server, scenario_in(ALPHA)).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn osrm_processes_start_on_demand_keep_to_their_limit_and_end_with_their_map() {
    let dir = TestDir::new();
    let server = dir.serve("--osrm-processes 1");
    let processes = || children_of(server.child.id()).len();
    let home = uploaded(&server, "home.osm.pbf", homeland(FIRST_DAY)).await;
    let away = uploaded(&server, "away.osm.pbf", abroad()).await;
    assert_ready(&settled(&server, &home).await);
    assert_ready(&settled(&server, &away).await);
    assert_eq!(processes(), 0);

    let towns = [ALPHA, OMEGA, BETA, OMEGA];
    futures_util::future::join_all(towns.map(|town| assert_on_roads(&server, scenario_in(town)))).await;
    eventually(async || (processes() == 1).then_some(())).await;

    for map in [&home, &away] {
        assert_eq!(server.call(Method::DELETE, map, &Value::Null).await.0, 204);
    }
    eventually(async || (processes() == 0).then_some(())).await;
    assert_eq!(std::fs::read_dir(dir.path("data/maps")).unwrap().count(), 0);
    assert_eq!(snaps(&server, scenario_in(ALPHA)).await.1["off_maps"], true);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_upload_may_be_far_larger_than_other_bodies_and_a_bad_one_is_named() {
    let dir = TestDir::new();
    let server = dir.serve("");
    let (status, problem) = upload(&server, "town.osm", b"<?xml version='1.0'?><osm/>".to_vec()).await;
    assert_eq!(status, 400);
    assert!(problem["message"].as_str().unwrap().starts_with("town.osm is not a usable"), "{problem}");
    assert_eq!(std::fs::read_dir(dir.path("data/maps")).unwrap().count(), 0);

    let mut cut = homeland(FIRST_DAY);
    cut.truncate(cut.len() - 20);
    let failed = settled(&server, &uploaded(&server, "cut.osm.pbf", cut).await).await;
    assert!(failed["error"].as_str().unwrap().contains("cut short"), "{failed}");

    let large = uploaded(&server, "..%2Flarge.osm.pbf", padded(homeland(FIRST_DAY), 70)).await;
    let entry = settled(&server, &large).await;
    assert_eq!((&entry["state"], &entry["name"]), (&json!("needs_area"), &json!("large.osm.pbf")));
    assert!(entry["bytes"].as_u64() > Some(70 << 20) && entry["file_date"].as_str() > Some("2025-01-02"), "{entry}");
    assert_on_roads(&server, scenario_in(BETA)).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn only_the_operator_says_where_maps_come_from() {
    let mirror = Mirror::start().await;
    let dir = TestDir::with_scenario(&scenario_in(ALPHA));
    let server = dir.serve("--map example --map-index none");
    let list = server.get("/maps").await;
    assert_eq!((&list["index_host"], &list["maps"][0]["origin"]), (&Value::Null, &json!("operator")));
    let given = format!("/maps/{}", list["maps"][0]["id"].as_str().unwrap());
    assert_eq!(server.call(Method::DELETE, &given, &Value::Null).await.0, 422);
    assert_eq!(server.call(Method::POST, "/maps", &json!({ "region": "homeland" })).await.0, 422);
    dir.run("freeze scenario.json --map auto --map-index none --cache cache").assert_exit(1, "turned off");
    dir.run("freeze scenario.json --map auto --map-index index.json").assert_exit(2, "should be an address");
    drop(server);

    let server = dir.serve(&mirror.flag());
    let address = format!("{}/abroad-latest.osm.pbf", mirror.address);
    assert_eq!(server.call(Method::POST, "/maps", &json!({ "region": address })).await.0, 404);
    assert_eq!(server.call(Method::POST, "/maps", &json!({ "region": "abroad", "url": address })).await.0, 400);
    assert_eq!(mirror.site().requests, ["GET /index-v1.json"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn map_auto_fetches_each_site_s_region_once() {
    let mirror = Mirror::start().await;
    let dir = TestDir::with_scenario(&scenario_in(ALPHA));
    let freeze = |file: &str| format!("freeze {file} --map auto {CROP_ALL} {} {}", mirror.flag(), own_cache());
    let side_by_side = [0, 1].map(|_| dir.command(&format!("{} -o frozen.json", freeze("scenario.json"))).spawn());
    for command in side_by_side {
        assert!(command.unwrap().wait().unwrap().success());
    }
    assert_eq!(mirror.take_downloads(), ["GET /homeland-250101.osm.pbf"]);
    assert_eq!(dir.run(&freeze("scenario.json")).assert_exit(0, "").stderr, "");
    assert_eq!(mirror.site().requests, [""; 0]);

    dir.write("stray.json", scenario(ALPHA, &[BETA, ALPHA.moved([0.0, 30_000.0])]));
    dir.run(&freeze("stray.json")).assert_exit(0, "Cropping");
    assert_eq!(mirror.site().requests, [""; 0], "the day's index shows that no region has the stray stop's roads");

    dir.write("abroad.json", scenario_in(OMEGA));
    dir.run(&freeze("abroad.json")).assert_exit(0, "publishes no checksum");
    dir.write("sea.json", scenario_in(Point { lat: 0.0, lon: -30.0 }));
    dir.run(&freeze("sea.json")).assert_exit(2, "off all");
}

#[test]
fn a_large_map_file_is_cropped_and_gives_the_same_travel_times() {
    // The quickest way from the first stop to the second would take the turn that is banned.
    let stops = [crossing(ALPHA, 0, 3).moved([0.0, 100.0]), crossing(ALPHA, 0, 4).moved([100.0, 0.0])];
    let dir = TestDir::with_scenario(&scenario(ALPHA, &stops));
    std::fs::write(dir.path("home.osm.pbf"), homeland(FIRST_DAY)).unwrap();
    let freeze = format!("freeze scenario.json --map home.osm.pbf {}", own_cache());
    let whole = dir.run(&freeze).json();
    let metres = &whole["travel"]["metres"];
    assert!(metres[1][2].as_u64() > Some(500) && metres[2][1].as_u64() < Some(250), "{metres}");
    assert_eq!(dir.run(&format!("{freeze} {CROP_ALL}")).assert_exit(0, "Cropping").json(), whole);
    assert_eq!(dir.run(&format!("{freeze} {CROP_ALL}")).assert_exit(0, "").stderr, "");

    std::fs::write(dir.path("home.osm.pbf"), abroad()).unwrap();
    dir.run(&format!("{freeze} {CROP_ALL}")).assert_exit(2, "off all");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_map_too_large_to_contract_is_partitioned_and_gives_the_same_travel_times() {
    let mirror = Mirror::start().await;
    mirror.site().file = padded(homeland(FIRST_DAY), 3);
    let dir = TestDir::with_scenario(&scenario(ALPHA, &[crossing(ALPHA, 0, 3), crossing(BETA, 3, 0)]));
    std::fs::write(dir.path("home.osm.pbf"), homeland(FIRST_DAY)).unwrap();
    let freeze = |map: &str| dir.run(&format!("freeze scenario.json --map {map} {}", own_cache())).json();
    assert_eq!(freeze(&format!("auto {}", mirror.flag())), freeze("home.osm.pbf"));
    let files = std::process::Command::new("find").arg(dir.path("cache/maps")).output().unwrap().stdout;
    assert!(String::from_utf8(files).unwrap().contains("map.osrm.partition"));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_large_map_file_has_streets_and_roads_wherever_it_reaches() {
    let dir = TestDir::new();
    std::fs::write(dir.path("long.osm.pbf"), long_country()).unwrap();
    let server = dir.serve(&format!("--map long.osm.pbf {CROP_ALL}"));
    assert!(streets_near(&server, FAR_TOWN).await >= 10);
    assert_on_roads(&server, scenario(ALPHA, &[FAR_TOWN])).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_far_stop_does_not_widen_the_crop_of_an_added_map() {
    let dir = TestDir::new();
    let server = dir.serve(CROP_ALL);
    let map = uploaded(&server, "long.osm.pbf", long_country()).await;
    settled(&server, &map).await;
    let request = json!({ "scenario": scenario(ALPHA, &[BETA, FAR_TOWN]), "options": { "iterations": 100 } });
    let job = server.create("/jobs", &request).await;
    let plan = server.plan_of(&server.wait_until_over(&job).await, 0).await;
    assert_eq!(plan["unserved"][0]["group"], "g1");
    assert!(plan["report"]["notices"].to_string().contains("leaves out stops over 150 km"), "{plan}");
    assert!(server.get(&map).await["areas"][0][2].as_f64().unwrap() < GAMMA.lon);
}

#[tokio::test(flavor = "multi_thread")]
async fn every_request_on_roads_says_when_a_map_would_help() {
    let dir = TestDir::new();
    let site = json!({ "scenario": scenario_in(ALPHA) });
    let plan = json!({ "version": 1, "monthly_cost": 0, "vehicles": [], "unserved": [] });
    let team = site["scenario"]["schedule"]["teams"][0].clone();
    let requests = [
        ("/snaps", site.clone()),
        ("/curb-sides", site.clone()),
        ("/reports", json!({ "scenario": site["scenario"], "plan": plan })),
        (
            "/express-lines",
            json!({ "scenario": site["scenario"], "team": team, "start": "g0", "minutes_per_rider": 1 }),
        ),
    ];
    for flags in ["", "--map example"] {
        let server = dir.serve(flags);
        for (route, request) in &requests {
            let (status, problem) = server.call(Method::POST, route, request).await;
            assert_eq!((status, &problem["off_maps"]), (422, &json!(true)), "{route} {flags}: {problem}");
        }
        let job = server.create("/jobs", &site).await;
        assert_eq!(server.wait_until_over(&job).await["error"]["off_maps"], true, "{flags}");
    }
}

/// Flags for a cache in the test's own folder, with the OSRM of the usual one.
pub(crate) fn own_cache() -> String {
    format!("--cache cache --osrm-dir {}", crate::proxy::osrm_tools().program("").display())
}
