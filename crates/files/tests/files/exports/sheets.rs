//! What a driver's sheet says. The browser tests print one that was made on real roads.

use qrcodegen::{QrCode, QrCodeEcc};

use shuttleplan_files::{MapLine, MapLineKind};
use shuttleplan_model::TravelBasis;

use super::*;

/// The words of the names in [`on_roads`].
pub(super) const NAMES: [&str; 6] = ["alfa", "beta", "gama", "rua", "pessoa", "uma"];

/// A moved stop with named riders, and roads for the trip to work with a hazard of each sort.
pub(super) fn on_roads() -> Planned {
    let mut scenario = site(fixed_shift("08:00", "17:00"));
    scenario["groups"][0]["stops"][0]["moved_from"] = json!({ "lat": 1.0009, "lon": 10.04 });
    scenario["groups"][1]["stops"][0]["moved_from"] = json!({ "lat": 1.00005, "lon": 10.01 });
    scenario["groups"][0]["people"] = json!([{ "name": "Uma Pessoa", "team": "A" }]);
    let (scenario, mut plan) = in_one_vehicle(&scenario);
    let step = |turn: &str, street: &str, metres: u32| json!({ "turn": turn, "street": street, "metres": metres });
    let road = json!({
        "km": 6.7,
        "legs": [[[10.04, 1.0], [10.04, 1.01], [10.01, 1.01], [10.01, 1.0]], [[10.01, 1.0], [10.0, 1.0]]],
        "directions": [
            [
                step("depart", "Rua Alfa", 600),
                step("straight", "Rua Alfa", 512),
                step("left", "Rua Beta", 3335),
                { "turn": "roundabout", "exit": 3, "metres": 1112 },
            ],
            [step("depart", "Rua Gama", 1112)],
        ],
        "halts": [{ "street": "Rua Alfa", "side": "right" }, { "street": "Rua Gama", "side": "left" }],
        "hazards": [
            { "kind": "barred_road", "lat": 1.01, "lon": 10.02, "leg": 0, "street": "Rua Beta" },
            { "kind": "doorless_side", "lat": 1.0, "lon": 10.01, "call": 1 },
            { "kind": "dead_end", "lat": 1.0, "lon": 10.0 },
        ],
    });
    let report = plan.report.as_mut().unwrap();
    report.travel = TravelBasis::Roads;
    let route = &mut report.vehicles[0].routes[0];
    route.outward.road = Some(serde_json::from_value(road).unwrap());
    let old_road = json!({ "km": 4.4, "legs": [[[10.0, 1.0], [10.01, 1.0]], [[10.01, 1.0], [10.04, 1.0]]] });
    route.homeward.road = Some(serde_json::from_value(old_road).unwrap());
    (scenario, plan)
}

#[test]
fn a_sheet_leads_from_stop_to_stop() {
    let sheet = visible(&text(&on_roads(), ExportFormat::Sheets, None));
    let expected = [
        "1 Icaraí Rua Alfa, on your right Moved 100 m from where it was first put Uma Pessoa and 2 more 3 07:41",
        "Road barred to this vehicle: Rua Beta",
        "Set off along Rua Alfa 1.1 km",
        "Turn left onto Rua Beta and go 3.3 km",
        "At the roundabout take exit 3 and go 1.1 km",
        "2 Ingá Rua Gama, on your left ▲ Stop on the doorless side 3 07:47",
        "Set off along Rua Gama",
        "Workplace ▲ Dead end 07:50",
        "Home",
        "This plan was saved without directions.",
        "2 Icaraí",
        "Uma Pessoa",
    ];
    assert_in_order(&sheet, &expected);
    let portuguese = visible(&text(&on_roads(), ExportFormat::Sheets, Some(Language::Pt)));
    assert_in_order(&portuguese, &["Vire à esquerda para Rua Beta e siga 3,3 km", "Na rotatória, pegue a 3ª saída"]);
}

#[test]
fn a_sheet_without_roads_says_what_it_lacks() {
    let sheet = visible(&text(&in_one_vehicle(&site(fixed_shift("08:00", "17:00"))), ExportFormat::Sheets, None));
    assert_in_order(&sheet, &["not real roads", "There are no directions", "No street map", "1 Icaraí 3 07:41"]);
}

