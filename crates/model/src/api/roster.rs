//! What was read from a staff list.

use serde::{Deserialize, Serialize};

use super::{Column, FlagReason, FlaggedRow, ListedAddress, ListedTeam, Question};
use crate::{Contract, Group, GroupId, Money, Place, Plan, Point, Route, Scenario, TeamId, Unserved, Vehicle, Visit};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Roster {
    /// All the file's sheets.
    pub sheets: Vec<String>,
    /// The first sheet that was read, which `header_row`, `headers`, `columns` and `sample` describe.
    pub sheet: Option<String>,
    pub header_row: u32,
    pub headers: Vec<String>,
    /// The role of each column.
    pub columns: Vec<Column>,
    /// The first rows, as text.
    pub sample: Vec<Vec<String>>,
    pub teams: Vec<TeamId>,
    pub groups: Vec<Group>,
    /// The routes run today, if the list has a route column.
    pub routes: Vec<ListedRoute>,
    /// Rows that were left out because something is wrong with them.
    pub bad_rows: Vec<Remark>,
    /// Rows that hold no riders, such as titles and totals.
    pub skipped_rows: Vec<Remark>,
    pub notices: Vec<String>,
    /// Why nothing could be read, and what to do about it.
    pub obstacle: Option<String>,
    /// The sheets that were read.
    #[serde(default)]
    pub chosen_sheets: Vec<String>,
    #[serde(default)]
    pub questions: Vec<Question>,
    #[serde(default)]
    pub flagged_rows: Vec<FlaggedRow>,
    /// The teams that the list names, with the spellings that were merged into each.
    #[serde(default)]
    pub listed_teams: Vec<ListedTeam>,
    #[serde(default)]
    pub addresses: Vec<ListedAddress>,
    /// Whether there are `addresses` that could not be looked up, for want of a map.
    #[serde(default)]
    pub needs_map: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Remark {
    pub row: u32,
    pub cause: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct ListedRoute {
    pub name: String,
    pub team: TeamId,
    pub contract: Option<String>,
    /// Ids of the roster's groups, in outward order.
    pub groups: Vec<GroupId>,
}

/// A listed stop is the scenario's if it is this close to it.
const SAME_STOP_METRES: f64 = 50.0;

impl Roster {
    /// Whether rows that may hold riders are missing from `groups`, other than by the planner's choice.
    pub fn is_partial(&self) -> bool {
        let is_lost = |row: &FlaggedRow| row.reason == FlagReason::FarOff && !row.is_included && !row.is_chosen;
        !self.bad_rows.is_empty() || self.flagged_rows.iter().any(is_lost)
    }

    /// The list's points with their names, for when it is a list of bus stops.
    pub fn places(&self) -> Vec<Place> {
        self.groups
            .iter()
            .filter_map(|group| Some(Place { name: group.name.clone(), ..group.stops.first()?.clone() }))
            .collect()
    }
    /// The listed routes as an unpriced plan for a scenario. Routes of one name share a vehicle.
    /// The second value names what had to be assumed or left out.
    pub fn current_routes(&self, scenario: &Scenario) -> (Plan, Vec<String>) {
        let (mut vehicles, mut notices): (Vec<Vehicle>, Vec<String>) = Default::default();
        let mut carried: std::collections::HashSet<(&GroupId, &TeamId)> = Default::default();
        for listed in &self.routes {
            let only_team = scenario.schedule.teams.first().filter(|_| scenario.schedule.teams.len() == 1);
            let team = only_team.unwrap_or(&listed.team);
            let mut visits: Vec<Visit> = Vec::new();
            for stop in listed.groups.iter().filter_map(|id| self.groups.iter().find(|group| group.id == *id)) {
                match stop.stops.first().and_then(|place| nearest_stop(scenario, team, place.point())) {
                    Some((group, board)) if carried.insert((&group.id, team)) => {
                        visits.push(Visit { group: group.id.clone(), board, pinned: false });
                    }
                    Some((group, _)) if visits.iter().any(|visit| visit.group == group.id) => {}
                    Some(_) => notices
                        .push(format!("{} is on two routes for team {team}; it stays on the first.", stop.label())),
                    None => {
                        notices.push(format!(
                            "{} on route {} is not a stop of team {team}.",
                            stop.label(),
                            listed.name
                        ));
                    }
                }
            }
            let route = Route { team: team.clone(), visits, pinned: false };
            let is_free = |vehicle: &&mut Vehicle| {
                vehicle.id == listed.name.as_str() && vehicle.routes.iter().all(|other| other.team != *team)
            };
            match vehicles.iter_mut().find(is_free) {
                _ if route.visits.is_empty() => {}
                Some(vehicle) => vehicle.routes.push(route),
                None => {
                    let is_taken = vehicles.iter().any(|vehicle| vehicle.id == listed.name.as_str());
                    let id = if is_taken { format!("{} ({})", listed.name, listed.team) } else { listed.name.clone() };
                    vehicles.push(Vehicle {
                        id: id.into(),
                        contract: listed.contract.clone().unwrap_or_default().into(),
                        routes: vec![route],
                    });
                }
            }
        }
        assign_contracts(scenario, &mut vehicles, &mut notices);
        let wanted = scenario
            .groups
            .iter()
            .flat_map(|group| group.riders.iter().filter(|entry| *entry.1 > 0).map(move |entry| (group, entry.0)));
        let missing = wanted.filter(|(group, team)| !carried.contains(&(&group.id, *team)));
        let reason = "on none of the listed routes";
        let unserved = missing.map(|(group, team)| Unserved {
            group: group.id.clone(),
            team: team.clone(),
            reason: reason.to_owned(),
        });
        (Plan::new(Money::ZERO, vehicles, unserved.collect()), notices)
    }
}

fn nearest_stop<'a>(scenario: &'a Scenario, team: &TeamId, point: Point) -> Option<(&'a Group, u32)> {
    let groups = scenario.groups.iter().filter(|group| group.riders_of(team) > 0);
    let stops = groups.flat_map(|group| {
        group.stops.iter().zip(0..).map(move |(stop, board)| (stop.point().metres_to(point), group, board))
    });
    stops
        .filter(|stop| stop.0 <= SAME_STOP_METRES)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, group, board)| (group, board))
}

