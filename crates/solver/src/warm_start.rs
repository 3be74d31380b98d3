//! What a search takes from an earlier plan: its routes as a start, its pins, and prices on change.

use std::collections::{BTreeMap, BTreeSet};

use shuttleplan_model::VehicleId;

use crate::ledger::VehicleSlot;
use crate::trips::Trips;

/// All of it is empty for a search that starts afresh.
#[derive(Default)]
pub(crate) struct WarmStart {
    /// The earlier routes, cut down to what the scenario still allows. By vehicle and team.
    pub routes: BTreeMap<(VehicleSlot, usize), Trips>,
    /// The monthly saving that is worth moving one rider to another vehicle.
    pub move_price: f64,
    /// The monthly saving that is worth changing one rider's times by a minute.
    pub time_price: f64,
    /// How many riders may be moved at that price, and what each further one costs on top of it.
    pub move_allowance: u64,
    pub excess_move_price: f64,
    /// By team and demand.
    pub assignments: Vec<Vec<Option<Assignment>>>,
    /// The routes that must stay as they are, by vehicle and team.
    pub pinned_routes: BTreeSet<(VehicleSlot, usize)>,
    /// The ids of the earlier plan's vehicles that are still on offer.
    pub vehicle_ids: BTreeMap<VehicleSlot, VehicleId>,
    /// The ids of all its vehicles. No newly hired vehicle may take one.
    pub taken_ids: BTreeSet<VehicleId>,
}

/// How a demand rode in the earlier plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Assignment {
    pub vehicle: VehicleSlot,
    /// Whether it must stay in that vehicle.
    pub is_pinned: bool,
    /// By trip: its time on board, in deciseconds of the table. `None` if its route can no longer be driven.
    pub rides: Option<[f32; 2]>,
}

impl WarmStart {
    pub(crate) fn assignment(&self, team: usize, demand: u32) -> Option<Assignment> {
        *self.assignments.get(team)?.get(demand as usize)?
    }

    /// Whether it matters which of a contract's vehicles a group rides in. Otherwise they are interchangeable.
    pub(crate) fn ties_riders_to_vehicles(&self) -> bool {
        self.move_price > 0.0 || self.has_pins()
    }

    pub(crate) fn prices_changes(&self) -> bool {
        self.move_price > 0.0 || self.time_price > 0.0
    }

    /// What moving so many riders in all costs beyond the move price.
    #[inline]
    pub(crate) fn excess_move_cost(&self, moved_riders: u64) -> f64 {
        self.excess_move_price * moved_riders.saturating_sub(self.move_allowance) as f64
    }

    /// Whether the best plan may be another than the cheapest.
    pub(crate) fn restrains_search(&self) -> bool {
        self.prices_changes() || self.has_pins()
    }

    pub(crate) fn is_visit_pinned(&self, team: usize, demand: u32) -> bool {
        self.assignment(team, demand).is_some_and(|assignment| assignment.is_pinned)
    }

    pub(crate) fn is_route_pinned(&self, team: usize, vehicle: VehicleSlot) -> bool {
        self.pinned_routes.contains(&(vehicle, team))
    }

    fn has_pins(&self) -> bool {
        let mut assignments = self.assignments.iter().flatten().flatten();
        !self.pinned_routes.is_empty() || assignments.any(|assignment| assignment.is_pinned)
    }
}
