//! The riders, in groups that share a stop.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::json::or_default;
use crate::{Direction, GroupId, Metres, Place, Point, ProposedMove, TeamId, whole};

/// The people who share a stop. With two stops, they board at one and alight at the other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub id: GroupId,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(deserialize_with = "whole::by_team")]
    pub riders: BTreeMap<TeamId, u32>,
    pub stops: Vec<Place>,
    /// The riders who are known by name or by home. They may be fewer than `riders`.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub people: Vec<Person>,
    /// A long move to where a vehicle can halt and drive on, which has not been made.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proposed_move: Option<ProposedMove>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Person {
    /// A name or a badge number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub team: TeamId,
    /// Where they walk from, when that is not the stop itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub home: Option<Point>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub walk_metres: Option<Metres>,
}

impl Group {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(self.id.as_str())
    }

    pub fn riders_of(&self, team: &TeamId) -> u32 {
        self.riders.get(team).copied().unwrap_or(0)
    }

    /// Those of a team's riders who are known by name or by home.
    pub fn people_of<'a>(&'a self, team: &'a TeamId) -> impl Iterator<Item = &'a Person> {
        self.people.iter().filter(move |person| person.team == *team)
    }

    pub fn total_riders(&self) -> u64 {
        self.riders.values().map(|&riders| u64::from(riders)).sum()
    }

    /// The index of the stop used on a trip, when the group boards at stop `board`.
    pub fn stop_on(&self, direction: Direction, board: usize) -> usize {
        match direction {
            Direction::Outward => board,
            Direction::Return => self.stops.len() - 1 - board,
        }
    }
}
