//! The days that people work: `Mon-Fri`, `seg a sex`, `6x1`, `12x36`, `odd days`.

use std::fmt;
use std::ops::Range;

use shuttleplan_model::Weekday;

use super::text::words;
use crate::roster::vocabulary::day_words::{self, is_among};

const DAYS_A_MONTH: f64 = 30.0;

/// Sets of weekdays, with Monday in the lowest bit.
const WORKING_WEEK: u8 = 0b001_1111;
const WEEKEND: u8 = 0b110_0000;

const SHORT_NAMES: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Workdays {
    /// A set of weekdays.
    Weekly(u8),
    /// So many days or hours on, and so many off. It does not say which days those are.
    Cycle(u8, u8),
    Odd,
    Even,
}

/// What a text says about days.
pub(crate) struct StatedDays {
    pub days: Option<Workdays>,
    pub says_rotating: bool,
    /// The other words of the text.
    pub rest: Vec<String>,
}

impl StatedDays {
    pub(crate) fn parse(text: &str) -> StatedDays {
        let mut rest = words(&text.replace(['-', '–', '—'], " to ").replace('×', "x"));
        // "Segunda-feira" is one day.
        while let Some(index) = rest.iter().position(|word| word == "feira") {
            let is_hyphenated = index > 0 && rest[index - 1] == "to";
            rest.drain(index - usize::from(is_hyphenated)..=index);
        }
        name_numbered_days(&mut rest);
        let says_rotating = take_phrase(&mut rest, day_words::ROTATING_WORDS);
        let cycle = take_cycle(&mut rest);
        let weekly = take_weekdays(&mut rest);
        let parity = match (take_phrase(&mut rest, day_words::ODD_WORDS), take_phrase(&mut rest, day_words::EVEN_WORDS))
        {
            (true, false) => Some(Workdays::Odd),
            (false, true) => Some(Workdays::Even),
            _ => None,
        };
        rest.retain(|word| word != "to");
        StatedDays { days: parity.or(weekly).or(cycle), says_rotating, rest }
    }
}

impl Workdays {
    /// In whole days, as contracts count them: 22 for five days a week.
    pub(crate) fn per_month(self) -> f64 {
        const WEEKS_A_MONTH: f64 = 4.35;
        let days = match self {
            Workdays::Weekly(set) => f64::from(set.count_ones()) * WEEKS_A_MONTH,
            Workdays::Cycle(on, off) if on + off == 7 => f64::from(on) * WEEKS_A_MONTH,
            Workdays::Cycle(on, off) if is_in_hours(on, off) => DAYS_A_MONTH * 24.0 / f64::from(on + off),
            Workdays::Cycle(on, off) => DAYS_A_MONTH * f64::from(on) / f64::from(on + off),
            Workdays::Odd | Workdays::Even => DAYS_A_MONTH / 2.0,
        };
        days.round()
    }

    /// Whether a second team could work on the days that are left.
    pub(crate) fn leaves_room_for_another_team(self) -> bool {
        !matches!(self, Workdays::Weekly(_)) && self.per_month() <= DAYS_A_MONTH / 2.0
    }

    /// The length of a shift, where the cycle is counted in hours.
    pub(crate) fn shift_hours(self) -> Option<u8> {
        match self {
            Workdays::Cycle(on, off) if is_in_hours(on, off) => Some(on),
            _ => None,
        }
    }

    /// Empty unless the days are the same each week.
    pub(crate) fn weekdays(self) -> Vec<Weekday> {
        let Workdays::Weekly(set) = self else { return Vec::new() };
        (0..7).filter(|day| set >> day & 1 == 1).map(|day| Weekday::ALL[day]).collect()
    }

    /// Whether people with these two sets of days can share a vehicle that runs on the days of one of them.
    /// `None` stands for days that the list does not state.
    pub(crate) fn are_shared(first: Option<Workdays>, second: Option<Workdays>) -> bool {
        match (first, second) {
            (Some(Workdays::Odd | Workdays::Even), _) | (_, Some(Workdays::Odd | Workdays::Even)) => first == second,
            (Some(Workdays::Weekly(first)), Some(Workdays::Weekly(second))) => {
                first & second == first || first & second == second
            }
            (Some(Workdays::Weekly(set)), _) | (_, Some(Workdays::Weekly(set))) => set & WORKING_WEEK != 0,
            _ => true,
        }
    }
}

/// Written so that it reads back as the same days.
impl fmt::Display for Workdays {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Workdays::Weekly(set) => {
                let names: Vec<&str> = (0..7).filter(|day| set >> day & 1 == 1).map(|day| SHORT_NAMES[day]).collect();
                let is_one_run = (set >> set.trailing_zeros()).trailing_ones() == set.count_ones();
                match names[..] {
                    [first, .., last] if is_one_run => write!(formatter, "{first}-{last}"),
                    _ => formatter.write_str(&names.join("/")),
                }
            }
            Workdays::Cycle(on, off) => write!(formatter, "{on}x{off}"),
            Workdays::Odd => formatter.write_str("odd days"),
            Workdays::Even => formatter.write_str("even days"),
        }
    }
}

/// `12x36` and `24x72`, but not `14x14`.
fn is_in_hours(on: u8, off: u8) -> bool {
    matches!(on, 12 | 24) && off >= 24 && (u32::from(on) + u32::from(off)) % 24 == 0
}

