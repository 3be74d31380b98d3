//! Finds the names that each clause of an address may mention.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::align::{Alignment, Term, align};
use super::vocabulary::Similar;
use super::{INITIAL_WEIGHT, Name, NameIndex, Named, TITLE_WEIGHT, rarity};
use crate::text::Word;
use crate::text::lexicon::Role;
use crate::typed::{TypedAddress, WordSet};

/// Aligning is slow, so only this many names of a clause are aligned: those that share the most with it.
const MOST_ALIGNED: usize = 60;
const LEAST_SHARED: f32 = 0.3;
/// In choosing them, what a name's other words count against it.
const UNSHARED_COST: f32 = 0.4;

pub(crate) struct Mention<'a> {
    pub name: &'a Name,
    pub alignment: Alignment,
}

pub(crate) struct Mentions<'a> {
    pub list: Vec<Mention<'a>>,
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

    pub(crate) fn mentions(&mut self, typed: &TypedAddress) -> Mentions<'a> {
        let mut mentions = Mentions { list: Vec::new(), word_weights: Vec::new() };
        for clause in typed.clauses() {
            let terms = self.terms(&typed.words, clause.clone());
            for position in clause.clone() {
                mentions.word_weights.push(self.weight(&typed.words[position], position, &terms));
            }
            for name in self.shortlist(&terms, clause.start >= typed.line_length) {
                // A name may come twice, as in `Rua Santa Rosa 20 Santa Rosa`.
                let mut free = WordSet::of(clause.clone());
                while let Some(alignment) = align(name, &terms, &typed.words, free, &self.index.vocabulary) {
                    free = WordSet::of(alignment.words.span().end..clause.end);
                    mentions.list.push(Mention { name, alignment });
                }
            }
        }
        mentions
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
        terms.sort_by_key(|term| term.similar.word);
        terms
    }

    fn weight(&self, word: &Word, position: usize, terms: &[Term]) -> f32 {
        match word.role {
            Role::Particle | Role::StreetType | Role::Crossing | Role::NumberMark => 0.0,
            Role::Title => TITLE_WEIGHT,
            _ if word.is_one_letter() => INITIAL_WEIGHT,
            _ => {
                let exact = terms.iter().filter(|term| term.position == position && term.similar.similarity == 1.0);
                let names = exact.filter(|term| term.length == 1).map(|term| self.postings(term).len()).max();
                rarity(names.unwrap_or(0), self.index.names.len())
            }
        }
    }

    fn postings(&self, term: &Term) -> &'a [(u32, f32)] {
        &self.index.postings[term.similar.word.index()]
    }

    fn shortlist(&mut self, terms: &[Term], is_area_column: bool) -> Vec<&'a Name> {
        let names = &self.index.names;
        let mut touched: Vec<usize> = Vec::new();
        for same_word in terms.chunk_by(|a, b| a.similar.word == b.similar.word) {
            let similarity = same_word.iter().map(|term| term.similar.similarity).fold(0.0, f32::max);
            for &(name, weight) in self.postings(&same_word[0]) {
                let shared = &mut self.shared[name as usize];
                if *shared == 0.0 {
                    touched.push(name as usize);
                }
                *shared += weight * similarity;
            }
        }
        let mut ranked: Vec<(f32, usize)> = Vec::new();
        for index in touched {
            let name = &names[index];
            let shared = std::mem::take(&mut self.shared[index]).min(name.weight);
            let is_area = || name.bearers.iter().any(|bearer| matches!(bearer.named, Named::Area(_)));
            if shared >= LEAST_SHARED * name.weight && (!is_area_column || is_area()) {
                ranked.push((shared - UNSHARED_COST * (name.weight - shared), index));
            }
        }
        if ranked.len() > MOST_ALIGNED {
            ranked.select_nth_unstable_by(MOST_ALIGNED, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            ranked.truncate(MOST_ALIGNED);
        }
        ranked.into_iter().map(|(_, index)| &names[index]).collect()
    }
}
