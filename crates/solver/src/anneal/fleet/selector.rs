//! Chooses the next fleet move to try: by its past results if it has been tried, and otherwise by an estimate.

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::moves::FleetMove;
use crate::anneal::solution::Solution;
use crate::anneal::tuning;
use crate::random::Random;
use crate::tariff::Tariff;

#[derive(Clone, Default)]
pub(in crate::anneal) struct FleetMoveSelector {
    history: FxHashMap<FleetMove, PastResults>,
}

#[derive(Clone, Copy)]
struct PastResults {
    /// A running mean of what the move added to the bill, in units of an average vehicle's cost.
    mean_delta_cost: f64,
    /// The trials since it last saved anything.
    failures: f64,
}

impl FleetMoveSelector {
    /// Tournament selection: the most promising of a few random moves.
    pub(in crate::anneal) fn select(&self, solution: &Solution, random: &mut Random) -> FleetMove {
        if random.random_bool(tuning::SAME_FLEET_CHANCE) {
            return FleetMove::default();
        }
        let estimator = CostEstimator::new(solution);
        let expected_cost = |fleet_move: &FleetMove| match self.history.get(fleet_move) {
            Some(past) => past.mean_delta_cost + tuning::COST_PER_FAILURE * past.failures,
            None => estimator.delta_cost(fleet_move),
        };
        let draws = (0..tuning::MAX_FLEET_MOVE_DRAWS).filter_map(|_| FleetMove::draw(solution, random));
        let entrants = draws.take(tuning::TOURNAMENT_SIZE);
        entrants.min_by(|a, b| expected_cost(a).total_cmp(&expected_cost(b))).unwrap_or_default()
    }

    /// `delta_cost` is what the move's trial added to the cost of `solution`; `None` if it found no feasible routes.
    pub(in crate::anneal) fn learn(&mut self, fleet_move: &FleetMove, delta_cost: Option<f64>, solution: &Solution) {
        let delta_cost = delta_cost.map_or(tuning::INFEASIBLE_TRIAL_COST, |cost| cost / solution.mean_vehicle_cost());
        let has_saved = delta_cost < 0.0;
        if has_saved && !fleet_move.keeps_fleet() {
            // What failed on the old fleet may work on the new one.
            for past in self.history.values_mut() {
                past.mean_delta_cost *= tuning::MEAN_COST_DECAY;
                past.failures *= tuning::FAILURES_DECAY;
            }
        }
        let first_result = PastResults { mean_delta_cost: delta_cost, failures: 0.0 };
        let past = self.history.entry(fleet_move.clone()).or_insert(first_result);
        let is_better = delta_cost < past.mean_delta_cost;
        let weight = if is_better { tuning::BETTER_RESULT_WEIGHT } else { tuning::WORSE_RESULT_WEIGHT };
        past.mean_delta_cost += weight * (delta_cost - past.mean_delta_cost);
        past.failures = if has_saved { 0.0 } else { past.failures + 1.0 };
    }
}

/// Guesses what a move that was never tried would add to the bill.
struct CostEstimator {
    /// By contract.
    vehicle_costs: Vec<f64>,
    typical_loads: Vec<f64>,
    /// The bill, shared among the riders of the fleet's typical loads.
    seat_cost: f64,
    mean_vehicle_cost: f64,
}

impl CostEstimator {
    fn new(solution: &Solution) -> CostEstimator {
        let typical_loads = typical_loads(solution);
        let fleet_load: f64 = solution.hired_vehicles().iter().map(|vehicle| typical_loads[vehicle.contract]).sum();
        CostEstimator {
            vehicle_costs: vehicle_costs(solution),
            typical_loads,
            seat_cost: solution.ledger.cost() / fleet_load.max(1.0),
            mean_vehicle_cost: solution.mean_vehicle_cost(),
        }
    }

