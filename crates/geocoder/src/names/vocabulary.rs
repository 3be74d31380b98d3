//! The words of all known names, indexed so that a misspelt word finds them.
//!
//! This is the symmetric-delete method: two words within a typo of each other become equal once at most one letter is
//! deleted from each. So the index holds every word with each of its letters deleted in turn.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use shuttleplan_slices::{parallel_map, sort_by};

use crate::text::spelling::{self, MIN_LETTERS_FOR_TWO_TYPOS};
use crate::text::{self, lexicon};

const SAME_SOUND_SIMILARITY: f32 = 0.96;
/// A word that is known as it stands is less likely to be a typo for another.
const KNOWN_WORD_DISCOUNT: f32 = 0.08;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WordId(u32);

impl WordId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A known word that a typed one may stand for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Similar {
    pub word: WordId,
    pub similarity: f32,
}

#[derive(Default)]
pub(super) struct Vocabulary {
    texts: Vec<Box<str>>,
    phonetic_keys: Vec<String>,
    ids: FxHashMap<Box<str>, WordId>,
    /// Hashes of each word, whole and less one letter, in order.
    deletions: Vec<(u32, WordId)>,
}

impl Vocabulary {
    pub(super) fn add(&mut self, word: &str) -> WordId {
        if let Some(&id) = self.ids.get(word) {
            return id;
        }
        let id = WordId(self.texts.len() as u32);
        self.texts.push(word.into());
        self.ids.insert(word.into(), id);
        id
    }

    /// To be called once all words are added. `counts` says how many names have each word.
    pub(super) fn index(&mut self, counts: &[usize]) {
        self.phonetic_keys = parallel_map(self.texts.len(), |id| spelling::phonetic_key(&self.texts[id]));
        let hashes = parallel_map(self.texts.len(), |id| {
            let word = &self.texts[id];
            // A word that is in no name is two words joined. Those are the majority, so their typos are not indexed.
            let most_deleted = usize::from(!text::is_number(word) && counts[id] > 0);
            deletion_hashes(word, &self.phonetic_keys[id], most_deleted)
        });
        for (hashes, id) in hashes.into_iter().zip(0..) {
            self.deletions.extend(hashes.into_iter().map(|hash| (hash, WordId(id))));
        }
        self.deletions.sort_unstable();
    }

    pub(super) fn len(&self) -> usize {
        self.texts.len()
    }

    pub(super) fn text(&self, id: WordId) -> &str {
        &self.texts[id.index()]
    }

    /// The word itself, what it abbreviates, and what sounds the same.
    pub(super) fn equivalents(&self, typed: &str) -> Vec<Similar> {
        self.search(typed, 0)
    }

    /// Its equivalents, and what it may be a typo for.
    pub(super) fn similar(&self, typed: &str) -> Vec<Similar> {
        let most_deleted = match typed.chars().count() {
            _ if text::is_number(typed) => 0,
            MIN_LETTERS_FOR_TWO_TYPOS.. => 2,
            3.. => 1,
            _ => 0,
        };
        self.search(typed, most_deleted)
    }

    fn search(&self, typed: &str, most_deleted: usize) -> Vec<Similar> {
        let mut spellings: Vec<String> = vec![typed.to_owned()];
        spellings.extend(lexicon::expansions(typed));
        let unpadded = if text::is_number(typed) { typed.trim_start_matches('0') } else { typed };
        let exact = spellings.iter().map(String::as_str).chain(lexicon::synonyms(unpadded).iter().copied());
        let mut found: Vec<Similar> =
            exact.filter_map(|word| self.ids.get(word)).map(|&word| Similar { word, similarity: 1.0 }).collect();

        let discount = if found.is_empty() { 0.0 } else { KNOWN_WORD_DISCOUNT };
        if !found.is_empty() {
            spellings.truncate(1);
        }
        for spelling in &spellings {
            let key = spelling::phonetic_key(spelling);
            for word in self.candidates(spelling, &key, most_deleted) {
                let known_key = &self.phonetic_keys[word.index()];
                if key == *known_key {
                    found.push(Similar { word, similarity: SAME_SOUND_SIMILARITY });
                } else if most_deleted > 0
                    && let Some(similarity) = spelling::similarity([spelling, &key], [self.text(word), known_key])
                {
                    found.push(Similar { word, similarity: similarity - discount });
                }
            }
        }
        sort_by(&mut found, |a, b| a.word.cmp(&b.word).then(b.similarity.total_cmp(&a.similarity)));
        found.dedup_by_key(|similar| similar.word);
        found
    }

    fn candidates(&self, word: &str, key: &str, most_deleted: usize) -> Vec<WordId> {
        let mut candidates: Vec<WordId> = Vec::new();
        for hash in deletion_hashes(word, key, most_deleted) {
            let start = self.deletions.partition_point(|entry| entry.0 < hash);
            candidates.extend(self.deletions[start..].iter().take_while(|entry| entry.0 == hash).map(|entry| entry.1));
        }
        sort_by(&mut candidates, Ord::cmp);
        candidates.dedup();
        candidates
    }
}

/// Hashes of a word's phonetic key, and of its spelling, with up to `most_deleted` letters deleted.
fn deletion_hashes(word: &str, key: &str, most_deleted: usize) -> Vec<u32> {
    let mut hashes = hashes_of_form(key, most_deleted);
    // One typo in the spelling can be two in the key, by making or breaking a pair such as `nn`.
    if key != word && most_deleted > 0 {
        hashes.extend(hashes_of_form(word, most_deleted));
    }
    hashes
}

/// Two letters are deleted at most.
fn hashes_of_form(form: &str, most_deleted: usize) -> Vec<u32> {
    let letters: Vec<char> = form.chars().collect();
    let hash_without = |deleted: &[usize]| {
        let mut hasher = FxHasher::default();
        for (position, letter) in letters.iter().enumerate() {
            if !deleted.contains(&position) {
                letter.hash(&mut hasher);
            }
        }
        hasher.finish() as u32
    };
    let mut hashes = vec![hash_without(&[])];
    if most_deleted > 0 {
        for first in 0..letters.len() {
            hashes.push(hash_without(&[first]));
            if most_deleted > 1 {
                hashes.extend((0..first).map(|second| hash_without(&[first, second])));
            }
        }
    }
    hashes
}
