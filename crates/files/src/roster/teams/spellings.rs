//! Makes one team of the many ways in which a list spells it.

use shuttleplan_model::Scenario;
use shuttleplan_model::api::ShiftTimes;

use super::row_hours::Spelling;
use super::{Origin, Team};
use crate::roster::numbering::Numbering;
use crate::roster::values::{LabelKind, ShiftLabel, WorkPattern, Workdays, crew_code, number};

/// With more spellings than this the column is the wrong one, and comparing each with each would take long.
const MAX_COMPARED: usize = 10 * Scenario::MAX_TEAMS;

/// Spellings that differ only in case, accents, language or words such as "Shift".
struct Variant {
    label: ShiftLabel,
    pattern: WorkPattern,
    spellings: Vec<String>,
    parted_from: Option<String>,
}

/// Joins each variant to the one that it is short for, if there is exactly one.
pub(super) fn merge(spellings: Vec<Spelling>) -> Vec<Team> {
    let variants = variants(spellings);
    let mut teams: Vec<Team> = variants.iter().map(team_of).collect();
    if variants.len() > MAX_COMPARED {
        return teams;
    }
    for (index, target) in targets(&variants).into_iter().enumerate().filter(|(index, target)| index != target) {
        let spellings = std::mem::take(&mut teams[index].spellings);
        teams[target].spellings.extend(spellings);
        teams[target].pattern.absorb(&variants[index].pattern);
    }
    teams.retain(|team| !team.spellings.is_empty());
    teams
}

fn variants(spellings: Vec<Spelling>) -> Vec<Variant> {
    let mut variants: Vec<Variant> = Vec::new();
    let mut numbering = Numbering::default();
    for Spelling { text, mut label, pattern, parted_from } in spellings {
        if label.key.is_empty() && label.times.is_none() {
            label.key = text.to_lowercase();
        }
        label.times = pattern.shifts.first().copied().or(label.times);
        let index = numbering.number_of(&format!("{:?} {:?} {pattern}", label.key, label.times));
        if index == variants.len() {
            variants.push(Variant { label, pattern, spellings: Vec::new(), parted_from });
        }
        if !variants[index].spellings.contains(&text) {
            variants[index].spellings.push(text);
        }
    }
    variants
}

/// For each variant, the index of the one whose team it belongs to.
fn targets(variants: &[Variant]) -> Vec<usize> {
    let fuller = |short: &Variant, is_short_for: fn(&ShiftLabel, &ShiftLabel) -> bool| -> Vec<usize> {
        let is_fuller = |full: &Variant| {
            // Two variants with one label differ in their days, and neither is short for the other.
            let is_other = full.label.key != short.label.key || full.label.times != short.label.times;
            let may_have_its_days =
                !short.pattern.has_times() || Workdays::are_shared(short.pattern.days, full.pattern.days);
            let has_its_shifts = !short.pattern.has_times() || short.pattern.shifts.len() == full.pattern.shifts.len();
            is_other && may_have_its_days && has_its_shifts && is_short_for(&short.label, &full.label)
        };
        (0..variants.len()).filter(|&other| is_fuller(&variants[other])).collect()
    };
    // In a list with the teams A, B and Afternoon, the A is no initial.
    let mut letters = variants.iter().filter(|variant| is_letter(&variant.label));
    let has_initials = letters.all(|letter| !fuller(letter, is_initial_of).is_empty());
    let is_short_for = if has_initials { is_initial_or_short_for } else { is_short_for };
    let target = |index: usize| {
        let mut candidates = fuller(&variants[index], is_short_for);
        // "06:00" is short for both "06:00-14:00" and "Morning 06:00-14:00", which are one team.
        candidates.retain(|&other| fuller(&variants[other], is_short_for).is_empty());
        if let [only] = candidates[..] { only } else { index }
    };
    (0..variants.len()).map(target).collect()
}

fn is_letter(label: &ShiftLabel) -> bool {
    label.key.len() == 1 && label.times.is_none() && label.key.starts_with(char::is_alphabetic)
}

fn is_initial_of(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    is_letter(short) && full.kind == LabelKind::Shift && full.key.len() > 1 && full.written.starts_with(&short.key)
}

fn is_initial_or_short_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    is_initial_of(short, full) || is_short_for(short, full)
}

/// Whether `short` says nothing that `full` does not, or is a slip for it.
fn is_short_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    let has_its_times = match (short.times, full.times) {
        (Some(ShiftTimes { start, end: None }), Some(times)) => start == times.start,
        (Some(_), _) => short.times == full.times,
        (None, _) => true,
    };
    has_its_times && (short.key.is_empty() || short.key == full.key || is_slip_for(short, full))
}

/// "Nigth" or "Noct." for a shift's name. Names that are not known may differ by one letter on purpose.
fn is_slip_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    const SHORTEST_ABBREVIATION: usize = 3;
    const SHORTEST_MISSPELT: usize = 4;
    let is_plain_word = |label: &ShiftLabel| label.written.chars().all(char::is_alphabetic);
    if short.kind != LabelKind::Other || full.kind < LabelKind::Office || !is_plain_word(short) || !is_plain_word(full)
    {
        return false;
    }
    let is_abbreviation = short.written.len() >= SHORTEST_ABBREVIATION && full.written.starts_with(&short.written);
    is_abbreviation
        || short.written.len() >= SHORTEST_MISSPELT && strsim::osa_distance(&short.written, &full.written) == 1
}

/// The team is named as it is first spelt. Bare times that are spelt in several ways are written in the usual one.
fn team_of(variant: &Variant) -> Team {
    let first = &variant.spellings[0];
    let is_untidy = variant.spellings.len() > 1 || number(first).is_some_and(|value| value < 1.0);
    let has_own_days = !Workdays::are_shared(variant.pattern.days, None);
    let name = match variant.label.times {
        Some(_) if !variant.label.key.is_empty() || !is_untidy => first.clone(),
        Some(_) if has_own_days || variant.pattern.shifts.len() > 1 => variant.pattern.to_string(),
        Some(times) => times.to_string(),
        None => first.clone(),
    };
    Team {
        name,
        spellings: variant.spellings.clone(),
        pattern: variant.pattern.clone(),
        crew_code: crew_code(first),
        origin: variant.parted_from.clone().map(Origin::PartOf),
    }
}
