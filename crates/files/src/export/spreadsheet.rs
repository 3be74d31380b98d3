//! One table as CSV, and all of them as an XLSX workbook.

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use shuttleplan_model::{ClockTime, ExportFormat};

use super::contents::Export;
use super::csv_file::{self, escape_formula};
use super::locale::Locale;
use super::phrases::{common, headings};
use super::tables::{self, Cell, Table};

/// It makes Excel read a file as UTF-8.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// Excel's own limit.
const LONGEST_CELL: usize = 32_767;
const WIDEST_COLUMN_PIXELS: u32 = 420;

/// Where the comma marks decimals, Excel splits a line at semicolons.
pub(super) fn csv(locale: Locale, table: &Table) -> csv::Result<Vec<u8>> {
    let (delimiter, decimal_mark) = if locale.has_decimal_comma() { (b';', ",") } else { (b',', ".") };
    let field = |cell: &Cell| match cell {
        Cell::Text(text) => escape_formula(text),
        Cell::Number(value) => value.to_string().replace('.', decimal_mark),
        Cell::Money(amount) => format!("{amount:.2}").replace('.', decimal_mark),
        Cell::Time(time) => time.to_string(),
        Cell::Empty => String::new(),
    };
    let header: Vec<String> = table.headings.iter().map(|&heading| locale.say(heading).to_owned()).collect();
    let mut rows: Vec<Vec<String>> = vec![header];
    rows.extend(table.rows.iter().map(|row| row.iter().map(field).collect()));
    Ok([BYTE_ORDER_MARK, &csv_file::write(&rows, delimiter)?].concat())
}

pub(super) fn xlsx(export: &Export) -> Result<Vec<u8>, XlsxError> {
    let locale = export.locale;
    let warnings = export.warnings(ExportFormat::Xlsx);
    let mut workbook = Workbook::new();

    let bill = tables::bill(export);
    let bill_sheet = add_sheet(&mut workbook, locale, &bill)?;
    let below_bill = bill.rows.len() as u32 + 2;
    for (note, row) in bill_notes(export, &warnings).iter().zip(below_bill..) {
        bill_sheet.write_string_with_format(row, 0, truncated(note), &Format::new().set_bold())?;
    }

    for table in [tables::vehicles(export), tables::timetable(export), tables::riders_sheet(export)] {
        add_sheet(&mut workbook, locale, &table)?;
    }
    for table in [tables::warnings(&warnings), tables::hazards(export)] {
        if !table.rows.is_empty() {
            add_sheet(&mut workbook, locale, &table)?;
        }
    }
    workbook.save_to_buffer()
}

fn bill_notes(export: &Export, warnings: &[String]) -> Vec<String> {
    let locale = export.locale;
    let mut notes: Vec<String> = Vec::new();
    notes.extend(warnings.first().map(|warning| locale.fill(headings::SEE_WARNINGS, &[("warning", warning)])));
    if locale.chosen.is_some() {
        let currency = export.scenario.currency.as_ref();
        notes.extend(currency.map(|currency| locale.fill(headings::CURRENCY, &[("currency", currency)])));
        notes.push(locale.fill(common::ISSUED, &[("date", &locale.date(export.today))]));
    }
    notes
}

/// Numbers are stored as numbers, so the reader's own Excel chooses their separators.
fn add_sheet<'a>(workbook: &'a mut Workbook, locale: Locale, table: &Table) -> Result<&'a mut Worksheet, XlsxError> {
    let money = Format::new().set_num_format("#,##0.00");
    let clock = Format::new().set_num_format("hh:mm");
    let sheet = workbook.add_worksheet().set_name(locale.say(table.name))?;
    let headings = table.headings.iter().map(|&heading| locale.say(heading));
    sheet.write_row_with_format(0, 0, headings, &Format::new().set_bold())?;
    sheet.set_freeze_panes(1, 0)?;
    for (cells, row) in table.rows.iter().zip(1..) {
        for (cell, column) in cells.iter().zip(0..) {
            match cell {
                Cell::Text(text) => sheet.write_string(row, column, truncated(text))?,
                Cell::Number(value) => sheet.write_number(row, column, *value)?,
                Cell::Money(amount) => sheet.write_number_with_format(row, column, amount.get(), &money)?,
                // Scripts read the times of a workbook that names no language as text.
                Cell::Time(time) if locale.chosen.is_none() => sheet.write_string(row, column, time.to_string())?,
                Cell::Time(time) => sheet.write_number_with_format(row, column, share_of_day(*time), &clock)?,
                Cell::Empty => continue,
            };
        }
    }
    Ok(sheet.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit())
}

/// How Excel stores a time.
fn share_of_day(time: ClockTime) -> f64 {
    f64::from(time.minutes()) / f64::from(ClockTime::MINUTES_A_DAY)
}

fn truncated(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_CELL)]
}
