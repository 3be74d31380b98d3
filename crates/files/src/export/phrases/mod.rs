//! Every word of the exports, in English, Portuguese and Spanish. `{name}` stands for a value.

pub(super) mod common;
pub(super) mod directions;
pub(super) mod headings;
pub(super) mod rules;
pub(super) mod sheet;
pub(super) mod warnings;

use shuttleplan_model::Language;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Phrase {
    en: &'static str,
    pt: &'static str,
    es: &'static str,
}

/// A phrase with a `{count}`, for one and for any other number.
#[derive(Clone, Copy)]
pub(super) struct Plural {
    pub one: Phrase,
    pub many: Phrase,
}

impl Phrase {
    pub(super) fn in_language(self, language: Language) -> &'static str {
        match language {
            Language::En => self.en,
            Language::Pt => self.pt,
            Language::Es => self.es,
        }
    }
}

/// A translation that loses or misspells a placeholder does not compile.
const fn phrase(en: &'static str, pt: &'static str, es: &'static str) -> Phrase {
    let expected = placeholder_checksum(en);
    assert!(placeholder_checksum(pt) == expected && placeholder_checksum(es) == expected, "the placeholders differ");
    Phrase { en, pt, es }
}

/// The sum of the bytes between braces, which does not depend on the order of the placeholders.
const fn placeholder_checksum(text: &str) -> u32 {
    let mut checksum: u32 = 0;
    let mut is_inside = false;
    let mut bytes = text.as_bytes();
    while let [byte, rest @ ..] = bytes {
        is_inside = *byte == b'{' || (is_inside && *byte != b'}');
        if is_inside {
            checksum += *byte as u32;
        }
        bytes = rest;
    }
    checksum
}
