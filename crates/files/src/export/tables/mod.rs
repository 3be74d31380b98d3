//! A plan as tables: the bill, the vehicles, the timetable, the riders and the hazards.

mod bill;
mod riders;
mod routes;

use shuttleplan_model::{ClockTime, Money, Unserved};

pub(super) use self::bill::bill;
pub(super) use self::riders::{riders, riders_sheet};
pub(super) use self::routes::{hazards, timetable, vehicles};
use super::contents::Export;
use super::phrases::{Phrase, headings, warnings};

#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    Number(f64),
    Money(Money),
    Time(ClockTime),
    Empty,
}

/// Each cell with the heading of its column. The other columns stay empty.
type Row = Vec<(Phrase, Cell)>;

pub(super) struct Table {
    pub name: Phrase,
    pub headings: Vec<Phrase>,
    pub rows: Vec<Vec<Cell>>,
}

/// Scripts read the tables that name no language, and a new column could break one. So those lack these.
const ONLY_WITH_A_LANGUAGE: [Phrase; 4] =
    [headings::STREET, headings::SIDE, headings::PICK_UP_STREET, headings::DROP_OFF_STREET];

impl Table {
    fn new(name: Phrase, headings: &[Phrase]) -> Table {
        Table { name, headings: headings.to_vec(), rows: Vec::new() }
    }

    /// A table that scripts may rely on.
    fn stable(export: &Export, name: Phrase, headings: &[Phrase]) -> Table {
        let mut table = Table::new(name, headings);
        if export.locale.chosen.is_none() {
            table.headings.retain(|heading| !ONLY_WITH_A_LANGUAGE.contains(heading));
        }
        table
    }

    /// A cell of a column that the table lacks is left out.
    fn push(&mut self, row: Row) {
        let mut cells = vec![Cell::Empty; self.headings.len()];
        for (heading, cell) in row {
            if let Some(column) = self.headings.iter().position(|&other| other == heading) {
                cells[column] = cell;
            }
        }
        self.rows.push(cells);
    }
}

pub(super) fn warnings(warnings: &[String]) -> Table {
    let rows = warnings.iter().map(|warning| vec![text(warning)]).collect();
    Table { name: headings::WARNINGS, headings: vec![headings::WARNING], rows }
}

fn text(value: impl ToString) -> Cell {
    Cell::Text(value.to_string())
}

fn optional_text(value: Option<&str>) -> Cell {
    value.map_or(Cell::Empty, text)
}

/// A number to two decimals.
fn rounded(value: impl Into<f64>) -> Cell {
    Cell::Number((value.into() * 100.0).round() / 100.0)
}

fn exact(value: impl Into<f64>) -> Cell {
    Cell::Number(value.into())
}

/// The time of day at a minute of a timetable.
fn time(minute: i32) -> Cell {
    Cell::Time(ClockTime::from_minutes(minute))
}

fn unserved_note(export: &Export, entry: &Unserved) -> Cell {
    text(export.locale.fill(warnings::UNSERVED, &[("reason", &export.unserved_reason(entry))]))
}
