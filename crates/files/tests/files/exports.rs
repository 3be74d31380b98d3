//! Each export is read back by a parser from elsewhere, with the most awkward text in every name.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::json;
use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_model::api::ExportFormat;
use shuttleplan_model::{Plan, Report, Scenario, Travel};

const AWKWARD: &str = r#"=1+1 <b>"São" & 'Zé'</b>;,]]>"#;

/// One van with two stops, 3 riders too many for a night shift that starts just after midnight; one group unserved.
fn planned(lon: f64) -> (Scenario, Plan) {
    let group = |id: &str, east: f64| {
        let stop = json!({ "lat": 1.0, "lon": (lon + east + 180.0) % 360.0 - 180.0 });
        json!({ "id": id, "name": AWKWARD, "riders": { AWKWARD: 3 }, "stops": [stop], "people": [{ "name": AWKWARD, "team": AWKWARD }] })
    };
    let scenario = json!({
        "version": 1, "name": format!("{AWKWARD}\r\n\u{1}"), "workplace": { "name": AWKWARD, "lat": 1.0, "lon": lon },
        "schedule": { "workdays": 22, "shifts_per_day": 1, "teams": [AWKWARD], "timezone": "UTC", "shifts": [{ "name": AWKWARD, "start": "00:05", "end": "08:00" }] },
        "groups": [group("far", 0.04), group("near", 0.01), group("left", 0.02)],
        "contracts": [{ "id": AWKWARD, "passengers": 3, "kind": "per_km", "fixed_cost": 1000, "km_cost": 1 }],
        "travel": { "source": "estimate", "speed_kmh": 30, "circuity": 1 },
    });
    let visits = json!([{ "group": "far", "board": 0 }, { "group": "near", "board": 0 }]);
    let plan = json!({
        "version": 1, "monthly_cost": 0, "unserved": [{ "group": "left", "team": AWKWARD, "reason": "no room" }],
        "vehicles": [{ "id": AWKWARD, "contract": AWKWARD, "routes": [{ "team": AWKWARD, "visits": visits }] }],
    });
    let (scenario, plan) = (
        Scenario::from_json(scenario.to_string().as_bytes()).unwrap(),
        Plan::from_json(plan.to_string().as_bytes()).unwrap(),
    );
    let report = Report::new(&scenario, &Travel::of(&scenario).unwrap(), &plan).unwrap();
    (scenario, Plan { monthly_cost: report.bill.total, report: Some(report), ..plan })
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

#[test]
fn geojson_has_flat_features_and_is_cut_at_the_antimeridian() {
    let read = |lon| {
        serde_json::from_slice::<geojson::FeatureCollection>(&exported_at(lon, ExportFormat::Geojson)).unwrap().features
    };
    let features = read(10.0);
    let kinds: Vec<_> = features.iter().map(|feature| feature.property("kind").unwrap().as_str().unwrap()).collect();
    assert_eq!(kinds, ["workplace", "trip", "stop", "stop", "trip", "stop", "stop", "unserved"]);
    assert!(
        features
            .iter()
            .flat_map(|feature| feature.properties_iter())
            .all(|(_, value)| !value.is_object() && !value.is_array())
    );
    assert_eq!(features[2].property("name").unwrap(), AWKWARD);
    assert_eq!(json!(features[0].geometry)["coordinates"], json!([10.0, 1.0]));
    assert_warns(features[1].property("warning").unwrap().as_str().unwrap());
    assert_eq!(json!(read(179.98)[1].geometry)["type"], "MultiLineString");
}

#[test]
fn csv_makes_no_formula() {
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(&exported(ExportFormat::Csv)[..]).records().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| &row[6]).collect::<Vec<_>>(),
        ["23:56", "00:02", "00:05", "08:00", "08:03", "08:09", ""]
    );
    assert_eq!(rows[0][5], format!("'{AWKWARD}"));
    assert!(rows.iter().flatten().all(|cell| !cell.starts_with('=')));
    assert_warns(&rows[0][10]);
}

