//! Writes the map of a very large invented city, and a carelessly typed list of homes in it, for `bench/run addresses`.
//!
//! Usage: `invented_city MAP.osm.pbf LIST.csv`

use std::error::Error;
use std::fs::File;
use std::io::Write;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use shuttleplan_model::Point;
use shuttleplan_pbf::{BlockBuilder, header_block};

const ORIGIN: Point = Point { lat: -20.0, lon: -30.0 };
/// The city is a square of this many districts a side: 1,024 in all, and 48 km across.
const DISTRICTS_A_SIDE: usize = 32;
const DISTRICT_METRES: f64 = 1500.0;
const STREETS_IN_A_DISTRICT: usize = 100;
/// One street in this many is an avenue, which is ten times as long as the rest.
const STREETS_FOR_AN_AVENUE: usize = 50;
const NODE_METRES: f64 = 40.0;
/// The share of streets whose houses are on the map, and the metres between those houses.
const NUMBERED_SHARE: f64 = 0.3;
const HOUSE_METRES: usize = 17;
const WORDS: usize = 40_000;
const ROWS: usize = 20_000;

const SYLLABLES: [&str; 32] = [
    "ba", "be", "ca", "co", "da", "di", "fa", "fer", "ga", "gui", "ja", "la", "li", "lu", "ma", "men", "mo", "na",
    "ni", "pa", "pe", "quei", "ra", "ri", "ro", "sa", "sil", "ta", "ti", "va", "vi", "ção",
];
const TITLES: [&str; 8] = ["", "", "", "", "", "Doutor ", "São ", "Professor "];

struct Street {
    name: String,
    district: String,
    postcode: String,
    start: [f64; 2],
    heading: f64,
    metres: f64,
}

impl Street {
    /// Houses are numbered by their metres from the start.
    fn point_at(&self, metres: f64) -> Point {
        ORIGIN.moved([self.start[0] + metres * self.heading.cos(), self.start[1] + metres * self.heading.sin()])
    }
}

struct Inventor {
    random: Xoshiro256PlusPlus,
    words: Vec<String>,
    next_id: i64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, map_path, list_path] = &arguments[..] else {
        return Err("usage: invented_city MAP.osm.pbf LIST.csv".into());
    };
    let mut inventor = Inventor::new();
    let mut map = File::create(map_path)?;
    map.write_all(&header_block(None))?;
    let mut streets: Vec<Street> = Vec::new();
    let mut way_blocks: Vec<u8> = Vec::new();
    for index in 0..DISTRICTS_A_SIDE * DISTRICTS_A_SIDE {
        let district = inventor.district(index);
        let [nodes, ways] = inventor.blocks(&district);
        map.write_all(&nodes)?;
        way_blocks.extend(ways);
        streets.extend(district);
    }
    map.write_all(&way_blocks)?;

    let mut list = csv::Writer::from_path(list_path)?;
    list.write_record(["address", "neighbourhood", "postcode", "lat", "lon"])?;
    for _ in 0..ROWS {
        let street = &streets[inventor.random.random_range(0..streets.len())];
        let number = inventor.random.random_range(1..street.metres as u32);
        let home = street.point_at(number.into());
        let address = format!("{}, {number} ap 12", inventor.mistyped(&street.name));
        list.write_record([
            &address,
            &street.district,
            &street.postcode,
            &home.lat.to_string(),
            &home.lon.to_string(),
        ])?;
    }
    Ok(list.flush()?)
}

impl Inventor {
    fn new() -> Inventor {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut word =
            || (0..random.random_range(2..6)).filter_map(|_| SYLLABLES.choose(&mut random).copied()).collect();
        let words = (0..WORDS).map(|_| word()).collect();
        Inventor { random, words, next_id: 0 }
    }

    /// Its words follow Zipf's law, as those of real names do.
    fn name(&mut self) -> String {
        let count = self.random.random_range(2..4);
        let mut word = || self.words[(WORDS as f64).powf(self.random.random()) as usize - 1].as_str();
        (0..count).map(|_| word()).collect::<Vec<&str>>().join(" ")
    }

    fn district(&mut self, index: usize) -> Vec<Street> {
        let district = format!("Vila {}", self.name());
        let corner = [index % DISTRICTS_A_SIDE, index / DISTRICTS_A_SIDE].map(|step| step as f64 * DISTRICT_METRES);
        let street = |number: usize| {
            let (kind, scale) = if number % STREETS_FOR_AN_AVENUE == 1 { ("Avenida", 10.0) } else { ("Rua", 1.0) };
            let title = TITLES[self.random.random_range(0..TITLES.len())];
            Street {
                // Every district has a Rua 1.
                name: if number == 0 { "Rua 1".to_owned() } else { format!("{kind} {title}{}", self.name()) },
                district: district.clone(),
                postcode: format!("1{index:04}-{number:03}"),
                start: corner.map(|metres| metres + self.random.random_range(0.0..DISTRICT_METRES)),
                heading: self.random.random_range(0.0..std::f64::consts::TAU),
                metres: scale * self.random.random_range(80.0..400.0),
            }
        };
        (0..STREETS_IN_A_DISTRICT).map(street).collect()
    }

    fn id(&mut self) -> i64 {
        self.next_id += 1;
        self.next_id
    }

    /// A district's nodes and its ways. Each street has one shop.
    fn blocks(&mut self, streets: &[Street]) -> [Vec<u8>; 2] {
        let shops: Vec<String> = streets.iter().map(|_| self.name()).collect();
        let longest = streets.iter().map(|street| street.metres).fold(0.0, f64::max);
        let numbers: Vec<String> = (0..longest as usize).map(|number| number.to_string()).collect();
        let mut nodes = BlockBuilder::default();
        let mut ways = BlockBuilder::default();
        let middle =
            [0, 1].map(|axis| streets.iter().map(|street| street.start[axis]).sum::<f64>() / streets.len() as f64);
        nodes.add_node(self.id(), ORIGIN.moved(middle), [("place", "suburb"), ("name", streets[0].district.as_str())]);
        for (street, shop) in streets.iter().zip(&shops) {
            let first_node = self.next_id + 1;
            for step in 0..=(street.metres / NODE_METRES).ceil() as u32 {
                nodes.add_node(self.id(), street.point_at(f64::from(step) * NODE_METRES), []);
            }
            ways.add_way(first_node, first_node..=self.next_id, [("highway", "residential"), ("name", &street.name)]);
            nodes.add_node(self.id(), street.point_at(0.0), [("shop", "bakery"), ("name", shop)]);
            if self.random.random_bool(NUMBERED_SHARE) {
                for number in (1..street.metres as usize).step_by(HOUSE_METRES) {
                    let tags = [
                        ("addr:street", street.name.as_str()),
                        ("addr:housenumber", &numbers[number]),
                        ("addr:postcode", &street.postcode),
                    ];
                    nodes.add_node(self.id(), street.point_at(number as f64), tags);
                }
            }
        }
        [nodes.finish(), ways.finish()]
    }

    /// Abbreviated half the time, and a third of the time without one of its last letters.
    fn mistyped(&mut self, name: &str) -> String {
        let mut name = name.to_owned();
        if self.random.random_bool(0.5) {
            name =
                name.replace("Rua ", "R. ").replace("Avenida ", "Av. ").replace("Doutor", "Dr").replace("ção", "cao");
        }
        let mut letters: Vec<char> = name.chars().collect();
        if letters.len() > 12 && self.random.random_bool(1.0 / 3.0) {
            letters.remove(letters.len() - self.random.random_range(1..5));
        }
        letters.into_iter().collect()
    }
}
