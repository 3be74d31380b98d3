//! Address registers: Brazil's CNEFE 2022 and OpenAddresses, as CSV or as the ZIP that they are published in.

mod archive;
mod columns;
mod error;
mod lines;

use std::io::{Read, Seek, Write};

use shuttleplan_model::present::counted;

use self::columns::{CONDENSED_HEADER, Columns, ESTIMATED_GRADE, Row, SkipReason};
pub use self::error::RegisterError;
use self::lines::{Lines, Splitter};
use crate::features::{AddressPoint, Features, extend_bounds};

const SEPARATORS: [u8; 4] = *b";,\t|";
/// A title may stand above the header.
const HEADER_LINES: u64 = 20;
/// Rows with one address that lie this close are flats of one building.
const SAME_BUILDING_METRES: f64 = 20.0;

const NO_HEADER: &str = "this is not an address register: no line near the top names its columns. It needs \
                         OpenAddresses' LON, LAT and STREET, or CNEFE's LATITUDE, LONGITUDE and NOM_SEGLOGR";

/// What was read from a register.
#[derive(Clone, Debug, PartialEq)]
pub struct RegisterSummary {
    /// The rows that give an address and its position.
    pub addresses: u64,
    /// West, south, east, north.
    pub bounds: [f64; 4],
    /// The rows that were left out, by cause.
    pub notices: Vec<String>,
}

/// Adds those of a register's addresses that lie on the map.
pub fn add_register(features: &mut Features, file: impl Read + Seek) -> Result<RegisterSummary, RegisterError> {
    read(file, &mut |row| {
        add_row(features, row);
        Ok(())
    })
}

fn add_row(features: &mut Features, row: &Row) {
    if features.overlaps([row.point.lon, row.point.lat, row.point.lon, row.point.lat]) {
        let texts = &mut features.texts;
        features.address_points.push(AddressPoint {
            point: row.point,
            street: texts.add(&row.street),
            number: row.number,
            postcode: texts.add(&row.postcode),
            district: texts.add(&row.district),
            city: texts.add(&row.city),
            is_estimated: row.is_estimated,
        });
    }
}

/// Writes a register again with only what lookups use, and one row for each building. The copy is a register too.
pub fn condense_register(file: impl Read + Seek, copy: &mut dyn Write) -> Result<RegisterSummary, RegisterError> {
    let mut writer = csv::Writer::from_writer(copy);
    writer.write_record(CONDENSED_HEADER).map_err(unwritten)?;
    let summary = read(file, &mut |row| write_row(&mut writer, row))?;
    writer.flush()?;
    Ok(summary)
}

fn write_row(writer: &mut csv::Writer<&mut dyn Write>, row: &Row) -> Result<(), RegisterError> {
    let [lon, lat] = row.point.rounded().lon_lat().map(|degrees| degrees.to_string());
    let number = row.number.map(|number| number.to_string()).unwrap_or_default();
    let grade = if row.is_estimated { ESTIMATED_GRADE.to_string() } else { String::new() };
    let cells = [&lon, &lat, &number, &row.street, &row.district, &row.city, &row.postcode, &grade];
    Ok(writer.write_record(cells).map_err(unwritten)?)
}

fn unwritten(error: csv::Error) -> std::io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => std::io::Error::other(format!("{other:?}")),
    }
}

type Visit<'a> = &'a mut dyn FnMut(&Row) -> Result<(), RegisterError>;

fn read(file: impl Read + Seek, visit: Visit) -> Result<RegisterSummary, RegisterError> {
    let mut reader = Reader { visit, has_header: false, addresses: 0, bounds: None, skipped: Default::default() };
    archive::for_each_table(file, &mut |table| reader.read_table(table))?;
    reader.summary()
}

struct Reader<'a> {
    visit: Visit<'a>,
    has_header: bool,
    addresses: u64,
    bounds: Option<[f64; 4]>,
    /// For each of [`SkipReason::ALL`].
    skipped: [SkippedRows; SkipReason::ALL.len()],
}

#[derive(Clone, Copy, Default)]
struct SkippedRows {
    count: usize,
    first_line: Option<u64>,
}

impl Reader<'_> {
    /// Passes over a table that is no register, since a ZIP may hold others beside it.
    fn read_table(&mut self, source: &mut dyn Read) -> Result<(), RegisterError> {
        let mut lines = Lines::new(source)?;
        let Some((mut splitter, columns)) = find_header(&mut lines)? else { return Ok(()) };
        self.has_header = true;
        let mut previous: Option<Row> = None;
        while lines.advance()? {
            let text = lines.text();
            let cells = splitter.cells(&text);
            if cells.iter().all(|cell| cell.trim().is_empty()) {
                continue;
            }
            match columns.row(&cells) {
                Ok(row) => {
                    self.addresses += 1;
                    extend_bounds(&mut self.bounds, row.point);
                    if !previous.as_ref().is_some_and(|previous| is_same_building(previous, &row)) {
                        (self.visit)(&row)?;
                        previous = Some(row);
                    }
                }
                Err(reason) => {
                    let skipped = &mut self.skipped[reason as usize];
                    skipped.count += 1;
                    skipped.first_line.get_or_insert(lines.number);
                }
            }
        }
        Ok(())
    }

    fn summary(self) -> Result<RegisterSummary, RegisterError> {
        let mut notices: Vec<String> = Vec::new();
        for (reason, SkippedRows { count, first_line }) in SkipReason::ALL.into_iter().zip(self.skipped) {
            let Some(line) = first_line else { continue };
            notices.push(format!("Left out {} with {}, first on line {line}.", counted(count, "row"), reason.cause()));
        }
        match self.bounds {
            Some(bounds) => Ok(RegisterSummary { addresses: self.addresses, bounds, notices }),
            None if self.has_header => {
                let cause = format!("the register has no usable address. {}", notices.join(" "));
                Err(RegisterError::Unusable(cause.trim_end().to_owned()))
            }
            None => Err(RegisterError::Unusable(NO_HEADER.to_owned())),
        }
    }
}

fn find_header(lines: &mut Lines) -> Result<Option<(Splitter, Columns)>, RegisterError> {
    while lines.number < HEADER_LINES && lines.advance()? {
        for mut splitter in SEPARATORS.map(Splitter::new) {
            if let Some(columns) = Columns::from_header(&splitter.cells(&lines.text())) {
                return Ok(Some((splitter, columns)));
            }
        }
    }
    Ok(None)
}

fn is_same_building(a: &Row, b: &Row) -> bool {
    a.number == b.number
        && a.street == b.street
        && a.postcode == b.postcode
        && a.point.metres_to(b.point) <= SAME_BUILDING_METRES
}
