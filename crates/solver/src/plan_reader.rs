//! Reads an earlier plan as the start of a search. The scenario may have changed since the plan was made.

use std::collections::HashMap;

use shuttleplan_model::{FaultCode, FaultPlace, GroupId, InputError, Plan, Route, Scenario, Vehicle};

use crate::clashes::Timing;
use crate::demand::Visit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::Network;
use crate::segment::is_feasible_route;
use crate::trips::{HOMEWARD, OUTWARD, Trips};
use crate::warm_start::{Assignment, WarmStart};

/// What no longer fits is dropped. Only a pin that can no longer hold is an error. Changes have no price yet.
pub(crate) fn read(instance: &Instance, plan: &Plan) -> Result<WarmStart, InputError> {
    let mut reader = PlanReader::new(instance);
    // When a contract has shrunk, its pinned vehicles are the ones to keep, so its others go last.
    let (last, first): (Vec<&Vehicle>, Vec<&Vehicle>) = plan
        .vehicles
        .iter()
        .partition(|vehicle| !vehicle.has_pins() && is_overbooked(instance.scenario, plan, vehicle));
    for vehicle in first.into_iter().chain(last) {
        reader.adopt_vehicle(vehicle)?;
    }
    Ok(reader.warm_start)
}

/// Whether the plan has more vehicles under this one's contract than are available.
fn is_overbooked(scenario: &Scenario, plan: &Plan, vehicle: &Vehicle) -> bool {
    let used = plan.vehicles.iter().filter(|other| other.contract == vehicle.contract).count();
    let available = scenario.contract(&vehicle.contract).and_then(|contract| contract.available);
    available.is_some_and(|available| used > available as usize)
}

struct PlanReader<'a> {
    instance: &'a Instance<'a>,
    warm_start: WarmStart,
    /// How many vehicles of each contract have been adopted.
    hired: Vec<usize>,
    /// For each team, the demands that no adopted route has visited, by their group's id.
    unvisited: Vec<HashMap<&'a GroupId, u32>>,
}

/// A route that is being taken over. It may have to lose visits yet.
struct EarlierRoute {
    team: usize,
    trips: Trips,
    is_pinned: bool,
}

impl<'a> PlanReader<'a> {
    fn new(instance: &'a Instance) -> Self {
        let scenario = instance.scenario;
        let mut warm_start = WarmStart::default();
        let mut unvisited: Vec<HashMap<&GroupId, u32>> = Vec::new();
        for demands in &instance.demands {
            warm_start.assignments.push(vec![None; demands.len()]);
            unvisited.push(demands.iter().map(|demand| &scenario.groups[demand.group].id).zip(0..).collect());
        }
        PlanReader { instance, warm_start, hired: vec![0; scenario.contracts.len()], unvisited }
    }

    fn adopt_vehicle(&mut self, vehicle: &Vehicle) -> Result<(), InputError> {
        let place = || FaultPlace::Vehicle(vehicle.id.clone());
        let broken_pin =
            |cause: &str| InputError::new(FaultCode::BrokenPin, place(), format!("{cause}; unpin it or mend it"));
        if !self.warm_start.taken_ids.insert(vehicle.id.clone()) {
            return Err(InputError::new(FaultCode::Duplicate, place(), "the id is used twice"));
        }
        let Some(slot) = self.hire(vehicle) else {
            if vehicle.has_pins() {
                return Err(broken_pin("has pins, but its contract no longer offers it"));
            }
            return Ok(());
        };
        self.warm_start.vehicle_ids.insert(slot, vehicle.id.clone());

        let teams = &self.instance.scenario.schedule.teams;
        let mut routes: Vec<EarlierRoute> = Vec::new();
        for route in &vehicle.routes {
            let Some(team) = teams.iter().position(|team| *team == route.team) else { continue };
            let Some(route) = self.read_route(team, slot, route) else {
                return Err(broken_pin(&format!("what is pinned for team {} breaks a rule", route.team)));
            };
            routes.push(route);
        }
        if let Err([one, other]) = self.cut_down_until_on_time(slot.contract, &mut routes) {
            let cause = format!("has no time to drive what is pinned for teams {} and {}", teams[one], teams[other]);
            return Err(broken_pin(&cause));
        }
        for EarlierRoute { team, trips, is_pinned } in routes.into_iter().filter(|route| !route.trips.is_empty()) {
            if is_pinned {
                self.warm_start.pinned_routes.insert((slot, team));
            }
            self.warm_start.routes.insert((slot, team), trips);
        }
        Ok(())
    }

    /// `None` if the vehicle's contract is gone or used up.
    fn hire(&mut self, vehicle: &Vehicle) -> Option<VehicleSlot> {
        let contract = self.instance.scenario.contracts.iter().position(|contract| contract.id == vehicle.contract)?;
        let index = self.hired[contract];
        if index >= self.instance.tariffs[contract].available {
            return None;
        }
        self.hired[contract] += 1;
        Some(VehicleSlot { contract, index })
    }

