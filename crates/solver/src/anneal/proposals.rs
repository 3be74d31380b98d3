//! Suggests changes to the fleet, and learns which are worth trying.

use std::collections::BTreeMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::solution::Solution;
use super::tuning;
use crate::Random;

const MOST_ADDED: usize = 8;
const DRAWS: usize = 60;

/// Vehicles to give up and to hire, by contract. With neither, a trial only searches the routes again.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Proposal {
    pub dropped: Vec<usize>,
    pub added: Vec<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Proposals {
    records: BTreeMap<Proposal, Record>,
}

/// Costs are in units of an average vehicle's.
#[derive(Clone, Copy)]
struct Record {
    extra_cost: f64,
    failures: f64,
}

impl Proposal {
    /// The change in the fleet's total of a figure that is given for each contract.
    fn net(&self, figures: &[f64]) -> f64 {
        let sum = |contracts: &[usize]| contracts.iter().map(|&contract| figures[contract]).sum::<f64>();
        sum(&self.added) - sum(&self.dropped)
    }
}

impl Proposals {
    /// The most promising of a few random changes that leave every team enough seats.
    pub(super) fn suggest(&self, solution: &Solution, random: &mut Random) -> Proposal {
        if random.random_bool(tuning::SAME_FLEET_CHANCE) {
            return Proposal::default();
        }
        let (costs, loads, unit) = (vehicle_costs(solution), usual_loads(solution), vehicle_cost(solution));
        let load_price =
            solution.ledger.cost() / solution.hired().map(|vehicle| loads[vehicle.contract]).sum::<f64>().max(1.0);
        let promise = |proposal: &Proposal| match self.records.get(proposal) {
            Some(record) => record.extra_cost + tuning::FATIGUE * record.failures,
            None => {
                // Riders whom the new fleet would not take as it stands must be squeezed in, which is not free.
                let lost = -proposal.net(&loads);
                let squeeze = if lost > 0.0 {
                    tuning::SQUEEZE + lost * load_price / unit * tuning::SQUEEZE_PER_SEAT
                } else {
                    tuning::REARRANGEMENT
                };
                0.5 * (proposal.net(&costs) + squeeze * lost * load_price) / unit
            }
        };
        let drawn = (0..DRAWS).filter_map(|_| draw(solution, random)).take(tuning::TOURNAMENT);
        drawn.min_by(|a, b| promise(a).total_cmp(&promise(b))).unwrap_or_default()
    }

    /// `extra_cost` is what the trial added to the bill; `None` if it found no valid routes.
    pub(super) fn learn(&mut self, proposal: Proposal, extra_cost: Option<f64>, solution: &Solution) {
        let extra_cost = extra_cost.map_or(0.5, |cost| cost / vehicle_cost(solution));
        if extra_cost < 0.0 && proposal != Proposal::default() {
            // What failed on the old fleet may work on the new one.
            for record in self.records.values_mut() {
                *record = Record { extra_cost: 0.8 * record.extra_cost, failures: 0.5 * record.failures };
            }
        }
        let record = self.records.entry(proposal).or_insert(Record { extra_cost, failures: 0.0 });
        // One good result says more than one bad one, which may only have picked the wrong routes.
        let weight = if extra_cost < record.extra_cost { 0.7 } else { 0.2 };
        record.extra_cost += weight * (extra_cost - record.extra_cost);
        record.failures = if extra_cost < 0.0 { 0.0 } else { record.failures + 1.0 };
    }
}

pub(super) fn vehicle_cost(solution: &Solution) -> f64 {
    (solution.ledger.cost() / solution.hired().count().max(1) as f64).max(1e-9)
}

