//! Reads a staff list as people save one: file → sheets of text → header and columns → rows → groups.

mod cell;
mod columns;
mod gather;
mod geojson;
mod layout;
mod rows;
mod text;
mod workbook;

use shuttleplan_model::InputError;
use shuttleplan_model::api::{Address, AddressLookup, Column, ImportOptions, Roster};

use self::layout::Layout;

pub const MOST_FILE_BYTES: usize = 64 << 20;
const MOST_ROWS: usize = 100_000;
const MOST_COLUMNS: usize = 256;
const SAMPLE_ROWS: usize = 6;

/// A list to fill in. The byte-order mark makes Excel read it as UTF-8.
pub const ROSTER_TEMPLATE: &str = "\u{feff}Employee,Stop,Latitude,Longitude,Team\r\n\
    Badge 1001,Casino,43.740020,7.426990,A\r\nBadge 1002,Casino,43.740020,7.426990,B\r\nBadge 1003,,43.744500,7.431400,A\r\n";

#[derive(Default)]
struct Sheet {
    name: Option<String>,
    /// Without the blank ones.
    rows: Vec<Row>,
}

struct Row {
    /// As a spreadsheet or an editor counts it.
    number: u32,
    cells: Vec<String>,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

impl Sheet {
    fn push<T: AsRef<str>>(&mut self, number: u32, cells: impl IntoIterator<Item = T>) -> Result<(), InputError> {
        let mut row = Row { number, cells: Vec::new() };
        for (column, cell) in cells.into_iter().enumerate().filter(|(_, cell)| !cell.as_ref().trim().is_empty()) {
            if column >= MOST_COLUMNS {
                return Err(InputError::at(format!("row {number}"), format!("has more than {MOST_COLUMNS} columns")));
            }
            row.cells.resize(column, String::new());
            row.cells.push(cell::tidy(cell.as_ref()));
        }
        if row.filled().next().is_some() {
            self.rows.push(row);
        }
        if self.rows.len() > MOST_ROWS {
            return Err(InputError::at("", format!("the list has more than {MOST_ROWS} rows; split it by site")));
        }
        Ok(())
    }
}

/// A list that has been read, and whose addresses are still to be looked up.
pub struct StaffList {
    roster: Roster,
    table: ListTable,
}

/// A list's own cells, with each row's address.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListTable {
    pub headers: Vec<String>,
    pub rows: Vec<TableRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TableRow {
    pub sheet: Option<String>,
    pub row: u32,
    /// One for each header.
    pub cells: Vec<String>,
    pub address: Option<Address>,
}

impl StaffList {
    /// Fails only if the file can't be opened as a table. Anything less is in the roster, so that it can be put right.
    /// The file's name may be empty.
    pub fn read(bytes: &[u8], _file_name: &str, options: &ImportOptions) -> Result<StaffList, InputError> {
        read_list(bytes, options)
    }

    /// The addresses of the rows that ride and have no usable position.
    pub fn addresses(&self) -> Vec<Address> {
        self.roster.addresses.iter().map(|listed| listed.address.clone()).collect()
    }

    /// Every row under the header, whether or not it rides or has a position.
    pub fn table(&self) -> ListTable {
        self.table.clone()
    }

    /// `lookups` has one for each of [`StaffList::addresses`], in their order, or is `None` for want of a map.
    pub fn into_roster(self, _lookups: Option<Vec<AddressLookup>>) -> Roster {
        self.roster
    }
}

/// Reads a list without looking up its addresses.
pub fn read_roster(bytes: &[u8], options: &ImportOptions) -> Result<Roster, InputError> {
    Ok(StaffList::read(bytes, "", options)?.into_roster(None))
}

fn table(sheet: &Sheet, layout: &Layout) -> ListTable {
    let table_row = |row: &Row| {
        let part = |role: Column| layout.first(role).map_or("", |column| row.cell(column)).to_owned();
        let address = Address {
            line: part(Column::Address),
            number: part(Column::HouseNumber),
            district: part(Column::District),
            city: part(Column::City),
            postcode: part(Column::Postcode),
        };
        TableRow {
            sheet: sheet.name.clone(),
            row: row.number,
            cells: (0..layout.headers.len()).map(|column| row.cell(column).to_owned()).collect(),
            address: Some(address).filter(|address| *address != Address::default()),
        }
    };
    ListTable { headers: layout.headers.clone(), rows: layout.data.iter().map(table_row).collect() }
}

fn read_list(bytes: &[u8], options: &ImportOptions) -> Result<StaffList, InputError> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(InputError::at("", format!("the file is larger than {} MB", MOST_FILE_BYTES >> 20)));
    }
    if options.workplace.is_some_and(|workplace| !workplace.is_on_earth()) {
        return Err(InputError::at("workplace", "its latitude must be within ±90 and its longitude within ±180"));
    }
    let mut roster = Roster::default();
    let sheets = if workbook::is_workbook(bytes) {
        workbook::read(bytes)?
    } else {
        let text = text::decode(bytes, options.encoding.as_deref(), &mut roster.notices)?;
        vec![if text.trim_start().starts_with('{') { geojson::read(&text)? } else { text::read(&text)? }]
    };
    roster.sheets = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    let sheet = choose_sheet(&sheets, options, &mut roster.notices)?;
    let layout = Layout::find(sheet, options, &mut roster.notices)?;
    roster.sheet = sheet.name.clone();
    roster.sample = layout.data.iter().take(SAMPLE_ROWS).map(|row| row.cells.clone()).collect();
    match rows::read(&layout, options.workplace, &mut roster) {
        Ok(entries) => gather::into_groups(&entries, &mut roster),
        Err(obstacle) => roster.obstacle = Some(obstacle),
    }
    let table = table(sheet, &layout);
    (roster.header_row, roster.headers, roster.columns) = (layout.header_row, layout.headers, layout.columns);
    Ok(StaffList { roster, table })
}

/// The sheet asked for, or else the one with the most positions.
fn choose_sheet<'a>(
    sheets: &'a [Sheet],
    options: &ImportOptions,
    notices: &mut Vec<String>,
) -> Result<&'a Sheet, InputError> {
    let names =
        |sheets: &[&Sheet]| sheets.iter().filter_map(|sheet| sheet.name.as_deref()).collect::<Vec<&str>>().join(", ");
    let mut all: Vec<&Sheet> = sheets.iter().filter(|sheet| !sheet.rows.is_empty()).collect();
    if let Some(wanted) = options.sheet.as_ref().or(options.sheets.first()) {
        let found = all
            .iter()
            .find(|sheet| sheet.name.as_ref().is_some_and(|name| name.to_lowercase() == wanted.to_lowercase()));
        return found.copied().ok_or_else(|| {
            InputError::at("sheet", format!("there is no \"{wanted}\" with data; the file has: {}", names(&all)))
        });
    }
    let positions = |sheet: &Sheet| sheet.rows.iter().filter(|row| layout::has_position(row)).count();
    all.sort_by_cached_key(|sheet| std::cmp::Reverse((positions(sheet), sheet.rows.len())));
    let (chosen, others) = all.split_first().ok_or_else(|| InputError::at("", "the file is empty"))?;
    let passed_over: Vec<&Sheet> = others.iter().copied().filter(|sheet| positions(sheet) > 0).collect();
    if !passed_over.is_empty() {
        notices.push(format!(
            "Only sheet {} was read. These also hold positions: {}.",
            names(&[chosen]),
            names(&passed_over)
        ));
    }
    Ok(chosen)
}
