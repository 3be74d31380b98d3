//! Finds the ids of what a crop keeps.

use shuttleplan_pbf::{Block, Member, MemberKind, Relation, Way};

use super::passes::{Ids, Passes};
use crate::Bounds;
use crate::error::Result;

/// Larger relations are seas, forests and the like, whose far members no address needs.
const MAX_MEMBERS_COMPLETED: usize = 1000;

/// Lower levels are countries and their states.
const LOWEST_LOCAL_ADMIN_LEVEL: u8 = 6;

#[derive(Default)]
pub(super) struct Selection {
    pub nodes: Ids,
    pub ways: Ids,
    pub relations: Ids,
}

impl Selection {
    pub(super) fn find(passes: &mut Passes, bounds: Bounds) -> Result<Selection> {
        let inside = gather(passes, passes.all_nodes(), |block| nodes_in(block, bounds))?;
        let mut selection = gather(passes, passes.all_ways(), |block| {
            whole_ways(block, |way| way.nodes.iter().any(|node| inside.nodes.contains(node)))
        })?;
        let related = gather(passes, passes.all_relations(), |block| relations(block, &inside.nodes, &selection.ways))?;
        let far_ways: Ids = related.ways.difference(&selection.ways).copied().collect();
        let completed =
            gather(passes, passes.with_ways(&far_ways), |block| whole_ways(block, |way| far_ways.contains(&way.id)))?;
        for part in [inside, related, completed] {
            selection.merge(part);
        }
        Ok(selection)
    }

    fn merge(&mut self, other: Selection) {
        self.nodes.extend(other.nodes);
        self.ways.extend(other.ways);
        self.relations.extend(other.relations);
    }
}

fn gather(passes: &mut Passes, offsets: Vec<u64>, select: impl Fn(&Block) -> Selection + Sync) -> Result<Selection> {
    let mut all = Selection::default();
    passes.run(offsets, select, |part| {
        all.merge(part);
        Ok(())
    })?;
    Ok(all)
}

fn nodes_in(block: &Block, bounds: Bounds) -> Selection {
    let nodes = block.nodes().filter(|node| bounds.contains(node.point)).map(|node| node.id).collect();
    Selection { nodes, ..Selection::default() }
}

fn whole_ways(block: &Block, is_wanted: impl Fn(&Way) -> bool) -> Selection {
    let mut found = Selection::default();
    for way in block.ways().filter(is_wanted) {
        found.ways.insert(way.id);
        found.nodes.extend(way.nodes);
    }
    found
}

/// The relations that have one of these nodes or ways, and the members of those that are kept whole.
fn relations(block: &Block, nodes: &Ids, ways: &Ids) -> Selection {
    let is_kept = |member: &Member| match member.kind {
        MemberKind::Node => nodes.contains(&member.id),
        MemberKind::Way => ways.contains(&member.id),
        MemberKind::Relation => false,
    };
    let mut found = Selection::default();
    for relation in block.relations() {
        if !relation.members.iter().any(is_kept) {
            continue;
        }
        found.relations.insert(relation.id);
        if !is_kept_whole(&relation) {
            continue;
        }
        for member in relation.members {
            match member.kind {
                MemberKind::Node => found.nodes.insert(member.id),
                MemberKind::Way => found.ways.insert(member.id),
                MemberKind::Relation => continue,
            };
        }
    }
    found
}

/// An outline with a gap holds nothing, and a turn restriction with a missing member restricts nothing.
fn is_kept_whole(relation: &Relation) -> bool {
    let tag = |key: &str| relation.tags.get(key);
    let mut keys = relation.tags.map(|(key, _)| key);
    let admin_level = tag("admin_level").and_then(|level| level.parse::<u8>().ok());
    let is_local = admin_level.is_none_or(|level| level >= LOWEST_LOCAL_ADMIN_LEVEL);
    let is_named = keys.any(|key| key == "name" || key == "postal_code" || key.starts_with("addr:"));
    let is_useful = match tag("type").unwrap_or_default() {
        "associatedStreet" | "street" => true,
        "boundary" | "multipolygon" | "site" | "building" => is_named && (is_local || tag("place") == Some("city")),
        kind => kind.starts_with("restriction"),
    };
    is_useful && relation.members.len() <= MAX_MEMBERS_COMPLETED
}
