//! Which words of a name distinguish it from others.

use crate::text::lexicon::{self, Role};
use crate::text::{self, Word, spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// A word that identifies the place.
    Core,
    Title,
    StreetType,
    Particle,
}

/// The part that each word plays in a name. Some word is always [`Part::Core`].
pub(super) fn parts(words: &[Word]) -> Vec<Part> {
    let part = |word: &Word| match word.role {
        // In `John F. Kennedy` and `Rua C` a letter is no abbreviation of a street type.
        Role::StreetType if word.is_one_letter() && word.text != words[0].text => Part::Core,
        Role::StreetType => Part::StreetType,
        Role::Title if !word.is_one_letter() => Part::Title,
        Role::Particle => Part::Particle,
        Role::Crossing if ["e", "y", "and", "et", "und"].contains(&word.text.as_str()) => Part::Particle,
        _ => Part::Core,
    };
    let mut parts: Vec<Part> = words.iter().map(part).collect();
    // `Rua do Conde`, `Rua da Praça` and `Rua A` are told apart by a word that is usually minor.
    for minor in [Part::Title, Part::StreetType, Part::Particle] {
        let kept = usize::from(minor == Part::StreetType);
        if !parts.contains(&Part::Core) {
            for part in parts.iter_mut().filter(|part| **part == minor).skip(kept) {
                *part = Part::Core;
            }
        }
    }
    if !parts.contains(&Part::Core) {
        parts.fill(Part::Core);
    }
    parts
}

/// What the spellings of one name have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NameKey {
    /// The phonetic key of each identifying word.
    core: Vec<String>,
    street_type: Option<String>,
    titles: Vec<String>,
}

impl NameKey {
    pub(crate) fn of(name: &str) -> NameKey {
        let words = text::words(name);
        let mut key = NameKey { core: Vec::new(), street_type: None, titles: Vec::new() };
        for (word, part) in words.iter().zip(parts(&words)) {
            let full_form = lexicon::full_form(&word.text);
            match part {
                Part::Core if word.is_one_letter() => key.core.push(word.text.clone()),
                Part::Core => key.core.push(spelling::phonetic_key(full_form)),
                Part::StreetType if key.street_type.is_none() => key.street_type = Some(full_form.to_owned()),
                Part::StreetType | Part::Title => key.titles.push(full_form.to_owned()),
                Part::Particle => {}
            }
        }
        key
    }

    pub(crate) fn last_word(&self) -> &str {
        self.core.last().map_or("", String::as_str)
    }

    /// Whether one name has all the identifying words of the other, and their street types do not differ.
    pub(crate) fn could_be(&self, other: &NameKey) -> bool {
        let types = self.street_type.as_ref().zip(other.street_type.as_ref());
        let shared = self.core.iter().filter(|word| other.core.contains(word)).count();
        types.is_none_or(|(a, b)| a == b) && shared == self.core.len().min(other.core.len())
    }
}
