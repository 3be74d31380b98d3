//! A compact table of the legs between some of one team's demands.
//!
//! Those demands are the network's *clients*, numbered from 0. A *node* is a client with its boarding side chosen, so
//! a client has one node or two. A *leg* is both drives between two consecutive nodes: one to work, and one home.
//!
//! Where the trip home has its own order, each trip has a network of its own. The two have the same nodes, and in each
//! the other trip uses nothing.

use crate::demand::{StopPair, Visit};
use crate::driving::{Driving, Ways};
use crate::instance::Instance;
use crate::resources::{OneWay, RadialRange, Resources, UNLIMITED, both_ways};
use crate::tariff::Tariff;

pub(crate) type NodeId = u32;

pub(crate) const WORKPLACE: NodeId = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The most that a route may use between the workplace and here.
    pub limits: Resources,
    pub radial_range: RadialRange,
    pub visit: Visit,
    pub client: u32,
    pub riders: u32,
    /// The same client boarding at its other stop; the node itself if it has one stop.
    pub flipped: NodeId,
}

const WORKPLACE_NODE: Node = Node {
    limits: Resources::UNLIMITED,
    radial_range: RadialRange::EMPTY,
    visit: Visit { demand: u32::MAX, side: 0 },
    client: u32::MAX,
    riders: 0,
    flipped: WORKPLACE,
};

pub(crate) struct Network {
    /// A client's two nodes are consecutive.
    nodes: Vec<Node>,
    /// By client.
    first_nodes: Vec<NodeId>,
    /// The billed metres of each leg, row by row.
    metres: Vec<f32>,
    /// Each leg with its service time. Infinite if it has no way, or passes the workplace against the backtrack rule.
    legs: Vec<Resources>,
    /// For each contract with a garage, the empty metres of a route that ends at each node.
    garage_metres: Vec<Option<Vec<f32>>>,
    pub has_garages: bool,
    pub ways: Ways,
    pub max_backtrack_metres: f32,
    /// Whether any rule limits a route's distance, time or backtracking.
    pub has_limits: bool,
}

impl Network {
    pub(crate) fn new(instance: &Instance, team: usize, demands: Vec<u32>, ways: Ways) -> Network {
        Network::with_driving(instance, team, demands, &instance.driving(team).only(ways))
    }

    pub(crate) fn with_driving(instance: &Instance, team: usize, mut demands: Vec<u32>, driving: &Driving) -> Network {
        demands.sort_unstable();
        let mut nodes: Vec<Node> = vec![WORKPLACE_NODE];
        let mut stops: Vec<StopPair> = vec![StopPair::WORKPLACE];
        let mut first_nodes: Vec<NodeId> = Vec::with_capacity(demands.len());
        for (client, index) in (0..).zip(demands) {
            let demand = instance.demand(team, index);
            let first_node = nodes.len() as NodeId;
            first_nodes.push(first_node);
            for (side, other_side) in demand.sides().zip(demand.sides().rev()) {
                let direct = driving.direct(demand.stops(side));
                stops.push(demand.stops(side));
                nodes.push(Node {
                    limits: driving.limits(direct),
                    radial_range: RadialRange::at(direct),
                    visit: Visit { demand: index, side },
                    client,
                    riders: demand.riders,
                    flipped: first_node + NodeId::from(other_side),
                });
            }
        }

        let garage_metres: Vec<Option<Vec<f32>>> =
            instance.tariffs.iter().map(|tariff| garage_table(driving, tariff, &stops)).collect();
        let (metres, legs) = leg_tables(driving, instance.max_backtrack_metres, &nodes, &stops);
        let tightest_limits = nodes.iter().fold(WORKPLACE_NODE.limits, |least, node| least.min(node.limits));
        let is_limited = tightest_limits.to_array().map(|limit| limit < UNLIMITED);
        Network {
            nodes,
            first_nodes,
            metres,
            legs,
            has_garages: garage_metres.iter().any(Option::is_some),
            garage_metres,
            ways: driving.ways,
            max_backtrack_metres: instance.max_backtrack_metres,
            has_limits: instance.max_backtrack_metres.is_finite() || is_limited.contains(&true),
        }
    }

    /// For mirrored routes. Its clients have the numbers of the team's demands.
    pub(crate) fn of_team(instance: &Instance, team: usize) -> Network {
        Network::new(instance, team, (0..instance.demands[team].len() as u32).collect(), Ways::Both)
    }

    /// By team.
    pub(crate) fn of_all_teams(instance: &Instance) -> Vec<Network> {
        instance.teams().map(|team| Network::of_team(instance, team)).collect()
    }

