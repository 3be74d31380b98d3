//! Where a fault is. In JSON a place is the text that people read, and it is parsed back from that.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::path::{FieldPath, Section};
use crate::ids::{ContractId, GroupId, TeamId, VehicleId};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum FaultPlace {
    /// The input as a whole.
    Whole,
    Field(FieldPath),
    /// A line of a text file, from 1.
    Line(u32),
    /// A row of a list, from 1.
    Row(u32),
    /// The vehicles that a plan hires under one contract.
    Contract(ContractId),
    Vehicle(VehicleId),
    Route {
        vehicle: VehicleId,
        team: TeamId,
    },
    /// One team's riders of a group.
    Riders {
        group: GroupId,
        team: TeamId,
    },
    /// An entry in a plan's list of the unserved.
    Unserved(GroupId),
    /// A place in a file that was named on the command line.
    InFile {
        file: String,
        place: Box<FaultPlace>,
    },
    /// Anything else that has a name, such as a flag.
    Named(String),
}

impl FaultPlace {
    pub fn field(&self) -> Option<&FieldPath> {
        match self {
            FaultPlace::Field(path) => Some(path),
            _ => None,
        }
    }

    /// Whether this is the field `parent`, or something inside it.
    pub fn is_within(&self, parent: &FieldPath) -> bool {
        self.field().is_some_and(|path| path.is_within(parent))
    }

    /// The part of a scenario that this place is in.
    pub fn section(&self) -> Option<Section> {
        self.field()?.section()
    }

    /// Parses the places that are written as a word and then an id or a number.
    fn parse_labelled(text: &str) -> Option<FaultPlace> {
        let (label, rest) = text.split_once(' ')?;
        let place = match (label, rest.rsplit_once(", team ")) {
            ("line", _) => FaultPlace::Line(rest.parse().ok()?),
            ("row", _) => FaultPlace::Row(rest.parse().ok()?),
            ("contract", _) => FaultPlace::Contract(rest.into()),
            ("vehicle", None) => FaultPlace::Vehicle(rest.into()),
            ("vehicle", Some((vehicle, team))) => FaultPlace::Route { vehicle: vehicle.into(), team: team.into() },
            ("group", Some((group, team))) => FaultPlace::Riders { group: group.into(), team: team.into() },
            ("unserved", _) => FaultPlace::Unserved(rest.strip_prefix("group ")?.into()),
            _ => return None,
        };
        Some(place)
    }
}

impl fmt::Display for FaultPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            FaultPlace::Whole => Ok(()),
            FaultPlace::Field(path) => path.fmt(formatter),
            FaultPlace::Line(number) => write!(formatter, "line {number}"),
            FaultPlace::Row(number) => write!(formatter, "row {number}"),
            FaultPlace::Contract(contract) => write!(formatter, "contract {contract}"),
            FaultPlace::Vehicle(vehicle) => write!(formatter, "vehicle {vehicle}"),
            FaultPlace::Route { vehicle, team } => write!(formatter, "vehicle {vehicle}, team {team}"),
            FaultPlace::Riders { group, team } => write!(formatter, "group {group}, team {team}"),
            FaultPlace::Unserved(group) => write!(formatter, "unserved group {group}"),
            FaultPlace::InFile { file, place } if **place == FaultPlace::Whole => formatter.write_str(file),
            FaultPlace::InFile { file, place } => write!(formatter, "{file}: {place}"),
            FaultPlace::Named(name) => formatter.write_str(name),
        }
    }
}

/// The reverse of `Display`. Whatever the text, the place is written as that text again.
impl From<&str> for FaultPlace {
    fn from(text: &str) -> Self {
        if text.is_empty() {
            return FaultPlace::Whole;
        }
        let parsed = FieldPath::parse(text).map(FaultPlace::Field).or_else(|| FaultPlace::parse_labelled(text));
        // A number may have been spelled in another way, as in `row 007`.
        parsed.filter(|place| place.to_string() == text).unwrap_or_else(|| FaultPlace::Named(text.to_owned()))
    }
}

impl From<String> for FaultPlace {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&String> for FaultPlace {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<FaultPlace> for String {
    fn from(place: FaultPlace) -> String {
        place.to_string()
    }
}

impl From<FieldPath> for FaultPlace {
    fn from(path: FieldPath) -> Self {
        FaultPlace::Field(path)
    }
}

impl From<Section> for FaultPlace {
    fn from(section: Section) -> Self {
        FaultPlace::Field(section.path())
    }
}
