//! A decoded block. Every index in it is checked once, here, so that reading its elements can't fail.

use std::ops::Range;

use shuttleplan_model::Point;

use crate::Defect;
use crate::elements::{Member, MemberKind, Node, Relation, Tags, Way};
use crate::messages::{self, DEFAULT_GRANULARITY, NANODEGREES_PER_DEGREE, PrimitiveBlock, from_deltas};

/// A few thousand elements, most often of one kind.
#[derive(Default)]
pub struct Block {
    strings: Vec<String>,
    /// The keys and values of all elements, as indices into `strings`.
    tags: Vec<[u32; 2]>,
    nodes: Vec<Stored<Point>>,
    ways: Vec<Stored<Vec<i64>>>,
    relations: Vec<Stored<Vec<StoredMember>>>,
}

struct Stored<T> {
    id: i64,
    tags: Range<usize>,
    body: T,
}

struct StoredMember {
    kind: MemberKind,
    id: i64,
    role: usize,
}

/// How a block's whole numbers become degrees.
#[derive(Clone, Copy)]
struct Scale {
    granularity: f64,
    lat_offset: f64,
    lon_offset: f64,
}

impl Scale {
    fn point(self, lat: i64, lon: i64) -> Point {
        Point {
            lat: (self.lat_offset + self.granularity * lat as f64) / NANODEGREES_PER_DEGREE,
            lon: (self.lon_offset + self.granularity * lon as f64) / NANODEGREES_PER_DEGREE,
        }
    }
}

impl Block {
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        self.nodes.iter().map(|node| Node { id: node.id, point: node.body, tags: self.tags_of(node) })
    }

    pub fn ways(&self) -> impl ExactSizeIterator<Item = Way<'_>> {
        self.ways.iter().map(|way| Way { id: way.id, nodes: &way.body, tags: self.tags_of(way) })
    }

    pub fn relations(&self) -> impl ExactSizeIterator<Item = Relation<'_>> {
        self.relations.iter().map(|relation| {
            let member =
                |&StoredMember { kind, id, role }: &StoredMember| Member { kind, id, role: &self.strings[role] };
            let members = relation.body.iter().map(member).collect();
            Relation { id: relation.id, members, tags: self.tags_of(relation) }
        })
    }

    fn tags_of<T>(&self, element: &Stored<T>) -> Tags<'_> {
        Tags { strings: &self.strings, pairs: &self.tags[element.tags.clone()] }
    }

    pub(crate) fn new(message: PrimitiveBlock) -> Result<Block, Defect> {
        let scale = Scale {
            granularity: f64::from(message.granularity.unwrap_or(DEFAULT_GRANULARITY)),
            lat_offset: message.lat_offset as f64,
            lon_offset: message.lon_offset as f64,
        };
        let strings = message.stringtable.strings.into_iter().map(text).collect();
        let mut block = Block { strings, ..Block::default() };
        for group in message.primitivegroup {
            for node in group.nodes {
                let tags = block.add_tags(&node.keys, &node.vals)?;
                block.nodes.push(Stored { id: node.id, tags, body: scale.point(node.lat, node.lon) });
            }
            if let Some(dense) = group.dense {
                block.add_dense_nodes(dense, scale)?;
            }
            for mut way in group.ways {
                from_deltas(&mut way.refs);
                let tags = block.add_tags(&way.keys, &way.vals)?;
                block.ways.push(Stored { id: way.id, tags, body: way.refs });
            }
            for relation in group.relations {
                block.add_relation(relation)?;
            }
        }
        require(block.tags.as_flattened().iter().all(|&index| (index as usize) < block.strings.len()))?;
        Ok(block)
    }

    fn add_tags(&mut self, keys: &[u32], values: &[u32]) -> Result<Range<usize>, Defect> {
        require(keys.len() == values.len())?;
        let start = self.tags.len();
        self.tags.extend(keys.iter().zip(values).map(|(&key, &value)| [key, value]));
        Ok(start..self.tags.len())
    }

    fn add_dense_nodes(&mut self, mut dense: messages::DenseNodes, scale: Scale) -> Result<(), Defect> {
        require(dense.lat.len() == dense.id.len() && dense.lon.len() == dense.id.len())?;
        for list in [&mut dense.id, &mut dense.lat, &mut dense.lon] {
            from_deltas(list);
        }
        self.nodes.reserve(dense.id.len());
        let mut keys_and_values = dense.keys_vals.into_iter();
        for (index, &id) in dense.id.iter().enumerate() {
            let start = self.tags.len();
            while let Some(key @ 1..) = keys_and_values.next() {
                self.tags.push([key, keys_and_values.next().ok_or(Defect::Damaged)?]);
            }
            let point = scale.point(dense.lat[index], dense.lon[index]);
            self.nodes.push(Stored { id, tags: start..self.tags.len(), body: point });
        }
        Ok(())
    }

    fn add_relation(&mut self, mut relation: messages::Relation) -> Result<(), Defect> {
        require(relation.types.len() == relation.memids.len() && relation.roles_sid.len() == relation.memids.len())?;
        from_deltas(&mut relation.memids);
        let mut members = Vec::with_capacity(relation.memids.len());
        for (index, &id) in relation.memids.iter().enumerate() {
            let kinds = [MemberKind::Node, MemberKind::Way, MemberKind::Relation];
            let kind = *kinds.get(relation.types[index] as usize).ok_or(Defect::Damaged)?;
            let role = relation.roles_sid[index] as usize;
            require(role < self.strings.len())?;
            members.push(StoredMember { kind, id, role });
        }
        let tags = self.add_tags(&relation.keys, &relation.vals)?;
        self.relations.push(Stored { id: relation.id, tags, body: members });
        Ok(())
    }
}

/// One name in the wrong encoding should not cost the whole map.
fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

fn require(is_sound: bool) -> Result<(), Defect> {
    if is_sound { Ok(()) } else { Err(Defect::Damaged) }
}
