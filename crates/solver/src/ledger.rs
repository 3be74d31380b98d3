//! Keeps the monthly bill of a fleet up to date, and prices changes to it in constant time.

use shuttleplan_model::{ContractKind, PointId, Scenario};

/// A contract, with distances in the metres of one round trip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tariff {
    pub kind: ContractKind,
    pub passengers: u32,
    pub available: usize,
    pub committed: usize,
    pub fixed: f64,
    /// The monthly cost of one more metre on a route.
    pub rate: f64,
    pub allowance: f64,
    pub garage: Option<PointId>,
}

impl Tariff {
    pub(crate) fn new(scenario: &Scenario, index: usize, garage: Option<PointId>) -> Tariff {
        let contract = &scenario.contracts[index];
        let monthly_km_per_metre = scenario.schedule.round_trips() / 1000.0;
        let enough_for_anyone = scenario.groups.len().max(contract.committed as usize);
        Tariff {
            kind: contract.kind,
            passengers: contract.passengers,
            available: contract.available.map_or(enough_for_anyone, |available| available as usize),
            committed: contract.committed as usize,
            fixed: contract.fixed_cost.get(),
            rate: contract.km_cost.get() * monthly_km_per_metre,
            allowance: contract.allowance_km().get() / monthly_km_per_metre,
            garage,
        }
    }

    #[inline]
    fn cost(&self, totals: &Totals) -> f64 {
        let paid = totals.vehicles.max(self.committed) as f64;
        let charged = match self.kind {
            ContractKind::PerKm => totals.metres,
            ContractKind::VehicleAllowance => totals.excess,
            ContractKind::PooledAllowance => (totals.metres - self.allowance * paid).max(0.0),
        };
        self.fixed * paid + self.rate * charged
    }
}

/// One of the vehicles that a contract offers, whether or not it is hired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct VehicleSlot {
    pub contract: usize,
    pub index: usize,
}

/// What one vehicle drives, over all teams.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    pub routes: i32,
    pub metres: f64,
}

/// A change to what one vehicle drives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub vehicle: VehicleSlot,
    pub routes: i32,
    pub metres: f64,
}

impl Change {
    /// One of a vehicle's routes goes from `before` to `after` metres; `None` is no route.
    #[inline]
    pub(crate) fn of_route(vehicle: VehicleSlot, before: Option<f64>, after: Option<f64>) -> Change {
        let routes = i32::from(after.is_some()) - i32::from(before.is_some());
        Change { vehicle, routes, metres: after.unwrap_or(0.0) - before.unwrap_or(0.0) }
    }
}

/// What one contract's vehicles drive together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub vehicles: usize,
    pub metres: f64,
    /// The sum of each vehicle's metres above its own allowance.
    excess: f64,
}

impl Totals {
    #[inline]
    fn record(&mut self, tariff: &Tariff, before: Usage, change: &Change) {
        let over = |metres: f64| (metres - tariff.allowance).max(0.0);
        self.vehicles = self.vehicles + usize::from(before.routes + change.routes > 0) - usize::from(before.routes > 0);
        self.metres += change.metres;
        self.excess += over(before.metres + change.metres) - over(before.metres);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ledger<'a> {
    tariffs: &'a [Tariff],
    totals: Vec<Totals>,
    usage: Vec<Vec<Usage>>,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(tariffs: &'a [Tariff]) -> Self {
        Ledger { tariffs, totals: vec![Totals::default(); tariffs.len()], usage: vec![Vec::new(); tariffs.len()] }
    }

    pub(crate) fn cost(&self) -> f64 {
        self.tariffs.iter().zip(&self.totals).map(|(tariff, totals)| tariff.cost(totals)).sum()
    }

    pub(crate) fn totals(&self, contract: usize) -> Totals {
        self.totals[contract]
    }

    /// The contract's vehicles that drive a route for some team.
    pub(crate) fn hired(&self, contract: usize) -> impl Iterator<Item = VehicleSlot> {
        let indices = 0..self.usage[contract].len();
        indices.map(move |index| VehicleSlot { contract, index }).filter(|&vehicle| self.usage(vehicle).routes > 0)
    }

    /// The contract's vehicles that could still be hired.
    pub(crate) fn unhired(&self, contract: usize) -> impl Iterator<Item = VehicleSlot> {
        let indices = 0..self.tariffs[contract].available;
        indices.map(move |index| VehicleSlot { contract, index }).filter(|&vehicle| self.usage(vehicle).routes == 0)
    }

    #[inline]
    pub(crate) fn usage(&self, vehicle: VehicleSlot) -> Usage {
        self.usage[vehicle.contract].get(vehicle.index).copied().unwrap_or_default()
    }

    /// What the changes would add to the bill. No two may be to one vehicle.
    #[inline]
    pub(crate) fn price(&self, changes: &[Change]) -> f64 {
        let is_linear =
            |change: &Change| change.routes == 0 && self.tariffs[change.vehicle.contract].kind == ContractKind::PerKm;
        if changes.iter().all(is_linear) {
            changes.iter().map(|change| self.tariffs[change.vehicle.contract].rate * change.metres).sum()
        } else {
            self.price_by_contract(changes)
        }
    }

    fn price_by_contract(&self, changes: &[Change]) -> f64 {
        let mut price = 0.0;
        for (position, change) in changes.iter().enumerate() {
            let contract = change.vehicle.contract;
            if changes[..position].iter().any(|earlier| earlier.vehicle.contract == contract) {
                continue;
            }
            let (tariff, mut totals) = (&self.tariffs[contract], self.totals[contract]);
            for change in changes[position..].iter().filter(|change| change.vehicle.contract == contract) {
                totals.record(tariff, self.usage(change.vehicle), change);
            }
            price += tariff.cost(&totals) - tariff.cost(&self.totals[contract]);
        }
        price
    }

    pub(crate) fn apply(&mut self, change: Change) {
        let VehicleSlot { contract, index } = change.vehicle;
        let usage = &mut self.usage[contract];
        if usage.len() <= index {
            usage.resize(index + 1, Usage::default());
        }
        self.totals[contract].record(&self.tariffs[contract], usage[index], &change);
        usage[index].routes += change.routes;
        usage[index].metres += change.metres;
    }
}
