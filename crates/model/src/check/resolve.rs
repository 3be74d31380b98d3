//! Looks up what a plan names, and measures its trips.

use std::collections::{HashMap, HashSet};

use crate::trip::{Drive, Ride, rides};
use crate::{
    Direction, Fault, FaultCode, FaultPlace, Group, GroupId, Km, Plan, PointId, PointIndex, Route, Scenario, TeamId,
    Travel, Unserved, Vehicle, VehicleId,
};

pub(crate) struct ResolvedVehicle<'a> {
    pub id: &'a VehicleId,
    /// An index into the scenario's contracts.
    pub contract: usize,
    pub routes: Vec<ResolvedRoute<'a>>,
    pub monthly_km: Km,
}

pub(crate) struct ResolvedRoute<'a> {
    pub team: &'a TeamId,
    pub riders: u64,
    /// From the workplace outward.
    pub visits: Vec<ResolvedVisit<'a>>,
    trips: [MeasuredTrip; 2],
}

pub(crate) struct ResolvedVisit<'a> {
    pub group: &'a Group,
    pub board: usize,
    group_index: usize,
}

pub(crate) struct MeasuredTrip {
    /// From the workplace outward.
    pub rides: Vec<Ride>,
    /// The empty drive between the garage and the far end of the trip.
    pub garage_drive: Drive,
}

impl MeasuredTrip {
    /// Between the workplace and the far end.
    pub(crate) fn whole(&self) -> Drive {
        self.rides.last().map(|ride| ride.on_board).unwrap_or_default()
    }
}

impl ResolvedRoute<'_> {
    pub(crate) fn trip(&self, direction: Direction) -> &MeasuredTrip {
        &self.trips[direction as usize]
    }

    pub(crate) fn billed_metres(&self) -> f64 {
        self.trips.iter().map(|trip| trip.garage_drive.metres + trip.whole().metres).sum()
    }
}

/// Fails if the plan cannot be priced at all, as when it names what the scenario lacks.
pub(crate) fn resolve<'a>(
    scenario: &'a Scenario,
    travel: &'a Travel,
    plan: &'a Plan,
) -> Result<Vec<ResolvedVehicle<'a>>, Vec<Fault>> {
    let mut resolver = Resolver {
        scenario,
        travel,
        points: PointIndex::new(scenario),
        group_indices: scenario.groups.iter().enumerate().map(|(index, group)| (&group.id, index)).collect(),
        vehicle_ids: HashSet::new(),
        faults: Vec::new(),
    };
    let vehicles = plan.vehicles.iter().filter_map(|vehicle| resolver.resolve_vehicle(vehicle)).collect();
    for entry in &plan.unserved {
        resolver.check_unserved(entry);
    }
    if resolver.faults.is_empty() { Ok(vehicles) } else { Err(resolver.faults) }
}

struct Resolver<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: PointIndex,
    group_indices: HashMap<&'a GroupId, usize>,
    /// The ids seen so far, to find duplicates.
    vehicle_ids: HashSet<&'a VehicleId>,
    faults: Vec<Fault>,
}

impl<'a> Resolver<'a> {
    fn resolve_vehicle(&mut self, vehicle: &'a Vehicle) -> Option<ResolvedVehicle<'a>> {
        let place = FaultPlace::Vehicle(vehicle.id.clone());
        if !self.vehicle_ids.insert(&vehicle.id) {
            self.add(FaultCode::Duplicate, &place, "the id is used twice");
        }
        if vehicle.routes.is_empty() {
            self.add(FaultCode::Missing, &place, "has no route");
        }
        let teams: HashSet<&TeamId> = vehicle.routes.iter().map(|route| &route.team).collect();
        if teams.len() < vehicle.routes.len() {
            self.add(FaultCode::Duplicate, &place, "has two routes for one team");
        }
        let Some(contract) = self.scenario.contracts.iter().position(|contract| contract.id == vehicle.contract) else {
            self.add(FaultCode::UnknownName, &place, format!("the scenario has no contract \"{}\"", vehicle.contract));
            return None;
        };
        let routes: Vec<ResolvedRoute> =
            vehicle.routes.iter().map(|route| self.resolve_route(&place, contract, route)).collect();
        let metres: f64 = routes.iter().map(ResolvedRoute::billed_metres).sum();
        let monthly_km = Km::from_metres(self.scenario.schedule.round_trips() * metres);
        Some(ResolvedVehicle { id: &vehicle.id, contract, routes, monthly_km })
    }

    fn resolve_route(&mut self, place: &FaultPlace, contract: usize, route: &'a Route) -> ResolvedRoute<'a> {
        self.check_team(place, &route.team);
        if route.visits.is_empty() {
            self.add(FaultCode::Missing, place, "has a route with no visit");
        }
        let mut visits = Vec::new();
        for visit in route.visits.iter().rev() {
            let Some(group_index) = self.find_group(place, &visit.group) else { continue };
            let group = &self.scenario.groups[group_index];
            let board = visit.board as usize;
            if board < group.stops.len() {
                visits.push(ResolvedVisit { group, board, group_index });
            } else {
                self.add(FaultCode::UnknownName, place, format!("group {} has no stop {board}", group.id));
            }
        }
        let riders = visits.iter().map(|visit| u64::from(visit.group.riders_of(&route.team))).sum();
        let trips = Direction::BOTH.map(|direction| self.measure(direction, contract, &visits));
        ResolvedRoute { team: &route.team, riders, visits, trips }
    }

    fn measure(&self, direction: Direction, contract: usize, visits: &[ResolvedVisit]) -> MeasuredTrip {
        let point_of =
            |visit: &ResolvedVisit| self.points.stop(visit.group_index, visit.group.stop_on(direction, visit.board));
        let points: Vec<PointId> = visits.iter().map(point_of).collect();
        let garage_drive = match (points.last(), self.points.garage(contract)) {
            (Some(&far_end), Some(garage)) => Drive::between(self.travel, direction, far_end, garage),
            _ => Drive::default(),
        };
        MeasuredTrip { rides: rides(self.travel, &self.scenario.rules, direction, &points), garage_drive }
    }

    fn check_unserved(&mut self, entry: &Unserved) {
        let place = FaultPlace::Unserved(entry.group.clone());
        self.find_group(&place, &entry.group);
        self.check_team(&place, &entry.team);
        if entry.reason.trim().is_empty() {
            self.add(FaultCode::Missing, &place, "has no reason");
        }
    }

    /// Records a fault if there is no such group.
    fn find_group(&mut self, place: &FaultPlace, id: &GroupId) -> Option<usize> {
        let index = self.group_indices.get(id).copied();
        if index.is_none() {
            self.add(FaultCode::UnknownName, place, format!("the scenario has no group \"{id}\""));
        }
        index
    }

    fn check_team(&mut self, place: &FaultPlace, team: &TeamId) {
        if !self.scenario.schedule.teams.contains(team) {
            self.add(FaultCode::UnknownName, place, format!("the scenario has no team \"{team}\""));
        }
    }

    fn add(&mut self, code: FaultCode, place: &FaultPlace, cause: impl Into<String>) {
        self.faults.push(Fault::new(code, place.clone(), cause));
    }
}
