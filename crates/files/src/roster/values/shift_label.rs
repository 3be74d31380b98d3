//! The names of teams and shifts, reduced to what tells one from another.

use shuttleplan_model::api::ShiftTimes;

use super::hours::{StatedHours, shift_times};
use super::workdays::StatedDays;
use crate::roster::vocabulary::{Phrase, Term, Word};

/// Words that may surround a team's name without being part of it, as in "Riders of shift A".
const SURROUNDING: [Term; 8] =
    [Term::Team, Term::Shift, Term::People, Term::Count, Term::Total, Term::Number, Term::Time, Term::Filler];

/// Each stands for all its words, in every language. Early and late are not morning and evening: a site may have both.
const PARTS_OF_DAY: [(Term, &str); 7] = [
    (Term::Early, "early"),
    (Term::Morning, "morning"),
    (Term::Day, "day"),
    (Term::Afternoon, "afternoon"),
    (Term::Late, "late"),
    (Term::Evening, "evening"),
    (Term::Night, "night"),
];

const ORDINALS: [(Term, &str); 4] = [(Term::First, "1"), (Term::Second, "2"), (Term::Third, "3"), (Term::Fourth, "4")];

/// What follows the digits in `1st`, `2º`, `3er` and `2ème`.
const ORDINAL_ENDINGS: [&str; 13] = ["st", "nd", "rd", "th", "o", "a", "er", "ro", "do", "e", "eme", "ere", "te"];

/// Larger numbers are more often hours a week.
const MAX_TEAM_NUMBER: u32 = 19;

/// How much a label alone says that it is a team's, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelKind {
    Other,
    /// A letter, a small number or a colour.
    Code,
    /// One time of day, which may as well be that of a pick-up.
    Time,
    /// A word such as "Office", which names a shift or a department.
    Office,
    /// A part of the day, a range of hours, or a code with a word such as "Shift".
    Shift,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShiftLabel {
    /// The same for all the ways to write one name: "Turno da manhã" and "MATUTINO" both have `morning`.
    pub key: String,
    pub times: Option<ShiftTimes>,
    pub kind: LabelKind,
    /// The words of the name in the list's own language.
    pub written: String,
    /// Whether it is a name such as "Office" or "Admin shift".
    pub is_office: bool,
}

impl ShiftLabel {
    pub(crate) fn parse(text: &str) -> ShiftLabel {
        let StatedHours { shifts, rest, .. } = StatedHours::parse(text);
        let times = shifts.first().copied();
        let phrase = Phrase::value(&rest);
        let name = name_words(&phrase, text);
        let key = name.iter().map(|word| key_of(word)).collect::<Vec<&str>>().join(" ");
        let is_titled = phrase.has_any(&[Term::Team, Term::Shift]);
        let written = name.iter().map(|word| word.text.as_str()).collect::<Vec<&str>>().join(" ");
        let is_office = name.iter().any(|word| word.is(Term::OfficeHours));
        ShiftLabel { key, times, kind: kind_of(&name, times, is_titled), written, is_office }
    }
}

/// The letter, number or colour that tells a crew from the others: `a` for "Night A 12x36 19h-7h".
pub(crate) fn crew_code(text: &str) -> Option<String> {
    let without_days = StatedDays::parse(&StatedHours::parse(text).rest).rest.join(" ");
    let phrase = Phrase::value(&without_days);
    let codes: Vec<&str> = name_words(&phrase, text).into_iter().filter(|word| is_code(word)).map(key_of).collect();
    (!codes.is_empty()).then(|| codes.join(" "))
}

fn name_words<'a>(phrase: &'a Phrase, text: &str) -> Vec<&'a Word> {
    let mut name: Vec<&Word> = Vec::new();
    for word in &phrase.words {
        // `1ª` is the first team, but `1A` is one of several.
        let is_ending = ORDINAL_ENDINGS.contains(&word.text.as_str()) && (word.text != "a" || text.contains('ª'));
        let ends_ordinal = is_ending && name.last().is_some_and(|last| last.is_number());
        if !ends_ordinal && !is_surrounding(word) {
            name.push(word);
        }
    }
    name
}

/// A single letter is a team's name, even where it is also a word.
fn is_surrounding(word: &Word) -> bool {
    word.is_any(&SURROUNDING) && !word.is_letter() && !is_part_of_day(word)
}

fn is_part_of_day(word: &Word) -> bool {
    PARTS_OF_DAY.iter().any(|&(term, _)| word.is(term))
}

fn is_code(word: &Word) -> bool {
    let is_ordinal = ORDINALS.iter().any(|&(term, _)| word.is(term));
    let is_small_number = word.text.parse::<u32>().is_ok_and(|number| number <= MAX_TEAM_NUMBER);
    word.is_letter() || is_small_number || is_ordinal || word.is(Term::Colour)
}

fn key_of(word: &Word) -> &str {
    match PARTS_OF_DAY.iter().chain(&ORDINALS).find(|&&(term, _)| word.is(term)) {
        Some((_, key)) => key,
        None if word.is_number() && word.text != "0" => word.text.trim_start_matches('0'),
        None => &word.text,
    }
}

fn kind_of(name: &[&Word], times: Option<ShiftTimes>, is_titled: bool) -> LabelKind {
    let is_known = |word: &&Word| is_code(word) || is_part_of_day(word) || word.is(Term::OfficeHours);
    if times.is_some_and(|times| times.end.is_some()) {
        LabelKind::Shift
    } else if !name.iter().all(is_known) || name.is_empty() && times.is_none() {
        LabelKind::Other
    } else if is_titled || name.iter().any(|word| is_part_of_day(word)) {
        LabelKind::Shift
    } else if name.iter().any(|word| word.is(Term::OfficeHours)) {
        LabelKind::Office
    } else if times.is_some() {
        LabelKind::Time
    } else if name.len() <= 2 {
        LabelKind::Code
    } else {
        LabelKind::Other
    }
}

/// The team that a header, a sheet's name or a heading names: `A` for both "Team A" and "Passageiros turma A".
pub(crate) fn team_named_by(title: &str) -> String {
    let separators = if shift_times(title).is_some() { " _()" } else { " _()-:" };
    let is_name = |part: &&str| !Phrase::value(part).words.iter().all(is_surrounding);
    let parts: Vec<&str> = title.split(|letter: char| separators.contains(letter)).collect();
    match (parts.iter().position(is_name), parts.iter().rposition(is_name)) {
        (Some(first), Some(last)) => super::tidy(&parts[first..=last].join(" ")),
        _ => title.to_owned(),
    }
}