    /// In units of an average vehicle's cost.
    fn delta_cost(&self, fleet_move: &FleetMove) -> f64 {
        // It is negative if seats are gained, which makes the routes cheaper.
        let lost_seats = -fleet_move.change_in(&self.typical_loads);
        let share = if lost_seats > 0.0 {
            let lost_vehicles = lost_seats * self.seat_cost / self.mean_vehicle_cost;
            tuning::LOST_SEATS_COST_SHARE + lost_vehicles * tuning::LOST_SEATS_COST_GROWTH
        } else {
            tuning::ADDED_SEATS_SAVING_SHARE
        };
        let routing_cost = share * lost_seats * self.seat_cost;
        let vehicle_cost = fleet_move.change_in(&self.vehicle_costs);
        tuning::UNTRIED_MOVE_WEIGHT * (vehicle_cost + routing_cost) / self.mean_vehicle_cost
    }
}

/// The riders that a vehicle of each contract takes in the fullest team. Where limits bind, it is less than its seats.
fn typical_loads(solution: &Solution) -> Vec<f64> {
    let instance = solution.instance;
    let mut riders: Vec<f64> = vec![0.0; instance.tariffs.len()];
    let mut routes: Vec<usize> = vec![0; instance.tariffs.len()];
    if let Some(fullest_team) = instance.teams().max_by_key(|&team| solution.served_riders(team)) {
        for (vehicle, route) in &solution.routes[fullest_team] {
            riders[vehicle.contract] += f64::from(route.riders);
            routes[vehicle.contract] += 1;
        }
    }
    let mean_load = |contract: usize| {
        // With several rotas, a vehicle that the team does not use may be full with another.
        let hired = solution.ledger.contract_usage(contract).vehicles;
        let vehicles = if instance.rotas.are_several() { routes[contract] } else { hired };
        (vehicles > 0).then(|| riders[contract] / vehicles as f64)
    };
    let greatest_load = instance.contracts().filter_map(mean_load).fold(1.0, f64::max);
    let guess = |contract: usize| {
        let by_seats = tuning::UNUSED_CONTRACT_FILL * f64::from(instance.tariffs[contract].capacity);
        by_seats.min(tuning::UNUSED_CONTRACT_MAX_LOAD * greatest_load)
    };
    instance.contracts().map(|contract| mean_load(contract).unwrap_or_else(|| guess(contract))).collect()
}

/// What one more vehicle of each contract would cost, if it drove about as far as that contract's others.
fn vehicle_costs(solution: &Solution) -> Vec<f64> {
    let instance = solution.instance;
    let usages = || instance.contracts().map(|contract| solution.ledger.contract_usage(contract));
    let all_metres: f64 = usages().map(|usage| usage.metres).sum();
    let all_vehicles: usize = usages().map(|usage| usage.vehicles).sum();
    let mean_metres = all_metres / all_vehicles.max(1) as f64;

    let mut costs: Vec<f64> = Vec::with_capacity(instance.tariffs.len());
    for (tariff, usage) in instance.tariffs.iter().zip(usages()) {
        let metres = (usage.metres + mean_metres) / (usage.vehicles + 1) as f64;
        let fixed_cost = if usage.vehicles < tariff.committed { 0.0 } else { tariff.fixed_cost };
        let trip_cost = trip_cost(solution, tariff, metres);
        costs.push(fixed_cost + tariff.metre_cost * (metres - tariff.allowance).max(0.0) + trip_cost);
    }
    costs
}

/// The trip prices of a vehicle that drives so many metres in all, on trips of the solution's mean length.
fn trip_cost(solution: &Solution, tariff: &Tariff, metres: f64) -> f64 {
    if !tariff.has_trip_prices() {
        return 0.0;
    }
    let instance = solution.instance;
    let trips_of = |team: usize| 2.0 * instance.rotas.weight(team) * solution.routes[team].len() as f64;
    let all_trips: f64 = instance.teams().map(trips_of).sum();
    let all_metres: f64 = instance.contracts().map(|contract| solution.ledger.contract_usage(contract).metres).sum();
    let trip_metres = (all_metres / all_trips).max(1.0);
    metres / trip_metres * tariff.trip_price(trip_metres as f32)
}
