//! Names rows in messages.

use std::fmt;

use shuttleplan_model::api::Remark;

/// Where a row is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RowId {
    /// Set only when several sheets are read.
    pub sheet: Option<String>,
    pub number: u32,
}

impl fmt::Display for RowId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.sheet {
            Some(sheet) => write!(formatter, "{} of {sheet}", self.number),
            None => write!(formatter, "{}", self.number),
        }
    }
}

impl RowId {
    pub(crate) fn remark(&self, cause: impl Into<String>) -> Remark {
        Remark { row: self.number, cause: cause.into(), sheet: self.sheet.clone() }
    }
}

/// `row 3`, `rows 3, 7 and 12 more`, or `every row` if that is all `total` of them.
pub(crate) fn some_rows(rows: &[&RowId], total: usize) -> String {
    const MAX_LISTED: usize = 10;
    let numbers: Vec<String> = rows.iter().take(MAX_LISTED).map(ToString::to_string).collect();
    match rows.len() {
        1 => format!("row {}", numbers.concat()),
        count if count == total => "every row".to_owned(),
        count if count > MAX_LISTED => format!("rows {} and {} more", numbers.join(", "), count - MAX_LISTED),
        _ => format!("rows {}", numbers.join(", ")),
    }
}
