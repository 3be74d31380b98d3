//! What an earlier plan holds a search to: its routes as a start, its pins, and a price on moving riders.

use std::collections::{BTreeMap, BTreeSet};

use shuttleplan_model::VehicleId;

use crate::demand::Call;
use crate::ledger::VehicleSlot;

/// All of it is empty for a search that starts afresh.
#[derive(Default)]
pub(crate) struct Anchors {
    /// The earlier routes, cut down to what the scenario still allows. By vehicle and team.
    pub start: BTreeMap<(VehicleSlot, usize), Vec<Call>>,
    pub move_price: f64,
    /// By team and demand.
    pub homes: Vec<Vec<Option<Home>>>,
    /// The pinned routes, by team and vehicle.
    pub locked: BTreeSet<(usize, VehicleSlot)>,
    /// The ids of the earlier plan's vehicles that are still on offer.
    pub names: BTreeMap<VehicleSlot, VehicleId>,
    /// The ids of all its vehicles. No newly hired vehicle may take one.
    pub names_taken: BTreeSet<VehicleId>,
}

/// The vehicle that a group rode in the earlier plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Home {
    pub vehicle: VehicleSlot,
    pub is_pinned: bool,
}

impl Anchors {
    pub(crate) fn home(&self, team: usize, demand: u32) -> Option<Home> {
        *self.homes.get(team)?.get(demand as usize)?
    }

    /// Whether it matters which of a contract's vehicles a group rides in.
    pub(crate) fn bind_riders(&self) -> bool {
        let prices_moves = self.move_price > 0.0 && !self.homes.is_empty();
        prices_moves || self.has_pins()
    }

    pub(crate) fn has_pins(&self) -> bool {
        !self.locked.is_empty() || self.homes.iter().flatten().flatten().any(|home| home.is_pinned)
    }

    pub(crate) fn is_locked(&self, team: usize, vehicle: VehicleSlot) -> bool {
        self.locked.contains(&(team, vehicle))
    }

    pub(crate) fn name(&self, vehicle: VehicleSlot) -> Option<&VehicleId> {
        self.names.get(&vehicle)
    }
}