/// A vehicle whose contract is not given gets the one with the lowest fixed cost that takes its riders.
fn assign_contracts(scenario: &Scenario, vehicles: &mut [Vehicle], notices: &mut Vec<String>) {
    for index in 0..vehicles.len() {
        let given = vehicles[index].contract.as_str();
        let is_named = |contract: &&Contract| {
            [contract.id.as_str(), contract.label()].iter().any(|name| name.eq_ignore_ascii_case(given))
        };
        let riders = |route: &Route| -> u32 {
            let groups =
                scenario.groups.iter().filter(|group| route.visits.iter().any(|visit| visit.group == group.id));
            groups.map(|group| group.riders_of(&route.team)).sum()
        };
        let most = vehicles[index].routes.iter().map(riders).max().unwrap_or(0);
        let unsuitability = |contract: &&Contract| {
            let used = vehicles[..index].iter().filter(|other| other.contract == contract.id).count();
            let is_used_up = contract.available.is_some_and(|available| used >= available as usize);
            (most.saturating_sub(contract.passengers), is_used_up, contract.fixed_cost.get().to_bits())
        };
        let named = scenario.contracts.iter().find(is_named);
        if let Some(contract) = named.or(scenario.contracts.iter().min_by_key(unsuitability)) {
            if named.is_none() {
                let cause = if given.is_empty() {
                    "names no contract".to_owned()
                } else {
                    format!("names \"{given}\", which is no contract here")
                };
                notices.push(format!("Route {} {cause}, so it is priced as {}.", vehicles[index].id, contract.label()));
            }
            vehicles[index].contract = contract.id.clone();
        }
    }
}
