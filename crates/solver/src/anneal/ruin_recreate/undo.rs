//! Keeps or takes back a step's changes.

use super::route::WorkingRoute;
use super::working::WorkingSolution;

/// What has changed since the last commit.
pub(super) struct UndoLog {
    pub changed_routes: Vec<usize>,
    /// By route.
    pub is_changed: Vec<bool>,
    /// The earlier state of each of `changed_routes`. The buffers are used again and again.
    saved_routes: Vec<WorkingRoute>,
    saved_unserved: Vec<u32>,
}

impl UndoLog {
    pub(super) fn new(route_count: usize) -> UndoLog {
        let is_changed = vec![false; route_count];
        UndoLog { changed_routes: Vec::new(), is_changed, saved_routes: Vec::new(), saved_unserved: Vec::new() }
    }

    #[inline]
    pub(super) fn save(&mut self, index: usize, route: &WorkingRoute) {
        if self.is_changed[index] {
            return;
        }
        if self.saved_routes.len() == self.changed_routes.len() {
            self.saved_routes.push(route.clone());
        }
        self.saved_routes[self.changed_routes.len()].copy_from(route);
        self.changed_routes.push(index);
        self.is_changed[index] = true;
    }
}

impl WorkingSolution<'_> {
    /// Keeps the changes made since the last commit.
    pub(super) fn commit(&mut self) {
        for route in self.undo.changed_routes.drain(..) {
            self.undo.is_changed[route] = false;
        }
        self.undo.saved_unserved.clone_from(&self.unserved);
    }

    /// Undoes the changes made since the last commit.
    pub(super) fn roll_back(&mut self) {
        for entry in 0..self.undo.changed_routes.len() {
            let route = self.undo.changed_routes[entry];
            if self.routes[route].is_empty() != self.undo.saved_routes[entry].is_empty() {
                self.empty_routes = None;
            }
            self.add_to_totals(route, -1.0);
            std::mem::swap(&mut self.routes[route], &mut self.undo.saved_routes[entry]);
            self.add_to_totals(route, 1.0);
            for node in self.routes[route].nodes() {
                self.route_of[self.network.node(node).client as usize] = route as u32;
            }
        }
        self.removed.clear();
        self.unserved.clear();
        self.unserved_riders = 0;
        for entry in 0..self.undo.saved_unserved.len() {
            self.leave_unserved(self.undo.saved_unserved[entry]);
        }
        self.commit();
    }
}
