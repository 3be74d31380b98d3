//! The positions of only those ways and nodes that the scanned elements need.

use rustc_hash::{FxHashMap, FxHashSet};
use shuttleplan_model::Point;
use shuttleplan_pbf::{Block, PbfError, PbfFile};
use shuttleplan_slices::sort_by;

use super::scan::{Scan, Shape};

#[derive(Default)]
pub(super) struct Positions {
    ways: FxHashMap<i64, Vec<i64>>,
    nodes: FxHashMap<i64, Point>,
}

pub(super) struct Geometry {
    pub lines: Vec<Vec<Point>>,
    /// False if the extract's edge has cut some of it off.
    is_whole: bool,
}

impl Positions {
    pub(super) fn needed_by(scan: &Scan, file: &mut PbfFile) -> Result<Positions, PbfError> {
        let mut ways: FxHashSet<i64> = FxHashSet::default();
        let mut nodes: FxHashSet<i64> = scan.road_starts.iter().copied().collect();
        nodes.extend(scan.interpolations.iter().flat_map(|line| &line.nodes));
        let named = scan.named.iter().map(|element| &element.shape);
        for shape in named.chain(scan.addressed.iter().map(|element| &element.shape)) {
            match shape {
                Shape::Point(_) => {}
                Shape::Nodes(ids) => nodes.extend(ids),
                Shape::Ways(ids) => ways.extend(ids),
            }
        }

        let mut positions = Positions::default();
        let needed_ways = |block: &Block| -> Vec<(i64, Vec<i64>)> {
            block.ways().filter(|way| ways.contains(&way.id)).map(|way| (way.id, way.nodes.to_vec())).collect()
        };
        file.read_at(&scan.way_blocks, needed_ways, |_, found| {
            positions.ways.extend(found);
            Ok::<(), PbfError>(())
        })?;
        nodes.extend(positions.ways.values().flatten());
        let needed_nodes = |block: &Block| -> Vec<(i64, Point)> {
            block.nodes().filter(|node| nodes.contains(&node.id)).map(|node| (node.id, node.point)).collect()
        };
        positions.nodes.reserve(nodes.len());
        file.read_at(&scan.node_blocks, needed_nodes, |_, found| {
            positions.nodes.extend(found);
            Ok::<(), PbfError>(())
        })?;
        Ok(positions)
    }

    pub(super) fn of_node(&self, node: i64) -> Option<Point> {
        self.nodes.get(&node).copied()
    }

    pub(super) fn geometry(&self, shape: &Shape) -> Geometry {
        let mut geometry = Geometry { lines: Vec::new(), is_whole: true };
        match shape {
            Shape::Point(point) => geometry.lines.push(vec![*point]),
            Shape::Nodes(nodes) => self.add_line(nodes, &mut geometry),
            Shape::Ways(ways) => {
                for way in ways {
                    match self.ways.get(way) {
                        Some(nodes) => self.add_line(nodes, &mut geometry),
                        None => geometry.is_whole = false,
                    }
                }
            }
        }
        geometry
    }

    fn add_line(&self, nodes: &[i64], geometry: &mut Geometry) {
        let points: Vec<Option<Point>> = nodes.iter().map(|&node| self.of_node(node)).collect();
        geometry.is_whole &= points.iter().all(Option::is_some);
        let runs = points.split(Option::is_none).filter(|run| !run.is_empty());
        geometry.lines.extend(runs.map(|run| run.iter().flatten().copied().collect()));
    }
}

impl Geometry {
    /// Whether the lines join into rings: each end then meets another.
    pub(super) fn is_closed(&self) -> bool {
        let ends = self.lines.iter().flat_map(|line| [line[0], line[line.len() - 1]]);
        let mut ends: Vec<(u64, u64)> = ends.map(|end| (end.lat.to_bits(), end.lon.to_bits())).collect();
        sort_by(&mut ends, Ord::cmp);
        self.is_whole && ends.chunks(2).all(|pair| pair[0] == pair[1])
    }

    /// The mean of its points, unless all are beyond the extract's edge.
    pub(super) fn middle(&self) -> Option<Point> {
        let points = self.lines.iter().flatten();
        let first = *points.clone().next()?;
        let count = points.clone().count() as f64;
        let offsets = points.map(|&point| first.offset_to(point));
        let sum = offsets.fold([0.0; 2], |sum, offset| [sum[0] + offset[0], sum[1] + offset[1]]);
        Some(first.moved(sum.map(|metres| metres / count)))
    }
}
