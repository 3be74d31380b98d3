//! Finds the column that says who travels at the same time.
//!
//! A wrong one does the most harm: teams share vehicles, so departments taken for teams hire too few.

use std::cmp::Reverse;
use std::collections::HashSet;

use shuttleplan_model::Scenario;
use shuttleplan_model::api::Column;
use shuttleplan_slices::sort_by_key;

use super::guess::{Guess, MAX_CHOICES, Reading};
use super::profile::Profile;
use super::shifts::{self, has_shift_times, has_times_in_text, is_about_working_hours, may_have_starts};
use crate::roster::values::{LabelKind, ShiftLabel, number};
use crate::roster::vocabulary::{Phrase, Term};

/// Few sites have more teams than this, and most have more departments.
const MAX_LIKELY_TEAMS: usize = 8;

/// How strongly a column is the team column, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It is not used, but the planner is asked.
    Weak,
    /// It is used, and the planner is asked.
    Likely,
    /// The header names the hours of work, and the values are times.
    Header,
    /// The values name shifts.
    Values,
    Both,
    /// Teams with letters or numbers. They rotate, so a shift column beside them only tells of this week.
    Crews,
}

pub(super) fn assign(guess: &mut Guess) {
    shifts::assign_days(guess);
    let candidates = if guess.has(Column::TeamRiders) { Vec::new() } else { candidates(guess) };
    if let Some(&(best, strength)) = candidates.first()
        && strength > Evidence::Weak
    {
        guess.assign(best, Column::Team);
    }
    shifts::assign_times(guess);
    ask(guess, candidates);
}

/// The likeliest first.
fn candidates<'a>(guess: &Guess<'a>) -> Vec<(&'a Profile<'a>, Evidence)> {
    let free = guess.free(&|profile| profile.filled > 0).into_iter();
    let mut candidates: Vec<(&Profile, Evidence)> =
        free.filter_map(|profile| Some((profile, evidence(guess, profile)?))).collect();
    // Where only the office has its hours written, the column that names everyone's team comes first.
    let most_filled = candidates.iter().filter(|(_, evidence)| *evidence > Evidence::Weak);
    let most_filled = most_filled.map(|(profile, _)| profile.filled).max().unwrap_or(0);
    let has_gaps = |profile: &Profile| has_times_in_text(profile) && profile.filled < most_filled;
    sort_by_key(&mut candidates, |&(profile, evidence)| {
        Reverse((evidence > Evidence::Weak, !has_gaps(profile), evidence))
    });
    candidates
}

fn ask(guess: &mut Guess, mut candidates: Vec<(&Profile, Evidence)>) {
    candidates.retain(|(profile, _)| !matches!(guess.role_of(profile.index), Column::ShiftTimes | Column::ShiftEnd));
    let Some(&(best, strength)) = candidates.first() else { return };
    let is_rival = |&(other, evidence): &(&Profile, Evidence)| {
        let is_plausible = evidence > Evidence::Weak || strength == Evidence::Weak;
        other.index == best.index || is_plausible && other.distinct.len() > 1 && !divide_alike(guess, best, other)
    };
    let choices: Vec<&Profile> =
        candidates.into_iter().filter(is_rival).map(|(profile, _)| profile).take(MAX_CHOICES).collect();
    let mut readings: Vec<Reading> =
        choices.iter().map(|profile| Reading::of_all(with_examples(profile), &[profile], Column::Team)).collect();
    let one_team = Reading::of_all("None: everyone travels at the same time", &choices, Column::Ignored);
    match strength {
        Evidence::Weak => readings.insert(0, one_team),
        Evidence::Likely if best.distinct.len() > 1 => readings.push(one_team),
        _ => {}
    }
    guess.ask("Which column says who works the same shifts?", readings);
}

