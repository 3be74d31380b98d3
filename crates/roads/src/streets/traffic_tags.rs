//! The tags of a way, a node or a relation that say who may drive there.

use shuttleplan_pbf::Tags;

/// A key is kept if it is one of these, or starts with one and a colon.
const KEYS: [&str; 30] = [
    "access",
    "area",
    "barrier",
    "bollard",
    "bus",
    "busway",
    "construction",
    "est_width",
    "except",
    "highway",
    "impassable",
    "junction",
    "kerb",
    "lanes",
    "maxheight",
    "maxlength",
    "maxweight",
    "maxweightrating",
    "maxwidth",
    "motor_vehicle",
    "motorcar",
    "narrow",
    "oneway",
    "psv",
    "restriction",
    "service",
    "smoothness",
    "status",
    "vehicle",
    "width",
];

/// A line of `key=value` for each tag. A map has a million ways, so each gets one small allocation.
#[derive(Clone, Debug, Default)]
pub struct TrafficTags(Box<str>);

impl TrafficTags {
    pub(super) fn of(tags: Tags) -> TrafficTags {
        let mut lines = String::new();
        for (key, value) in tags {
            let stem = key.split(':').next().unwrap_or(key);
            if KEYS.contains(&stem) {
                lines.extend([key, "=", value.lines().next().unwrap_or_default(), "\n"]);
            }
        }
        TrafficTags(lines.into())
    }

    /// Whether a node has more to say than that it is a crossing, a traffic light or the like.
    pub(super) fn may_obstruct(&self) -> bool {
        self.0.lines().any(|line| !line.starts_with("highway="))
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.find(["", key, ""])
    }

    /// The value of the key that is these parts joined.
    pub(super) fn find(&self, [start, middle, end]: [&str; 3]) -> Option<&str> {
        self.0
            .lines()
            .find_map(|line| line.strip_prefix(start)?.strip_prefix(middle)?.strip_prefix(end)?.strip_prefix('='))
    }
}
