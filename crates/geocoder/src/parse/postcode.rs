//! Postcodes whose format distinguishes them from a house number.

use crate::text::lexicon::Role;
use crate::text::{self, Separator, Word};

/// `9` is a digit and `a` a letter. A space may also be a hyphen, a dot or nothing.
const FORMS: [&str; 14] = [
    // Brazil
    "99999 999",
    "99 999 999",
    "99999999",
    // Portugal, and the United States with four more digits
    "9999-999",
    "99999-9999",
    // The United Kingdom
    "aa99 9aa",
    "aa9a 9aa",
    "aa9 9aa",
    "a99 9aa",
    "a9a 9aa",
    "a9 9aa",
    // Canada
    "a9a 9a9",
    // The Netherlands and Sweden. These could be a house and a flat, so they count only after another number.
    "9999 aa",
    "999 99",
];
const FORMS_AFTER_A_NUMBER: usize = 2;

const ANDORRA: &str = "ad";
const MIN_COLUMN_DIGITS: usize = 2;

/// Removes the last postcode from the words, and gives its letters and digits.
pub(crate) fn take(words: &mut Vec<Word>) -> Option<String> {
    let (start, length) = find(words)?;
    let code: String = words.drain(start..start + length).map(|word| word.text).collect();
    if let Some(next) = words.get_mut(start) {
        next.separator = Separator::Clause;
    }
    Some(code)
}

/// The letters and digits of a column's postcode, without a label such as `CEP` or a country's prefix.
pub(crate) fn from_column(column: &str) -> Option<String> {
    let mut words = text::words(column.trim().trim_end_matches(".0"));
    if let Some(code) = take(&mut words) {
        return Some(code);
    }
    let has_label = |first: &Word, second: &Word| first.role == Role::Remark || second.separator == Separator::Hyphen;
    if matches!(&words[..], [first, second, ..] if !first.is_number() && has_label(first, second)) {
        words.remove(0);
    }
    let parts = words.into_iter().filter(|word| word.is_number() || word.text.len() <= 2);
    let code: String = parts.map(|word| word.text).collect();
    let digits = code.bytes().filter(u8::is_ascii_digit);
    (digits.clone().count() >= MIN_COLUMN_DIGITS && digits.max() > Some(b'0')).then_some(code)
}

fn find(words: &[Word]) -> Option<(usize, usize)> {
    let is_andorran = |pair: &[Word]| pair[0].text == ANDORRA && pair[1].is_number() && pair[1].text.len() == 3;
    if let Some(start) = words.windows(2).position(is_andorran) {
        return Some((start, 2));
    }
    FORMS.iter().enumerate().find_map(|(rank, form)| {
        let needs_number = rank >= FORMS.len() - FORMS_AFTER_A_NUMBER;
        (0..words.len()).rev().filter(|&start| words[start].separator != Separator::Nothing).find_map(|start| {
            let length = length_of(form, &words[start..])?;
            let is_plain = words[start..start + length].iter().all(|word| word.role != Role::Unit);
            let has_number = words[..start].iter().any(Word::is_number);
            (!needs_number || (has_number && is_plain)).then_some((start, length))
        })
    })
}

/// How many words a postcode of this form takes, if they start with one.
fn length_of(form: &str, words: &[Word]) -> Option<usize> {
    let mut rest = form;
    for (position, word) in words.iter().enumerate() {
        if rest.is_empty() {
            return (word.separator != Separator::Nothing).then_some(position);
        }
        rest = match word.separator {
            _ if position == 0 => rest,
            Separator::Nothing => rest.trim_start_matches(' '),
            Separator::Hyphen => rest.strip_prefix([' ', '-'])?,
            Separator::Space | Separator::Dot => rest.strip_prefix(' ')?,
            Separator::Slash | Separator::Clause => return None,
        };
        let symbol = if word.is_number() { '9' } else { 'a' };
        for _ in word.text.chars() {
            rest = rest.strip_prefix(symbol)?;
        }
    }
    rest.is_empty().then_some(words.len())
}
