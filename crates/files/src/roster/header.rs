//! Finds a sheet's header, which may be under titles, may take two rows, or may be missing.

use std::collections::HashSet;
use std::ops::Range;

use shuttleplan_model::{FaultCode, InputError};

use super::sheet::Row;
use super::values::{
    DateRange, LabelKind, ShiftLabel, has_digit, has_street_type, is_fractional_angle, is_placeholder,
    is_precise_position, number,
};
use super::vocabulary::{Phrase, Term};

/// Titles and notes above a header are never this long.
const ROWS_SEARCHED: usize = 40;

/// What the lower row of a header may say under a title that spans several columns.
const SUBHEADINGS: [Term; 13] = [
    Term::Latitude,
    Term::Longitude,
    Term::AxisX,
    Term::AxisY,
    Term::Address,
    Term::Number,
    Term::District,
    Term::City,
    Term::Postcode,
    Term::Start,
    Term::End,
    Term::Weekday,
    Term::Total,
];

pub(crate) struct Header {
    /// The indices of its rows. Titles come before them and data after. Empty if there is no header.
    pub rows: Range<usize>,
    /// One for each column of the header or the data.
    pub titles: Vec<String>,
}

impl Header {
    /// `given` is the number of the header's row, or 0 for none.
    pub(crate) fn find(rows: &[Row], given: Option<u32>) -> Result<Header, InputError> {
        let index_of = |number: u32| rows.iter().position(|row| row.number == number);
        let index = match given {
            None | Some(0) if rows.first().is_some_and(|row| row.number == 0) => {
                return Ok(Header::of(rows, 0..1));
            }
            None => by_known_words(rows).or_else(|| by_shape(rows)),
            Some(0) => None,
            Some(number) => {
                let empty = InputError::new(FaultCode::Missing, "header_row", format!("row {number} is empty"));
                Some(index_of(number).ok_or(empty)?)
            }
        };
        let first_data = first_row_of_list(rows);
        Ok(Header::of(rows, index.map_or(first_data..first_data, |index| with_second_row(rows, index))))
    }

    fn of(rows: &[Row], range: Range<usize>) -> Header {
        let width = rows[range.start..].iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut titles = match &rows[range.clone()] {
            [only] => only.cells.clone(),
            [upper, lower] => combined(upper, lower),
            _ => Vec::new(),
        };
        titles.resize(width, String::new());
        Header { rows: range, titles }
    }
}

fn has_position(row: &Row) -> bool {
    row.filled().filter(|text| is_fractional_angle(text)).count() >= 2 || row.filled().any(is_precise_position)
}

/// Whether a cell is one that no header has. Short numbers and times may head the columns of shifts.
fn is_data(text: &str) -> bool {
    let is_long_number = text.len() > 2 && number(text).is_some() && ShiftLabel::parse(text).times.is_none();
    let is_address = has_digit(text) && is_street(text);
    is_long_number || is_address || text.contains('@') || DateRange::parse(text).is_some()
}

/// "Street name" has a street type too, but is a header.
fn is_street(text: &str) -> bool {
    has_street_type(text) && !Phrase::header(text).is_well_known()
}

/// The row that is most like a header. It may come after one position, which is often the workplace's.
fn by_known_words(rows: &[Row]) -> Option<usize> {
    const MIN_SCORE: i32 = 3;
    let mut best: Option<(usize, i32)> = None;
    let mut positions_above = 0;
    for (index, row) in rows.iter().enumerate().take(ROWS_SEARCHED) {
        if has_position(row) {
            positions_above += 1;
        } else if positions_above < 2 {
            let score = header_score(row, &rows[index + 1..]);
            if score >= MIN_SCORE && best.is_none_or(|(_, best_score)| score > best_score) {
                best = Some((index, score));
            }
        }
    }
    best.map(|(index, _)| index)
}

/// Two points for each cell of known words, one for each with some, and minus two for each of data.
fn header_score(row: &Row, below: &[Row]) -> i32 {
    const ROWS_COMPARED: usize = 20;
    // A value such as "Shift A" comes again in its column. A header does so only as a whole.
    let others = || below.iter().take(ROWS_COMPARED).filter(|other| other.cells != row.cells);
    let recurs = |column: usize| others().any(|other| other.own_cell(column) == row.cell(column));
    let mut seen: HashSet<&str> = HashSet::new();
    let mut score = 0;
    for (column, text) in row.cells.iter().enumerate().filter(|(_, text)| !text.is_empty() && seen.insert(text)) {
        let phrase = Phrase::header(text);
        if is_data(text) {
            score -= 2;
        } else if !phrase.is_unknown() && !recurs(column) && !text.ends_with(':') {
            score += if phrase.is_well_known() { 2 } else { 1 };
        }
    }
    score
}

