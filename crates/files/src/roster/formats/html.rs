//! HTML tables, which many HR systems export under the name `.xls`. Each table is a sheet.

use shuttleplan_model::{FaultCode, FaultPlace, InputError};

use super::markup::{Attributes, Markup, Node};
use crate::roster::sheet::{MAX_COLUMNS, MergedRange, Sheet};

/// What an XML reader would trip over, as the start and the end of each. `<![if` is from Microsoft Office.
const SKIPPED: [(&str, &str); 5] =
    [("<!--", "-->"), ("<script", "</script>"), ("<style", "</style>"), ("<![if", "]>"), ("<![endif", "]>")];

pub(super) fn has_table(text: &str) -> bool {
    text.to_ascii_lowercase().contains("<table")
}

pub(super) fn no_table() -> InputError {
    let cause = "this web page holds no table; if it opens in Excel, save it from there as XLSX";
    InputError::new(FaultCode::WrongFormat, FaultPlace::Whole, cause)
}

pub(super) fn read(text: &str) -> Result<Vec<Sheet>, InputError> {
    let text = as_xml(text);
    let mut markup = Markup::new(&text);
    // Pages nest tables for their layout.
    let mut open: Vec<Table> = Vec::new();
    let mut sheets: Vec<Sheet> = Vec::new();
    while let Some(node) = markup.next_node()? {
        match (node, open.last_mut()) {
            (Node::Open(name, _), _) if name == "table" => open.push(Table::default()),
            (Node::Close(name), _) if name == "table" => sheets.extend(open.pop().map(Table::finish).transpose()?),
            (node, Some(table)) => table.take(node)?,
            (_, None) => {}
        }
    }
    for unclosed in open {
        sheets.push(unclosed.finish()?);
    }
    sheets.retain(|sheet| !sheet.rows.is_empty());
    if sheets.len() > 1 {
        for (sheet, number) in sheets.iter_mut().zip(1..) {
            sheet.name = Some(format!("Table {number}"));
        }
    }
    Ok(sheets)
}

/// Without scripts, styles and comments, and with each `<` that opens no tag escaped.
fn as_xml(text: &str) -> String {
    let lower = text.to_ascii_lowercase();
    let mut xml = String::with_capacity(text.len());
    let mut done = 0;
    while let Some(distance) = lower[done..].find('<') {
        let start = done + distance;
        xml.push_str(&text[done..start]);
        let rest = &lower[start..];
        if let Some((_, end)) = SKIPPED.iter().find(|(opening, _)| rest.starts_with(opening)) {
            done = start + rest.find(end).map_or(rest.len(), |length| length + end.len());
        } else {
            let is_tag = rest[1..].starts_with(|next: char| next.is_ascii_alphabetic() || "/!?".contains(next));
            xml.push_str(if is_tag { "<" } else { "&lt;" });
            done = start + 1;
        }
    }
    xml + &text[done..]
}

/// A table that is being read. HTML may leave out the tags that close rows and cells.
#[derive(Default)]
struct Table {
    sheet: Sheet,
    /// The number of the current row.
    row: u32,
    cells: Vec<String>,
    /// The column that text goes into.
    open_cell: Option<usize>,
    /// For each column, the last row that a cell so far covers.
    covered_until: Vec<u32>,
    merged: Vec<MergedRange>,
    hidden_rows: Vec<u32>,
    links: Vec<(u32, String)>,
}

impl Table {
    fn take(&mut self, node: Node) -> Result<(), InputError> {
        match node {
            Node::Open(name, attributes) => match name.as_str() {
                "tr" => self.start_row(&attributes)?,
                "td" | "th" => self.start_cell(&attributes),
                "a" => self.links.extend(attributes.get("href").map(|link| (self.row, link))),
                "br" | "p" | "div" => self.write("\n"),
                _ => {}
            },
            Node::Close(name) if matches!(name.as_str(), "td" | "th" | "tr") => self.open_cell = None,
            Node::Close(_) => {}
            // A line break in the source is a space on the page.
            Node::Text(text) => self.write(&text.replace('\n', " ")),
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if let Some(column) = self.open_cell {
            self.cells[column].push_str(text);
        }
    }

    fn start_row(&mut self, attributes: &Attributes) -> Result<(), InputError> {
        self.end_row()?;
        self.row += 1;
        let style = attributes.get("style").unwrap_or_default().replace(' ', "").to_lowercase();
        if style.contains("display:none") || attributes.get("hidden").is_some() {
            self.hidden_rows.push(self.row);
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), InputError> {
        self.open_cell = None;
        self.sheet.push_texts(self.row, &std::mem::take(&mut self.cells))
    }

    fn start_cell(&mut self, attributes: &Attributes) {
        self.row = self.row.max(1);
        // One column more than a sheet may have, so that too wide a table is refused and not cut.
        self.covered_until.resize(MAX_COLUMNS + 1, 0);
        let left = self.covered_until.iter().position(|&last| last < self.row).unwrap_or(MAX_COLUMNS);
        let extra = |span: &str| attributes.number(span).unwrap_or(1).saturating_sub(1);
        let right = (left + extra("colspan") as usize).min(MAX_COLUMNS);
        let bottom = self.row.saturating_add(extra("rowspan"));
        self.covered_until[left..=right].fill(bottom);
        if right > left || bottom > self.row {
            self.merged.push(MergedRange { rows: self.row..=bottom, columns: left..=right });
        }
        self.cells.resize(left + 1, String::new());
        self.open_cell = Some(left);
    }

    fn finish(mut self) -> Result<Sheet, InputError> {
        self.end_row()?;
        self.sheet.expand(&self.merged)?;
        self.sheet.add_map_links(self.links);
        for number in self.hidden_rows {
            self.sheet.hide(&(number..=number));
        }
        Ok(self.sheet)
    }
}
