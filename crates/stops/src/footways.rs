//! The streets as a graph to walk on.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::ControlFlow;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::{Place, Point};

/// Long stretches get a node this often, so that homes and stops can join them anywhere.
const NODE_SPACING_METRES: f64 = 20.0;

const DECIMETRES_PER_METRE: f64 = 10.0;
const UNREACHED: u32 = u32::MAX;

pub struct StreetMap<'a> {
    pub points: &'a [Point],
    /// The ways that can be walked.
    pub ways: Vec<Way<'a>>,
    pub bus_stops: &'a [Place],
}

pub struct Way<'a> {
    pub name: Option<&'a str>,
    /// Indices into the map's points.
    pub nodes: &'a [u32],
    /// Whether a bus can halt here.
    pub takes_stops: bool,
}

pub(crate) type NodeId = u32;

pub(crate) struct Node<'a> {
    point: Point,
    /// The street here that a bus can halt on, if any.
    bus_street: Option<&'a Way<'a>>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    to: NodeId,
    decimetres: u32,
}

pub(crate) struct Footways<'a> {
    nodes: Vec<Node<'a>>,
    origin: Point,
    /// Only nodes from which a bus street can be walked to: a stray piece of footpath would trap a home.
    tree: RTree<GeomWithData<[f64; 2], NodeId>>,
    /// Each node's distance during a search. It is kept between searches so that none has to allocate it.
    decimetres: Vec<u32>,
}

impl<'a> Footways<'a> {
    pub(crate) fn new(map: &'a StreetMap, origin: Point) -> Self {
        let mut footways = Footways { nodes: Vec::new(), origin, tree: RTree::new(), decimetres: Vec::new() };
        let mut node_ids: HashMap<u32, NodeId> = HashMap::new();
        for way in &map.ways {
            for ends in way.nodes.windows(2) {
                let [first, last] = [ends[0], ends[1]].map(|point| {
                    *node_ids.entry(point).or_insert_with(|| footways.add_node(map.points[point as usize]))
                });
                footways.add_stretch(way, first, last);
            }
        }
        footways.index_connected_nodes();
        footways
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The node as a place for a stop, named after its street. `None` where a bus cannot halt.
    pub(crate) fn stopping_place(&self, node: NodeId) -> Option<Place> {
        let Node { point, bus_street, .. } = self.nodes[node as usize];
        Some(Place { name: bus_street?.name.map(str::to_owned), ..point.into() })
    }

    /// The node nearest to a point, and the straight metres to it, unless those are more than `most_metres`.
    pub(crate) fn nearest(&self, point: Point, most_metres: f64) -> Option<(NodeId, f64)> {
        let node = self.tree.nearest_neighbor(self.origin.offset_to(point))?.data;
        let metres = point.metres_to(self.nodes[node as usize].point);
        (metres <= most_metres).then_some((node, metres))
    }

    /// The nearest node on foot where a bus can halt, and the metres to it.
    pub(crate) fn nearest_bus_street(&mut self, start: NodeId) -> Option<(NodeId, f64)> {
        let mut found = None;
        self.explore(&[start], f64::INFINITY, |id, node, metres| {
            if node.bus_street.is_none() {
                return ControlFlow::Continue(());
            }
            found = Some((id, metres));
            ControlFlow::Break(())
        });
        found
    }

    /// Dijkstra's search: visits each node within `most_metres` of the starts, the nearest first, with its distance.
    pub(crate) fn explore(
        &mut self,
        starts: &[NodeId],
        most_metres: f64,
        mut visit: impl FnMut(NodeId, &Node, f64) -> ControlFlow<()>,
    ) {
        let mut reached: Vec<NodeId> = starts.to_vec();
        let mut queue: BinaryHeap<Reverse<(u32, NodeId)>> = BinaryHeap::new();
        for &start in starts {
            self.decimetres[start as usize] = 0;
            queue.push(Reverse((0, start)));
        }
        while let Some(Reverse((distance, id))) = queue.pop() {
            if distance > self.decimetres[id as usize] {
                continue;
            }
            let node = &self.nodes[id as usize];
            let is_too_far = f64::from(distance) > DECIMETRES_PER_METRE * most_metres;
            if is_too_far || visit(id, node, f64::from(distance) / DECIMETRES_PER_METRE).is_break() {
                break;
            }
            for edge in &node.edges {
                let onward = distance + edge.decimetres;
                if onward < self.decimetres[edge.to as usize] {
                    self.decimetres[edge.to as usize] = onward;
                    reached.push(edge.to);
                    queue.push(Reverse((onward, edge.to)));
                }
            }
        }
        for node in reached {
            self.decimetres[node as usize] = UNREACHED;
        }
    }

    fn add_node(&mut self, point: Point) -> NodeId {
        self.nodes.push(Node { point, bus_street: None, edges: Vec::new() });
        self.decimetres.push(UNREACHED);
        self.nodes.len() as NodeId - 1
    }

    /// Joins two nodes of a way, with evenly spaced nodes between them.
    fn add_stretch(&mut self, way: &'a Way, first: NodeId, last: NodeId) {
        let start = self.nodes[first as usize].point;
        let [east, north] = start.offset_to(self.nodes[last as usize].point);
        let metres = east.hypot(north);
        let pieces = (metres / NODE_SPACING_METRES).ceil().max(1.0);
        let decimetres = (DECIMETRES_PER_METRE * metres / pieces).round() as u32;
        let mut previous = first;
        for piece in (1..pieces as u32).map(f64::from) {
            let node = self.add_node(start.moved([east * piece / pieces, north * piece / pieces]));
            self.link(way, previous, node, decimetres);
            previous = node;
        }
        self.link(way, previous, last, decimetres);
    }

    fn link(&mut self, way: &'a Way, one: NodeId, other: NodeId, decimetres: u32) {
        for (from, to) in [(one, other), (other, one)] {
            let node = &mut self.nodes[from as usize];
            node.edges.push(Edge { to, decimetres });
            if way.takes_stops {
                node.bus_street.get_or_insert(way);
            }
        }
    }

    fn index_connected_nodes(&mut self) {
        let all = 0..self.nodes.len() as NodeId;
        let on_bus_streets: Vec<NodeId> = all.filter(|&id| self.nodes[id as usize].bus_street.is_some()).collect();
        let origin = self.origin;
        let mut entries = Vec::new();
        self.explore(&on_bus_streets, f64::INFINITY, |id, node, _| {
            entries.push(GeomWithData::new(origin.offset_to(node.point), id));
            ControlFlow::Continue(())
        });
        self.tree = RTree::bulk_load(entries);
    }
}
