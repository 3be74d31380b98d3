//! A valid set of routes for all teams. Copies are cheap, because they share their routes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use shuttleplan_model::ContractKind;

use crate::demand::Call;
use crate::draft::{Draft, Score};
use crate::instance::Instance;
use crate::ledger::{Change, Ledger, VehicleSlot};

#[derive(Debug, PartialEq)]
pub(super) struct Route {
    pub calls: Vec<Call>,
    pub riders: u32,
    pub metres: f64,
    /// Riders who were on another vehicle in the plan that the search started from.
    moved: u64,
}

/// New visits for some of one team's vehicles. A group that loses its route and gets no other is unserved.
pub(super) struct Patch {
    pub team: usize,
    pub routes: Vec<(VehicleSlot, Vec<Call>)>,
}

#[derive(Clone)]
pub(super) struct Solution<'a> {
    pub instance: &'a Instance<'a>,
    pub ledger: Ledger<'a>,
    pub routes: Vec<BTreeMap<VehicleSlot, Arc<Route>>>,
    /// For each team, the demands on no route.
    pub unserved: Vec<BTreeSet<u32>>,
    unserved_riders: u64,
    moved_riders: u64,
}

impl<'a> Solution<'a> {
    /// The routes of the plan that the search starts from, if any.
    pub(super) fn from_anchors(instance: &'a Instance) -> Self {
        let mut solution = Solution {
            instance,
            ledger: Ledger::new(&instance.tariffs),
            routes: vec![BTreeMap::new(); instance.teams.len()],
            unserved: instance.teams.iter().map(|demands| (0..demands.len() as u32).collect()).collect(),
            unserved_riders: (0..instance.teams.len()).map(|team| instance.riders(team)).sum(),
            moved_riders: 0,
        };
        for (&(vehicle, team), calls) in &instance.anchors.start {
            solution.apply(Patch { team, routes: vec![(vehicle, calls.clone())] });
        }
        solution
    }

    pub(super) fn score(&self) -> Score {
        Score {
            unserved: self.unserved_riders,
            cost: self.ledger.cost() + self.instance.anchors.move_price * self.moved_riders as f64,
        }
    }

    pub(super) fn to_draft(&self) -> Draft {
        let routes = self.routes.iter().enumerate().flat_map(|(team, routes)| {
            routes.iter().map(move |(&vehicle, route)| ((vehicle, team), route.calls.clone()))
        });
        Draft { score: self.score(), bill: self.ledger.cost(), routes: routes.collect() }
    }

    pub(super) fn apply(&mut self, Patch { team, mut routes }: Patch) {
        routes.retain(|(vehicle, calls)| self.calls(team, *vehicle) != calls);
        for (vehicle, _) in &routes {
            self.close(team, *vehicle);
        }
        for (vehicle, calls) in routes.into_iter().filter(|(_, calls)| !calls.is_empty()) {
            self.open(team, vehicle, calls);
        }
    }

    pub(super) fn calls(&self, team: usize, vehicle: VehicleSlot) -> &[Call] {
        self.routes[team].get(&vehicle).map_or(&[], |route| &route.calls)
    }

    /// Lets two vehicles drive each other's route for a team. Either may have none.
    pub(super) fn exchange(&mut self, team: usize, one: VehicleSlot, other: VehicleSlot) {
        if one != other {
            let routes = vec![(one, self.calls(team, other).to_vec()), (other, self.calls(team, one).to_vec())];
            self.apply(Patch { team, routes });
        }
    }

    /// The vehicles whose route for the team may be changed.
    pub(super) fn unlocked(&self, team: usize) -> impl Iterator<Item = (VehicleSlot, &Route)> {
        let routes = self.routes[team].iter().map(|(&vehicle, route)| (vehicle, &**route));
        routes.filter(move |&(vehicle, _)| !self.instance.anchors.is_locked(team, vehicle))
    }

    pub(super) fn hired(&self) -> impl Iterator<Item = VehicleSlot> {
        (0..self.instance.tariffs.len()).flat_map(|contract| self.ledger.hired(contract))
    }

    /// The vehicles that other teams pay for, and this one leaves standing.
    pub(super) fn idle(&self, team: usize) -> impl Iterator<Item = VehicleSlot> {
        self.hired().filter(move |vehicle| !self.routes[team].contains_key(vehicle))
    }

