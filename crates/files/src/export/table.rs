//! Rows of cells, and their form as CSV.

use shuttleplan_model::{ClockTime, Money};

#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    Number(f64),
    Money(Money),
    Empty,
}

pub(super) type Row = Vec<Cell>;

pub(super) struct Table {
    pub name: &'static str,
    pub headers: &'static [&'static str],
    pub rows: Vec<Row>,
}

pub(super) fn text(value: impl ToString) -> Cell {
    Cell::Text(value.to_string())
}

/// A number to two decimals.
pub(super) fn rounded(value: impl Into<f64>) -> Cell {
    Cell::Number((value.into() * 100.0).round() / 100.0)
}

pub(super) fn exact(value: impl Into<f64>) -> Cell {
    Cell::Number(value.into())
}

/// The time of day at a minute of a timetable.
pub(super) fn time(minute: i32) -> Cell {
    text(ClockTime::from_minutes(minute))
}

impl Table {
    pub(super) fn new(name: &'static str, headers: &'static [&'static str]) -> Table {
        Table { name, headers, rows: Vec::new() }
    }

    pub(super) fn to_csv(&self) -> csv::Result<Vec<u8>> {
        let rows: Vec<Vec<String>> = self.rows.iter().map(|row| row.iter().map(csv_field).collect()).collect();
        write_csv(self.headers, &rows)
    }
}

/// Users' text must have been through [`escape_formula`].
pub(super) fn write_csv(headers: &[impl AsRef<[u8]>], rows: &[Vec<String>]) -> csv::Result<Vec<u8>> {
    // Quoted, text also stays in one cell where the spreadsheet splits at semicolons.
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    writer.write_record(headers)?;
    for row in rows {
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

fn csv_field(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => escape_formula(text),
        Cell::Number(value) => value.to_string(),
        Cell::Money(amount) => format!("{amount:.2}"),
        Cell::Empty => String::new(),
    }
}

/// After an apostrophe, a spreadsheet takes it as text.
pub(super) fn escape_formula(text: &str) -> String {
    let looks_like_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if looks_like_formula { format!("'{text}") } else { text.to_owned() }
}
