//! Address registers: Brazil's CNEFE 2022 and OpenAddresses, as CSV or as the ZIP that they are published in.

mod columns;
mod error;
mod lines;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;

use shuttleplan_model::present::counted;

use self::columns::{CONDENSED_HEADER, Columns, ESTIMATED_GRADE, Row, SkipReason};
pub use self::error::RegisterError;
use self::lines::{Lines, Splitter};
use crate::features::{AddressPoint, Features, extend_bounds};

const SEPARATORS: [u8; 4] = *b";,\t|";
/// A title may stand above the header.
const HEADER_LINES: u64 = 20;
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// More than the register of any state takes.
const MAX_UNPACKED_BYTES: u128 = 16 << 30;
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
pub fn add_register(features: &mut Features, path: &Path) -> Result<RegisterSummary, RegisterError> {
    read(path, |row| {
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
        Ok(())
    })
}

/// Writes a register again with only what lookups use, and one row for each building. The copy is a register too.
pub fn condense_register(path: &Path, copy: impl Write) -> Result<RegisterSummary, RegisterError> {
    let unwritten = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => std::io::Error::other(format!("{other:?}")),
    };
    let mut writer = csv::Writer::from_writer(copy);
    writer.write_record(CONDENSED_HEADER).map_err(unwritten)?;
    let summary = read(path, |row| {
        let [lon, lat] = row.point.rounded().lon_lat().map(|degrees| degrees.to_string());
        let number = row.number.map(|number| number.to_string()).unwrap_or_default();
        let grade = if row.is_estimated { ESTIMATED_GRADE.to_string() } else { String::new() };
        let cells = [&lon, &lat, &number, &row.street, &row.district, &row.city, &row.postcode, &grade];
        Ok(writer.write_record(cells).map_err(unwritten)?)
    })?;
    writer.flush()?;
    Ok(summary)
}

fn read(path: &Path, visit: impl FnMut(&Row) -> Result<(), RegisterError>) -> Result<RegisterSummary, RegisterError> {
    let mut file = BufReader::new(File::open(path)?);
    let mut reader = Reader { visit, has_header: false, addresses: 0, bounds: None, skipped: BTreeMap::new() };
    if !file.fill_buf()?.starts_with(ZIP_SIGNATURE) {
        reader.read_table(file)?;
        return reader.summary();
    }
    let damaged = |error: &dyn std::fmt::Display| RegisterError::Unusable(format!("the ZIP file is damaged: {error}"));
    let mut archive = zip::ZipArchive::new(file).map_err(|error| damaged(&error))?;
    if archive.decompressed_size() > Some(MAX_UNPACKED_BYTES) {
        let cause = format!("the ZIP file unpacks to over {} GB; take one town's register", MAX_UNPACKED_BYTES >> 30);
        return Err(RegisterError::Unusable(cause));
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
        if entry.name_raw().to_ascii_lowercase().ends_with(b".csv") {
            let size = entry.size();
            reader.read_table(entry.take(size + 1)).map_err(|error| match error {
                RegisterError::Io(error) if error.raw_os_error().is_none() => damaged(&error),
                other => other,
            })?;
        }
    }
    reader.summary()
}

struct Reader<Visit> {
    visit: Visit,
    has_header: bool,
    addresses: u64,
    bounds: Option<[f64; 4]>,
    /// How many rows were skipped for each reason, and the line of the first.
    skipped: BTreeMap<SkipReason, (usize, u64)>,
}

impl<Visit: FnMut(&Row) -> Result<(), RegisterError>> Reader<Visit> {
    /// Passes over a table that is no register, since a ZIP may hold others beside it.
    fn read_table(&mut self, source: impl Read) -> Result<(), RegisterError> {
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
                Err(reason) => self.skipped.entry(reason).or_insert((0, lines.number)).0 += 1,
            }
        }
        Ok(())
    }

    fn summary(self) -> Result<RegisterSummary, RegisterError> {
        let notice = |(reason, (rows, line)): (SkipReason, (usize, u64))| {
            format!("Left out {} with {}, first on line {line}.", counted(rows, "row"), reason.cause())
        };
        let notices: Vec<String> = self.skipped.into_iter().map(notice).collect();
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
