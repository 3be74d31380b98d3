//! The rows that keep one vehicle in time for the trips of rival teams, in either formulation.

use std::collections::BTreeMap;

use shuttleplan_model::PointId;

use super::program::{Program, Relation, Terms, with_term};
use super::rivals::rivals_of;
use crate::instance::Instance;
use crate::trips::{HOMEWARD, OUTWARD};

/// Times are in minutes, which keeps the factors in a row within a few powers of ten.
const SECONDS_PER_MINUTE: f64 = 60.0;

/// The rule holds at equality, so a millisecond of room keeps rounding from deciding.
const ROUNDING_ROOM_MINUTES: f64 = 0.001 / SECONDS_PER_MINUTE;

/// One vehicle's trips, in the variables of a formulation.
pub(super) struct VehicleDay {
    /// By team and trip.
    pub trips: Vec<[TripTerms; 2]>,
    /// By a team and a rival: the variables of its routes that clash with all of the rival's.
    pub shutting_out: BTreeMap<(usize, usize), Terms>,
}

/// A trip that is given no far end is left out of the rows, as if it were not driven.
#[derive(Clone, Default)]
pub(super) struct TripTerms {
    minutes: Terms,
    most_minutes: f64,
    /// By point: a sum that is 1 if the trip to work starts there, or the trip home ends there.
    far_ends: BTreeMap<PointId, Terms>,
}

impl TripTerms {
    /// The trip takes so much longer if the variable is 1, and no longer than `most_seconds` in all.
    pub(super) fn add_time(&mut self, variable: usize, seconds: f64, most_seconds: f64) {
        self.minutes.push((variable, seconds / SECONDS_PER_MINUTE));
        self.most_minutes = self.most_minutes.max(most_seconds / SECONDS_PER_MINUTE);
    }

    pub(super) fn add_far_end(&mut self, variable: usize, point: PointId) {
        self.far_ends.entry(point).or_default().push((variable, 1.0));
    }

    fn to_spell(&self, program: &mut Program, team: usize) -> Spell {
        if self.far_ends.is_empty() {
            return Spell { team, minutes: None, most_minutes: 0.0, ends: Vec::new() };
        }
        let minutes = Some(program.add_sum("minutes", self.minutes.clone()));
        let end = |(&point, terms): (&PointId, &Terms)| (point, program.add_sum("far_end", terms.clone()));
        Spell { team, minutes, most_minutes: self.most_minutes, ends: self.far_ends.iter().map(end).collect() }
    }
}

/// What a trip drives on one side of its time at the workplace: all of it, or nothing.
struct Spell {
    team: usize,
    /// The variable of its duration, if it has one.
    minutes: Option<usize>,
    most_minutes: f64,
    /// Where it may leave or need the vehicle, each with the variable that says so.
    ends: Vec<(PointId, usize)>,
}

impl VehicleDay {
    pub(super) fn new(teams: usize) -> VehicleDay {
        VehicleDay { trips: vec![Default::default(); teams], shutting_out: BTreeMap::new() }
    }

    /// `routes` is the number that the vehicle drives for each team, and the variable `used` says if it is hired.
    pub(super) fn add_rows(&self, program: &mut Program, instance: &Instance, routes: &[Terms], used: usize) {
        for (&(_, rival), too_long) in &self.shutting_out {
            let either = [&too_long[..], &routes[rival][..]].concat();
            program.add_row("shut_out", with_term(either, used, -1.0), Relation::AtMost, 0.0);
        }
        if self.trips.iter().flatten().all(|trip| trip.far_ends.is_empty()) {
            return;
        }

        let mut at_workplace: Vec<Spell> = Vec::new();
        let mut on_the_road: Vec<[Spell; 2]> = Vec::new();
        for (team, trips) in self.trips.iter().enumerate() {
            let ends = vec![(PointId::WORKPLACE, program.add_sum("drives", routes[team].clone()))];
            at_workplace.push(Spell { team, minutes: None, most_minutes: 0.0, ends });
            on_the_road.push(trips.each_ref().map(|trip| trip.to_spell(program, team)));
        }
        for team in instance.teams() {
            for rival in rivals_of(instance, team) {
                for (trip, after) in [(OUTWARD, &at_workplace[team]), (HOMEWARD, &on_the_road[team][HOMEWARD])] {
                    let next = [(OUTWARD, &on_the_road[rival][OUTWARD]), (HOMEWARD, &at_workplace[rival])];
                    for (next_trip, before) in next {
                        let gap_seconds = instance.rotas.gap(team, trip, rival, next_trip);
                        add_in_time_rows(program, instance, after, before, gap_seconds / SECONDS_PER_MINUTE);
                    }
                }
            }
        }
    }
}

/// What one trip drives `after` it is at the workplace, the empty drive, and what the next drives `before` it is there
/// must fit into the gap. There is a row for each point at which the first may end, unless it could never bind.
fn add_in_time_rows(program: &mut Program, instance: &Instance, after: &Spell, before: &Spell, gap_minutes: f64) {
    if before.ends.is_empty() {
        return;
    }
    // These two lift the row where the next trip is not driven, and where the first does not end at the row's point.
    let slack_without_next = (after.most_minutes - gap_minutes).max(0.0);
    for &(end, ends_there) in &after.ends {
        let mut terms: Terms = after.minutes.iter().chain(&before.minutes).map(|&minutes| (minutes, 1.0)).collect();
        let mut longest_empty_drive: f64 = 0.0;
        for &(start, starts_there) in &before.ends {
            let seconds = instance.rotas.empty_drive_seconds(after.team, before.team, end, start);
            // A drive with no way needs only to be too long.
            let empty_drive = (seconds / SECONDS_PER_MINUTE).min(gap_minutes + 1.0);
            longest_empty_drive = longest_empty_drive.max(empty_drive);
            terms.push((starts_there, empty_drive + slack_without_next));
        }
        let slack_elsewhere = after.most_minutes + longest_empty_drive + before.most_minutes - gap_minutes;
        if slack_elsewhere > 0.0 {
            let right_side = gap_minutes + slack_without_next + slack_elsewhere + ROUNDING_ROOM_MINUTES;
            program.add_row("in_time", with_term(terms, ends_there, slack_elsewhere), Relation::AtMost, right_side);
        }
    }
}
