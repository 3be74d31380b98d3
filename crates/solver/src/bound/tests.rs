//! Q-routes against every true route, among so many groups that most legs are far legs.

use rand::{RngExt, SeedableRng};
use shuttleplan_model::Travel;

use super::distances::Distances;
use super::duals::cheapest_routes;
use super::multipliers::RoutePrice;
use crate::demand::{Demand, StopPair};
use crate::driving::{Driving, Ways};
use crate::instance::Instance;
use crate::random::Random;
use crate::testing::random_scenario;

const GROUPS: u64 = 40;

/// Lists every route under one price.
struct EveryRoute<'a> {
    instance: &'a Instance<'a>,
    driving: Driving<'a>,
    demands: &'a [Demand],
    price: &'a RoutePrice,
    multipliers: &'a [f64],
    /// By group: the least that a route through it costs for each rider, less its groups' multipliers.
    least_rider_costs: Vec<f64>,
}

impl EveryRoute<'_> {
    fn extend(&mut self, groups: &mut Vec<usize>, near: StopPair, metres: f64, load: u32) {
        for (group, demand) in self.demands.iter().enumerate() {
            if groups.contains(&group) || load + demand.riders > self.price.capacity {
                continue;
            }
            groups.push(group);
            for far in demand.sides().map(|side| demand.stops(side)) {
                let metres = metres + self.driving.metres(near, far);
                self.record(groups, far, metres, load + demand.riders);
                self.extend(groups, far, metres, load + demand.riders);
            }
            groups.pop();
        }
    }

    fn record(&mut self, groups: &[usize], last: StopPair, metres: f64, load: u32) {
        let garage = self.instance.tariffs[self.price.contract].garage;
        let garage_metres = garage.map_or(0.0, |garage| f64::from(self.driving.garage_metres(garage, last)));
        let earned: f64 = groups.iter().map(|&group| self.multipliers[group]).sum();
        for &group in groups {
            let cost = self.price.fixed_costs[group] + self.price.metre_cost * (metres + garage_metres) - earned;
            self.least_rider_costs[group] = self.least_rider_costs[group].min(cost / f64::from(load));
        }
    }
}

#[test]
fn no_true_route_is_cheaper_than_the_cheapest_q_route_and_many_are_as_cheap() {
    for ways in [Ways::Both, Ways::Outward, Ways::Homeward] {
        let mut groups_seen = 0;
        let mut groups_matched = 0;
        for seed in 0..12 {
            let random = &mut Random::seed_from_u64(seed);
            // This seed asks for the most groups.
            let scenario = random_scenario(GROUPS * seed + GROUPS - 1, GROUPS as usize);
            let travel = Travel::of(&scenario).unwrap();
            let instance = Instance::new(&scenario, &travel);
            let demands = &instance.demands[0];
            let driving = instance.driving(0).only(ways);
            let multipliers: Vec<f64> = demands.iter().map(|_| random.random_range(0.0..6000.0)).collect();
            let fixed_costs = demands.iter().map(|_| random.random_range(0.0..9000.0)).collect();
            let price = RoutePrice { contract: 0, capacity: 4, fixed_costs, metre_cost: 1.0 };

            let distances = Distances::new(&instance, &driving, demands);
            let q_routes =
                cheapest_routes(&distances, distances.graph.as_ref(), std::slice::from_ref(&price), &multipliers);
            let mut every_route = EveryRoute {
                instance: &instance,
                driving,
                demands,
                price: &price,
                multipliers: &multipliers,
                least_rider_costs: vec![f64::INFINITY; demands.len()],
            };
            every_route.extend(&mut Vec::new(), StopPair::WORKPLACE, 0.0, 0);
            for (q_route, least) in q_routes.iter().zip(every_route.least_rider_costs) {
                assert!(q_route.rider_cost <= least + 1e-6, "{ways:?}, seed {seed}: {} > {least}", q_route.rider_cost);
                groups_seen += 1;
                groups_matched += usize::from(q_route.rider_cost > least - 1e-6);
            }
        }
        assert!(3 * groups_matched > groups_seen, "{ways:?}: {groups_matched} of {groups_seen}");
    }
}
