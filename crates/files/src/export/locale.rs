//! An export's language: its words, numbers and dates.

use std::fmt::Display;

use jiff::civil::Date;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Language, Weekday};

use super::phrases::{Phrase, Plural, common};

/// With no language chosen an export is in English, and keeps the columns and values that scripts rely on.
#[derive(Clone, Copy)]
pub(super) struct Locale {
    pub chosen: Option<Language>,
}

impl Locale {
    pub(super) fn language(self) -> Language {
        self.chosen.unwrap_or(Language::En)
    }

    pub(super) fn is_english(self) -> bool {
        self.language() == Language::En
    }

    pub(super) fn say(self, phrase: Phrase) -> &'static str {
        phrase.in_language(self.language())
    }

    /// The phrase with each `{name}` replaced by its value. Braces in a value stay as they are.
    pub(super) fn fill(self, phrase: Phrase, values: &[(&str, &dyn Display)]) -> String {
        let mut pieces = self.say(phrase).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (name, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let (_, value) = values.iter().find(|(key, _)| *key == name).expect("each placeholder is given a value");
            text += &format!("{value}{rest}");
        }
        text
    }

    /// `1 rider`, `2 riders`.
    pub(super) fn counted(self, count: u64, plural: Plural) -> String {
        let phrase = if count == 1 { plural.one } else { plural.many };
        self.fill(phrase, &[("count", &self.number(count as f64, 0))])
    }

    pub(super) fn has_decimal_comma(self) -> bool {
        !self.is_english()
    }

    /// `1,234.50` or `1.234,50`.
    pub(super) fn number(self, value: impl Into<f64>, decimals: usize) -> String {
        let english = grouped(value.into(), decimals);
        if !self.has_decimal_comma() {
            return english;
        }
        let swap = |symbol: char| match symbol {
            ',' => '.',
            '.' => ',',
            digit => digit,
        };
        english.chars().map(swap).collect()
    }

    /// With as many decimals as it needs, up to three.
    pub(super) fn short_number(self, value: impl Into<f64>) -> String {
        self.number(value, 3).trim_end_matches('0').trim_end_matches(['.', ',']).to_owned()
    }

    /// As roughly as a driver judges it: `40 m`, `1.2 km`.
    pub(super) fn distance(self, metres: f64) -> String {
        let rough_metres = (metres / 10.0).round().max(1.0) * 10.0;
        if rough_metres < 1000.0 {
            format!("{rough_metres}\u{a0}m")
        } else {
            format!("{}\u{a0}km", self.number(metres / 1000.0, 1))
        }
    }

    /// The month is spelled out, so that nobody takes it for the day.
    pub(super) fn date(self, date: Date) -> String {
        let month = self.word_at(common::MONTHS, date.month() as usize - 1);
        self.fill(common::DATE, &[("day", &date.day()), ("month", &month), ("year", &date.year())])
    }

    pub(super) fn weekdays(self, days: &[Weekday]) -> String {
        let names: Vec<&str> = days.iter().map(|&day| self.word_at(common::WEEKDAYS, day as usize)).collect();
        names.join(", ")
    }

    fn word_at(self, list: Phrase, index: usize) -> &'static str {
        self.say(list).split(' ').nth(index).unwrap_or_default()
    }
}
