//! Finds the names that each clause of an address may contain.

use std::ops::Range;

use rustc_hash::FxHashMap;
use shuttleplan_slices::sort_by;

use super::align::{Alignment, Term, align, terms_for};
use super::postings::Postings;
use super::vocabulary::Similar;
use super::{INITIAL_WEIGHT, Name, NameIndex, TITLE_WEIGHT, rarity};
use crate::parse::{ParsedAddress, WordSet};
use crate::text::Word;
use crate::text::lexicon::Role;

/// Aligning is slow, so only this many names of a clause are aligned: those that share the most with it.
const MAX_ALIGNED: usize = 40;
/// They are picked from this many, which are picked by their rarer words alone.
const MAX_COMPARED: usize = 400;
const MIN_SHARED: f32 = 0.3;
/// In choosing them, what a name's other words count against it.
const UNSHARED_COST: f32 = 0.4;

pub(crate) struct NameMatch<'a> {
    pub name: &'a Name,
    pub alignment: Alignment,
}

pub(crate) struct NameMatches<'a> {
    pub list: Vec<NameMatch<'a>>,
    /// For each typed word, how much it would identify a name.
    pub word_weights: Vec<f32>,
}

/// One thread's search. It remembers the words that it has seen, since a list repeats them.
pub(crate) struct Searcher<'a> {
    index: &'a NameIndex,
    similar: FxHashMap<String, Vec<Similar>>,
    /// For each name, the weight that it shares with the clause in hand.
    shared: Vec<f32>,
}

impl<'a> Searcher<'a> {
    pub(crate) fn new(index: &'a NameIndex) -> Searcher<'a> {
        Searcher { index, similar: FxHashMap::default(), shared: vec![0.0; index.names.len()] }
    }

    pub(crate) fn search(&mut self, address: &ParsedAddress) -> NameMatches<'a> {
        let mut matches = NameMatches { list: Vec::new(), word_weights: Vec::new() };
        for clause in address.clauses() {
            let terms = self.terms(&address.words, clause.clone());
            for position in clause.clone() {
                matches.word_weights.push(self.weight(&address.words[position], position, &terms));
            }
            for name in self.shortlist(&terms, clause.start >= address.line_length) {
                // A name may come twice, as in `Rua Santa Rosa 20 Santa Rosa`.
                let mut free = WordSet::of(clause.clone());
                while let Some(alignment) = align(name, &terms, &address.words, free, &self.index.vocabulary) {
                    free = WordSet::of(alignment.words.span().end..clause.end);
                    matches.list.push(NameMatch { name, alignment });
                }
            }
        }
        matches
    }

    /// The known words that a clause's words may stand for, alone or two together, in the order of the known words.
    fn terms(&mut self, words: &[Word], clause: Range<usize>) -> Vec<Term> {
        let vocabulary = &self.index.vocabulary;
        let mut terms: Vec<Term> = Vec::new();
        for position in clause.clone() {
            let word = &words[position];
            let similar = self.similar.entry(word.text.clone()).or_insert_with(|| vocabulary.similar(&word.text));
            terms.extend(similar.iter().map(|&similar| Term { similar, position, length: 1 }));

            let next = words[..clause.end].get(position + 1);
            if let Some(next) = next.filter(|next| !next.is_number() && !word.is_number()) {
                let joined = vocabulary.equivalents(&format!("{}{}", word.text, next.text));
                terms.extend(joined.into_iter().map(|similar| Term { similar, position, length: 2 }));
            }
        }
        sort_by(&mut terms, |a, b| a.similar.word.cmp(&b.similar.word));
        terms
    }

    fn weight(&self, word: &Word, position: usize, terms: &[Term]) -> f32 {
        match word.role {
            Role::Particle | Role::StreetType | Role::Crossing | Role::NumberMark => 0.0,
            Role::Title => TITLE_WEIGHT,
            _ if word.is_one_letter() => INITIAL_WEIGHT,
            _ => {
                let exact = terms.iter().filter(|term| term.position == position && term.similar.similarity == 1.0);
                let names = exact
                    .filter(|term| term.length == 1)
                    .map(|term| self.index.counts[term.similar.word.index()])
                    .max();
                rarity(names.unwrap_or(0), self.index.names.len())
            }
        }
    }

    /// The names worth aligning with a clause.
    fn shortlist(&mut self, terms: &[Term], is_area_column: bool) -> Vec<&'a Name> {
        let names = &self.index.names;
        let postings = if is_area_column { &self.index.area_postings } else { &self.index.postings };
        let listed = self.listed_names(terms, postings);
        let compared = best(listed, MAX_COMPARED).map(|name| (shared_weight(&names[name], terms), name));
        let ranked = compared.filter_map(|(shared, name)| Some((score(shared, names[name].weight)?, name)));
        best(ranked.collect(), MAX_ALIGNED).map(|name| &names[name]).collect()
    }

    /// The names listed under the clause's words, each with its score by those words alone.
    fn listed_names(&mut self, terms: &[Term], postings: &Postings) -> Vec<(f32, usize)> {
        let mut touched: Vec<usize> = Vec::new();
        for same_word in terms.chunk_by(|a, b| a.similar.word == b.similar.word) {
            // Two typed words that make two words of a name have been counted one by one.
            let is_counted = |term: &&Term| term.length == 2 && self.index.counts[term.similar.word.index()] == 0;
            let similarities = same_word.iter().filter(|term| !is_counted(term)).map(|term| term.similar.similarity);
            let Some(similarity) = similarities.reduce(f32::max) else { continue };
            for posting in postings.of(same_word[0].similar.word) {
                let shared = &mut self.shared[posting.name as usize];
                if *shared == 0.0 {
                    touched.push(posting.name as usize);
                }
                *shared += posting.weight * similarity;
            }
        }
        let rank = |name: usize| {
            let shared = std::mem::take(&mut self.shared[name]);
            Some((score(shared, postings.listed_weights[name])?, name))
        };
        touched.into_iter().filter_map(rank).collect()
    }
}

/// `None` if too little of a name's `weight` is shared.
fn score(shared: f32, weight: f32) -> Option<f32> {
    let shared = shared.min(weight);
    (shared >= MIN_SHARED * weight).then_some(shared - UNSHARED_COST * (weight - shared))
}

fn best(mut ranked: Vec<(f32, usize)>, count: usize) -> impl Iterator<Item = usize> {
    if ranked.len() > count {
        ranked.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        ranked.truncate(count);
    }
    ranked.into_iter().map(|(_, name)| name)
}

/// A quick estimate of what aligning would match, which lets each typed word count once.
fn shared_weight(name: &Name, terms: &[Term]) -> f32 {
    let mut used = WordSet::default();
    let mut shared = 0.0;
    for (index, word) in name.words.iter().enumerate() {
        let alone = terms_for(terms, word.word).iter().map(|term| (term, word.weight));
        let joined = word.joined.into_iter().flat_map(|joined| terms_for(terms, joined));
        let joined =
            joined.filter(|term| term.length == 1).map(|term| (term, word.weight + name.words[index + 1].weight));
        if let Some((term, weight)) = alone.chain(joined).find(|(term, _)| !used.has(term.position)) {
            used = used.with(term.words());
            shared += weight * term.similar.similarity;
        }
    }
    shared
}
