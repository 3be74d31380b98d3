//! The columns of CNEFE 2022 and of OpenAddresses, and what a row of either says.

use std::borrow::Cow;

use shuttleplan_model::Point;

use crate::house_number::HouseNumber;
use crate::text;

/// The header of the condensed copy: OpenAddresses' columns, and CNEFE's grade of the position.
pub(super) const CONDENSED_HEADER: [&str; 8] =
    ["LON", "LAT", "NUMBER", "STREET", "DISTRICT", "CITY", "POSTCODE", "NV_GEO_COORD"];

/// CNEFE grades positions: 1 and 2 are surveyed, 3 is estimated, 4 is the side of the block, 5 and 6 a whole area.
pub(super) const ESTIMATED_GRADE: u8 = 3;
const AREA_GRADE: u8 = 5;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row {
    pub point: Point,
    pub street: String,
    pub number: Option<HouseNumber>,
    pub district: String,
    pub city: String,
    pub postcode: String,
    pub is_estimated: bool,
}

/// Why a row is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SkipReason {
    ExtraCells,
    NoPosition,
    RoughPosition,
    NoStreet,
}

impl SkipReason {
    pub(super) const ALL: [SkipReason; 4] =
        [SkipReason::ExtraCells, SkipReason::NoPosition, SkipReason::RoughPosition, SkipReason::NoStreet];

    pub(super) fn cause(self) -> &'static str {
        match self {
            SkipReason::ExtraCells => "more cells than the header",
            SkipReason::NoPosition => "no latitude and longitude in degrees",
            SkipReason::RoughPosition => "only the position of a whole locality or census sector",
            SkipReason::NoStreet => "no street name",
        }
    }
}

pub(super) struct Columns {
    pub count: usize,
    latitude: usize,
    longitude: usize,
    street: usize,
    street_type: Option<usize>,
    street_title: Option<usize>,
    number: Option<usize>,
    number_modifier: Option<usize>,
    district: Option<usize>,
    city: Option<usize>,
    postcode: Option<usize>,
    grade: Option<usize>,
}

impl Columns {
    /// `None` unless the cells name a latitude, a longitude and a street.
    pub(super) fn from_header(cells: &[Cow<str>]) -> Option<Columns> {
        let headers: Vec<String> = cells.iter().map(|cell| text::compact(cell)).collect();
        let find = |names: [&str; 2]| {
            names.iter().find_map(|name| headers.iter().position(|header| *header == text::compact(name)))
        };
        let find_cnefe = |name: &str| find([name, name]);
        Some(Columns {
            count: cells.len(),
            latitude: find(["LAT", "LATITUDE"])?,
            longitude: find(["LON", "LONGITUDE"])?,
            street: find(["STREET", "NOM_SEGLOGR"])?,
            street_type: find_cnefe("NOM_TIPO_SEGLOGR"),
            street_title: find_cnefe("NOM_TITULO_SEGLOGR"),
            number: find(["NUMBER", "NUM_ENDERECO"]),
            number_modifier: find_cnefe("DSC_MODIFICADOR"),
            district: find(["DISTRICT", "DSC_LOCALIDADE"]),
            city: find(["CITY", "TOWN"]),
            postcode: find(["POSTCODE", "CEP"]),
            grade: find_cnefe("NV_GEO_COORD"),
        })
    }

    pub(super) fn row(&self, cells: &[Cow<str>]) -> Result<Row, SkipReason> {
        let cell = |column: Option<usize>| column.and_then(|column| cells.get(column)).map_or("", |cell| cell.trim());
        if cells.iter().skip(self.count).any(|cell| !cell.trim().is_empty()) {
            return Err(SkipReason::ExtraCells);
        }
        let position = degrees(cell(Some(self.latitude))).zip(degrees(cell(Some(self.longitude))));
        let point = position.map(|(lat, lon)| Point { lat, lon });
        let point =
            point.filter(|&point| point.is_on_earth() && point != Point::default()).ok_or(SkipReason::NoPosition)?;
        let grade = degrees(cell(self.grade)).map_or(1, |grade| grade as u8);
        if grade >= AREA_GRADE {
            return Err(SkipReason::RoughPosition);
        }
        let name = cell(Some(self.street));
        if name.is_empty() || name.to_ascii_uppercase().starts_with("SEM DENOMINA") {
            return Err(SkipReason::NoStreet);
        }
        let street = [cell(self.street_type), cell(self.street_title), name];
        let street: Vec<&str> = street.into_iter().flat_map(str::split_whitespace).collect();
        Ok(Row {
            point,
            street: street.join(" "),
            number: house_number(cell(self.number), cell(self.number_modifier)),
            district: cell(self.district).to_owned(),
            city: cell(self.city).to_owned(),
            postcode: cell(self.postcode).to_owned(),
            is_estimated: grade >= ESTIMATED_GRADE,
        })
    }
}

/// Spreadsheets write a decimal comma, and sometimes a typographic minus.
fn degrees(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| cell.replace(',', ".").replace('−', "-").parse().ok())
}

fn house_number(number: &str, modifier: &str) -> Option<HouseNumber> {
    match modifier.to_ascii_uppercase().as_str() {
        // No number, or a distance along a highway.
        "SN" | "KM" => None,
        letter if letter.len() == 1 => HouseNumber::parse(&format!("{number} {letter}")),
        _ => HouseNumber::parse(number),
    }
}
