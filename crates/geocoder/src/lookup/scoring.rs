//! How well a name matches the typed words around it: a score of 1, less the costs of their differences.

use std::ops::Range;

use crate::names::{Alignment, TypeMatch};
use crate::parse::{ParsedAddress, WordSet};
use crate::text::Word;
use crate::text::lexicon::Role;

/// What it costs if all of the name is missing, and if all that is typed is extra.
const MISSING_COST: f32 = 0.4;
const EXTRA_COST: f32 = 0.5;
/// Charged on top where one word stands for another, as in `João Silva` for `Pedro Silva`.
const SUBSTITUTION_COST: f32 = 0.4;
const REORDERED_COST: f32 = 0.08;
const NO_TYPE_COST: f32 = 0.03;
const OTHER_TYPE_COST: f32 = 0.12;
/// `Rua Icaraí` does not mean a shop called `Icaraí`.
const NOT_A_STREET_COST: f32 = 0.35;

/// Words beyond a name's end may be a remark, so however many they are, they weigh no more than this.
const MAX_OUTER_WEIGHT: f32 = 1.0;
/// A word beside the name counts this much if it names something else.
const EXPLAINED_SHARE: f32 = 0.25;
/// `e` and `y` join surnames as often as they join two streets.
const MIN_CROSSING_LETTERS: usize = 3;

/// The typed words that seem meant as one name.
pub(super) struct Phrase {
    pub words: Range<usize>,
    pub has_street_type: bool,
    /// The weight of those that the name lacks.
    extra_weight: f32,
}

impl Phrase {
    /// `explained` are words that name an area, a landmark or another street.
    pub(super) fn around(
        alignment: &Alignment,
        address: &ParsedAddress,
        weights: &[f32],
        explained: WordSet,
    ) -> Phrase {
        let words = &address.words;
        let span = alignment.words.span();
        let clause = address.clause_of(span.start);
        let is_type = |position: usize| words[position].role == Role::StreetType;
        let has_own_type = alignment.street_type == TypeMatch::Same;

        let mut start = span.start;
        while start > clause.start && !is_type(start) && !ends_a_name(&words[start - 1]) {
            start -= 1;
        }
        let mut end = span.end;
        let ends_with_type = has_own_type && is_type(end - 1) && !is_type(span.start);
        while end < clause.end && !ends_with_type && !ends_a_name(&words[end]) && !is_type(end) {
            end += 1;
        }
        let has_type_before = (start..span.end).any(|position| is_type(position) && !alignment.words.has(position));
        let has_type_after = !has_type_before && !has_own_type && end < clause.end && is_type(end);

        let weight = |position: usize| weights[position] * if explained.has(position) { EXPLAINED_SHARE } else { 1.0 };
        let outer_weight = |words: Range<usize>| words.map(weight).sum::<f32>().min(MAX_OUTER_WEIGHT);
        let unmatched_inside = span.clone().filter(|&position| !alignment.words.has(position));
        let inner_weight: f32 = unmatched_inside.map(|position| weights[position]).sum();
        Phrase {
            words: start..end + usize::from(has_type_after),
            has_street_type: has_own_type || has_type_before || has_type_after,
            extra_weight: outer_weight(start..span.start) + inner_weight + outer_weight(span.end..end),
        }
    }

    pub(super) fn score(&self, alignment: &Alignment, is_street: bool) -> f32 {
        let name_weight = alignment.matched_weight + alignment.missing_weight;
        let extra_share = self.extra_weight / (alignment.matched_weight + self.extra_weight);
        let substituted_share = alignment.missing_weight.min(self.extra_weight) / name_weight;
        let type_cost = match (alignment.street_type, self.has_street_type) {
            (TypeMatch::Same, _) | (TypeMatch::NameHasNone, false) => 0.0,
            (TypeMatch::Missing, false) => NO_TYPE_COST,
            (TypeMatch::NameHasNone, true) if !is_street => NOT_A_STREET_COST,
            (_, true) => OTHER_TYPE_COST,
        };
        name_score(alignment) - EXTRA_COST * extra_share - SUBSTITUTION_COST * substituted_share - type_cost
    }
}

/// The score of the name's own words, whatever stands around them.
pub(super) fn name_score(alignment: &Alignment) -> f32 {
    if alignment.matched_weight == 0.0 {
        return 0.0;
    }
    let missing_share = alignment.missing_weight / (alignment.matched_weight + alignment.missing_weight);
    let misspelt_share = alignment.misspelt_weight / alignment.matched_weight;
    let order_cost = if alignment.is_reordered { REORDERED_COST } else { 0.0 };
    1.0 - misspelt_share - MISSING_COST * missing_share - order_cost
}

pub(super) fn ends_a_name(word: &Word) -> bool {
    match word.role {
        Role::Unit | Role::Floor | Role::Remark | Role::NumberMark => true,
        Role::Crossing => word.text.len() >= MIN_CROSSING_LETTERS,
        _ => word.is_number(),
    }
}
