//! Where a vehicle may drive, by a map's tags.
//!
//! This follows OSRM's `car.lua` and `profiles/vehicle.lua`. It may be stricter than they are but never laxer, since
//! a stop is put only where these rules let the vehicle drive on.

use shuttleplan_model::RoadVehicle;

use super::{Street, StreetClass, TrafficTags, TurnRestriction};

/// The most specific first. Without bus lanes, a bus has only the rights of a car.
const KEYS: [&str; 6] = ["bus", "psv", "motorcar", "motor_vehicle", "vehicle", "access"];
const BUS_KEYS: usize = 2;

const FOR_ALL: [&str; 4] = ["yes", "permissive", "designated", "hov"];
const FOR_OTHERS: [&str; 14] = [
    "no",
    "agricultural",
    "forestry",
    "emergency",
    "emergency_vehicle",
    "psv",
    "taxi",
    "share_taxi",
    "minibus",
    "bus",
    "foot",
    "restricted",
    "military",
    "official",
];

const BACK_WAYS: [&str; 6] = ["alley", "driveway", "parking", "parking_aisle", "drive-through", "drive-thru"];
const OPEN_BARRIERS: [&str; 7] =
    ["cattle_grid", "border_control", "toll_booth", "sally_port", "no", "entrance", "height_restrictor"];

/// OSRM takes a road that is tagged as narrow to be this wide.
const NARROW_METRES: f64 = 2.2;
const METRES_PER_FOOT: f64 = 0.3048;
const TONNES_PER_POUND: f64 = 0.000_453_592;

/// How a vehicle may use a node, or one direction of a street, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passage {
    Closed,
    /// A private road, a track, an alley or the like, which a route takes only if it must.
    LastResort,
    Open,
}

/// What a restriction says of its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnRule {
    No,
    Only,
}

/// One vehicle's rights on the roads.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    vehicle: RoadVehicle,
    bus_lanes: bool,
}

impl Access {
    pub fn new(vehicle: RoadVehicle, bus_lanes: bool) -> Access {
        Access { vehicle, bus_lanes }
    }

    /// `is_forward` is the direction in which the street's nodes are listed.
    pub fn passage(self, street: &Street, is_forward: bool) -> Passage {
        let tags = &street.tags;
        if matches!(street.class, StreetClass::Coast | StreetClass::Path)
            || is_out_of_use(tags)
            || self.is_barred(street, is_forward)
            || self.is_against_traffic(tags, is_forward)
        {
            return Passage::Closed;
        }
        let granted = directed(tags, self.keys(), is_forward).map(|values| self.granted_by(values));
        let by_kind = match (tags.get("highway"), tags.get("service")) {
            (_, Some("emergency_access")) => Passage::Closed,
            (Some("busway"), _) if !self.bus_lanes => Passage::Closed,
            // OSRM has no speed for these, and uses them only where a tag lets everyone in.
            (Some("track" | "road"), _) if granted != Some(Passage::Open) => Passage::Closed,
            (Some("track" | "road"), _) => Passage::LastResort,
            (_, Some(service)) if BACK_WAYS.contains(&service) => Passage::LastResort,
            _ => Passage::Open,
        };
        by_kind.min(granted.unwrap_or(Passage::Open))
    }

    /// Whether the vehicle is too large for a street, or is a bus where buses are banned.
    pub fn is_barred(self, street: &Street, is_forward: bool) -> bool {
        let tags = &street.tags;
        let size = self.vehicle.size();
        let value = |key: &str| directed(tags, &[key], is_forward);
        let width = directed(tags, &["maxwidth:physical", "maxwidth", "width", "est_width"], is_forward);
        let is_narrow = width == Some("narrow") || tags.get("narrow") == Some("yes");
        let width_metres = if is_narrow { Some(NARROW_METRES) } else { width.and_then(metres) };
        self.is_stopped_by(&value) || width_metres.is_some_and(|width| width <= size.width)
    }

    /// How the vehicle may pass a node with these tags. A gate is a last resort, since someone has to open it.
    pub fn passage_at(self, tags: &TrafficTags) -> Passage {
        if self.is_stopped_by(&|key| tags.get(key)) {
            return Passage::Closed;
        }
        if let Some(values) = self.keys().iter().find_map(|key| tags.get(key)) {
            return self.granted_by(values);
        }
        let is_flat = matches!(tags.get("kerb"), Some("lowered" | "flush")) || tags.get("highway") == Some("crossing");
        match tags.get("barrier") {
            None => Passage::Open,
            Some("kerb") if is_flat => Passage::Open,
            Some(barrier) if OPEN_BARRIERS.contains(&barrier) => Passage::Open,
            Some("gate" | "lift_gate" | "arch") => Passage::LastResort,
            Some("bollard") if tags.get("bollard") == Some("rising") => Passage::LastResort,
            Some(_) => Passage::Closed,
        }
    }

    /// `None` if the restriction is not for this vehicle.
    pub fn turn_rule(self, restriction: &TurnRestriction) -> Option<TurnRule> {
        let tags = &restriction.tags;
        let mut exceptions = tags.get("except").unwrap_or_default().split(';');
        if exceptions.any(|exception| self.keys().contains(&exception.trim())) {
            return None;
        }
        let specific = self.keys().iter().find_map(|key| tags.find(["restriction:", key, ""]));
        match specific.or(tags.get("restriction"))? {
            turn if turn.ends_with("_on_red") => None,
            turn if turn.starts_with("only_") => Some(TurnRule::Only),
            turn => turn.starts_with("no_").then_some(TurnRule::No),
        }
    }

