//! Pairs the words of a name with typed words, in any order.

use shuttleplan_slices::sort_by;

use super::parts::Part;
use super::vocabulary::{Similar, Vocabulary, WordId};
use super::{MAX_NAME_WORDS, Name, is_code};
use crate::parse::WordSet;
use crate::text::lexicon::Role;
use crate::text::{Word, spelling};

/// In choosing between two typed words, what each word of distance from the rest of the name costs.
const DISTANCE_COST: f32 = 0.05;
/// How many words may lie between the core of a name and its title, type or initials.
const MINOR_WORD_REACH: usize = 2;
/// People drop first names far more often than the last word.
const LAST_WORD_FACTOR: f32 = 1.5;

/// One or two typed words, read as a known word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub similar: Similar,
    pub position: usize,
    pub length: usize,
}

impl Term {
    pub(super) fn words(&self) -> WordSet {
        WordSet::of(self.position..self.position + self.length)
    }
}

/// `terms` are sorted by their known word.
pub(super) fn terms_for(terms: &[Term], word: WordId) -> &[Term] {
    let rest = &terms[terms.partition_point(|term| term.similar.word < word)..];
    &rest[..rest.iter().take_while(|term| term.similar.word == word).count()]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TypeMatch {
    /// The name's street type is typed.
    Same,
    Missing,
    NameHasNone,
}

/// How a name's words were found. Weights are those of the name's words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alignment {
    pub words: WordSet,
    pub matched_weight: f32,
    /// The part of `matched_weight` that is lost to typos and abbreviations.
    pub misspelt_weight: f32,
    pub missing_weight: f32,
    pub street_type: TypeMatch,
    pub is_reordered: bool,
}

/// The best pairing of a name with the `free` words. `terms` are sorted by their known word.
pub(super) fn align(
    name: &Name,
    terms: &[Term],
    words: &[Word],
    free: WordSet,
    vocabulary: &Vocabulary,
) -> Option<Alignment> {
    let mut pairing = Pairing { name, terms, free, used: WordSet::default(), pairs: [None; MAX_NAME_WORDS] };
    pairing.pair_joined_words();
    let mut by_weight: Vec<usize> = (0..name.words.len()).collect();
    sort_by(&mut by_weight, |&a, &b| name.words[b].weight.total_cmp(&name.words[a].weight));
    for index in by_weight {
        pairing.pair_word(index);
    }
    if pairing.used.is_empty() {
        return None;
    }
    pairing.pair_abbreviations(words, vocabulary);
    let alignment = pairing.alignment();
    // A bare letter or number names nothing: the 2 of `Flat 2` is no part of `Albert II`.
    let span = alignment.words.span();
    let is_whole = alignment.missing_weight == 0.0 && alignment.words == WordSet::of(span.clone());
    let is_distinctive = |position: usize| words[position].role != Role::StreetType && !is_code(&words[position].text);
    let has_distinctive_word = span.clone().any(|position| alignment.words.has(position) && is_distinctive(position));
    let is_valid = match name.is_code {
        true => is_whole && span.len() > 1 && !words[span].iter().all(Word::is_number),
        false => (is_whole || has_distinctive_word) && !words[span].iter().all(|word| word.role == Role::Unit),
    };
    is_valid.then_some(alignment)
}

struct Pairing<'a> {
    name: &'a Name,
    terms: &'a [Term],
    free: WordSet,
    used: WordSet,
    /// For each word of the name, the typed word's position and its similarity.
    pairs: [Option<(usize, f32)>; MAX_NAME_WORDS],
}

