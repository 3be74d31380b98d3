//! Searches from an earlier plan, with prices on change.

use serde_json::json;
use shuttleplan_model::{Algorithm, Money, Plan, ReturnOrder, Scenario, SolveOptions};

use super::features::fixture;
use super::{checked_plan, options};
use crate::testing::scenario_at_one_place;

/// A newcomer lives on the way of the second bus. The first would be 0.08% cheaper the other way round.
fn newcomer() -> (Scenario, Plan) {
    let scenario = Scenario::from_json(&fixture("faults/replan.json")).unwrap();
    (scenario, serde_json::from_slice(&fixture("faults/replan.plan.json")).unwrap())
}

fn priced(move_price: Option<Money>, time_price: Option<Money>) -> SolveOptions {
    SolveOptions { move_price, time_price, ..options(Algorithm::Auto, 1) }
}

#[test]
fn a_route_that_the_change_does_not_touch_is_left_alone() {
    let (mut scenario, earlier) = newcomer();
    for order in [ReturnOrder::Mirrored, ReturnOrder::Own] {
        scenario.rules.return_order = order;
        let plan = checked_plan(&scenario, &priced(None, None), Some(&earlier));
        assert_eq!(plan.vehicles[0], earlier.vehicles[0]);
        assert_eq!(plan.vehicles[1].routes[0].visits.len(), 2);
    }
}

#[test]
fn times_change_only_for_a_saving_above_their_price() {
    let (scenario, earlier) = newcomer();
    let is_reversed = |time_price: f64| {
        let plan = checked_plan(&scenario, &priced(Some(Money(1.0)), Some(Money(time_price))), Some(&earlier));
        plan.vehicles[0] != earlier.vehicles[0]
    };
    // Turning the route round saves about 25, and moves 20 riders by 19 minutes.
    assert!(is_reversed(0.03));
    assert!(!is_reversed(0.1));
}

#[test]
fn by_default_most_riders_stay_even_where_moving_all_would_pay() {
    // Twelve vans each carried a rider. One could now carry all, and each van saved is worth four usual move prices.
    let van = json!({ "passengers": 1, "kind": "per_km", "fixed_cost": 1000, "km_cost": 0 });
    let mut scenario = scenario_at_one_place(&["A"], &[1; 12], 1000, van);
    let earlier = checked_plan(&scenario, &priced(None, None), None);
    scenario.contracts[0].passengers = 12;
    scenario.contracts[0].fixed_cost = Money(400.0);
    let vehicles =
        |move_price| checked_plan(&scenario, &priced(move_price, Some(Money::ZERO)), Some(&earlier)).vehicles.len();
    assert_eq!(vehicles(Some(SolveOptions::gentle_move_price(&scenario, &earlier))), 1);
    assert_eq!(vehicles(None), 11);
}
