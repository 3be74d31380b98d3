use std::collections::BTreeMap;

use shuttleplan_model::Point;
use shuttleplan_pbf::{Member, MemberKind, PbfError, PbfFile};

use super::*;
use crate::contents::scan;

/// Nodes 1 to 3 are inside, and 11 to 16 outside.
const BOX: Bounds = Bounds { west: 0.0, south: 0.0, east: 1.0, north: 1.0 };

fn nodes() -> Vec<u8> {
    let mut block = BlockBuilder::default();
    block.add_node(1, Point { lat: 0.1234567, lon: 0.7654321 }, [("addr:housenumber", "7"), ("note", "")]);
    block.add_node(2, Point { lat: 0.2, lon: 0.2 }, []);
    block.add_node(3, Point { lat: 0.3, lon: 0.3 }, [("place", "town"), ("name", "São Tomé")]);
    for id in 11..=16 {
        block.add_node(id, Point { lat: -2.0, lon: -0.1 * id as f64 }, []);
    }
    block.finish()
}

fn ways() -> Vec<u8> {
    let mut block = BlockBuilder::default();
    block.add_way(20, [11, 2, 1], [("highway", "primary")]);
    block.add_way(21, [11, 12], [("highway", "primary")]);
    block.add_way(22, [12, 13], []);
    block.add_way(23, [14, 15], []);
    block.add_way(24, [15, 16], [("highway", "primary")]);
    block.finish()
}

fn relations() -> Vec<u8> {
    let way = |id: i64, role: &'static str| Member { kind: MemberKind::Way, id, role };
    let node = |id: i64, role: &'static str| Member { kind: MemberKind::Node, id, role };
    let boundary = |level: &'static str| [("type", "boundary"), ("admin_level", level), ("name", "São Tomé")];
    let mut block = BlockBuilder::default();
    block.add_relation(30, [way(20, "from"), node(11, "via"), way(21, "to")], [("type", "restriction")]);
    block.add_relation(31, [node(3, "admin_centre"), way(22, "outer")], boundary("8"));
    block.add_relation(32, [node(3, "admin_centre"), way(23, "outer")], boundary("2"));
    block.add_relation(33, [way(23, "from"), node(15, "via"), way(24, "to")], [("type", "restriction")]);
    block.finish()
}

/// Each element in the order of the file: its id, and all else about it as text.
fn elements(path: &Path) -> Vec<(i64, String)> {
    let describe = |block: &Block| -> Vec<(i64, String)> {
        let nodes = block.nodes().map(|node| (node.id, format!("{:?} {:?}", node.point.lon_lat(), node.tags)));
        let ways = block.ways().map(|way| (way.id, format!("{:?} {:?}", way.nodes, way.tags)));
        let relations = block.relations().map(|relation| {
            let members: Vec<_> = relation.members.iter().map(|member| (member.role, member.id)).collect();
            (relation.id, format!("{members:?} {:?}", relation.tags))
        });
        nodes.chain(ways).chain(relations).collect()
    };
    let mut all = Vec::new();
    let collect = |_, found| {
        all.extend(found);
        Ok::<(), PbfError>(())
    };
    PbfFile::open(path).unwrap().read_all(describe, collect).unwrap();
    all
}

fn cropped(blocks: &[Vec<u8>], monitor: &Monitor) -> Result<Vec<(i64, String)>> {
    let folder = tempfile::tempdir().unwrap();
    let extract = folder.path().join("extract.osm.pbf");
    let output = folder.path().join("crop.osm.pbf");
    std::fs::write(&extract, [header_block(None), blocks.concat()].concat()).unwrap();
    let (contents, _) = scan(&extract, &Monitor::default())?;
    crop(&extract, &contents.blocks, BOX, &output, monitor)?;
    Ok(elements(&output))
}

#[test]
fn ways_restrictions_and_local_boundaries_are_kept_whole() {
    let kept = cropped(&[nodes(), ways(), relations()], &Monitor::default()).unwrap();
    let ids: Vec<i64> = kept.iter().map(|element| element.0).collect();
    assert_eq!(ids, [1, 2, 3, 11, 12, 13, 20, 21, 22, 30, 31, 32]);
    let kept = BTreeMap::from_iter(kept);
    assert_eq!(kept[&1], r#"[0.7654321, 0.1234567] {"addr:housenumber": "7", "note": ""}"#);
    assert_eq!(kept[&20], r#"[11, 2, 1] {"highway": "primary"}"#);
    assert_eq!(kept[&30], r#"[("from", 20), ("via", 11), ("to", 21)] {"type": "restriction"}"#);
}

#[test]
fn the_order_of_the_extract_makes_no_difference() {
    let sorted = cropped(&[nodes(), ways(), relations()], &Monitor::default()).unwrap();
    assert_eq!(cropped(&[relations(), ways(), nodes()], &Monitor::default()).unwrap(), sorted);
}

#[test]
fn a_crop_stops_when_it_is_cancelled() {
    let monitor = Monitor::default();
    monitor.cancel();
    assert!(matches!(cropped(&[nodes(), ways()], &monitor), Err(MapsError::Cancelled)));
}
