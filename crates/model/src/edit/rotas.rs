//! Editing a schedule as one list of rotas, in which the main rotation is a rota like the others.

use crate::{ClockTime, FieldPath, Rota, Scenario, Schedule, Section, Shift, TeamId, Weekday};

const HOUR: i32 = 60;
const WEEKS_A_MONTH: f64 = 365.25 / 7.0 / 12.0;

/// The usual ways for teams to work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftPattern {
    /// One team works the same hours on every workday.
    Fixed,
    /// Teams take turns at one long shift, day by day.
    AlternateDays,
    /// Teams take turns through the day's shifts.
    Rotation,
}

impl ShiftPattern {
    pub fn of(rota: &Rota) -> ShiftPattern {
        match (rota.teams.len(), rota.shifts.len()) {
            (0 | 1, _) => ShiftPattern::Fixed,
            (_, 0 | 1) => ShiftPattern::AlternateDays,
            _ => ShiftPattern::Rotation,
        }
    }

    pub fn fewest_teams(self) -> usize {
        match self {
            ShiftPattern::Fixed => 1,
            ShiftPattern::AlternateDays | ShiftPattern::Rotation => 2,
        }
    }

    /// With usual hours and days. Each team on a fixed shift is a rota of its own.
    fn rotas(self, teams: Vec<TeamId>) -> Vec<Rota> {
        let rota =
            |teams: Vec<TeamId>, workdays: f64, shifts: Vec<Shift>| Rota { teams, workdays, shifts, ..Rota::default() };
        match self {
            ShiftPattern::Fixed => {
                let fixed = |team: TeamId| rota(vec![team.clone()], 22.0, vec![shift(team.to_string(), 8, 17)]);
                teams.into_iter().map(fixed).collect()
            }
            ShiftPattern::AlternateDays => vec![rota(teams, 30.0, vec![shift("Long day".to_owned(), 7, 19)])],
            ShiftPattern::Rotation => {
                let shifts = Shift::usual(teams.len().min(3) as u32);
                vec![rota(teams, 30.0, shifts)]
            }
        }
    }
}

fn shift(name: String, start_hour: i32, end_hour: i32) -> Shift {
    Shift { name, start: ClockTime::from_minutes(start_hour * HOUR), end: ClockTime::from_minutes(end_hour * HOUR) }
}

impl Rota {
    /// Adds a shift that starts when the last one ends, and is as long.
    pub fn add_shift(&mut self) {
        let mut names = (self.shifts.len() + 1..).map(|number| format!("Shift {number}"));
        let name = names.find(|name| self.shifts.iter().all(|shift| shift.name != *name)).unwrap_or_default();
        let added = match self.shifts.last() {
            Some(last) => {
                let length = last.end.minutes() - last.start.minutes();
                Shift { name, start: last.end, end: ClockTime::from_minutes(last.end.minutes() + length) }
            }
            None => shift(name, 8, 17),
        };
        self.shifts.push(added);
    }

    /// The workdays follow, as those of an average month.
    pub fn set_weekdays(&mut self, weekdays: Vec<Weekday>) {
        if !weekdays.is_empty() {
            self.workdays = (weekdays.len() as f64 * WEEKS_A_MONTH).round();
        }
        self.weekdays = weekdays;
    }
}

impl Schedule {
    /// The main rotation, if it has teams, and then the rotas.
    pub fn all_rotas(&self) -> Vec<Rota> {
        self.main_rotation_as_rota().into_iter().chain(self.rotas.iter().cloned()).collect()
    }

    /// Where the file has the fields of one of [`Self::all_rotas`].
    pub fn path_of_rota(&self, index: usize) -> FieldPath {
        let before_the_rotas = usize::from(self.main_rotation_as_rota().is_some());
        match index.checked_sub(before_the_rotas) {
            Some(listed) => Section::Schedule.key("rotas").index(listed),
            None => Section::Schedule.path(),
        }
    }

    /// Changes [`Self::all_rotas`]. A rota that is left with no team goes.
    pub fn edit_rotas(&mut self, change: impl FnOnce(&mut Vec<Rota>)) {
        let had_main_rotation = self.main_rotation_as_rota().is_some();
        let mut rotas = self.all_rotas();
        change(&mut rotas);
        rotas.retain(|rota| !rota.teams.is_empty());
        if had_main_rotation && !rotas.is_empty() {
            self.set_main_rotation(rotas.remove(0));
        }
        self.rotas = rotas;
    }

    /// `index` is into [`Self::all_rotas`].
    pub fn move_team(&mut self, team: &TeamId, index: usize) {
        self.edit_rotas(|rotas| {
            take_out(rotas, std::slice::from_ref(team));
            rotas[index].teams.push(team.clone());
        });
    }

    fn main_rotation_as_rota(&self) -> Option<Rota> {
        let teams = self.main_rotation().teams;
        (!teams.is_empty()).then(|| Rota {
            teams,
            workdays: self.workdays,
            shifts: if self.shifts.is_empty() { Shift::usual(self.shifts_per_day) } else { self.shifts.clone() },
            speed_factor: self.speed_factor,
            weekdays: self.weekdays.clone(),
        })
    }

    fn set_main_rotation(&mut self, rota: Rota) {
        // Times that were only assumed must not pass for the company's own once they are written down.
        self.sample |= self.shifts.is_empty() && self.rotas.is_empty();
        self.workdays = rota.workdays;
        self.shifts_per_day = rota.shifts.len() as u32;
        self.shifts = rota.shifts;
        self.speed_factor = rota.speed_factor;
        self.weekdays = rota.weekdays;
    }
}

fn take_out(rotas: &mut [Rota], teams: &[TeamId]) {
    for rota in rotas {
        rota.teams.retain(|team| !teams.contains(team));
    }
}

impl Scenario {
    /// Takes teams from where they work now, and gives them a pattern at sample hours.
    /// New teams make up the number if the pattern needs more.
    pub fn add_rota(&mut self, pattern: ShiftPattern, mut teams: Vec<TeamId>) {
        let mut rotas = self.schedule.all_rotas();
        while teams.len() < pattern.fewest_teams() {
            self.add_team();
            teams.extend(self.schedule.teams.last().cloned());
        }
        take_out(&mut rotas, &teams);
        rotas.extend(pattern.rotas(teams));
        self.schedule.edit_rotas(|all| *all = rotas);
        self.schedule.sample = true;
    }

    /// Adds a team to one of [`Schedule::all_rotas`].
    pub fn add_team_to_rota(&mut self, index: usize) {
        let mut rotas = self.schedule.all_rotas();
        self.add_team();
        rotas[index].teams.extend(self.schedule.teams.last().cloned());
        self.schedule.edit_rotas(|all| *all = rotas);
    }
}
