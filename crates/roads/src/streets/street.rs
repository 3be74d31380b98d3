//! A street, and what OpenStreetMap's tags say of one.

use shuttleplan_pbf::Way;

use super::traffic_tags::TrafficTags;

/// From the most to the least prominent on a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StreetClass {
    Coast,
    Major,
    Main,
    Local,
    Service,
    Path,
}

/// How a street is built. Only a plain one is a place to halt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    Plain,
    /// With its ramps, on the ground.
    Motorway,
    MotorwayBridge,
    Tunnel,
    Bridge,
    Ramp,
    Roundabout,
}

#[derive(Clone, Debug)]
pub struct Street {
    /// OpenStreetMap's id. An extract's edge may cut one way into several streets.
    pub way_id: i64,
    pub name: Option<String>,
    /// The road's number, kept only if it has no name.
    pub number: Option<String>,
    pub class: StreetClass,
    pub structure: Structure,
    /// Indices into the extract's points. Streets that meet share one.
    pub nodes: Vec<u32>,
    pub is_walkable: bool,
    /// Whether a new stop may be put here: a plain public street, and no service road.
    pub takes_stops: bool,
    pub tags: TrafficTags,
}

impl Street {
    /// What a sign calls it.
    pub fn label(&self) -> Option<&str> {
        self.name.as_deref().or(self.number.as_deref())
    }
}

/// The street that a way is, without its nodes; `None` for any other way.
pub(super) fn from_way(way: &Way) -> Option<Street> {
    let tag = |key: &str| way.tags.get(key);
    let is_set = |key: &str| tag(key).is_some_and(|value| value != "no");
    let highway = tag("highway").unwrap_or_default();
    let kind = highway.trim_end_matches("_link");
    let class = match kind {
        _ if tag("natural") == Some("coastline") => StreetClass::Coast,
        "motorway" | "trunk" | "primary" => StreetClass::Major,
        "secondary" | "tertiary" => StreetClass::Main,
        "residential" | "unclassified" => StreetClass::Local,
        "service" | "living_street" | "track" | "busway" | "road" => StreetClass::Service,
        "footway" | "path" | "pedestrian" | "steps" | "cycleway" | "corridor" => StreetClass::Path,
        _ => return None,
    };
    let is_coast = class == StreetClass::Coast;
    let is_motorway = kind == "motorway" || is_set("motorroad");
    let structure = match (is_motorway, is_set("bridge")) {
        _ if is_set("tunnel") => Structure::Tunnel,
        (true, true) => Structure::MotorwayBridge,
        (true, false) => Structure::Motorway,
        (false, true) => Structure::Bridge,
        _ if kind != highway => Structure::Ramp,
        _ if is_set("junction") => Structure::Roundabout,
        _ => Structure::Plain,
    };
    let access = ["motor_vehicle", "vehicle", "access"].into_iter().find_map(tag);
    let is_public = !matches!(access, Some("no" | "private"));
    let name = tag("name").filter(|_| !is_coast);
    Some(Street {
        way_id: way.id,
        name: name.map(str::to_owned),
        number: tag("ref").filter(|_| name.is_none()).map(str::to_owned),
        class,
        structure,
        nodes: Vec::new(),
        // People may walk out of their own private street, so only a ban on walking itself counts.
        is_walkable: !is_coast && !is_motorway && tag("foot") != Some("no"),
        takes_stops: !is_coast && class <= StreetClass::Local && is_public && structure == Structure::Plain,
        tags: TrafficTags::of(way.tags),
    })
}
