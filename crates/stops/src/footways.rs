//! The streets as a graph to walk on.
//!
//! A map joins the two halves of a divided road only where a street or a path crosses it, so a walk along the graph
//! crosses nowhere else. The straight step onto the graph is checked by itself.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::Point;
use shuttleplan_roads::Structure;

use crate::network::{Lane, Link, Network};

/// Long stretches get a node this often, so that homes and stops can join them anywhere.
const NODE_SPACING_METRES: f64 = 20.0;
/// More than anyone is asked to walk.
const MARGIN_METRES: f64 = 6000.0;
/// A stop farther than this from any footway cannot be walked to.
const STOP_TO_FOOTWAY_METRES: f64 = 75.0;
/// A point that is cut off from so many of its nearest nodes is taken to be cut off from all.
const MOST_NODES_TRIED: usize = 200;

const DECIMETRES_PER_METRE: f64 = 10.0;
const UNREACHED: u32 = u32::MAX;

pub(crate) type NodeId = u32;

/// A node, and the metres to it.
#[derive(Clone, Copy)]
pub(crate) struct Reached {
    pub node: NodeId,
    pub metres: f64,
}

/// A place on a street where a new stop might stand.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    /// The node beside it.
    pub node: NodeId,
    pub lane: Lane,
    /// Of the lane's length. At a corner there is none, and the stop goes wherever it can nearby.
    pub share: Option<f64>,
}

struct Node {
    point: Point,
    /// Nobody can step into the middle of a tunnel.
    is_in_the_open: bool,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    to: NodeId,
    decimetres: u32,
}

pub(crate) struct Footways<'a> {
    network: &'a Network,
    nodes: Vec<Node>,
    pub spots: Vec<Spot>,
    origin: Point,
    /// Only nodes from which a spot can be walked to: a stray piece of footpath would trap a home.
    tree: RTree<GeomWithData<[f64; 2], NodeId>>,
    /// Each node's distance during a search. It is kept between searches so that none has to allocate it.
    decimetres: Vec<u32>,
}

