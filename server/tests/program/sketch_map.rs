//! Small invented maps, drawn in metres east and north of a corner, and scenarios on them.

use serde_json::{Value, json};
use shuttleplan_model::Point;
use shuttleplan_pbf::{BlockBuilder, header_block};

use crate::harness::TestDir;

pub(crate) type Position = [i32; 2];
pub(crate) type Tags = &'static [(&'static str, &'static str)];

pub(crate) const STREET: Tags = &[("highway", "residential")];
pub(crate) const IN_BRAZIL: Point = Point { lat: -20.0, lon: -45.0 };

/// Ways that share a position meet there.
pub(crate) struct SketchMap {
    corner: Point,
    nodes: Vec<(Position, Tags)>,
    ways: Vec<(Vec<i64>, Tags)>,
}

impl SketchMap {
    pub(crate) fn new(corner: Point) -> SketchMap {
        SketchMap { corner, nodes: Vec::new(), ways: Vec::new() }
    }

    pub(crate) fn at(&self, position: Position) -> Point {
        self.corner.moved(position.map(f64::from))
    }

    /// Returns its id. It keeps the tags that it was first given.
    pub(crate) fn node(&mut self, position: Position, tags: Tags) -> i64 {
        let index = self.nodes.iter().position(|node| node.0 == position).unwrap_or_else(|| {
            self.nodes.push((position, tags));
            self.nodes.len() - 1
        });
        index as i64 + 1
    }

    pub(crate) fn way(&mut self, line: &[Position], tags: Tags) {
        let nodes = line.iter().map(|&position| self.node(position, &[])).collect();
        self.ways.push((nodes, tags));
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        let mut nodes = BlockBuilder::default();
        for (id, &(position, tags)) in (1..).zip(&self.nodes) {
            nodes.add_node(id, self.at(position), tags.iter().copied());
        }
        let mut ways = BlockBuilder::default();
        for (id, (node_ids, tags)) in (1..).zip(&self.ways) {
            ways.add_way(id, node_ids.iter().copied(), tags.iter().copied());
        }
        [header_block(None), nodes.finish(), ways.finish()].concat()
    }

    /// With `map.osm.pbf` in it.
    pub(crate) fn desk(&self) -> TestDir {
        let dir = TestDir::new();
        std::fs::write(dir.path("map.osm.pbf"), self.bytes()).unwrap();
        dir
    }

    /// The workplace is the first of the places, and each other has one rider. `travel` holds the options of `roads`.
    pub(crate) fn scenario(&self, places: &[Position], mut travel: Value) -> Value {
        let group = |(number, &stop): (usize, &Position)| {
            let id = format!("g{number}");
            json!({ "id": id, "riders": { "A": 1 }, "stops": [self.at(stop)] })
        };
        let groups: Vec<Value> = places.iter().enumerate().skip(1).map(group).collect();
        travel["source"] = json!("roads");
        json!({
            "version": 1,
            "workplace": self.at(places[0]),
            "schedule": { "workdays": 20, "shifts_per_day": 1, "teams": ["A"] },
            "groups": groups,
            "contracts": [{ "id": "bus", "passengers": 40, "kind": "per_km", "fixed_cost": 9000, "km_cost": 5 }],
            "travel": travel,
        })
    }
}

/// The `metres` and `seconds` of a scenario on the desk's map.
pub(crate) fn table(dir: &TestDir, scenario: &Value) -> Value {
    dir.write("scenario.json", scenario);
    dir.run("freeze scenario.json --map map.osm.pbf").json()["travel"].take()
}

/// To the nearest hundred, since OSRM measures on another shape of the Earth.
pub(crate) fn rough(metres: &Value) -> Option<i64> {
    Some((metres.as_f64()? / 100.0).round() as i64 * 100)
}
