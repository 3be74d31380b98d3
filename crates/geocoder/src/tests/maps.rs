//! The ways in which OpenStreetMap records an address.

use shuttleplan_pbf::{BlockBuilder, Member, MemberKind, header_block};

use super::town::{assert_near, at, one};
use crate::{Gazetteer, read_map};

type Tags = &'static [(&'static str, &'static str)];

const NODES: [(i64, [f64; 2], Tags); 22] = [
    (1, [0.0, 0.0], &[]),
    (2, [2000.0, 0.0], &[]),
    (3, [100.0, 10.0], &[("addr:street", "Mill Road"), ("addr:housenumber", "1;3"), ("addr:postcode", "AB1 2CD")]),
    (4, [500.0, -10.0], &[("addr:housenumber", "20")]),
    (5, [500.0, -300.0], &[]),
    (6, [790.0, -300.0], &[("addr:housenumber", "40")]),
    (7, [1500.0, 10.0], &[("addr:housenumber", "7")]),
    (8, [300.0, 900.0], &[("addr:place", "Upper Holt"), ("addr:housenumber", "5")]),
    (9, [900.0, 900.0], &[("name", "Old Brewery"), ("name:fr", "Vieille Brasserie"), ("amenity", "pub")]),
    // A building.
    (10, [1800.0, 20.0], &[]),
    (11, [1840.0, 20.0], &[]),
    (12, [1840.0, 60.0], &[]),
    (13, [1800.0, 60.0], &[]),
    // A border.
    (14, [5000.0, -500.0], &[]),
    (15, [6000.0, -500.0], &[]),
    (16, [6000.0, 500.0], &[]),
    (17, [5000.0, 500.0], &[]),
    // Another Mill Road inside it.
    (18, [5400.0, 0.0], &[]),
    (19, [5600.0, 0.0], &[]),
    // One that goes on beyond the extract's edge.
    (20, [0.0, 2000.0], &[]),
    (21, [100.0, 2000.0], &[]),
    (22, [2200.0, 0.0], &[]),
];

const WAYS: [(i64, &[i64], Tags); 8] = [
    (1, &[1, 2], &[("highway", "residential"), ("name", "Mill Road"), ("name:cy", "Heol y Felin")]),
    (2, &[4, 5, 6], &[("addr:interpolation", "even"), ("addr:street", "Mill Road")]),
    (3, &[10, 11, 12, 13, 10], &[("building", "yes"), ("addr:street", "Mill Rd"), ("addr:housenumber", "99")]),
    (4, &[14, 15, 16], &[]),
    (5, &[14, 17, 16], &[]),
    (6, &[18, 19], &[("highway", "residential"), ("name", "Mill Road")]),
    (7, &[20, 21, 999], &[("highway", "track"), ("name", "Edge Lane")]),
    (8, &[2, 22], &[("highway", "residential"), ("name", "Mill Road"), ("old_name", "Tanners Row")]),
];

/// Its blocks are in the reverse of the usual order, which must not matter.
fn gazetteer() -> Gazetteer {
    let mut relations = BlockBuilder::default();
    let house = Member { kind: MemberKind::Node, id: 7, role: "house" };
    relations.add_relation(1, [house], [("type", "associatedStreet"), ("name", "Mill Road")]);
    let border = [4, 5].map(|id| Member { kind: MemberKind::Way, id, role: "outer" });
    let tags = [("type", "boundary"), ("boundary", "administrative"), ("admin_level", "10"), ("name", "Eastby")];
    relations.add_relation(2, border, tags);
    let mut ways = BlockBuilder::default();
    for (id, nodes, tags) in WAYS {
        ways.add_way(id, nodes.iter().copied(), tags.iter().copied());
    }
    let mut nodes = BlockBuilder::default();
    for (id, offset, tags) in NODES {
        nodes.add_node(id, at(offset), tags.iter().copied());
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, [header_block(None), relations.finish(), ways.finish(), nodes.finish()].concat()).unwrap();
    Gazetteer::new(read_map(file.path()).unwrap())
}

#[test]
fn each_kind_of_tagging_is_found() {
    let gazetteer = gazetteer();
    let cases = [
        ("3 Mill Road", "Mill Road 3", [100.0, 10.0], 1.0),
        ("3 Heol y Felin", "Mill Road 3", [100.0, 10.0], 1.0),
        ("30 Mill Road", "Mill Road 30", [500.0, -300.0], 2.0),
        ("7 Mill Road", "Mill Road 7", [1500.0, 10.0], 1.0),
        ("99 Mill Road", "Mill Road 99", [1820.0, 40.0], 1.0),
        ("Upper Holt 5", "Upper Holt 5", [300.0, 900.0], 1.0),
        ("Vieille Brasserie", "Old Brewery", [900.0, 900.0], 1.0),
        ("Mill Road, Eastby", "Mill Road (street)", [5500.0, 0.0], 50.0),
        ("Eastby", "Eastby (area)", [5500.0, 0.0], 150.0),
        ("ab1 2cd", "Postcode AB12CD (area)", [100.0, 10.0], 100.0),
        ("Edge Lane", "Edge Lane (street)", [50.0, 2000.0], 20.0),
        ("Tanners Row", "Tanners Row (street)", [2100.0, 0.0], 50.0),
    ];
    for (text, matched, offset, metres) in cases {
        let lookup = one(&gazetteer, text);
        assert_near(&lookup, offset, metres);
        assert_eq!(lookup.found.unwrap().matched, matched);
    }
}
