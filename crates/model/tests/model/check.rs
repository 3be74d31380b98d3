//! The bill and the rule check.

use serde_json::{Value, json};
use shuttleplan_model::{BillLine, Money};

use crate::fixtures::{faults, report, route, street, two_vans, with};

#[test]
fn each_kind_of_contract_is_billed_as_written() {
    let cases = [
        ("per_km", 0, 2400.0),
        ("vehicle_allowance", 0, 2120.0),
        ("pooled_allowance", 0, 2080.0),
        ("pooled_allowance", 3, 3000.0),
    ];
    for (kind, committed, total) in cases {
        let contract = json!({
            "id": "van", "passengers": 4, "kind": kind, "committed": committed,
            "fixed_cost": 1000, "km_cost": 2, "included_km": 80,
        });
        let bill = report(&with(street(), "/contracts/0", contract), &two_vans()).bill;
        assert_eq!(bill.total, Money(total), "{kind}");
        assert_eq!(bill.lines.iter().map(BillLine::amount).sum::<Money>() + bill.rounding, bill.total);
    }
}

#[test]
fn a_report_says_when_its_bill_rests_on_sample_prices() {
    let sample = with(street(), "/contracts/0/sample", json!(true));
    let caveat = "The cost rests on sample prices, not a supplier's, for: van.";
    assert_eq!(report(&sample, &two_vans()).notices, [caveat]);
    assert!(report(&street(), &two_vans()).notices.is_empty());
    // A sample contract that is not hired has no part in the cost.
    assert!(report(&sample, &with(two_vans(), "/vehicles", json!([]))).notices.is_empty());
}

#[test]
fn a_rule_holds_at_equality_and_is_broken_just_past_it() {
    let cases = [
        ("/contracts/0/passengers", json!(3), json!(2), "3 riders are in a vehicle for 2"),
        ("/contracts/0/available", json!(2), json!(1), "2 vehicles are used; 1 are available"),
        ("/rules/outward", json!({ "max_km": 5 }), json!({ "max_km": 4.999 }), "outward trip is 5 km"),
        ("/rules/return", json!({ "max_km": 5 }), json!({ "max_km": 4.999 }), "return trip is 5 km"),
        ("/rules/outward", json!({ "max_minutes": 6 }), json!({ "max_minutes": 5.99 }), "outward trip takes 6 min"),
        ("/rules/return", json!({ "max_minutes": 6 }), json!({ "max_minutes": 5.99 }), "return trip takes 6 min"),
        (
            "/rules/max_detour",
            json!({ "factor": 1, "extra_minutes": 1 }),
            json!({ "factor": 1.1, "extra_minutes": 0.4 }),
            "ride of far takes 6 min",
        ),
    ];
    for (pointer, enough, too_little, cause) in cases {
        assert_eq!(faults(&with(street(), pointer, enough), &two_vans()), "");
        let found = faults(&with(street(), pointer, too_little), &two_vans());
        assert!(found.contains(cause), "{pointer}: {found}");
    }
}

#[test]
fn backtracking_is_going_farther_out_or_passing_the_workplace() {
    let backtracks = |order: &[&str], limit: f64| {
        let plan = with(two_vans(), "/vehicles/0/routes/0", route("A", order));
        faults(&with(street(), "/rules/max_backtrack_km", json!(limit)), &plan).contains("outward trip backtracks")
    };
    assert!(!backtracks(&["far", "near"], 0.0));
    assert!(backtracks(&["near", "far"], 2.999) && !backtracks(&["near", "far"], 3.0));
    assert!(backtracks(&["west", "near"], 1.999) && !backtracks(&["west", "near"], 2.0));
}

#[test]
fn a_plan_broken_in_any_way_is_rejected_with_the_cause() {
    let cases = [
        ("/monthly_cost", json!(2400.02), "the bill comes to 2400.00"),
        ("/vehicles/1/id", json!("1"), "the id is used twice"),
        ("/vehicles/1/contract", json!("bus"), "no contract \"bus\""),
        ("/vehicles/1/routes", json!([]), "has no route"),
        ("/vehicles/1/routes/0/visits", json!([]), "a route with no visit"),
        ("/vehicles/1/routes/0/team", json!("Z"), "no team \"Z\""),
        ("/vehicles/0/routes/1/team", json!("A"), "two routes for one team"),
        ("/vehicles/1/routes/0/visits/0/group", json!("east"), "no group \"east\""),
        ("/vehicles/1/routes/0/visits/0/board", json!(1), "has no stop 1"),
        ("/vehicles/1/routes/0/visits/0/group", json!("far"), "group far, team A: is in the plan 2 times"),
        ("/vehicles/1/routes/0/visits/0/group", json!("far"), "group west, team A: is on no route"),
        ("/vehicles/1/routes/0/team", json!("B"), "group west, team B: is in the plan, but has no riders"),
        ("/unserved", json!([{ "group": "far", "team": "A", "reason": "x" }]), "is in the plan 2 times"),
        ("/unserved", json!([{ "group": "far", "team": "A" }]), "has no reason"),
    ];
    for (pointer, value, cause) in cases {
        let found = faults(&street(), &with(two_vans(), pointer, value));
        assert!(found.contains(cause), "{pointer}: {found}");
    }
    assert!(faults(&with(street(), "/travel/metres/2/1", Value::Null), &two_vans()).contains("no way between far"));
}
