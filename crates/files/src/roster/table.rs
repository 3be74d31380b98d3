//! A sheet with its header and the roles of its columns.

use shuttleplan_model::api::{Column, ImportOptions, Question};
use shuttleplan_model::{FaultCode, InputError};

use super::columns::{self, Columns};
use super::header::Header;
use super::sheet::{Row, Sheet};
use super::values::{is_placeholder, words};

pub(crate) struct Table {
    pub sheet: Sheet,
    header: Header,
    pub roles: Vec<Column>,
    pub questions: Vec<Question>,
    pub notices: Vec<String>,
    /// The team of every row, when the sheet's name gives it.
    pub team: Option<String>,
}

impl Table {
    /// As the planner's options say. They describe the first sheet that is read.
    pub(crate) fn new(sheet: Sheet, options: &ImportOptions) -> Result<Table, InputError> {
        let header = Header::find(&sheet.rows, options.header_row)?;
        let mut pins: Vec<Option<Column>> = vec![None; header.titles.len()];
        for (name, role) in &options.columns {
            pins[find_column(&header.titles, name).ok_or_else(|| unknown_column(&header.titles, name))?] = Some(*role);
        }
        Ok(Table::guessed(sheet, header, &pins, options))
    }

    /// A further sheet of one list. A column that the planner chose in `first` is found here by its header.
    pub(crate) fn following(first: &Table, sheet: Sheet, options: &ImportOptions) -> Result<Table, InputError> {
        let header = Header::find(&sheet.rows, options.header_row).or_else(|_| Header::find(&sheet.rows, None))?;
        let mut pins: Vec<Option<Column>> = vec![None; header.titles.len()];
        for (name, role) in &options.columns {
            let title = find_column(first.headers(), name).map(|index| &first.headers()[index]);
            let by_title = |title: &String| find_by_header(&header.titles, title);
            let index =
                title.filter(|title| !title.is_empty()).map_or_else(|| find_column(&header.titles, name), by_title);
            if let Some(index) = index {
                pins[index] = Some(*role);
            }
        }
        Ok(Table::guessed(sheet, header, &pins, options))
    }

    /// With nothing of the options but the workplace.
    pub(crate) fn unprompted(sheet: Sheet, options: &ImportOptions) -> Result<Table, InputError> {
        Table::new(sheet, &ImportOptions { workplace: options.workplace, ..ImportOptions::default() })
    }

    fn guessed(sheet: Sheet, header: Header, pins: &[Option<Column>], options: &ImportOptions) -> Table {
        let data = &sheet.rows[header.rows.end..];
        let Columns { roles, questions, mut notices } = columns::guess(&header.titles, data, pins, options.workplace);
        if header.rows.is_empty() && options.columns.is_empty() {
            notices.push("The list has no header, so its columns were guessed from their values.".to_owned());
        }
        Table { sheet, header, roles, questions, notices, team: None }
    }

    pub(crate) fn headers(&self) -> &[String] {
        &self.header.titles
    }

    /// The number of the header's last row, or 0 if there is none.
    pub(crate) fn header_row(&self) -> u32 {
        self.sheet.rows[self.header.rows.clone()].last().map_or(0, |row| row.number)
    }

    /// The rows above the header.
    pub(crate) fn titles(&self) -> &[Row] {
        &self.sheet.rows[..self.header.rows.start]
    }

    pub(crate) fn data(&self) -> &[Row] {
        &self.sheet.rows[self.header.rows.end..]
    }

    pub(crate) fn has_column_named(&self, name: &str) -> bool {
        find_column(self.headers(), name).is_some()
    }

    pub(crate) fn columns_with(&self, role: Column) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    pub(crate) fn column_with(&self, role: Column) -> Option<usize> {
        self.columns_with(role).next()
    }

    pub(crate) fn has(&self, role: Column) -> bool {
        self.roles.contains(&role)
    }

    pub(crate) fn has_positions(&self) -> bool {
        self.has(Column::Position) || self.has(Column::Latitude) && self.has(Column::Longitude)
    }

    pub(crate) fn has_addresses(&self) -> bool {
        [Column::Address, Column::Postcode, Column::District, Column::City].into_iter().any(|role| self.has(role))
    }

    pub(crate) fn has_teams(&self) -> bool {
        self.has(Column::Team) || self.has(Column::TeamRiders)
    }

    /// A row's text in the column that has a role, as it is written.
    pub(crate) fn text<'a>(&self, row: &'a Row, role: Column) -> &'a str {
        self.column_with(role).map_or("", |column| row.cell(column))
    }

    /// The same, but empty where the text only says that there is no value.
    pub(crate) fn value<'a>(&self, row: &'a Row, role: Column) -> &'a str {
        Some(self.text(row, role)).filter(|text| !is_placeholder(text)).unwrap_or_default()
    }

    /// A row's values in all the columns that have a role.
    pub(crate) fn values<'a>(&self, row: &'a Row, role: Column) -> Vec<&'a str> {
        self.columns_with(role).map(|column| row.cell(column)).filter(|text| !is_placeholder(text)).collect()
    }

    /// For messages: the header, or else the column's number.
    pub(crate) fn column_name(&self, column: usize) -> String {
        let title = &self.headers()[column];
        if title.is_empty() { format!("Column {}", column + 1) } else { title.clone() }
    }
}

/// By its number from 1, or by its header.
fn find_column(headers: &[String], name: &str) -> Option<usize> {
    let number = name.parse::<usize>().ok().filter(|number| (1..=headers.len()).contains(number));
    number.map(|number| number - 1).or_else(|| find_by_header(headers, name))
}

/// A header of two rows is also found by its lower part, if no other has the same.
fn find_by_header(headers: &[String], name: &str) -> Option<usize> {
    let wanted = words(name);
    let exact = headers.iter().position(|header| !header.is_empty() && header == name);
    let alike = || headers.iter().position(|header| !wanted.is_empty() && words(header) == wanted);
    let by_ending = || {
        let mut found = (0..headers.len()).filter(|&index| headers[index].ends_with(&format!(" {name}")));
        found.next().filter(|_| found.next().is_none())
    };
    exact.or_else(alike).or_else(by_ending)
}

fn unknown_column(headers: &[String], name: &str) -> InputError {
    let cause = format!("there is no column \"{name}\"; the file has: {}", headers.join(", "));
    InputError::new(FaultCode::UnknownName, "columns", cause)
}
