//! A route of a working solution, and what it costs.

use std::ops::Range;

use super::orders::Orders;
use super::path::Path;
use super::penalties::Excess;
use super::trip_terms::TripTerms;
use super::vehicle_costs::VehicleCosts;
use crate::network::{Network, NodeId};
use crate::resources::{Resources, overrun};

/// The route that a client was on in the earlier plan, and the cost of being on any other.
#[derive(Clone, Copy)]
pub(super) struct PreferredRoute {
    pub route: u32,
    /// Infinite for a pinned client.
    pub move_cost: f64,
    /// Zero for a client that was on no route.
    pub riders: u32,
}

impl PreferredRoute {
    pub(super) fn is_pinned(&self) -> bool {
        self.move_cost == f64::INFINITY
    }
}

/// The parts of the penalised cost of one route, or of all.
#[derive(Clone, Copy, Default)]
pub(super) struct CostTotals {
    /// The bill, but for pooled allowances, and the prices of changes to an earlier plan.
    pub cost: f64,
    /// What the search charges for metres, and the bill does not.
    pub unbilled_cost: f64,
    pub excess: Excess,
    /// Pinned clients that are on another vehicle.
    pub broken_pins: i32,
    /// Riders who had another vehicle in the earlier plan, but for pinned ones.
    pub moved_riders: i32,
}

impl CostTotals {
    /// `sign` is 1 to add, and -1 to subtract.
    #[inline]
    pub(super) fn add(&mut self, other: &CostTotals, sign: f64) {
        self.cost += sign * other.cost;
        self.unbilled_cost += sign * other.unbilled_cost;
        self.broken_pins += sign as i32 * other.broken_pins;
        self.moved_riders += sign as i32 * other.moved_riders;
        for (own, other) in self.excess.iter_mut().zip(other.excess) {
            *own += sign * other;
        }
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.excess == [0.0; 3] && self.broken_pins == 0
    }
}

#[derive(Clone)]
pub(super) struct WorkingRoute {
    /// They visit the same clients. A mirrored route uses only the first.
    paths: [Path; 2],
    has_own_order: bool,
    pub riders: u32,
    /// Billed, the garage's included.
    pub metres: f64,
    /// The part of its cost that is the price of riders' changed times.
    pub retiming_cost: f64,
    pub totals: CostTotals,
}

impl WorkingRoute {
    pub(super) fn empty(has_own_order: bool) -> WorkingRoute {
        WorkingRoute {
            paths: [Path::empty(), Path::empty()],
            has_own_order,
            riders: 0,
            metres: 0.0,
            retiming_cost: 0.0,
            totals: CostTotals::default(),
        }
    }

    /// `clone_from` without an allocation.
    pub(super) fn copy_from(&mut self, other: &WorkingRoute) {
        for (path, other) in self.paths.iter_mut().zip(other.paths()) {
            path.copy_from(other);
        }
        self.riders = other.riders;
        self.metres = other.metres;
        self.retiming_cost = other.retiming_cost;
        self.totals = other.totals;
    }

    #[inline]
    pub(super) fn path(&self, index: usize) -> &Path {
        &self.paths[index]
    }

    /// Those in use.
    #[inline]
    pub(super) fn paths(&self) -> &[Path] {
        &self.paths[..1 + usize::from(self.has_own_order)]
    }

    #[inline]
    pub(super) fn paths_mut(&mut self) -> &mut [Path] {
        &mut self.paths[..1 + usize::from(self.has_own_order)]
    }

    #[inline]
    pub(super) fn visit_count(&self) -> usize {
        self.paths[0].visit_count()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.visit_count() == 0
    }

    /// One for each client, in the order of the first path.
    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator {
        self.paths[0].nodes()
    }

    pub(super) fn to_orders(&self) -> Orders {
        let mut orders = Orders::default();
        self.copy_into(&mut orders);
        orders
    }

