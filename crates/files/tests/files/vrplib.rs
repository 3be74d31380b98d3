use proptest::prelude::*;
use shuttleplan_files::{is_vrplib, read_vrplib};
use shuttleplan_model::{Plan, Travel, check};

use crate::{damaged, seeded};

/// A 3-4-5 triangle, with two small vehicles and a large one.
const TRIANGLE: &str = "NAME: triangle\nDIMENSION: 3\nVEHICLES: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n\
    DEMAND_SECTION\n1 0\n2 4\n3 5\nCAPACITY_SECTION\n1 5\n2 5\n3 9\nVEHICLES_FIXED_COST_SECTION\n1 10\n2 10\n3 100\n\
    VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 1\n2 1\n3 2\nDEPOT_SECTION\n1\n-1\nEOF\n";

#[test]
fn a_closed_route_costs_what_the_instance_says() {
    assert!(is_vrplib(TRIANGLE.as_bytes()) && !is_vrplib(br#"{"name": "x"}"#));
    let scenario = read_vrplib(TRIANGLE.replace('\n', "\r\n").as_bytes()).unwrap();
    assert_eq!(scenario.contracts.iter().map(|contract| contract.available).collect::<Vec<_>>(), [Some(2), Some(1)]);
    let plan = br#"{"version": 1, "monthly_cost": 124, "vehicles": [{"id": "1", "contract": "type-2",
        "routes": [{"team": "A", "visits": [{"group": "2", "board": 0}, {"group": "3", "board": 0}]}]}]}"#;
    assert_eq!(check(&scenario, &Travel::of(&scenario).unwrap(), &Plan::from_json(plan).unwrap()).faults, []);
}

#[test]
fn a_variant_that_cannot_be_modelled_is_refused() {
    let error = read_vrplib(TRIANGLE.replace("DEPOT_SECTION", "TIME_WINDOW_SECTION").as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("line 25: TIME_WINDOW_SECTION is not part of"), "{error}");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_instance_is_refused_or_valid(edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(b"0129 -.\n:e".to_vec())), 1..4)) {
        if let Ok(scenario) = read_vrplib(&damaged(TRIANGLE.into(), &edits)) {
            prop_assert_eq!(scenario.validate(), Ok(()));
        }
    }
}
