//! How alike two words are.

use super::lexicon;

/// Spellings that people exchange without noticing, as in Mello and Melo, Thomaz and Tomás, Müller and Mueller.
const SAME_SOUNDS: [(&str, &str); 10] = [
    ("ph", "f"),
    ("th", "t"),
    ("y", "i"),
    ("z", "s"),
    ("w", "v"),
    ("ck", "c"),
    ("k", "c"),
    ("ae", "a"),
    ("oe", "o"),
    ("ue", "u"),
];

const MIN_LETTERS_FOR_ONE_TYPO: usize = 4;
pub(crate) const MIN_LETTERS_FOR_TWO_TYPOS: usize = 8;
/// A typo lowers the similarity by this, divided by the word's length.
const TYPO_COST: f32 = 0.9;

const SHORTENED_SIMILARITY: f32 = 0.92;
const INITIAL_SIMILARITY: f32 = 0.8;
const MAX_CONTRACTION_LETTERS: usize = 4;

/// One spelling for all the words that sound alike.
pub(crate) fn phonetic_key(word: &str) -> String {
    if super::is_number(word) {
        return word.trim_start_matches('0').to_owned();
    }
    let mut key = String::with_capacity(word.len());
    let mut rest = word.strip_prefix('h').filter(|rest| rest.len() > 2).unwrap_or(word);
    while let Some(first) = rest.chars().next() {
        let (written, heard) = match SAME_SOUNDS.iter().find(|pair| rest.starts_with(pair.0)) {
            Some(&pair) if word.len() > 2 => pair,
            _ => (&rest[..first.len_utf8()], &rest[..first.len_utf8()]),
        };
        if word.len() <= 3 || !key.ends_with(heard) {
            key.push_str(heard);
        }
        rest = &rest[written.len()..];
    }
    key
}

/// From 0 to 1, if the typed word could be the known one misspelt. Each comes with its phonetic key.
pub(crate) fn similarity([typed, typed_key]: [&str; 2], [known, known_key]: [&str; 2]) -> Option<f32> {
    // Half the streets of a town may share a compound's ending, so only the stem tells them apart.
    let stem_letters = lexicon::stem(known).chars().count();
    let allowed = match stem_letters.min(typed.chars().count() + 1) {
        MIN_LETTERS_FOR_TWO_TYPOS.. => 2,
        MIN_LETTERS_FOR_ONE_TYPO.. => 1,
        _ => 0,
    };
    let typos = strsim::osa_distance(typed_key, known_key).min(strsim::osa_distance(typed, known));
    let is_number = super::is_number(typed) || super::is_number(known);
    (typos <= allowed && !is_number).then(|| 1.0 - TYPO_COST * typos as f32 / stem_letters as f32)
}

/// From 0 to 1, if `short` is an initial, the start or a contraction (`fco`) of `long`.
pub(crate) fn abbreviation_similarity(short: &str, long: &str) -> Option<f32> {
    if super::is_number(short) || short.len() >= long.len() || short.chars().next() != long.chars().next() {
        return None;
    }
    let mut letters = long.chars();
    let is_contraction = short.len() <= MAX_CONTRACTION_LETTERS
        && short.chars().last() == long.chars().last()
        && short.chars().all(|letter| letters.any(|other| other == letter));
    if short.chars().count() == 1 {
        Some(INITIAL_SIMILARITY)
    } else if long.starts_with(short) {
        Some(SHORTENED_SIMILARITY)
    } else {
        is_contraction.then_some(INITIAL_SIMILARITY)
    }
}
