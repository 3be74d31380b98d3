//! The parts into which the multipliers split a scenario: each team's routes.
//!
//! With an own order home, a team's trips to work and its trips home are two parts. Nothing then holds the two to the
//! same sets of groups, which can only lower the bound.

use shuttleplan_slices::parallel_map;

use super::depths::depths_in_metres;
use super::distances::Distances;
use super::turns::turns_taken;
use crate::demand::Demand;
use crate::driving::Ways;
use crate::instance::Instance;
use crate::trips::OUTWARD;

pub(super) struct Subproblem {
    pub distances: Distances,
    /// The team's round trips, as a share of the most that any team makes.
    pub weight: f64,
    /// By contract and group: the least that the trips of a route through the group pay in a month.
    pub trip_costs: Vec<Vec<f64>>,
    /// By group: the shares of a vehicle's price that a route through it pays. A vehicle has a share for each of its
    /// turns, or with an own order home for each trip of each turn.
    pub shares: Vec<Vec<usize>>,
}

impl Subproblem {
    /// `served` lists each team's demands. There are as many shares of a vehicle's price as there are subproblems.
    pub(super) fn all(instance: &Instance, served: &[Vec<u32>]) -> Vec<Subproblem> {
        let served_demands = |team: usize| served[team].iter().map(|&demand| *instance.demand(team, demand)).collect();
        let demands: Vec<Vec<Demand>> = instance.teams().map(served_demands).collect();
        let turns = turns_taken(instance, &demands);
        let all_ways = instance.ways();
        parallel_map(demands.len() * all_ways.len(), |index| {
            let team = index / all_ways.len();
            let way = index % all_ways.len();
            let shares = |turns: &Vec<usize>| turns.iter().map(|turn| turn * all_ways.len() + way).collect();
            Subproblem {
                distances: Distances::new(instance, &instance.driving(team).only(all_ways[way]), &demands[team]),
                weight: instance.rotas.weight(team),
                trip_costs: least_trip_costs(instance, team, all_ways[way], &demands[team]),
                shares: turns[team].iter().map(shares).collect(),
            }
        })
    }

    pub(super) fn group_count(&self) -> usize {
        self.shares.len()
    }
}

/// A trip is at least as long as the depth of each of its groups, and prices do not fall with length.
fn least_trip_costs(instance: &Instance, team: usize, ways: Ways, demands: &[Demand]) -> Vec<Vec<f64>> {
    let has_bands = instance.tariffs.iter().any(|tariff| tariff.has_price_bands());
    let mut costs: Vec<Vec<f64>> = vec![vec![0.0; demands.len()]; instance.tariffs.len()];
    for trip in ways.trips() {
        let driving = instance.driving(team).only(if trip == OUTWARD { Ways::Outward } else { Ways::Homeward });
        let depths = if has_bands { depths_in_metres(instance, &driving, demands) } else { vec![0.0; demands.len()] };
        for (tariff, costs) in instance.tariffs.iter().zip(&mut costs) {
            for (cost, depth) in costs.iter_mut().zip(&depths) {
                *cost += instance.rotas.weight(team) * tariff.trip_price(depth.floor() as f32);
            }
        }
    }
    costs
}
