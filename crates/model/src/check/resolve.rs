//! Looks up what a plan names, and measures its trips.

use std::collections::{HashMap, HashSet};

use crate::trip::{Ride, leg, rides};
use crate::{Direction, Fault, Group, Plan, PointIndex, Route, Scenario, Travel};

pub(crate) struct ResolvedVehicle<'a> {
    pub id: &'a str,
    pub contract: usize,
    pub routes: Vec<ResolvedRoute<'a>>,
    pub monthly_km: f64,
}

pub(crate) struct ResolvedRoute<'a> {
    pub team: &'a str,
    pub riders: u64,
    /// From the workplace outward.
    pub stops: Vec<ResolvedStop<'a>>,
    trips: [MeasuredTrip; 2],
}

pub(crate) struct ResolvedStop<'a> {
    pub group: &'a Group,
    pub board: usize,
    index: usize,
}

pub(crate) struct MeasuredTrip {
    /// From the workplace outward.
    pub rides: Vec<Ride>,
    pub garage_metres: f64,
}

impl ResolvedRoute<'_> {
    pub(crate) fn trip(&self, direction: Direction) -> &MeasuredTrip {
        &self.trips[direction as usize]
    }

    pub(crate) fn billed_metres(&self) -> f64 {
        self.trips.iter().map(|trip| trip.garage_metres + trip.rides.last().map_or(0.0, |ride| ride.metres)).sum()
    }
}

/// Fails with the faults that leave the plan without a meaning.
pub(crate) fn resolve<'a>(
    scenario: &'a Scenario,
    travel: &Travel,
    plan: &'a Plan,
) -> Result<Vec<ResolvedVehicle<'a>>, Vec<Fault>> {
    let groups = scenario.groups.iter().enumerate().map(|(index, group)| (group.id.as_str(), index)).collect();
    let mut resolver = Resolver { scenario, travel, points: PointIndex::new(scenario), groups, faults: Vec::new() };
    let mut ids: HashSet<&str> = HashSet::new();
    let mut vehicles = Vec::new();
    for vehicle in &plan.vehicles {
        let place = format!("vehicle {}", vehicle.id);
        let mut teams: HashSet<&str> = HashSet::new();
        resolver.require(ids.insert(&vehicle.id), &place, "the id is used twice");
        resolver.require(!vehicle.routes.is_empty(), &place, "has no route");
        resolver.require(
            vehicle.routes.iter().all(|route| teams.insert(&route.team)),
            &place,
            "has two routes for one team",
        );
        let Some(contract) = scenario.contracts.iter().position(|contract| contract.id == vehicle.contract) else {
            resolver.faults.push(Fault::new(place, format!("the scenario has no contract \"{}\"", vehicle.contract)));
            continue;
        };
        let routes: Vec<ResolvedRoute> =
            vehicle.routes.iter().map(|route| resolver.route(&place, contract, route)).collect();
        let metres: f64 = routes.iter().map(ResolvedRoute::billed_metres).sum();
        let monthly_km = scenario.schedule.round_trips() * metres / 1000.0;
        vehicles.push(ResolvedVehicle { id: &vehicle.id, contract, routes, monthly_km });
    }
    for entry in &plan.unserved {
        let place = format!("unserved group {}", entry.group);
        resolver.group(&place, &entry.group);
        resolver.team(&place, &entry.team);
        resolver.require(!entry.reason.trim().is_empty(), &place, "has no reason");
    }
    if resolver.faults.is_empty() { Ok(vehicles) } else { Err(resolver.faults) }
}

struct Resolver<'a, 't> {
    scenario: &'a Scenario,
    travel: &'t Travel,
    points: PointIndex,
    groups: HashMap<&'a str, usize>,
    faults: Vec<Fault>,
}

impl<'a> Resolver<'a, '_> {
    fn require(&mut self, holds: bool, place: &str, cause: &str) {
        if !holds {
            self.faults.push(Fault::new(place, cause));
        }
    }

    fn group(&mut self, place: &str, id: &str) -> Option<usize> {
        let index = self.groups.get(id).copied();
        self.require(index.is_some(), place, &format!("the scenario has no group \"{id}\""));
        index
    }

    fn team(&mut self, place: &str, team: &String) {
        let known = self.scenario.schedule.teams.contains(team);
        self.require(known, place, &format!("the scenario has no team \"{team}\""));
    }

    fn route(&mut self, place: &str, contract: usize, route: &'a Route) -> ResolvedRoute<'a> {
        self.team(place, &route.team);
        self.require(!route.visits.is_empty(), place, "has a route with no visit");
        let mut stops = Vec::new();
        for visit in route.visits.iter().rev() {
            let Some(index) = self.group(place, &visit.group) else { continue };
            let (group, board) = (&self.scenario.groups[index], visit.board as usize);
            if board < group.stops.len() {
                stops.push(ResolvedStop { group, board, index });
            } else {
                self.faults.push(Fault::new(place, format!("group {} has no stop {board}", group.id)));
            }
        }
        let riders = stops.iter().map(|stop| u64::from(stop.group.riders_of(&route.team))).sum();
        let trips = Direction::BOTH.map(|direction| self.measure(direction, contract, &stops));
        ResolvedRoute { team: &route.team, riders, stops, trips }
    }

    fn measure(&self, direction: Direction, contract: usize, stops: &[ResolvedStop]) -> MeasuredTrip {
        let point = |stop: &ResolvedStop| self.points.stop(stop.index, stop.group.stop_on(direction, stop.board));
        let points: Vec<usize> = stops.iter().map(point).collect();
        let empty_run = points.last().zip(self.points.garage(contract));
        MeasuredTrip {
            rides: rides(self.travel, &self.scenario.rules, direction, &points),
            garage_metres: empty_run.map_or(0.0, |(&last, garage)| leg(self.travel, direction, last, garage).0),
        }
    }
}