    pub(super) fn copy_into(&self, orders: &mut Orders) {
        for (nodes, path) in orders.0.iter_mut().zip(self.paths()) {
            nodes.clear();
            nodes.extend(path.nodes());
        }
    }

    pub(super) fn set(&mut self, network: &Network, orders: &Orders) {
        for (path, nodes) in self.paths_mut().iter_mut().zip(&orders.0) {
            path.set(network, nodes);
        }
    }

    /// Removes the clients at some positions of one path. They leave the other too, wherever they are on it.
    pub(super) fn remove(&mut self, path: usize, positions: Range<usize>) {
        if self.has_own_order {
            for position in positions.clone() {
                let other_position = self.paths[1 - path].position(self.paths[path].entries[position].node);
                self.paths[1 - path].remove(other_position..other_position + 1);
            }
        }
        self.paths[path].remove(positions);
    }

    /// Works out the route's figures after a change. If a visit can't stay at any penalty, it is removed and returned
    /// instead, and the call must be repeated. `networks` is by path.
    pub(super) fn update(&mut self, networks: &[Network], vehicle: &VehicleCosts, tracks_use: bool) -> Option<NodeId> {
        self.metres = 0.0;
        let mut overruns = Resources::ZERO;
        for (index, network) in networks.iter().enumerate() {
            let path = &mut self.paths[index];
            let visits = path.visit_count();
            let garage_metres =
                if visits == 0 { 0.0 } else { network.garage_metres(vehicle.slot.contract, path.last()) };
            let totals = match path.measure(network, tracks_use) {
                Err(position) => return Some(self.evict(index, position)),
                Ok(_) if garage_metres == f32::INFINITY => return Some(self.evict(index, visits)),
                Ok(totals) => totals,
            };
            self.metres += f64::from(totals.metres) + f64::from(garage_metres);
            self.riders = totals.riders;
            overruns += overrun(path.last_state().prefix_slack);
        }
        if self.is_empty() {
            self.totals = CostTotals::default();
            return None;
        }
        let overload = f64::from(self.riders.saturating_sub(vehicle.capacity));
        let [outward_metres, homeward_metres, outward_time, homeward_time] = overruns.to_array().map(f64::from);
        self.totals = CostTotals {
            cost: vehicle.route_cost(self.metres),
            unbilled_cost: vehicle.unbilled_metre_cost * self.metres,
            excess: [overload, outward_metres + homeward_metres, outward_time + homeward_time],
            ..CostTotals::default()
        };
        None
    }

    fn evict(&mut self, path: usize, position: usize) -> NodeId {
        let node = self.paths[path].entries[position].node;
        self.remove(path, position..position + 1);
        node
    }

    /// Adds each path's charges to the totals of this route, whose index is `own_index`.
    #[inline(never)]
    pub(super) fn add_charges(&mut self, terms: &TripTerms, own_index: usize) {
        self.retiming_cost = 0.0;
        for index in 0..self.paths().len() {
            let charges = terms.charges(own_index, index, &self.paths[index]);
            self.paths[index].charges = charges;
            self.retiming_cost += charges.retiming_cost;
            self.totals.cost += charges.trip_cost + charges.retiming_cost;
            let [.., deciseconds] = &mut self.totals.excess;
            *deciseconds += charges.late_deciseconds;
        }
    }

    /// Charges for each client that prefers another route than this one, whose index is `own_index`.
    pub(super) fn add_move_costs(&mut self, network: &Network, preferred_routes: &[PreferredRoute], own_index: u32) {
        for node in self.paths[0].nodes() {
            let preferred = preferred_routes[network.node(node).client as usize];
            if preferred.route == own_index {
                continue;
            }
            if preferred.is_pinned() {
                self.totals.broken_pins += 1;
            } else {
                self.totals.cost += preferred.move_cost;
                self.totals.moved_riders += preferred.riders as i32;
            }
        }
    }
}
