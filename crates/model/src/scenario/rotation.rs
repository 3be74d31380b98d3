//! One view of the main rotation and of the rotas, for code that treats them alike.

use crate::{Rota, Schedule, Shift, TeamId, Weekday};

/// Teams that take turns through the same shifts.
#[derive(Clone, Debug, PartialEq)]
pub struct Rotation {
    /// An index into the schedule's rotas, or `None` for the main rotation.
    pub rota: Option<usize>,
    pub teams: Vec<TeamId>,
    pub workdays: f64,
    pub shifts_per_day: u32,
    /// Empty only if the schedule has no rotas and gives no times.
    pub shifts: Vec<Shift>,
    /// Empty if the schedule does not say.
    pub weekdays: Vec<Weekday>,
    /// The travel table's seconds are divided by this, and not rounded. Halts take as long at any speed.
    pub speed_factor: f64,
}

impl Rotation {
    /// The round trips that each team makes in a month.
    pub fn round_trips(&self) -> f64 {
        self.workdays * f64::from(self.shifts_per_day) / self.teams.len().max(1) as f64
    }
}

impl Schedule {
    /// The main rotation, unless every team is in a rota, and then the rotas.
    pub fn rotations(&self) -> Vec<Rotation> {
        let main = Some(self.main_rotation()).filter(|main| !main.teams.is_empty() || self.rotas.is_empty());
        let rotas = self.rotas.iter().enumerate().map(|(index, rota)| rota.rotation(index));
        main.into_iter().chain(rotas).collect()
    }

    pub fn rotation_of(&self, team: &TeamId) -> Rotation {
        match self.rota_of(team) {
            Some(index) => self.rotas[index].rotation(index),
            None => self.main_rotation(),
        }
    }

    /// The index of a team's rota, or `None` if it is in the main rotation.
    pub fn rota_of(&self, team: &TeamId) -> Option<usize> {
        self.rotas.iter().position(|rota| rota.teams.contains(team))
    }

    /// The teams that are in no rota. There may be none.
    pub fn main_rotation(&self) -> Rotation {
        Rotation {
            rota: None,
            teams: self.teams.iter().filter(|team| self.rota_of(team).is_none()).cloned().collect(),
            workdays: self.workdays,
            shifts_per_day: self.shifts_per_day,
            shifts: self.shifts.clone(),
            weekdays: self.weekdays.clone(),
            speed_factor: self.speed_factor.unwrap_or(1.0),
        }
    }
}

impl Rota {
    fn rotation(&self, index: usize) -> Rotation {
        Rotation {
            rota: Some(index),
            teams: self.teams.clone(),
            workdays: self.workdays,
            shifts_per_day: self.shifts.len() as u32,
            shifts: self.shifts.clone(),
            weekdays: self.weekdays.clone(),
            speed_factor: self.speed_factor.unwrap_or(1.0),
        }
    }
}
