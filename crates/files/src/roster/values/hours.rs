//! The hours of shifts as lists write them: `08:00-17:00`, `06h às 14h20`, `7a-3p`, `de 6 a 14`, or a start alone.

use std::ops::{Range, RangeInclusive};

use shuttleplan_model::ClockTime;
use shuttleplan_model::api::ShiftTimes;

use super::clock::{
    Form, HALF_DAY, HOUR, Mention, fraction_of_a_day, is_connector, later_by, mentions, minutes_between, time_of_serial,
};
use super::date::DateRange;
use super::number::number;

/// Numbers that may be anything are taken for hours only if a shift between them would last so long.
const LIKELY_SHIFT_MINUTES: RangeInclusive<i32> = 4 * HOUR..=12 * HOUR;

/// `9-5` is a shift only if it is a usual one: `6-1` and `5-2` are days on and off.
const USUAL_SHIFT_MINUTES: RangeInclusive<i32> = 8 * HOUR..=10 * HOUR;

/// Two ranges within this span are one shift with a break.
const LONGEST_SHIFT_WITH_BREAK: i32 = 13 * HOUR;

/// On the 12-hour clock, a start before this is in the afternoon. It is also above the numbers that teams have.
const EARLIEST_USUAL_START: i32 = 5 * HOUR;

/// The shifts that a text states.
#[derive(Default)]
pub(crate) struct StatedHours {
    pub shifts: Vec<ShiftTimes>,
    /// Whether they were taken to be on the 12-hour clock, though the text has no am or pm.
    pub lack_am_or_pm: bool,
    /// The text without them.
    pub rest: String,
}

struct FoundShift {
    times: ShiftTimes,
    span: Range<usize>,
    lacks_am_or_pm: bool,
}

/// The first shift that a text states.
pub(crate) fn shift_times(text: &str) -> Option<ShiftTimes> {
    StatedHours::parse(text).shifts.first().copied()
}

impl StatedHours {
    pub(crate) fn parse(text: &str) -> StatedHours {
        if let Some(start) = fraction_of_a_day(text) {
            return StatedHours { shifts: vec![ShiftTimes { start, end: None }], ..StatedHours::default() };
        }
        let mentions = mentions(text);
        let is_date = !mentions.is_empty() && DateRange::parse(text).is_some();
        let mut hours = StatedHours::default();
        let mut copied_until = 0;
        for shift in if is_date { Vec::new() } else { shifts(text, &mentions) } {
            hours.shifts.push(shift.times);
            hours.lack_am_or_pm |= shift.lacks_am_or_pm;
            hours.rest += &text[copied_until..shift.span.start];
            hours.rest.push(' ');
            copied_until = shift.span.end;
        }
        hours.rest += &text[copied_until..];
        hours
    }
}

/// The time in a column of starts or ends, where `6`, `630` and a spreadsheet's date and time can be nothing else.
pub(crate) fn time_of_day(text: &str) -> Option<ClockTime> {
    const SERIALS_OF_RECENT_DATES: Range<f64> = 36_526.0..73_051.0;
    let times = without_dates(text);
    if let Some(times) = shift_times(&times) {
        return Some(times.start);
    }
    if let [only] = mentions(&times).as_slice()
        && only.span.len() == times.len()
        && only.time.minutes() % 5 == 0
    {
        return Some(only.time);
    }
    if times.is_empty() && !text.is_empty() {
        // A spreadsheet shows midnight as the bare date.
        return Some(ClockTime::from_minutes(0));
    }
    time_of_serial(number(text).filter(|days| SERIALS_OF_RECENT_DATES.contains(days))?)
}

/// `06:00` for `2024-01-31 06:00` and for `2024-01-31T06:00`.
pub(crate) fn without_dates(text: &str) -> String {
    let mut kept: Vec<&str> = Vec::new();
    for word in text.split(' ') {
        let (date, time) = word.split_once('T').unwrap_or((word, ""));
        // Eight digits alone, or `6-14-22`, may as well be hours.
        let has_year = date.contains('/') || date.len() > "20240131".len();
        if !has_year || DateRange::parse(date.trim_end_matches(',')).is_none() {
            kept.push(word);
        } else if !time.is_empty() {
            // A zone's offset is not the end of a shift.
            kept.extend(time.split(['Z', '+', '-']).next());
        }
    }
    kept.join(" ")
}

fn shifts(text: &str, mentions: &[Mention]) -> Vec<FoundShift> {
    let ranges = ranges(text, mentions);
    if !ranges.is_empty() {
        return joined_across_breaks(ranges);
    }
    let sure: Vec<&Mention> = mentions.iter().filter(|mention| mention.is_surely_a_time()).collect();
    let start_only = |mention: &&Mention| FoundShift {
        times: ShiftTimes { start: mention.time, end: None },
        span: mention.span.clone(),
        lacks_am_or_pm: false,
    };
    match sure[..] {
        [] | [_] => sure.iter().map(start_only).collect(),
        // The starts of three shifts.
        [first, second, _] if minutes_between(first.time, second.time) == 8 * HOUR => {
            sure.iter().map(start_only).collect()
        }
        // The times between the first and the last are those of a break.
        [first, .., last] => vec![range(first, last)],
    }
}