    fn keys(self) -> &'static [&'static str] {
        if self.bus_lanes { &KEYS } else { &KEYS[BUS_KEYS..] }
    }

    /// Of several values, the most generous counts.
    fn granted_by(self, values: &str) -> Passage {
        let passage = |value: &str| match value.trim() {
            value if FOR_ALL.contains(&value) || self.keys().contains(&value) => Passage::Open,
            value if FOR_OTHERS.contains(&value) => Passage::Closed,
            // Such as `private`, `destination` or `delivery`.
            _ => Passage::LastResort,
        };
        values.split(';').map(passage).max().unwrap_or(Passage::Open)
    }

    /// The limits and bans that a way and a node may both have.
    fn is_stopped_by<'a>(self, value: &dyn Fn(&str) -> Option<&'a str>) -> bool {
        let size = self.vehicle.size();
        let is_under = |key: &str, parse: fn(&str) -> Option<f64>, needed: f64| {
            value(key).and_then(parse).is_some_and(|most| most < needed)
        };
        let bans_buses = KEYS[..BUS_KEYS].iter().find_map(|key| value(key)) == Some("no");
        (bans_buses && self.vehicle == RoadVehicle::Bus)
            || is_under("maxheight", metres, size.height)
            || is_under("maxheight:physical", metres, size.height)
            || is_under("maxwidth", metres, size.width)
            || is_under("maxlength", metres, size.length)
            || is_under("maxweight", tonnes, size.tonnes)
            || is_under("maxweightrating", tonnes, size.tonnes)
    }

    fn is_against_traffic(self, tags: &TrafficTags, is_forward: bool) -> bool {
        let oneway_for = |keys: &[&str]| keys.iter().find_map(|key| tags.find(["oneway:", key, ""]));
        let forbids = |oneway: Option<&str>| match oneway {
            Some("-1") => is_forward,
            Some("yes" | "1" | "true") => !is_forward,
            _ => false,
        };
        if self.vehicle == RoadVehicle::Bus && forbids(oneway_for(&KEYS[..BUS_KEYS])) {
            return true;
        }
        if self.bus_lanes && has_contraflow_lane(tags) {
            return false;
        }
        let is_ring = matches!(tags.get("junction"), Some("roundabout" | "circular"));
        let is_motorway = tags.get("highway") == Some("motorway");
        let implied = (is_ring || is_motorway).then_some("yes");
        forbids(oneway_for(self.keys()).or(tags.get("oneway")).or(implied))
    }
}

/// The value of the first of these keys that is set, for one direction or for both.
fn directed<'a>(tags: &'a TrafficTags, keys: &[&str], is_forward: bool) -> Option<&'a str> {
    let suffix = if is_forward { ":forward" } else { ":backward" };
    keys.iter().find_map(|key| tags.find(["", key, suffix]).or_else(|| tags.get(key)))
}

fn is_out_of_use(tags: &TrafficTags) -> bool {
    let is_being_built = tags.get("construction").is_some_and(|works| !["no", "widening", "minor"].contains(&works));
    let closing_tags = [
        ("area", "yes"),
        ("oneway", "reversible"),
        ("impassable", "yes"),
        ("status", "impassable"),
        ("smoothness", "impassable"),
    ];
    is_being_built || closing_tags.iter().any(|&(key, value)| tags.get(key) == Some(value))
}

fn has_contraflow_lane(tags: &TrafficTags) -> bool {
    let against = if tags.get("oneway") == Some("-1") { ":forward" } else { ":backward" };
    let is_for = |key: &&str| {
        let has_lane = tags.find(["lanes:", key, against]).is_some_and(|lanes| lanes != "0");
        has_lane || matches!(tags.find(["", key, against]), Some("yes" | "designated"))
    };
    let is_opposite_lane = |side: &&str| tags.find(["", "busway", side]) == Some("opposite_lane");
    ["", ":left", ":right"].iter().any(is_opposite_lane) || KEYS[..BUS_KEYS].iter().any(is_for)
}

/// The first number in a text, with a decimal point or comma.
fn first_number(text: &str) -> Option<f64> {
    let from_digit = text.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let digits = from_digit.split(|letter: char| !letter.is_ascii_digit() && letter != '.' && letter != ',').next()?;
    digits.replace(',', ".").parse().ok()
}

/// From `3.5`, `3,5 m` or `11'6"`.
fn metres(text: &str) -> Option<f64> {
    let number = first_number(text)?;
    match text.split_once('\'') {
        Some((_, inches)) => Some((number + first_number(inches).unwrap_or(0.0) / 12.0) * METRES_PER_FOOT),
        None => Some(number),
    }
}

/// From `7.5`, `7500 kg` or `16000 lbs`.
fn tonnes(text: &str) -> Option<f64> {
    let number = first_number(text)?;
    Some(match text {
        _ if text.contains("lbs") => number * TONNES_PER_POUND,
        _ if text.contains("kg") => number / 1000.0,
        _ => number,
    })
}
