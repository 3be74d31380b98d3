//! Each export is read back by a parser from elsewhere, with the most awkward text in every name.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::json;
use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_model::api::ExportFormat;
use shuttleplan_model::{FaultCode, Plan, Scenario};

use super::priced;

const AWKWARD: &str = r#"=1+1 <b>"São" & 'Zé'</b>;,]]>"#;

/// A van with two stops and 3 riders too many, for a shift that starts just after midnight. One group is unserved.
fn planned(lon: f64) -> (Scenario, Plan) {
    let group = |id: &str, east: f64| {
        let stop = json!({ "lat": 1.0, "lon": (lon + east + 180.0) % 360.0 - 180.0 });
        let person = json!({ "name": AWKWARD, "team": AWKWARD });
        json!({ "id": id, "name": AWKWARD, "riders": { AWKWARD: 3 }, "stops": [stop], "people": [person] })
    };
    let shift = json!({ "name": AWKWARD, "start": "00:05", "end": "08:00" });
    let scenario = json!({
        "version": 1,
        "name": format!("{AWKWARD}\r\n\u{1}"),
        "workplace": { "name": AWKWARD, "lat": 1.0, "lon": lon },
        "schedule": { "workdays": 22, "shifts_per_day": 1, "teams": [AWKWARD], "timezone": "UTC", "shifts": [shift] },
        "groups": [group("far", 0.04), group("near", 0.01), group("left", 0.02)],
        "contracts": [{ "id": AWKWARD, "passengers": 3, "kind": "per_km", "fixed_cost": 1000, "km_cost": 1 }],
        "travel": { "source": "estimate", "speed_kmh": 30, "circuity": 1 },
    });
    let visits = json!([{ "group": "far", "board": 0 }, { "group": "near", "board": 0 }]);
    let plan = json!({
        "version": 1, "monthly_cost": 0, "unserved": [{ "group": "left", "team": AWKWARD, "reason": "no room" }],
        "vehicles": [{ "id": AWKWARD, "contract": AWKWARD, "routes": [{ "team": AWKWARD, "visits": visits }] }],
    });
    priced(&scenario, &plan)
}

fn exported_at(lon: f64, format: ExportFormat) -> Vec<u8> {
    let (scenario, plan) = planned(lon);
    Export::new(&scenario, &plan, &Selection::default()).unwrap().write(format, Backdrop::None).unwrap()
}

fn exported(format: ExportFormat) -> Vec<u8> {
    exported_at(10.0, format)
}

#[track_caller]
fn assert_warns(text: &str) {
    assert!(text.contains("6 riders are in a vehicle for 3") && text.contains("not real roads"), "{text}");
}

fn geojson_features(lon: f64) -> Vec<geojson::Feature> {
    let collection: geojson::FeatureCollection =
        serde_json::from_slice(&exported_at(lon, ExportFormat::Geojson)).unwrap();
    collection.features
}

#[test]
fn geojson_has_features_with_flat_properties() {
    let features = geojson_features(10.0);
    let kinds: Vec<_> = features.iter().map(|feature| feature.property("kind").unwrap().as_str().unwrap()).collect();
    assert_eq!(kinds, ["workplace", "trip", "stop", "stop", "trip", "stop", "stop", "unserved"]);
    for (name, value) in features.iter().flat_map(|feature| feature.properties_iter()) {
        assert!(!value.is_object() && !value.is_array(), "{name}");
    }
    assert_eq!(features[2].property("name").unwrap(), AWKWARD);
    assert_eq!(json!(features[0].geometry)["coordinates"], json!([10.0, 1.0]));
    assert_warns(features[1].property("warning").unwrap().as_str().unwrap());
}

#[test]
fn a_geojson_line_is_cut_at_the_antimeridian() {
    let trip = &geojson_features(179.98)[1];
    assert_eq!(json!(trip.geometry)["type"], "MultiLineString");
}

#[test]
fn csv_makes_no_formula() {
    const STOP: usize = 5;
    const TIME: usize = 6;
    const WARNING: usize = 10;
    let file = exported(ExportFormat::Csv);
    let rows: Vec<csv::StringRecord> = csv::Reader::from_reader(&file[..]).records().map(Result::unwrap).collect();
    let times: Vec<&str> = rows.iter().map(|row| &row[TIME]).collect();
    assert_eq!(times, ["23:56", "00:02", "00:05", "08:00", "08:03", "08:09", ""]);
    assert_eq!(rows[0][STOP], format!("'{AWKWARD}"));
    assert!(rows.iter().flatten().all(|cell| !cell.starts_with('=')));
    assert_warns(&rows[0][WARNING]);
}

