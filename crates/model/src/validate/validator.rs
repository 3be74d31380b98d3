//! Collects faults, and makes the checks that many fields share.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::json::nearest;
use crate::{Fault, FaultCode, FieldPath, InputError, Point, TeamId};

// These limits are far above real use, and low enough that no sum or product overflows.
pub(super) const MAX_PEOPLE: f64 = 50_000.0;
pub(super) const MAX_KM: f64 = 1e6;

/// More would not be read, and a large file could have millions.
const MAX_FAULTS: usize = 200;

#[derive(Default)]
pub(super) struct Validator {
    faults: Vec<Fault>,
}

impl Validator {
    pub(super) fn into_result(self) -> Result<(), InputError> {
        if self.faults.is_empty() { Ok(()) } else { Err(InputError { faults: self.faults }) }
    }

    pub(super) fn push(&mut self, fault: Fault) {
        if self.faults.len() < MAX_FAULTS {
            self.faults.push(fault);
        }
    }

    pub(super) fn add(&mut self, code: FaultCode, path: FieldPath, cause: impl Into<String>) {
        self.push(Fault::new(code, path, cause));
    }

    pub(super) fn check_range(&mut self, path: FieldPath, value: impl Into<f64>, range: RangeInclusive<f64>) {
        let value: f64 = value.into();
        if !range.contains(&value) {
            let cause = format!("must be from {} to {}, not {value}", range.start(), range.end());
            self.add(FaultCode::OutOfRange, path, cause);
        }
    }

    /// A value that may be absent, and is otherwise from 0 to `most`.
    pub(super) fn check_optional(&mut self, path: FieldPath, value: Option<impl Into<f64>>, most: f64) {
        if let Some(value) = value {
            self.check_range(path, value, 0.0..=most);
        }
    }

    pub(super) fn check_length(&mut self, path: FieldPath, length: usize, range: RangeInclusive<usize>) {
        if !range.contains(&length) {
            let cause = format!("must have from {} to {} entries, not {length}", range.start(), range.end());
            self.add(FaultCode::OutOfRange, path, cause);
        }
    }

    /// No name may be blank or used twice. `path_of` gives the place of the name at an index.
    pub(super) fn check_names<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        path_of: impl Fn(usize) -> FieldPath,
    ) {
        let mut first_uses: HashMap<&str, usize> = HashMap::new();
        for (index, name) in names.enumerate() {
            let first = *first_uses.entry(name).or_insert(index);
            if name.trim().is_empty() {
                self.add(FaultCode::Missing, path_of(index), "must not be empty");
            } else if first != index {
                let cause = format!("\"{name}\" is already used by {}", path_of(first));
                self.add(FaultCode::Duplicate, path_of(index), cause);
            }
        }
    }

    pub(super) fn check_team(&mut self, path: &FieldPath, team: &TeamId, teams: &[TeamId]) {
        if !teams.contains(team) {
            let guess = nearest(team.as_str(), teams.iter().map(TeamId::as_str));
            let hint = guess.map(|name| format!("; the nearest is \"{name}\"")).unwrap_or_default();
            self.add(FaultCode::UnknownName, path.clone(), format!("team \"{team}\" is not in schedule.teams{hint}"));
        }
    }

    pub(super) fn check_point(&mut self, path: FieldPath, point: Point) {
        if !point.is_on_earth() {
            self.check_range(path.key("lat"), point.lat, -90.0..=90.0);
            self.check_range(path.key("lon"), point.lon, -180.0..=180.0);
        }
    }
}
