//! OpenDocument workbooks, as LibreOffice saves them.

use std::io::Cursor;
use std::ops::RangeInclusive;

use calamine::{Ods, Reader};
use shuttleplan_model::{FaultPlace, InputError};

use super::archive::Archive;
use super::markup::{Attributes, Markup, Node};
use super::workbook::{sheet_of, unreadable};
use crate::roster::sheet::{MAX_ROWS, MergedRange, Sheet};

/// The file in the archive that holds the cells.
pub(super) const CONTENT: &str = "content.xml";

/// ODS says "this cell, a million times" in a few bytes, so its size does not bound its grid.
const MAX_CELLS: u64 = 5_000_000;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let outlines = outlines(&Archive::open_checked(bytes)?.unpack_text(CONTENT)?)?;
    if outlines.iter().map(Outline::cells).fold(0, u64::saturating_add) > MAX_CELLS {
        let cause = format!("the workbook has more than {MAX_CELLS} cells; a list may have {MAX_ROWS} rows");
        return Err(InputError::out_of_range(FaultPlace::Whole, cause));
    }
    let mut workbook: Ods<Cursor<&[u8]>> = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets: Vec<Sheet> = Vec::new();
    for metadata in workbook.sheets_metadata().to_owned() {
        let mut sheet = sheet_of(&metadata, &workbook.worksheet_range(&metadata.name).map_err(unreadable)?)?;
        if let Some(outline) = outlines.iter().find(|outline| outline.name == metadata.name) {
            sheet.expand(&outline.merged)?;
            for numbers in &outline.hidden_rows {
                sheet.hide(numbers);
            }
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// What the spreadsheet library does not tell of a sheet, or only after it has built the whole grid.
#[derive(Default)]
struct Outline {
    name: String,
    /// The extent of the cells that have a value.
    height: u32,
    width: u32,
    merged: Vec<MergedRange>,
    hidden_rows: Vec<RangeInclusive<u32>>,
    /// How many rows have begun, and how many cells of the last of them.
    rows: u32,
    columns: u32,
}

fn outlines(content: &str) -> Result<Vec<Outline>, InputError> {
    let mut markup = Markup::new(content);
    let mut outlines: Vec<Outline> = Vec::new();
    while let Some(node) = markup.next_node()? {
        let Node::Open(name, attributes) = node else { continue };
        match (name.as_str(), outlines.last_mut()) {
            ("table", _) => {
                outlines.push(Outline { name: attributes.get("name").unwrap_or_default(), ..Outline::default() });
            }
            ("table-row", Some(outline)) => outline.add_row(&attributes),
            ("table-cell" | "covered-table-cell", Some(outline)) => outline.add_cell(&attributes),
            _ => {}
        }
    }
    Ok(outlines)
}

impl Outline {
    fn cells(&self) -> u64 {
        u64::from(self.height) * u64::from(self.width)
    }

    fn add_row(&mut self, attributes: &Attributes) {
        let first = self.rows.saturating_add(1);
        self.rows = self.rows.saturating_add(attributes.number("number-rows-repeated").unwrap_or(1));
        self.columns = 0;
        if matches!(attributes.get("visibility").as_deref(), Some("collapse" | "filter")) {
            self.hidden_rows.push(first..=self.rows);
        }
    }

    fn add_cell(&mut self, attributes: &Attributes) {
        const VALUES: [&str; 6] = ["value-type", "value", "string-value", "date-value", "time-value", "boolean-value"];
        let left = self.columns as usize;
        self.columns = self.columns.saturating_add(attributes.number("number-columns-repeated").unwrap_or(1));
        if VALUES.iter().any(|name| attributes.get(name).is_some()) {
            self.height = self.rows;
            self.width = self.width.max(self.columns);
        }
        let extra = |span: &str| attributes.number(span).unwrap_or(1).saturating_sub(1);
        let right = left + extra("number-columns-spanned") as usize;
        let bottom = self.rows.saturating_add(extra("number-rows-spanned"));
        if right > left || bottom > self.rows {
            self.merged.push(MergedRange { rows: self.rows..=bottom, columns: left..=right });
        }
    }
}
