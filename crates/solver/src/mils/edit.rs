//! What a move does to a solution.

use crate::ledger::VehicleSlot;
use crate::network::NodeId;

/// A change to one team's routes.
#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub team: usize,
    /// New visits for existing routes. With no visits, a route closes.
    pub rewritten: Vec<(VehicleSlot, Vec<NodeId>)>,
    /// New routes, each with its contract.
    pub opened: Vec<(usize, Vec<NodeId>)>,
}

impl Edit {
    /// Gives existing routes new visits.
    pub(super) fn rewrite(team: usize, rewritten: Vec<(VehicleSlot, Vec<NodeId>)>) -> Edit {
        Edit { team, rewritten, opened: Vec::new() }
    }

    /// Closes some routes and opens others.
    pub(super) fn replace(team: usize, closed: &[VehicleSlot], opened: Vec<(usize, Vec<NodeId>)>) -> Edit {
        Edit { team, rewritten: closed.iter().map(|&vehicle| (vehicle, Vec::new())).collect(), opened }
    }
}
