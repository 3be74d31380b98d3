//! Excel's XLSX workbooks.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, Xlsx};
use shuttleplan_model::InputError;

use super::archive::Archive;
use super::markup::{Markup, Node};
use super::workbook::{cell_text, empty_sheet, merged_ranges, unreadable};
use crate::roster::sheet::{MAX_COLUMNS, Sheet};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let mut archive = Archive::open_checked(bytes)?;
    let mut workbook: Workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let paths = sheet_paths(&mut archive)?;
    let mut sheets: Vec<Sheet> = Vec::new();
    for metadata in workbook.sheets_metadata().to_owned() {
        if metadata.typ != SheetType::WorkSheet {
            continue;
        }
        let mut sheet = empty_sheet(&metadata);
        read_cells(&mut workbook, &metadata.name, &mut sheet)?;
        let path = paths.get(&metadata.name).ok_or_else(|| unreadable("a sheet is missing"))?;
        read_formatting(&mut workbook, &metadata.name, &archive.unpack_text(path)?, &mut sheet)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Cell by cell: one stray cell in a far corner would make a full grid enormous.
fn read_cells(workbook: &mut Workbook, name: &str, sheet: &mut Sheet) -> Result<(), InputError> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut number: u32 = 0;
    let mut cells: Vec<String> = Vec::new();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        if row + 1 != number {
            sheet.push_texts(number, &cells)?;
            cells.clear();
            number = row + 1;
        }
        let text = cell_text(&Data::from(cell.get_value().clone()));
        if !text.is_empty() {
            // The sheet refuses a cell in this column.
            let column = (column as usize).min(MAX_COLUMNS);
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
    }
    sheet.push_texts(number, &cells)
}

/// Each of these takes a pass through the sheet, so each is made only if the sheet's XML mentions it.
fn read_formatting(workbook: &mut Workbook, name: &str, xml: &str, sheet: &mut Sheet) -> Result<(), InputError> {
    if xml.contains("mergeCell") {
        sheet.expand(&merged_ranges(&workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?))?;
    }
    if xml.contains("hyperlink") {
        let links = workbook.hyperlinks_by_sheet_name(name).map_err(unreadable)?;
        let links = links.into_iter().filter_map(|link| {
            // Excel keeps what follows a link's `#` apart.
            let fragment = link.location.map(|location| format!("#{location}")).unwrap_or_default();
            Some((link.range.start.0 + 1, link.target? + &fragment))
        });
        sheet.add_map_links(links.collect());
    }
    if xml.contains("hidden=") {
        hide_rows(xml, sheet)?;
    }
    Ok(())
}

/// The spreadsheet library does not tell which rows are hidden.
fn hide_rows(xml: &str, sheet: &mut Sheet) -> Result<(), InputError> {
    let mut markup = Markup::new(xml);
    let mut number: u32 = 0;
    while let Some(node) = markup.next_node()? {
        if let Node::Open(name, attributes) = node
            && name == "row"
        {
            number = attributes.number("r").unwrap_or(number.saturating_add(1));
            if attributes.is_true("hidden") {
                sheet.hide(&(number..=number));
            }
        }
    }
    Ok(())
}

/// Where in the archive each sheet is, by its name.
fn sheet_paths(archive: &mut Archive) -> Result<HashMap<String, String>, InputError> {
    let workbook = archive.unpack_text("xl/workbook.xml")?;
    let relationships = archive.unpack_text("xl/_rels/workbook.xml.rels")?;
    let targets = attribute_pairs(&relationships, "relationship", ["id", "target"])?;
    let mut paths: HashMap<String, String> = HashMap::new();
    for (name, id) in attribute_pairs(&workbook, "sheet", ["name", "id"])? {
        if let Some(target) = targets.get(&id) {
            let inside_xl = target.trim_start_matches('/').trim_start_matches("xl/");
            paths.insert(name, format!("xl/{inside_xl}"));
        }
    }
    Ok(paths)
}

/// For each element of a name, one attribute by another.
fn attribute_pairs(xml: &str, element: &str, [key, value]: [&str; 2]) -> Result<HashMap<String, String>, InputError> {
    let mut markup = Markup::new(xml);
    let mut pairs: HashMap<String, String> = HashMap::new();
    while let Some(node) = markup.next_node()? {
        if let Node::Open(name, attributes) = node
            && name == element
        {
            pairs.extend(attributes.get(key).zip(attributes.get(value)));
        }
    }
    Ok(pairs)
}
