//! A compact table of the legs between some of one team's groups.

use crate::demand::{Call, Ends};
use crate::instance::Instance;
use crate::lanes::{Band, Lanes, UNLIMITED, both_ways, drive};

/// A group with its boarding stop chosen. A two-stop group has two consecutive nodes.
pub(crate) type NodeId = u32;

pub(crate) const WORKPLACE: NodeId = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub limits: Lanes,
    pub band: Band,
    pub call: Call,
    /// The group's position among this network's groups.
    pub member: u32,
    pub riders: u32,
    /// The same group boarding at its other stop; the node itself if it has one stop.
    pub flipped: NodeId,
}

pub(crate) struct Network {
    nodes: Vec<Node>,
    /// The first node of each group.
    members: Vec<NodeId>,
    /// Billed metres of each leg, both trips together.
    metres: Vec<f32>,
    /// Each leg with its halt. Infinite if it has no way, or passes the workplace against the backtrack rule.
    legs: Vec<Lanes>,
    /// For each contract with a garage, the empty metres of a route that ends at each node.
    garage_metres: Vec<Option<Vec<f32>>>,
    pub backtrack: f32,
    /// Whether any rule depends on more than one leg and the load.
    pub has_limits: bool,
    /// A mask of the lanes that have a limit at some node.
    #[cfg(feature = "highs")]
    pub limited_lanes: Lanes,
}

impl Network {
    /// `demands` must be ascending.
    pub(crate) fn new(instance: &Instance, team: usize, demands: &[u32]) -> Network {
        let limits = Lanes::splat(UNLIMITED);
        let call = Call { demand: u32::MAX, board: 0 };
        let mut nodes = vec![Node { limits, band: Band::EMPTY, call, member: u32::MAX, riders: 0, flipped: WORKPLACE }];
        let mut ends: Vec<Ends> = vec![Ends::WORKPLACE];
        let mut members: Vec<NodeId> = Vec::with_capacity(demands.len());
        for (member, &index) in (0..).zip(demands) {
            let (demand, first) = (&instance.teams[team][index as usize], nodes.len() as NodeId);
            members.push(first);
            for board in demand.sides() {
                let direct = instance.driving.drives(Ends::WORKPLACE, demand.ends(board));
                ends.push(demand.ends(board));
                nodes.push(Node {
                    limits: instance.driving.limits(direct),
                    band: Band::at(direct),
                    call: Call { demand: index, board },
                    member,
                    riders: demand.riders,
                    flipped: first + NodeId::from(demand.sides().end - 1 - board),
                });
            }
        }
        let garage = |contract: usize| {
            instance.tariffs[contract]
                .garage
                .map(|_| ends.iter().map(|&far| instance.garage_metres(contract, far)).collect())
        };
        let garage_metres = (0..instance.tariffs.len()).map(garage).collect();
        let (metres, legs) = tables(instance, &nodes, &ends);
        let limited_lanes = nodes.iter().fold(limits, |least, node| least.fast_min(node.limits)).simd_lt(limits);
        let has_limits = instance.backtrack.is_finite() || limited_lanes.any();
        Network {
            nodes,
            members,
            metres,
            legs,
            garage_metres,
            backtrack: instance.backtrack,
            has_limits,
            #[cfg(feature = "highs")]
            limited_lanes,
        }
    }

    pub(crate) fn of_team(instance: &Instance, team: usize) -> Network {
        Network::new(instance, team, &(0..instance.teams[team].len() as u32).collect::<Vec<u32>>())
    }

    #[inline]
    pub(crate) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    /// The first node of each group.
    pub(crate) fn members(&self) -> &[NodeId] {
        &self.members
    }

    /// The one or two nodes of the group that `node` belongs to.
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
    /// `metres(a, b) == metres(flipped b, flipped a)`, so rows also give the legs into a node.
    #[inline]
    pub(crate) fn metres_from(&self, near: NodeId) -> &[f32] {
        &self.metres[near as usize * self.nodes.len()..][..self.nodes.len()]
    }

    /// The node of a call, whose demand must be in this network.
    pub(crate) fn node_of(&self, call: Call) -> NodeId {
        self.members[self.members.partition_point(|&node| self.node(node).call.demand < call.demand)]
            + NodeId::from(call.board)
    }

    #[inline]
    pub(crate) fn leg(&self, near: NodeId, far: NodeId) -> Lanes {
        self.legs[near as usize * self.nodes.len() + far as usize]
    }

    #[inline]
    pub(crate) fn garage_metres(&self, contract: usize, last: NodeId) -> f32 {
        self.garage_metres[contract].as_ref().map_or(0.0, |metres| metres[last as usize])
    }

    pub(crate) fn calls(&self, nodes: impl IntoIterator<Item = NodeId>) -> Vec<Call> {
        nodes.into_iter().map(|node| self.node(node).call).collect()
    }
}

fn tables(instance: &Instance, nodes: &[Node], ends: &[Ends]) -> (Vec<f32>, Vec<Lanes>) {
    let size = nodes.len();
    // Every stop is some node's boarding stop, so one table of those serves both trips.
    let mut drives: Vec<[f32; 2]> = Vec::with_capacity(size * size);
    for from in ends {
        drives.extend(ends.iter().map(|to| drive(instance.travel.leg(from.boarding, to.boarding))));
    }
    let between = |near: usize, far: usize| {
        both_ways(drives[far * size + near], drives[nodes[near].flipped as usize * size + nodes[far].flipped as usize])
    };
    let tolerance = Lanes::from_array([instance.backtrack, instance.backtrack, UNLIMITED, UNLIMITED]);
    let longest: Vec<Lanes> = (0..size).map(|far| between(0, far) + tolerance).collect();
    let (mut metres, mut legs) = (Vec::with_capacity(size * size), Vec::with_capacity(size * size));
    for near in 0..size {
        let halt = if near == WORKPLACE as usize { Lanes::ZERO } else { instance.driving.dwell() };
        for (far, &longest) in longest.iter().enumerate() {
            let leg = between(near, far);
            let billed = leg.to_array()[0] + leg.to_array()[1];
            let is_barred = billed == f32::INFINITY || leg.simd_gt(longest).any();
            metres.push(billed);
            legs.push(if is_barred { Lanes::splat(f32::INFINITY) } else { leg + halt });
        }
    }
    (metres, legs)
}
