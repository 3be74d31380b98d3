//! Excel 2003's XML format, which report writers also export under the name `.xls`.

use shuttleplan_model::InputError;

use super::markup::{self, Attributes, Markup, Node};
use super::workbook::iso_moment;
use crate::roster::sheet::{MAX_COLUMNS, MergedRange, Sheet};

pub(super) fn read(text: &str) -> Result<Vec<Sheet>, InputError> {
    let mut markup = Markup::new(text);
    let mut sheets: Vec<Sheet> = Vec::new();
    while let Some(node) = markup.next_node()? {
        if let Node::Open(name, attributes) = node
            && name == "worksheet"
        {
            let sheet = Sheet::named(attributes.get("name").unwrap_or_default());
            sheets.push(Worksheet { sheet, ..Worksheet::default() }.read(&mut markup)?);
        }
    }
    Ok(sheets)
}

#[derive(Default)]
struct Worksheet {
    sheet: Sheet,
    /// The number of the current row.
    row: u32,
    is_row_hidden: bool,
    cells: Vec<String>,
    /// Where a cell goes that does not state its column.
    next_column: usize,
    merged: Vec<MergedRange>,
}

impl Worksheet {
    fn read(mut self, markup: &mut Markup) -> Result<Sheet, InputError> {
        loop {
            match markup.next_node()?.ok_or_else(markup::cut_short)? {
                Node::Open(name, attributes) => self.open(&name, &attributes, markup)?,
                Node::Close(name) if name == "row" => self.end_row()?,
                Node::Close(name) if name == "worksheet" => break,
                _ => {}
            }
        }
        self.sheet.expand(&self.merged)?;
        Ok(self.sheet)
    }

    fn open(&mut self, name: &str, attributes: &Attributes, markup: &mut Markup) -> Result<(), InputError> {
        match name {
            "row" => {
                self.row = attributes.number("index").unwrap_or(0).max(self.row.saturating_add(1));
                self.is_row_hidden = attributes.is_true("hidden");
                self.next_column = 0;
            }
            "cell" => self.start_cell(attributes),
            "data" => {
                let text = markup.text_of(name)?;
                let is_moment = attributes.get("type").as_deref() == Some("DateTime");
                if let Some(cell) = self.cells.last_mut() {
                    *cell = if is_moment { iso_moment(&text) } else { text };
                }
            }
            // A comment has a `data` element of its own, which is not the cell's.
            "comment" => drop(markup.text_of(name)?),
            "visible" => self.sheet.is_hidden = markup.text_of(name)?.contains("Hidden"),
            _ => {}
        }
        Ok(())
    }

    fn start_cell(&mut self, attributes: &Attributes) {
        let stated = attributes.number("index").unwrap_or(0).saturating_sub(1) as usize;
        let left = stated.max(self.next_column).min(MAX_COLUMNS);
        let right = left + attributes.number("mergeacross").unwrap_or(0) as usize;
        let bottom = self.row.saturating_add(attributes.number("mergedown").unwrap_or(0));
        if right > left || bottom > self.row {
            self.merged.push(MergedRange { rows: self.row..=bottom, columns: left..=right });
        }
        self.cells.resize(left + 1, String::new());
        self.next_column = right + 1;
    }

    fn end_row(&mut self) -> Result<(), InputError> {
        self.sheet.push_texts(self.row, &std::mem::take(&mut self.cells))?;
        if self.is_row_hidden {
            self.sheet.hide(&(self.row..=self.row));
        }
        Ok(())
    }
}
