//! Portuguese and Spanish, and what stays as it was when no language is named.

use std::collections::BTreeSet;

use shuttleplan_model::{PointIndex, Unserved, why_unserved};

use super::*;

/// Sample prices, assumed shifts, a broken rule of each kind, and three groups left out for different reasons.
fn troubled() -> Planned {
    let mut file = site(json!({ "workdays": 30, "shifts_per_day": 3, "teams": ["A", "B", "C"] }));
    file["contracts"][0] = json!({
        "id": "c1", "name": "Bus", "sample": true, "passengers": 4, "available": 1, "kind": "per_km",
        "fixed_cost": 1234.5, "km_cost": 1, "trip_prices": [{ "up_to_km": 1, "price": 5 }, { "price": 9 }],
    });
    file["rules"] = json!({
        "outward": { "max_km": 4.5 }, "return": { "max_minutes": 10 }, "max_backtrack_km": 0,
        "max_detour": { "factor": 1, "extra_minutes": 0 },
    });
    let groups = file["groups"].as_array_mut().unwrap();
    groups.reverse();
    let mut plan = one_vehicle(&file);
    let route = plan["vehicles"][0]["routes"].as_array_mut().unwrap().pop().unwrap();
    plan["vehicles"].as_array_mut().unwrap().push(json!({ "id": "v2", "contract": "c1", "routes": [route] }));
    for (id, riders, lon) in [("g3", 9, 10.02), ("g4", 1, 10.5), ("g5", 1, 10.02), ("g6", 1, 10.02)] {
        let group = json!({ "id": id, "riders": { "A": riders }, "stops": [{ "lat": 1.0, "lon": lon }] });
        file["groups"].as_array_mut().unwrap().push(group);
    }
    let (scenario, _) = priced(&file, &plan);
    let travel = Travel::of(&scenario).unwrap();
    let left_out = |group: usize| {
        let reason = why_unserved(&scenario, &travel, &PointIndex::new(&scenario), group, &"A".into());
        Unserved { group: scenario.groups[group].id.clone(), team: "A".into(), reason }
    };
    plan["unserved"] = json!([2, 3, 4].map(left_out));
    priced(&file, &plan)
}

/// All that a reader sees in the sheets, the workbook and both CSV files.
fn all_text(planned: &Planned, language: Language) -> String {
    let mut all = visible(&text(planned, ExportFormat::Sheets, Some(language)));
    for (name, sheet) in workbook(planned, Some(language)) {
        let cells: Vec<String> = sheet.used_cells().map(|(_, _, cell)| cell.to_string()).collect();
        all += &format!(" {name} {} ", cells.join(" "));
    }
    for format in [ExportFormat::Csv, ExportFormat::Riders] {
        all += &text(planned, format, Some(language));
    }
    all
}

#[test]
fn nothing_is_left_in_english() {
    let words = |text: String| -> BTreeSet<String> {
        text.split(|letter: char| !letter.is_alphabetic())
            .filter(|word| word.len() > 2)
            .map(str::to_lowercase)
            .collect()
    };
    let same_in_both = ["ctrl", "icaraí", "ingá", "latitude", "longitude", "min", "openstreetmap", "plan", "total"];
    for planned in [troubled(), sheets::on_roads(), as_released(troubled())] {
        let english = words(all_text(&planned, Language::En));
        assert!(english.len() > 80);
        for language in [Language::Pt, Language::Es] {
            let translated = words(all_text(&planned, language));
            let is_allowed = |word: &str| same_in_both.contains(&word) || sheets::NAMES.contains(&word);
            let left: Vec<&String> = translated.intersection(&english).filter(|word| !is_allowed(word)).collect();
            assert!(left.is_empty(), "{language:?}: {left:?}");
        }
    }
}

/// With a report as the first release stored it, which has only English sentences for its faults.
fn as_released((scenario, mut plan): Planned) -> Planned {
    let report = plan.report.as_mut().unwrap();
    report.unserved_causes.clear();
    for fault in &mut report.broken_rules {
        fault.code = Default::default();
        fault.figures = None;
    }
    (scenario, plan)
}

