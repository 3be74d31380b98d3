//! The Lagrangian multipliers that turn a contract, shared by all teams, into a plain price for each team's routes.

use super::tuning;
use crate::tariff::Tariff;

/// What one team pays for a route under one contract.
#[derive(Clone, Copy)]
pub(super) struct RoutePrice {
    pub contract: usize,
    pub capacity: u32,
    pub fixed_cost: f64,
    pub metre_cost: f64,
}

/// With these, a contract's bill is at least a price for each route plus a price for each metre.
#[derive(Clone)]
pub(super) struct ContractMultipliers {
    /// How much of the km rate is charged on every km, against a refund of as much of the allowance.
    km_share: f64,
    /// What the last vehicle on offer is worth beyond its cost; negative where committed vehicles stand idle.
    scarcity: f64,
    /// How the teams share the price of a vehicle. They add up to 1.
    team_shares: Vec<f64>,
}

impl ContractMultipliers {
    pub(super) fn initial(tariff: &Tariff, teams: usize) -> ContractMultipliers {
        let km_share = if tariff.allowance > 0.0 { tuning::FIRST_KM_SHARE } else { 1.0 };
        ContractMultipliers { km_share, scarcity: 0.0, team_shares: vec![1.0 / teams as f64; teams] }
    }

    pub(super) fn route_price(&self, contract: usize, tariff: &Tariff, team: usize) -> RoutePrice {
        let fixed_cost = self.vehicle_price(tariff) * self.team_shares[team];
        RoutePrice { contract, capacity: tariff.capacity, fixed_cost, metre_cost: self.metre_cost(tariff) }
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

    /// `routes` is each team's use of the contract in the relaxed solution, and `metres` that of all.
    pub(super) fn take_step(&mut self, tariff: &Tariff, most_vehicles: usize, routes: &[f64], metres: f64, step: f64) {
        let vehicles: f64 = routes.iter().zip(&self.team_shares).map(|(routes, share)| routes * share).sum();

        // A team that needs more vehicles than the others pays more of their price.
        for (share, &routes) in self.team_shares.iter_mut().zip(routes) {
            *share *= (tuning::TEAM_SHARE_STEP * step * relative_excess(routes, vehicles)).exp();
        }
        let total: f64 = self.team_shares.iter().sum();
        for share in &mut self.team_shares {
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
