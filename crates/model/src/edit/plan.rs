//! The changes that a planner makes to a plan by hand.

use super::drop_offs::with_drop_off;
use super::insertion::cheapest_insertion;
use super::lookups::{other_stop, require_contract, require_riders, require_two_stops};
use crate::{
    ContractId, GroupId, InputError, Plan, ReturnVisit, Route, RouteKey, Scenario, TeamId, Vehicle, VehicleId, Visit,
};

#[derive(Clone, Debug, PartialEq)]
pub enum PlanEdit {
    /// Moves a group's riders of the route's team, from a route or from the unserved. The vehicle gets a route for
    /// that team if it has none. Moving within one route reorders it.
    /// A trip home in its own order keeps that order, and takes a newcomer where it adds least.
    Move {
        group: GroupId,
        to: RouteKey,
        /// The group's index in the route afterwards. Without one, it goes where it adds least.
        position: Option<usize>,
    },
    /// Has a two-stop group board at its other stop. Only on a mirrored trip home does it then alight at the first.
    Flip {
        group: GroupId,
        team: TeamId,
    },
    /// Reorders a trip home, which then has its own order. The scenario's rules must allow that.
    MoveDropOff {
        group: GroupId,
        team: TeamId,
        /// The group's index in the trip home afterwards. Without one, it goes where it adds least.
        position: Option<usize>,
    },
    /// Has a two-stop group alight at its other stop. The scenario's rules must allow trips home their own order.
    FlipDropOff {
        group: GroupId,
        team: TeamId,
    },
    /// Makes a route's trip home the reverse of its trip to work.
    MirrorTripHome {
        route: RouteKey,
    },
    ChangeContract {
        vehicle: VehicleId,
        contract: ContractId,
    },
    PinRoute {
        route: RouteKey,
        pinned: bool,
    },
    PinGroup {
        group: GroupId,
        team: TeamId,
        pinned: bool,
    },
    /// Adds an express line as a pinned route on a vehicle of its own, and takes its groups off their routes.
    AddLine {
        team: TeamId,
        contract: ContractId,
        visits: Vec<Visit>,
        return_visits: Option<Vec<ReturnVisit>>,
    },
}

impl PlanEdit {
    /// Whether the plan's cost and report are out of date after this edit. Pins affect only later searches.
    pub fn needs_pricing(&self) -> bool {
        !matches!(self, PlanEdit::PinRoute { .. } | PlanEdit::PinGroup { .. })
    }
}

impl Plan {
    /// Makes an edit, even one that breaks a rule, and drops the routes and vehicles that it leaves empty.
    /// The cost and the report are left as they were. An edit that names what does not exist changes nothing.
    pub fn apply(&mut self, edit: &PlanEdit, scenario: &Scenario) -> Result<(), InputError> {
        match edit {
            PlanEdit::Move { group, to, position } => self.move_group(scenario, group, to, *position)?,
            PlanEdit::Flip { group, team } => self.flip(scenario, group, team)?,
            PlanEdit::MoveDropOff { group, team, position } => self.move_drop_off(scenario, group, team, *position)?,
            PlanEdit::FlipDropOff { group, team } => self.flip_drop_off(scenario, group, team)?,
            PlanEdit::MirrorTripHome { route } => self.route_mut(route)?.return_visits = None,
            PlanEdit::ChangeContract { vehicle, contract } => {
                require_contract(scenario, contract)?;
                let index = self.vehicle_index(vehicle)?;
                self.vehicles[index].contract = contract.clone();
            }
            PlanEdit::PinRoute { route, pinned } => self.route_mut(route)?.pinned = *pinned,
            PlanEdit::PinGroup { group, team, pinned } => self.visit_mut(group, team)?.pinned = *pinned,
            PlanEdit::AddLine { team, contract, visits, return_visits } => {
                let route = Route {
                    team: team.clone(),
                    visits: visits.clone(),
                    return_visits: return_visits.clone(),
                    pinned: true,
                };
                self.add_line(scenario, contract, route)?;
            }
        }
        Ok(())
    }

    fn move_group(
        &mut self,
        scenario: &Scenario,
        group: &GroupId,
        to: &RouteKey,
        position: Option<usize>,
    ) -> Result<(), InputError> {
        require_riders(scenario, group, &to.team)?;
        let vehicle = self.vehicle_index(&to.vehicle)?;
        let trip_home = self.route(to).and_then(|route| route.return_visits.clone());
        let drop_off = self.own_drop_off(group, &to.team);
        let visit = self.take_out(group, &to.team).unwrap_or_else(|| Visit::new(group.clone(), 0));
        let drop_off = drop_off.unwrap_or_else(|| visit.mirrored(scenario));
        let routes = &mut self.vehicles[vehicle].routes;
        match routes.iter_mut().find(|route| route.team == to.team) {
            Some(route) => {
                let position = position.unwrap_or_else(|| cheapest_insertion(scenario, &route.visits, &visit));
                route.visits.insert(position.min(route.visits.len()), visit);
                route.return_visits = trip_home.map(|visits| with_drop_off(scenario, visits, drop_off));
            }
            None => {
                let return_visits = (drop_off != visit.mirrored(scenario)).then(|| vec![drop_off]);
                routes.push(Route { return_visits, ..Route::new(to.team.clone(), vec![visit]) });
            }
        }
        self.drop_empty();
        Ok(())
    }

    fn flip(&mut self, scenario: &Scenario, group: &GroupId, team: &TeamId) -> Result<(), InputError> {
        require_two_stops(scenario, group, team)?;
        let visit = self.visit_mut(group, team)?;
        visit.board = other_stop(visit.board);
        Ok(())
    }

    fn add_line(&mut self, scenario: &Scenario, contract: &ContractId, route: Route) -> Result<(), InputError> {
        require_contract(scenario, contract)?;
        for visit in &route.visits {
            require_riders(scenario, &visit.group, &route.team)?;
        }
        // Chosen while all vehicles are still there, so that the line does not take the id of one that it empties.
        let id = self.unused_express_id();
        for visit in &route.visits {
            self.take_out(&visit.group, &route.team);
        }
        self.vehicles.push(Vehicle { id, contract: contract.clone(), routes: vec![route] });
        self.drop_empty();
        Ok(())
    }

    fn unused_express_id(&self) -> VehicleId {
        let mut ids = (1..).map(|number: usize| VehicleId::from(format!("express/{number}")));
        ids.find(|id| self.vehicles.iter().all(|vehicle| vehicle.id != *id)).expect("the numbers never run out")
    }

    /// Takes a group's riders of one team out of the plan. Returns their visit, if they had one.
    fn take_out(&mut self, group: &GroupId, team: &TeamId) -> Option<Visit> {
        let visit = self.visit_mut(group, team).ok().cloned();
        for route in self.routes_mut(team) {
            route.visits.retain(|visit| visit.group != *group);
            if let Some(visits) = &mut route.return_visits {
                visits.retain(|visit| visit.group != *group);
            }
        }
        self.unserved.retain(|entry| entry.group != *group || entry.team != *team);
        visit
    }

    fn drop_empty(&mut self) {
        for vehicle in &mut self.vehicles {
            vehicle.routes.retain(|route| !route.visits.is_empty());
        }
        self.vehicles.retain(|vehicle| !vehicle.routes.is_empty());
    }
}
