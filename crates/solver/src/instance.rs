//! A scenario in the terms that the searches use.

use std::collections::HashSet;
use std::ops::Range;

use shuttleplan_model::{Direction, GroupId, Plan, PointId, PointIndex, ReturnOrder, Scenario, TeamId, Travel};

use crate::demand::{Demand, StopPair, Visit};
use crate::driving::{Driving, Ways};
use crate::reachability::without_unreachable;
use crate::resources::{OneWay, whole_limit};
use crate::rotas::Rotas;
use crate::sorting::order_of_texts;
use crate::tariff::Tariff;
use crate::warm_start::WarmStart;

pub(crate) struct Instance<'a> {
    pub scenario: &'a Scenario,
    pub travel: &'a Travel,
    pub rotas: Rotas<'a>,
    /// By team.
    drivings: Vec<Driving<'a>>,
    pub points: PointIndex,
    /// The indices of the scenario's groups in the order of their ids. Using it keeps file order from having effect.
    pub groups_by_id: Vec<usize>,
    /// For each team, the demands that some route might serve.
    pub demands: Vec<Vec<Demand>>,
    /// By contract.
    pub tariffs: Vec<Tariff>,
    /// Infinite without the backtrack rule.
    pub max_backtrack_metres: f32,
    pub warm_start: WarmStart,
}

impl<'a> Instance<'a> {
    pub(crate) fn new(scenario: &'a Scenario, travel: &'a Travel) -> Self {
        let points = PointIndex::new(scenario);
        let group_ids: Vec<&str> = scenario.groups.iter().map(|group| group.id.as_str()).collect();
        let rotas = Rotas::new(&scenario.schedule, travel);
        let tariff = |contract: usize| Tariff::new(scenario, contract, points.garage(contract), rotas.most_round_trips);
        let driving = |team: usize| Driving::new(travel, &scenario.rules, rotas.speed_factor(team), Ways::Both);
        let teams = 0..scenario.schedule.teams.len();
        let max_backtrack = scenario.rules.max_backtrack_km;
        let mut instance = Instance {
            scenario,
            travel,
            drivings: teams.clone().map(driving).collect(),
            groups_by_id: order_of_texts(&group_ids),
            demands: Vec::new(),
            tariffs: (0..scenario.contracts.len()).map(tariff).collect(),
            max_backtrack_metres: max_backtrack.map_or(f32::INFINITY, |km| whole_limit(Some(km.in_metres()))),
            warm_start: WarmStart::default(),
            rotas,
            points,
        };
        instance.demands = teams.map(|team| instance.servable_demands(team)).collect();
        instance
    }

    fn servable_demands(&self, team: usize) -> Vec<Demand> {
        let largest_capacity = self.scenario.most_passengers().unwrap_or(0);
        let mut demands: Vec<Demand> = Vec::new();
        for &group in &self.groups_by_id {
            let riders = self.scenario.groups[group].riders_of(&self.scenario.schedule.teams[team]);
            if (1..=largest_capacity).contains(&riders) {
                let last_stop = self.scenario.groups[group].stops.len() - 1;
                let points = [self.points.stop(group, 0), self.points.stop(group, last_stop)];
                demands.push(Demand { group, riders, points });
            }
        }
        for &ways in self.ways() {
            demands = without_unreachable(&self.driving(team).only(ways).lenient(), demands);
        }
        demands
    }