    /// The route, less the unpinned visits that it must lose to keep the rules. `None` if that is not enough.
    fn read_route(&mut self, team: usize, vehicle: VehicleSlot, route: &Route) -> Option<EarlierRoute> {
        let mut outward: Vec<Visit> = Vec::new();
        for visit in route.visits.iter().rev() {
            if let Some(demand) = self.unvisited[team].remove(&visit.group) {
                let assignment = Assignment { vehicle, is_pinned: visit.pinned, rides: None };
                self.warm_start.assignments[team][demand as usize] = Some(assignment);
                outward.push(self.visit(team, demand, visit.board > 0));
            } else if (route.pinned || visit.pinned) && self.is_unservable(team, &visit.group) {
                return None;
            }
        }
        let homeward = self.homeward_visits(team, route, &outward);
        let trips = Trips::new(outward, homeward);
        self.note_rides(team, &trips);
        let mut route = EarlierRoute { team, trips, is_pinned: route.pinned };
        self.cut_down_to_rules(vehicle.contract, &mut route).then_some(route)
    }

    /// In the route's own order, if it has one and the scenario allows it. A group that this order lacks goes last.
    fn homeward_visits(&self, team: usize, route: &Route, outward: &[Visit]) -> Vec<Visit> {
        let instance = self.instance;
        let mut left = outward.to_vec();
        let mut homeward: Vec<Visit> = Vec::new();
        for visit in route.return_visits.iter().flatten().filter(|_| instance.has_own_order()) {
            let group = |visit: &Visit| &instance.scenario.groups[instance.demand(team, visit.demand).group];
            if let Some(index) = left.iter().position(|other| group(other).id == visit.group) {
                homeward.push(self.visit(team, left.remove(index).demand, visit.alight == 0));
            }
        }
        homeward.append(&mut left);
        homeward
    }

    /// A group that has lost its second stop uses its first.
    fn visit(&self, team: usize, demand: u32, is_second_side: bool) -> Visit {
        let last_side = self.instance.demand(team, demand).sides().end - 1;
        Visit { demand, side: u8::from(is_second_side).min(last_side) }
    }

    fn note_rides(&mut self, team: usize, trips: &Trips) {
        let uses = self.instance.used_up_to_each_stop(team, trips);
        if uses.iter().any(|used| !used.sum().is_finite()) {
            return;
        }
        for trip in [OUTWARD, HOMEWARD] {
            for (visit, used) in trips.visits(trip).iter().zip(&uses) {
                if let Some(assignment) = &mut self.warm_start.assignments[team][visit.demand as usize] {
                    assignment.rides.get_or_insert_default()[trip] = used.deciseconds()[trip];
                }
            }
        }
    }

    /// Drops unpinned visits until the route keeps the rules. False if that is not enough.
    fn cut_down_to_rules(&self, contract: usize, route: &mut EarlierRoute) -> bool {
        let instance = self.instance;
        let demands: Vec<u32> = route.trips.outward().iter().map(|visit| visit.demand).collect();
        let networks: Vec<Network> =
            instance.ways().iter().map(|&ways| Network::new(instance, route.team, demands.clone(), ways)).collect();
        let capacity = instance.tariffs[contract].capacity;
        loop {
            let breaks_rule = |&trip: &usize| {
                let nodes = networks[trip].nodes_of(route.trips.visits(trip));
                !is_feasible_route(&networks[trip], contract, capacity, &nodes)
            };
            let Some(trip) = (0..networks.len()).find(breaks_rule) else { return true };
            if !self.drop_farthest_unpinned(route, trip) {
                return false;
            }
        }
    }

    /// Drops unpinned visits until the vehicle has time for all of its routes. The error is two teams whose pins clash.
    fn cut_down_until_on_time(&self, contract: usize, routes: &mut [EarlierRoute]) -> Result<(), [usize; 2]> {
        while let Some(pair) = self.first_clash(routes) {
            let teams = pair.map(|index| routes[index].team);
            let is_cut = pair.into_iter().any(|index| self.drop_farthest_unpinned(&mut routes[index], OUTWARD));
            if !is_cut || !pair.into_iter().all(|index| self.cut_down_to_rules(contract, &mut routes[index])) {
                return Err(teams);
            }
        }
        Ok(())
    }

    /// The indices of two routes that clash. The one to shorten comes first: the later in the plan, unless the earlier
    /// leaves no time for it however short it is.
    fn first_clash(&self, routes: &[EarlierRoute]) -> Option<[usize; 2]> {
        let rotas = &self.instance.rotas;
        let mut timings: Vec<(usize, Timing)> = Vec::new();
        for (index, route) in routes.iter().enumerate().filter(|(_, route)| !route.trips.is_empty()) {
            let timing = self.instance.timing(route.team, &route.trips);
            if let Some((earlier, other)) = timings.iter().find(|(_, other)| rotas.clash(&timing, other)) {
                let is_in_the_way = rotas.may_share(route.team, other.team) && !rotas.leaves_time(other, route.team);
                return Some(if is_in_the_way { [*earlier, index] } else { [index, *earlier] });
            }
            timings.push((index, timing));
        }
        None
    }

    /// False if every visit is pinned.
    fn drop_farthest_unpinned(&self, route: &mut EarlierRoute, trip: usize) -> bool {
        let is_unpinned =
            |visit: &&Visit| !route.is_pinned && !self.warm_start.is_visit_pinned(route.team, visit.demand);
        let Some(visit) = route.trips.visits(trip).iter().rfind(is_unpinned) else { return false };
        route.trips = route.trips.without(visit.demand);
        true
    }

    /// Whether a group still has riders in the team, but no route could carry them.
    fn is_unservable(&self, team: usize, id: &GroupId) -> bool {
        let scenario = self.instance.scenario;
        let has_riders = scenario.group(id).is_some_and(|group| group.riders_of(&scenario.schedule.teams[team]) > 0);
        has_riders && self.instance.demands[team].iter().all(|demand| scenario.groups[demand.group].id != *id)
    }
}
