//! The timetable as CSV, and all tables as an XLSX workbook.

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use shuttleplan_model::ExportFormat;

use super::contents::Export;
use super::table::{Cell, Table, text};
use super::tables;

/// It makes Excel read a file as UTF-8.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// Excel's own limit.
const LONGEST_CELL: usize = 32_767;
const WIDEST_COLUMN_PIXELS: u32 = 420;

pub(super) fn csv(export: &Export) -> csv::Result<Vec<u8>> {
    Ok([BYTE_ORDER_MARK, &tables::timetable(export).to_csv()?].concat())
}

pub(super) fn riders_csv(export: &Export) -> csv::Result<Vec<u8>> {
    Ok([BYTE_ORDER_MARK, &tables::riders(export).to_csv()?].concat())
}

pub(super) fn xlsx(export: &Export) -> Result<Vec<u8>, XlsxError> {
    let warnings = export.warnings(ExportFormat::Xlsx);
    let mut workbook = Workbook::new();

    let bill = tables::bill(export);
    let bill_sheet = add_sheet(&mut workbook, &bill)?;
    if let Some(warning) = warnings.first() {
        let below_bill = bill.rows.len() as u32 + 2;
        let note = format!("{warning} See the Warnings sheet.");
        bill_sheet.write_string_with_format(below_bill, 0, truncated(&note), &Format::new().set_bold())?;
    }

    add_sheet(&mut workbook, &tables::vehicles(export))?;
    add_sheet(&mut workbook, &tables::timetable(export))?;
    add_sheet(&mut workbook, &tables::riders(export))?;
    if !warnings.is_empty() {
        let rows = warnings.iter().map(|warning| vec![text(warning)]).collect();
        add_sheet(&mut workbook, &Table { name: "Warnings", headers: &["Warning"], rows })?;
    }
    workbook.save_to_buffer()
}

fn add_sheet<'a>(workbook: &'a mut Workbook, table: &Table) -> Result<&'a mut Worksheet, XlsxError> {
    let money = Format::new().set_num_format("#,##0.00");
    let sheet = workbook.add_worksheet().set_name(table.name)?;
    sheet.write_row_with_format(0, 0, table.headers.iter().copied(), &Format::new().set_bold())?;
    sheet.set_freeze_panes(1, 0)?;
    for (cells, row) in table.rows.iter().zip(1..) {
        for (cell, column) in cells.iter().zip(0..) {
            match cell {
                Cell::Text(text) => sheet.write_string(row, column, truncated(text))?,
                Cell::Number(value) => sheet.write_number(row, column, *value)?,
                Cell::Money(amount) => sheet.write_number_with_format(row, column, amount.get(), &money)?,
                Cell::Empty => continue,
            };
        }
    }
    Ok(sheet.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit())
}

fn truncated(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_CELL)]
}
