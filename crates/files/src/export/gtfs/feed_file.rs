//! One file of a feed.

use std::fmt::Display;

use crate::export::csv_file;

pub(super) struct FeedFile {
    pub name: &'static str,
    /// The first is the header.
    rows: Vec<Vec<String>>,
}

impl FeedFile {
    pub(super) fn new(name: &'static str, headers: &[&str]) -> FeedFile {
        FeedFile { name, rows: vec![headers.iter().map(|&header| header.to_owned()).collect()] }
    }

    /// GTFS allows no line break in a value, and no space round it.
    pub(super) fn push(&mut self, values: &[&dyn Display]) {
        let one_line = |value: &&dyn Display| value.to_string().replace(char::is_control, " ").trim().to_owned();
        self.rows.push(values.iter().map(one_line).collect());
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    /// Programs read a feed, so its text has no guard against a spreadsheet's formulas.
    pub(super) fn to_csv(&self) -> csv::Result<Vec<u8>> {
        csv_file::write(&self.rows, b',')
    }
}
