//! Tells crews that rotate from crews that keep their hours. A list shows both alike: each crew with one shift.

use shuttleplan_model::api::{Answer, OptionChange, Question};

use super::Team;
use crate::roster::wording::listed;

pub(super) fn is_rotating_crew(team: &Team) -> bool {
    team.crew_code.is_some() && team.pattern.is_rotating
}

/// `answer` is the planner's. Without one, a doubt is added to `questions`.
pub(super) fn mark_rotating_crews(teams: &mut [Team], answer: Option<bool>, questions: &mut Vec<Question>) {
    let is_crew = |team: &Team| team.crew_code.is_some() && team.origin.is_none() && team.pattern.shifts.len() < 2;
    let crews: Vec<&Team> = teams.iter().filter(|team| is_crew(team)).collect();
    let Some(timed) = crews.iter().find(|crew| crew.pattern.has_times()) else { return };
    if !crews.iter().any(|crew| crew.pattern.has_times() && crew.pattern.shifts != timed.pattern.shifts) {
        return;
    }
    // The first, second and third shift are named for their hours.
    let are_lettered = crews.iter().all(|crew| is_named_by_letter(crew));
    let has_crew_off = are_lettered && crews.iter().any(|crew| !crew.pattern.has_times());
    let is_stated = crews.iter().any(|crew| crew.pattern.is_rotating);
    let is_likely = is_stated || has_crew_off;
    if answer.is_none() && are_lettered && !is_stated {
        questions.push(question(&crews, is_likely));
    }
    for team in teams.iter_mut().filter(|team| is_crew(team)) {
        team.pattern.is_rotating = answer.unwrap_or(is_likely);
    }
}

/// A colour counts as a letter.
fn is_named_by_letter(crew: &Team) -> bool {
    crew.crew_code.as_ref().is_some_and(|code| code.contains(char::is_alphabetic))
}

fn question(crews: &[&Team], is_likely: bool) -> Question {
    let names: Vec<&str> = crews.iter().map(|crew| crew.name.as_str()).collect();
    let answer =
        |label: &str, rotates: bool| Answer { label: label.to_owned(), change: OptionChange::Rotating(rotates) };
    Question {
        text: format!("Do {} take turns through the shifts?", listed(&names)),
        answers: vec![answer("No, each keeps its hours", false), answer("Yes, the list shows only one week", true)],
        assumed: usize::from(is_likely),
    }
}
