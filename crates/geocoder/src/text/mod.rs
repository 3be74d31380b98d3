//! Text as plain words, and what is known about words in the languages of addresses.

pub(crate) mod lexicon;
pub(crate) mod spelling;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use self::lexicon::Role;

/// No word of an address is longer. The limit bounds the work that one cell can cause.
const MAX_WORD_BYTES: usize = 48;
/// Nor has any address more words.
const MAX_WORDS: usize = 100;

/// What separates a word from the one before it, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Separator {
    /// As between the number and the letter of `12b`.
    Nothing,
    Dot,
    Hyphen,
    Space,
    Slash,
    /// A comma, a bracket, a dash between spaces, or the start of the text.
    Clause,
}

/// A run of letters or of digits, in lower case and without accents.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub text: String,
    pub separator: Separator,
    pub role: Role,
    /// Whether it is marked as in `3º`.
    pub is_ordinal: bool,
}

impl Word {
    pub(crate) fn is_number(&self) -> bool {
        is_number(&self.text)
    }

    pub(crate) fn is_one_letter(&self) -> bool {
        !self.is_number() && self.text.chars().count() == 1
    }
}

pub(crate) fn is_number(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit())
}

pub(crate) fn words(text: &str) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut punctuation = String::from(",");
    for letter in folded(text).chars() {
        if !letter.is_alphanumeric() {
            punctuation.push(letter);
            if let Some(word) = words.last_mut().filter(|_| letter == '°' && punctuation.len() <= ".°".len()) {
                word.is_ordinal = true;
            }
            continue;
        }
        let is_full = words.len() == MAX_WORDS;
        match words.last_mut() {
            Some(word) if punctuation.is_empty() && word.is_number() == letter.is_ascii_digit() => {
                if word.text.len() < MAX_WORD_BYTES {
                    word.text.push(letter);
                }
            }
            _ if is_full => break,
            _ => words.push(Word {
                text: letter.into(),
                separator: separator(&punctuation),
                role: Role::Name,
                is_ordinal: false,
            }),
        }
        punctuation.clear();
    }
    words.dedup_by(join_no_number);
    for word in &mut words {
        word.role = lexicon::role(&word.text);
    }
    words
}

/// The letters and digits alone, by which two spellings of a district or a postcode compare equal.
pub(crate) fn compact(text: &str) -> String {
    folded(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

fn folded(text: &str) -> String {
    if text.is_ascii() && !text.contains('&') {
        return text.to_ascii_lowercase();
    }
    let mut plain = String::with_capacity(text.len());
    // Decomposed, an ordinal's mark would become a letter.
    let marked = text.chars().map(|letter| if matches!(letter, 'º' | 'ª') { '°' } else { letter });
    for letter in marked.nfkd().filter(|&letter| !is_combining_mark(letter)).flat_map(char::to_lowercase) {
        match letter {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            'ς' => plain.push('σ'),
            '–' | '—' | '‐' | '−' => plain.push('-'),
            '&' => plain.push_str(" and "),
            // The dot of Catalan's l·l, a soft hyphen, and marks of no width.
            '·' | '\u{ad}' | '\u{200b}' | '\u{feff}' => {}
            _ => plain.push(letter),
        }
    }
    plain
}

fn separator(punctuation: &str) -> Separator {
    let is_dash = punctuation.contains('-') && punctuation.contains(' ');
    match punctuation {
        _ if is_dash || punctuation.contains([',', ';', '(', ')', '[', ']', '|', '\n']) => Separator::Clause,
        _ if punctuation.contains(['/', '\\']) => Separator::Slash,
        "" => Separator::Nothing,
        "." => Separator::Dot,
        "-" => Separator::Hyphen,
        _ => Separator::Space,
    }
}

/// Makes one word of `s/n`, "without a number", whose letters would otherwise read as south and north.
fn join_no_number(second: &mut Word, first: &mut Word) -> bool {
    let is_no_number = first.text == "s"
        && matches!(second.separator, Separator::Slash | Separator::Dot)
        && ["n", "no", "nr", "num", "numero"].contains(&second.text.as_str());
    if is_no_number {
        first.text.push('n');
    }
    is_no_number
}
