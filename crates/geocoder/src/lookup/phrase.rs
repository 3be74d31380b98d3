//! How well a name fits the typed words around it, from 0 to 1.

use std::ops::Range;

use crate::names::{Alignment, TypeMatch};
use crate::text::Word;
use crate::text::lexicon::Role;
use crate::typed::{TypedAddress, WordSet};

/// What it costs if all of the name is missing, and if all that is typed is extra.
const MISSING_COST: f32 = 0.4;
const EXTRA_COST: f32 = 0.5;
/// Charged on top where one word stands for another, as in `João Silva` for `Pedro Silva`.
const SUBSTITUTION_COST: f32 = 0.4;
const REORDERED_COST: f32 = 0.08;
const NO_TYPE_COST: f32 = 0.03;
const OTHER_TYPE_COST: f32 = 0.12;
/// `Rua Icaraí` is no mention of a shop called `Icaraí`.
const NOT_A_STREET_COST: f32 = 0.35;

/// Words beyond a name's end may be a remark, so however many they are, they weigh no more than this.
const MOST_OUTER_WEIGHT: f32 = 1.0;
/// A word beside the name counts this much if it names something else.
const EXPLAINED_SHARE: f32 = 0.25;
/// `e` and `y` join surnames as often as they join two streets.
const LEAST_CROSSING_LETTERS: usize = 3;

/// The words that seem meant as one name.
pub(super) struct Phrase {
    pub words: Range<usize>,
    pub has_street_type: bool,
    /// The weight of those that the name lacks.
    extra_weight: f32,
}

impl Phrase {
    /// `explained` are words that name an area, a landmark or another street.
    pub(super) fn around(alignment: &Alignment, typed: &TypedAddress, weights: &[f32], explained: WordSet) -> Phrase {
        let span = alignment.words.span();
        let clause = typed.clause_of(span.start);
        let is_type = |position: usize| typed.words[position].role == Role::StreetType;
        let weight = |position: usize| weights[position] * if explained.has(position) { EXPLAINED_SHARE } else { 1.0 };
        let has_own_type = alignment.street_type == TypeMatch::Same;

        let mut start = span.start;
        while start > clause.start && !is_type(start) && !ends_a_name(&typed.words[start - 1]) {
            start -= 1;
        }
        let mut end = span.end;
        let is_closed = has_own_type && is_type(end - 1) && !is_type(span.start);
        while end < clause.end && !is_closed && !ends_a_name(&typed.words[end]) && !is_type(end) {
            end += 1;
        }
        let has_type_before = (start..span.end).any(|position| is_type(position) && !alignment.words.has(position));
        let has_type_after = !has_type_before && !has_own_type && end < clause.end && is_type(end);

        let outer = |words: Range<usize>| words.map(weight).sum::<f32>().min(MOST_OUTER_WEIGHT);
        let inner: f32 = span.clone().filter(|&position| !alignment.words.has(position)).map(|at| weights[at]).sum();
        Phrase {
            words: start..end + usize::from(has_type_after),
            has_street_type: has_own_type || has_type_before || has_type_after,
            extra_weight: outer(start..span.start) + inner + outer(span.end..end),
        }
    }

    pub(super) fn fit(&self, alignment: &Alignment, is_street: bool) -> f32 {
        let name_weight = alignment.matched_weight + alignment.missing_weight;
        let extra_share = self.extra_weight / (alignment.matched_weight + self.extra_weight);
        let substituted_share = alignment.missing_weight.min(self.extra_weight) / name_weight;
        let type_cost = match (alignment.street_type, self.has_street_type) {
            (TypeMatch::Same, _) | (TypeMatch::NameHasNone, false) => 0.0,
            (TypeMatch::Missing, false) => NO_TYPE_COST,
            (TypeMatch::NameHasNone, true) if !is_street => NOT_A_STREET_COST,
            (_, true) => OTHER_TYPE_COST,
        };
        name_fit(alignment) - EXTRA_COST * extra_share - SUBSTITUTION_COST * substituted_share - type_cost
    }
}

/// The fit of the name's own words, whatever stands around them.
pub(super) fn name_fit(alignment: &Alignment) -> f32 {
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
        Role::Crossing => word.text.len() >= LEAST_CROSSING_LETTERS,
        _ => word.is_number(),
    }
}
