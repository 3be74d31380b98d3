//! Tells addresses from other text. Reading them is the geocoder's work.

use super::text::words;
use crate::roster::vocabulary::{self, Term};

/// Languages that write a street's type and its name as one word.
const STREET_ENDINGS: &str = "strasse str weg gasse platz allee damm ufer straat laan plein gracht kade singel \
    gatan vagen grand gade vej veien gata katu tie kuja polku ranta";

/// Whether a text has a word such as "Street" or "Rua" beside a name, or one such as "Hauptstraße".
pub(crate) fn has_street_type(text: &str) -> bool {
    const SHORTEST_NAME: usize = 4;
    let words = words(text);
    let is_joined = |word: &String| {
        let mut stems = STREET_ENDINGS.split_whitespace().filter_map(|ending| word.strip_suffix(ending));
        stems.any(|stem| stem.len() >= SHORTEST_NAME)
    };
    let has_type = words.iter().any(|word| vocabulary::means(word, Term::StreetType));
    words.len() > 1 && (has_type || words.iter().any(is_joined))
}

/// Whether a text has a street type, or else a name and a house number.
pub(crate) fn is_like_address(text: &str) -> bool {
    let parts = || text.split([' ', ',']);
    let has_name = parts().any(|part| part.chars().filter(|letter| letter.is_alphabetic()).count() >= 4);
    !text.contains('@') && !text.contains("://") && (has_street_type(text) || has_name && parts().any(is_house_number))
}

/// `12`, `12 bis`, `12-14` or `s/n`, but not `1 Elm Road`.
pub(crate) fn is_house_number(text: &str) -> bool {
    const MAX_DIGITS: usize = 5;
    const LONGEST: usize = 10;
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_numbered = (1..=MAX_DIGITS).contains(&digits) && text.len() <= LONGEST && !text.contains(':');
    is_numbered && !has_street_type(text) || text.eq_ignore_ascii_case("s/n")
}
