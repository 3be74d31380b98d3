//! Names for downloaded files.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const LONGEST_WORD: usize = 24;
const MAX_WORDS: usize = 10;

/// A name of ASCII letters, digits and dashes, which is safe in a header and on any disk.
pub fn file_name<'a>(parts: impl IntoIterator<Item = &'a str>, extension: &str) -> String {
    let text = parts.into_iter().collect::<Vec<&str>>().join(" ");
    let spaced = spaced_words(&text).to_lowercase();
    let words = spaced.split_whitespace().filter(|word| word.is_ascii() && word.len() <= LONGEST_WORD);
    let stem = words.take(MAX_WORDS).collect::<Vec<&str>>().join("-");
    format!("{}.{extension}", if stem.is_empty() { "shuttle-plan" } else { &stem })
}

/// Drops accents and punctuation, and splits `NorthSite2` into `North Site 2`.
fn spaced_words(text: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in text.nfkd().filter(|&letter| !is_combining_mark(letter)) {
        let starts_word = letter.is_uppercase() && previous.is_lowercase();
        let starts_number = letter.is_ascii_digit() && previous.is_alphabetic();
        if starts_word || starts_number {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        previous = letter;
    }
    spaced
}
