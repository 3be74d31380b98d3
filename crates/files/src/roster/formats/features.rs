//! Map features as a sheet: a row for each feature, numbered from 1, and a column for each property.

use shuttleplan_model::InputError;

use crate::roster::sheet::{MAX_COLUMNS, Row, Sheet};
use crate::roster::values::tidy;

const COORDINATE_HEADERS: [&str; 2] = ["latitude", "longitude"];

pub(super) struct Feature {
    /// The latitude and the longitude as written, or why the feature has none.
    pub coordinates: Result<[String; 2], String>,
    pub properties: Vec<(String, String)>,
}

pub(super) struct FeatureTable {
    sheet: Sheet,
    /// The names of the properties, in the order in which they were first seen.
    keys: Vec<String>,
}

impl FeatureTable {
    pub(super) fn new() -> FeatureTable {
        // The first row is kept for the header, which is known only at the end.
        FeatureTable { sheet: Sheet { rows: vec![Row::default()], ..Sheet::default() }, keys: Vec::new() }
    }

    /// Even an empty feature gets a row, so that it is reported.
    pub(super) fn push(&mut self, feature: Feature) -> Result<(), InputError> {
        let mut row = Row { number: self.sheet.rows.len() as u32, ..Row::default() };
        match feature.coordinates {
            Ok(coordinates) => row.cells.extend(coordinates.iter().map(|text| tidy(text))),
            Err(fault) => row.geometry_fault = Some(fault),
        }
        for (key, value) in feature.properties {
            let text = tidy(&value);
            if !text.is_empty()
                && let Some(column) = self.column_of(key)
            {
                row.set(column, text);
            }
        }
        self.sheet.push_row(row)
    }

    /// `None` when the sheet is full. Maps can have thousands of rare properties, none of which a list needs.
    fn column_of(&mut self, key: String) -> Option<usize> {
        let index = self.keys.iter().position(|known| *known == key).unwrap_or(self.keys.len());
        let column = Some(COORDINATE_HEADERS.len() + index).filter(|&column| column < MAX_COLUMNS)?;
        if index == self.keys.len() {
            self.keys.push(key);
        }
        Some(column)
    }

    pub(super) fn finish(mut self) -> Sheet {
        let headers = COORDINATE_HEADERS.into_iter().chain(self.keys.iter().map(String::as_str));
        self.sheet.rows[0].cells = headers.map(tidy).collect();
        self.sheet
    }
}