#[test]
fn the_workbook_adds_up_and_holds_text_as_text() {
    const AMOUNT: usize = 9;
    const RIDER: usize = 0;
    const COUNT: usize = 1;
    const PICK_UP_TIME: usize = 7;
    let mut workbook = Xlsx::new(Cursor::new(exported(ExportFormat::Xlsx))).unwrap();
    assert_eq!(workbook.sheet_names(), ["Bill", "Vehicles", "Timetable", "Riders", "Warnings"]);
    assert!(workbook.sheet_names().iter().all(|name| workbook.worksheet_formula(name).unwrap().is_empty()));

    // The bill's only line, and then its total.
    let (_, plan) = planned(10.0);
    let bill = workbook.worksheet_range("Bill").unwrap();
    assert_eq!(bill[(1, AMOUNT)], Data::Float(plan.monthly_cost.get()));
    assert_eq!(bill[(2, AMOUNT)], Data::Float(plan.monthly_cost.get()));

    let riders = workbook.worksheet_range("Riders").unwrap();
    assert_eq!(riders[(1, RIDER)], Data::String(AWKWARD.into()));
    assert_eq!(riders[(1, PICK_UP_TIME)], Data::String("23:56".into()));
    let listed: u32 = riders.rows().skip(1).map(|row| row[COUNT].to_string().parse::<u32>().unwrap()).sum();
    assert_eq!(listed, 9);

    assert_warns(&format!("{:?}", workbook.worksheet_range("Warnings").unwrap()));
}

#[test]
fn gpx_has_a_route_and_a_track_for_each_trip() {
    let file = gpx::read(&exported(ExportFormat::Gpx)[..]).unwrap();
    assert_eq!(file.routes.len(), 2);
    assert_eq!(file.tracks.len(), 2);
    assert_eq!(file.tracks[0].segments[0].points.len(), 3);
    let first_stop = &file.routes[0].points[0];
    assert_eq!(first_stop.name.as_deref(), Some(AWKWARD));
    assert_eq!(first_stop.point().x(), 10.04);
    assert_warns(file.tracks[0].description.as_ref().unwrap());
}

#[test]
fn kml_has_a_line_for_each_trip() {
    fn placemarks(element: kml::Kml) -> Vec<kml::types::Placemark> {
        match element {
            kml::Kml::KmlDocument(document) => document.elements.into_iter().flat_map(placemarks).collect(),
            kml::Kml::Document { elements, .. } => elements.into_iter().flat_map(placemarks).collect(),
            kml::Kml::Folder(folder) => folder.elements.into_iter().flat_map(placemarks).collect(),
            kml::Kml::Placemark(placemark) => vec![placemark],
            _ => Vec::new(),
        }
    }
    let text = String::from_utf8(exported(ExportFormat::Kml)).unwrap();
    let marks = placemarks(text.parse().unwrap());
    let line_length = |mark: &kml::types::Placemark| match &mark.geometry {
        Some(kml::types::Geometry::LineString(line)) => Some(line.coords.len()),
        _ => None,
    };
    assert_eq!(marks.len(), 7);
    assert_eq!(marks.iter().filter_map(line_length).collect::<Vec<_>>(), [3, 3]);
    assert_eq!(marks[0].name.as_deref(), Some(AWKWARD));
    assert_warns(marks[1].description.as_ref().unwrap());
    assert!(!text.contains("<b>") && !text.contains('\u{1}'));
}

#[test]
fn a_feed_has_names_as_they_were_typed() {
    let feed = gtfs_structures::Gtfs::from_reader(Cursor::new(exported(ExportFormat::Gtfs))).unwrap();
    assert_eq!([feed.routes.len(), feed.trips.len(), feed.stops.len(), feed.shapes.len()], [1, 2, 3, 2]);
    assert!(feed.stops.values().all(|stop| stop.name.as_deref() == Some(AWKWARD)));
    assert_eq!(feed.agencies[0].name, AWKWARD);
    assert_warns(feed.routes["route-1"].desc.as_ref().unwrap());
}

#[test]
fn sheets_and_file_names_make_no_markup_and_no_header() {
    let page = String::from_utf8(exported(ExportFormat::Sheets)).unwrap();
    assert!(page.contains("1+1 &lt;b&gt;") && !page.contains("1+1 <b>"));
    assert_warns(&page);
    let (scenario, plan) = planned(10.0);
    let name = Export::new(&scenario, &plan, &Selection::default()).unwrap().file_name(ExportFormat::Gtfs);
    assert_eq!(name, "1-1-b-sao-ze-b.zip");
}

#[test]
fn a_plan_for_an_earlier_scenario_is_not_exported() {
    let (mut scenario, plan) = planned(10.0);
    scenario.groups[0].stops[0].lat += 0.01;
    let error = Export::new(&scenario, &plan, &Selection::default()).err().unwrap();
    assert_eq!(error.faults[0].code, FaultCode::Stale);
}
