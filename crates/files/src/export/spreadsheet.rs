//! Tables as CSV and as an XLSX workbook.

use rust_xlsxwriter::{Format, Workbook, XlsxError};
use shuttleplan_model::api::ExportFormat;

use super::Export;
use super::tables::{self, Cell, Table, text};

/// The timetable. The byte-order mark makes Excel read it as UTF-8.
pub(super) fn csv(export: &Export) -> csv::Result<Vec<u8>> {
    to_csv(&tables::timetable(export), "\u{feff}".into())
}

pub(super) fn to_csv(table: &Table, start: Vec<u8>) -> csv::Result<Vec<u8>> {
    let field = |cell: &Cell| match cell {
        // A spreadsheet would run text that starts like a formula. After an apostrophe it does not.
        Cell::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) => {
            format!("'{text}")
        }
        Cell::Text(text) => text.clone(),
        Cell::Number(value) => value.to_string(),
        Cell::Money(value) => format!("{value:.2}"),
        Cell::Empty => String::new(),
    };
    // Quoted, text also stays in one cell where the spreadsheet splits at semicolons.
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(start);
    writer.write_record(table.headers)?;
    for row in &table.rows {
        writer.write_record(row.iter().map(field))?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

pub(super) fn xlsx(export: &Export) -> Result<Vec<u8>, XlsxError> {
    const LONGEST_CELL: usize = 32_767;
    const WIDEST_COLUMN_PIXELS: u32 = 420;
    let warnings = export.warnings(ExportFormat::Xlsx);
    let notes = Table {
        name: "Warnings",
        headers: &["Warning"],
        rows: warnings.iter().map(|warning| vec![text(warning)]).collect(),
    };
    let all =
        [tables::bill(export), tables::vehicles(export), tables::timetable(export), tables::riders(export), notes];
    let (bold, money) = (Format::new().set_bold(), Format::new().set_num_format("#,##0.00"));
    let mut workbook = Workbook::new();
    for table in all.iter().filter(|table| table.name != "Warnings" || !warnings.is_empty()) {
        let sheet = workbook.add_worksheet().set_name(table.name)?;
        sheet.write_row_with_format(0, 0, table.headers.iter().copied(), &bold)?.set_freeze_panes(1, 0)?;
        for (cells, row) in table.rows.iter().zip(1..) {
            for (cell, column) in cells.iter().zip(0..) {
                match cell {
                    Cell::Text(text) => {
                        sheet.write_string(row, column, &text[..text.floor_char_boundary(LONGEST_CELL)])?
                    }
                    Cell::Number(value) => sheet.write_number(row, column, *value)?,
                    Cell::Money(value) => sheet.write_number_with_format(row, column, *value, &money)?,
                    Cell::Empty => continue,
                };
            }
        }
        sheet.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit();
        if let Some(warning) = warnings.first().filter(|_| table.name == "Bill") {
            sheet.write_string_with_format(
                table.rows.len() as u32 + 2,
                0,
                format!("{warning} See the Warnings sheet."),
                &bold,
            )?;
        }
    }
    workbook.save_to_buffer()
}
