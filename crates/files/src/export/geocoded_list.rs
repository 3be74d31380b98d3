//! A staff list as CSV, with the position found for each row's address.

use shuttleplan_model::api::AddressLookup;

use super::csv_file::{self, escape_formula};
use crate::roster::ListTable;

const ADDED_HEADERS: [&str; 4] = ["lat", "lon", "match", "within_metres"];

/// `lookups` has one for each row. A row that was not found has the added cells empty.
pub fn geocoded_csv(table: &ListTable, lookups: &[AddressLookup]) -> csv::Result<Vec<u8>> {
    let width = table.headers.len();
    let mut headers: Vec<String> = (0..width).map(|column| escape_formula(&header(&table.headers, column))).collect();
    headers.extend(ADDED_HEADERS.map(str::to_owned));

    let mut rows: Vec<Vec<String>> = vec![headers];
    for (row, lookup) in table.rows.iter().zip(lookups) {
        let mut cells: Vec<String> = row.cells.iter().map(|cell| escape_unless_number(cell)).collect();
        if let Some(found) = &lookup.found {
            cells.push(found.point.lat.to_string());
            cells.push(found.point.lon.to_string());
            cells.push(escape_formula(&found.matched));
            cells.push(found.within_metres.to_string());
        }
        cells.resize(width + ADDED_HEADERS.len(), String::new());
        rows.push(cells);
    }
    csv_file::write(&rows, b',')
}

/// A negative coordinate starts as a formula may, but must stay a number.
fn escape_unless_number(cell: &str) -> String {
    let is_number = cell.replace(',', ".").parse::<f64>().is_ok_and(f64::is_finite);
    if is_number { cell.to_owned() } else { escape_formula(cell) }
}

/// A column of the list that has an added column's name is renamed, since programs look columns up by name.
fn header(headers: &[String], column: usize) -> String {
    let header = &headers[column];
    if header.is_empty() {
        return format!("column {}", column + 1);
    }
    if !ADDED_HEADERS.iter().any(|added| added.eq_ignore_ascii_case(header)) {
        return header.clone();
    }
    let mut renamed = format!("original_{header}");
    while headers.contains(&renamed) {
        renamed.insert_str(0, "original_");
    }
    renamed
}
