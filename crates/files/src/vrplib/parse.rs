//! VRPLIB's syntax: `KEY: value` headers, and sections of numbered rows.

use std::collections::BTreeMap;

use shuttleplan_model::{FaultCode, FaultPlace, InputError};

const HEADERS: [&str; 7] = ["NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "CAPACITY", "EDGE_WEIGHT_TYPE"];
/// Blank lines, and the marks that end the file, the list of depots, and a DOS text.
const SKIPPED_LINES: [&str; 4] = ["", "EOF", "-1", "\u{1a}"];
const LARGEST_NUMBER: f64 = 1e9;
const BYTES_SNIFFED: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Section {
    pub name: &'static str,
    /// How many numbers follow a row's id.
    width: usize,
}

impl Section {
    pub(super) const COORDINATES: Section = Section { name: "NODE_COORD_SECTION", width: 2 };
    pub(super) const DEMANDS: Section = Section { name: "DEMAND_SECTION", width: 1 };
    pub(super) const CAPACITIES: Section = Section { name: "CAPACITY_SECTION", width: 1 };
    pub(super) const FIXED_COSTS: Section = Section { name: "VEHICLES_FIXED_COST_SECTION", width: 1 };
    pub(super) const DISTANCE_COSTS: Section = Section { name: "VEHICLES_UNIT_DISTANCE_COST_SECTION", width: 1 };
    pub(super) const DEPOTS: Section = Section { name: "DEPOT_SECTION", width: 0 };

    const ALL: [Section; 6] =
        [Self::COORDINATES, Self::DEMANDS, Self::CAPACITIES, Self::FIXED_COSTS, Self::DISTANCE_COSTS, Self::DEPOTS];
}

/// Whether a file starts with one of VRPLIB's headers, in any encoding of Unicode.
pub fn is_vrplib(bytes: &[u8]) -> bool {
    let letters = bytes.iter().take(BYTES_SNIFFED).filter(|byte| byte.is_ascii_graphic());
    let start: String = letters.map(|&byte| char::from(byte)).collect();
    start.split_once(':').is_some_and(|(key, _)| HEADERS.contains(&key.to_uppercase().as_str()))
}

#[derive(Default)]
pub(super) struct Instance {
    headers: BTreeMap<String, String>,
    /// The rows of each section, in the order of their ids and without them.
    sections: BTreeMap<&'static str, Vec<Vec<f64>>>,
}

impl Instance {
    pub(super) fn parse(text: &str) -> Result<Instance, InputError> {
        let mut instance = Instance::default();
        let mut current_section: Option<Section> = None;
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        for (line, number) in text.split_terminator(line_end).map(str::trim).zip(1..) {
            if SKIPPED_LINES.contains(&line) {
                continue;
            }
            let fault = |cause: String| InputError::new(FaultCode::Malformed, FaultPlace::Line(number), cause);
            let (key, value) = line.split_once(':').unwrap_or((line, ""));
            let key = key.trim().to_uppercase();
            if let Some(section) = Section::ALL.into_iter().find(|section| section.name == key) {
                current_section = Some(section);
            } else if HEADERS.contains(&key.as_str()) {
                instance.headers.insert(key, value.trim().to_owned());
            } else if let Some(section) = current_section
                && !line.starts_with(char::is_alphabetic)
            {
                instance.add_row(section, line).map_err(fault)?;
            } else {
                return Err(fault(format!("{key} is not part of a capacitated or mixed-fleet instance")));
            }
        }
        Ok(instance)
    }

    fn add_row(&mut self, Section { name, width }: Section, line: &str) -> Result<(), String> {
        let rows = self.sections.entry(name).or_default();
        let expected_id = rows.len() + 1;
        let number = |word: &str| word.parse().ok().filter(|value: &f64| value.abs() <= LARGEST_NUMBER);
        let numbers: Option<Vec<f64>> = line.split_whitespace().map(number).collect();
        match numbers.as_deref() {
            Some([id, values @ ..]) if *id == expected_id as f64 && values.len() == width => {
                rows.push(values.to_vec());
                Ok(())
            }
            _ => Err(format!("{name} needs id {expected_id} and {width} more numbers here")),
        }
    }

    pub(super) fn header(&self, key: &str) -> Option<&str> {
        self.headers.get(key).map(String::as_str)
    }

    /// A header that is a whole number, if it is there.
    pub(super) fn count(&self, key: &str) -> Result<Option<usize>, InputError> {
        let Some(value) = self.header(key) else { return Ok(None) };
        match value.parse() {
            Ok(count) => Ok(Some(count)),
            Err(_) => Err(InputError::new(FaultCode::Malformed, key, format!("\"{value}\" is not a whole number"))),
        }
    }

    /// A section that must have so many rows, if it is there.
    pub(super) fn section(&self, section: Section, rows: usize) -> Result<Option<&[Vec<f64>]>, InputError> {
        match self.sections.get(section.name) {
            Some(found) if found.len() != rows => {
                let cause = format!("has {} rows, not {rows}", found.len());
                Err(InputError::new(FaultCode::Inconsistent, section.name, cause))
            }
            found => Ok(found.map(Vec::as_slice)),
        }
    }

    pub(super) fn required_section(&self, section: Section, rows: usize) -> Result<&[Vec<f64>], InputError> {
        self.section(section, rows)?.ok_or_else(|| InputError::new(FaultCode::Missing, section.name, "is missing"))
    }
}
