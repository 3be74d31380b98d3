//! Reads whether a person still works here, and whether they take the shuttle.

use jiff::ZonedDateTime;
use jiff::civil::Date;

use super::values::{DateRange, yes_or_no};
use super::vocabulary::{Phrase, Term};

/// HR systems' letters for "inactive", "terminated" and its Portuguese, "demitido".
const LEAVER_CODES: [&str; 3] = ["I", "T", "D"];
const ACTIVE_CODES: [&str; 2] = ["A", "Current"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Employment {
    Active,
    OnLeave,
    /// The leaving date is past in one order of day and month, and to come in the other.
    PerhapsLeft,
    Left,
}

/// What a cell says under a header such as "Status", "Active?" or "Leaving date". `None` if it is not understood.
pub(crate) fn employment(header: &Phrase, text: &str) -> Option<Employment> {
    if let Some(dates) = DateRange::parse(text) {
        let is_leaving_date = header.has_any(&[Term::Leaving, Term::End]) && !header.has(Term::OnLeave);
        return is_leaving_date.then(|| by_leaving_date(dates, ZonedDateTime::now().date()));
    }
    employment_in_words(text).or_else(|| by_answer(header, text))
}

/// What a text such as "Terminated" or "Not active" says, whatever its header.
pub(crate) fn employment_in_words(text: &str) -> Option<Employment> {
    let phrase = Phrase::value(text);
    let is_negated = phrase.words.iter().any(|word| word.is(Term::No) && !word.is_letter());
    if phrase.has(Term::Leaving) {
        Some(if is_negated { Employment::Active } else { Employment::Left })
    } else if phrase.has(Term::OnLeave) {
        Some(Employment::OnLeave)
    } else if phrase.has(Term::Active) {
        Some(if is_negated { Employment::Left } else { Employment::Active })
    } else {
        None
    }
}

fn by_leaving_date(dates: DateRange, today: Date) -> Employment {
    if dates.is_null() || dates.earliest >= today {
        Employment::Active
    } else if dates.latest < today {
        Employment::Left
    } else {
        Employment::PerhapsLeft
    }
}

/// A yes, a no, a letter or a word such as "Former", which only the header gives a meaning.
fn by_answer(header: &Phrase, text: &str) -> Option<Employment> {
    let either = |is_so: bool, employment: Employment| if is_so { employment } else { Employment::Active };
    let is_bare_status = header.has(Term::Status) && header.is_only(&[Term::Status, Term::Person, Term::Code]);
    let is_leaver_code = LEAVER_CODES.contains(&text) || Phrase::value(text).is_only(&[Term::NotCurrent]);
    match yes_or_no(text) {
        Some(is_yes) if header.has(Term::Leaving) => Some(either(is_yes, Employment::Left)),
        Some(is_yes) if header.has(Term::OnLeave) => Some(either(is_yes, Employment::OnLeave)),
        Some(is_yes) if header.has(Term::Active) || is_bare_status => Some(either(!is_yes, Employment::Left)),
        None if is_bare_status && ACTIVE_CODES.contains(&text) => Some(Employment::Active),
        None if is_bare_status && is_leaver_code => Some(Employment::Left),
        _ => None,
    }
}

/// What a cell says under a header such as "Uses the bus?" or "Commutes by". `None` if it is not understood.
pub(crate) fn rides(header: &Phrase, text: &str) -> Option<bool> {
    if let Some(is_yes) = yes_or_no(text) {
        return Some(is_yes != header.has(Term::OptOut));
    }
    let phrase = Phrase::value(text);
    if phrase.has_any(&[Term::OwnWay, Term::OptOut]) {
        Some(false)
    } else {
        phrase.has_any(&[Term::Transport, Term::Uses, Term::OnSite]).then_some(true)
    }
}
