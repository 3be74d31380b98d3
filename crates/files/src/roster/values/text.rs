//! Plain text: cleaning it, and splitting it into words.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Padding, zero-width spaces, marks of writing direction, the soft hyphen and the byte-order mark.
const INVISIBLE: [char; 9] =
    ['\0', '\u{200b}', '\u{200e}', '\u{200f}', '\u{202a}', '\u{202c}', '\u{2060}', '\u{ad}', '\u{feff}'];

/// What people and programs write for "no value".
#[rustfmt::skip]
const PLACEHOLDERS: &[&str] = &[
    "n/a", "na", "n.a.", "n/d", "n.d.", "n/i", "s/i", "k.a.", "none", "null", "nan", "tba", "tbc", "tbd",
    "unknown", "undefined", "unassigned", "not set", "(blank)", "(vazio)", "(leer)", "a definir", "indefinido",
    "nenhum", "ninguno", "sin asignar", "por definir", "aucun", "unbekannt", "onbekend", "brak", "#n/a", "#n/d", "#nv",
];

/// Removes what a spreadsheet adds without the user seeing it. Runs of spaces and line breaks become one space.
pub(crate) fn tidy(cell: &str) -> String {
    let text = if cell.is_ascii() && !cell.contains('\0') {
        with_single_spaces(cell)
    } else {
        let visible = cell.nfc().filter(|letter| !INVISIBLE.contains(letter));
        with_single_spaces(&visible.map(narrowed).collect::<String>())
    };
    // `="007"` and `'007` both make Excel take a cell as text.
    let quoted = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let needs_guard = |rest: &&str| rest.starts_with(|first: char| first.is_ascii_digit() || "-+=@".contains(first));
    let guarded = text.strip_prefix('\'').filter(needs_guard);
    match quoted.or(guarded) {
        Some(inner) => inner.to_owned(),
        None => text,
    }
}

/// East Asian keyboards type digits, the minus and the dot at full width.
fn narrowed(letter: char) -> char {
    const WIDE_OFFSET: u32 = '０' as u32 - '0' as u32;
    match letter {
        '０'..='９' | '－' | '．' => char::from_u32(u32::from(letter) - WIDE_OFFSET).unwrap_or(letter),
        _ => letter,
    }
}

fn with_single_spaces(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !joined.is_empty() {
            joined.push(' ');
        }
        joined.push_str(word);
    }
    joined
}

/// Words and numbers in lower case and without accents. `stopLat2` and `STOP_LAT_2` both give `stop`, `lat`, `2`.
pub(crate) fn words(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len());
    let mut previous = ' ';
    for letter in text.nfkd().filter(|&letter| !is_combining_mark(letter)) {
        let starts_word = letter.is_uppercase() && previous.is_lowercase();
        if starts_word || letter.is_ascii_digit() != previous.is_ascii_digit() {
            spaced.push(' ');
        }
        match letter {
            // These have no accent that Unicode could take off.
            'ß' => spaced.push_str("ss"),
            'æ' | 'Æ' => spaced.push_str("ae"),
            'ø' | 'Ø' => spaced.push('o'),
            'ł' | 'Ł' => spaced.push('l'),
            'đ' | 'Đ' => spaced.push('d'),
            'ı' => spaced.push('i'),
            _ if letter.is_alphanumeric() => spaced.extend(letter.to_lowercase()),
            _ => spaced.push(' '),
        }
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether a cell is empty, or only says that it has no value.
pub(crate) fn is_placeholder(text: &str) -> bool {
    let is_spreadsheet_error = text.starts_with('#') && text.ends_with(['!', '?']);
    is_spreadsheet_error
        || text.chars().all(|letter| matches!(letter, '-' | '–' | '—' | '?' | '.' | '_' | '/'))
        || PLACEHOLDERS.iter().any(|placeholder| placeholder.eq_ignore_ascii_case(text))
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}