#[test]
fn the_workbook_adds_up_and_holds_text_as_text() {
    let mut workbook = Xlsx::new(Cursor::new(exported(ExportFormat::Xlsx))).unwrap();
    assert_eq!(workbook.sheet_names(), ["Bill", "Vehicles", "Timetable", "Riders", "Warnings"]);
    assert!(workbook.sheet_names().iter().all(|name| workbook.worksheet_formula(name).unwrap().is_empty()));
    let bill = workbook.worksheet_range("Bill").unwrap();
    assert_eq!([&bill[(1, 9)], &bill[(2, 9)]], [&Data::Float(planned(10.0).1.monthly_cost.get()); 2]);
    let riders = workbook.worksheet_range("Riders").unwrap();
    assert_eq!([&riders[(1, 0)], &riders[(1, 7)]], [&Data::String(AWKWARD.into()), &Data::String("23:56".into())]);
    assert_eq!(riders.rows().skip(1).map(|row| row[1].to_string().parse::<u32>().unwrap()).sum::<u32>(), 9);
    assert_warns(&format!("{:?}", workbook.worksheet_range("Warnings").unwrap()));
}

#[test]
fn gpx_has_a_route_and_a_track_for_each_trip() {
    let file = gpx::read(&exported(ExportFormat::Gpx)[..]).unwrap();
    assert_eq!((file.routes.len(), file.tracks.len(), file.tracks[0].segments[0].points.len()), (2, 2, 3));
    assert_eq!(
        (file.routes[0].points[0].name.as_deref(), file.routes[0].points[0].point().x()),
        (Some(AWKWARD), 10.04)
    );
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
    let lines = marks.iter().filter(
        |mark| matches!(&mark.geometry, Some(kml::types::Geometry::LineString(line)) if line.coords.len() == 3),
    );
    assert_eq!((marks.len(), lines.count(), marks[0].name.as_deref()), (7, 2, Some(AWKWARD)));
    assert_warns(marks[1].description.as_ref().unwrap());
    assert!(!text.contains("<b>") && !text.contains('\u{1}'));
}

#[test]
fn the_gtfs_feed_runs_on_past_midnight() {
    let feed = gtfs_structures::Gtfs::from_reader(Cursor::new(exported(ExportFormat::Gtfs))).unwrap();
    assert_eq!((feed.routes.len(), feed.trips.len(), feed.stops.len(), feed.shapes.len()), (1, 2, 3, 2));
    let minutes: Vec<u32> =
        feed.trips["route-1-outward-1"].stop_times.iter().map(|halt| halt.departure_time.unwrap() / 60).collect();
    assert_eq!(minutes, [24 * 60 - 4, 24 * 60 + 2, 24 * 60 + 5]);
    assert!(feed.calendar["workdays"].friday && !feed.calendar["workdays"].saturday);
    assert_warns(feed.routes["route-1"].desc.as_ref().unwrap());
}

#[test]
fn sheets_and_file_names_make_no_markup_and_no_header() {
    let page = String::from_utf8(exported(ExportFormat::Sheets)).unwrap();
    assert!(page.contains("&lt;b&gt;") && !page.contains("<b>"));
    assert_warns(&page);
    let (scenario, plan) = planned(10.0);
    assert_eq!(
        Export::new(&scenario, &plan, &Selection::default()).unwrap().file_name(ExportFormat::Gtfs),
        "1-1-b-sao-ze-b.zip"
    );
}

#[test]
fn a_plan_for_an_earlier_scenario_is_not_exported() {
    let (mut scenario, plan) = planned(10.0);
    scenario.groups[0].stops[0].lat += 0.01;
    assert!(
        Export::new(&scenario, &plan, &Selection::default()).err().unwrap().to_string().contains("earlier version")
    );
}
