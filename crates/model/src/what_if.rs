//! "What if this shift started earlier or later?": the question, and the times that are tried for it.

use serde::{Deserialize, Serialize};

use crate::fingerprint::fingerprint;
use crate::json::nearest;
use crate::{ClockTime, FaultCode, InputError, Money, Plan, Rota, Scenario, Schedule, Shift, TeamId};

/// Which shift to move, and by how much. It keeps its length.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct WhatIf {
    /// The shift's name.
    pub shift: String,
    /// A team that works it. Needed only when several rotas have a shift of that name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub team: Option<TeamId>,
    /// How many minutes later it would start, or earlier if negative. When absent, 15 and 30 either way.
    /// The shift as it is now is always planned too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub minutes: Vec<i32>,
}

/// One time that is tried for a shift.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ShiftTrial {
    /// A team that works the shift.
    pub team: TeamId,
    /// The shift as moved.
    pub shift: Shift,
    /// How many minutes later it starts than it did, or earlier if negative.
    pub minutes: i32,
    /// Identifies the scenario with the shift so moved.
    pub fingerprint: String,
}

impl WhatIf {
    const USUAL_MINUTES: [i32; 4] = [-30, -15, 15, 30];
    const MAX_TIMES: usize = 12;
    const MAX_MINUTES: i32 = ClockTime::MINUTES_A_DAY / 2;

    /// From the earliest start to the latest, with the present one among them.
    pub fn trials(&self, scenario: &Scenario) -> Result<Vec<ShiftTrial>, InputError> {
        // A shift can only be looked up in a sound schedule.
        scenario.validate()?;
        let (team, shift) = self.find_shift(&scenario.schedule)?;
        let mut moved_scenario = scenario.clone();
        let mut trials: Vec<ShiftTrial> = Vec::new();
        for minutes in self.offsets()? {
            let mut trial =
                ShiftTrial { team: team.clone(), shift: shift.moved(minutes), minutes, fingerprint: String::new() };
            trial.apply_to(&mut moved_scenario.schedule);
            trial.fingerprint = fingerprint_without_plan(&moved_scenario);
            trials.push(trial);
        }
        Ok(trials)
    }

    fn offsets(&self) -> Result<Vec<i32>, InputError> {
        if self.minutes.len() > Self::MAX_TIMES {
            return Err(InputError::out_of_range("minutes", format!("give at most {}", Self::MAX_TIMES)));
        }
        if self.minutes.iter().any(|minutes| !(-Self::MAX_MINUTES..=Self::MAX_MINUTES).contains(minutes)) {
            let cause = format!("each must be from -{0} to {0}", Self::MAX_MINUTES);
            return Err(InputError::out_of_range("minutes", cause));
        }
        let mut offsets = if self.minutes.is_empty() { Self::USUAL_MINUTES.to_vec() } else { self.minutes.clone() };
        offsets.push(0);
        offsets.sort_unstable();
        offsets.dedup();
        Ok(offsets)
    }

    fn find_shift(&self, schedule: &Schedule) -> Result<(TeamId, Shift), InputError> {
        let mut rotas = schedule.all_rotas();
        if rotas.len() < 2 {
            let cause = "all teams are in one rotation, so its times change no cost; give the scenario rotas";
            return Err(InputError::new(FaultCode::Inconsistent, "schedule.rotas", cause));
        }
        if let Some(team) = &self.team {
            rotas.retain(|rota| rota.teams.contains(team));
            if rotas.is_empty() {
                return Err(unknown("team", team.as_str(), schedule.teams.iter().map(TeamId::as_str).collect()));
            }
        }
        let own_shift = |rota: &Rota| {
            let shift = rota.shifts.iter().find(|shift| shift.name == self.shift)?;
            Some((rota.teams.first()?.clone(), shift.clone()))
        };
        let mut found: Vec<(TeamId, Shift)> = rotas.iter().filter_map(own_shift).collect();
        if found.len() > 1 {
            let teams: Vec<&str> = found.iter().map(|(team, _)| team.as_str()).collect();
            let cause = format!("several rotas have a shift \"{}\"; name one of {}", self.shift, teams.join(", "));
            return Err(InputError::new(FaultCode::Missing, "team", cause));
        }
        let names = rotas.iter().flat_map(|rota| &rota.shifts).map(|shift| shift.name.as_str());
        found.pop().ok_or_else(|| unknown("shift", &self.shift, names.collect()))
    }
}

/// `field` is also the word for what it names.
fn unknown(field: &str, name: &str, known: Vec<&str>) -> InputError {
    let hint = nearest(name, known).map(|guess| format!("; the nearest is \"{guess}\"")).unwrap_or_default();
    InputError::new(FaultCode::UnknownName, field, format!("there is no {field} \"{name}\"{hint}"))
}

fn fingerprint_without_plan(scenario: &Scenario) -> String {
    fingerprint(scenario, &Plan::new(Money::ZERO, Vec::new(), Vec::new()))
}

impl Shift {
    fn moved(&self, minutes: i32) -> Shift {
        let later = |time: ClockTime| ClockTime::from_minutes(time.minutes() + minutes);
        Shift { name: self.name.clone(), start: later(self.start), end: later(self.end) }
    }
}

impl ShiftTrial {
    /// Such as "Office at 08:15".
    pub fn name(&self) -> String {
        format!("{} at {}", self.shift.name, self.shift.start)
    }

    /// Gives the shift these times. A schedule that no longer has the shift is left as it is.
    pub fn apply_to(&self, schedule: &mut Schedule) {
        let shifts = match schedule.rota_of(&self.team) {
            Some(index) => &mut schedule.rotas[index].shifts,
            None => &mut schedule.shifts,
        };
        if let Some(shift) = shifts.iter_mut().find(|shift| shift.name == self.shift.name) {
            shift.clone_from(&self.shift);
        }
    }

    /// Whether the shift has these times now.
    pub fn is_in_force(&self, schedule: &Schedule) -> bool {
        schedule.rotation_of(&self.team).shifts.contains(&self.shift)
    }

    /// Whether the scenario is still the one that was tried, but for this shift's times.
    pub fn still_describes(&self, scenario: &Scenario) -> bool {
        let mut moved_scenario = scenario.clone();
        self.apply_to(&mut moved_scenario.schedule);
        fingerprint_without_plan(&moved_scenario) == self.fingerprint
    }
}