fn evidence(guess: &Guess, profile: &Profile) -> Option<Evidence> {
    let header = &profile.header;
    let is_count = header.has(Term::Count) || header.has(Term::People) && !header.has(Term::Person);
    let is_other = header.has_any(&[Term::SomeoneElse, Term::End, Term::Date, Term::Elsewhere, Term::Home, Term::Stop]);
    if is_count && profile.is_numeric() || is_other {
        return None;
    }
    let labels: Vec<ShiftLabel> = profile.sample.iter().map(|text| ShiftLabel::parse(text)).collect();
    let nearly_all =
        |least: LabelKind| 4 * labels.iter().filter(|label| label.kind >= least).count() >= 3 * labels.len();
    let names_shifts = nearly_all(LabelKind::Office) && labels.iter().any(|label| label.kind == LabelKind::Shift);
    let has_labels = nearly_all(LabelKind::Code);
    let is_few = profile.distinct.len() <= MAX_LIKELY_TEAMS;
    let is_titled = header.has_any(&[Term::Shift, Term::Team]) && !header.has(Term::Department);
    let has_shift_times = has_shift_times(guess, profile);
    let evidence = if names_shifts && !header.has(Term::Weekday) {
        if is_titled { Evidence::Both } else { Evidence::Values }
    } else if header.has_any(&[Term::Unrelated, Term::Department]) {
        return None;
    } else if is_titled && !header.is_well_known() && profile.is_numeric() {
        // A number under "Shift" with a word that is not known may be any amount.
        Evidence::Weak
    } else if header.has(Term::Shift) && has_labels {
        Evidence::Both
    } else if is_titled && has_labels {
        if is_few && profile.distinct.len() > 1 { Evidence::Crews } else { Evidence::Likely }
    } else if is_titled && shifts::has_crews_with_days(guess, profile) {
        Evidence::Crews
    } else if has_shift_times {
        Evidence::Header
    } else if is_titled {
        evidence_of_other_words(profile)
    } else if is_about_working_hours(profile) && labels.iter().all(is_letter) || may_have_starts(guess, profile) {
        Evidence::Likely
    } else if header.is_unknown() && is_few {
        evidence_of_bare_values(profile, &labels, guess.is_foreign())?
    } else {
        return None;
    };
    // Spellings make more values than there are teams, but not this many more. Too many shifts are rounded to fewer.
    let is_shift_hours = header.has_any(&[Term::Shift, Term::Start]) || names_shifts;
    let may_be_many = is_shift_hours && (has_shift_times || has_times_in_text(profile));
    Some(if profile.distinct.len() > 2 * Scenario::MAX_TEAMS && !may_be_many { Evidence::Weak } else { evidence })
}

/// For a header such as "Team" or "Shift" over values that are not the usual names of those.
/// In most HR systems a team is a part of a department, and a schedule may be a number of hours.
fn evidence_of_other_words(profile: &Profile) -> Evidence {
    const MAX_NAMED_TEAMS: usize = 5;
    let is_other_thing = |text: &&&str| {
        let is_amount = text.strip_suffix(['h', 'H']).and_then(number).is_some();
        let is_department = Phrase::value(text).has(Term::DepartmentName);
        (is_amount || is_department) && ShiftLabel::parse(text).kind == LabelKind::Other
    };
    let values = &profile.distinct[..profile.distinct.len().min(Scenario::MAX_TEAMS)];
    let has_other_things = 3 * values.iter().filter(is_other_thing).count() >= values.len();
    let has_too_many = !profile.header.has(Term::Shift) && profile.distinct.len() > MAX_NAMED_TEAMS;
    let is_vague = profile.header.has(Term::Vague);
    if has_other_things || has_too_many || is_vague { Evidence::Weak } else { Evidence::Likely }
}

fn is_letter(label: &ShiftLabel) -> bool {
    label.key.len() == 1 && label.key.starts_with(char::is_alphabetic)
}

/// Under a header that says nothing, letters from A may be crews or pay grades, and times may be anything.
fn evidence_of_bare_values(profile: &Profile, labels: &[ShiftLabel], is_foreign: bool) -> Option<Evidence> {
    let last_letter = char::from(b'a' + profile.distinct.len() as u8);
    let are_letters =
        labels.iter().all(|label| is_letter(label) && label.key.starts_with(|letter| letter <= last_letter));
    let are_times = labels.iter().all(|label| label.kind == LabelKind::Time) && profile.sample[0].contains(':');
    let repeats = profile.distinct.len() > 1 && 2 * profile.distinct.len() <= profile.filled;
    if (are_letters || are_times && repeats) && is_foreign {
        Some(Evidence::Likely)
    } else {
        (repeats && (are_letters || are_times || is_foreign && profile.is_text())).then_some(Evidence::Weak)
    }
}

/// Whether the two columns would make the same teams.
fn divide_alike(guess: &Guess, first: &Profile, second: &Profile) -> bool {
    let pairs = guess.rows.iter().map(|row| [row.cell(first.index), row.cell(second.index)]);
    let pairs: HashSet<[&str; 2]> = pairs.filter(|pair| !pair.contains(&"")).collect();
    pairs.len() == first.distinct.len() && pairs.len() == second.distinct.len()
}

/// `"Team": Sales, IT, HR …`
fn with_examples(profile: &Profile) -> String {
    const EXAMPLES: usize = 3;
    let examples = profile.distinct[..profile.distinct.len().min(EXAMPLES)].join(", ");
    let more = if profile.distinct.len() > EXAMPLES { " …" } else { "" };
    format!("{}: {examples}{more}", profile.name())
}
