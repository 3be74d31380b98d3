//! `fixtures/pbf` holds an invented village as text, and as libosmium writes it with each of its options.
#![cfg(test)]

use std::path::{Path, PathBuf};

use shuttleplan_pbf::{Block, BlockBuilder, Defect, PbfError, PbfFile, header_block};

const VILLAGE: [&str; 5] = [
    r#"node 1 -22.7654321,-43.1234567 {"place": "village", "name": "São Tomé"}"#,
    r#"node 2 0,179.9999999 {}"#,
    r#"node 9000000000 89.5,0 {"note": ""}"#,
    r#"way 7 [9000000000, 1, 2] {"highway": "primary"}"#,
    r#"relation 3 [(Way, 7, "outer"), (Node, 1, "admin_centre"), (Relation, 99, "")] {"type": "boundary"}"#,
];

fn fixture(variant: &str) -> PathBuf {
    format!("{}/../../fixtures/pbf/village-{variant}.osm.pbf", env!("CARGO_MANIFEST_DIR")).into()
}

fn describe(block: &Block) -> Vec<String> {
    let nodes = block.nodes().map(|it| format!("node {} {},{} {:?}", it.id, it.point.lat, it.point.lon, it.tags));
    let ways = block.ways().map(|way| format!("way {} {:?} {:?}", way.id, way.nodes, way.tags));
    let relations = block.relations().map(|relation| {
        let members: Vec<_> = relation.members.iter().map(|member| (member.kind, member.id, member.role)).collect();
        format!("relation {} {members:?} {:?}", relation.id, relation.tags)
    });
    nodes.chain(ways).chain(relations).collect()
}

fn read<T: Send>(path: &Path, decode: fn(&Block) -> Vec<T>) -> Result<Vec<T>, Defect> {
    let mut all = Vec::new();
    let collect = |_, part: Vec<T>| {
        all.extend(part);
        Ok(())
    };
    match PbfFile::open(path).and_then(|mut file| file.read_all(decode, collect)) {
        Ok(()) => Ok(all),
        Err(PbfError::Unusable { defect, .. }) => Err(defect),
        Err(error) => panic!("{error}"),
    }
}

fn read_bytes(bytes: &[u8]) -> Result<Vec<String>, Defect> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(file.path(), describe)
}

#[test]
fn another_program_s_files_are_read_exactly() {
    for variant in ["dense", "plain"] {
        assert_eq!(read(&fixture(variant), describe).unwrap(), VILLAGE);
        assert_eq!(PbfFile::open(&fixture(variant)).unwrap().data_timestamp(), Some(1_735_689_600));
    }
    assert_eq!(read(&fixture("lz4"), describe), Err(Defect::UnknownCompression));
}

#[test]
fn what_is_written_is_read_back() {
    let copy = |block: &Block| {
        let mut copy = BlockBuilder::default();
        block.nodes().for_each(|node| copy.add_node(node.id, node.point, node.tags));
        block.ways().for_each(|way| copy.add_way(way.id, way.nodes.iter().copied(), way.tags));
        block.relations().for_each(|relation| copy.add_relation(relation.id, relation.members, relation.tags));
        copy.finish()
    };
    let written = [header_block(None), read(&fixture("plain"), copy).unwrap()].concat();
    assert_eq!(read_bytes(&written).unwrap(), VILLAGE);
}

#[test]
fn a_file_cut_anywhere_but_between_blocks_is_refused() {
    let bytes = std::fs::read(fixture("dense")).unwrap();
    let accepted = (0..bytes.len()).filter_map(|length| read_bytes(&bytes[..length]).ok());
    let elements: Vec<usize> = accepted.map(|elements| elements.len()).collect();
    assert_eq!(elements, [0, 3, 4], "after the header, the nodes and the way");
    assert_eq!(read_bytes(&bytes[..bytes.len() - 1]), Err(Defect::CutShort));
    assert_eq!(read_bytes(b"<?xml version='1.0'?><osm/>"), Err(Defect::NoHeader));
    let folder = tempfile::tempdir().unwrap();
    assert!(matches!(PbfFile::open(folder.path()), Err(PbfError::Unusable { defect: Defect::NoHeader, .. })));
}

#[test]
fn damage_causes_no_panic_and_changes_no_compressed_element() {
    for variant in ["dense", "plain"] {
        let bytes = std::fs::read(fixture(variant)).unwrap();
        let mut refused = 0;
        for (index, bit) in (0..bytes.len()).flat_map(|index| [(index, 0x01), (index, 0x80)]) {
            let mut damaged = bytes.clone();
            damaged[index] ^= bit;
            match read_bytes(&damaged) {
                Ok(found) if variant == "dense" => assert!(found.iter().all(|line| VILLAGE.contains(&line.as_str()))),
                Ok(_) => {}
                Err(_) => refused += 1,
            }
        }
        assert!(refused > bytes.len() / 2, "{variant}: {refused}");
    }
}
