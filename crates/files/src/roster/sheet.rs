//! A grid of text: what every file format is turned into.

use std::ops::RangeInclusive;

use shuttleplan_model::{FaultPlace, InputError};

use super::values::{link_position, tidy};

pub(crate) const MAX_ROWS: usize = 100_000;
pub(crate) const MAX_COLUMNS: usize = 256;

/// A few bytes of a file can merge a long text over the whole grid.
const MAX_MERGED_BYTES: usize = 128 << 20;

#[derive(Default)]
pub(crate) struct Sheet {
    pub name: Option<String>,
    pub is_hidden: bool,
    /// Whether the cells were split at a separator, so that a stray one moves the rest of its row.
    pub is_delimited: bool,
    /// In order, without the blank ones.
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub(crate) struct Row {
    /// As a spreadsheet or an editor counts it. A header that the file does not have as a row is number 0.
    pub number: u32,
    pub cells: Vec<String>,
    pub is_hidden: bool,
    /// The columns whose text was copied from the first cell of a merged range.
    pub merged: Vec<usize>,
    /// Why a map feature gives no position.
    pub geometry_fault: Option<String>,
}

/// Cells that a spreadsheet shows as one.
pub(crate) struct MergedRange {
    /// Row numbers, from 1.
    pub rows: RangeInclusive<u32>,
    /// Column indices, from 0.
    pub columns: RangeInclusive<usize>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cell's text, unless that was copied from a cell that it is merged with.
    pub(crate) fn own_cell(&self, column: usize) -> &str {
        if self.merged.contains(&column) { "" } else { self.cell(column) }
    }

    /// The texts that were typed into this row.
    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        (0..self.cells.len()).map(|column| self.own_cell(column)).filter(|text| !text.is_empty())
    }

    /// The row's text, if it has just one, as a title or a note does.
    pub(crate) fn only_text(&self) -> Option<&str> {
        let mut texts = self.cells.iter().filter(|text| !text.is_empty());
        let first = texts.next()?;
        texts.all(|text| text == first).then_some(first.as_str())
    }

    /// Whether the row is the header again, as at the top of each printed page.
    pub(crate) fn repeats(&self, headers: &[String]) -> bool {
        // Under a header of two rows, each row has a part of it.
        let is_part = |(text, header): (&String, &String)| header.starts_with(text) || header.ends_with(text);
        let is_whole = |(text, header): (&String, &String)| !text.is_empty() && text == header;
        let pairs = || self.cells.iter().zip(headers);
        let is_wide = self.filled().count() >= headers.len().min(2);
        is_wide && self.cells.len() <= headers.len() && pairs().all(is_part) && pairs().any(is_whole)
    }

    pub(crate) fn set(&mut self, column: usize, text: String) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, String::new());
        }
        self.cells[column] = text;
    }
}

impl Sheet {
    pub(crate) fn named(name: String) -> Sheet {
        Sheet { name: Some(name), ..Sheet::default() }
    }

    /// The name, or nothing for a file that has no sheets.
    pub(crate) fn title(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// Adds a row, unless it is blank.
    pub(crate) fn push(&mut self, number: u32, cells: &mut dyn Iterator<Item = &str>) -> Result<(), InputError> {
        let mut row = Row { number, ..Row::default() };
        for (column, text) in cells.map(tidy).enumerate().filter(|(_, text)| !text.is_empty()) {
            if column >= MAX_COLUMNS {
                let cause = format!("has more than {MAX_COLUMNS} columns");
                return Err(InputError::out_of_range(FaultPlace::Row(number), cause));
            }
            row.set(column, text);
        }
        if row.cells.is_empty() { Ok(()) } else { self.push_row(row) }
    }

    pub(crate) fn push_texts(&mut self, number: u32, cells: &[String]) -> Result<(), InputError> {
        self.push(number, &mut cells.iter().map(String::as_str))
    }

    pub(crate) fn push_row(&mut self, row: Row) -> Result<(), InputError> {
        if self.rows.len() == MAX_ROWS {
            let cause = format!("the list has more than {MAX_ROWS} rows; split it by site");
            return Err(InputError::out_of_range(FaultPlace::Whole, cause));
        }
        self.rows.push(row);
        Ok(())
    }

    pub(crate) fn hide(&mut self, numbers: &RangeInclusive<u32>) {
        for row in self.rows_in(numbers) {
            row.is_hidden = true;
        }
    }

    /// Copies the text of each range's first cell into its others. Blank rows stay blank.
    pub(crate) fn expand(&mut self, ranges: &[MergedRange]) -> Result<(), InputError> {
        let mut copied_bytes: usize = 0;
        for range in ranges {
            let left = *range.columns.start();
            let right = (*range.columns.end()).min(MAX_COLUMNS - 1);
            let rows = self.rows_in(&range.rows);
            let top = rows.first().filter(|row| row.number == *range.rows.start());
            let Some(text) = top.map(|row| row.cell(left).to_owned()).filter(|text| !text.is_empty()) else { continue };
            copied_bytes += rows.len() * (left..=right).count() * (text.len() + size_of::<String>());
            if copied_bytes > MAX_MERGED_BYTES {
                let cause = "too many cells are merged; unmerge them, or save the list as CSV";
                return Err(InputError::out_of_range(FaultPlace::Row(*range.rows.start()), cause));
            }
            for row in rows {
                for column in left..=right {
                    if row.cell(column).is_empty() {
                        row.set(column, text.clone());
                        row.merged.push(column);
                    }
                }
            }
        }
        Ok(())
    }

    /// A cell may show "Map" or a name, and hold the position in its link. Such links go into a new last column.
    pub(crate) fn add_map_links(&mut self, links: Vec<(u32, String)>) {
        let column = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        for (number, link) in links.into_iter().filter(|(_, link)| link_position(link).is_some()) {
            if let [row] = self.rows_in(&(number..=number))
                && !row.cells.contains(&link)
            {
                row.set(column, link);
            }
        }
    }

    fn rows_in(&mut self, numbers: &RangeInclusive<u32>) -> &mut [Row] {
        let start = self.rows.partition_point(|row| row.number < *numbers.start());
        let end = self.rows.partition_point(|row| row.number <= *numbers.end());
        &mut self.rows[start..end.max(start)]
    }
}