/// The riders that a vehicle of each contract takes in the fullest team. Where limits bind, it is less than its seats.
fn usual_loads(solution: &Solution) -> Vec<f64> {
    let fullest =
        solution.routes.iter().max_by_key(|routes| routes.values().map(|route| u64::from(route.riders)).sum::<u64>());
    let tariffs = &solution.instance.tariffs;
    let mean = |contract: usize| {
        let own = || fullest.into_iter().flatten().filter(|(vehicle, _)| vehicle.contract == contract);
        let hired = solution.ledger.totals(contract).vehicles;
        (hired > 0).then(|| own().map(|(_, route)| f64::from(route.riders)).sum::<f64>() / hired as f64)
    };
    let most = (0..tariffs.len()).filter_map(mean).fold(1.0, f64::max);
    (0..tariffs.len())
        .map(|contract| mean(contract).unwrap_or((0.95 * f64::from(tariffs[contract].passengers)).min(1.4 * most)))
        .collect()
}

/// What one more vehicle of each contract would cost, if it drove as far as its like do now.
fn vehicle_costs(solution: &Solution) -> Vec<f64> {
    let tariffs = &solution.instance.tariffs;
    let totals = || (0..tariffs.len()).map(|contract| solution.ledger.totals(contract));
    let usual = totals().map(|totals| totals.metres).sum::<f64>()
        / totals().map(|totals| totals.vehicles).sum::<usize>().max(1) as f64;
    let cost = |(tariff, totals): (&crate::ledger::Tariff, crate::ledger::Totals)| {
        let metres = (totals.metres + usual) / (totals.vehicles + 1) as f64;
        let fixed = if totals.vehicles < tariff.committed { 0.0 } else { tariff.fixed };
        fixed + tariff.rate * (metres - tariff.allowance).max(0.0)
    };
    tariffs.iter().zip(totals()).map(cost).collect()
}

fn draw(solution: &Solution, random: &mut Random) -> Option<Proposal> {
    let (instance, tariffs) = (solution.instance, &solution.instance.tariffs);
    let seats_of = |contract: usize| i64::from(tariffs[contract].passengers);
    let mut fleet: Vec<usize> = (0..tariffs.len()).map(|contract| solution.ledger.totals(contract).vehicles).collect();
    let seats: i64 = fleet.iter().enumerate().map(|(contract, &count)| count as i64 * seats_of(contract)).sum();
    let served = |team: usize| solution.routes[team].values().map(|route| i64::from(route.riders)).sum::<i64>();
    let spare = seats - (0..instance.teams.len()).map(served).max().unwrap_or(0);
    let (mut proposal, mut lost) = (Proposal::default(), 0);
    for _ in 0..*[0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4].choose(random)? {
        let in_use: Vec<usize> = (0..tariffs.len()).filter(|&contract| fleet[contract] > 0).collect();
        let again = proposal.dropped.last().copied().filter(|&contract| fleet[contract] > 0 && random.random_bool(0.4));
        let contract = again.or_else(|| in_use.choose(random).copied())?;
        fleet[contract] -= 1;
        lost += seats_of(contract);
        proposal.dropped.push(contract);
    }
    // Where time limits bind, spare seats are not truly spare, so it varies how many of them are given up.
    let mut missing = lost - if random.random_bool(0.4) { spare } else { random.random_range(0..=spare.min(lost)) };
    while missing > 0 || proposal.added.is_empty() && (proposal.dropped.is_empty() || random.random_bool(0.3)) {
        let is_open =
            |contract: &usize| fleet[*contract] < tariffs[*contract].available && !proposal.dropped.contains(contract);
        let open: Vec<usize> = (0..tariffs.len()).filter(is_open).collect();
        let again = proposal.added.last().copied().filter(|contract| is_open(contract) && random.random_bool(0.4));
        let contract = again.or_else(|| open.choose(random).copied()).filter(|_| proposal.added.len() < MOST_ADDED)?;
        fleet[contract] += 1;
        missing -= seats_of(contract);
        proposal.added.push(contract);
    }
    proposal.dropped.sort_unstable();
    proposal.added.sort_unstable();
    Some(proposal)
}
