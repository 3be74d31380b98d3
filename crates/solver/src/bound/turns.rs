//! Which routes can never be on one vehicle, so that each of them may be charged the same part of its price.
//!
//! A vehicle has one *turn* for each team, since it drives at most one of that team's routes. A route through a group
//! of another rota takes that turn too, if the group is so far that the vehicle could not be in time for both.

use shuttleplan_slices::parallel_map;

use super::depths::depths_in_seconds;
use crate::demand::Demand;
use crate::driving::Ways;
use crate::instance::Instance;
use crate::sorting::sort_by_number;
use crate::trips::{HOMEWARD, OUTWARD};

/// Far more than the model's rule check forgives, or rounding could add.
const MARGIN_SECONDS: f64 = 0.01;

/// By team and group, like `demands`: the turns that any route through the group takes. Of the routes that take one
/// turn, a vehicle drives one at most.
pub(super) fn turns_taken(instance: &Instance, demands: &[Vec<Demand>]) -> Vec<Vec<Vec<usize>>> {
    let own_turns = |team: usize| vec![vec![team]; demands[team].len()];
    let mut turns: Vec<Vec<Vec<usize>>> = instance.teams().map(own_turns).collect();
    if !instance.rotas.are_several() {
        return turns;
    }

    let exclusions = Exclusions::new(instance, demands);
    for turn in instance.teams() {
        // A group joins a turn only if it shuts out every team that has a group there already.
        let mut members = vec![turn];
        let mut others: Vec<usize> = instance.teams().filter(|&team| team != turn).collect();
        sort_by_number(&mut others, |&team| -(exclusions.groups_shutting_out(team, &members).len() as f64));
        for team in others {
            let groups = exclusions.groups_shutting_out(team, &members);
            if !groups.is_empty() {
                members.push(team);
            }
            for group in groups {
                turns[team][group].push(turn);
            }
        }
    }
    turns
}

struct Exclusions<'a> {
    instance: &'a Instance<'a>,
    /// By team, trip and group: the least seconds between the group and the workplace.
    depths: Vec<[Vec<f64>; 2]>,
    /// By team. The rule lets a trip of no duration share its moment with another, so such a team is never shut out.
    may_have_instant_trip: Vec<bool>,
}

impl<'a> Exclusions<'a> {
    fn new(instance: &'a Instance, demands: &[Vec<Demand>]) -> Self {
        let depths = parallel_map(demands.len(), |team| {
            let depths = |ways: Ways| depths_in_seconds(instance, &instance.driving(team).only(ways), &demands[team]);
            [Ways::Outward, Ways::Homeward].map(depths)
        });
        let may_have_instant_trip = instance.teams().map(|team| instance.may_have_instant_trip(team)).collect();
        Exclusions { instance, depths, may_have_instant_trip }
    }

    /// The team's groups whose routes clash with all the routes of all the `others`.
    fn groups_shutting_out(&self, team: usize, others: &[usize]) -> Vec<usize> {
        let groups = 0..self.depths[team][OUTWARD].len();
        groups.filter(|&group| others.iter().all(|&other| self.shuts_out(team, group, other))).collect()
    }

    fn shuts_out(&self, team: usize, group: usize, other: usize) -> bool {
        let rotas = &self.instance.rotas;
        if rotas.rota_of(team) == rotas.rota_of(other) || self.may_have_instant_trip[other] {
            return false;
        }
        let to_work = self.depths[team][OUTWARD][group];
        let from_work = self.depths[team][HOMEWARD][group];
        let exceeds = |seconds: f64, gap: f64| seconds > gap + MARGIN_SECONDS;
        // Between two arrivals, or two departures, the vehicle must get to the group and back. It drives empty no
        // faster than it drives for this team.
        exceeds(from_work + to_work, rotas.gap(other, OUTWARD, team, OUTWARD))
            || exceeds(from_work + to_work, rotas.gap(team, HOMEWARD, other, HOMEWARD))
            || exceeds(to_work, rotas.gap(other, HOMEWARD, team, OUTWARD))
            || exceeds(from_work, rotas.gap(team, HOMEWARD, other, OUTWARD))
    }
}
