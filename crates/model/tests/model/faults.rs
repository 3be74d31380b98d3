//! The codes and places of faults, and their way through JSON.

use proptest::prelude::*;
use serde_json::json;
use shuttleplan_model::{Fault, FaultCode, FaultPlace, Scenario, Section, Travel, check};

use crate::fixtures::{plan, scenario, seeded, street, two_vans, with};

#[test]
fn a_fault_in_a_scenario_leads_to_its_field() {
    let file = with(street(), "/contracts/0/km_cost", json!(-1));
    let fault = Scenario::from_json(file.to_string().as_bytes()).unwrap_err().faults.remove(0);
    let cause = "must be from 0 to 1000000000000, not -1";
    assert_eq!(json!(fault), json!({ "code": "out_of_range", "place": "contracts[0].km_cost", "cause": cause }));

    let place = serde_json::from_value::<Fault>(json!(fault)).unwrap().place;
    assert_eq!(place, Section::Contracts.index(0).key("km_cost").into());
    assert_eq!(place.section(), Some(Section::Contracts));
    assert!(place.is_within(&Section::Contracts.index(0)));
    assert!(!place.is_within(&Section::Contracts.index(1)));
}

#[test]
fn a_broken_rule_has_its_kind_and_its_route() {
    let limited = with(street(), "/rules/outward", json!({ "max_km": 4 }));
    let scenario = scenario(&with(limited, "/contracts/0/available", json!(1)));
    let faults = check(&scenario, &Travel::of(&scenario).unwrap(), &plan(&two_vans())).faults;
    let found: Vec<_> = faults.into_iter().map(|fault| (fault.code, fault.place)).collect();
    let too_many = (FaultCode::TooManyVehicles, FaultPlace::Contract("van".into()));
    let too_far = (FaultCode::TooFar, FaultPlace::Route { vehicle: "1".into(), team: "A".into() });
    assert_eq!(found, [too_many, too_far]);
}

#[test]
fn every_kind_of_place_comes_back_from_json() {
    let places = [
        FaultPlace::Whole,
        Section::Groups.index(3).key("stops").index(0).key("lat").into(),
        Section::Groups.index(3).key("riders").key("Night [2].b").into(),
        FaultPlace::Line(7),
        FaultPlace::Row(8),
        FaultPlace::Contract("van 16".into()),
        FaultPlace::Vehicle("van/1".into()),
        FaultPlace::Route { vehicle: "van/1".into(), team: "A, B".into() },
        FaultPlace::Riders { group: "g.1".into(), team: "A".into() },
        FaultPlace::Unserved("g1".into()),
        FaultPlace::Named("--tiles".to_owned()),
    ];
    for place in places {
        assert_eq!(serde_json::from_value::<FaultPlace>(json!(place)).unwrap(), place);
    }
}

#[test]
fn a_fault_from_an_earlier_or_a_later_release_is_read() {
    let earlier = json!({ "place": "contract van", "cause": "2 vehicles are used; 1 are available" });
    for file in [earlier.clone(), with(earlier, "/code", json!("not_invented_yet"))] {
        let fault: Fault = serde_json::from_value(file).unwrap();
        assert_eq!(fault.code, FaultCode::Invalid);
        assert_eq!(fault.place, FaultPlace::Contract("van".into()));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_place_is_written_as_it_was_read(text in r"(row |vehicle |group |riders|, team |[a0+.\[\] é]){0,7}") {
        prop_assert_eq!(FaultPlace::from(&text).to_string(), text);
    }
}
