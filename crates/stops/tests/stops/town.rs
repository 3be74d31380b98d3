//! Invented maps, in metres east and north of the workplace, and scenarios on them.

use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed};
use shuttleplan_model::{Group, Point, RoadOptions, RoadVehicle, Scenario, Side, TravelSource};
use shuttleplan_pbf::{BlockBuilder, Member, MemberKind, header_block};
use shuttleplan_roads::Streets;
use shuttleplan_stops::Network;

pub(crate) type Position = (i32, i32);

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn at(east: impl Into<f64>, north: impl Into<f64>) -> Point {
    Point { lat: 45.0, lon: 7.0 }.moved([east.into(), north.into()])
}

pub(crate) fn position_of(point: Point) -> Position {
    let [east, north] = at(0, 0).offset_to(point);
    (east.round() as i32, north.round() as i32)
}

/// Ways meet where they share a position, and are numbered from 0. Tags are written as `key=value key=value`.
#[derive(Clone, Default)]
pub(crate) struct Town {
    ways: Vec<(&'static str, Vec<Position>)>,
    tagged_nodes: Vec<(Position, &'static str)>,
    restrictions: Vec<(&'static str, Vec<Member<'static>>)>,
}

fn node_id((east, north): Position) -> i64 {
    i64::from(east + 50_000) * 100_000 + i64::from(north + 50_000)
}

fn tags(text: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    text.split_whitespace().map(|tag| tag.split_once('=').unwrap())
}

impl Town {
    /// A two-way ring of 1 km by 1 km, with the workplace at its south-west corner.
    pub(crate) fn ring() -> Town {
        let corners = [(0, 0), (500, 0), (1000, 0), (1000, 500), (1000, 1000), (0, 1000), (0, 0)];
        Town::default().way("highway=secondary name=Ring", &corners)
    }

    /// An avenue that runs 2 km east from the workplace, with carriageways 24 m apart. Traffic keeps right.
    pub(crate) fn avenue() -> Town {
        let tags = "highway=primary name=Avenue oneway=yes";
        Town::default()
            .way("highway=secondary", &[(-100, 0), (20, 0)])
            .way(tags, &[(20, 0), (70, -12), (1000, -12), (2000, -12), (2050, 0)])
            .way(tags, &[(2050, 0), (2000, 12), (1000, 12), (70, 12), (20, 0)])
    }

    pub(crate) fn way(mut self, tags: &'static str, line: &[Position]) -> Town {
        self.ways.push((tags, line.to_vec()));
        self
    }

    pub(crate) fn node(mut self, tags: &'static str, position: Position) -> Town {
        self.tagged_nodes.push((position, tags));
        self
    }

    pub(crate) fn restriction_at(self, tags: &'static str, from: i64, via: Position, to: i64) -> Town {
        self.restriction(tags, from, Member { kind: MemberKind::Node, id: node_id(via), role: "via" }, to)
    }

    pub(crate) fn restriction_along(self, tags: &'static str, from: i64, via: i64, to: i64) -> Town {
        self.restriction(tags, from, Member { kind: MemberKind::Way, id: via, role: "via" }, to)
    }

    fn restriction(mut self, tags: &'static str, from: i64, via: Member<'static>, to: i64) -> Town {
        let way = |id, role| Member { kind: MemberKind::Way, id, role };
        self.restrictions.push((tags, vec![way(from, "from"), via, way(to, "to")]));
        self
    }

    pub(crate) fn network(&self, scenario: &Scenario, traffic_side: Side) -> Network {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, self.extract()).unwrap();
        let streets = Arc::new(Streets::read(file.path()).unwrap());
        Network::new(streets, scenario.travel.road_options(), traffic_side, scenario.workplace.point())
    }

    fn extract(&self) -> Vec<u8> {
        let [mut nodes, mut ways, mut relations] = [(); 3].map(|()| BlockBuilder::default());
        for &position in self.ways.iter().flat_map(|(_, line)| line) {
            nodes.add_node(node_id(position), at(position.0, position.1), []);
        }
        for &(position, text) in &self.tagged_nodes {
            nodes.add_node(node_id(position), at(position.0, position.1), tags(text));
        }
        for (id, (text, line)) in (0..).zip(&self.ways) {
            ways.add_way(id, line.iter().copied().map(node_id), tags(text));
        }
        for (id, (text, members)) in (0..).zip(&self.restrictions) {
            relations.add_relation(id, members.iter().copied(), tags(text).chain([("type", "restriction")]));
        }
        [header_block(None), nodes.finish(), ways.finish(), relations.finish()].concat()
    }
}

/// Each group is a point, its riders and their team. Every vehicle takes `passengers`.
pub(crate) fn scenario_of(groups: &[(Point, u32, &str)], passengers: u32) -> Scenario {
    let group = |(number, &(point, riders, team)): (usize, &(Point, u32, &str))| Group {
        id: number.to_string().into(),
        riders: [(team.into(), riders)].into(),
        stops: vec![point.into()],
        ..Group::default()
    };
    let groups = groups.iter().enumerate().map(group).collect();
    let mut scenario = Scenario::starter(at(0, 0).into(), vec!["A".into(), "B".into()], groups);
    for contract in &mut scenario.contracts {
        contract.passengers = passengers;
    }
    scenario
}

pub(crate) fn bus_at_curb() -> RoadOptions {
    RoadOptions { vehicle: RoadVehicle::Bus, curb_side: true, ..RoadOptions::default() }
}

/// A rider at each position.
pub(crate) fn on_roads(positions: &[Position], options: RoadOptions) -> Scenario {
    let groups: Vec<_> = positions.iter().map(|&(east, north)| (at(east, north), 1, "A")).collect();
    Scenario { travel: TravelSource::Roads(options), ..scenario_of(&groups, 50) }
}

pub(crate) fn stops_of(group: &Group) -> Vec<Position> {
    group.stops.iter().map(|stop| position_of(stop.point())).collect()
}