    #[inline]
    pub(crate) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    /// Every node but the workplace.
    pub(crate) fn client_nodes(&self) -> std::ops::Range<NodeId> {
        WORKPLACE + 1..self.nodes.len() as NodeId
    }

    /// The first node of each client.
    pub(crate) fn first_nodes(&self) -> &[NodeId] {
        &self.first_nodes
    }

    pub(crate) fn client_count(&self) -> usize {
        self.first_nodes.len()
    }

    /// `node` itself, and then its client's other node if there is one.
    #[inline]
    pub(crate) fn sides(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        let flipped = self.node(node).flipped;
        [node, flipped].into_iter().take(1 + usize::from(flipped != node))
    }

    #[inline]
    pub(crate) fn metres(&self, near: NodeId, far: NodeId) -> f32 {
        self.metres[near as usize * self.nodes.len() + far as usize]
    }

    /// The billed metres from `near` to every node. A leg is as long as its mirror image,
    /// `metres(a, b) == metres(flipped b, flipped a)`, so rows also give the legs into a node. The mirror image of
    /// a one-way leg is in the other trip's network.
    #[inline]
    pub(crate) fn metres_from(&self, near: NodeId) -> &[f32] {
        &self.metres[near as usize * self.nodes.len()..][..self.nodes.len()]
    }

    #[inline]
    pub(crate) fn leg(&self, near: NodeId, far: NodeId) -> Resources {
        self.legs[near as usize * self.nodes.len() + far as usize]
    }

    #[inline]
    pub(crate) fn garage_metres(&self, contract: usize, last: NodeId) -> f32 {
        self.garage_metres[contract].as_ref().map_or(0.0, |metres| metres[last as usize])
    }

    /// The demand must be in this network.
    pub(crate) fn client_of(&self, demand: u32) -> u32 {
        self.first_nodes.partition_point(|&node| self.node(node).visit.demand < demand) as u32
    }

    /// Their demands must be in this network.
    pub(crate) fn nodes_of(&self, visits: &[Visit]) -> Vec<NodeId> {
        let node = |visit: &Visit| self.first_nodes[self.client_of(visit.demand) as usize] + NodeId::from(visit.side);
        visits.iter().map(node).collect()
    }

    pub(crate) fn visits_of(&self, nodes: &[NodeId]) -> Vec<Visit> {
        nodes.iter().map(|&node| self.node(node).visit).collect()
    }
}

fn garage_table(driving: &Driving, tariff: &Tariff, stops: &[StopPair]) -> Option<Vec<f32>> {
    let garage = tariff.garage?;
    Some(stops.iter().map(|&far| driving.garage_metres(garage, far)).collect())
}

/// The billed metres and the resources of every leg. `stops` is by node.
fn leg_tables(
    driving: &Driving,
    max_backtrack_metres: f32,
    nodes: &[Node],
    stops: &[StopPair],
) -> (Vec<f32>, Vec<Resources>) {
    let size = nodes.len();
    // Every stop is some node's boarding stop, so one table of those serves both trips.
    let mut drives: Vec<OneWay> = Vec::with_capacity(size * size);
    for from in stops {
        drives.extend(stops.iter().map(|to| OneWay::of(driving.travel.leg(from.boarding, to.boarding))));
    }
    let between = |near: usize, far: usize| {
        let outward = drives[far * size + near];
        let homeward = drives[nodes[near].flipped as usize * size + nodes[far].flipped as usize];
        driving.ways.resources(outward, homeward)
    };

    // By the backtrack rule, a leg may be only so much longer than its far node's direct drive.
    let tolerance = OneWay { metres: max_backtrack_metres, deciseconds: UNLIMITED };
    let longest_legs: Vec<Resources> =
        (0..size).map(|far| between(WORKPLACE as usize, far) + both_ways(tolerance, tolerance)).collect();

    let mut metres: Vec<f32> = Vec::with_capacity(size * size);
    let mut legs: Vec<Resources> = Vec::with_capacity(size * size);
    for near in 0..size {
        let service_time = if near == WORKPLACE as usize { Resources::ZERO } else { driving.service_time };
        for (far, &longest) in longest_legs.iter().enumerate() {
            let leg = between(near, far);
            let [outward_metres, homeward_metres, ..] = leg.to_array();
            let billed_metres = outward_metres + homeward_metres;
            let is_forbidden = billed_metres == f32::INFINITY || leg.any_above(longest);
            metres.push(billed_metres);
            legs.push(if is_forbidden { Resources::splat(f32::INFINITY) } else { leg + service_time });
        }
    }
    (metres, legs)
}