#[test]
fn rules_and_reasons_keep_their_figures() {
    let portuguese = all_text(&troubled(), Language::Pt);
    for expected in [
        "v1, turma A: há 6 passageiros em um veículo para 4",
        "a ida tem 7,79 km; o limite é 4,5",
        "Ônibus: veículos usados: 2; disponíveis: 1",
        "parada g6, turma A: não estão em nenhuma rota",
        "Não atendido: são 9 passageiros; o maior veículo leva 4",
        "Não atendido: mesmo sem outra parada, a ida tem 55,59 km",
        "Não atendido: a frota é insuficiente",
        "Manhã",
    ] {
        assert!(portuguese.contains(expected), "{expected}");
    }
}

#[test]
fn the_user_s_words_are_not_translated() {
    let mut scenario = site(fixed_shift("08:00", "17:00"));
    scenario["schedule"]["shifts"][0]["name"] = json!("Night");
    scenario["contracts"][0]["name"] = json!("Bus");
    scenario["name"] = json!("{title} {");
    let mut plan = one_vehicle(&scenario);
    plan["vehicles"][0]["routes"][0]["visits"].as_array_mut().unwrap().pop();
    plan["unserved"] = json!([{ "group": "g2", "team": "A", "reason": "they {walk}" }]);
    let spanish = all_text(&priced(&scenario, &plan), Language::Es);
    assert_in_order(&spanish, &["{title} { · Bus", "Night", "Sin servicio: they {walk}"]);
}

#[test]
fn a_csv_with_decimal_commas_has_semicolons() {
    let planned = in_one_vehicle(&site(fixed_shift("08:00", "17:00")));
    for (language, longitude, time) in [(Language::Pt, "Longitude", "Horário"), (Language::Es, "Longitud", "Hora")] {
        let file = bytes(&planned, ExportFormat::Csv, Some(language));
        assert!(file.starts_with("\u{feff}".as_bytes()));
        assert_eq!(column(&file, b';', longitude)[..2], ["10,04", "10,01"]);
        assert_eq!(column(&file, b';', time)[0], "07:41");
    }
    assert_eq!(column(&bytes(&planned, ExportFormat::Csv, Some(Language::En)), b',', "Longitude")[0], "10.04");
}

#[test]
fn a_workbook_in_a_language_has_real_times_and_a_date() {
    let sheets = workbook(&in_one_vehicle(&site(fixed_shift("08:00", "17:00"))), Some(Language::Es));
    let names: Vec<&str> = sheets.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(names, ["Factura", "Vehículos", "Horarios", "Pasajeros", "Avisos"]);
    let Data::DateTime(time) = &sheets[2].1[(1, 8)] else { panic!("not a time") };
    assert_eq!((time.as_f64() * 1440.0).round(), 7.0 * 60.0 + 41.0);
    assert_in_order(&sheets[0].1.rows().next_back().unwrap()[0].to_string(), &["Emitido el ", " de ", " de 20"]);
}

#[test]
fn with_no_language_the_columns_are_the_released_ones() {
    let headings: Vec<String> = workbook(&sheets::on_roads(), None)
        .iter()
        .map(|(_, sheet)| sheet.rows().next().unwrap().iter().map(Data::to_string).collect::<Vec<_>>().join(","))
        .collect();
    let released = [
        "Contract,Vehicles used,Vehicles paid,Fixed cost each,Fixed amount,Km driven,Km charged,Cost per km,\
         Km amount,Amount",
        "Vehicle,Contract,Team,Riders,Places,Stops,Outward km,Outward minutes,Return km,Return minutes,Backtrack km,\
         Vehicle's km a month,Warning",
        "Vehicle,Team,Shift,Direction,Order,Stop,Time,Riders,Latitude,Longitude,Warning",
        "Rider,Riders,Walk metres,Team,Vehicle,Shift,Pick-up stop,Pick-up time,Drop-off stop,Drop-off time,\
         Outward ride minutes,Detour minutes,Backtrack km",
    ];
    assert_eq!(headings[..4], released);
}
