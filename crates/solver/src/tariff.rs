//! A contract in the units that the searches use.

use shuttleplan_model::{ContractKind, PointId, Scenario};

/// Where km are free, a search prices this many metres as one vehicle, so that it still prefers shorter routes.
const FREE_METRES_WORTH_A_VEHICLE: f64 = 1e7;

/// A contract. Its distances are in the metres of one round trip, and its costs are monthly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tariff {
    pub kind: ContractKind,
    /// The most riders on one route.
    pub capacity: u32,
    pub available: usize,
    /// The vehicles that are paid for even if they are not used.
    pub committed: usize,
    pub fixed_cost: f64,
    /// The cost of one more metre on a route, beyond the allowance.
    pub metre_cost: f64,
    /// The metres that the fixed cost includes.
    pub allowance: f64,
    pub garage: Option<PointId>,
}

impl Tariff {
    pub(crate) fn new(scenario: &Scenario, index: usize, garage: Option<PointId>) -> Tariff {
        let contract = &scenario.contracts[index];
        let monthly_km_per_metre = scenario.schedule.round_trips() / 1000.0;
        // With an allowance, it can pay to give each route of each team a vehicle of its own.
        let most_routes = scenario.groups.len() * scenario.schedule.teams.len();
        let committed = contract.committed as usize;
        Tariff {
            kind: contract.kind,
            capacity: contract.passengers,
            available: contract.available.map_or(most_routes.max(committed), |available| available as usize),
            committed,
            fixed_cost: contract.fixed_cost.get(),
            metre_cost: contract.km_cost.get() * monthly_km_per_metre,
            allowance: contract.allowance_km().get() / monthly_km_per_metre,
            garage,
        }
    }

    /// The cost of a metre as a search sees it, which is never zero.
    pub(crate) fn positive_metre_cost(&self) -> f64 {
        if self.metre_cost > 0.0 { self.metre_cost } else { self.fixed_cost.max(1.0) / FREE_METRES_WORTH_A_VEHICLE }
    }
}
