//! What one column looks like.

use std::collections::HashSet;

use crate::roster::sheet::Row;
use crate::roster::values::{DateRange, count, is_placeholder, number};
use crate::roster::vocabulary::{Phrase, Term};
use crate::roster::wording::joined_with_and;

/// Enough values to judge a column by.
pub(super) const VALUES_JUDGED: usize = 120;

pub(super) struct Profile<'a> {
    pub index: usize,
    /// The header as it is written. It may be empty.
    pub title: &'a str,
    pub header: Phrase,
    /// The first cells that have a value.
    pub sample: Vec<&'a str>,
    /// How many cells have a value.
    pub filled: usize,
    /// Each value once, in the order of the rows.
    pub distinct: Vec<&'a str>,
}

impl<'a> Profile<'a> {
    pub(super) fn new(index: usize, title: &'a str, rows: &[&'a Row]) -> Profile<'a> {
        let header = Phrase::header(title);
        let mut profile = Profile { index, title, header, sample: Vec::new(), filled: 0, distinct: Vec::new() };
        let mut seen: HashSet<&str> = HashSet::new();
        for value in rows.iter().map(|row| row.cell(index)).filter(|text| !is_placeholder(text)) {
            profile.filled += 1;
            if profile.sample.len() < VALUES_JUDGED {
                profile.sample.push(value);
            }
            if seen.insert(value) {
                profile.distinct.push(value);
            }
        }
        profile
    }

    /// For messages: the header in quotes, or else the column's number.
    pub(super) fn name(&self) -> String {
        if self.title.is_empty() { format!("column {}", self.index + 1) } else { format!("\"{}\"", self.title) }
    }

    /// The share of the values that pass a test; 0 for an empty column.
    pub(super) fn share(&self, test: &dyn Fn(&str) -> bool) -> f64 {
        self.sample.iter().filter(|value| test(value)).count() as f64 / self.sample.len().max(1) as f64
    }

    pub(super) fn mostly(&self, test: &dyn Fn(&str) -> bool) -> bool {
        self.share(test) >= 0.5
    }

    pub(super) fn nearly_all(&self, test: &dyn Fn(&str) -> bool) -> bool {
        self.share(test) >= 0.75
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.mostly(&|text| number(text).is_some())
    }

    /// Whether it holds words, as names are.
    pub(super) fn is_text(&self) -> bool {
        let is_link = |text: &str| text.contains('@') || text.contains("://");
        self.mostly(&|text| text.contains(char::is_alphabetic) && !is_link(text) && DateRange::parse(text).is_none())
    }

    /// Whether it has several rows and the same value in each.
    pub(super) fn is_constant(&self) -> bool {
        self.distinct.len() == 1 && self.filled > 2
    }

    /// Whether few of its values come twice.
    pub(super) fn is_varied(&self) -> bool {
        self.filled > 0 && 4 * self.distinct.len() >= 3 * self.filled
    }

    /// The sampled values that are whole numbers, in their order.
    pub(super) fn whole_numbers(&self) -> Vec<u32> {
        self.sample.iter().filter_map(|text| count(text).ok()).collect()
    }

    /// Whether its numbers name things and do not count them: they seldom repeat, and they rise or none is small.
    pub(super) fn has_serial_numbers(&self) -> bool {
        const SMALLEST_LARGE: u32 = 10;
        let numbers = self.whole_numbers();
        let rises = numbers.windows(2).filter(|pair| pair[0] < pair[1]).count();
        let is_rising = numbers.len() > 2 && 5 * rises >= 4 * (numbers.len() - 1);
        let is_padded = self.sample.iter().any(|text| text.len() > 1 && text.starts_with('0') && count(text).is_ok());
        self.is_varied() && (is_rising || is_padded || numbers.iter().all(|&number| number >= SMALLEST_LARGE))
    }

    /// Whether the header is about another person than the rider, or about nothing that a plan needs.
    pub(super) fn is_beside_the_point(&self) -> bool {
        self.header.has_any(&[Term::SomeoneElse, Term::Unrelated])
    }

    /// Whether the header is about another place than the one where the rider starts.
    pub(super) fn is_about_elsewhere(&self) -> bool {
        self.header.has_any(&[Term::Work, Term::Elsewhere, Term::SomeoneElse]) && !self.header.has(Term::Home)
    }
}

/// For messages: `"A", "B" and "C"`.
pub(super) fn names(profiles: &[&Profile]) -> String {
    let names: Vec<String> = profiles.iter().map(|profile| profile.name()).collect();
    joined_with_and(&names)
}
