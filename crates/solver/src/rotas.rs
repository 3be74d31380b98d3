//! When each team travels, how often and how fast. The main rotation counts as one more rota.

use shuttleplan_model::{ClockTime, PointId, Rotation, Schedule, Travel};

use crate::trips::{HOMEWARD, OUTWARD};

const SECONDS_PER_DAY: i64 = 86_400;

pub(crate) struct Rotas<'a> {
    travel: &'a Travel,
    teams: Vec<TeamTerms>,
    /// By one rota and another, then by a trip of each. See [`Self::gap`].
    gaps: Vec<Vec<[[f64; 2]; 2]>>,
    /// A month, by the team that makes the most.
    pub most_round_trips: f64,
}

struct TeamTerms {
    rota: usize,
    weight: f64,
    speed_factor: f64,
}

/// For one shift, the second of the day at which each trip is at the workplace.
type WorkplaceTimes = [i64; 2];

impl<'a> Rotas<'a> {
    pub(crate) fn new(schedule: &Schedule, travel: &'a Travel) -> Self {
        let rotations: Vec<Rotation> = schedule.rotations();
        let most_round_trips = rotations.iter().map(Rotation::round_trips).fold(0.0, f64::max);
        let mut teams: Vec<TeamTerms> = Vec::new();
        for team in &schedule.teams {
            let has_team = |rotation: &Rotation| rotation.teams.contains(team);
            let rota = rotations.iter().position(has_team).expect("every team of a valid schedule is in a rotation");
            let weight = rotations[rota].round_trips() / most_round_trips;
            teams.push(TeamTerms { rota, weight, speed_factor: rotations[rota].speed_factor });
        }

        let times: Vec<Vec<WorkplaceTimes>> =
            rotations.iter().map(|rotation| workplace_times(rotation, schedule.margin_minutes)).collect();
        let rotas = || 0..rotations.len();
        let gaps_after = |one: usize| rotas().map(|other| gaps(&times[one], &times[other], one == other)).collect();
        Rotas { travel, teams, gaps: rotas().map(gaps_after).collect(), most_round_trips }
    }

    pub(crate) fn are_several(&self) -> bool {
        self.gaps.len() > 1
    }

    /// Whether two teams' trips could get in each other's way. Without shift times they can't.
    pub(crate) fn have_times(&self) -> bool {
        self.teams.len() > 1 && self.gaps.iter().flatten().flatten().flatten().any(|gap| gap.is_finite())
    }

    pub(crate) fn rota_of(&self, team: usize) -> usize {
        self.teams[team].rota
    }

    /// The team's round trips, as a share of the most that any team makes.
    pub(crate) fn weight(&self, team: usize) -> f64 {
        self.teams[team].weight
    }

    pub(crate) fn speed_factor(&self, team: usize) -> f64 {
        self.teams[team].speed_factor
    }

    /// The least seconds from one team's trip being at the workplace to another's being there, over all the shifts that
    /// they may work. It is infinite for teams that never travel on one day.
    pub(crate) fn gap(&self, team: usize, trip: usize, next_team: usize, next_trip: usize) -> f64 {
        self.gaps[self.rota_of(team)][self.rota_of(next_team)][trip][next_trip]
    }

    /// False for teams of two rotas that arrive or leave at the same moment, and so can never share a vehicle.
    pub(crate) fn may_share(&self, team: usize, other: usize) -> bool {
        let are_apart = |trip: usize| self.gap(team, trip, other, trip) > 0.0;
        self.rota_of(team) == self.rota_of(other) || (are_apart(OUTWARD) && are_apart(HOMEWARD))
    }

    /// Between two teams' trips, at the slower one's speed. Infinite where there is no way.
    pub(crate) fn empty_drive_seconds(&self, team: usize, other: usize, from: PointId, to: PointId) -> f64 {
        let speed_factor = self.speed_factor(team).min(self.speed_factor(other));
        self.travel.leg(from, to).map_or(f64::INFINITY, |leg| f64::from(leg.seconds.get()) / speed_factor)
    }
}

fn workplace_times(rotation: &Rotation, margin_minutes: u32) -> Vec<WorkplaceTimes> {
    let margin = 60 * i64::from(margin_minutes);
    let seconds = |time: ClockTime| 60 * i64::from(time.minutes());
    rotation.shifts.iter().map(|shift| [seconds(shift.start) - margin, seconds(shift.end) + margin]).collect()
}

/// By a trip of the first rota and one of the second. Two teams of one rota never make the same trip.
fn gaps(shifts: &[WorkplaceTimes], next_shifts: &[WorkplaceTimes], is_one_rota: bool) -> [[f64; 2]; 2] {
    let mut least = [[f64::INFINITY; 2]; 2];
    for (shift, times) in shifts.iter().enumerate() {
        for (next_shift, next_times) in next_shifts.iter().enumerate() {
            for trip in [OUTWARD, HOMEWARD] {
                for next_trip in [OUTWARD, HOMEWARD] {
                    if is_one_rota && shift == next_shift && trip == next_trip {
                        continue;
                    }
                    let mut gap = (next_times[next_trip] - times[trip]).rem_euclid(SECONDS_PER_DAY);
                    // A vehicle may arrive with one team and leave at once with another. It is back a day later.
                    if gap == 0 && trip == HOMEWARD && next_trip == OUTWARD {
                        gap = SECONDS_PER_DAY;
                    }
                    least[trip][next_trip] = least[trip][next_trip].min(gap as f64);
                }
            }
        }
    }
    least
}
