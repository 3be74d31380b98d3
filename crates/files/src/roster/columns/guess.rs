//! The roles given so far, and the questions that they raise.

use shuttleplan_model::api::{Answer, Column, OptionChange, Question};

use super::Columns;
use super::profile::Profile;
use crate::roster::sheet::Row;

/// More would not help a planner to choose.
pub(super) const MAX_CHOICES: usize = 5;

pub(super) struct Guess<'a> {
    pub profiles: &'a [Profile<'a>],
    pub rows: &'a [&'a Row],
    /// A column that the planner ignores still takes part until the end, so that no worse column takes its role.
    roles: Vec<Column>,
    pins: &'a [Option<Column>],
    questions: Vec<Question>,
    pub notices: Vec<String>,
}

/// One way to read some columns.
pub(super) struct Reading {
    label: String,
    /// By the columns' indices.
    roles: Vec<(usize, Column)>,
}

impl Reading {
    pub(super) fn new(label: impl Into<String>, roles: Vec<(usize, Column)>) -> Reading {
        Reading { label: label.into(), roles }
    }

    /// The same role for several columns.
    pub(super) fn of_all(label: impl Into<String>, profiles: &[&Profile], role: Column) -> Reading {
        Reading::new(label, profiles.iter().map(|profile| (profile.index, role)).collect())
    }

    fn into_answer(self) -> Answer {
        let numbered = self.roles.into_iter().map(|(index, role)| (index as u32 + 1, role));
        Answer { label: self.label, change: OptionChange::Columns(numbered.collect()) }
    }
}

impl<'a> Guess<'a> {
    pub(super) fn new(profiles: &'a [Profile<'a>], rows: &'a [&'a Row], pins: &'a [Option<Column>]) -> Guess<'a> {
        let roles = pins.iter().map(|pin| pin.unwrap_or_default()).collect();
        Guess { profiles, rows, roles, pins, questions: Vec::new(), notices: Vec::new() }
    }

    /// The columns that have no role yet and pass a test.
    pub(super) fn free(&self, test: &dyn Fn(&Profile) -> bool) -> Vec<&'a Profile<'a>> {
        self.profiles.iter().filter(|profile| self.roles[profile.index] == Column::Ignored && test(profile)).collect()
    }

    pub(super) fn role_of(&self, index: usize) -> Column {
        self.pins[index].unwrap_or(self.roles[index])
    }

    pub(super) fn column_with(&self, role: Column) -> Option<&'a Profile<'a>> {
        self.profiles.iter().find(|profile| self.role_of(profile.index) == role)
    }

    pub(super) fn has(&self, role: Column) -> bool {
        self.column_with(role).is_some()
    }

    pub(super) fn has_positions(&self) -> bool {
        self.has(Column::Position) || self.has(Column::Latitude) && self.has(Column::Longitude)
    }

    /// Whether the planner gave this role, or one that rules it out, to any column.
    pub(super) fn is_settled(&self, role: Column) -> bool {
        role != Column::Ignored && self.pins.iter().flatten().any(|&pin| pin == role || pin.excludes(role))
    }

    /// Whether the headers, apart from those of the position, are missing or mostly in a language that is not known.
    pub(super) fn is_foreign(&self) -> bool {
        let is_position = |role: Column| matches!(role, Column::Latitude | Column::Longitude | Column::Position);
        let others = || self.profiles.iter().filter(|profile| !is_position(self.roles[profile.index]));
        let unknown = others().filter(|profile| profile.filled > 0 && profile.header.is_unknown()).count();
        let known = others().filter(|profile| !profile.header.is_unknown()).count();
        unknown > 2 * known
    }

    /// Does nothing if the planner has settled the role.
    pub(super) fn assign(&mut self, profile: &Profile, role: Column) {
        if !self.is_settled(role) {
            self.roles[profile.index] = role;
        }
    }

    /// Gives a role to the first free column that passes a test.
    pub(super) fn assign_first(&mut self, role: Column, test: &dyn Fn(&Profile) -> bool) {
        if let Some(profile) = self.free(test).first() {
            self.assign(profile, role);
        }
    }

    /// The first reading is the assumed one. Nothing is asked that the planner has already answered.
    pub(super) fn ask(&mut self, text: impl Into<String>, readings: Vec<Reading>) {
        let is_answered = |&(index, role): &(usize, Column)| self.pins[index].is_some() || self.is_settled(role);
        if readings.len() > 1 && !readings.iter().flat_map(|reading| &reading.roles).any(is_answered) {
            let answers = readings.into_iter().map(Reading::into_answer).collect();
            self.questions.push(Question { text: text.into(), answers, assumed: 0 });
        }
    }

    pub(super) fn finish(self) -> Columns {
        let roles = (0..self.roles.len()).map(|index| self.role_of(index)).collect();
        Columns { roles, questions: self.questions, notices: self.notices }
    }
}