/// In a range, Portuguese writes Monday to Friday as `2ª` to `6ª`.
fn name_numbered_days(words: &mut Vec<String>) {
    let is_until = |word: Option<&String>| word.is_some_and(|word| is_among(word, day_words::UNTIL_WORDS));
    for index in 0..words.len() {
        let [number, ending, ..] = words.get(index..).unwrap_or_default() else { break };
        let Some(day @ 2..=6) = number.parse::<usize>().ok().filter(|_| ending == "a") else { continue };
        let ends_range = index >= 2 && is_until(words.get(index - 1)) && weekday(&words[index - 2]).is_some();
        if ends_range || day == 2 && is_until(words.get(index + 2)) {
            words[index] = SHORT_NAMES[day - 2].to_lowercase();
            words.remove(index + 1);
        }
    }
}

/// Removes the first of some phrases that the words have.
fn take_phrase(words: &mut Vec<String>, phrases: &str) -> bool {
    for phrase in phrases.split_ascii_whitespace() {
        let length = phrase.split('_').count();
        let is_at = |run: &[String]| run.iter().zip(phrase.split('_')).all(|(word, part)| word == part);
        if let Some(start) = words.windows(length).position(is_at) {
            words.drain(start..start + length);
            return true;
        }
    }
    false
}

fn take_cycle(words: &mut Vec<String>) -> Option<Workdays> {
    if take_phrase(words, day_words::ALTERNATE_DAY_WORDS) {
        return Some(Workdays::Cycle(1, 1));
    }
    let (cycle, span) = (0..words.len()).find_map(|start| cycle_at(words, start))?;
    words.drain(span);
    take_phrase(words, "off");
    Some(cycle)
}

fn cycle_at(words: &[String], start: usize) -> Option<(Workdays, Range<usize>)> {
    let on: u8 = words[start].parse().ok()?;
    let linking = |word: &&String| *word == "to" || is_among(word, day_words::CYCLE_WORDS);
    let links: Vec<&String> = words[start + 1..].iter().take_while(linking).collect();
    let last = start + 1 + links.len();
    let off: u8 = words.get(last)?.parse().ok().filter(|&off| off <= 96)?;
    // `4x10` is four shifts of ten hours, and not ten days off.
    let is_in_days = (1..=28).contains(&on) && (1..=on.max(4)).contains(&off) && on != 24;
    let is_linked = links.iter().any(|link| *link != "to") || on == off && on >= 4;
    (is_in_hours(on, off) || is_in_days && is_linked).then_some((Workdays::Cycle(on, off), start..last + 1))
}

fn take_weekdays(words: &mut Vec<String>) -> Option<Workdays> {
    let named_sets = [
        (day_words::WORKING_WEEK_WORDS, WORKING_WEEK),
        (day_words::WEEKEND_WORDS, WEEKEND),
        (day_words::EVERY_DAY_WORDS, WORKING_WEEK | WEEKEND),
    ];
    let mut set: u8 = 0;
    for (phrases, days) in named_sets {
        if take_phrase(words, phrases) {
            set |= days;
        }
    }
    while let Some((days, span)) = (0..words.len()).find_map(|start| weekdays_at(words, start, set != 0)) {
        set |= days;
        words.drain(span);
    }
    (set != 0).then_some(Workdays::Weekly(set))
}

/// The range or list of days that starts at a word. `has_others` is whether the text is known to name days.
fn weekdays_at(words: &[String], start: usize, has_others: bool) -> Option<(u8, Range<usize>)> {
    let mut days = vec![weekday(&words[start])?];
    let mut end = start + 1;
    let mut ranges: Vec<u8> = Vec::new();
    while let Some(next) = words.get(end) {
        let is_until = is_among(next, day_words::UNTIL_WORDS);
        let position = end + usize::from(is_until || is_among(next, day_words::AND_WORDS));
        let Some(day) = words.get(position).and_then(|word| weekday(word)) else { break };
        // The letter in `D - Mon-Fri` is a crew's.
        let lengths = [words[start].len(), words[position].len()];
        if lengths.contains(&1) && lengths.iter().any(|&length| length > 2) {
            break;
        }
        if is_until {
            ranges.push(days_from_to(days[days.len() - 1], day));
        }
        days.push(day);
        end = position + 1;
    }
    let longest_name = words[start..end].iter().map(String::len).max().unwrap_or(0);
    let listed = days.iter().fold(0, |set, day| set | 1 << day);
    let set = match (&days[..], &ranges[..]) {
        // Alone, "segunda" is the second shift and "Mar" a month.
        (&[day], _) if longest_name < 3 || day < 5 && !has_others && !words[start].ends_with("day") => return None,
        (&[_, _], []) if longest_name < 2 => return None,
        // `Seg/Sex` and `Mo/Fr` are meant as ranges.
        (&[0, last @ (4 | 5)], []) => days_from_to(0, last),
        // `Mon-Wed-Fri` is a list.
        ([_, _, _, ..], _) if ranges.len() + 1 == days.len() => listed,
        _ => ranges.iter().fold(listed, |set, range| set | range),
    };
    Some((set, start..end))
}

/// Counted from 0 for Monday.
fn weekday(word: &str) -> Option<usize> {
    day_words::WEEKDAY_NAMES.iter().position(|names| is_among(word, names))
}

/// `Sun-Thu` runs over the end of the week.
fn days_from_to(first: usize, last: usize) -> u8 {
    (0..=(last + 7 - first) % 7).fold(0, |set, offset| set | 1 << ((first + offset) % 7))
}
