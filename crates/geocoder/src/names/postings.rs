//! The inverted index: for each word, the names that contain it.
//!
//! A word such as `José` is in thousands of a city's names, too many to go through for each address. So a name is
//! listed under a common word only if it has too few rarer ones.

use shuttleplan_slices::sort_by;

use super::parts::Part;
use super::vocabulary::WordId;
use super::{Name, NameWord};

const COMMON_FROM_NAMES: usize = 400;

#[derive(Clone, Copy)]
pub(super) struct Posting {
    pub name: u32,
    /// The word's weight in that name.
    pub weight: f32,
}

pub(super) struct Postings {
    by_word: Vec<Vec<Posting>>,
    /// For each name, the weight of the words that it is listed under.
    pub listed_weights: Vec<f32>,
}

impl Postings {
    pub(super) fn new(names: &[Name], counts: &[usize], is_included: fn(&Name) -> bool) -> Postings {
        let mut by_word: Vec<Vec<Posting>> = vec![Vec::new(); counts.len()];
        let mut listed_weights: Vec<f32> = vec![0.0; names.len()];
        for (name, index) in names.iter().zip(0..).filter(|(name, _)| is_included(name)) {
            let mut core: Vec<&NameWord> = name.words.iter().filter(|word| word.part == Part::Core).collect();
            sort_by(&mut core, |a, b| counts[a.word.index()].cmp(&counts[b.word.index()]));
            let rare = core.iter().filter(|word| counts[word.word.index()] < COMMON_FROM_NAMES).count();
            // People leave a word out of a long name, so it is listed under two words at least.
            core.truncate(rare.max(if core.len() > 2 { 2 } else { 1 }));
            for word in &core {
                by_word[word.word.index()].push(Posting { name: index, weight: word.weight });
            }
            listed_weights[index as usize] = core.iter().map(|word| word.weight).sum();
            for pair in name.words.windows(2).filter(|pair| pair.iter().any(|word| word.part == Part::Core)) {
                if let Some(joined) = pair[0].joined {
                    by_word[joined.index()].push(Posting { name: index, weight: pair[0].weight + pair[1].weight });
                }
            }
        }
        Postings { by_word, listed_weights }
    }

    pub(super) fn of(&self, word: WordId) -> &[Posting] {
        &self.by_word[word.index()]
    }
}
