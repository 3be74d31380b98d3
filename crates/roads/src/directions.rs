//! Turns the steps of one of OSRM's legs into a driver's directions.

use serde::Deserialize;
use shuttleplan_model::{Metres, Step, Turn};

#[derive(Deserialize)]
pub(crate) struct OsrmStep {
    pub geometry: Line,
    distance: f64,
    #[serde(default)]
    name: String,
    #[serde(default, rename = "ref")]
    number: String,
    #[serde(default)]
    mode: String,
    maneuver: Maneuver,
}

#[derive(Deserialize)]
pub(crate) struct Line {
    pub coordinates: Vec<[f64; 2]>,
}

/// OSRM may add kinds, and says to take any that is not known as a turn.
#[derive(Deserialize)]
struct Maneuver {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    modifier: String,
    exit: Option<u8>,
}

/// A step that gives the driver nothing new to do is added to the one before it.
pub(crate) fn directions(osrm_steps: &[OsrmStep]) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let mut driven = 0.0;
    for osrm_step in osrm_steps.iter().filter(|step| step.maneuver.kind != "arrive") {
        // Rounding the running total makes the steps add up to the leg.
        let before = f64::round(driven);
        driven += osrm_step.distance;
        let step = osrm_step.to_step(Metres((driven.round() - before) as u32));
        match steps.last_mut() {
            Some(last) if last.turn == Turn::Roundabout && osrm_step.leaves_roundabout() => {
                last.street = step.street;
                last.metres += step.metres;
            }
            Some(last) if last.turn != Turn::Ferry && step.turn == Turn::Straight && last.street == step.street => {
                last.metres += step.metres;
            }
            _ => steps.push(step),
        }
    }
    steps
}

impl OsrmStep {
    fn to_step(&self, metres: Metres) -> Step {
        let turn = self.turn();
        let street = [&self.name, &self.number].into_iter().find(|label| !label.is_empty()).cloned();
        Step { turn, street, metres, exit: self.maneuver.exit.filter(|_| turn == Turn::Roundabout) }
    }

    fn leaves_roundabout(&self) -> bool {
        matches!(self.maneuver.kind.as_str(), "exit roundabout" | "exit rotary")
    }

    fn turn(&self) -> Turn {
        match (self.maneuver.kind.as_str(), self.maneuver.modifier.as_str()) {
            ("depart", _) => Turn::Depart,
            _ if self.mode == "ferry" => Turn::Ferry,
            ("roundabout" | "rotary", _) => Turn::Roundabout,
            ("roundabout turn", _) if self.maneuver.exit.is_some() => Turn::Roundabout,
            (_, "uturn") => Turn::UTurn,
            // With these, the modifier tells only how the road itself bends.
            ("new name" | "notification", _) => Turn::Straight,
            ("merge", _) => Turn::Merge,
            ("fork", "left") | ("fork" | "on ramp" | "off ramp", "slight left") => Turn::KeepLeft,
            ("fork", "right") | ("fork" | "on ramp" | "off ramp", "slight right") => Turn::KeepRight,
            (_, "slight left") => Turn::SlightLeft,
            (_, "left") => Turn::Left,
            (_, "sharp left") => Turn::SharpLeft,
            (_, "slight right") => Turn::SlightRight,
            (_, "right") => Turn::Right,
            (_, "sharp right") => Turn::SharpRight,
            _ => Turn::Straight,
        }
    }
}
