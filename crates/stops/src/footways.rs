//! The streets as a graph to walk on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::{Place, Point};

/// Long stretches get a node this often, so that homes and stops can join them anywhere.
const NODE_SPACING_METRES: f64 = 20.0;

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

pub(crate) struct Node<'a> {
    pub point: Point,
    /// The street here that a bus can halt on, if any.
    pub street: Option<&'a Way<'a>>,
    /// The neighbour, and the distance in decimetres.
    edges: Vec<(u32, u32)>,
}

pub(crate) struct Footways<'a> {
    pub nodes: Vec<Node<'a>>,
    origin: Point,
    /// Only nodes from which a bus street can be walked to: a stray piece of footpath would trap a home.
    tree: RTree<GeomWithData<[f64; 2], u32>>,
    decimetres: Vec<u32>,
}

impl<'a> Footways<'a> {
    pub(crate) fn new(map: &'a StreetMap, origin: Point) -> Self {
        let mut nodes: Vec<Node> = Vec::new();
        let mut numbers: std::collections::HashMap<u32, usize> = Default::default();
        let add = |nodes: &mut Vec<Node>, point: Point| {
            nodes.push(Node { point, street: None, edges: Vec::new() });
            nodes.len() - 1
        };
        for way in &map.ways {
            for pair in way.nodes.windows(2) {
                let [first, last] = [pair[0], pair[1]]
                    .map(|id| *numbers.entry(id).or_insert_with(|| add(&mut nodes, map.points[id as usize])));
                let (start, offset) = (nodes[first].point, nodes[first].point.offset_to(nodes[last].point));
                let metres = offset[0].hypot(offset[1]);
                let pieces = (metres / NODE_SPACING_METRES).ceil().max(1.0);
                let between = (1..pieces as usize)
                    .map(|piece| add(&mut nodes, start.moved(offset.map(|part| part * piece as f64 / pieces))));
                let chain: Vec<usize> = [first].into_iter().chain(between).chain([last]).collect();
                for (from, to) in chain.windows(2).flat_map(|link| [(link[0], link[1]), (link[1], link[0])]) {
                    nodes[from].edges.push((to as u32, (10.0 * metres / pieces).round() as u32));
                    nodes[from].street = nodes[from].street.or(way.takes_stops.then_some(way));
                }
            }
        }
        let mut footways = Footways { decimetres: vec![u32::MAX; nodes.len()], nodes, origin, tree: RTree::new() };
        let streets: Vec<u32> =
            (0..).zip(&footways.nodes).filter(|(_, node)| node.street.is_some()).map(|(number, _)| number).collect();
        let mut connected: Vec<u32> = Vec::new();
        footways.walk(&streets, f64::INFINITY, |node, _, _| {
            connected.push(node);
            ControlFlow::Continue(())
        });
        let entry = |node: u32| GeomWithData::new(origin.offset_to(footways.nodes[node as usize].point), node);
        footways.tree = RTree::bulk_load(connected.into_iter().map(entry).collect());
        footways
    }

    /// The node nearest to a point, and the straight metres to it.
    pub(crate) fn nearest(&self, point: Point) -> Option<(u32, f64)> {
        let node = self.tree.nearest_neighbor(self.origin.offset_to(point))?.data;
        Some((node, point.metres_to(self.nodes[node as usize].point)))
    }

    /// Dijkstra's search: visits each node within `limit` metres of the starts, the nearest first.
    pub(crate) fn walk(
        &mut self,
        starts: &[u32],
        limit: f64,
        mut visit: impl FnMut(u32, &Node, f64) -> ControlFlow<()>,
    ) {
        let mut reached: Vec<u32> = starts.to_vec();
        let mut queue: BinaryHeap<Reverse<(u32, u32)>> = starts.iter().map(|&start| Reverse((0, start))).collect();
        starts.iter().for_each(|&start| self.decimetres[start as usize] = 0);
        while let Some(Reverse((distance, node))) = queue.pop() {
            if distance > self.decimetres[node as usize] {
                continue;
            }
            if f64::from(distance) > 10.0 * limit
                || visit(node, &self.nodes[node as usize], f64::from(distance) / 10.0).is_break()
            {
                break;
            }
            for &(next, length) in &self.nodes[node as usize].edges {
                if distance + length < self.decimetres[next as usize] {
                    self.decimetres[next as usize] = distance + length;
                    reached.push(next);
                    queue.push(Reverse((distance + length, next)));
                }
            }
        }
        reached.into_iter().for_each(|node| self.decimetres[node as usize] = u32::MAX);
    }
}
