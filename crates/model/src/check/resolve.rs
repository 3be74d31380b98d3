//! Looks up what a plan names, and measures its trips.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::resolved::{MeasuredTrip, ResolvedRoute, ResolvedStop, ResolvedVehicle};
use crate::trip::{Drive, rides};
use crate::{
    Direction, Fault, FaultCode, FaultPlace, GroupId, Km, Plan, PointId, PointIndex, ReturnVisit, Rotation, Route,
    Scenario, TeamId, Travel, Unserved, Vehicle, VehicleId, Visit,
};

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

/// Whole metres are added up within each rotation before they are multiplied, so that the sum has the least error.
fn monthly_km(routes: &[ResolvedRoute]) -> Km {
    let mut by_rota: BTreeMap<Option<usize>, (f64, f64)> = BTreeMap::new();
    for route in routes {
        let (_, metres) = by_rota.entry(route.rotation.rota).or_insert((route.rotation.round_trips(), 0.0));
        *metres += route.billed_metres();
    }
    Km::from_metres(by_rota.values().map(|(round_trips, metres)| round_trips * metres).sum::<f64>())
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
        let monthly_km = monthly_km(&routes);
        let empty_seconds = if self.faults.is_empty() { self.empty_seconds(&routes) } else { Vec::new() };
        Some(ResolvedVehicle { id: &vehicle.id, contract, routes, monthly_km, empty_seconds })
    }

    fn resolve_route(&mut self, place: &FaultPlace, contract: usize, route: &'a Route) -> ResolvedRoute<'a> {
        self.check_team(place, &route.team);
        if route.visits.is_empty() {
            self.add(FaultCode::Missing, place, "has a route with no visit");
        }
        let find_pick_up = |visit: &Visit| self.find_stop(place, &visit.group, visit.board);
        let pick_ups: Vec<ResolvedStop> = route.visits.iter().rev().filter_map(find_pick_up).collect();
        let drop_offs = match &route.return_visits {
            Some(visits) => self.own_drop_offs(place, route, visits),
            None => pick_ups.iter().map(|pick_up| self.mirror(pick_up)).collect(),
        };
        let riders = pick_ups.iter().map(|stop| u64::from(stop.group.riders_of(&route.team))).sum();
        let rotation = self.scenario.schedule.rotation_of(&route.team);
        let trips = [
            self.measure(Direction::Outward, contract, &rotation, pick_ups),
            self.measure(Direction::Return, contract, &rotation, drop_offs),
        ];
        ResolvedRoute { team: &route.team, rotation, riders, has_own_order: route.return_visits.is_some(), trips }
    }

    fn own_drop_offs(&mut self, place: &FaultPlace, route: &Route, visits: &[ReturnVisit]) -> Vec<ResolvedStop<'a>> {
        let mut surplus: BTreeMap<&GroupId, i64> = BTreeMap::new();
        for visit in &route.visits {
            *surplus.entry(&visit.group).or_default() += 1;
        }
        for visit in visits {
            *surplus.entry(&visit.group).or_default() -= 1;
        }
        for (group, surplus) in surplus.into_iter().filter(|&(_, surplus)| surplus != 0) {
            let cause =
                if surplus > 0 { "picks up but does not take home" } else { "takes home more often than it picks up" };
            self.add(FaultCode::Inconsistent, place, format!("team {}'s route {cause} group {group}", route.team));
        }
        visits.iter().filter_map(|visit| self.find_stop(place, &visit.group, visit.alight)).collect()
    }

    /// Where a group alights on a mirrored trip home.
    fn mirror(&self, pick_up: &ResolvedStop<'a>) -> ResolvedStop<'a> {
        let group = pick_up.group;
        let stop = group.stop_on(Direction::Return, pick_up.stop);
        ResolvedStop { group, stop, point: self.points.stop(self.group_indices[&group.id], stop) }
    }

    fn measure(
        &self,
        direction: Direction,
        contract: usize,
        rotation: &Rotation,
        stops: Vec<ResolvedStop<'a>>,
    ) -> MeasuredTrip<'a> {
        let points: Vec<PointId> = stops.iter().map(|stop| stop.point).collect();
        let garage_drive = match (points.last(), self.points.garage(contract)) {
            (Some(&far_end), Some(garage)) => Drive::between(self.travel, direction, far_end, garage),
            _ => Drive::default(),
        };
        let rides = rides(self.travel, &self.scenario.rules, rotation.speed_factor, direction, &points);
        MeasuredTrip { stops, rides, garage_drive }
    }

    /// The drives from where each trip ends to where each starts, at the speeds of the table.
    fn empty_seconds(&self, routes: &[ResolvedRoute]) -> Vec<Vec<f64>> {
        let with_workplace = |direction: Direction| -> Vec<PointId> {
            let far_ends = routes.iter().map(|route| route.trip(direction).far_end());
            [PointId::WORKPLACE].into_iter().chain(far_ends).collect()
        };
        let starts = with_workplace(Direction::Outward);
        let seconds =
            |from: PointId, to: PointId| self.travel.leg(from, to).map_or(f64::INFINITY, |leg| leg.seconds.into());
        let row = |end: PointId| starts.iter().map(|&start| seconds(end, start)).collect();
        with_workplace(Direction::Return).into_iter().map(row).collect()
    }

    /// Records a fault if there is no such stop.
    fn find_stop(&mut self, place: &FaultPlace, id: &GroupId, stop: u32) -> Option<ResolvedStop<'a>> {
        let index = self.find_group(place, id)?;
        let group = &self.scenario.groups[index];
        let stop = stop as usize;
        if stop >= group.stops.len() {
            self.add(FaultCode::UnknownName, place, format!("group {id} has no stop {stop}"));
            return None;
        }
        Some(ResolvedStop { group, stop, point: self.points.stop(index, stop) })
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
