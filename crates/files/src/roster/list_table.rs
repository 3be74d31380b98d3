//! A list's own cells, for writing it out again with more columns.

use shuttleplan_model::api::Address;

use super::location;
use super::table::Table;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListTable {
    /// The first sheet's, and then those that only later sheets have.
    pub headers: Vec<String>,
    pub rows: Vec<TableRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TableRow {
    /// Set only when several sheets are read.
    pub sheet: Option<String>,
    pub row: u32,
    /// One for each header.
    pub cells: Vec<String>,
    pub address: Option<Address>,
}

impl ListTable {
    pub(crate) fn new(tables: &[Table]) -> ListTable {
        let mut headers: Vec<String> = Vec::new();
        let targets: Vec<Vec<usize>> =
            tables.iter().map(|table| merge_headers(&mut headers, table.headers())).collect();
        let mut rows: Vec<TableRow> = Vec::new();
        for (table, targets) in tables.iter().zip(targets) {
            for row in table.data() {
                let mut cells: Vec<String> = vec![String::new(); headers.len()];
                for (text, &target) in row.cells.iter().zip(&targets) {
                    cells[target].clone_from(text);
                }
                rows.push(TableRow {
                    sheet: table.sheet.name.clone().filter(|_| tables.len() > 1),
                    row: row.number,
                    cells,
                    address: location::address(table, row).filter(|_| !row.repeats(table.headers())),
                });
            }
        }
        ListTable { headers, rows }
    }
}

/// Adds the headers that `all` lacks. Returns where in `all` each of `added` is.
fn merge_headers(all: &mut Vec<String>, added: &[String]) -> Vec<usize> {
    let mut targets: Vec<usize> = Vec::new();
    for header in added {
        let known = (0..all.len()).find(|index| all[*index] == *header && !targets.contains(index));
        targets.push(known.unwrap_or(all.len()));
        if known.is_none() {
            all.push(header.clone());
        }
    }
    targets
}
