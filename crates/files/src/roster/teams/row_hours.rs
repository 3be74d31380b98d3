//! Gives each spelling of a team its hours and days: those in the name, or those that its rows have beside it.

use shuttleplan_model::api::ShiftTimes;

use crate::roster::entries::Entry;
use crate::roster::numbering::Numbering;
use crate::roster::values::{HALF_DAY, ShiftLabel, WorkPattern, Workdays, is_placeholder, later_by};

/// A crew with more sets of hours than this has times of clocking in, which are not compared each with each.
const MAX_COMPARED_PARTS: usize = 500;

pub(super) struct Spelling {
    pub text: String,
    /// What the list calls the team, without anything that was added to part it.
    pub label: ShiftLabel,
    pub pattern: WorkPattern,
    /// The spelling from whose rows it was parted.
    pub parted_from: Option<String>,
}

/// The rows of one spelling that travel together.
struct Part {
    pattern: WorkPattern,
    /// Each is an index of an entry, and one into its riders.
    rows: Vec<[usize; 2]>,
}

/// Each spelling once, in the order of the rows. Rows whose hours differ from most of their team's get a new one.
pub(super) fn spellings(entries: &mut [Entry], ignores_times: bool) -> Vec<Spelling> {
    let mut spellings: Vec<Spelling> = Vec::new();
    for (text, rows) in rows_by_spelling(entries, ignores_times) {
        let label = ShiftLabel::parse(&text);
        if ignores_times || is_placeholder(&text) {
            spellings.push(Spelling { text, label, pattern: WorkPattern::default(), parted_from: None });
        } else {
            let parts = parts(&WorkPattern::parse(&text), &rows, entries);
            spell_parts(&text, &label, parts, entries, &mut spellings);
        }
    }
    if spellings.iter().any(|spelling| spelling.pattern.has_times()) {
        move_nights(&mut spellings);
    } else {
        // Days alone make no shift.
        for spelling in &mut spellings {
            spelling.pattern = WorkPattern::default();
        }
    }
    spellings
}

fn rows_by_spelling(entries: &mut [Entry], ignores_times: bool) -> Vec<(String, Vec<[usize; 2]>)> {
    let mut numbering = Numbering::default();
    let mut spellings: Vec<(String, Vec<[usize; 2]>)> = Vec::new();
    for (index, entry) in entries.iter_mut().enumerate() {
        for (position, (text, _)) in entry.riders.iter_mut().enumerate() {
            // Office staff often have hours and no crew.
            if !ignores_times && entry.pattern.has_times() && is_placeholder(text) {
                *text = entry.pattern.hours();
            }
            let number = numbering.number_of(text);
            if number == spellings.len() {
                spellings.push((text.clone(), Vec::new()));
            }
            spellings[number].1.push([index, position]);
        }
    }
    spellings
}

/// `named` is what the spelling itself states.
fn parts(named: &WorkPattern, rows: &[[usize; 2]], entries: &[Entry]) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    let mut untimed: Vec<Part> = Vec::new();
    for &row in rows {
        let mut pattern = entries[row[0]].pattern.clone();
        pattern.fill_from(named);
        let is_timed = pattern.has_times();
        let alike = if is_timed { &mut parts } else { &mut untimed };
        let is_alike = |part: &&mut Part| !is_timed || travel_together(&part.pattern, &pattern);
        match alike.iter_mut().take(MAX_COMPARED_PARTS).find(is_alike) {
            Some(part) => {
                part.pattern.absorb(&pattern);
                part.rows.push(row);
            }
            None => alike.push(Part { pattern, rows: vec![row] }),
        }
    }
    // A row with no hours has those of most of its team.
    match (largest(&parts), untimed.pop()) {
        (Some(index), Some(untimed)) => parts[index].rows.extend(untimed.rows),
        (None, Some(untimed)) => parts.push(untimed),
        (_, None) => {}
    }
    parts
}

fn travel_together(first: &WorkPattern, second: &WorkPattern) -> bool {
    let lacks_only_end = |own: &ShiftTimes, other: &ShiftTimes| own.end.is_none() && own.start == other.start;
    let have_same_hours = match (&first.shifts[..], &second.shifts[..]) {
        ([first], [second]) if lacks_only_end(first, second) || lacks_only_end(second, first) => true,
        (first, second) => first == second,
    };
    have_same_hours && Workdays::are_shared(first.days, second.days)
}

/// The first of equals.
fn largest(parts: &[Part]) -> Option<usize> {
    let most = parts.iter().map(|part| part.rows.len()).max()?;
    parts.iter().position(|part| part.rows.len() == most)
}

/// The largest part keeps a team's name. The others add their hours to it, and their days if those differ too.
fn spell_parts(text: &str, label: &ShiftLabel, parts: Vec<Part>, entries: &mut [Entry], spellings: &mut Vec<Spelling>) {
    let is_named = !label.key.is_empty();
    let keeps_text = largest(&parts).filter(|_| is_named || parts.len() == 1);
    let have_same_days = parts.iter().all(|part| Workdays::are_shared(part.pattern.days, parts[0].pattern.days));
    for (index, Part { pattern, rows }) in parts.into_iter().enumerate() {
        let mut spelling = Spelling { text: text.to_owned(), label: label.clone(), pattern, parted_from: None };
        if keeps_text != Some(index) {
            let when = if have_same_days { spelling.pattern.hours() } else { spelling.pattern.to_string() };
            spelling.text = if is_named { format!("{text} {when}") } else { when };
            spelling.parted_from = is_named.then(|| text.to_owned());
            for [entry, position] in rows {
                entries[entry].riders[position].0.clone_from(&spelling.text);
            }
        }
        spellings.push(spelling);
    }
}

/// `10-6` is read as a day, unless it is called a night or is the shift between `2-10` and `6-2`.
fn move_nights(spellings: &mut [Spelling]) {
    for index in 0..spellings.len() {
        let Spelling { pattern, label, .. } = &spellings[index];
        let (true, &[ShiftTimes { start, end: Some(end) }]) = (pattern.lacks_am_or_pm, &pattern.shifts[..]) else {
            continue;
        };
        let night = ShiftTimes { start: later_by(start, HALF_DAY), end: Some(later_by(end, HALF_DAY)) };
        let others = || spellings.iter().take(MAX_COMPARED_PARTS).flat_map(|other| &other.pattern.shifts);
        let follows_a_shift = others().any(|other| other.end == Some(night.start) && other.start != start);
        let precedes_a_shift = others().any(|other| Some(other.start) == night.end && other.start != start);
        let is_called_night = label.key.split(' ').any(|word| word == "night");
        if start.minutes() <= HALF_DAY && (is_called_night || follows_a_shift && precedes_a_shift) {
            spellings[index].pattern.shifts = vec![night];
        }
    }
}