#[test]
fn the_map_names_the_route_s_streets_and_those_beside_it() {
    let street = |name: &'static str, positions: [[f64; 2]; 2]| MapLine {
        kind: MapLineKind::Street,
        name: Some(name),
        positions: positions.to_vec(),
    };
    let streets = |_: [f64; 4]| {
        vec![
            // Neither piece is long enough for the name.
            street("Travessa <Um>", [[10.025, 1.01], [10.025, 1.0085]]),
            street("Travessa <Um>", [[10.025, 1.007], [10.025, 1.0085]]),
            street("Travessa <Um>", [[10.025, 1.007], [10.025, 1.0055]]),
            street("Rua Longe", [[10.02, 1.001], [10.032, 1.001]]),
        ]
    };
    let (scenario, plan) = on_roads();
    let selection = Selection::default();
    let page =
        Export::new(&scenario, &plan, &selection).unwrap().write(ExportFormat::Sheets, Backdrop::Streets(&streets));
    let page = String::from_utf8(page.unwrap()).unwrap();
    let map = page.split_once("</svg>").unwrap().0;
    for name in ["Rua Alfa", "Rua Beta", "Rua Gama", "Travessa &lt;Um&gt;"] {
        assert_eq!(map.matches(&format!(">{name}</text>")).count(), 1, "{name}");
    }
    assert!(!map.contains("Rua Longe"));
}

#[test]
fn a_stop_s_code_holds_its_link() {
    let page = text(&on_roads(), ExportFormat::Sheets, None);
    let link = "https://www.google.com/maps/search/?api=1&query=1.000000%2C10.040000";
    let after_link = page.split_once(&format!("href=\"{}\"", link.replace('&', "&amp;"))).unwrap().1;
    let path = after_link.split_once(" d=\"").unwrap().1.split_once('"').unwrap().0;
    let code = QrCode::encode_text(link, QrCodeEcc::Low).unwrap();
    let rows: Vec<&str> = path.split('M').skip(1).collect();
    assert_eq!(rows.len(), code.size() as usize);
    for (row, y) in rows.into_iter().zip(0..) {
        let mut drawn: Vec<bool> = Vec::new();
        for (start, command) in row.match_indices(['h', 'm']) {
            let length: usize = row[start + 1..].split(['h', 'm', ' ']).next().unwrap().parse().unwrap();
            drawn.resize(drawn.len() + length, command == "h");
        }
        assert_eq!(drawn, (0..code.size()).map(|x| code.get_module(x, y)).collect::<Vec<_>>());
    }
}

#[test]
fn hazards_are_in_the_geojson_and_the_workbook() {
    let planned = on_roads();
    let file: Value = serde_json::from_slice(&bytes(&planned, ExportFormat::Geojson, None)).unwrap();
    let features = file["features"].as_array().unwrap().iter();
    let hazards: Vec<&Value> = features.filter(|feature| feature["properties"]["kind"] == "hazard").collect();
    assert_eq!(hazards.len(), 3);
    assert_eq!(hazards[1]["properties"]["hazard"], "doorless_side");
    assert_eq!(hazards[1]["properties"]["group"], "g2");
    assert_eq!(hazards[0]["geometry"]["coordinates"], json!([10.02, 1.01]));

    let (name, sheet) = workbook(&planned, None).pop().unwrap();
    assert_eq!(name, "Hazards");
    let row: Vec<String> = sheet.rows().nth(1).unwrap().iter().map(Data::to_string).collect();
    assert_eq!(row, ["v1", "A", "outward", "Road barred to this vehicle", "", "Rua Beta", "1.01", "10.02"]);
}

#[test]
fn a_close_up_is_about_its_own_stops() {
    // Only a long trip has close-ups.
    let (scenario, mut plan) = on_roads();
    let trip = &mut plan.report.as_mut().unwrap().vehicles[0].routes[0].outward;
    trip.road.as_mut().unwrap().legs[1].push([9.9, 1.0]);
    let page = text(&(scenario, plan), ExportFormat::Sheets, None);
    let close_up = |caption: &str| {
        let figure = page.split_once(&format!("<figcaption>{caption}")).unwrap().1;
        figure.split_once("</svg>").unwrap().0
    };
    assert!(close_up("Stop 1").contains(">1</text>") && close_up("Stop 1").contains(">Rua Alfa</text>"));
    assert!(close_up("Stop 2").contains(">2</text>") && close_up("Stop 2").contains(">Rua Gama</text>"));
    assert!(!close_up("Stop 1").contains(r#"class="elsewhere" d="""#), "the last leg is not stop 1's");
    assert!(close_up("Stop 2").contains(r#"class="elsewhere" d="""#));
}
