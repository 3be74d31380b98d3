//! The names of streets, areas and landmarks, and the search for them in a typed address.

mod align;
mod parts;
mod postings;
mod search;
mod vocabulary;

use rustc_hash::FxHashMap;

pub(crate) use self::align::{Alignment, TypeMatch};
pub(crate) use self::parts::NameKey;
use self::parts::Part;
use self::postings::Postings;
pub(crate) use self::search::{NameMatch, NameMatches, Searcher};
use self::vocabulary::{Vocabulary, WordId};
use crate::text::{self, lexicon};

const MAX_NAME_WORDS: usize = 14;
const TITLE_WEIGHT: f32 = 0.15;
const MIN_CORE_WEIGHT: f32 = 0.45;
/// Initials and single letters beside a full word are often left out.
const INITIAL_WEIGHT: f32 = 0.3;
/// Keeps the weights of a small map's words from falling as fast as a large one's.
const MIN_NAME_COUNT: f32 = 2000.0;

/// A street, an area or a landmark, by its index in the gazetteer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FeatureId {
    Street(usize),
    Area(usize),
    Landmark(usize),
}

/// One of the features that have a name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NamedFeature {
    pub id: FeatureId,
    /// Whether this is an old, local or foreign name of it.
    pub is_alias: bool,
}

struct NameWord {
    word: WordId,
    /// This word and the next, written as one.
    joined: Option<WordId>,
    part: Part,
    /// How much it identifies the name, up to 1.
    weight: f32,
}

pub(crate) struct Name {
    words: Vec<NameWord>,
    /// The sum of its words' weights.
    weight: f32,
    /// Whether its core is only a letter or a number, as in `Rua 4`.
    is_code: bool,
    pub features: Vec<NamedFeature>,
}

#[derive(Default)]
pub(crate) struct NameIndexBuilder {
    vocabulary: Vocabulary,
    names: Vec<Name>,
    by_words: FxHashMap<Vec<u32>, usize>,
}

pub(crate) struct NameIndex {
    vocabulary: Vocabulary,
    names: Vec<Name>,
    /// For each word, how many names have it.
    counts: Vec<usize>,
    postings: Postings,
    /// Of areas' names alone, for the columns that can hold no other.
    area_postings: Postings,
}

impl NameIndexBuilder {
    /// The first name is the usual one.
    pub(crate) fn add(&mut self, names: &[String], id: FeatureId) {
        for (position, name) in names.iter().enumerate() {
            let Some(index) = self.intern(name) else { continue };
            let features = &mut self.names[index].features;
            if features.last().is_none_or(|last| last.id != id) {
                features.push(NamedFeature { id, is_alias: position > 0 });
            }
        }
    }

    fn intern(&mut self, name: &str) -> Option<usize> {
        let words = text::words(name);
        if words.is_empty() || words.len() > MAX_NAME_WORDS {
            return None;
        }
        let ids: Vec<WordId> = words.iter().map(|word| self.vocabulary.add(&word.text)).collect();
        let index = *self.by_words.entry(ids.iter().map(|id| id.index() as u32).collect()).or_insert(self.names.len());
        if index < self.names.len() {
            return Some(index);
        }
        let mut name = Name { words: Vec::new(), weight: 0.0, is_code: true, features: Vec::new() };
        for (position, part) in parts::parts(&words).into_iter().enumerate() {
            let word = &words[position];
            let next = words.get(position + 1).filter(|next| !next.is_number() && !word.is_number());
            let joined = next.map(|next| self.vocabulary.add(&format!("{}{}", word.text, next.text)));
            name.words.push(NameWord { word: ids[position], joined, part, weight: 0.0 });
            name.is_code &= part != Part::Core || is_code(&word.text);
        }
        self.names.push(name);
        Some(index)
    }

    pub(crate) fn build(mut self) -> NameIndex {
        let mut counts: Vec<usize> = vec![0; self.vocabulary.len()];
        for word in self.names.iter().flat_map(|name| &name.words) {
            counts[word.word.index()] += 1;
        }
        self.vocabulary.index(&counts);
        let name_count = self.names.len();
        for name in &mut self.names {
            for word in &mut name.words {
                let spelling = self.vocabulary.text(word.word);
                let is_initial = !name.is_code && spelling.len() == 1 && !text::is_number(spelling);
                word.weight = match word.part {
                    Part::Core if is_initial => INITIAL_WEIGHT,
                    Part::Core => rarity(counts[word.word.index()], name_count),
                    Part::Title => TITLE_WEIGHT,
                    Part::StreetType | Part::Particle => 0.0,
                };
                name.weight += word.weight;
            }
        }
        let postings = Postings::new(&self.names, &counts, |_| true);
        let names_area = |name: &Name| name.features.iter().any(|feature| matches!(feature.id, FeatureId::Area(_)));
        let area_postings = Postings::new(&self.names, &counts, names_area);
        NameIndex { vocabulary: self.vocabulary, names: self.names, counts, postings, area_postings }
    }
}

fn is_code(word: &str) -> bool {
    text::is_number(lexicon::full_form(word)) || word.chars().count() <= 2
}

/// The inverse document frequency of a word, scaled so that one in a single name weighs 1.
fn rarity(names_with_word: usize, names: usize) -> f32 {
    let names = (names as f32).max(MIN_NAME_COUNT);
    ((names / names_with_word.max(1) as f32).ln() / names.ln()).max(MIN_CORE_WEIGHT)
}
