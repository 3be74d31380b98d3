//! Matches what a planner types against the names of places.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// "Brasil" is still Brazil.
const MIN_SIMILARITY: f64 = 0.8;

/// The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NameMatch {
    Whole,
    Start,
    WordStart,
    Misspelt,
}

pub(crate) struct NameQuery(String);

impl NameQuery {
    pub(crate) fn new(text: &str) -> NameQuery {
        NameQuery(folded(text))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn best_match<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> Option<NameMatch> {
        names.into_iter().filter_map(|name| self.compare(&folded(name))).min()
    }

    fn compare(&self, name: &str) -> Option<NameMatch> {
        let query = self.0.as_str();
        let mut later_words = name.match_indices(' ').map(|(space, _)| &name[space + 1..]);
        if name == query {
            Some(NameMatch::Whole)
        } else if name.starts_with(query) {
            Some(NameMatch::Start)
        } else if later_words.any(|rest| rest.starts_with(query)) {
            Some(NameMatch::WordStart)
        } else if query.len() <= 2 * name.len() && strsim::normalized_levenshtein(name, query) >= MIN_SIMILARITY {
            Some(NameMatch::Misspelt)
        } else {
            None
        }
    }
}

/// In lower case, without accents, and with single spaces in place of punctuation.
fn folded(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.nfkd().filter(|&letter| !is_combining_mark(letter)).flat_map(char::to_lowercase) {
        // Unicode does not decompose these.
        match letter {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            'đ' | 'ð' => plain.push('d'),
            'ħ' => plain.push('h'),
            'ı' => plain.push('i'),
            'ł' => plain.push('l'),
            'ø' => plain.push('o'),
            _ if letter.is_alphanumeric() => plain.push(letter),
            _ => plain.push(' '),
        }
    }
    plain.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_case_and_punctuation_are_ignored() {
        let cases = [
            (" NITEROI ", "Niterói", Some(NameMatch::Whole)),
            ("lodz", "Łódź", Some(NameMatch::Whole)),
            ("ile de", "Île-de-France", Some(NameMatch::Start)),
            ("goncalo", "São Gonçalo", Some(NameMatch::WordStart)),
            ("Brasil", "Brazil", Some(NameMatch::Misspelt)),
            ("oman", "Romania", None),
        ];
        for (typed, name, expected) in cases {
            assert_eq!(NameQuery::new(typed).best_match(&[name.to_owned()]), expected, "{typed}");
        }
    }
}
