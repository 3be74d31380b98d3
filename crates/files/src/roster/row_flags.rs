//! Flags a row for what its own cells say: that the person has left or does not ride, or that it is hidden.

use std::collections::HashMap;

use shuttleplan_model::api::{Column, FlagReason};
use shuttleplan_slices::sort_by;

use super::entries::Entry;
use super::flags::Flag;
use super::sheet::Row;
use super::standing::{Employment, employment, employment_in_words, rides};
use super::table::Table;
use super::values::{is_placeholder, yes_or_no};
use super::vocabulary::{Phrase, Term};

pub(crate) struct RowFlagger<'a> {
    columns: Vec<JudgedColumn<'a>>,
}

struct JudgedColumn<'a> {
    index: usize,
    role: Column,
    name: String,
    header: Phrase,
    /// In a column that has only ticks, an empty cell means no.
    is_blank_a_no: bool,
    /// Most columns have few values, so each is judged once.
    verdicts: HashMap<&'a str, Option<Flag>>,
    /// In the order of the rows.
    unknown_values: Vec<&'a str>,
}

impl<'a> RowFlagger<'a> {
    pub(crate) fn new(table: &'a Table) -> RowFlagger<'a> {
        let roles = [Column::LocationType, Column::Status, Column::Team, Column::Rides];
        let indices = roles.into_iter().flat_map(|role| table.columns_with(role));
        RowFlagger { columns: indices.map(|index| JudgedColumn::new(table, index)).collect() }
    }

    pub(crate) fn flag(&mut self, row: &'a Row, entry: &mut Entry) {
        for column in &mut self.columns {
            let text = row.cell(column.index);
            if !column.verdicts.contains_key(text) {
                let verdict = column.judge(text);
                column.verdicts.insert(text, verdict);
            }
            entry.flags.extend(column.verdicts[text].clone());
        }
        if row.is_hidden {
            // A filter is as often left on by chance as set on purpose, so nobody is dropped for it.
            entry.flag(FlagReason::Hidden, "it is hidden in the sheet".to_owned(), true);
        }
    }

    /// One for each column that has values which were not understood.
    pub(crate) fn notices(&self) -> Vec<String> {
        const MAX_LISTED: usize = 5;
        let notice = |column: &JudgedColumn| {
            let mut values = column.unknown_values.clone();
            sort_by(&mut values, Ord::cmp);
            values.truncate(MAX_LISTED);
            let more = if column.unknown_values.len() > MAX_LISTED { " and others" } else { "" };
            format!(
                "In \"{}\", \"{}\"{more} could not be understood. Those rows ride.",
                column.name,
                values.join("\", \"")
            )
        };
        self.columns.iter().filter(|column| !column.unknown_values.is_empty()).map(notice).collect()
    }
}

impl<'a> JudgedColumn<'a> {
    fn new(table: &'a Table, index: usize) -> JudgedColumn<'a> {
        let role = table.roles[index];
        let header = Phrase::header(&table.headers()[index]);
        let asks_for_a_yes = match role {
            Column::Rides => !header.has(Term::OptOut),
            Column::Status => header.has(Term::Active) && !header.has(Term::Leaving),
            _ => false,
        };
        let texts = table.data().iter().filter(|row| row.only_text().is_none()).map(|row| row.cell(index));
        let mut values = texts.filter(|text| !is_placeholder(text)).peekable();
        let is_blank_a_no =
            asks_for_a_yes && values.peek().is_some() && values.all(|text| yes_or_no(text) == Some(true));
        JudgedColumn {
            index,
            role,
            name: table.column_name(index),
            header,
            is_blank_a_no,
            verdicts: HashMap::new(),
            unknown_values: Vec::new(),
        }
    }

    fn judge(&mut self, text: &'a str) -> Option<Flag> {
        let role = self.role;
        let (reason, is_kept) = match role {
            Column::Status | Column::Team => match self.employment(text)? {
                Employment::Active => return None,
                // They come back, and a plan lasts for months.
                Employment::OnLeave => (FlagReason::OnLeave, true),
                Employment::PerhapsLeft => (FlagReason::Leaver, true),
                Employment::Left => (FlagReason::Leaver, false),
            },
            Column::Rides if !self.rides(text)? => (FlagReason::NonRider, false),
            // GTFS gives 0, or nothing, to the places where vehicles halt.
            Column::LocationType if text != "0" && !is_placeholder(text) => (FlagReason::NotAStop, false),
            _ => return None,
        };
        let value = if text.is_empty() { "empty".to_owned() } else { format!("\"{text}\"") };
        Some(Flag { reason, cause: format!("{} is {value}", self.name), is_kept })
    }

    fn employment(&mut self, text: &'a str) -> Option<Employment> {
        if is_placeholder(text) {
            return self.is_blank_a_no.then_some(Employment::Left);
        }
        if self.role == Column::Team {
            // Some lists write "Terminated" in place of a shift.
            return employment_in_words(text);
        }
        let employment = employment(&self.header, text);
        self.unknown_values.extend(employment.is_none().then_some(text));
        employment
    }

    fn rides(&mut self, text: &'a str) -> Option<bool> {
        if is_placeholder(text) {
            return Some(!self.is_blank_a_no);
        }
        let rides = rides(&self.header, text);
        self.unknown_values.extend(rides.is_none().then_some(text));
        rides
    }
}
