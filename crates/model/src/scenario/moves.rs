//! Stops that had to move to where a vehicle can halt, and the planner's say in that.

use serde::{Deserialize, Serialize};

use crate::json::is_default;
use crate::{FaultCode, Group, GroupId, InputError, Metres, Place, Point, Scenario, Section, TravelSource};

/// A move of a group's stops that is not made until the planner accepts it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct ProposedMove {
    /// The stops that the group would have.
    pub stops: Vec<Place>,
    /// A refused move is not proposed again, and may still be accepted.
    #[serde(default, skip_serializing_if = "is_default")]
    pub refused: bool,
}

impl ProposedMove {
    /// A longer move than this waits for the planner's yes.
    pub const LONG: Metres = Metres(150);

    pub fn metres(&self) -> Metres {
        moved_metres(&self.stops)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveAnswer {
    /// Make the proposed move, even one that was refused.
    Accept,
    Refuse,
    /// Put the stops back where the planner had them. The move then counts as refused.
    Undo,
}

impl Group {
    /// How far its stops are from where the planner put them. A twin across the road adds nothing.
    pub fn moved_metres(&self) -> Metres {
        moved_metres(&self.stops)
    }

    /// The proposed move, waiting or refused. It lapses once a stop is moved by hand.
    pub fn proposal(&self) -> Option<&ProposedMove> {
        self.proposed_move.as_ref().filter(|proposal| origins(&proposal.stops) == origins(&self.stops))
    }

    /// The proposed move, if the planner has not answered yet.
    pub fn waiting_move(&self) -> Option<&ProposedMove> {
        self.proposal().filter(|proposal| !proposal.refused)
    }

    /// The stops as the planner gave them: before any move, and without a twin that was added.
    pub fn original_stops(&self) -> Vec<Place> {
        let original = |stop: &Place| Place { name: stop.name.clone(), ..stop.origin().into() };
        let mut stops: Vec<Place> = self.stops.iter().map(original).collect();
        stops.dedup_by_key(|stop| stop.point());
        stops
    }

    /// Gives it other stops. Each known walk changes by as much as the straight line from that home does.
    pub fn move_stops(&mut self, stops: Vec<Place>) {
        for person in &mut self.people {
            if let (Some(home), Some(walk)) = (person.home, person.walk_metres) {
                let detour = (f64::from(walk) - metres_to_farthest(home, &self.stops)).max(0.0);
                person.walk_metres = Some(Metres((detour + metres_to_farthest(home, &stops)).round() as u32));
            }
        }
        self.stops = stops;
    }

    /// Whether the answer has a move to apply to.
    pub fn can_answer(&self, answer: MoveAnswer) -> bool {
        match answer {
            MoveAnswer::Accept | MoveAnswer::Refuse => self.proposal().is_some(),
            MoveAnswer::Undo => self.stops.iter().any(|stop| stop.moved_from.is_some()),
        }
    }

    fn answer(&mut self, answer: MoveAnswer) {
        let proposal = self.proposal().cloned();
        match (answer, proposal) {
            (MoveAnswer::Accept, Some(proposal)) => {
                self.move_stops(proposal.stops);
                self.proposed_move = None;
            }
            (MoveAnswer::Refuse, Some(proposal)) => {
                self.proposed_move = Some(ProposedMove { refused: true, ..proposal });
            }
            (MoveAnswer::Undo, proposal) => {
                let stops = proposal.map_or_else(|| self.stops.clone(), |proposal| proposal.stops);
                self.move_stops(self.original_stops());
                self.proposed_move = Some(ProposedMove { stops, refused: true });
            }
            (_, None) => {}
        }
    }
}

impl Scenario {
    /// The groups whose move waits for an answer.
    pub fn waiting_moves(&self) -> impl Iterator<Item = (&Group, &ProposedMove)> {
        self.groups.iter().filter_map(|group| Some((group, group.waiting_move()?)))
    }

    /// The group keeps its id, its name and its people. On failure nothing changes.
    pub fn answer_move(&mut self, id: &GroupId, answer: MoveAnswer) -> Result<(), InputError> {
        let Some(index) = self.groups.iter().position(|group| group.id == *id) else {
            return Err(InputError::new(
                FaultCode::UnknownName,
                Section::Groups,
                format!("no group has the id \"{id}\""),
            ));
        };
        if !self.groups[index].can_answer(answer) {
            let lack = if answer == MoveAnswer::Undo { "has not been moved" } else { "has no proposed move" };
            let cause = format!("the stop of {} {lack}", self.groups[index].label());
            return Err(InputError::new(FaultCode::Inconsistent, Section::Groups.index(index), cause));
        }
        if answer != MoveAnswer::Refuse && matches!(self.travel, TravelSource::Matrix(_)) {
            let cause = "the scenario's own table has no rows for moved stops; use roads or estimates first";
            return Err(InputError::new(FaultCode::Inconsistent, Section::Travel, cause));
        }
        self.groups[index].answer(answer);
        Ok(())
    }
}

fn origins(stops: &[Place]) -> Vec<Point> {
    let mut origins: Vec<Point> = stops.iter().map(Place::origin).collect();
    origins.dedup();
    origins
}

/// A stop comes before its twin.
fn moved_metres(stops: &[Place]) -> Metres {
    stops.iter().take(origins(stops).len()).map(Place::moved_metres).max().unwrap_or_default()
}

fn metres_to_farthest(home: Point, stops: &[Place]) -> f64 {
    stops.iter().map(|stop| home.metres_to(stop.point())).fold(0.0, f64::max)
}
