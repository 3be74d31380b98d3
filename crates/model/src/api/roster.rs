//! What was read from a staff list.

use serde::{Deserialize, Serialize};

use crate::{Contract, Group, GroupId, Money, Place, Plan, Point, Route, Scenario, TeamId, Unserved, Vehicle, Visit};

/// What a column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Column {
    #[default]
    Ignored,
    Latitude,
    Longitude,
    /// Both coordinates in one cell.
    Position,
    StopName,
    /// An employee's name or badge.
    Person,
    Riders,
    Team,
    /// The riders of the team that the header names.
    TeamRiders,
    /// The route that carries the row today, its place in that route, and the route's contract.
    Route,
    Order,
    Contract,
}

/// Corrections to what the reader would guess.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct ImportOptions {
    /// Settles swapped coordinates, and shows up rows that are far from everything.
    pub workplace: Option<Point>,
    pub sheet: Option<String>,
    /// The header's row number; 0 when there is none.
    pub header_row: Option<u32>,
    /// A label such as `windows-1252`.
    pub encoding: Option<String>,
    /// Columns by header or by number from 1. A guessed column loses a role that is given here to another.
    pub columns: Vec<(String, Column)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Roster {
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub header_row: u32,
    pub headers: Vec<String>,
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
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Remark {
    pub row: u32,
    pub cause: String,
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
