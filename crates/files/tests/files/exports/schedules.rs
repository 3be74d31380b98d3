//! Rotas, clashes, trip prices and trips home in their own order, in every export.

use calamine::DataType;

use super::*;

fn feature(name: &str) -> Planned {
    priced(&fixture(&format!("features/{name}")), &fixture(&format!("features/{name}.plan")))
}

#[test]
fn every_export_warns_of_a_clash() {
    let cases = [
        ("two-runs", None, "v1 has no time to get from team"),
        ("two-runs", Some(Language::Pt), "v1 não tem tempo entre a"),
        ("overlap", None, "v1 is due on two trips at once"),
        ("overlap", Some(Language::Es), "v1 tiene dos viajes a la vez"),
    ];
    for (name, language, warning) in cases {
        let planned = in_one_vehicle(&fixture(&format!("faults/{name}")));
        for format in ExportFormat::ALL {
            assert!(text(&planned, format, language).contains(warning), "{name} as {format:?}");
        }
    }
}

#[test]
fn a_clash_goes_by_the_present_shift_times() {
    let (mut scenario, plan) = in_one_vehicle(&fixture("faults/two-runs"));
    scenario.schedule.shifts[1].start = "12:00".parse().unwrap();
    scenario.schedule.shifts[1].end = "20:00".parse().unwrap();
    assert!(!text(&(scenario, plan), ExportFormat::Csv, None).contains("v1 has no time"));
}

#[test]
fn a_clash_between_rotas_is_a_broken_rule() {
    let mut scenario = fixture("faults/two-runs");
    let office = scenario["schedule"]["shifts"].as_array_mut().unwrap().pop().unwrap();
    scenario["schedule"]["shifts_per_day"] = json!(1);
    scenario["schedule"]["rotas"] = json!([{ "teams": ["B"], "workdays": 22, "shifts": [office] }]);
    let planned = in_one_vehicle(&scenario);
    for format in ExportFormat::ALL {
        assert!(text(&planned, format, None).contains("Breaks a rule: v1 has no time"), "{format:?}");
    }
    assert!(text(&planned, ExportFormat::Geojson, None).contains("This plan breaks 1 rule."));
}

#[test]
fn a_route_has_only_its_own_rota_s_shifts() {
    let planned = feature("rotas-prices");
    for format in [ExportFormat::Csv, ExportFormat::Riders] {
        let file = bytes(&planned, format, None);
        let teams = column(&file, b',', "Team");
        let mut pairs: Vec<String> =
            teams.iter().zip(column(&file, b',', "Shift")).map(|(team, shift)| format!("{team} {shift}")).collect();
        pairs.sort();
        pairs.dedup();
        assert_eq!(pairs, ["A 06:00", "A 22:00", "Office 07:30", "Stores 08:30"]);
    }
    let page = text(&planned, ExportFormat::Sheets, None);
    let office = page.split("<article>").find(|sheet| sheet.contains("team Office")).unwrap();
    assert!(office.contains("<span>07:30</span>") && !office.contains("<span>22:00</span>"));
}

#[test]
fn trip_prices_have_their_own_lines_and_the_bill_adds_up() {
    let mut scenario = site(fixed_shift("08:00", "17:00"));
    scenario["contracts"][0]["trip_prices"] = json!([{ "up_to_km": 2.5, "price": 70 }, { "price": 110 }]);
    let planned = in_one_vehicle(&scenario);
    let (_, bill) = &workbook(&planned, Some(Language::Pt))[0];
    let cells = |row: usize| [0, 9, 10, 11].map(|column| bill[(row, column)].to_string());
    assert_eq!(cells(0), ["Contrato", "Viagens por mês", "Preço por viagem", "Valor"]);
    assert_eq!(cells(2), ["c1: viagens acima de 2,5 km", "44", "110", "4840"]);
    let amount = |row: usize| bill[(row, 11)].as_f64().unwrap();
    assert_eq!(amount(3), planned.1.monthly_cost.get());
    assert!((amount(1) + amount(2) - amount(3)).abs() < 0.005);
}

#[test]
fn the_trip_home_is_written_in_its_own_order() {
    let mut scenario = site(fixed_shift("08:00", "17:00"));
    scenario["rules"] = json!({ "return_order": "own" });
    let mut plan = one_vehicle(&scenario);
    plan["vehicles"][0]["routes"][0]["return_visits"] =
        json!([{ "group": "g1", "alight": 0 }, { "group": "g2", "alight": 0 }]);
    let planned = priced(&scenario, &plan);

    let both_trips = ["Icaraí", "Ingá", "Icaraí", "Ingá"];
    for format in [ExportFormat::Geojson, ExportFormat::Csv, ExportFormat::Gpx, ExportFormat::Kml] {
        assert_in_order(&text(&planned, format, None), &both_trips);
    }
    let sheets = visible(&text(&planned, ExportFormat::Sheets, None));
    assert_in_order(&sheets, &["To work", "1 Icaraí", "2 Ingá", "Home", "1 Icaraí 3 17:19", "2 Ingá 3 17:26"]);

    let riders = bytes(&planned, ExportFormat::Riders, None);
    assert_eq!(column(&riders, b',', "Drop-off stop"), ["Icaraí", "Ingá"]);
    assert_eq!(column(&riders, b',', "Drop-off time"), ["17:19", "17:26"]);

    let feed = gtfs_structures::Gtfs::from_reader(Cursor::new(bytes(&planned, ExportFormat::Gtfs, None))).unwrap();
    let stops: Vec<_> =
        feed.trips["route-1-return-1"].stop_times.iter().map(|halt| halt.stop.name.clone().unwrap()).collect();
    assert_eq!(stops, ["Workplace", "Icaraí", "Ingá"]);
}
