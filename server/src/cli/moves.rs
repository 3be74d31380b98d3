//! The planner's answers to proposed moves, and the list of moves that `stops` prints.

use clap::Args;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, GroupId, Metres, MoveAnswer, Place, Point, Scenario};

use super::io::{print_notes, print_stderr};
use crate::failure::{Failure, Result};

/// Nearly every stop takes a few steps to the curb. Only longer moves are listed.
const NOTABLE: Metres = Metres(25);

#[derive(Args)]
pub(super) struct MoveAnswers {
    /// Make every long move that waits for an answer
    #[arg(long)]
    accept_moves: bool,
    /// Make the move that is proposed for a group, given by its id or its name. May be repeated.
    #[arg(long, value_name = "GROUP")]
    accept_move: Vec<String>,
    /// Refuse the move that is proposed for a group. May be repeated.
    #[arg(long, value_name = "GROUP")]
    refuse_move: Vec<String>,
    /// Put a group's stop back where it was given. May be repeated.
    #[arg(long, value_name = "GROUP")]
    undo_move: Vec<String>,
}

impl MoveAnswers {
    pub(super) fn is_any_given(&self) -> bool {
        self.accept_moves || self.by_group().iter().any(|(_, _, groups)| !groups.is_empty())
    }

    /// Answers for single groups come first, so that all moves but a few can be accepted.
    pub(super) fn apply(&self, scenario: &mut Scenario) -> Result<()> {
        for (flag, answer, groups) in self.by_group() {
            for group in groups {
                let id = find_group(scenario, group).map_err(|cause| Failure::input(flag, cause))?;
                scenario.answer_move(&id, answer)?;
            }
        }
        if self.accept_moves {
            let waiting: Vec<GroupId> = scenario.waiting_moves().map(|(group, _)| group.id.clone()).collect();
            for id in waiting {
                scenario.answer_move(&id, MoveAnswer::Accept)?;
            }
        }
        Ok(())
    }

    fn by_group(&self) -> [(&'static str, MoveAnswer, &[String]); 3] {
        [
            ("--accept-move", MoveAnswer::Accept, &self.accept_move),
            ("--refuse-move", MoveAnswer::Refuse, &self.refuse_move),
            ("--undo-move", MoveAnswer::Undo, &self.undo_move),
        ]
    }
}

fn find_group(scenario: &Scenario, id_or_name: &str) -> std::result::Result<GroupId, String> {
    if let Some(group) = scenario.group(&id_or_name.into()) {
        return Ok(group.id.clone());
    }
    let namesakes: Vec<&Group> = scenario.groups.iter().filter(|group| group.label() == id_or_name).collect();
    match namesakes[..] {
        [only] => Ok(only.id.clone()),
        [] => Err(format!("no group has the id or the name \"{id_or_name}\"")),
        _ => Err(format!("{} groups are named \"{id_or_name}\"; give the id of one", namesakes.len())),
    }
}

/// Lists the notable moves that have been made, and those that wait.
pub(super) fn print_moves(scenario: &Scenario) {
    for group in scenario.groups.iter().filter(|group| group.moved_metres() > NOTABLE) {
        print_stderr(format!("moved: {}", describe(group, group.moved_metres(), &group.stops)));
    }
    for (group, proposal) in scenario.waiting_moves() {
        print_stderr(format!("waits: {}", describe(group, proposal.metres(), &proposal.stops)));
    }
    let waiting = scenario.waiting_moves().count();
    if waiting > 0 {
        print_notes([format!(
            "Not made yet: {} to where the vehicle can halt and drive on. Answer with `shuttleplan stops SCENARIO` \
             and --accept-moves, --accept-move GROUP or --refuse-move GROUP.",
            counted(waiting, "move")
        )]);
    }
}

/// `g7 (Mill), 210 m from 43.728000,7.416000 to 43.729800,7.416600`.
fn describe(group: &Group, metres: Metres, stops: &[Place]) -> String {
    let position = |Point { lat, lon }: Point| format!("{lat:.6},{lon:.6}");
    let name = group.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    let stop = stops.iter().find(|stop| stop.moved_metres() == metres).unwrap_or(&stops[0]);
    format!("{}{name}, {metres} m from {} to {}", group.id, position(stop.origin()), position(stop.point()))
}
