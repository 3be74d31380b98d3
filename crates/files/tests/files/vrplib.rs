//! Reading VRPLIB instances.

use shuttleplan_files::{is_vrplib, read_vrplib};
use shuttleplan_model::{Plan, Travel, check};

/// A 3-4-5 triangle, with two small vehicles and a large one.
const TRIANGLE: &str = "\
NAME: triangle
DIMENSION: 3
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 3 4
DEMAND_SECTION
1 0
2 4
3 5
CAPACITY_SECTION
1 5
2 5
3 9
VEHICLES_FIXED_COST_SECTION
1 10
2 10
3 100
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 1
2 1
3 2
DEPOT_SECTION
1
-1
EOF
";

/// The large vehicle drives round the triangle: 100 fixed, and 12 units at 2 each.
const ONE_ROUTE: &str = r#"{"version": 1, "monthly_cost": 124, "vehicles": [{"id": "1", "contract": "type-2",
    "routes": [{"team": "A", "visits": [{"group": "2", "board": 0}, {"group": "3", "board": 0}]}]}]}"#;

#[test]
fn a_closed_route_costs_what_the_instance_says() {
    let scenario = read_vrplib(TRIANGLE.as_bytes()).unwrap();
    let available: Vec<Option<u32>> = scenario.contracts.iter().map(|contract| contract.available).collect();
    assert_eq!(available, [Some(2), Some(1)]);
    let plan = Plan::from_json(ONE_ROUTE.as_bytes()).unwrap();
    assert_eq!(check(&scenario, &Travel::of(&scenario).unwrap(), &plan).faults, []);
}

#[test]
fn an_instance_is_recognised_and_read_however_it_was_saved() {
    let clean = read_vrplib(TRIANGLE.as_bytes()).unwrap();
    let utf16 = format!("\u{feff}{TRIANGLE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved: [Vec<u8>; 5] = [
        TRIANGLE.replace('\n', "\r\n").into(),
        TRIANGLE.replace('\n', "\r").into(),
        TRIANGLE.replace(' ', "\t").into(),
        format!("\u{feff}{TRIANGLE}").into(),
        utf16,
    ];
    for bytes in saved {
        assert!(is_vrplib(&bytes));
        assert_eq!(read_vrplib(&bytes).unwrap(), clean);
    }
    assert!(!is_vrplib(br#"{"name": "x"}"#));
}

#[test]
fn a_variant_that_cannot_be_modelled_is_refused() {
    let error = read_vrplib(TRIANGLE.replace("DEPOT_SECTION", "TIME_WINDOW_SECTION").as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("line 25: TIME_WINDOW_SECTION is not part of"), "{error}");
}

#[test]
fn an_instance_with_any_byte_changed_is_refused_or_valid() {
    let name = TRIANGLE.find("triangle").unwrap()..TRIANGLE.find('\n').unwrap();
    for position in 0..TRIANGLE.len() {
        for &byte in b"0129 -.\n:e" {
            let mut bytes = TRIANGLE.as_bytes().to_vec();
            bytes[position] = byte;
            let is_harmless = name.contains(&position) && byte != b'\n';
            match read_vrplib(&bytes) {
                Ok(scenario) => assert_eq!(scenario.validate(), Ok(())),
                Err(error) => assert!(!is_harmless, "{error}"),
            }
        }
    }
}
