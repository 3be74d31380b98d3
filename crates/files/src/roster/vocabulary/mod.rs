//! The words that lists use, in many languages, and what each one means.
//!
//! A header is judged by all of its words: "Name" is a person's, but "Manager name" and "Zone name" are not.

pub(crate) mod day_words;
mod dictionary;
mod header_words;
mod term;
mod value_words;

use self::dictionary::DICTIONARY;
pub(crate) use self::term::Term;
use self::term::Terms;
use super::values::words;

/// A word, or a set phrase such as "first name", in lower case and without accents.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub text: String,
    terms: Terms,
}

impl Word {
    pub(crate) fn is(&self, term: Term) -> bool {
        self.terms.contains(term)
    }

    pub(crate) fn is_any(&self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.is(term))
    }

    pub(crate) fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(crate) fn is_letter(&self) -> bool {
        self.text.len() == 1 && !self.is_number()
    }

    /// Whether it says nothing about what a column holds.
    fn is_neutral(&self) -> bool {
        self.is(Term::Filler) || self.is_number() || self.is_letter()
    }

    fn is_header_word(&self) -> bool {
        self.terms.overlaps(DICTIONARY.header_terms) && !self.is(Term::Filler) && !self.is_letter()
    }
}

/// The words of a header or a value.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub words: Vec<Word>,
}

impl Phrase {
    /// Also understands misspelt words, and compounds of which only the last part is known.
    pub(crate) fn header(text: &str) -> Phrase {
        let known = DICTIONARY.look_up(&words(&text.replace('#', " nr ")));
        Phrase { words: known.into_iter().flat_map(|word| DICTIONARY.guess_header_word(word)).collect() }
    }

    pub(crate) fn value(text: &str) -> Phrase {
        Phrase { words: DICTIONARY.look_up(&words(text)) }
    }

    pub(crate) fn has(&self, term: Term) -> bool {
        self.words.iter().any(|word| word.is(term))
    }

    pub(crate) fn has_any(&self, terms: &[Term]) -> bool {
        self.words.iter().any(|word| word.is_any(terms))
    }

    pub(crate) fn has_number(&self) -> bool {
        self.words.iter().any(Word::is_number)
    }

    /// Whether it has some of these terms, and besides them only letters, numbers and words such as "of".
    pub(crate) fn is_only(&self, terms: &[Term]) -> bool {
        self.has_any(terms) && self.words.iter().all(|word| word.is_any(terms) || word.is_neutral())
    }

    /// Whether it has a word that headers use, other than these terms. Unlike `is_only`, this allows unknown words.
    pub(crate) fn says_more_than(&self, terms: &[Term]) -> bool {
        self.words.iter().any(|word| word.is_header_word() && !word.is_any(terms))
    }

    /// Whether none of its words is one that headers use.
    pub(crate) fn is_unknown(&self) -> bool {
        !self.words.iter().any(Word::is_header_word)
    }

    /// Whether all of its words are ones that headers use.
    pub(crate) fn is_well_known(&self) -> bool {
        !self.is_unknown() && self.words.iter().all(|word| word.is_header_word() || word.is_neutral())
    }
}

/// Whether one word, as [`words`] gives it, can have a meaning.
pub(crate) fn means(word: &str, term: Term) -> bool {
    DICTIONARY.terms_of(word).contains(term)
}
