//! Parses an address into words, a house number and a postcode, as far as that needs no map.

mod number;
pub(crate) mod postcode;

use std::ops::Range;

use shuttleplan_model::api::Address;

use crate::house_number::HouseNumber;
use crate::text::lexicon::Role;
use crate::text::{self, Separator, Word};

/// Together these fit a [`WordSet`].
const MAX_LINE_WORDS: usize = 40;
const MAX_AREA_WORDS: usize = 8;

/// Some of the words of a [`ParsedAddress`], by position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordSet(u64);

impl WordSet {
    pub(crate) fn of(positions: Range<usize>) -> WordSet {
        WordSet(positions.fold(0, |bits, position| bits | 1 << position))
    }

    pub(crate) fn with(self, other: WordSet) -> WordSet {
        WordSet(self.0 | other.0)
    }

    pub(crate) fn has(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }

    pub(crate) fn overlaps(self, other: WordSet) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn includes(self, other: WordSet) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// From the first word to the last.
    pub(crate) fn span(self) -> Range<usize> {
        self.0.trailing_zeros() as usize..(u64::BITS - self.0.leading_zeros()) as usize
    }
}

pub(crate) struct ParsedAddress {
    /// The line's words, then those of the columns that name areas. A recognised postcode is taken out.
    pub words: Vec<Word>,
    /// How many of them are the line's.
    pub line_length: usize,
    /// Where the city's column has its words.
    pub city: Range<usize>,
    /// From its own column.
    pub number: Option<HouseNumber>,
    /// Its letters and digits alone; empty if there is none.
    pub postcode: String,
}

impl ParsedAddress {
    pub(crate) fn parse(address: &Address) -> ParsedAddress {
        let mut words = text::words(&address.line);
        let in_line = postcode::take(&mut words);
        words.truncate(MAX_LINE_WORDS);
        join_detached_street_type(&mut words);
        let line_length = words.len();

        let area_words = |column: &str| text::words(column).into_iter().take(MAX_AREA_WORDS);
        let in_column = postcode::from_column(&address.postcode);
        if in_column.is_none() {
            // People put the town in the postcode's column.
            words.extend(area_words(&address.postcode));
        }
        words.extend(area_words(&address.district));
        let city_start = words.len();
        words.extend(area_words(&address.city));

        ParsedAddress {
            line_length,
            city: city_start..words.len(),
            number: number::from_column(&address.number),
            postcode: in_column.or(in_line).unwrap_or_default(),
            words,
        }
    }

    /// The runs of words between commas. No name reaches across two.
    pub(crate) fn clauses(&self) -> impl Iterator<Item = Range<usize>> {
        let mut start = 0;
        self.words.chunk_by(|_, next| next.separator != Separator::Clause).map(move |clause| {
            start += clause.len();
            start - clause.len()..start
        })
    }

    pub(crate) fn clause_of(&self, position: usize) -> Range<usize> {
        self.clauses().find(|clause| clause.contains(&position)).unwrap_or_default()
    }
}

/// Takes the comma out of `Rua, das Flores` and of `Gaulle, avenue du Général de`.
fn join_detached_street_type(words: &mut [Word]) {
    let Some(second) = (1..words.len()).find(|&position| words[position].separator == Separator::Clause) else {
        return;
    };
    let (first_clause, rest) = words.split_at(second);
    let length =
        1 + rest[1..].iter().take_while(|word| word.separator != Separator::Clause && !word.is_number()).count();
    let is_type_alone = |clause: &[Word]| {
        let is_minor = |word: &Word| matches!(word.role, Role::Particle | Role::Title);
        clause[0].role == Role::StreetType && clause[1..].iter().all(is_minor)
    };
    let has_type = first_clause.iter().any(|word| word.role == Role::StreetType);
    if is_type_alone(first_clause) || (is_type_alone(&rest[..length]) && !has_type) {
        words[second].separator = Separator::Space;
    }
}
