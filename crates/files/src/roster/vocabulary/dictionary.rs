//! Finds the meanings of words: whole, in set phrases, in compounds and misspelt.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Word;
use super::header_words::HEADER_WORDS;
use super::term::{Term, Terms};
use super::value_words::VALUE_WORDS;
use crate::roster::values::words;

pub(super) static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(Dictionary::new);

const MAX_WORDS_IN_PHRASE: usize = 4;

/// Lengths are in bytes, so that one Chinese character can be a part.
const SHORTEST_PART: usize = 3;
const LONGEST_COMPOUND: usize = 48;

/// The only shorter parts, which end a compound such as `empid`.
const SHORT_LAST_PARTS: [&str; 3] = ["id", "no", "nr"];

/// Shorter words end other words by chance, and turn into other words with one slip.
const SHORTEST_LONE_ENDING: usize = 5;
const SHORTEST_MISSPELT: usize = 7;

/// The meanings for which a misspelling is forgiven. Without one of these columns, a list may not be read at all.
const FORGIVEN: [Term; 6] =
    [Term::Latitude, Term::Longitude, Term::Position, Term::Address, Term::People, Term::Person];

pub(super) struct Dictionary {
    terms: HashMap<String, Terms>,
    /// The words of the `FORGIVEN` meanings, in a fixed order.
    forgiven: Vec<String>,
    /// All the meanings that are a header's.
    pub header_terms: Terms,
}

impl Dictionary {
    fn new() -> Dictionary {
        let mut dictionary = Dictionary { terms: HashMap::new(), forgiven: Vec::new(), header_terms: Terms::default() };
        for &(term, _) in HEADER_WORDS {
            dictionary.header_terms.insert(term);
        }
        for &(term, entries) in HEADER_WORDS.iter().chain(VALUE_WORDS) {
            for entry in entries.split_whitespace() {
                dictionary.insert(&words(entry), term);
            }
        }
        dictionary
    }

    /// A phrase is also found when it is written as one word.
    fn insert(&mut self, phrase: &[String], term: Term) {
        if phrase.len() > 1 {
            self.terms.entry(phrase.join(" ")).or_default().insert(term);
        }
        self.terms.entry(phrase.concat()).or_default().insert(term);
        if FORGIVEN.contains(&term) {
            self.forgiven.push(phrase.concat());
        }
    }

    pub(super) fn terms_of(&self, text: &str) -> Terms {
        self.terms.get(text).copied().unwrap_or_default()
    }

    /// Takes the longest phrase that is known at each point, and splits compounds of known words.
    pub(super) fn look_up(&self, mut rest: &[String]) -> Vec<Word> {
        let mut found: Vec<Word> = Vec::new();
        while let Some(first) = rest.first() {
            let mut lengths = (1..=rest.len().min(MAX_WORDS_IN_PHRASE)).rev();
            let phrase = lengths.find_map(|length| Some((self.known(&rest[..length].join(" "))?, length)));
            let length = phrase.as_ref().map_or(1, |&(_, length)| length);
            match phrase {
                Some((word, _)) => found.push(word),
                None => found.extend(self.split_compound(first).unwrap_or_else(|| vec![unknown(first)])),
            }
            rest = &rest[length..];
        }
        found
    }

    /// For a word that is not known: the word that it misspells, or an unknown part and the word that it ends in.
    pub(super) fn guess_header_word(&self, word: Word) -> Vec<Word> {
        if word.terms != Terms::default() || word.text.len() > LONGEST_COMPOUND {
            return vec![word];
        }
        let is_slip_of = |known: &&String| {
            known.len() >= SHORTEST_MISSPELT
                && known.len().abs_diff(word.text.len()) <= 1
                && strsim::osa_distance(known, &word.text) == 1
        };
        if let Some(meant) = self.forgiven.iter().find(is_slip_of) {
            return vec![Word { terms: self.terms_of(meant), ..word }];
        }
        let by_ending = splits(&word.text)
            .filter(|(_, last)| last.len() >= SHORTEST_LONE_ENDING)
            .find_map(|(first, last)| Some(vec![unknown(first), self.known(last).filter(Word::is_header_word)?]));
        by_ending.unwrap_or_else(|| vec![word])
    }

    fn known(&self, text: &str) -> Option<Word> {
        self.terms.get(text).map(|&terms| Word { text: text.to_owned(), terms })
    }

    /// `stoplat`, `fruhschicht` or `abteilungsleiter`, whose `s` only joins the parts.
    fn split_compound(&self, text: &str) -> Option<Vec<Word>> {
        if text.len() > LONGEST_COMPOUND {
            return None;
        }
        splits(text).rev().find_map(|(first, last)| {
            let first = self.known(first).or_else(|| self.known(first.strip_suffix('s')?))?;
            let is_long_enough = last.len() >= SHORTEST_PART || SHORT_LAST_PARTS.contains(&last);
            if !is_long_enough || first.text.len() < SHORTEST_PART || first.is(Term::Filler) {
                return None;
            }
            let others = self.known(last).map(|word| vec![word]).or_else(|| self.split_compound(last))?;
            Some([vec![first], others].concat())
        })
    }
}

fn unknown(text: &str) -> Word {
    Word { text: text.to_owned(), terms: Terms::default() }
}

/// Each way to cut a word in two, from the shortest first part.
fn splits(text: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    (SHORTEST_PART..text.len()).filter_map(|middle| text.split_at_checked(middle))
}
