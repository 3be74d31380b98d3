//! Finds the column that counts each row's riders, if there is one.
//!
//! Most numbers in a list count nobody: badges, ages, dependants, cost centres.

use std::cmp::Reverse;

use shuttleplan_model::api::Column;
use shuttleplan_model::present::counted;
use shuttleplan_slices::{sort_by, sort_by_key};

use super::guess::{Guess, MAX_CHOICES, Reading};
use super::names::Subject;
use super::profile::Profile;
use crate::roster::values::{count, number};
use crate::roster::vocabulary::{Phrase, Term};

/// A typical stop has no more riders than this.
const LARGEST_USUAL_COUNT: u32 = 200;

/// A header with one of these is about something else than how many ride.
const NOT_COUNTS: [Term; 13] = [
    Term::Code,
    Term::Badge,
    Term::NationalId,
    Term::SomeoneElse,
    Term::Department,
    Term::Time,
    Term::Date,
    Term::Postcode,
    Term::Order,
    Term::Route,
    Term::Vehicle,
    Term::Type,
    Term::Leaving,
];

/// What a header that counts may also say: "Total boarding at the stop".
const QUALIFIERS: [Term; 8] =
    [Term::Count, Term::Total, Term::Number, Term::Stop, Term::Home, Term::Transport, Term::Shift, Term::Person];

/// How strongly a column counts riders, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It is not used, but the planner is asked.
    Weak,
    /// It is used, and the planner is asked.
    Likely,
    Sure,
}

/// Returns the columns that may count riders, the likeliest first.
pub(super) fn assign<'a>(guess: &mut Guess<'a>, subject: Subject) -> Vec<(&'a Profile<'a>, Evidence)> {
    if guess.has(Column::TeamRiders) || guess.has(Column::LocationType) {
        return Vec::new();
    }
    let is_foreign = guess.is_foreign();
    let numeric = guess.free(&|profile| profile.share(&|text| number(text).is_some()) > 0.0).into_iter();
    let mut candidates: Vec<(&Profile, Evidence)> =
        numeric.filter_map(|profile| Some((profile, evidence(profile, subject, is_foreign)?))).collect();
    sort_by_key(&mut candidates, |&(profile, evidence)| {
        // The vehicles must carry the busiest day of the week.
        let is_weekday = profile.header.has(Term::Weekday);
        let riders: u32 = if is_weekday { profile.whole_numbers().iter().sum() } else { 0 };
        Reverse((evidence, riders, profile.header.has(Term::Total)))
    });
    if let Some(&(best, Evidence::Likely | Evidence::Sure)) = candidates.first() {
        guess.assign(best, Column::Riders);
    }
    candidates
}

/// Comes after the other roles are given, because a column that counts nobody may be the badge.
pub(super) fn ask(guess: &mut Guess, candidates: &[(&Profile, Evidence)]) {
    let strength = candidates.first().map(|&(_, evidence)| evidence);
    let is_rival = |&&(_, evidence): &&(&Profile, Evidence)| Some(evidence) == strength;
    let choices: Vec<&Profile> =
        candidates.iter().filter(is_rival).map(|&(profile, _)| profile).take(MAX_CHOICES).collect();
    let mut readings: Vec<Reading> =
        choices.iter().map(|profile| Reading::of_all(with_sum(guess, profile), &[profile], Column::Riders)).collect();
    if choices.len() > 1 && !guess.has(Column::Team) {
        readings.push(Reading::of_all("Each of them counts one team", &choices, Column::TeamRiders));
    }
    let other_role = |profile: &&Profile| match guess.role_of(profile.index) {
        Column::Riders => (profile.index, Column::Ignored),
        role => (profile.index, role),
    };
    let one_each = Reading::new("None: each row is one rider", choices.iter().map(other_role).collect());
    match strength {
        Some(Evidence::Weak) => readings.insert(0, one_each),
        Some(Evidence::Likely) => readings.push(one_each),
        _ => {}
    }
    guess.ask("Which column counts the riders of each row?", readings);
}

/// `"Staff No", which adds up to 234 riders`.
fn with_sum(guess: &Guess, profile: &Profile) -> String {
    let counts = guess.rows.iter().filter_map(|row| count(row.cell(profile.index)).ok());
    let riders: u64 = counts.map(u64::from).sum();
    format!("{}, which adds up to {}", profile.name(), counted(riders, "rider"))
}

