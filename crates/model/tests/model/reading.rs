//! Reading scenarios and plans, sound or not.

use serde_json::{Value, json};
use shuttleplan_model::{InputError, Money, Place, Plan, Scenario, Travel, check};

use crate::fixtures::{scenario, street, two_vans, with};

#[test]
fn a_bad_scenario_is_refused_with_the_place_and_the_cause() {
    let cases = [
        ("/version", json!(2), "version: is 2, but this release reads version 1; update"),
        (
            "/rules/max_bactrack_km",
            json!(1),
            "unknown field `max_bactrack_km` at line 1; the nearest known one is `max_backtrack_km`",
        ),
        ("/contracts/0/kind", json!("pooled"), "the nearest known one is `pooled_allowance`"),
        ("/contracts/0/kind", json!("pooled_allowance"), "contracts[0].included_km: an allowance contract needs"),
        ("/contracts/0/km_cost", json!(-1), "contracts[0].km_cost: must be from 0"),
        ("/contracts/0/fixed_cost", json!(1e300), "contracts[0].fixed_cost: must be from 0"),
        ("/contracts/0/passengers", json!(2.5), "contracts[0].passengers: invalid value"),
        ("/contracts", json!([]), "contracts: must have from 1"),
        ("/groups/1/id", json!("near"), "groups[1].id: \"near\" is already used by groups[0].id"),
        (
            "/groups/1/riders",
            json!({ "a": 1 }),
            "groups[1].riders.a: team \"a\" is not in schedule.teams; the nearest is \"A\"",
        ),
        ("/groups/1/stops/0/lat", json!(91), "groups[1].stops[0].lat: must be from -90 to 90"),
        ("/groups/1/stops", json!([]), "groups[1].stops: must have from 1 to 2"),
        ("/rules/max_detour", json!({ "factor": 2 }), "missing field `extra_minutes`"),
        (
            "/address_corrections",
            json!([{ "address": { "line": "1 High Street" }, "point": { "lat": 0, "lon": 181 } }]),
            "address_corrections[0].point.lon: must be from -180 to 180",
        ),
        ("/travel/seconds/2", json!([1]), "`seconds[2]` has 1 cells"),
        ("/travel/metres/1/1", json!(-4), "travel.metres[1][1]: invalid value"),
        ("/travel/circuity", json!(1.2), "`circuity` has no meaning for this source"),
    ];
    for (pointer, value, message) in cases {
        let error = Scenario::from_json(with(street(), pointer, value).to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{pointer}: {error}");
    }
    let twice = street().to_string().replace(r#"{"A":2,"B":1}"#, r#"{"A":2,"A":1}"#);
    assert!(Scenario::from_json(twice.as_bytes()).unwrap_err().to_string().contains("listed twice"));
    assert!(Scenario::from_json("[".repeat(100_000).as_bytes()).is_err());
}

#[test]
fn a_scenario_reads_the_same_however_it_was_saved() {
    let text = with(street(), "/name", json!("São João")).to_string();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let clean = Scenario::from_json(text.as_bytes()).unwrap();
    for bytes in [
        format!("\u{feff}{text}\r\n").into(),
        utf16(&text),
        utf16(&format!("\u{feff}{text}")),
        text.replace(":4,", ":4.0,").into(),
    ] {
        assert_eq!(Scenario::from_json(&bytes).unwrap(), clean);
    }
    assert_eq!(Scenario::from_json(&serde_json::to_vec(&clean).unwrap()).unwrap(), clean);
}

#[test]
fn only_a_starter_is_written_as_a_sample() {
    let starter = json!(Scenario::starter(Place::default(), vec!["A".into()], Vec::new()));
    assert_eq!(starter["schedule"]["sample"], true);
    assert!(starter["contracts"].as_array().unwrap().iter().all(|contract| contract["sample"] == true));

    let own = json!(scenario(&street())).to_string();
    assert!(!own.contains("sample") && !own.contains("address_corrections"), "{own}");
}

#[test]
fn a_draft_is_refused_only_if_it_cannot_be_shown() {
    let mut draft = scenario(&street());
    draft.contracts.clear();
    draft.groups[0].riders.insert("not.a.lat".into(), 1);
    assert_eq!(draft.validate_draft(), Ok(()));
    draft.groups[0].stops[0].lat = 91.0;
    assert_eq!(draft.validate_draft().unwrap_err().faults.len(), 1);
}

/// The JSON pointer of everything inside a value.
fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(index, child)| (index.to_string(), child)).collect(),
        _ => Vec::new(),
    };
    let mut found = Vec::new();
    for (key, child) in children {
        let path = format!("{path}/{key}");
        found.extend(pointers(child, &path));
        found.push(path);
    }
    found
}

/// The file with each of its values replaced in turn by each of some odd ones.
fn odd_variants(file: &Value) -> Vec<Value> {
    let odd_values = json!([null, true, -1, 0, 0.5, 1e308, 4_294_967_295u32, "", "A", "NaN", [], [[]], {}]);
    let mut variants = Vec::new();
    for pointer in pointers(file, "") {
        for value in odd_values.as_array().unwrap() {
            variants.push(with(file.clone(), &pointer, value.clone()));
        }
    }
    variants
}

/// Files that can be read must get a finite cost, or a fault that says why they have none.
fn read_and_check(scenario_file: &Value, plan_file: &Value) -> Result<(), InputError> {
    let scenario = Scenario::from_json(scenario_file.to_string().as_bytes())?;
    let plan = Plan::from_json(plan_file.to_string().as_bytes())?;
    let verdict = check(&scenario, &Travel::of(&scenario).unwrap(), &plan);
    let is_judged = verdict.monthly_cost.map_or(!verdict.faults.is_empty(), Money::is_finite);
    assert!(is_judged, "{scenario_file} {plan_file}");
    Ok(())
}

#[test]
fn any_value_anywhere_is_judged_or_refused_with_its_place() {
    let odd_scenarios = odd_variants(&street()).into_iter().map(|scenario| read_and_check(&scenario, &two_vans()));
    let odd_plans = odd_variants(&two_vans()).into_iter().map(|plan| read_and_check(&street(), &plan));
    let mut judged = 0;
    for result in odd_scenarios.chain(odd_plans) {
        match result {
            Ok(()) => judged += 1,
            Err(error) => assert!(error.faults[0].place.field().is_some(), "{error}"),
        }
    }
    // The 32 cells of the tables alone can each be null, 0 or the largest count, so a reader that refuses all fails.
    assert!(judged > 3 * 32, "{judged}");
}