impl Pairing<'_> {
    /// How many typed words lie between a term and those already paired.
    fn distance(&self, term: &Term) -> usize {
        if self.used.is_empty() {
            return 0;
        }
        let span = self.used.span();
        span.start.saturating_sub(term.position + term.length).max(term.position.saturating_sub(span.end))
    }

    fn best_term(&self, word: WordId) -> Option<Term> {
        let score = |term: &Term| term.similar.similarity - DISTANCE_COST * self.distance(term) as f32;
        let terms = terms_for(self.terms, word).iter();
        let available = terms.filter(|term| self.free.includes(term.words()) && !self.used.overlaps(term.words()));
        available.min_by(|a, b| score(b).total_cmp(&score(a))).copied()
    }

    fn pair(&mut self, index: usize, term: &Term) {
        self.pairs[index] = Some((term.position, term.similar.similarity));
        self.used = self.used.with(term.words());
    }

    /// `Boaventura` for `Boa Ventura`.
    fn pair_joined_words(&mut self) {
        for (index, word) in self.name.words.iter().enumerate() {
            let term = word.joined.and_then(|joined| self.best_term(joined));
            let Some(term) = term.filter(|term| term.length == 1 && self.pairs[index].is_none()) else { continue };
            let mut alone = self.name.words[index..index + 2].iter().filter_map(|word| self.best_term(word.word));
            if alone.all(|alone| alone.position != term.position || alone.similar.similarity < term.similar.similarity)
            {
                self.pair(index, &term);
                self.pair(index + 1, &term);
            }
        }
    }

    fn pair_word(&mut self, index: usize) {
        let word = &self.name.words[index];
        let Some(term) = self.best_term(word.word).filter(|_| self.pairs[index].is_none()) else { return };
        let is_near = !self.used.is_empty() && self.distance(&term) <= MINOR_WORD_REACH;
        let is_wanted = match word.part {
            Part::Core => true,
            Part::Title => is_near,
            // The type may stand before words that the map's name lacks.
            Part::StreetType => !self.used.is_empty() && (is_near || term.position < self.used.span().start),
            Part::Particle => is_near && self.distance(&term) == 0,
        };
        if is_wanted {
            self.pair(index, &term);
        }
    }

    /// `J. Kubitschek` for `Juscelino Kubitschek`, or the other way round.
    fn pair_abbreviations(&mut self, words: &[Word], vocabulary: &Vocabulary) {
        for (index, word) in self.name.words.iter().enumerate() {
            if self.pairs[index].is_some() || word.part == Part::Particle {
                continue;
            }
            let known = vocabulary.text(word.word);
            let span = self.used.span();
            let nearby = span.start.saturating_sub(MINOR_WORD_REACH)..(span.end + MINOR_WORD_REACH).min(words.len());
            let mut unused = nearby.filter(|&position| self.free.has(position) && !self.used.has(position));
            let term = unused.find_map(|position| {
                let typed = &words[position];
                let is_after_number = position > span.end && words[position - 1].is_number();
                if is_after_number || (typed.role == Role::Particle && !typed.is_one_letter()) {
                    return None;
                }
                let known_is_initial =
                    || spelling::abbreviation_similarity(known, &typed.text).filter(|_| known.len() == 1);
                let similarity = spelling::abbreviation_similarity(&typed.text, known).or_else(known_is_initial)?;
                Some(Term { similar: Similar { word: word.word, similarity }, position, length: 1 })
            });
            if let Some(term) = term {
                self.pair(index, &term);
            }
        }
    }

    fn alignment(&self) -> Alignment {
        let mut alignment = Alignment {
            words: self.used,
            matched_weight: 0.0,
            misspelt_weight: 0.0,
            missing_weight: 0.0,
            street_type: TypeMatch::NameHasNone,
            is_reordered: false,
        };
        let last_core = self.name.words.iter().rposition(|word| word.part == Part::Core);
        let mut previous = 0;
        for (index, word) in self.name.words.iter().enumerate() {
            if word.part == Part::StreetType && alignment.street_type != TypeMatch::Same {
                alignment.street_type = if self.pairs[index].is_some() { TypeMatch::Same } else { TypeMatch::Missing };
            }
            let Some((position, similarity)) = self.pairs[index] else {
                let factor = if Some(index) == last_core { LAST_WORD_FACTOR } else { 1.0 };
                alignment.missing_weight += factor * word.weight;
                continue;
            };
            alignment.matched_weight += word.weight;
            alignment.misspelt_weight += word.weight * (1.0 - similarity);
            if word.part == Part::Core {
                alignment.is_reordered |= position < previous;
                previous = position;
            }
        }
        alignment
    }
}
