//! The binary workbooks of Excel 97 to 2003.

use std::io::{Cursor, Read};

use calamine::{Reader, SheetType, Xls};
use cfb::CompoundFile;
use shuttleplan_model::InputError;

use super::workbook::{merged_ranges, sheet_of, unreadable};
use crate::roster::sheet::Sheet;

// The records of Microsoft's [MS-XLS] that lead to hidden rows, which the spreadsheet library passes over.
const BOUND_SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;
const END_OF_SUBSTREAM: u16 = 0x000a;

/// The byte of a row record that holds `fDyZero`, and that flag: the row has no height.
const ROW_FLAGS_OFFSET: usize = 12;
const ROW_IS_HIDDEN: u8 = 0x20;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let mut workbook: Xls<Cursor<&[u8]>> = Xls::new(Cursor::new(bytes)).map_err(unreadable)?;
    let stream = workbook_stream(bytes).map_err(unreadable)?;
    let mut sheets: Vec<Sheet> = Vec::new();
    for (metadata, offset) in workbook.sheets_metadata().to_owned().iter().zip(sheet_offsets(&stream)) {
        if metadata.typ != SheetType::WorkSheet {
            continue;
        }
        let mut sheet = sheet_of(metadata, &workbook.worksheet_range(&metadata.name).map_err(unreadable)?)?;
        sheet.expand(&merged_ranges(&workbook.merge_cells_by_sheet_name(&metadata.name).map_err(unreadable)?))?;
        for number in hidden_rows(stream.get(offset..).unwrap_or_default()) {
            sheet.hide(&(number..=number));
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn workbook_stream(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    // The spreadsheet library opens it by a reference too, so the two share one copy of the compiled code.
    let mut cursor = Cursor::new(bytes);
    let mut file = CompoundFile::open(&mut cursor)?;
    let mut stream: Vec<u8> = Vec::new();
    // Excel 95 has the shorter name.
    file.open_stream("Workbook").or_else(|_| file.open_stream("Book"))?.read_to_end(&mut stream)?;
    Ok(stream)
}

/// Where in the stream each sheet starts, in the workbook's order.
fn sheet_offsets(stream: &[u8]) -> Vec<usize> {
    let sheets = records(stream).filter(|&(kind, _)| kind == BOUND_SHEET);
    sheets.filter_map(|(_, data)| Some(u32::from_le_bytes(*data.first_chunk()?) as usize)).collect()
}

fn hidden_rows(substream: &[u8]) -> Vec<u32> {
    let is_hidden = |data: &[u8]| data.get(ROW_FLAGS_OFFSET).is_some_and(|flags| flags & ROW_IS_HIDDEN != 0);
    let rows = records(substream).filter(|&(kind, data)| kind == ROW && is_hidden(data));
    rows.filter_map(|(_, data)| Some(u32::from(u16::from_le_bytes(*data.first_chunk()?)) + 1)).collect()
}

/// The kind and the data of each record, up to the end of the substream.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, after_kind) = rest.split_first_chunk()?;
        let (length, after_length) = after_kind.split_first_chunk()?;
        let (data, after_data) = after_length.split_at_checked(u16::from_le_bytes(*length).into())?;
        rest = after_data;
        Some((u16::from_le_bytes(*kind), data)).filter(|&(kind, _)| kind != END_OF_SUBSTREAM)
    })
}
