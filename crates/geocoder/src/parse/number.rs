//! Which of an address's numbers is the house's, and which are flats, floors, lots and postcodes.

use std::ops::Range;

use super::ParsedAddress;
use crate::house_number::HouseNumber;
use crate::text::lexicon::Role;
use crate::text::{self, Separator, Word};

/// The lengths of postcodes that are a bare number.
const BARE_POSTCODE_DIGITS: Range<usize> = 4..7;

pub(super) fn from_column(column: &str) -> Option<HouseNumber> {
    // A spreadsheet may write 77 as `7.7E+01`.
    let scientific = column.parse::<f64>().ok().filter(|_| column.contains('+'));
    let words = text::words(&scientific.map_or_else(|| column.to_owned(), |number| number.to_string()));
    let position = (0..words.len()).find(|&position| may_be_house_number(&words, position))?;
    HouseNumber::starting(&words[position..])
}

impl ParsedAddress {
    /// Where the house number is in the line, if the street's name is in `phrase`.
    pub(crate) fn number_beside(&self, phrase: &Range<usize>) -> Option<usize> {
        let line = &self.words[..self.line_length];
        let is_house = |position: &usize| may_be_house_number(line, *position);
        let clause = self.clause_of(phrase.start);

        let after = (phrase.end..line.len()).find(|&position| !is_filler(&line[position])).filter(is_house);
        let before = number_ending_at(line, phrase.start).filter(is_house);
        let after_in_clause = after.filter(|position| clause.contains(position));
        let before_in_clause = before.filter(|position| clause.contains(position));
        // As in `12 High Street 4051`.
        let is_postcode_after = before.is_some() && after.is_some_and(|position| is_bare_postcode(&line[position]));
        // As in `Rue Haute, 75011 Paris`.
        let after = after.filter(|&position| line[position].text.len() < 5 || position + 1 == line.len());
        let before_alone = before.filter(|&position| position == 0);
        let marked = (1..line.len()).filter(is_house).find(|position| line[position - 1].role == Role::NumberMark);

        let beside = before_in_clause.or(after_in_clause.filter(|_| !is_postcode_after));
        beside.or(before_alone.filter(|_| is_postcode_after)).or(after).or(before_alone).or(marked)
    }

    /// The last number that could be a postcode, apart from the words in `taken`.
    pub(crate) fn bare_postcode(&self, taken: impl Fn(usize) -> bool) -> Option<&str> {
        let mut positions = (0..self.words.len()).rev().filter(|&position| !taken(position));
        let position = positions.find(|&at| is_bare_postcode(&self.words[at]) && !follows_unit(&self.words, at))?;
        Some(&self.words[position].text)
    }
}

fn is_bare_postcode(word: &Word) -> bool {
    word.is_number() && BARE_POSTCODE_DIGITS.contains(&word.text.len())
}

/// What may stand between a street and its number.
fn is_filler(word: &Word) -> bool {
    matches!(word.role, Role::NumberMark | Role::Particle)
}

fn follows_unit(words: &[Word], position: usize) -> bool {
    let before = words[..position].iter().rev().find(|word| word.role != Role::NumberMark);
    words[position].separator != Separator::Clause && before.is_some_and(|word| word.role == Role::Unit)
}

fn may_be_house_number(words: &[Word], position: usize) -> bool {
    let word = &words[position];
    let next = words.get(position + 1).filter(|next| next.separator != Separator::Clause);
    let follows_floor = position > 0 && word.separator != Separator::Clause && words[position - 1].role == Role::Floor;
    // In `12 piso 3` the floor has a number of its own.
    let is_floor = next.is_some_and(|next| next.role == Role::Floor)
        && words.get(position + 2).is_none_or(|after| after.separator == Separator::Clause || !after.is_number());
    word.is_number() && !word.is_ordinal && !is_floor && !follows_floor && !follows_unit(words, position)
}

/// The start of a number such as `12`, `12b`, `12 bis` or `14-20` that ends just before `end`.
fn number_ending_at(words: &[Word], end: usize) -> Option<usize> {
    let mut position = end.checked_sub(1)?;
    if words[position].is_one_letter() || ["bis", "ter"].contains(&words[position].text.as_str()) {
        position = position.checked_sub(1)?;
    }
    if position > 0
        && matches!(words[position].separator, Separator::Hyphen | Separator::Dot)
        && words[position - 1].is_number()
    {
        position -= 1;
    }
    Some(position)
}
