//! Tells the rows among the data that are not riders: totals, notes, headings and the header again.

use super::location::Location;
use super::sheet::Row;
use super::table::Table;
use super::values::{LabelKind, ShiftLabel, count, team_named_by};
use super::vocabulary::{Phrase, Term};

/// All that the label of a total says: "Total staff, night shift".
const ABOUT_TOTALS: [Term; 10] = [
    Term::Total,
    Term::Count,
    Term::People,
    Term::Team,
    Term::Shift,
    Term::Morning,
    Term::Day,
    Term::Afternoon,
    Term::Evening,
    Term::Night,
];

/// The team that a row names, if it is a heading such as "Night shift" over that team's rows.
pub(crate) fn heading_team(row: &Row) -> Option<String> {
    let text = row.only_text()?;
    let is_heading = ShiftLabel::parse(text).kind == LabelKind::Shift && !Phrase::value(text).has(Term::Total);
    is_heading.then(|| team_named_by(text))
}

/// What a row is, if it is no entry of the list. `riders_above` is the sum of the entries before it.
pub(crate) fn describe(
    table: &Table,
    row: &Row,
    location: &Location,
    is_far_off: bool,
    riders_above: u64,
) -> Option<&'static str> {
    let has_sum = || row.filled().any(|text| count(text).map(u64::from) == Ok(riders_above));
    let says_total = || row.filled().any(|text| Phrase::value(text).has(Term::Total));
    let is_only_total = |text: &str| {
        let phrase = Phrase::value(text);
        phrase.has(Term::Total) && phrase.is_only(&ABOUT_TOTALS)
    };
    let is_total = match location {
        // A sum dragged across the whole row adds up the coordinates too.
        Location::Point(..) => is_far_off && says_total() && has_sum(),
        Location::Address(address) => is_only_total(&address.line),
        Location::Projected | Location::Unknown(_) => says_total() || row.only_text().is_some() && has_sum(),
    };
    if is_total {
        Some("it is a total")
    } else if location.point().is_some() {
        None
    } else if row.repeats(table.headers()) {
        Some("it repeats the header")
    } else if heading_team(row).is_some() {
        Some("it is a heading")
    } else {
        is_note(table, row, location).then_some("it is a note")
    }
}

/// A lone text that is merged across the row, or starts as "Printed on …" does. Any other may be a rider's name.
fn is_note(table: &Table, row: &Row, location: &Location) -> bool {
    let Some(text) = row.only_text() else { return false };
    let is_merged = row.merged.len() > 1 && table.roles.len() > 2;
    let phrase = Phrase::value(text);
    let is_footnote = phrase.words.len() > 1
        && phrase.words[0].is(Term::Footnote)
        && text.contains(|letter: char| letter == ':' || letter.is_ascii_digit());
    is_merged || is_footnote && !matches!(location, Location::Address(_))
}
