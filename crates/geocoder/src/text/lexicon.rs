//! The roles and abbreviations of words, from `lexicon.txt`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Any word that has no other role.
    Name,
    /// `de`, `the`
    Particle,
    /// `rua`, `road`
    StreetType,
    /// `doutor`, `saint`: part of a name, but often left out.
    Title,
    /// `nº`
    NumberMark,
    /// `flat`, `lote`
    Unit,
    Floor,
    /// `corner`, `com`
    Crossing,
    /// `near`, `s/n`
    Remark,
}

struct Entry {
    role: Role,
    synonyms: Vec<&'static str>,
    /// The first word of its first group.
    full_form: &'static str,
}

const SECTIONS: [(&str, Role); 9] = [
    ("[name]", Role::Name),
    ("[particle]", Role::Particle),
    ("[street type]", Role::StreetType),
    ("[title]", Role::Title),
    ("[number mark]", Role::NumberMark),
    ("[unit]", Role::Unit),
    ("[floor]", Role::Floor),
    ("[crossing]", Role::Crossing),
    ("[remark]", Role::Remark),
];

/// Street types that end a compound word, as in `Hauptstraße`, each with its abbreviations.
const ENDINGS: [(&str, &[&str]); 28] = [
    ("strasse", &["str"]),
    ("platz", &["pl"]),
    ("gasse", &["g"]),
    ("allee", &[]),
    ("steenweg", &["stwg", "stw"]),
    ("weg", &["w"]),
    ("straat", &["str", "st"]),
    ("laan", &["ln", "l"]),
    ("plein", &["pln", "pl"]),
    ("gracht", &["gr"]),
    ("kade", &["kd"]),
    ("gatan", &["g", "gt", "gata"]),
    ("gata", &["g", "gt", "gaten", "gate"]),
    ("gaten", &["g", "gt", "gata"]),
    ("gate", &["g", "gt", "gata"]),
    ("gade", &["g", "gd"]),
    ("vagen", &["v", "vag"]),
    ("veien", &["v", "vn", "vegen", "vei"]),
    ("vegen", &["v", "vn", "veien", "veg"]),
    ("vej", &["v"]),
    ("straede", &["str"]),
    ("plads", &["pl"]),
    ("katu", &["k"]),
    ("tie", &["t"]),
    ("kuja", &["kj"]),
    ("polku", &["p"]),
    ("aukio", &["auk"]),
    ("ranta", &["r"]),
];

const MIN_STEM_BYTES: usize = 3;

static ENTRIES: LazyLock<FxHashMap<&'static str, Entry>> = LazyLock::new(|| {
    let mut entries: FxHashMap<&str, Entry> = FxHashMap::default();
    let mut role = Role::Name;
    for line in include_str!("lexicon.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(section) = SECTIONS.iter().find(|section| section.0 == line) {
            role = section.1;
            continue;
        }
        for group in line.split(',') {
            let group: Vec<&str> = group.split_whitespace().collect();
            for &word in &group {
                let entry = entries.entry(word).or_insert(Entry { role, synonyms: Vec::new(), full_form: group[0] });
                entry.synonyms.extend(group.iter().filter(|&&other| other != word));
            }
        }
    }
    entries
});

pub(crate) fn role(word: &str) -> Role {
    ENTRIES.get(word).map_or(Role::Name, |entry| entry.role)
}

/// One spelling for a word and its abbreviations.
pub(crate) fn full_form(word: &str) -> &str {
    ENTRIES.get(word).map_or(word, |entry| entry.full_form)
}

pub(crate) fn synonyms(word: &str) -> &'static [&'static str] {
    ENTRIES.get(word).map_or(&[], |entry| &entry.synonyms)
}

/// The compounds that a word may be short for: `hauptstr` gives `hauptstrasse` and `hauptstraat`.
pub(crate) fn expansions(word: &str) -> impl Iterator<Item = String> {
    ENDINGS.iter().flat_map(move |(ending, abbreviations)| {
        let stems = abbreviations.iter().filter_map(move |abbreviation| word.strip_suffix(abbreviation));
        stems.filter(|stem| stem.len() >= MIN_STEM_BYTES).map(move |stem| format!("{stem}{ending}"))
    })
}

/// A compound without its street type. Any other word is its own stem.
pub(crate) fn stem(word: &str) -> &str {
    let mut stems = ENDINGS.iter().filter_map(|(ending, _)| word.strip_suffix(ending));
    stems.find(|stem| stem.len() >= MIN_STEM_BYTES).unwrap_or(word)
}