    /// Of both trips.
    #[inline]
    pub(crate) fn driving(&self, team: usize) -> &Driving<'a> {
        &self.drivings[team]
    }

    pub(crate) fn has_own_order(&self) -> bool {
        self.scenario.rules.return_order == ReturnOrder::Own
    }

    /// A route has one order of visits for each of these.
    pub(crate) fn ways(&self) -> &'static [Ways] {
        if self.has_own_order() { Ways::OWN_ORDER } else { Ways::MIRRORED }
    }

    /// Whether a trip home can do no better than mirror the best trip to work: it has the same stops and limits, every
    /// drive is the same both ways, and no other rota's trips make a difference between them.
    pub(crate) fn is_symmetric(&self) -> bool {
        let rules = &self.scenario.rules;
        let has_one_stop = |demand: &Demand| demand.sides().len() == 1;
        self.demands.iter().flatten().all(has_one_stop)
            && rules.limits(Direction::Outward) == rules.limits(Direction::Return)
            && !self.rotas.are_several()
            && self.is_travel_symmetric()
    }

    fn is_travel_symmetric(&self) -> bool {
        if matches!(self.travel, Travel::Estimated(..)) {
            return true;
        }
        let stops = self.demands.iter().flatten().map(|demand| demand.points[0]);
        let garages = self.tariffs.iter().filter_map(|tariff| tariff.garage);
        let points: Vec<PointId> = stops.chain(garages).chain([PointId::WORKPLACE]).collect();
        points.iter().all(|&from| points.iter().all(|&to| self.travel.leg(from, to) == self.travel.leg(to, from)))
    }

    pub(crate) fn has_trip_prices(&self) -> bool {
        self.tariffs.iter().any(Tariff::has_trip_prices)
    }

    pub(crate) fn teams(&self) -> Range<usize> {
        0..self.demands.len()
    }

    pub(crate) fn contracts(&self) -> Range<usize> {
        0..self.tariffs.len()
    }

    /// The contracts that offer at least one vehicle.
    pub(crate) fn contracts_on_offer(&self) -> Vec<usize> {
        self.contracts().filter(|&contract| self.tariffs[contract].available > 0).collect()
    }

    #[inline]
    pub(crate) fn demand(&self, team: usize, demand: u32) -> &Demand {
        &self.demands[team][demand as usize]
    }

    /// Over all teams.
    pub(crate) fn demand_count(&self) -> usize {
        self.demands.iter().map(Vec::len).sum()
    }

    pub(crate) fn riders(&self, team: usize) -> u64 {
        self.demands[team].iter().map(|demand| u64::from(demand.riders)).sum()
    }

    pub(crate) fn total_riders(&self) -> u64 {
        self.teams().map(|team| self.riders(team)).sum()
    }

    pub(crate) fn stops(&self, team: usize, visit: Visit) -> StopPair {
        self.demand(team, visit.demand).stops(visit.side)
    }

    /// The metres of the empty drives from and to the garage, for a route whose farthest visit is `far`.
    pub(crate) fn garage_metres(&self, contract: usize, far: StopPair) -> f32 {
        let Some(garage) = self.tariffs[contract].garage else { return 0.0 };
        let from_garage = OneWay::of(self.travel.leg(garage, far.boarding));
        let to_garage = OneWay::of(self.travel.leg(far.alighting, garage));
        from_garage.metres + to_garage.metres
    }

    /// From one demand's first stop to another's; infinite where there is no way.
    pub(crate) fn metres_between(&self, team: usize, from: u32, to: u32) -> f32 {
        let leg = self.travel.leg(self.demand(team, from).points[0], self.demand(team, to).points[0]);
        OneWay::of(leg).metres
    }

    /// Whether one of the team's stops is no time at all from the workplace.
    pub(crate) fn may_have_instant_trip(&self, team: usize) -> bool {
        let is_instant = |stops: StopPair| self.driving(team).direct(stops).deciseconds().contains(&0.0);
        self.demands[team].iter().any(|demand| demand.sides().any(|side| is_instant(demand.stops(side))))
    }

    /// For each team, the demands that a valid plan serves.
    pub(crate) fn served_by(&self, plan: &Plan) -> Vec<Vec<u32>> {
        let unserved: HashSet<(&GroupId, &TeamId)> =
            plan.unserved.iter().map(|entry| (&entry.group, &entry.team)).collect();
        let mut served: Vec<Vec<u32>> = Vec::new();
        for (demands, team) in self.demands.iter().zip(&self.scenario.schedule.teams) {
            let group_id = |demand: u32| &self.scenario.groups[demands[demand as usize].group].id;
            let is_served = |&demand: &u32| !unserved.contains(&(group_id(demand), team));
            served.push((0..demands.len() as u32).filter(is_served).collect());
        }
        served
    }
}