    /// The km cost of an average visit, as if there were no allowances: the unit of temperature.
    pub(super) fn visit_cost(&self) -> f64 {
        let routes = || self.routes.iter().flatten();
        let cost: f64 =
            routes().map(|(vehicle, route)| self.instance.guide_rate(vehicle.contract) * route.metres).sum();
        (cost / routes().map(|(_, route)| route.calls.len()).sum::<usize>().max(1) as f64).max(1e-9)
    }

    /// Takes over what `other` changed since `base`, unless this solution has changed any of the same routes.
    pub(super) fn merged(&self, base: &Solution, other: &Solution) -> Option<Solution<'a>> {
        let mut merged = self.clone();
        for team in 0..self.routes.len() {
            let vehicles: BTreeSet<VehicleSlot> =
                base.routes[team].keys().chain(other.routes[team].keys()).copied().collect();
            let differs =
                |solution: &Solution, vehicle: VehicleSlot| solution.calls(team, vehicle) != base.calls(team, vehicle);
            let changed: Vec<VehicleSlot> = vehicles.into_iter().filter(|&vehicle| differs(other, vehicle)).collect();
            if changed.iter().any(|&vehicle| differs(self, vehicle)) || other.unserved[team] != base.unserved[team] {
                return None;
            }
            merged.apply(Patch {
                team,
                routes: changed.into_iter().map(|vehicle| (vehicle, other.calls(team, vehicle).to_vec())).collect(),
            });
        }
        Some(merged)
    }

    /// Under a vehicle allowance it matters which vehicle drives which team's route.
    pub(super) fn balance_allowances(&mut self) {
        if self.routes.len() == 1 || self.instance.anchors.bind_riders() {
            return;
        }
        let is_individual = |&contract: &usize| self.instance.tariffs[contract].kind == ContractKind::VehicleAllowance;
        for contract in (0..self.instance.tariffs.len()).filter(is_individual) {
            let vehicles: Vec<VehicleSlot> = self.ledger.hired(contract).collect();
            while (0..self.routes.len()).filter(|&team| self.balance_team(team, &vehicles)).count() > 0 {}
        }
    }

    /// Gives the team's longest route to the vehicle that the other teams drive least, and so on.
    fn balance_team(&mut self, team: usize, vehicles: &[VehicleSlot]) -> bool {
        let own = |vehicle: VehicleSlot| self.routes[team].get(&vehicle).map(|route| route.metres);
        let (mut givers, mut takers) = (vehicles.to_vec(), vehicles.to_vec());
        givers.sort_by(|&a, &b| own(b).unwrap_or(-1.0).total_cmp(&own(a).unwrap_or(-1.0)));
        let others = |vehicle: VehicleSlot| self.ledger.usage(vehicle).metres - own(vehicle).unwrap_or(0.0);
        takers.sort_by(|&a, &b| others(a).total_cmp(&others(b)));
        let pairs = || takers.iter().copied().zip(givers.iter().copied());
        let changes: Vec<Change> =
            pairs().map(|(taker, giver)| Change::of_route(taker, own(taker), own(giver))).collect();
        let saves = self.ledger.price(&changes) < -Score::LEAST_SAVING - 1e-12 * self.ledger.cost();
        if saves {
            self.apply(Patch {
                team,
                routes: pairs().map(|(taker, giver)| (taker, self.calls(team, giver).to_vec())).collect(),
            });
        }
        saves
    }

    fn close(&mut self, team: usize, vehicle: VehicleSlot) {
        if let Some(route) = self.routes[team].remove(&vehicle) {
            self.ledger.apply(Change::of_route(vehicle, Some(route.metres), None));
            self.unserved[team].extend(route.calls.iter().map(|call| call.demand));
            self.unserved_riders += u64::from(route.riders);
            self.moved_riders -= route.moved;
        }
    }

    fn open(&mut self, team: usize, vehicle: VehicleSlot, calls: Vec<Call>) {
        let instance = self.instance;
        let riders = |call: &Call| instance.teams[team][call.demand as usize].riders;
        let has_moved =
            |call: &&Call| instance.anchors.home(team, call.demand).is_some_and(|home| home.vehicle != vehicle);
        let route = Route {
            riders: calls.iter().map(riders).sum(),
            metres: instance.metres(team, vehicle.contract, &calls),
            moved: calls.iter().filter(has_moved).map(riders).map(u64::from).sum(),
            calls,
        };
        for call in &route.calls {
            self.unserved[team].remove(&call.demand);
        }
        self.ledger.apply(Change::of_route(vehicle, None, Some(route.metres)));
        self.unserved_riders -= u64::from(route.riders);
        self.moved_riders += route.moved;
        self.routes[team].insert(vehicle, Arc::new(route));
    }
}
