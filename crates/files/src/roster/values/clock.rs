//! Finds the times of day in a text: `6:00`, `6h30`, `2 pm`, `0600`, and bare numbers that may be hours.

use std::ops::Range;

use shuttleplan_model::ClockTime;

use super::number::number;

pub(crate) const HOUR: i32 = 60;
pub(crate) const HALF_DAY: i32 = 12 * HOUR;

/// What may follow a time, the longer first.
const SUFFIXES: [(&str, Suffix); 21] = [
    ("o'clock", Suffix::Hours),
    ("heures", Suffix::Hours),
    ("a. m.", Suffix::Am),
    ("p. m.", Suffix::Pm),
    ("horas", Suffix::Hours),
    ("a.m.", Suffix::Am),
    ("p.m.", Suffix::Pm),
    ("noon", Suffix::Pm),
    ("a.m", Suffix::Am),
    ("p.m", Suffix::Pm),
    ("uhr", Suffix::Hours),
    ("uur", Suffix::Hours),
    ("hrs", Suffix::Hours),
    ("am", Suffix::Am),
    ("pm", Suffix::Pm),
    ("hr", Suffix::Hours),
    ("hs", Suffix::Hours),
    ("h", Suffix::Hours),
    ("u", Suffix::Hours),
    ("a", Suffix::Am),
    ("p", Suffix::Pm),
];

/// What may stand between a start and an end.
#[rustfmt::skip]
const CONNECTORS: [&str; 29] = [
    "-", "–", "—", "−", "~", "--", "->", "→", "to", "till", "until", "a", "as", "às", "ás", "ate", "até", "a las",
    "hasta", "hasta las", "à", "bis", "tot", "alle", "do", "до", "～", "〜", "至",
];

const NAMED_HOURS: [(&str, i32); 9] = [
    ("midnight", 0),
    ("meia-noite", 0),
    ("meia noite", 0),
    ("medianoche", 0),
    ("minuit", 0),
    ("noon", 12),
    ("meio-dia", 12),
    ("meio dia", 12),
    ("mediodía", 12),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Suffix {
    Hours,
    Am,
    Pm,
}

/// How a time is written, which says how far it can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// `6`, which may be any number.
    Bare,
    /// `6:00`, which may be on the 12-hour clock.
    Minutes,
    /// `6h`, `0600`.
    TwentyFourHour,
    /// `6 am`.
    TwelveHour,
    /// `6a`, which is also an ordinal and a team's name.
    Initial,
    /// `0620`, `630` or `midnight`, which are a year, a room and a shift's name unless they are one end of a range.
    Doubtful,
}

/// A part of a text that could be a time of day.
pub(super) struct Mention {
    pub time: ClockTime,
    pub span: Range<usize>,
    pub form: Form,
    /// Whether its hour has a leading zero, as on the 24-hour clock.
    pub is_padded: bool,
}

impl Mention {
    pub(super) fn is_surely_a_time(&self) -> bool {
        matches!(self.form, Form::Minutes | Form::TwentyFourHour | Form::TwelveHour)
    }

    /// Whether it may mean twelve hours later than it reads.
    pub(super) fn lacks_am_or_pm(&self) -> bool {
        matches!(self.form, Form::Bare | Form::Minutes) && (HOUR..HALF_DAY + HOUR).contains(&self.time.minutes())
    }
}

pub(super) fn is_connector(text: &str) -> bool {
    CONNECTORS.contains(&text.trim().to_lowercase().as_str())
}

/// The minutes from one time of day to the next occurrence of another: a whole day if they are the same.
pub(crate) fn minutes_between(start: ClockTime, end: ClockTime) -> i32 {
    (end.minutes() - start.minutes() - 1).rem_euclid(ClockTime::MINUTES_A_DAY) + 1
}

pub(crate) fn later_by(time: ClockTime, minutes: i32) -> ClockTime {
    ClockTime::from_minutes(time.minutes() + minutes)
}

/// A spreadsheet's time that has lost its format: `0.25` is 06:00.
pub(super) fn fraction_of_a_day(text: &str) -> Option<ClockTime> {
    time_of_serial(number(text).filter(|&days| days > 0.0 && days < 1.0)?)
}

/// The time of day in a spreadsheet's count of days, if it is a round one.
pub(super) fn time_of_serial(days: f64) -> Option<ClockTime> {
    let minutes = days.fract() * f64::from(ClockTime::MINUTES_A_DAY);
    let rounded = 5.0 * (minutes / 5.0).round();
    ((minutes - rounded).abs() < 0.1).then(|| ClockTime::from_minutes(rounded as i32))
}

