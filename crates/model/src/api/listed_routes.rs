//! Turns the routes that a staff list says are run today into a plan.

use std::collections::HashSet;

use super::{ListedRoute, Roster};
use crate::diagnose::NOT_LISTED;
use crate::{Contract, Group, GroupId, Money, Plan, Point, Route, Scenario, TeamId, Unserved, Vehicle, Visit};

/// A listed stop is the scenario's if it is this close to it.
const SAME_STOP_METRES: f64 = 50.0;

impl Roster {
    /// The listed routes as an unpriced plan for a scenario. Routes of one name share a vehicle.
    /// The second value names what had to be assumed or left out.
    pub fn current_routes(&self, scenario: &Scenario) -> (Plan, Vec<String>) {
        let mut draft = Draft { scenario, vehicles: Vec::new(), carried: HashSet::new(), notices: Vec::new() };
        for listed in &self.routes {
            let route = draft.route(listed, &self.groups);
            if !route.visits.is_empty() {
                draft.add_route(listed, route);
            }
        }
        for index in 0..draft.vehicles.len() {
            draft.assign_contract(index);
        }
        let unserved = draft.unserved();
        (Plan::new(Money::ZERO, draft.vehicles, unserved), draft.notices)
    }
}

struct Draft<'a> {
    scenario: &'a Scenario,
    vehicles: Vec<Vehicle>,
    /// The riders who are on a route so far.
    carried: HashSet<(&'a GroupId, TeamId)>,
    notices: Vec<String>,
}

impl Draft<'_> {
    /// `listed_groups` are the list's own, which are matched to the scenario's by their positions.
    fn route(&mut self, listed: &ListedRoute, listed_groups: &[Group]) -> Route {
        let team = match self.scenario.schedule.teams.as_slice() {
            [only] => only,
            _ => &listed.team,
        };
        let mut visits: Vec<Visit> = Vec::new();
        for stop in listed.groups.iter().filter_map(|id| listed_groups.iter().find(|group| group.id == *id)) {
            let name = stop.label();
            let nearest = stop.stops.first().and_then(|place| nearest_stop(self.scenario, team, place.point()));
            let Some((group, board)) = nearest else {
                self.notices.push(format!("{name} on route {} is not a stop of team {team}.", listed.name));
                continue;
            };
            if self.carried.insert((&group.id, team.clone())) {
                visits.push(Visit { group: group.id.clone(), board, pinned: false });
            } else if !visits.iter().any(|visit| visit.group == group.id) {
                self.notices.push(format!("{name} is on two routes for team {team}; it stays on the first."));
            }
        }
        Route::new(team.clone(), visits)
    }

    fn add_route(&mut self, listed: &ListedRoute, route: Route) {
        let namesake = self.vehicles.iter_mut().find(|vehicle| vehicle.id == listed.name.as_str());
        let id = match namesake {
            None => listed.name.clone(),
            // A vehicle drives one route for each team.
            Some(vehicle) if vehicle.routes.iter().any(|other| other.team == route.team) => {
                format!("{} ({})", listed.name, listed.team)
            }
            Some(vehicle) => return vehicle.routes.push(route),
        };
        let contract = listed.contract.clone().unwrap_or_default();
        self.vehicles.push(Vehicle { id: id.into(), contract: contract.into(), routes: vec![route] });
    }

    /// Replaces what the list says of a vehicle's contract by the id of one in the scenario.
    fn assign_contract(&mut self, index: usize) {
        let vehicle = &self.vehicles[index];
        let given = vehicle.contract.as_str();
        let is_named = |contract: &&Contract| {
            [contract.id.as_str(), contract.label()].iter().any(|name| name.eq_ignore_ascii_case(given))
        };
        let named = self.scenario.contracts.iter().find(is_named);
        let Some(contract) = named.or_else(|| cheapest_contract(self.scenario, vehicle, &self.vehicles[..index]))
        else {
            return;
        };
        if named.is_none() {
            let cause = match given {
                "" => "names no contract".to_owned(),
                _ => format!("names \"{given}\", which is no contract here"),
            };
            self.notices.push(format!("Route {} {cause}, so it is priced as {}.", vehicle.id, contract.label()));
        }
        self.vehicles[index].contract = contract.id.clone();
    }

    fn unserved(&self) -> Vec<Unserved> {
        let mut unserved: Vec<Unserved> = Vec::new();
        for group in &self.scenario.groups {
            for (team, &riders) in &group.riders {
                if riders > 0 && !self.carried.contains(&(&group.id, team.clone())) {
                    let reason = NOT_LISTED.to_owned();
                    unserved.push(Unserved { group: group.id.clone(), team: team.clone(), reason });
                }
            }
        }
        unserved
    }
}

/// The group that has riders of a team at a point, and the index of its stop there.
fn nearest_stop<'a>(scenario: &'a Scenario, team: &TeamId, point: Point) -> Option<(&'a Group, u32)> {
    let mut nearest: Option<(&Group, u32)> = None;
    let mut least_metres = f64::INFINITY;
    for group in scenario.groups.iter().filter(|group| group.riders_of(team) > 0) {
        for (stop, board) in group.stops.iter().zip(0..) {
            let metres = stop.point().metres_to(point);
            if metres < least_metres {
                nearest = Some((group, board));
                least_metres = metres;
            }
        }
    }
    nearest.filter(|_| least_metres <= SAME_STOP_METRES)
}

/// The contract with the lowest fixed cost that takes a vehicle's riders, and that `earlier` vehicles have not used up.
fn cheapest_contract<'a>(scenario: &'a Scenario, vehicle: &Vehicle, earlier: &[Vehicle]) -> Option<&'a Contract> {
    let riders_on = |route: &Route| -> u32 {
        let is_visited = |group: &&Group| route.visits.iter().any(|visit| visit.group == group.id);
        scenario.groups.iter().filter(is_visited).map(|group| group.riders_of(&route.team)).sum()
    };
    let most_riders = vehicle.routes.iter().map(riders_on).max().unwrap_or(0);
    let drawbacks = |contract: &Contract| {
        let missing_seats = most_riders.saturating_sub(contract.passengers);
        let used = earlier.iter().filter(|other| other.contract == contract.id).count();
        let is_used_up = contract.available.is_some_and(|available| used >= available as usize);
        (missing_seats, is_used_up)
    };
    scenario.contracts.iter().min_by(|a, b| drawbacks(a).cmp(&drawbacks(b)).then(a.fixed_cost.total_cmp(&b.fixed_cost)))
}
