//! Makes a large extract for the benchmark, from copies of a city laid side by side round the original.
//!
//! Usage: `shifted_copies CITY.osm.pbf MEGABYTES OUTPUT.osm.pbf`
//!
//! In a real extract, ids follow the order of editing, so one city is spread over the whole file. The copies are
//! interleaved in short runs to the same effect, and a crop can't get by with reading a few blocks.

use std::collections::HashMap;
use std::error::Error;
use std::io::Write;

use rayon::prelude::*;
use shuttleplan_model::Point;
use shuttleplan_pbf::{Block, BlockBuilder, Member, MemberKind, PbfError, PbfFile, header_block};

/// Elements of one copy that stay together.
const RUN: usize = 250;
const RUNS_IN_A_BLOCK: usize = 32;

type Tags = Vec<(String, String)>;

struct Relation {
    members: Vec<(MemberKind, i64, String)>,
    tags: Tags,
}

/// The elements of one kind, and the position of each id among them.
struct Elements<T> {
    all: Vec<T>,
    positions: HashMap<i64, usize>,
}

impl<T> Default for Elements<T> {
    fn default() -> Self {
        Elements { all: Vec::new(), positions: HashMap::new() }
    }
}

impl<T: Sync> Elements<T> {
    fn extend(&mut self, elements: Vec<(i64, T)>) {
        for (id, element) in elements {
            self.positions.insert(id, self.all.len());
            self.all.push(element);
        }
    }

    fn runs(&self) -> usize {
        self.all.len().div_ceil(RUN)
    }

    /// The file goes round all copies again and again, taking a different run from each. An element that the city
    /// lacks gets the id 0, which the copies lack too.
    fn new_id(&self, old_id: i64, copy: usize, copies: usize) -> i64 {
        let Some(position) = self.positions.get(&old_id) else { return 0 };
        let round = (position / RUN + copy) % self.runs();
        ((round * copies + copy) * RUN + position % RUN + 1) as i64
    }

    /// `add` is given each element with its new id and its copy, in the order of the ids.
    fn encode<'a>(
        &'a self,
        copies: usize,
        add: impl Fn(&mut BlockBuilder<'a>, &'a T, i64, usize) + Sync,
    ) -> Vec<Vec<u8>> {
        let slots: Vec<usize> = (0..self.runs() * copies).collect();
        let encode_block = |slots: &[usize]| {
            let mut block = BlockBuilder::default();
            for &slot in slots {
                let copy = slot % copies;
                let run = (slot / copies + self.runs() - copy % self.runs()) % self.runs();
                for (offset, element) in self.all[run * RUN..].iter().take(RUN).enumerate() {
                    add(&mut block, element, (slot * RUN + offset + 1) as i64, copy);
                }
            }
            block.finish()
        };
        slots.par_chunks(RUNS_IN_A_BLOCK).map(encode_block).collect()
    }
}

#[derive(Default)]
struct City {
    nodes: Elements<(Point, Tags)>,
    ways: Elements<(Vec<i64>, Tags)>,
    relations: Elements<Relation>,
}

impl City {
    fn read(path: &str) -> Result<City, PbfError> {
        let decode = |block: &Block| {
            let nodes = block.nodes().map(|node| (node.id, (node.point, owned(node.tags))));
            let ways = block.ways().map(|way| (way.id, (way.nodes.to_vec(), owned(way.tags))));
            let relations = block.relations().map(|relation| {
                let members = relation.members.iter().map(|it| (it.kind, it.id, it.role.to_owned())).collect();
                (relation.id, Relation { members, tags: owned(relation.tags) })
            });
            (Vec::from_iter(nodes), Vec::from_iter(ways), Vec::from_iter(relations))
        };
        let mut city = City::default();
        PbfFile::open(path.as_ref())?.read_all(decode, |_, (nodes, ways, relations)| {
            city.nodes.extend(nodes);
            city.ways.extend(ways);
            city.relations.extend(relations);
            Ok::<(), PbfError>(())
        })?;
        Ok(city)
    }

    fn blocks(&self, copies: usize) -> Vec<Vec<u8>> {
        let shifts = self.shifts(copies);
        let mut blocks = vec![header_block(None)];
        blocks.extend(self.nodes.encode(copies, |block, (point, tags), id, copy| {
            let [east, north] = shifts[copy];
            block.add_node(id, Point { lat: point.lat + north, lon: point.lon + east }, borrowed(tags));
        }));
        blocks.extend(self.ways.encode(copies, |block, (nodes, tags), id, copy| {
            block.add_way(id, nodes.iter().map(|&node| self.nodes.new_id(node, copy, copies)), borrowed(tags));
        }));
        blocks.extend(self.relations.encode(copies, |block, relation, id, copy| {
            let members = relation.members.iter().map(|(kind, old_id, role)| {
                let id = match kind {
                    MemberKind::Node => self.nodes.new_id(*old_id, copy, copies),
                    MemberKind::Way => self.ways.new_id(*old_id, copy, copies),
                    MemberKind::Relation => self.relations.new_id(*old_id, copy, copies),
                };
                Member { kind: *kind, id, role }
            });
            block.add_relation(id, members, borrowed(&relation.tags));
        }));
        blocks
    }

    /// Degrees east and north for each copy: the places of a square grid that are nearest the original.
    fn shifts(&self, copies: usize) -> Vec<[f64; 2]> {
        let width = span(self.nodes.all.iter().map(|node| node.0.lon).collect());
        let height = span(self.nodes.all.iter().map(|node| node.0.lat).collect());
        let reach = copies.isqrt() as i32;
        let mut places: Vec<[i32; 2]> = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y])).collect();
        places.sort_by_key(|[x, y]| x * x + y * y);
        places.into_iter().map(|[x, y]| [f64::from(x) * width, f64::from(y) * height]).collect()
    }
}

/// The outermost hundredth on each side is left out. A few long ways would otherwise set the copies so far apart that
/// a crop's margin had nothing in it.
fn span(mut degrees: Vec<f64>) -> f64 {
    degrees.sort_by(f64::total_cmp);
    let outliers = degrees.len() / 100;
    let kept = &degrees[outliers..degrees.len() - outliers];
    kept.last().zip(kept.first()).map_or(0.0, |(last, first)| last - first)
}

fn owned<'a>(tags: impl Iterator<Item = (&'a str, &'a str)>) -> Tags {
    tags.map(|(key, value)| (key.to_owned(), value.to_owned())).collect()
}

fn borrowed(tags: &Tags) -> impl Iterator<Item = (&str, &str)> {
    tags.iter().map(|(key, value)| (key.as_str(), value.as_str()))
}

fn main() -> Result<(), Box<dyn Error>> {
    /// With fewer copies a block would hold the same run twice, and compress better than the real ones will.
    const SAMPLE_COPIES: usize = RUNS_IN_A_BLOCK;

    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [city, megabytes, output] = &arguments[..] else {
        return Err("usage: shifted_copies CITY.osm.pbf MEGABYTES OUTPUT.osm.pbf".into());
    };
    let city = City::read(city)?;
    let bytes_of_a_copy = city.blocks(SAMPLE_COPIES).iter().map(Vec::len).sum::<usize>() / SAMPLE_COPIES;
    let copies = (megabytes.parse::<usize>()? << 20).div_ceil(bytes_of_a_copy);
    let mut file = std::fs::File::create(output)?;
    for block in city.blocks(copies) {
        file.write_all(&block)?;
    }
    eprintln!("{copies} copies, with {} nodes in all", copies * city.nodes.all.len());
    Ok(())
}