/// For headers in unknown words: the widest row of words above the first row of data.
fn by_shape(rows: &[Row]) -> Option<usize> {
    let rows = &rows[..rows.len().min(ROWS_SEARCHED)];
    let start = first_row_of_list(rows);
    let has_numbers = |row: &Row| row.filled().any(has_digit);
    let with_numbers = || rows.iter().skip(start).position(has_numbers).map(|distance| start + distance);
    let Some(first_data) = rows.iter().position(has_position).or_else(with_numbers) else {
        // With no digit anywhere, only a known word tells a header from data.
        let is_known = |row: &Row| row.filled().any(|text| Phrase::header(text).is_well_known());
        return rows.get(start).filter(|row| is_known(row)).map(|_| start);
    };
    // A row of data that merely lacks its position has nothing in those columns.
    let heads_numbers = |row: &Row| {
        let mut numbers = rows[first_data].cells.iter().enumerate().filter(|(_, text)| is_fractional_angle(text));
        numbers.all(|(column, _)| !is_placeholder(row.cell(column)))
    };
    let is_known_alone = |row: &Row| Phrase::header(row.cell(0)).is_only(&[Term::Address, Term::Home, Term::Position]);
    let least_width = rows[first_data].filled().count().min(2);
    let is_header = |row: &Row| {
        let is_words = row.filled().all(|text| !is_data(text) && !is_street(text));
        is_known_alone(row) || is_words && row.filled().count() >= least_width && heads_numbers(row)
    };
    // Of equals the last is taken, so the search runs upwards.
    (0..first_data).rev().filter(|&index| is_header(&rows[index])).max_by_key(|&index| rows[index].filled().count())
}

/// The first row that is not a title. In a list of one column, no row is taken for a title.
fn first_row_of_list(rows: &[Row]) -> usize {
    let is_title = |row: &Row| row.only_text().is_some_and(|text| !is_precise_position(text));
    let is_one_column = 2 * rows.iter().filter(|row| row.only_text().is_some()).count() > rows.len();
    if is_one_column { 0 } else { rows.iter().take_while(|row| is_title(row)).count() }
}

fn with_second_row(rows: &[Row], index: usize) -> Range<usize> {
    let row = &rows[index];
    let is_adjacent = |other: &&Row| other.number.abs_diff(row.number) == 1;
    let below = rows.get(index + 1).filter(is_adjacent);
    let above = index.checked_sub(1).map(|above| &rows[above]).filter(is_adjacent);
    if below.is_some_and(|below| continues_below(row, below)) {
        index..index + 2
    } else if above.is_some_and(|above| continues_above(above, row)) {
        index - 1..index + 1
    } else {
        index..index + 1
    }
}

/// Whether `lower` divides a title of `upper` into several columns.
fn continues_below(upper: &Row, lower: &Row) -> bool {
    let is_under_span = |column: usize| upper.own_cell(column).is_empty() && is_subheading(lower.own_cell(column));
    let is_heading = |text: &str| is_subheading(text) || Phrase::header(text).is_well_known();
    let has_span = (1..lower.cells.len()).any(is_under_span);
    has_span && lower.filled().count() >= 2 && lower.filled().all(is_heading) && !has_position(lower)
}

/// Whether `upper` has titles for groups of columns, and is not a title of the whole list.
fn continues_above(upper: &Row, lower: &Row) -> bool {
    let is_heading = |text: &str| !text.ends_with(':') && Phrase::header(text).is_well_known();
    let is_title = upper.only_text().is_some() && !upper.cell(0).is_empty() && !lower.cell(0).is_empty();
    let has_span =
        (0..lower.cells.len()).any(|column| !upper.cell(column).is_empty() && is_subheading(lower.cell(column)));
    let fills_a_gap =
        (0..upper.cells.len()).any(|column| !upper.cell(column).is_empty() && lower.own_cell(column).is_empty());
    !is_title && upper.filled().all(is_heading) && (has_span || fills_a_gap)
}

fn is_subheading(text: &str) -> bool {
    let is_name_part = Phrase::header(text).is_only(&[Term::GivenName, Term::FamilyName]);
    is_name_part || Phrase::header(text).is_only(&SUBHEADINGS) || ShiftLabel::parse(text).kind > LabelKind::Other
}

/// "Riders" over "Day" and "Night" gives "Riders Day" and "Riders Night".
fn combined(upper: &Row, lower: &Row) -> Vec<String> {
    let mut titles: Vec<String> = Vec::new();
    let mut group = "";
    for column in 0..upper.cells.len().max(lower.cells.len()) {
        let subheading = lower.own_cell(column);
        // CSV has no merged cells, so a title there is only over the first of its columns.
        let carries_on = upper.cell(column).is_empty() && upper.merged.is_empty() && is_subheading(subheading);
        if !carries_on {
            group = upper.cell(column);
        }
        titles.push(if group == subheading {
            group.to_owned()
        } else {
            format!("{group} {subheading}").trim().to_owned()
        });
    }
    titles
}
