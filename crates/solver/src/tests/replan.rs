//! Searches from an earlier plan, with prices on change.

use shuttleplan_model::{Algorithm, Money, Plan, ReturnOrder, Scenario, SolveOptions};

use super::features::fixture;
use super::{checked_plan, options};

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
