//! A street, and what OpenStreetMap's tags say of one.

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

#[derive(Clone, Debug)]
pub struct Street {
    pub name: Option<String>,
    pub class: StreetClass,
    /// Indices into the extract's points. Streets that meet share one.
    pub nodes: Vec<u32>,
    pub is_walkable: bool,
    /// Whether a bus can drive here and stop: not a motorway, tunnel, bridge, driveway or private road.
    pub takes_stops: bool,
}

/// The street that a way is, without its nodes; `None` for any other way.
pub(super) fn from_tags<'a>(tag: impl Fn(&str) -> Option<&'a str>) -> Option<Street> {
    let name = tag("name").map(str::to_owned);
    if tag("natural") == Some("coastline") {
        return Some(Street {
            name: None,
            class: StreetClass::Coast,
            nodes: Vec::new(),
            is_walkable: false,
            takes_stops: false,
        });
    }
    let highway = tag("highway")?;
    let kind = highway.trim_end_matches("_link");
    let class = match kind {
        "motorway" | "trunk" | "primary" => StreetClass::Major,
        "secondary" | "tertiary" => StreetClass::Main,
        "residential" | "unclassified" => StreetClass::Local,
        "service" | "living_street" | "track" | "busway" | "road" => StreetClass::Service,
        "footway" | "path" | "pedestrian" | "steps" | "cycleway" | "corridor" => StreetClass::Path,
        _ => return None,
    };
    let is_set = |key: &str| tag(key).is_some_and(|value| value != "no");
    let is_barred = |keys: &[&str]| matches!(keys.iter().find_map(|key| tag(key)), Some("no" | "private"));
    let is_fast = kind == "motorway" || is_set("motorroad");
    let is_ramp_or_structure = kind != highway || is_set("tunnel") || is_set("bridge") || is_set("junction");
    let is_open_to_buses = class <= StreetClass::Local && !is_barred(&["motor_vehicle", "vehicle", "access"]);
    // People may walk out of their own private street, so only a ban on walking itself counts.
    let is_walkable = !is_fast && tag("foot") != Some("no");
    let takes_stops = is_open_to_buses && !is_fast && !is_ramp_or_structure;
    Some(Street { name, class, nodes: Vec::new(), is_walkable, takes_stops })
}
