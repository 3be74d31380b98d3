//! An invented country as an `.osm.pbf`: square towns in a row, with one road between them.

use serde_json::{Value, json};
use shuttleplan_model::Point;
use shuttleplan_pbf::{BlockBuilder, Member, MemberKind, header_block};

use crate::harness::{example, text};

pub(crate) const ALPHA: Point = Point { lat: 10.0, lon: 20.0 };
/// 22 km east of Alpha, and so beyond a crop round its stops.
pub(crate) const BETA: Point = Point { lat: 10.0, lon: 20.2 };
/// 110 km east of Alpha.
pub(crate) const GAMMA: Point = Point { lat: 10.0, lon: 21.0 };
/// 220 km east of Alpha, and only in the long country.
pub(crate) const FAR_TOWN: Point = Point { lat: 10.0, lon: 22.0 };
/// In another country, and all that it has.
pub(crate) const OMEGA: Point = Point { lat: -10.0, lon: 40.0 };

/// 1 and 2 January 2025.
pub(crate) const FIRST_DAY: i64 = 1_735_689_600;
pub(crate) const SECOND_DAY: i64 = FIRST_DAY + 86_400;

const CROSSINGS: i64 = 5;
const BLOCK_METRES: f64 = 200.0;
const HIGHWAY_NODES: i64 = 40;
const IDS_IN_A_TOWN: i64 = 1000;

/// A town's crossings start at its point, and go east and north.
pub(crate) fn crossing(town: Point, east: i64, north: i64) -> Point {
    town.moved([east as f64 * BLOCK_METRES, north as f64 * BLOCK_METRES])
}

pub(crate) fn homeland(day: i64) -> Vec<u8> {
    extract(&[("Álpha", ALPHA), ("Beta", BETA), ("Gamma", GAMMA)], day)
}

pub(crate) fn long_country() -> Vec<u8> {
    extract(&[("Álpha", ALPHA), ("Beta", BETA), ("Far", FAR_TOWN)], FIRST_DAY)
}

pub(crate) fn abroad() -> Vec<u8> {
    extract(&[("Omega", OMEGA)], FIRST_DAY)
}

fn extract(towns: &[(&str, Point)], day: i64) -> Vec<u8> {
    let mut nodes = BlockBuilder::default();
    let mut ways = BlockBuilder::default();
    let mut relations = BlockBuilder::default();
    for (number, &(name, town)) in towns.iter().enumerate() {
        let first_id = IDS_IN_A_TOWN * (number as i64 + 1);
        let node_id = |east: i64, north: i64| first_id + east * CROSSINGS + north;
        let street = [("highway", "residential")];
        for line in 0..CROSSINGS {
            for step in 0..CROSSINGS {
                nodes.add_node(node_id(line, step), crossing(town, line, step), []);
            }
            ways.add_way(first_id + 2 * line, (0..CROSSINGS).map(|step| node_id(line, step)), street);
            ways.add_way(first_id + 2 * line + 1, (0..CROSSINGS).map(|step| node_id(step, line)), street);
        }
        nodes.add_node(first_id + 100, town, [("place", "town"), ("name", name)]);
        // Going north up the west side, there is no turning at the top.
        let members = [
            Member { kind: MemberKind::Way, id: first_id, role: "from" },
            Member { kind: MemberKind::Node, id: node_id(0, CROSSINGS - 1), role: "via" },
            Member { kind: MemberKind::Way, id: first_id + 2 * CROSSINGS - 1, role: "to" },
        ];
        relations.add_relation(first_id, members, [("type", "restriction"), ("restriction", "no_right_turn")]);

        let Some(&(_, next_town)) = towns.get(number + 1) else { continue };
        let start = crossing(town, CROSSINGS - 1, 0);
        let mut previous = node_id(CROSSINGS - 1, 0);
        for step in 1..=HIGHWAY_NODES {
            let id = if step == HIGHWAY_NODES { first_id + IDS_IN_A_TOWN } else { first_id + 200 + step };
            if step < HIGHWAY_NODES {
                let lon = start.lon + (next_town.lon - start.lon) * step as f64 / HIGHWAY_NODES as f64;
                nodes.add_node(id, Point { lon, ..start }, []);
            }
            ways.add_way(first_id + 200 + step, [previous, id], [("highway", "primary")]);
            previous = id;
        }
    }
    [header_block(Some(day)), nodes.finish(), ways.finish(), relations.finish()].concat()
}

/// The same extract, grown by blocks that hold no element.
pub(crate) fn padded(mut extract: Vec<u8>, megabytes: usize) -> Vec<u8> {
    // In protobuf: a header that announces 2^20 bytes of data; then an uncompressed block, with no strings and one
    // unknown field of zeros, which readers skip.
    let header = b"\x0a\x07OSMData\x18\x80\x80\x40";
    let body_start = b"\x0a\xfc\xff\x3f\x0a\x00\x7a\xf6\xff\x3f";
    for _ in 0..megabytes {
        extract.extend((header.len() as u32).to_be_bytes());
        extract.extend(header);
        extract.extend(body_start);
        extract.resize(extract.len() + (1 << 20) - body_start.len(), 0);
    }
    extract
}

/// The example's fleet, with a workplace and one rider at each stop.
pub(crate) fn scenario(workplace: Point, stops: &[Point]) -> Value {
    let mut scenario = example();
    let team = text(&scenario["schedule"]["teams"][0]).to_owned();
    let group = |(number, stop)| json!({ "id": format!("g{number}"), "riders": { &team: 1 }, "stops": [stop] });
    scenario["workplace"] = json!(workplace);
    scenario["groups"] = stops.iter().enumerate().map(group).collect();
    scenario["rules"] = json!({});
    scenario
}

/// With its workplace and two stops in one town.
pub(crate) fn scenario_in(town: Point) -> Value {
    scenario(town, &[crossing(town, 2, 3), crossing(town, 4, 1)])
}
