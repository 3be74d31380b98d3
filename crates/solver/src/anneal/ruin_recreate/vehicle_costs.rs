//! What each vehicle of a subproblem costs its team, given what the rest of the solution drives.
//!
//! Metres here are those of the team's own round trip, so the ledger's figures are converted by the team's weight.

use shuttleplan_model::ContractKind;

use crate::anneal::solution::Solution;
use crate::anneal::subproblem::Subproblem;
use crate::anneal::tuning;
use crate::clashes::TimeLimit;
use crate::ledger::VehicleSlot;
use crate::tariff::Tariff;
use crate::warm_start::WarmStart;

/// When a subproblem pays its vehicles' fixed costs.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::anneal) enum FixedCosts {
    IfUsed,
    /// Every vehicle is paid for, used or not, so the search makes full use of the fleet that it is given.
    Sunk,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct VehicleCosts {
    pub slot: VehicleSlot,
    /// Zero for a vehicle that is being given up, or has no time for this team.
    pub capacity: u32,
    /// Zero when the vehicle is paid for anyway.
    pub fixed_cost: f64,
    /// Beyond the allowance.
    pub metre_cost: f64,
    /// The metres that other teams leave of the vehicle's own allowance.
    pub allowance_left: f64,
    /// A small cost on every metre, where the bill has free ones. Without it, routes would wander.
    pub unbilled_metre_cost: f64,
    /// The index of its pooled allowance, if it has one.
    pub pool: Option<usize>,
    /// The metres that using the vehicle adds to that pool.
    pub pool_contribution: f64,
    /// The index of the subproblem's first vehicle with these same costs. Vehicles of one class are interchangeable.
    pub class: usize,
}

/// A pooled allowance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pool {
    pub metre_cost: f64,
    /// The metres driven less the metres included. It is negative while some are left.
    pub metres_over: f64,
}

impl Pool {
    pub(super) fn cost(&self) -> f64 {
        self.metre_cost * self.metres_over.max(0.0)
    }
}

impl VehicleCosts {
    pub(super) fn retire(&mut self) {
        self.capacity = 0;
    }

    pub(super) fn is_retired(&self) -> bool {
        self.capacity == 0
    }

    /// The cost of a route, other than what it draws from a pool.
    #[inline]
    pub(super) fn route_cost(&self, metres: f64) -> f64 {
        if self.pool.is_some() {
            self.fixed_cost
        } else {
            self.fixed_cost + self.metre_cost * (metres - self.allowance_left).max(0.0)
        }
    }

    fn is_interchangeable_with(&self, other: &VehicleCosts) -> bool {
        self.slot.contract == other.slot.contract
            && self.capacity == other.capacity
            && self.fixed_cost == other.fixed_cost
            && self.pool_contribution == other.pool_contribution
            && (self.pool.is_some() || self.allowance_left == other.allowance_left)
    }
}

/// The costs of the subproblem's vehicles in their order, and the pools that they draw from. `limits` has each
/// vehicle's limits on the time of its trips.
pub(super) fn of_subproblem(
    solution: &Solution,
    subproblem: &Subproblem,
    fixed_costs: FixedCosts,
    limits: &[Vec<TimeLimit>],
) -> (Vec<VehicleCosts>, Vec<Pool>) {
    let team = subproblem.team;
    let weight = solution.instance.rotas.weight(team);
    let has_route = |slot: VehicleSlot| solution.route(team, slot).is_some();
    let serves_other_team = |slot: VehicleSlot| solution.ledger.usage(slot).routes > i32::from(has_route(slot));
    let mut vehicles: Vec<Option<VehicleCosts>> = vec![None; subproblem.vehicles.len()];
    let mut pools: Vec<Pool> = Vec::new();
    for (contract, tariff) in solution.instance.tariffs.iter().enumerate() {
        let own = || subproblem.vehicles.iter().copied().enumerate().filter(|(_, slot)| slot.contract == contract);
        let used = || own().filter(|&(_, slot)| has_route(slot));
        let unused = own().filter(|&(_, slot)| !has_route(slot));
        let is_pooled = tariff.kind == ContractKind::PooledAllowance && own().next().is_some();
        let usage = solution.ledger.contract_usage(contract);

        // The contract's vehicles that are paid for whatever this subproblem does.
        let mut paid_anyway = usage.vehicles - used().filter(|&(_, slot)| !serves_other_team(slot)).count();
        // Committed vehicles go to the routes that exist before those that might.
        for (index, slot) in used().chain(unused) {
            let mut is_paid_anyway = serves_other_team(slot);
            if !is_paid_anyway && (paid_anyway < tariff.committed || fixed_costs == FixedCosts::Sunk) {
                is_paid_anyway = true;
                paid_anyway += 1;
            }
            vehicles[index] = Some(VehicleCosts {
                slot,
                capacity: if has_route(slot) || solution.has_time_for(team, slot) { tariff.capacity } else { 0 },
                fixed_cost: if is_paid_anyway { 0.0 } else { tariff.fixed_cost },
                metre_cost: weight * tariff.metre_cost,
                allowance_left: (tariff.allowance - solution.other_teams_metres(team, slot)).max(0.0) / weight,
                unbilled_metre_cost: weight * unbilled_metre_cost(tariff),
                pool: is_pooled.then_some(pools.len()),
                pool_contribution: if is_paid_anyway { 0.0 } else { tariff.allowance / weight },
                class: index,
            });
        }
        if is_pooled {
            let metres_inside: f64 = own().filter_map(|(_, slot)| solution.route_metres(team, slot)).sum();
            let metres_included = tariff.allowance * paid_anyway.max(tariff.committed) as f64;
            let metres_over = (usage.metres - metres_inside - metres_included) / weight;
            pools.push(Pool { metre_cost: weight * tariff.metre_cost, metres_over });
        }
    }
    let mut vehicles: Vec<VehicleCosts> = vehicles.into_iter().flatten().collect();
    assign_classes(&mut vehicles, limits, &solution.instance.warm_start);
    (vehicles, pools)
}

fn unbilled_metre_cost(tariff: &Tariff) -> f64 {
    let where_km_are_free = tariff.positive_metre_cost() - tariff.metre_cost;
    let inside_allowance = if tariff.allowance > 0.0 { tuning::FREE_KM_RATE_SHARE * tariff.metre_cost } else { 0.0 };
    let inside_price_band = tuning::PRICE_BAND_RATE_SHARE * tariff.trip_price_per_metre();
    where_km_are_free + inside_allowance + inside_price_band
}

fn assign_classes(vehicles: &mut [VehicleCosts], limits: &[Vec<TimeLimit>], warm_start: &WarmStart) {
    // A vehicle of the earlier plan is like no other if riders are tied to it.
    let ties_riders = warm_start.ties_riders_to_vehicles();
    let is_unique = |vehicle: &VehicleCosts| ties_riders && warm_start.vehicle_ids.contains_key(&vehicle.slot);
    for index in 0..vehicles.len() {
        let vehicle = vehicles[index];
        if !is_unique(&vehicle) {
            let is_alike = |&other: &usize| {
                vehicles[other].is_interchangeable_with(&vehicle)
                    && !is_unique(&vehicles[other])
                    && limits[other] == limits[index]
            };
            vehicles[index].class = (0..index).find(is_alike).unwrap_or(index);
        }
    }
}
