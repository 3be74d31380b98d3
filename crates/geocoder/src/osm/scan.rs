//! The first pass over an extract: the elements that matter to addresses, most still without positions.

use rustc_hash::FxHashMap;
use shuttleplan_model::Point;
use shuttleplan_pbf::{Block, MemberKind, PbfError, PbfFile, Relation, Way};

use super::tags::{Class, TaggedAddress, Tags};
use crate::features::{AddressPoint, StringPool};
use crate::statistics::evenly_spaced;

/// Enough corners of a building to find its middle and its size.
const OUTLINE_NODES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ElementId {
    Node(i64),
    Way(i64),
    Relation(i64),
}

#[derive(Clone)]
pub(super) enum Shape {
    Point(Point),
    Nodes(Vec<i64>),
    Ways(Vec<i64>),
}

pub(super) struct NamedElement {
    pub class: Class,
    /// Never empty.
    pub names: Vec<String>,
    pub other_names: Vec<String>,
    pub shape: Shape,
}

/// A line that stands for the house numbers between those of its nodes.
pub(super) struct Interpolation {
    pub nodes: Vec<i64>,
    pub step: u32,
    pub street: String,
}

pub(super) struct AddressedElement {
    pub id: ElementId,
    pub address: AddressPoint,
    pub shape: Shape,
}

#[derive(Default)]
pub(super) struct Scan {
    pub texts: StringPool,
    pub named: Vec<NamedElement>,
    pub addressed: Vec<AddressedElement>,
    pub interpolations: Vec<Interpolation>,
    /// The first node of every road, named or not.
    pub road_starts: Vec<i64>,
    /// The street of each house in an `associatedStreet` relation.
    pub related_streets: FxHashMap<ElementId, String>,
    /// The offsets of the blocks that have ways, and nodes.
    pub way_blocks: Vec<u64>,
    pub node_blocks: Vec<u64>,
}

/// What one block adds to a scan.
#[derive(Default)]
struct BlockScan {
    named: Vec<NamedElement>,
    addressed: Vec<(ElementId, TaggedAddress, Shape)>,
    interpolations: Vec<Interpolation>,
    road_starts: Vec<i64>,
    related_streets: Vec<(ElementId, String)>,
    has_ways: bool,
    has_nodes: bool,
}

impl Scan {
    pub(super) fn of(file: &mut PbfFile) -> Result<Scan, PbfError> {
        let mut scan = Scan::default();
        file.read_all(BlockScan::of, |offset, block| {
            scan.add(offset, block);
            Ok::<(), PbfError>(())
        })?;
        Ok(scan)
    }

    fn add(&mut self, offset: u64, block: BlockScan) {
        self.named.extend(block.named);
        self.interpolations.extend(block.interpolations);
        self.road_starts.extend(block.road_starts);
        self.related_streets.extend(block.related_streets);
        self.way_blocks.extend(block.has_ways.then_some(offset));
        self.node_blocks.extend(block.has_nodes.then_some(offset));
        for (id, tagged, shape) in block.addressed {
            for address in tagged.address_points(&mut self.texts) {
                self.addressed.push(AddressedElement { id, address, shape: shape.clone() });
            }
        }
    }
}

impl BlockScan {
    fn of(block: &Block) -> BlockScan {
        let mut scan =
            BlockScan { has_ways: block.ways().len() > 0, has_nodes: block.nodes().len() > 0, ..BlockScan::default() };
        for node in block.nodes().filter(|node| !node.tags.is_empty()) {
            let tags = Tags(node.tags.collect());
            scan.add_named(&tags, tags.class(true), Shape::Point(node.point));
            scan.add_addressed(&tags, ElementId::Node(node.id), Shape::Point(node.point));
        }
        for way in block.ways().filter(|way| !way.tags.is_empty()) {
            scan.add_way(way);
        }
        for relation in block.relations() {
            scan.add_relation(&relation);
        }
        scan
    }

    fn add_way(&mut self, way: Way) {
        let tags = Tags(way.tags.collect());
        if let Some(step) = tags.interpolation_step() {
            let street = tags.street().to_owned();
            self.interpolations.push(Interpolation { nodes: way.nodes.to_vec(), step, street });
            return;
        }
        let is_closed = way.nodes.len() > 1 && way.nodes.first() == way.nodes.last();
        let corners = &way.nodes[usize::from(is_closed)..];
        let outline = Shape::Nodes(evenly_spaced(corners, OUTLINE_NODES).copied().collect());
        let class = tags.class(false);
        if class == Some(Class::Road) {
            self.road_starts.extend(way.nodes.first());
        }
        match class {
            // A piece of a border carries the tags of what it parts, but is no area itself.
            Some(Class::Area(_)) if !is_closed => {}
            Some(Class::Road | Class::Area(_)) => self.add_named(&tags, class, Shape::Nodes(way.nodes.to_vec())),
            _ => self.add_named(&tags, class, outline.clone()),
        }
        self.add_addressed(&tags, ElementId::Way(way.id), outline);
    }

    fn add_relation(&mut self, relation: &Relation) {
        let tags = Tags(relation.tags.collect());
        match (tags.get("type"), tags.get("name")) {
            (Some("associatedStreet"), Some(street)) => {
                for house in relation.members.iter().filter(|member| member.role != "street") {
                    let id = match house.kind {
                        MemberKind::Node => ElementId::Node(house.id),
                        MemberKind::Way => ElementId::Way(house.id),
                        MemberKind::Relation => ElementId::Relation(house.id),
                    };
                    self.related_streets.push((id, street.to_owned()));
                }
            }
            (Some("boundary" | "multipolygon"), _) => {
                let ways = relation.members.iter().filter(|member| member.kind == MemberKind::Way);
                let shape = Shape::Ways(ways.map(|member| member.id).collect());
                self.add_named(&tags, tags.class(false), shape.clone());
                self.add_addressed(&tags, ElementId::Relation(relation.id), shape);
            }
            _ => {}
        }
    }

    fn add_named(&mut self, tags: &Tags, class: Option<Class>, shape: Shape) {
        let Some(class) = class else { return };
        let mut names = tags.names(class);
        let mut other_names = tags.other_names(class);
        // Only a road keeps the two kinds apart.
        if names.is_empty() || class != Class::Road {
            names.append(&mut other_names);
        }
        if !names.is_empty() {
            self.named.push(NamedElement { class, names, other_names, shape });
        }
    }

    fn add_addressed(&mut self, tags: &Tags, id: ElementId, shape: Shape) {
        self.addressed.extend(tags.address().map(|address| (id, address, shape)));
    }
}
