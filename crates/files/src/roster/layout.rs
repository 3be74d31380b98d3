//! Finds the header and the data of a sheet, and settles what each column holds.

use shuttleplan_model::InputError;
use shuttleplan_model::api::{Column, ImportOptions};

use super::{Row, Sheet, cell, columns};

/// Titles and notes above a header are never this long.
const ROWS_SEARCHED: usize = 40;

pub(super) struct Layout<'a> {
    /// 0 when there is no header.
    pub header_row: u32,
    pub headers: Vec<String>,
    pub columns: Vec<Column>,
    pub titles: &'a [Row],
    pub data: &'a [Row],
}

/// Whether a cell could be a coordinate that places a stop: a whole number can't.
pub(super) fn is_precise_angle(text: &str) -> bool {
    !text.contains(':')
        && cell::angle(text).is_some_and(|angle| angle.degrees.abs() <= 180.0 && angle.degrees.fract() != 0.0)
}

pub(super) fn has_position(row: &Row) -> bool {
    row.filled().filter(|text| is_precise_angle(text)).nth(1).is_some()
        || row.filled().any(|text| cell::position(text).is_some())
}

impl<'a> Layout<'a> {
    pub(super) fn find(
        sheet: &'a Sheet,
        options: &ImportOptions,
        notices: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let rows = &sheet.rows[..];
        let header = match options.header_row {
            // A GeoJSON file's header is made up, and has the number 0.
            Some(0) => rows.iter().position(|row| row.number == 0),
            Some(number) => Some(
                rows.iter()
                    .position(|row| row.number == number)
                    .ok_or_else(|| InputError::at("header_row", format!("row {number} is empty")))?,
            ),
            None => find_header(rows),
        };
        let is_title = |row: &&Row| row.filled().count() == 1 && !has_position(row);
        let first_data = header.map_or_else(|| rows.iter().take_while(is_title).count(), |header| header + 1);
        let (titles, data) = (&rows[..header.unwrap_or(first_data)], &rows[first_data..]);
        let width = rows[titles.len()..].iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let headers: Vec<String> =
            (0..width).map(|column| header.map_or("", |header| rows[header].cell(column)).to_owned()).collect();
        let mut remarks: Vec<String> = Vec::new();
        let mut columns = columns::guess(&headers, data, &mut remarks);
        let guessed = columns.clone();
        correct(&mut columns, &headers, &options.columns)?;
        if columns == guessed {
            notices.append(&mut remarks);
        }
        Ok(Layout { header_row: header.map_or(0, |header| rows[header].number), headers, columns, titles, data })
    }

    pub(super) fn all(&self, role: Column) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&column| self.columns[column] == role)
    }

    pub(super) fn first(&self, role: Column) -> Option<usize> {
        self.all(role).next()
    }
}

/// Of the rows before the first position, the one with the most known words; or else the last that is as wide as data.
fn find_header(rows: &[Row]) -> Option<usize> {
    let rows = &rows[..rows.len().min(ROWS_SEARCHED)];
    let known = |row: &Row| row.filled().filter(|text| columns::is_known_header(text)).count();
    let wordy = (0..rows.len()).rev().filter(|&index| known(&rows[index]) > 1 && !has_position(&rows[index]));
    if let Some(header) = wordy.max_by_key(|&index| known(&rows[index])) {
        return Some(header);
    }
    let first_data = rows.iter().position(has_position).unwrap_or(1.min(rows.len()));
    let least_width = rows.get(first_data).map_or(1, |row| row.filled().count().min(2));
    rows[..first_data]
        .iter()
        .rposition(|row| row.filled().count() >= least_width && row.filled().all(|text| cell::number(text).is_none()))
}

fn correct(columns: &mut [Column], headers: &[String], corrections: &[(String, Column)]) -> Result<(), InputError> {
    let rivals = |role: Column| match role {
        Column::Latitude | Column::Longitude => vec![role, Column::Position],
        Column::Position => vec![role, Column::Latitude, Column::Longitude],
        Column::Riders | Column::Team => vec![role, Column::TeamRiders],
        Column::TeamRiders => vec![role, Column::Riders, Column::Team],
        _ => vec![role],
    };
    let displaced: Vec<Column> = corrections.iter().flat_map(|&(_, role)| rivals(role)).collect();
    columns.iter_mut().filter(|role| displaced.contains(role)).for_each(|role| *role = Column::Ignored);
    for (name, role) in corrections {
        let by_number =
            name.parse::<usize>().ok().filter(|number| (1..=headers.len()).contains(number)).map(|number| number - 1);
        let by_header =
            || headers.iter().position(|header| !header.is_empty() && cell::words(header) == cell::words(name));
        let unknown = || {
            InputError::at("columns", format!("there is no column \"{name}\"; the file has: {}", headers.join(", ")))
        };
        columns[by_number.or_else(by_header).ok_or_else(unknown)?] = *role;
    }
    Ok(())
}
