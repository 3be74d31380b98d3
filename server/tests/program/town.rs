//! An invented town with named streets and a few house numbers, and a register that has more of them.

use serde_json::Value;
use shuttleplan_model::Point;
use shuttleplan_pbf::{BlockBuilder, header_block};

use crate::country::{ALPHA, FIRST_DAY};
use crate::harness::{TestDir, number};

/// These run east from the town's west side, 500 m apart.
const STREETS: [&str; 3] = ["Rua das Acácias", "Rua Doutor Ipê Amarelo", "Avenida Longa"];
const STREET_METRES: f64 = 4000.0;

/// Metres east and north of the town's south-west corner.
pub(crate) fn at(east: f64, north: f64) -> Point {
    ALPHA.moved([east, north])
}

pub(crate) fn town() -> Vec<u8> {
    let mut nodes = BlockBuilder::default();
    let mut ways = BlockBuilder::default();
    for (row, name) in (0..).zip(STREETS) {
        let north = 500.0 * row as f64;
        nodes.add_node(10 * row + 1, at(0.0, north), []);
        nodes.add_node(10 * row + 2, at(STREET_METRES, north), []);
        ways.add_way(row + 1, [10 * row + 1, 10 * row + 2], [("highway", "residential"), ("name", name)]);
    }
    ways.add_way(4, [1, 11, 21], [("highway", "residential"), ("name", "Rua Oeste")]);
    let houses = [(STREETS[0], "10", at(100.0, 0.0)), (STREETS[1], "300", at(3000.0, 500.0))];
    for (id, (street, number, point)) in (100..).zip(houses) {
        nodes.add_node(id, point, [("addr:street", street), ("addr:housenumber", number)]);
    }
    nodes.add_node(200, at(2000.0, 10.0), [("industrial", "factory"), ("name", "Fábrica Estrela")]);
    [header_block(Some(FIRST_DAY)), nodes.finish(), ways.finish()].concat()
}

/// In OpenAddresses' columns. It has Avenida Longa 77, and one row with no position.
pub(crate) fn register() -> String {
    let Point { lat, lon } = at(3500.0, 1000.0);
    format!("LON,LAT,NUMBER,STREET\n{lon},{lat},77,AVENIDA LONGA\n,,79,AVENIDA LONGA\n")
}

/// Line 2 and 3 are houses of the map, line 4 is a long street with no numbers, and line 5 is not in the town.
pub(crate) const LIST: &str = "Name,Address\n\
    Rider One,\"R. das Acacias, 10 ap 3\"\n\
    Rider Two,Rua Dr Ipe Amarello 300\n\
    Rider Three,Av. Longa 77\n\
    Rider Four,Travessa Inexistente 5\n";

/// With `town.osm.pbf`, `list.csv` and `register.csv` in it.
pub(crate) fn desk_in_town() -> TestDir {
    let dir = TestDir::new();
    std::fs::write(dir.path("town.osm.pbf"), town()).unwrap();
    dir.write("list.csv", LIST);
    dir.write("register.csv", register());
    dir
}

#[track_caller]
pub(crate) fn assert_at(place: &Value, expected: Point) {
    let point = Point { lat: number(&place["lat"]), lon: number(&place["lon"]) };
    assert!(point.metres_to(expected) < 1.0, "{place} is not at {expected:?}");
}
