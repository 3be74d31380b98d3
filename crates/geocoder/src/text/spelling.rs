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

const LEAST_LETTERS_FOR_ONE_SLIP: usize = 4;
pub(crate) const LEAST_LETTERS_FOR_TWO_SLIPS: usize = 8;
/// A slip costs this share of one letter's part in the word.
const SLIP_COST: f32 = 0.9;

const SHORTENED_SIMILARITY: f32 = 0.92;
const INITIAL_SIMILARITY: f32 = 0.8;
const MOST_CONTRACTION_LETTERS: usize = 4;

/// One spelling for all that sound alike.
pub(crate) fn sound(word: &str) -> String {
    if super::is_number(word) {
        return word.trim_start_matches('0').to_owned();
    }
    let mut sound = String::with_capacity(word.len());
    let mut rest = word.strip_prefix('h').filter(|rest| rest.len() > 2).unwrap_or(word);
    while let Some(first) = rest.chars().next() {
        let (written, heard) = match SAME_SOUNDS.iter().find(|pair| rest.starts_with(pair.0)) {
            Some(&pair) if word.len() > 2 => pair,
            _ => (&rest[..first.len_utf8()], &rest[..first.len_utf8()]),
        };
        if word.len() <= 3 || !sound.ends_with(heard) {
            sound.push_str(heard);
        }
        rest = &rest[written.len()..];
    }
    sound
}

/// From 0 to 1, if the typed word could be the known one misspelt. Each comes with its sound.
pub(crate) fn similarity([typed, typed_sound]: [&str; 2], [known, known_sound]: [&str; 2]) -> Option<f32> {
    // Half the streets of a town may share a compound's ending, so only the stem tells them apart.
    let stem_letters = lexicon::stem(known).chars().count();
    let allowed = match stem_letters.min(typed.chars().count() + 1) {
        LEAST_LETTERS_FOR_TWO_SLIPS.. => 2,
        LEAST_LETTERS_FOR_ONE_SLIP.. => 1,
        _ => 0,
    };
    let slips = strsim::osa_distance(typed_sound, known_sound).min(strsim::osa_distance(typed, known));
    let is_number = super::is_number(typed) || super::is_number(known);
    (slips <= allowed && !is_number).then(|| 1.0 - SLIP_COST * slips as f32 / stem_letters as f32)
}

/// From 0 to 1, if `short` is an initial, the start or a contraction (`fco`) of `long`.
pub(crate) fn shortening(short: &str, long: &str) -> Option<f32> {
    if super::is_number(short) || short.len() >= long.len() || short.chars().next() != long.chars().next() {
        return None;
    }
    let mut letters = long.chars();
    let is_contraction = short.len() <= MOST_CONTRACTION_LETTERS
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
