//! Times of day as lists write them: `6:00`, `6h30`, `2 pm`, `0600-1400`, `6 às 14`.

use std::ops::{Range, RangeInclusive};

use shuttleplan_model::ClockTime;
use shuttleplan_model::api::ShiftTimes;

use super::date::DateRange;
use super::number::number;

const HOUR: i32 = 60;

/// What may follow a time, the longer first.
const SUFFIXES: [&str; 9] = ["a.m.", "p.m.", "horas", "uhr", "hrs", "am", "pm", "hs", "h"];

/// What may stand between the start and the end.
const CONNECTORS: [&str; 11] = ["-", "–", "—", "~", "to", "a", "as", "às", "à", "bis", "tot"];

/// Two bare numbers are taken for hours only if a shift between them would last so long.
const LIKELY_SHIFT_MINUTES: RangeInclusive<i32> = 4 * HOUR..=12 * HOUR;

/// A number in a text that could be a time of day.
struct Candidate {
    time: ClockTime,
    span: Range<usize>,
    has_minutes: bool,
    /// Whether it has a suffix such as `h` or `pm`.
    has_suffix: bool,
}

impl Candidate {
    fn is_surely_a_time(&self) -> bool {
        self.has_minutes || self.has_suffix
    }
}

pub(crate) fn shift_times(text: &str) -> Option<ShiftTimes> {
    split_times(text).0
}

/// The times that a text states, and the rest of it.
pub(super) fn split_times(text: &str) -> (Option<ShiftTimes>, String) {
    if let Some(start) = fraction_of_a_day(text) {
        return (Some(ShiftTimes { start, end: None }), String::new());
    }
    let candidates = if DateRange::parse(text).is_some() { Vec::new() } else { candidates(text) };
    let sure: Vec<&Candidate> = candidates.iter().filter(|candidate| candidate.is_surely_a_time()).collect();
    let (first, last) = match (&sure[..], &candidates[..]) {
        // The times between the first and the last are those of a break.
        (&[first, .., last], _) => (first, Some(last)),
        (_, [.., first, last]) if are_bare_hours(text, first, last) => (first, Some(last)),
        (&[only], _) => (only, None),
        _ => return (None, text.to_owned()),
    };
    let rest = format!("{} {}", &text[..first.span.start], &text[last.unwrap_or(first).span.end..]);
    (Some(ShiftTimes { start: first.time, end: last.map(|last| last.time) }), rest)
}

/// A spreadsheet's time that has lost its format: `0.25` is 06:00.
fn fraction_of_a_day(text: &str) -> Option<ClockTime> {
    let minutes = number(text).filter(|&days| days > 0.0 && days < 1.0)? * f64::from(ClockTime::MINUTES_A_DAY);
    let rounded = 5.0 * (minutes / 5.0).round();
    ((minutes - rounded).abs() < 0.1).then(|| ClockTime::from_minutes(rounded as i32))
}

/// `6-14` or `6 a 14h`.
fn are_bare_hours(text: &str, first: &Candidate, last: &Candidate) -> bool {
    let between = text[first.span.end..last.span.start].trim().to_lowercase();
    let length = (last.time.minutes() - first.time.minutes()).rem_euclid(ClockTime::MINUTES_A_DAY);
    let are_hours = !first.has_minutes && !last.has_minutes;
    are_hours && CONNECTORS.contains(&between.as_str()) && LIKELY_SHIFT_MINUTES.contains(&length)
}

fn candidates(text: &str) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let mut previous = ' ';
    for (start, letter) in text.char_indices() {
        let is_free = found.last().is_none_or(|last| last.span.end <= start);
        if is_free && letter.is_ascii_digit() && !previous.is_alphanumeric() {
            found.extend(candidate_at(text, start));
        }
        previous = letter;
    }
    found
}

fn candidate_at(text: &str, start: usize) -> Option<Candidate> {
    let (hours, minutes, rest) = hours_and_minutes(&text[start..])?;
    let suffixed = rest.trim_start();
    let suffix = SUFFIXES.into_iter().find(|suffix| {
        let (word, after) = suffixed.split_at_checked(suffix.len()).unwrap_or_default();
        word.eq_ignore_ascii_case(suffix) && !after.starts_with(char::is_alphanumeric)
    });
    let rest = suffix.map_or(rest, |suffix| &suffixed[suffix.len()..]);
    let hours = match suffix {
        Some("am" | "a.m.") if hours <= 12 => hours % 12,
        Some("pm" | "p.m.") if hours <= 12 => hours % 12 + 12,
        _ => hours,
    };
    let is_valid = hours <= 24 && minutes.unwrap_or(0) < HOUR && !rest.starts_with(char::is_alphanumeric);
    is_valid.then(|| Candidate {
        time: ClockTime::from_minutes(hours * HOUR + minutes.unwrap_or(0)),
        span: start..text.len() - rest.len(),
        has_minutes: minutes.is_some(),
        has_suffix: suffix.is_some(),
    })
}

/// The hours and minutes that a text starts with, and what follows them and any seconds.
fn hours_and_minutes(text: &str) -> Option<(i32, Option<i32>, &str)> {
    let (digits, rest) = split_digits(text);
    let value: i32 = digits.parse().ok()?;
    if digits.len() == 4 {
        // Shifts start on the quarter hour, which tells `0630` from a year.
        return (value % 100 % 15 == 0).then_some((value / 100, Some(value % 100), rest));
    }
    match rest.strip_prefix([':', '.', 'h', 'H']).map(split_digits) {
        _ if digits.len() > 2 => None,
        Some((minutes, rest)) if minutes.len() == 2 => {
            Some((value, minutes.parse().ok(), rest.strip_prefix(":00").unwrap_or(rest)))
        }
        _ => Some((value, None, rest)),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
