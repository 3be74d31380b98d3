//! Encodes blocks. A file is a [`header_block`] followed by any number of [`BlockBuilder::finish`].

use rustc_hash::FxHashMap;
use shuttleplan_model::Point;

use crate::Member;
use crate::blob::pack;
use crate::messages::{
    self, DATA_BLOB, DEFAULT_GRANULARITY, DenseNodes, HEADER_BLOB, HeaderBlock, NANODEGREES_PER_DEGREE, PLAIN_FEATURES,
    PrimitiveBlock, PrimitiveGroup, StringTable, to_deltas,
};

/// `data_timestamp` is in seconds since 1970.
pub fn header_block(data_timestamp: Option<i64>) -> Vec<u8> {
    let required_features = PLAIN_FEATURES.map(str::to_owned).into();
    pack(HEADER_BLOB, &HeaderBlock { required_features, osmosis_replication_timestamp: data_timestamp })
}

/// Gathers the elements of one block: a few thousand at most, and best of one kind.
#[derive(Default)]
pub struct BlockBuilder<'a> {
    /// Strings are numbered from 1, because 0 ends a node's tags.
    strings: Vec<&'a str>,
    numbers: FxHashMap<&'a str, u32>,
    nodes: DenseNodes,
    ways: Vec<messages::Way>,
    relations: Vec<messages::Relation>,
}

impl<'a> BlockBuilder<'a> {
    pub fn add_node(&mut self, id: i64, point: Point, tags: impl IntoIterator<Item = (&'a str, &'a str)>) {
        let units = |degrees: f64| (degrees * NANODEGREES_PER_DEGREE / f64::from(DEFAULT_GRANULARITY)).round() as i64;
        self.nodes.id.push(id);
        self.nodes.lat.push(units(point.lat));
        self.nodes.lon.push(units(point.lon));
        for (key, value) in tags {
            let pair = [self.number(key), self.number(value)];
            self.nodes.keys_vals.extend(pair);
        }
        self.nodes.keys_vals.push(0);
    }

    pub fn add_way(
        &mut self,
        id: i64,
        nodes: impl IntoIterator<Item = i64>,
        tags: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) {
        let (keys, vals) = self.keys_and_values(tags);
        let mut refs: Vec<i64> = nodes.into_iter().collect();
        to_deltas(&mut refs);
        self.ways.push(messages::Way { id, keys, vals, refs });
    }

    pub fn add_relation(
        &mut self,
        id: i64,
        members: impl IntoIterator<Item = Member<'a>>,
        tags: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) {
        let (keys, vals) = self.keys_and_values(tags);
        let mut relation = messages::Relation { id, keys, vals, ..Default::default() };
        for member in members {
            relation.roles_sid.push(self.number(member.role));
            relation.memids.push(member.id);
            relation.types.push(member.kind as u32);
        }
        to_deltas(&mut relation.memids);
        self.relations.push(relation);
    }

    /// The bytes to append to the file: none if nothing was added.
    pub fn finish(mut self) -> Vec<u8> {
        // A group may hold only one kind of element.
        let mut groups = Vec::new();
        if !self.nodes.id.is_empty() {
            for list in [&mut self.nodes.id, &mut self.nodes.lat, &mut self.nodes.lon] {
                to_deltas(list);
            }
            groups.push(PrimitiveGroup { dense: Some(self.nodes), ..Default::default() });
        }
        if !self.ways.is_empty() {
            groups.push(PrimitiveGroup { ways: self.ways, ..Default::default() });
        }
        if !self.relations.is_empty() {
            groups.push(PrimitiveGroup { relations: self.relations, ..Default::default() });
        }
        if groups.is_empty() {
            return Vec::new();
        }
        let strings = std::iter::once("").chain(self.strings).map(Vec::from).collect();
        let stringtable = StringTable { strings };
        pack(DATA_BLOB, &PrimitiveBlock { stringtable, primitivegroup: groups, ..Default::default() })
    }

    fn number(&mut self, text: &'a str) -> u32 {
        *self.numbers.entry(text).or_insert_with(|| {
            self.strings.push(text);
            self.strings.len() as u32
        })
    }

    fn keys_and_values(&mut self, tags: impl IntoIterator<Item = (&'a str, &'a str)>) -> (Vec<u32>, Vec<u32>) {
        tags.into_iter().map(|(key, value)| (self.number(key), self.number(value))).unzip()
    }
}
