//! The Lagrangian multipliers that turn a contract, shared by all teams, into a plain price for each team's routes.

use super::subproblem::Subproblem;
use super::tuning;
use crate::tariff::Tariff;

/// What one team pays for a route under one contract.
pub(super) struct RoutePrice {
    pub contract: usize,
    pub capacity: u32,
    /// By group: the least that a route through it pays, whatever its metres.
    pub fixed_costs: Vec<f64>,
    pub metre_cost: f64,
}

/// With these, a contract's bill is at least a price for each route plus a price for each metre.
#[derive(Clone)]
pub(super) struct ContractMultipliers {
    /// How much of the km rate is charged on every km, against a refund of as much of the allowance.
    km_share: f64,
    /// What the last vehicle on offer is worth beyond its cost; negative where committed vehicles stand idle.
    scarcity: f64,
    /// How the price of a vehicle is split among the routes that it can drive. They add up to 1.
    shares: Vec<f64>,
}

impl ContractMultipliers {
    pub(super) fn initial(tariff: &Tariff, share_count: usize) -> ContractMultipliers {
        let km_share = if tariff.allowance > 0.0 { tuning::FIRST_KM_SHARE } else { 1.0 };
        ContractMultipliers { km_share, scarcity: 0.0, shares: vec![1.0 / share_count as f64; share_count] }
    }

    pub(super) fn route_price(&self, contract: usize, tariff: &Tariff, subproblem: &Subproblem) -> RoutePrice {
        let vehicle_price = self.vehicle_price(tariff);
        let mut fixed_costs = subproblem.trip_costs[contract].clone();
        for (cost, shares) in fixed_costs.iter_mut().zip(&subproblem.shares) {
            *cost += vehicle_price * shares.iter().map(|&share| self.shares[share]).sum::<f64>();
        }
        let metre_cost = subproblem.weight * self.metre_cost(tariff);
        RoutePrice { contract, capacity: tariff.capacity, fixed_costs, metre_cost }
    }

    pub(super) fn metre_cost(&self, tariff: &Tariff) -> f64 {
        self.km_share * tariff.metre_cost
    }

    /// The fixed cost less the refund of the allowance.
    fn net_fixed_cost(&self, tariff: &Tariff) -> f64 {
        tariff.fixed_cost - self.metre_cost(tariff) * tariff.allowance
    }

    /// What the teams together pay for a vehicle.
    fn vehicle_price(&self, tariff: &Tariff) -> f64 {
        (self.net_fixed_cost(tariff) + self.scarcity).max(0.0)
    }

    /// The least that the contract's vehicles can cost beyond what the teams pay for them, however many are used.
    pub(super) fn least_remaining_cost(&self, tariff: &Tariff, most_vehicles: usize) -> f64 {
        let remaining_cost = |used: usize| {
            let paid = used.max(tariff.committed);
            self.net_fixed_cost(tariff) * paid as f64 - self.vehicle_price(tariff) * used as f64
        };
        // It is linear up to the commitment and beyond it, so its least is at one of these.
        let corners = [0, tariff.committed.min(most_vehicles), most_vehicles];
        corners.into_iter().map(remaining_cost).fold(f64::INFINITY, f64::min)
    }

    /// `routes` is the number in the relaxed solution that pay each share, and `metres` what all of them drive.
    pub(super) fn take_step(&mut self, tariff: &Tariff, most_vehicles: usize, routes: &[f64], metres: f64, step: f64) {
        let vehicles: f64 = routes.iter().zip(&self.shares).map(|(routes, share)| routes * share).sum();

        // A turn that needs more vehicles than the others pays more of their price.
        for (share, &routes) in self.shares.iter_mut().zip(routes) {
            *share *= (tuning::PRICE_SHARE_STEP * step * relative_excess(routes, vehicles)).exp();
        }
        let total: f64 = self.shares.iter().sum();
        for share in &mut self.shares {
            *share /= total;
        }

        if tariff.allowance > 0.0 {
            let metres_included = tariff.allowance * vehicles.max(tariff.committed as f64);
            self.km_share = (self.km_share + step * relative_excess(metres, metres_included)).clamp(0.0, 1.0);
        }

        // Scarcity is positive against the limit on vehicles, and negative against the commitment.
        let vehicle_cost = tariff.fixed_cost + tariff.metre_cost * metres / vehicles.max(1.0);
        let over_limit = step * vehicle_cost * relative_excess(vehicles, most_vehicles as f64);
        let over_commitment = step * vehicle_cost * relative_excess(vehicles, tariff.committed as f64);
        let is_scarce = self.scarcity > 0.0 || (self.scarcity == 0.0 && over_limit > 0.0);
        self.scarcity = if is_scarce {
            (self.scarcity + tuning::SCARCITY_STEP * over_limit).max(0.0)
        } else {
            let lowest = -self.net_fixed_cost(tariff).max(0.0);
            (self.scarcity + tuning::SCARCITY_STEP * over_commitment).clamp(lowest, 0.0)
        };
    }
}

/// From -1 to 1.
fn relative_excess(used: f64, allowed: f64) -> f64 {
    const MIN_DIVISOR: f64 = 1e-9;
    (used - allowed) / used.max(allowed).max(MIN_DIVISOR)
}
