//! OpenStreetMap's turn restrictions.

use shuttleplan_pbf::{MemberKind, Relation};

use super::traffic_tags::TrafficTags;

/// Ways are given by their ids.
#[derive(Clone, Debug)]
pub struct TurnRestriction {
    pub from: i64,
    pub via: Via,
    pub to: i64,
    pub tags: TrafficTags,
}

#[derive(Clone, Debug)]
pub enum Via {
    /// An index into the extract's points.
    Node(u32),
    /// In driving order.
    Ways(Vec<i64>),
}

/// One for each pair of ways, since `no_entry` and `no_exit` list several. `index_of` finds a node by its id.
pub(super) fn from_relation(relation: &Relation, index_of: impl Fn(i64) -> Option<u32>) -> Vec<TurnRestriction> {
    if relation.tags.get("type") != Some("restriction") {
        return Vec::new();
    }
    let members = |role: &str, kind: MemberKind| -> Vec<i64> {
        let in_role = relation.members.iter().filter(|member| member.role == role && member.kind == kind);
        in_role.map(|member| member.id).collect()
    };
    let via_ways = members("via", MemberKind::Way);
    let via = match members("via", MemberKind::Node).first().and_then(|&id| index_of(id)) {
        Some(node) => Via::Node(node),
        None if via_ways.is_empty() => return Vec::new(),
        None => Via::Ways(via_ways),
    };
    let mut restrictions = Vec::new();
    for from in members("from", MemberKind::Way) {
        for to in members("to", MemberKind::Way) {
            restrictions.push(TurnRestriction { from, via: via.clone(), to, tags: TrafficTags::of(relation.tags) });
        }
    }
    restrictions
}
