//! Finds the lists that have a column for each team, with counts or ticks.

use shuttleplan_model::api::Column;

use super::guess::{Guess, Reading};
use super::names::Subject;
use super::profile::{Profile, names};
use crate::roster::values::{LabelKind, ShiftLabel, number, team_count};
use crate::roster::vocabulary::{Term, Word};

/// A header with one of these is about something else than who rides with a team.
const NOT_ABOUT_RIDERS: [Term; 13] = [
    Term::Code,
    Term::Name,
    Term::Badge,
    Term::Type,
    Term::Start,
    Term::End,
    Term::Date,
    Term::Weekday,
    Term::Elsewhere,
    Term::Transport,
    Term::Order,
    Term::SomeoneElse,
    Term::Unrelated,
];

/// Pairs of headers whose ticks give a person's sex or an answer.
const NOT_TEAMS: [[&str; 2]; 6] = [["m", "f"], ["f", "m"], ["m", "w"], ["h", "m"], ["y", "n"], ["s", "n"]];

pub(super) fn assign(guess: &mut Guess, subject: Subject) {
    let candidates = guess.free(&|profile| may_hold_riders(profile, subject));
    let (named, mut others): (Vec<&Profile>, Vec<&Profile>) =
        candidates.into_iter().partition(|profile| names_a_team(profile));
    if are_teams(&named) {
        // People who are ticked under most of the shifts are stating when they could work, or each leg of one trip.
        let is_assumed = subject == Subject::Stops || !are_ticks(&named) || has_one_tick_a_row(guess, &named);
        decide(guess, &named, is_assumed, !is_assumed);
        return;
    }
    let counts: Vec<&Profile> = others.iter().copied().filter(|profile| is_qualified_count(profile)).collect();
    if counts.len() > 1 {
        decide(guess, &counts, true, true);
        return;
    }
    others.retain(|profile| profile.header.is_unknown() && profile.filled > 0 && are_ticks(&[profile]));
    if others.len() > 1 && has_one_tick_a_row(guess, &others) {
        decide(guess, &others, guess.is_foreign(), true);
    }
}

/// "Night", "A" or "Team Otter".
fn names_a_team(profile: &Profile) -> bool {
    let label = ShiftLabel::parse(profile.title);
    label.kind > LabelKind::Other || is_titled(profile) && !label.key.is_empty() || is_pick_up(profile)
}

fn is_titled(profile: &Profile) -> bool {
    profile.header.has_any(&[Term::Team, Term::Shift])
}

/// One column alone is a team's only if its header leaves no doubt, as "Shift A" does.
fn are_teams(named: &[&Profile]) -> bool {
    let labels: Vec<ShiftLabel> = named.iter().map(|profile| ShiftLabel::parse(profile.title)).collect();
    let has_team_names = match labels.as_slice() {
        [only] => is_titled(named[0]) && only.kind == LabelKind::Shift,
        [first, second] => !NOT_TEAMS.contains(&[first.key.as_str(), second.key.as_str()]),
        _ => true,
    };
    has_team_names && named.iter().any(|profile| profile.filled > 0)
}

/// "Riders Otter", but not "Riders 2024".
fn is_qualified_count(profile: &Profile) -> bool {
    let header = &profile.header;
    let has_year = header.words.iter().any(|word| word.is_number() && word.text.len() == 4);
    header.has(Term::People) && !header.has(Term::Total) && !header.is_well_known() && !has_year
}

/// "Morning pick-up" and "Night pick-up" are two teams, where "Morning drop-off" would be the first one's way back.
fn is_pick_up(profile: &Profile) -> bool {
    let mut others = profile.header.words.iter().filter(|word| !word.is(Term::Stop)).peekable();
    let is_part_of_day = |word: &Word| ShiftLabel::parse(&word.text).kind == LabelKind::Shift;
    profile.header.has(Term::Stop) && others.peek().is_some() && others.all(is_part_of_day)
}

fn may_hold_riders(profile: &Profile, subject: Subject) -> bool {
    let is_readable = |text: &str| team_count(text).is_ok() || number(text).is_some_and(|value| value.fract() == 0.0);
    // In a list of people, larger numbers are hours or days.
    let suits_subject = subject != Subject::People || are_ticks(&[profile]);
    let has_counts = profile.filled == 0 || profile.mostly(&is_readable) && suits_subject;
    has_counts && !profile.header.has_any(&NOT_ABOUT_RIDERS)
}

fn are_ticks(profiles: &[&Profile]) -> bool {
    let is_tick = |text: &str| team_count(text).is_ok_and(|riders| riders <= 1);
    profiles.iter().all(|profile| profile.filled == 0 || profile.nearly_all(&is_tick))
}

fn has_one_tick_a_row(guess: &Guess, profiles: &[&Profile]) -> bool {
    let ticks = guess.rows.iter().map(|row| {
        profiles.iter().filter(|profile| team_count(row.cell(profile.index)).is_ok_and(|riders| riders > 0)).count()
    });
    let ticks: Vec<usize> = ticks.filter(|&ticks| ticks > 0).collect();
    2 * ticks.iter().filter(|&&ticks| ticks == 1).count() > ticks.len()
}

fn decide(guess: &mut Guess, profiles: &[&Profile], is_assumed: bool, is_asked: bool) {
    let mut readings = vec![
        Reading::of_all("Yes, each is one team", profiles, Column::TeamRiders),
        Reading::of_all("No, do not use them", profiles, Column::Ignored),
    ];
    if is_assumed {
        for profile in profiles {
            guess.assign(profile, Column::TeamRiders);
        }
    } else {
        readings.reverse();
    }
    if is_asked {
        guess.ask(format!("Are {} teams that travel at different times?", names(profiles)), readings);
    }
}