pub(super) fn mentions(text: &str) -> Vec<Mention> {
    let mut found: Vec<Mention> = Vec::new();
    let mut previous = ' ';
    for (start, letter) in text.char_indices() {
        let taken_until = found.last().map_or(0, |last| last.span.end);
        let starts_word = !continues_word(previous);
        previous = letter;
        if start < taken_until {
            continue;
        }
        if !letter.is_ascii_digit() {
            found.extend(starts_word.then(|| named_hour_at(text, start)).flatten());
        } else if starts_word || taken_until > 0 && is_connector(&text[taken_until..start]) {
            found.extend(number_at(text, start));
        }
    }
    found
}

fn named_hour_at(text: &str, start: usize) -> Option<Mention> {
    let (name, hours) = NAMED_HOURS.iter().find(|(name, _)| after_word(&text[start..], name).is_some())?;
    let time = ClockTime::from_minutes(hours * HOUR);
    Some(Mention { time, span: start..start + name.len(), form: Form::Doubtful, is_padded: false })
}

fn number_at(text: &str, start: usize) -> Option<Mention> {
    let (mut hours, minutes, mut form, mut rest) = hours_and_minutes(&text[start..])?;
    if let Some((suffix, is_initial, after)) = suffix(rest) {
        let is_on_dial = hours <= 12 && suffix != Suffix::Hours;
        if is_on_dial {
            hours = hours % 12 + if suffix == Suffix::Pm { 12 } else { 0 };
        }
        form = match (is_initial, is_on_dial) {
            (true, false) => return None,
            (true, true) if form == Form::Bare => Form::Initial,
            (_, true) => Form::TwelveHour,
            (false, false) => Form::TwentyFourHour,
        };
        rest = after;
    }
    (hours <= 24 && minutes < HOUR && ends_here(rest)).then(|| Mention {
        time: ClockTime::from_minutes(hours * HOUR + minutes),
        span: start..text.len() - rest.len(),
        form,
        is_padded: text[start..].starts_with('0'),
    })
}

/// The suffix that a text starts with, whether it is a lone `a` or `p`, and what follows it.
fn suffix(text: &str) -> Option<(Suffix, bool, &str)> {
    for (word, suffix) in SUFFIXES {
        let is_initial = word.len() == 1 && suffix != Suffix::Hours;
        // In `6 a 14` the letter is a word of its own.
        let suffixed = if is_initial { text } else { text.trim_start() };
        if let Some(after) = after_word(suffixed, word) {
            return Some((suffix, is_initial, after));
        }
    }
    None
}

/// What follows a word at the start of a text, in any case.
fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(word.len())?;
    (head.eq_ignore_ascii_case(word) && ends_here(rest)).then_some(rest)
}

/// Whether what follows a time is no part of its word. People leave out the spaces in `6hàs14h`.
fn ends_here(rest: &str) -> bool {
    let runs_on = rest.starts_with(continues_word);
    !runs_on || rest.find(|letter: char| letter.is_ascii_digit()).is_some_and(|next| is_connector(&rest[..next]))
}

/// East Asian scripts have no spaces between words.
fn continues_word(letter: char) -> bool {
    const FIRST_EAST_ASIAN: char = '\u{2e80}';
    letter.is_alphanumeric() && letter < FIRST_EAST_ASIAN
}

/// The hours and minutes that a text starts with, their form, and what follows them and any seconds.
fn hours_and_minutes(text: &str) -> Option<(i32, i32, Form, &str)> {
    let (digits, rest) = split_digits(text);
    let value: i32 = digits.parse().ok()?;
    match digits.len() {
        // Most shifts start on the quarter hour, which tells `0630` from a year.
        4 if value % 100 % 15 == 0 => return Some((value / 100, value % 100, Form::TwentyFourHour, rest)),
        3 | 4 => return Some((value / 100, value % 100, Form::Doubtful, rest)),
        5.. => return None,
        _ => {}
    }
    // French writes `8 h 30`, but in `6 h 14 h` the second number is an hour.
    let is_minutes = |text: &&str| !split_digits(text).1.trim_start().starts_with(['h', ':']);
    let marks = ["h:", ":", "：", ".", "h", "H", "u"];
    let after_mark = marks.iter().find_map(|mark| rest.strip_prefix(mark));
    let after_mark = after_mark.or_else(|| rest.strip_prefix(" h ").filter(is_minutes));
    match after_mark.map(split_digits) {
        Some((minutes, after)) if minutes.len() == 2 => {
            let form = if rest.starts_with([':', '.']) { Form::Minutes } else { Form::TwentyFourHour };
            Some((value, minutes.parse().ok()?, form, without_seconds(after)))
        }
        _ => Some((value, 0, Form::Bare, rest)),
    }
}

/// Passes over the end of `06:00:00.000` and of `6h20min`.
fn without_seconds(text: &str) -> &str {
    match text.strip_prefix(':').map(split_digits) {
        Some((seconds, rest)) if seconds.len() == 2 => rest.strip_prefix('.').map_or(rest, |rest| split_digits(rest).1),
        _ => after_word(text, "min").or_else(|| after_word(text, "m")).unwrap_or(text),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