fn evidence(profile: &Profile, subject: Subject, is_foreign: bool) -> Option<Evidence> {
    let header = &profile.header;
    let is_plural =
        header.has(Term::People) && (!header.has(Term::Person) || header.has_any(&[Term::Count, Term::Total]));
    if is_pivot_count(header) {
        return Some(Evidence::Sure);
    }
    if header.has_any(&NOT_COUNTS) {
        return None;
    }
    if header.has(Term::People) && may_count_others(header) && subject != Subject::Stops {
        return (!header.has(Term::Unrelated)).then_some(Evidence::Weak);
    }
    if is_plural && !header.has(Term::Unrelated) {
        // Even with values that are no counts: each is then reported, and not taken for one rider.
        let may_be_badges = header.has(Term::Number) && profile.has_serial_numbers();
        return Some(if may_be_badges { Evidence::Likely } else { Evidence::Sure });
    }
    let mut numbers = profile.whole_numbers();
    sort_by(&mut numbers, Ord::cmp);
    let median = *numbers.get(numbers.len() / 2)?;
    let has_counts = 4 * numbers.len() >= 3 * profile.sample.len() && median <= LARGEST_USUAL_COUNT;
    let is_of_stops = subject == Subject::Stops;
    let by_subject = |of_stops: Evidence, otherwise: Evidence| match subject {
        Subject::Stops => Some(of_stops),
        Subject::Unclear => Some(otherwise),
        Subject::People => None,
    };
    if !has_counts {
        None
    } else if header.has(Term::Unrelated) {
        // At a stop, "Seats needed" and "Crew size" may count riders. Beside a person's name they do not.
        let evidence = if header.has(Term::Uses) { Evidence::Likely } else { Evidence::Weak };
        (is_of_stops && header.has_any(&[Term::People, Term::Count, Term::Team, Term::Uses])).then_some(evidence)
    } else if header.has_any(&[Term::Count, Term::Total]) {
        match subject {
            _ if !header.is_only(&QUALIFIERS) => by_subject(Evidence::Likely, Evidence::Weak),
            Subject::People => Some(Evidence::Weak),
            Subject::Stops | Subject::Unclear => Some(Evidence::Sure),
        }
    } else if header.has(Term::Person) {
        evidence_under_person_header(profile, subject)
    } else if header.is_only(&[Term::Weekday]) {
        by_subject(Evidence::Likely, Evidence::Weak)
    } else if (header.is_unknown() || header.is_only(&[Term::Number])) && !profile.has_serial_numbers() {
        // Nobody lists a stop with no riders, but many people have no dependants.
        let is_likely = numbers[0] > 0 && (is_of_stops || is_foreign);
        let evidence = if is_likely { Evidence::Likely } else { Evidence::Weak };
        by_subject(evidence, evidence)
    } else {
        None
    }
}

/// A spreadsheet's pivot table writes "Count of Employee ID".
fn is_pivot_count(header: &Phrase) -> bool {
    let [count, counted @ ..] = header.words.as_slice() else { return false };
    let counts_people = counted.iter().any(|word| word.is_any(&[Term::Person, Term::Badge, Term::Name]));
    let is_plain = header.is_only(&[Term::Count, Term::Person, Term::Badge, Term::Name, Term::Code]);
    count.is(Term::Count) && !count.is(Term::Name) && counts_people && is_plain
}

/// "Persons at home" and "Staff managed" count people, but only "riders" and its like always mean riders.
fn may_count_others(header: &Phrase) -> bool {
    let is_about_home = header.has(Term::Home) && !header.has(Term::Stop);
    !header.has(Term::Uses) && (is_about_home || !header.is_well_known())
}

/// "Staff" and "Staff No" head counts in some lists, and badges in others.
fn evidence_under_person_header(profile: &Profile, subject: Subject) -> Option<Evidence> {
    let may_be_plural = profile.header.has(Term::People);
    let is_numbered = profile.header.has(Term::Number);
    let has_repeats = profile.distinct.len() < profile.filled;
    let is_badge = profile.has_serial_numbers() || is_numbered && !has_repeats;
    match subject {
        Subject::People => None,
        Subject::Stops if may_be_plural && !is_numbered => {
            Some(if is_badge { Evidence::Likely } else { Evidence::Sure })
        }
        _ if is_badge => may_be_plural.then_some(Evidence::Weak),
        _ if may_be_plural && !is_numbered => Some(Evidence::Sure),
        _ => Some(Evidence::Likely),
    }
}
