//! `geocode`, and `import` of a list that has addresses.

use serde_json::{Value, json};

use crate::harness::{TestDir, items};
use crate::maps::own_cache;
use crate::mirror::Mirror;
use crate::town::{assert_at, at, desk_in_town, town};

const IMPORT: &str = "import list.csv --workplace 10,20 --map town.osm.pbf";

fn stop_of<'a>(scenario: &'a Value, rider: &str) -> &'a Value {
    let has_rider = |group: &&Value| items(&group["people"]).iter().any(|person| person["name"] == rider);
    &items(&scenario["groups"]).iter().find(has_rider).unwrap()["stops"][0]
}

#[test]
fn geocode_adds_four_columns_to_every_row_in_order() {
    let dir = desk_in_town();
    let ran = dir.run("geocode list.csv --map town.osm.pbf --addresses register.csv");
    let ran = ran.assert_exit(3, "line 5 has no position: \"Travessa Inexistente 5\" was not found");
    let [first, second, third] = [at(100.0, 0.0), at(3000.0, 500.0), at(3500.0, 1000.0)];
    let expected = [
        r#""Name","Address","lat","lon","match","within_metres""#.to_owned(),
        format!(r#""Rider One","R. das Acacias, 10 ap 3",{},{},"Rua das Acácias 10",30"#, first.lat, first.lon),
        format!(
            r#""Rider Two","Rua Dr Ipe Amarello 300",{},{},"Rua Doutor Ipê Amarelo 300",30"#,
            second.lat, second.lon
        ),
        format!(r#""Rider Three","Av. Longa 77",{},{},"Avenida Longa 77",30"#, third.lat, third.lon),
        r#""Rider Four","Travessa Inexistente 5","","","","""#.to_owned(),
    ];
    assert_eq!(ran.stdout.lines().collect::<Vec<_>>(), expected);
    assert!(ran.stderr.contains("register.csv: Left out 1 row with no latitude"), "{}", ran.stderr);
}

#[test]
fn geocode_keeps_text_as_text_and_the_lists_own_coordinates_apart() {
    let dir = desk_in_town();
    dir.write("list.csv", "Name,Address,lat,lon\n=1+1,Rua das Acácias 10,-1.5,2.5\n");
    let ran = dir.run("geocode list.csv --map town.osm.pbf").assert_exit(0, "found for 1 of 1 row");
    let lines: Vec<&str> = ran.stdout.lines().collect();
    assert_eq!(lines[0], r#""Name","Address","original_lat","original_lon","lat","lon","match","within_metres""#);
    assert!(lines[1].starts_with(r#""'=1+1","Rua das Acácias 10",-1.5,2.5,10,20.0009"#), "{}", lines[1]);
}

#[test]
fn what_geocode_cannot_work_with_is_named() {
    let dir = desk_in_town();
    dir.write("positions.csv", "lat,lon\n10,20\n");
    for (arguments, cause) in [
        ("list.csv", "--map: addresses are looked up in a map"),
        ("positions.csv --map town.osm.pbf", "no row has an address"),
        ("list.csv --map list.csv", "not a usable OpenStreetMap extract"),
        ("list.csv --map town.osm.pbf --near 50,8", "the map has no roads near 50,8"),
        ("list.csv --map town.osm.pbf --addresses list.csv", "list.csv: this is not an address register"),
        ("list.csv --map town.osm.pbf --addresses absent.csv", "absent.csv: No such file"),
    ] {
        dir.run(&format!("geocode {arguments}")).assert_exit(2, cause);
    }
}

#[test]
fn import_places_addresses_and_names_the_doubtful_and_the_unfound() {
    let dir = desk_in_town();
    let ran = dir.run(&format!("{IMPORT} -o site.json")).assert_exit(3, "line 5 was left out");
    assert!(ran.stderr.contains("line 4 is doubtful: \"Av. Longa 77\" was put at Avenida Longa"), "{}", ran.stderr);
    assert!(ran.stderr.contains("found for 3 of 4 rows (1 doubtful)"), "{}", ran.stderr);
    let scenario = dir.read("site.json");
    assert_eq!(items(&scenario["groups"]).len(), 3);
    assert_at(stop_of(&scenario, "Rider Two"), at(3000.0, 500.0));

    dir.run(&format!("{IMPORT} --addresses register.csv -o site.json")).assert_exit(3, "(0 doubtful)");
    assert_at(stop_of(&dir.read("site.json"), "Rider Three"), at(3500.0, 1000.0));
    dir.run("import list.csv --workplace 10,20").assert_exit(2, "address");
    dir.run("import list.csv --workplace 50,8 --map town.osm.pbf").assert_exit(2, "the map has no roads near 50,8");
}

#[test]
fn last_months_corrections_hold_and_are_passed_on() {
    let dir = desk_in_town();
    dir.run(&format!("{IMPORT} -o last.json")).assert_exit(3, "");
    let mut last = dir.read("last.json");
    let corrections = json!([{ "address": { "line": "TRAVESSA INEXISTENTE, 5" }, "point": at(50.0, 500.0) }]);
    last["address_corrections"] = corrections;
    dir.write("last.json", last);
    let scenario = dir.run(&format!("{IMPORT} --corrections last.json")).json();
    assert_at(stop_of(&scenario, "Rider Four"), at(50.0, 500.0));
    assert_at(&scenario["address_corrections"][0]["point"], at(50.0, 500.0));
}

#[test]
fn the_workplace_may_be_an_address_or_a_landmark() {
    let dir = desk_in_town();
    let import = |workplace: &str, map: &str| dir.run(&format!("import list.csv --workplace {workplace} {map}"));
    import("fabrica-estrela", "--map town.osm.pbf -o site.json").assert_exit(3, "workplace: Fábrica Estrela");
    assert_at(&dir.read("site.json")["workplace"], at(2000.0, 10.0));
    import("Av.Longa", "--map town.osm.pbf").assert_exit(3, "the workplace is doubtful");
    import("Nowhere", "--map town.osm.pbf").assert_exit(2, "--workplace: \"Nowhere\" was not found");
    import("Av.Longa", "").assert_exit(2, "needs a --map");
    import("95,20", "--map town.osm.pbf").assert_exit(2, "a latitude and a longitude");
}

#[tokio::test(flavor = "multi_thread")]
async fn map_auto_fetches_the_map_for_the_addresses_and_sends_none_of_them() {
    let mirror = Mirror::start().await;
    mirror.site().file = town();
    let dir = desk_in_town();
    let auto = format!("--map auto {} {}", mirror.flag(), own_cache());
    dir.run(&format!("geocode list.csv {auto}")).assert_exit(2, "--near LAT,LON");
    dir.run(&format!("import list.csv --workplace 10,20 {auto} -o site.json")).assert_exit(3, "found for 3 of 4 rows");
    assert_at(stop_of(&dir.read("site.json"), "Rider One"), at(100.0, 0.0));
    dir.run(&format!("geocode list.csv --near 10,20 {auto}")).assert_exit(3, "found for 3 of 4 rows");
    let is_for_a_map = |request: &String| request.contains(" /index-v1.json") || request.contains(" /homeland-");
    assert!(mirror.site().requests.iter().all(is_for_a_map));
}

#[test]
fn addresses_in_monaco_are_gathered_into_stops_and_planned_on_its_roads() {
    let dir = TestDir::new();
    let addresses = ["20 rue Grimaldi", "av de la Costa", "Bd des Moulins 10", "12 boulevard d'Italie"];
    dir.write("list.csv", format!("Adresse\n{}\n", addresses.join("\n")));
    let import = "import list.csv --workplace Stade-Louis-II --map example --walk 300 -o site.json";
    dir.run(import).assert_exit(0, "found for 4 of 4 rows");
    let plan = dir.run("solve site.json --map example --iterations 100").json();
    assert!(plan["unserved"] == json!([]) && items(&plan["vehicles"]).len() == 1, "{plan}");
}
