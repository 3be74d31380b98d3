//! Exports, and the plans that their tests share.

mod formats;
mod gtfs;
mod languages;
mod schedules;
mod sheets;

use std::io::{Cursor, Read};

use calamine::{Data, Range, Reader, Xlsx};
use serde_json::{Value, json};
use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_model::{ExportFormat, Language, Plan, Report, Scenario, Travel};

type Planned = (Scenario, Plan);

fn fixture(name: &str) -> Value {
    let path = format!("{}/../../fixtures/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn priced(scenario: &Value, plan: &Value) -> Planned {
    let scenario = Scenario::from_json(scenario.to_string().as_bytes()).unwrap();
    let plan = Plan::from_json(plan.to_string().as_bytes()).unwrap();
    let report = Report::new(&scenario, &Travel::of(&scenario).unwrap(), &plan).unwrap();
    (scenario, Plan { monthly_cost: report.bill.total, report: Some(report), ..plan })
}

/// Two stops east of the workplace, about 9 and 3 minutes away, with riders of each of the schedule's teams.
fn site(schedule: Value) -> Value {
    let teams = schedule["teams"].as_array().unwrap();
    let riders: Value = teams.iter().map(|team| (team.as_str().unwrap(), 3)).collect();
    let group = |id: &str, name: &str, lon: f64| {
        let stop = json!({ "lat": 1.0, "lon": lon });
        json!({ "id": id, "name": name, "riders": riders, "stops": [stop] })
    };
    json!({
        "version": 1,
        "workplace": { "lat": 1.0, "lon": 10.0 },
        "schedule": schedule,
        "groups": [group("g1", "Icaraí", 10.04), group("g2", "Ingá", 10.01)],
        "contracts": [{ "id": "c1", "passengers": 50, "kind": "per_km", "fixed_cost": 1000, "km_cost": 1 }],
        "travel": { "source": "estimate", "speed_kmh": 30, "circuity": 1 },
    })
}

/// One vehicle fetches every team from its groups, in the order of the file.
fn one_vehicle(scenario: &Value) -> Value {
    let route = |team: &Value| {
        let groups = scenario["groups"].as_array().unwrap().iter();
        let with_riders = groups.filter(|group| group["riders"].get(team.as_str().unwrap()).is_some());
        let visits: Vec<Value> = with_riders.map(|group| json!({ "group": group["id"], "board": 0 })).collect();
        json!({ "team": team, "visits": visits })
    };
    let routes: Vec<Value> = scenario["schedule"]["teams"].as_array().unwrap().iter().map(route).collect();
    let vehicle = json!({ "id": "v1", "contract": scenario["contracts"][0]["id"], "routes": routes });
    json!({ "version": 1, "monthly_cost": 0, "vehicles": [vehicle] })
}

fn in_one_vehicle(scenario: &Value) -> Planned {
    priced(scenario, &one_vehicle(scenario))
}

/// One team on one shift.
fn fixed_shift(start: &str, end: &str) -> Value {
    let shifts = json!([{ "name": "T1", "start": start, "end": end }]);
    json!({ "workdays": 22, "shifts_per_day": 1, "teams": ["A"], "shifts": shifts, "margin_minutes": 10 })
}

fn bytes((scenario, plan): &Planned, format: ExportFormat, language: Option<Language>) -> Vec<u8> {
    let selection = Selection { language, ..Selection::default() };
    Export::new(scenario, plan, &selection).unwrap().write(format, Backdrop::None).unwrap()
}

/// All the text of an export. An archive is unpacked.
fn text(planned: &Planned, format: ExportFormat, language: Option<Language>) -> String {
    let file = bytes(planned, format, language);
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(&file)) else {
        return String::from_utf8(file.clone()).unwrap();
    };
    let mut text = String::new();
    for index in 0..archive.len() {
        archive.by_index(index).unwrap().read_to_string(&mut text).unwrap();
    }
    text
}

fn workbook(planned: &Planned, language: Option<Language>) -> Vec<(String, Range<Data>)> {
    Xlsx::new(Cursor::new(bytes(planned, ExportFormat::Xlsx, language))).unwrap().worksheets()
}

/// The cells of a CSV file's column.
fn column(file: &[u8], delimiter: u8, heading: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(file);
    let index = reader.headers().unwrap().iter().position(|other| other == heading).unwrap();
    reader.records().map(|row| row.unwrap()[index].to_owned()).collect()
}

#[track_caller]
fn assert_in_order(text: &str, pieces: &[&str]) {
    let mut rest = text;
    for piece in pieces {
        rest = rest.split_once(piece).unwrap_or_else(|| panic!("no {piece:?} in: {rest:.3000}")).1;
    }
}

/// What a reader sees of a page, with a space for each tag.
fn visible(page: &str) -> String {
    let body = page.split_once("</style>").unwrap().1;
    let pieces = body.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
    let text = html_escape::decode_html_entities(&pieces.collect::<Vec<_>>().join(" ")).into_owned();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