/// The neighbours with a word such as "to" between them, in the order of the text.
fn ranges(text: &str, mentions: &[Mention]) -> Vec<FoundShift> {
    let mut starting_at: Vec<Option<FoundShift>> = mentions.iter().map(|_| None).collect();
    let mut is_taken = vec![false; mentions.len()];
    // Sure times pair off first, so that the 1 of `1 - 06:00 - 14:00` is left over.
    for wants_sure in [true, false] {
        for (index, [first, last]) in mentions.array_windows().enumerate() {
            let between = &text[first.span.end..last.span.start];
            let are_sure = first.is_surely_a_time() && last.is_surely_a_time();
            if is_taken[index] || is_taken[index + 1] || are_sure != wants_sure || !is_connector(between) {
                continue;
            }
            let found = range(first, last);
            let before = index.checked_sub(2).and_then(|start| starting_at[start].as_ref());
            let follows_a_break = before.is_some_and(|before| resumes(before.times, found.times));
            // The code in `0005 - 08:00 17:00` is no start.
            let has_more_times =
                mentions.get(index + 2).is_some_and(|next| next.is_surely_a_time() && !is_taken[index + 2]);
            if are_sure || follows_a_break || !has_more_times && is_likely(&found, first, last, between) {
                starting_at[index] = Some(found);
                is_taken[index..=index + 1].fill(true);
            }
        }
    }
    starting_at.into_iter().flatten().collect()
}

fn range(first: &Mention, last: &Mention) -> FoundShift {
    let is_too_long = |start: ClockTime, end: ClockTime| minutes_between(start, end) > HALF_DAY + 3 * HOUR;
    let are_bare = first.form == Form::Bare && last.form == Form::Bare;
    let mut start = first.time;
    let mut end = last.time;
    let mut lacks_am_or_pm = false;
    if first.lacks_am_or_pm() && last.lacks_am_or_pm() {
        // `07:00-07:00` is a whole day, but `7-7` is half of one.
        if is_too_long(start, end) && (are_bare || start != end) {
            end = later_by(end, HALF_DAY);
        } else if are_bare && !first.is_padded && start.minutes() < EARLIEST_USUAL_START {
            start = later_by(start, HALF_DAY);
            end = later_by(end, HALF_DAY);
        }
        lacks_am_or_pm = end != last.time;
    } else if is_too_long(start, end) {
        // `3-11pm` and `9am-5`.
        match (first.form, last.form) {
            (_, Form::TwelveHour | Form::Initial) if first.lacks_am_or_pm() => start = later_by(start, HALF_DAY),
            (Form::TwelveHour | Form::Initial, _) if last.lacks_am_or_pm() => end = later_by(end, HALF_DAY),
            (_, Form::Doubtful) if first.lacks_am_or_pm() && !first.is_padded => start = later_by(start, HALF_DAY),
            _ => {}
        }
    }
    FoundShift { times: ShiftTimes { start, end: Some(end) }, span: first.span.start..last.span.end, lacks_am_or_pm }
}

/// Whether two numbers, of which one at most is surely a time, are the hours of a shift.
fn is_likely(found: &FoundShift, first: &Mention, last: &Mention, between: &str) -> bool {
    let ShiftTimes { start, end } = found.times;
    let minutes = end.map_or(0, |end| minutes_between(start, end));
    let is_possible = match (first.form, last.form) {
        (Form::Bare, Form::Bare) if found.lacks_am_or_pm && start == first.time => {
            let is_usual = USUAL_SHIFT_MINUTES.contains(&minutes) || minutes == HALF_DAY;
            is_usual && start.minutes() > EARLIEST_USUAL_START
        }
        (Form::Bare, Form::Bare) => true,
        // `2a-6a` is Monday to Friday in Portuguese.
        (Form::Initial, Form::Initial) => (start.minutes() < HALF_DAY) != (last.time.minutes() < HALF_DAY),
        // `Shift 2 - 14:00`, and the first shift in `1a - 06:00`.
        (Form::Bare | Form::Initial, _) => first.time.minutes() >= EARLIEST_USUAL_START || between.trim() == between,
        // A postcode such as `1000-205` ends in three digits.
        (_, Form::Doubtful) => last.span.len() > 3,
        (Form::Doubtful, _) => last.is_surely_a_time(),
        _ => true,
    };
    is_possible && LIKELY_SHIFT_MINUTES.contains(&minutes)
}

fn joined_across_breaks(ranges: Vec<FoundShift>) -> Vec<FoundShift> {
    let mut shifts: Vec<FoundShift> = Vec::new();
    for next in ranges {
        match shifts.last_mut() {
            Some(shift) if resumes(shift.times, next.times) => {
                shift.times.end = next.times.end;
                shift.span.end = next.span.end;
            }
            // The hours of the break itself.
            Some(shift) if is_short_and_inside(next.times, shift.times) => shift.span.end = next.span.end,
            _ => shifts.push(next),
        }
    }
    shifts
}

fn resumes(shift: ShiftTimes, next: ShiftTimes) -> bool {
    let (Some(pause), Some(end)) = (shift.end, next.end) else { return false };
    let offset = |time: ClockTime| minutes_between(shift.start, time);
    offset(pause) < offset(next.start) && offset(next.start) < offset(end) && offset(end) <= LONGEST_SHIFT_WITH_BREAK
}

fn is_short_and_inside(pause: ShiftTimes, shift: ShiftTimes) -> bool {
    let (Some(pause_end), Some(end)) = (pause.end, shift.end) else { return false };
    let is_inside = minutes_between(shift.start, pause_end) < minutes_between(shift.start, end);
    is_inside && minutes_between(pause.start, pause_end) <= 2 * HOUR
}