impl<'a> Footways<'a> {
    /// Those within a walk of some points, of which there is at least one.
    pub(crate) fn round(network: &'a Network, points: &[Point]) -> Self {
        let mut footways = Footways {
            network,
            nodes: Vec::new(),
            spots: Vec::new(),
            origin: points[0],
            tree: RTree::new(),
            decimetres: Vec::new(),
        };
        let mut node_ids: HashMap<u32, NodeId> = HashMap::new();
        let streets = network.streets.indices_within(bounds_round(points));
        let (walkable, others): (Vec<usize>, Vec<usize>) =
            streets.into_iter().partition(|&street| network.street(street).is_walkable);
        for street in walkable.into_iter().filter(|&street| !network.is_median_slip(street)) {
            let is_in_the_open = network.street(street).structure != Structure::Tunnel;
            for lane in network.lanes.of(street) {
                let ends = [network.lanes.start(lane), network.lanes.end(lane)].map(|point| {
                    let add = || footways.add_node(network.streets.points[point as usize], false);
                    *node_ids.entry(point).or_insert_with(add)
                });
                for end in ends {
                    footways.nodes[end as usize].is_in_the_open |= is_in_the_open;
                }
                footways.add_stretch(street, lane, ends, is_in_the_open);
            }
        }
        for street in others {
            footways.add_spots_at_corners(street, &node_ids);
        }
        footways.index_connected_nodes();
        footways
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn point(&self, node: NodeId) -> Point {
        self.nodes[node as usize].point
    }

    /// The nearest node that a straight walk of at most so many metres reaches, over no motorway or divided road.
    pub(crate) fn join(&self, point: Point, most_metres: f64) -> Option<Reached> {
        let nearest_first = self.tree.nearest_neighbor_iter(self.origin.offset_to(point)).take(MOST_NODES_TRIED);
        nearest_first
            .map(|entry| Reached { node: entry.data, metres: point.metres_to(self.point(entry.data)) })
            .take_while(|step| step.metres <= most_metres)
            .find(|step| !self.network.is_barred_on_foot(point, self.point(step.node)))
    }

    pub(crate) fn join_stop(&self, stop: Point) -> Option<Reached> {
        self.join(stop, STOP_TO_FOOTWAY_METRES)
    }

    pub(crate) fn is_walk_within(&mut self, from_stop: Point, to_stop: Point, most_metres: f64) -> bool {
        let (Some(start), Some(end)) = (self.join_stop(from_stop), self.join_stop(to_stop)) else { return false };
        self.explore(&[start], most_metres - end.metres).iter().any(|reached| reached.node == end.node)
    }

    /// Dijkstra's search: the nodes within `most_metres`, counting those already walked to a start, the nearest first.
    pub(crate) fn explore(&mut self, starts: &[Reached], most_metres: f64) -> Vec<Reached> {
        let most_decimetres = (DECIMETRES_PER_METRE * most_metres) as u32;
        let mut queue: BinaryHeap<Reverse<(u32, NodeId)>> = BinaryHeap::new();
        for start in starts {
            let distance = (DECIMETRES_PER_METRE * start.metres).ceil() as u32;
            if distance <= most_decimetres && distance < self.decimetres[start.node as usize] {
                self.decimetres[start.node as usize] = distance;
                queue.push(Reverse((distance, start.node)));
            }
        }
        let mut found = Vec::new();
        while let Some(Reverse((distance, node))) = queue.pop() {
            if distance > self.decimetres[node as usize] {
                continue;
            }
            found.push(Reached { node, metres: f64::from(distance) / DECIMETRES_PER_METRE });
            for edge in &self.nodes[node as usize].edges {
                let onward = distance + edge.decimetres;
                if onward <= most_decimetres && onward < self.decimetres[edge.to as usize] {
                    self.decimetres[edge.to as usize] = onward;
                    queue.push(Reverse((onward, edge.to)));
                }
            }
        }
        for reached in &found {
            self.decimetres[reached.node as usize] = UNREACHED;
        }
        found
    }

    fn add_node(&mut self, point: Point, is_in_the_open: bool) -> NodeId {
        self.nodes.push(Node { point, is_in_the_open, edges: Vec::new() });
        self.decimetres.push(UNREACHED);
        self.nodes.len() as NodeId - 1
    }

    /// Joins the ends of a lane, with evenly spaced nodes between them. Each is a spot, or else the middle is.
    fn add_stretch(&mut self, street: usize, lane: Lane, [first, last]: [NodeId; 2], is_in_the_open: bool) {
        let takes_stops = self.network.street(street).takes_stops && self.is_linked(lane);
        let start = self.point(first);
        let [east, north] = start.offset_to(self.point(last));
        let metres = east.hypot(north);
        let pieces = (metres / NODE_SPACING_METRES).ceil().max(1.0);
        let decimetres = (DECIMETRES_PER_METRE * metres / pieces).round() as u32;
        let mut previous = first;
        for piece in (1..=pieces as u32).map(f64::from) {
            let share = piece / pieces;
            let node = match piece < pieces {
                true => self.add_node(start.moved([east * share, north * share]), is_in_the_open),
                false => last,
            };
            self.nodes[previous as usize].edges.push(Edge { to: node, decimetres });
            self.nodes[node as usize].edges.push(Edge { to: previous, decimetres });
            if takes_stops && piece < pieces {
                self.spots.push(Spot { node, lane, share: Some(share) });
            }
            previous = node;
        }
        if takes_stops && pieces == 1.0 {
            self.spots.push(Spot { node: first, lane, share: Some(0.5) });
        }
    }

    /// A main road that bans walking still has its stops, a few steps from where a side street or a path meets it.
    fn add_spots_at_corners(&mut self, street: usize, node_ids: &HashMap<u32, NodeId>) {
        let network = self.network;
        if !matches!(network.street(street).structure, Structure::Plain | Structure::Roundabout) {
            return;
        }
        for lane in network.lanes.of(street).flat_map(|lane| [lane, lane.reversed()]) {
            let corner = node_ids.get(&network.lanes.start(lane)).filter(|_| self.is_linked(lane));
            self.spots.extend(corner.map(|&node| Spot { node, lane, share: None }));
        }
    }

    fn is_linked(&self, lane: Lane) -> bool {
        [lane, lane.reversed()].into_iter().any(|lane| self.network.link(lane) > Link::None)
    }

    fn index_connected_nodes(&mut self) {
        let starts: Vec<Reached> = self.spots.iter().map(|spot| Reached { node: spot.node, metres: 0.0 }).collect();
        let connected = self.explore(&starts, f64::INFINITY).into_iter().map(|reached| reached.node);
        let in_the_open = connected.filter(|&node| self.nodes[node as usize].is_in_the_open);
        let entries = in_the_open.map(|node| GeomWithData::new(self.origin.offset_to(self.point(node)), node));
        self.tree = RTree::bulk_load(entries.collect());
    }
}

/// West, south, east, north.
fn bounds_round(points: &[Point]) -> [f64; 4] {
    let corner = |pick: fn(f64, f64) -> f64, margin: f64| {
        let outermost =
            |one: Point, other: &Point| Point { lat: pick(one.lat, other.lat), lon: pick(one.lon, other.lon) };
        points.iter().fold(points[0], outermost).moved([margin, margin])
    };
    let south_west = corner(f64::min, -MARGIN_METRES);
    let north_east = corner(f64::max, MARGIN_METRES);
    [south_west.lon, south_west.lat, north_east.lon, north_east.lat]
}
