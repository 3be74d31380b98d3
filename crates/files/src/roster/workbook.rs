//! XLSX, XLS and ODS workbooks.

use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Ods, Range, Reader, Xls, Xlsx};
use quick_xml::events::{BytesStart, Event};
use shuttleplan_model::InputError;
use zip::ZipArchive;

use super::{MOST_COLUMNS, MOST_ROWS, Sheet};

const ZIP_MARK: &[u8] = b"PK\x03\x04";
const XLS_MARK: &[u8] = b"\xd0\xcf\x11\xe0";
const MOST_UNPACKED_BYTES: u64 = 256 << 20;
const MOST_ODS_CELLS: u64 = 5_000_000;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_MARK) || bytes.starts_with(XLS_MARK)
}

fn unreadable(cause: impl std::fmt::Display) -> InputError {
    InputError::at(
        "",
        format!("the workbook can't be read ({cause}); save it again as XLSX or CSV, without a password"),
    )
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    // The library indexes freely into damaged files.
    std::panic::catch_unwind(|| open(bytes)).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn open(bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    if bytes.starts_with(XLS_MARK) {
        return Xls::new(Cursor::new(bytes)).map_err(unreadable)?.worksheets().into_iter().map(from_range).collect();
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    check_unpacked_size(&mut archive)?;
    if let Ok(content) = archive.by_name("content.xml") {
        check_ods_extent(content)?;
        return Ods::new(Cursor::new(bytes)).map_err(unreadable)?.worksheets().into_iter().map(from_range).collect();
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    names.into_iter().map(|name| xlsx_sheet(&mut workbook, name)).collect()
}

/// Cell by cell: one stray cell in a far corner would make a full grid enormous.
fn xlsx_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: String) -> Result<Sheet, InputError> {
    let mut reader = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
    let (mut sheet, mut number, mut cells) = (Sheet { name: Some(name), rows: Vec::new() }, 0, Vec::<String>::new());
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        if row + 1 != number {
            sheet.push(std::mem::replace(&mut number, row + 1), cells.drain(..))?;
        }
        let (column, text) = ((column as usize).min(MOST_COLUMNS), Data::from(cell.get_value().clone()).to_string());
        if !text.is_empty() {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
    }
    sheet.push(number, cells)?;
    Ok(sheet)
}

fn from_range((name, range): (String, Range<Data>)) -> Result<Sheet, InputError> {
    let (mut sheet, (top, left)) = (Sheet { name: Some(name), rows: Vec::new() }, range.start().unwrap_or_default());
    for (cells, number) in range.rows().zip(top + 1..) {
        sheet.push(number, (0..left).map(|_| String::new()).chain(cells.iter().map(Data::to_string)))?;
    }
    Ok(sheet)
}

/// By unpacking, because the sizes that an archive states may be false.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), InputError> {
    let mut unpacked: u64 = 0;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(unreadable)?.take(MOST_UNPACKED_BYTES + 1 - unpacked);
        unpacked += std::io::copy(&mut entry, &mut std::io::sink()).map_err(unreadable)?;
        if unpacked > MOST_UNPACKED_BYTES {
            return Err(InputError::at(
                "",
                format!("the workbook unpacks to more than {} MB", MOST_UNPACKED_BYTES >> 20),
            ));
        }
    }
    Ok(())
}

/// ODS says "this cell, a million times" in a few bytes, so its size does not bound its grid.
fn check_ods_extent(content: impl Read) -> Result<(), InputError> {
    let repeats = |element: &BytesStart, name: &str| -> u64 {
        let value = element.try_get_attribute(name).ok().flatten();
        value.and_then(|attribute| attribute.value.parse::<u32>().ok()).unwrap_or(1).into()
    };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    let (mut earlier_cells, mut rows, mut column, mut height, mut width): (u64, u64, u64, u64, u64) =
        Default::default();
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(()),
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table" => (earlier_cells, rows, height, width) = (earlier_cells + height * width, 0, 0, 0),
            "table:table-row" => (rows, column) = (rows + repeats(&element, "table:number-rows-repeated"), 0),
            "table:table-cell" | "table:covered-table-cell" => {
                column += repeats(&element, "table:number-columns-repeated");
                if element.attributes().flatten().any(|attribute| attribute.key.as_ref().starts_with("office:")) {
                    (height, width) = (rows, width.max(column));
                }
            }
            _ => {}
        }
        if height.saturating_mul(width).saturating_add(earlier_cells) > MOST_ODS_CELLS {
            let cause = format!("the workbook has more than {MOST_ODS_CELLS} cells; a list may have {MOST_ROWS} rows");
            return Err(InputError::at("", cause));
        }
    }
}
