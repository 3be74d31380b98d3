//! The legs from which the exact methods make one team's trips.

use std::ops::Range;

use shuttleplan_model::PointId;

use crate::demand::{StopPair, Visit};
use crate::driving::{Driving, Ways};
use crate::instance::Instance;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{Resources, is_forbidden};
use crate::trips::{OUTWARD, Trips};

/// A path in it is both trips of a mirrored route, or one trip of a route with its own order home.
pub(super) struct TripNetwork<'a> {
    pub team: usize,
    pub network: Network,
    /// It is lenient, since a proof must overlook no route. So a plan must pass the model's check before it is kept.
    pub driving: Driving<'a>,
    /// By node.
    stops: Vec<StopPair>,
}

impl<'a> TripNetwork<'a> {
    /// By team: one network for both trips, or that of the trip to work and then that of the trip home.
    pub(super) fn of_all_teams(instance: &Instance<'a>) -> Vec<Vec<TripNetwork<'a>>> {
        let of_team = |team: usize| instance.ways().iter().map(|&ways| Self::new(instance, team, ways)).collect();
        instance.teams().map(of_team).collect()
    }

    fn new(instance: &Instance<'a>, team: usize, ways: Ways) -> Self {
        let driving = instance.driving(team).only(ways).lenient();
        let demands = (0..instance.demands[team].len() as u32).collect();
        let network = Network::with_driving(instance, team, demands, &driving);
        let mut stops = vec![StopPair::WORKPLACE];
        stops.extend(network.client_nodes().map(|node| instance.stops(team, network.node(node).visit)));
        TripNetwork { team, network, driving, stops }
    }

    /// `OUTWARD`, `HOMEWARD` or both.
    pub(super) fn trips(&self) -> Range<usize> {
        self.driving.ways.trips()
    }

    /// Where a trip halts for a node.
    pub(super) fn point(&self, node: NodeId, trip: usize) -> PointId {
        let stops = self.stops[node as usize];
        if trip == OUTWARD { stops.boarding } else { stops.alighting }
    }

    /// The drives between a node and the workplace, with no stop on the way.
    pub(super) fn direct(&self, node: NodeId) -> Resources {
        self.driving.direct(self.stops[node as usize])
    }

    /// No path that keeps the limits uses more.
    pub(super) fn most_used(&self) -> Resources {
        let network = &self.network;
        let mut longest_legs = Resources::ZERO;
        let mut loosest_limits = Resources::ZERO;
        for far in network.client_nodes() {
            let legs = (WORKPLACE..network.client_nodes().end).map(|near| network.leg(near, far));
            longest_legs = legs.filter(|&leg| !is_forbidden(leg)).fold(longest_legs, Resources::max);
            loosest_limits = loosest_limits.max(network.node(far).limits);
        }
        loosest_limits.min(longest_legs * Resources::splat(network.client_count() as f32))
    }
}

/// The route that follows one path in each of a team's networks.
pub(super) fn trips_along(networks: &[TripNetwork], paths: &[Vec<NodeId>]) -> Trips {
    let visits = |index: usize| -> Vec<Visit> { networks[index].network.visits_of(&paths[index]) };
    Trips::new(visits(0), visits(paths.len() - 1))
}
