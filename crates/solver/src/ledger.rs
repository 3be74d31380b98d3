//! Keeps the monthly bill of a fleet up to date, and prices changes to it in constant time.

use shuttleplan_model::ContractKind;

use crate::tariff::Tariff;

/// One of the vehicles that a contract offers, whether or not it is hired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct VehicleSlot {
    pub contract: usize,
    pub index: usize,
}

/// What one vehicle drives, over all teams. It is hired if it has a route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct VehicleUsage {
    pub routes: i32,
    pub metres: f64,
}

/// What one route adds to the ledger, by its team's weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RouteUsage {
    /// Billed, the garage's included.
    pub metres: f64,
    /// The prices of its two trips.
    pub trip_cost: f64,
}

/// What is added to one vehicle's usage. Either figure may be negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UsageChange {
    pub vehicle: VehicleSlot,
    pub routes: i32,
    pub metres: f64,
}

impl UsageChange {
    /// One of a vehicle's routes goes from `before` to `after` metres; `None` is no route.
    #[inline]
    pub(crate) fn of_route(vehicle: VehicleSlot, before: Option<f64>, after: Option<f64>) -> UsageChange {
        let routes = i32::from(after.is_some()) - i32::from(before.is_some());
        UsageChange { vehicle, routes, metres: after.unwrap_or(0.0) - before.unwrap_or(0.0) }
    }
}

/// What one contract's vehicles drive together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ContractUsage {
    pub vehicles: usize,
    pub metres: f64,
    pub trip_cost: f64,
    /// The sum of each vehicle's metres above its own allowance.
    metres_over_allowances: f64,
}

impl ContractUsage {
    #[inline]
    fn apply(&mut self, tariff: &Tariff, before: VehicleUsage, change: &UsageChange) {
        let was_hired = before.routes > 0;
        let is_hired = before.routes + change.routes > 0;
        let over_allowance = |metres: f64| (metres - tariff.allowance).max(0.0);
        self.vehicles = self.vehicles + usize::from(is_hired) - usize::from(was_hired);
        self.metres += change.metres;
        self.metres_over_allowances += over_allowance(before.metres + change.metres) - over_allowance(before.metres);
    }

    #[inline]
    fn cost(&self, tariff: &Tariff) -> f64 {
        let paid_vehicles = self.vehicles.max(tariff.committed) as f64;
        let charged_metres = match tariff.kind {
            ContractKind::PerKm => self.metres,
            ContractKind::VehicleAllowance => self.metres_over_allowances,
            ContractKind::PooledAllowance => (self.metres - tariff.allowance * paid_vehicles).max(0.0),
        };
        tariff.fixed_cost * paid_vehicles + tariff.metre_cost * charged_metres + self.trip_cost
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ledger<'a> {
    tariffs: &'a [Tariff],
    contracts: Vec<ContractUsage>,
    /// By contract and index, up to the last vehicle that was ever hired.
    vehicles: Vec<Vec<VehicleUsage>>,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(tariffs: &'a [Tariff]) -> Self {
        Ledger {
            tariffs,
            contracts: vec![ContractUsage::default(); tariffs.len()],
            vehicles: vec![Vec::new(); tariffs.len()],
        }
    }

    pub(crate) fn cost(&self) -> f64 {
        self.tariffs.iter().zip(&self.contracts).map(|(tariff, usage)| usage.cost(tariff)).sum()
    }

    pub(crate) fn contract_usage(&self, contract: usize) -> ContractUsage {
        self.contracts[contract]
    }

    #[inline]
    pub(crate) fn usage(&self, vehicle: VehicleSlot) -> VehicleUsage {
        self.vehicles[vehicle.contract].get(vehicle.index).copied().unwrap_or_default()
    }

    /// The contract's vehicles that drive a route for some team.
    pub(crate) fn hired(&self, contract: usize) -> impl Iterator<Item = VehicleSlot> {
        let indices = 0..self.vehicles[contract].len();
        indices.map(move |index| VehicleSlot { contract, index }).filter(|&vehicle| self.usage(vehicle).routes > 0)
    }

    /// The contract's vehicles that could still be hired.
    pub(crate) fn unhired(&self, contract: usize) -> impl Iterator<Item = VehicleSlot> {
        let indices = 0..self.tariffs[contract].available;
        indices.map(move |index| VehicleSlot { contract, index }).filter(|&vehicle| self.usage(vehicle).routes == 0)
    }

    /// What the changes would add to the bill, trip prices aside. No two may be to one vehicle.
    #[inline]
    pub(crate) fn delta_cost(&self, changes: &[UsageChange]) -> f64 {
        let tariff = |change: &UsageChange| &self.tariffs[change.vehicle.contract];
        let is_linear = |change: &UsageChange| change.routes == 0 && tariff(change).kind == ContractKind::PerKm;
        if changes.iter().all(is_linear) {
            changes.iter().map(|change| tariff(change).metre_cost * change.metres).sum()
        } else {
            self.delta_cost_by_contract(changes)
        }
    }

    fn delta_cost_by_contract(&self, changes: &[UsageChange]) -> f64 {
        let mut delta = 0.0;
        for (position, change) in changes.iter().enumerate() {
            let contract = change.vehicle.contract;
            let is_counted = changes[..position].iter().any(|earlier| earlier.vehicle.contract == contract);
            if is_counted {
                continue;
            }
            let tariff = &self.tariffs[contract];
            let mut after = self.contracts[contract];
            for change in changes[position..].iter().filter(|change| change.vehicle.contract == contract) {
                after.apply(tariff, self.usage(change.vehicle), change);
            }
            delta += after.cost(tariff) - self.contracts[contract].cost(tariff);
        }
        delta
    }

    pub(crate) fn add_route(&mut self, vehicle: VehicleSlot, usage: RouteUsage) {
        self.apply(UsageChange::of_route(vehicle, None, Some(usage.metres)));
        self.contracts[vehicle.contract].trip_cost += usage.trip_cost;
    }

    pub(crate) fn remove_route(&mut self, vehicle: VehicleSlot, usage: RouteUsage) {
        self.apply(UsageChange::of_route(vehicle, Some(usage.metres), None));
        self.contracts[vehicle.contract].trip_cost -= usage.trip_cost;
    }

    pub(crate) fn apply(&mut self, change: UsageChange) {
        let VehicleSlot { contract, index } = change.vehicle;
        let vehicles = &mut self.vehicles[contract];
        if vehicles.len() <= index {
            vehicles.resize(index + 1, VehicleUsage::default());
        }
        self.contracts[contract].apply(&self.tariffs[contract], vehicles[index], &change);
        vehicles[index].routes += change.routes;
        vehicles[index].metres += change.metres;
    }
}
