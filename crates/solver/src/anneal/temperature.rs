//! Turns the temperatures of `tuning` into money.

use super::solution::Solution;
use super::tuning;

/// The first and the last of some temperatures, for a team with a weight of 1.
pub(super) fn in_money(solution: &Solution, [first, last]: [f64; 2]) -> [f64; 2] {
    let visit_cost = solution.mean_visit_cost();
    let first = first.min(highest_for_replan(solution, visit_cost));
    let last = last.min(first / tuning::LEAST_COOLING);
    [first * visit_cost, last * visit_cost]
}

/// Above the price of a move, annealing scatters riders over the vehicles, and they do not find their own again. Even
/// so, the more riders are new, the more heat it takes to place them well.
fn highest_for_replan(solution: &Solution, visit_cost: f64) -> f64 {
    let instance = solution.instance;
    let riders = instance.total_riders().max(1) as f64;
    let move_cost = instance.warm_start.move_price * riders / instance.demand_count().max(1) as f64 / visit_cost;
    if move_cost < tuning::NEGLIGIBLE_MOVE_COST {
        return f64::INFINITY;
    }
    let share_new = 1.0 - instance.earlier_riders() as f64 / riders;
    share_new.max(tuning::REPLAN_TEMPERATURE_SHARE * move_cost)
}
