//! Finds what a hand edit names, or says that it is not there.

use crate::{
    ContractId, FaultCode, FaultPlace, Group, GroupId, InputError, Plan, Route, RouteKey, Scenario, TeamId, VehicleId,
    Visit,
};

impl Plan {
    pub(super) fn vehicle_index(&self, id: &VehicleId) -> Result<usize, InputError> {
        let index = self.vehicles.iter().position(|vehicle| vehicle.id == *id);
        index.ok_or_else(|| unknown(FaultPlace::Vehicle(id.clone()), "is not in the plan"))
    }

    pub(super) fn route_mut(&mut self, key: &RouteKey) -> Result<&mut Route, InputError> {
        let vehicle = self.vehicle_index(&key.vehicle)?;
        let route = self.vehicles[vehicle].routes.iter_mut().find(|route| route.team == key.team);
        route.ok_or_else(|| {
            unknown(FaultPlace::Route { vehicle: key.vehicle.clone(), team: key.team.clone() }, "is not in the plan")
        })
    }

    pub(super) fn routes_mut(&mut self, team: &TeamId) -> Vec<&mut Route> {
        let routes = self.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes);
        routes.filter(|route| route.team == *team).collect()
    }

    pub(super) fn visit_mut(&mut self, group: &GroupId, team: &TeamId) -> Result<&mut Visit, InputError> {
        let mut visits = self.routes_mut(team).into_iter().flat_map(|route| &mut route.visits);
        visits.find(|visit| visit.group == *group).ok_or_else(|| unknown(riders_place(group, team), "is on no route"))
    }
}

pub(super) fn other_stop(stop: u32) -> u32 {
    if stop == 0 { 1 } else { 0 }
}

pub(super) fn require_two_stops(scenario: &Scenario, group: &GroupId, team: &TeamId) -> Result<(), InputError> {
    if require_riders(scenario, group, team)?.stops.len() < 2 {
        return Err(unknown(riders_place(group, team), "has no other stop"));
    }
    Ok(())
}

pub(super) fn require_riders<'a>(scenario: &'a Scenario, id: &GroupId, team: &TeamId) -> Result<&'a Group, InputError> {
    let group = scenario.group(id).filter(|group| group.riders_of(team) > 0);
    group.ok_or_else(|| unknown(riders_place(id, team), "has no riders in the scenario"))
}

pub(super) fn require_contract(scenario: &Scenario, id: &ContractId) -> Result<(), InputError> {
    match scenario.contract(id) {
        Some(_) => Ok(()),
        None => Err(unknown(FaultPlace::Contract(id.clone()), "is not in the scenario")),
    }
}

pub(super) fn riders_place(group: &GroupId, team: &TeamId) -> FaultPlace {
    FaultPlace::Riders { group: group.clone(), team: team.clone() }
}

pub(super) fn unknown(place: FaultPlace, cause: &str) -> InputError {
    InputError::new(FaultCode::UnknownName, place, cause)
}
