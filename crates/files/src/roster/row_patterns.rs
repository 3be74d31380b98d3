//! Reads the hours and days that a row has in columns of their own.

use shuttleplan_model::api::{Column, ShiftTimes};

use super::numbering::Numbering;
use super::sheet::Row;
use super::table::Table;
use super::values::{WorkPattern, has_digit, shift_times, time_of_day, without_dates};

/// Most lists have few patterns, so each is parsed once.
#[derive(Default)]
pub(crate) struct RowPatterns {
    texts: Numbering,
    patterns: Vec<WorkPattern>,
}

impl RowPatterns {
    pub(crate) fn read(&mut self, table: &Table, row: &Row) -> WorkPattern {
        let mut pattern = self.parsed(&with_end(table, row, table.value(row, Column::ShiftTimes)));
        let days = table.values(row, Column::Workdays);
        if !days.is_empty() {
            pattern.fill_from(&self.parsed(&days.join(" ")));
        }
        pattern
    }

    fn parsed(&mut self, text: &str) -> WorkPattern {
        let number = self.texts.number_of(text);
        if number == self.patterns.len() {
            self.patterns.push(WorkPattern::parse(text));
        }
        self.patterns[number].clone()
    }
}

/// Whether the row's cell of hours has a number that was not understood. A word such as "Off" is no mistake.
pub(crate) fn has_unread_hours(table: &Table, row: &Row, pattern: &WorkPattern) -> bool {
    !pattern.has_times() && pattern.days.is_none() && has_digit(table.value(row, Column::ShiftTimes))
}

/// A cell that may be the start of a shift, with the row's end if it is one, and without any date.
pub(crate) fn with_end(table: &Table, row: &Row, written: &str) -> String {
    if !has_digit(written) {
        return written.to_owned();
    }
    let undated = without_dates(written);
    let times = shift_times(&undated);
    if times.is_none_or(|times| times.end.is_none())
        && let Some(end) = time_of_day(table.value(row, Column::ShiftEnd))
        && let Some(start) = time_of_day(written)
    {
        return ShiftTimes { start, end: Some(end) }.to_string();
    }
    if times.is_some() { undated } else { written.to_owned() }
}
