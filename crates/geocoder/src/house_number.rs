//! House numbers: `12`, `12b` and `14-20`.

use std::fmt;

use crate::text::{self, Separator, Word};

const MAX_DIGITS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HouseNumber {
    pub first: u32,
    /// Equal to `first` unless the house has a range of numbers.
    pub last: u32,
    pub letter: Option<char>,
}

impl HouseNumber {
    /// A second number further on than this is a flat, not the end of a range.
    pub(crate) const LONGEST_RANGE: u32 = 30;

    pub(crate) fn plain(number: u32) -> HouseNumber {
        HouseNumber { first: number, last: number, letter: None }
    }

    /// The first number in a text.
    pub(crate) fn parse(text: &str) -> Option<HouseNumber> {
        let words = text::words(text);
        HouseNumber::starting(&words[words.iter().position(Word::is_number)?..])
    }

    /// The number that these words start with. Lists write 0 for none.
    pub(crate) fn starting(words: &[Word]) -> Option<HouseNumber> {
        let value = |word: &Word| word.text.parse::<u32>().ok().filter(|_| word.text.len() <= MAX_DIGITS);
        let mut number = HouseNumber::plain(value(words.first()?)?);
        if let Some(next) = words.get(1) {
            match (next.separator, value(next)) {
                (Separator::Dot, Some(units)) if next.text.len() == 3 => {
                    number = HouseNumber::plain(number.first * 1000 + units);
                }
                (Separator::Hyphen, Some(last))
                    if (number.first..=number.first + Self::LONGEST_RANGE).contains(&last) =>
                {
                    number.last = last;
                }
                (separator, None) if separator < Separator::Clause && next.is_one_letter() => {
                    number.letter = next.text.chars().next();
                }
                _ => {}
            }
        }
        (number.first > 0).then_some(number)
    }

    pub(crate) fn is_on_same_side_as(self, other: HouseNumber) -> bool {
        self.first % 2 == other.first % 2
    }

    pub(crate) fn overlaps(self, other: HouseNumber) -> bool {
        let has_both_sides = |number: HouseNumber| number.first % 2 != number.last % 2;
        let shares_a_side = self.is_on_same_side_as(other) || has_both_sides(self) || has_both_sides(other);
        self.first <= other.last && other.first <= self.last && shares_a_side
    }
}

impl fmt::Display for HouseNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.first)?;
        if self.last != self.first {
            write!(formatter, "-{}", self.last)?;
        }
        self.letter.map_or(Ok(()), |letter| write!(formatter, "{}", letter.to_uppercase()))
    }
}
