//! Random changes to the fleet that leave every team enough seats.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::anneal::solution::Solution;
use crate::anneal::tuning;
use crate::random::Random;
use crate::sorting::sort_by_number;

/// The contracts of the vehicles to give up and to hire, each in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::anneal) struct FleetMove {
    pub dropped: Vec<usize>,
    pub added: Vec<usize>,
}

impl FleetMove {
    /// The trial of such a move only searches the routes again.
    pub(super) fn keeps_fleet(&self) -> bool {
        self.dropped.is_empty() && self.added.is_empty()
    }

    /// The change in the fleet's total of a figure that is given for each contract.
    pub(super) fn change_in(&self, figures: &[f64]) -> f64 {
        let total = |contracts: &[usize]| contracts.iter().map(|&contract| figures[contract]).sum::<f64>();
        total(&self.added) - total(&self.dropped)
    }

    /// Drops a few vehicles, then adds others until the seats suffice. `None` if it runs out of vehicles.
    pub(super) fn draw(solution: &Solution, random: &mut Random) -> Option<FleetMove> {
        let instance = solution.instance;
        let seats_of = |contract: usize| i64::from(instance.tariffs[contract].capacity);
        let mut counts: Vec<usize> =
            instance.contracts().map(|contract| solution.ledger.contract_usage(contract).vehicles).collect();
        let spare_seats = spare_seats(solution, random);

        let mut dropped: Vec<usize> = Vec::new();
        for _ in 0..*tuning::DROPPED_COUNTS.choose(random)? {
            let in_use: Vec<usize> = instance.contracts().filter(|&contract| counts[contract] > 0).collect();
            let contract = draw_contract(&in_use, dropped.last(), random)?;
            counts[contract] -= 1;
            dropped.push(contract);
        }

        // Where time limits bind, spare seats are not truly spare, so it varies how many of them are given up.
        let lost_seats: i64 = dropped.iter().map(|&contract| seats_of(contract)).sum();
        let seats_given_up = if random.random_bool(tuning::ALL_SPARE_SEATS_CHANCE) {
            spare_seats
        } else {
            random.random_range(0..=spare_seats.min(lost_seats))
        };
        let mut missing_seats = lost_seats - seats_given_up;
        let mut added: Vec<usize> = Vec::new();
        while missing_seats > 0
            || (added.is_empty() && (dropped.is_empty() || random.random_bool(tuning::NEEDLESS_VEHICLE_CHANCE)))
        {
            let can_add = |contract: &usize| {
                counts[*contract] < instance.tariffs[*contract].available && !dropped.contains(contract)
            };
            let on_offer: Vec<usize> = instance.contracts().filter(can_add).collect();
            let contract = draw_contract(&on_offer, added.last(), random)?;
            if added.len() == tuning::MAX_ADDED_VEHICLES {
                return None;
            }
            counts[contract] += 1;
            missing_seats -= seats_of(contract);
            added.push(contract);
        }
        Some(FleetMove { dropped: ascending(dropped), added: ascending(added) })
    }
}

/// The seats that the fullest team leaves free. With several rotas, some vehicles have no time for it, so now and then
/// they are counted on the vehicles that one team uses.
fn spare_seats(solution: &Solution, random: &mut Random) -> i64 {
    let instance = solution.instance;
    let seats_of = |contract: usize| i64::from(instance.tariffs[contract].capacity);
    if instance.rotas.are_several() && random.random_bool(tuning::OWN_SEATS_CHANCE) {
        let team = random.random_range(instance.teams());
        let seats: i64 = solution.routes[team].keys().map(|vehicle| seats_of(vehicle.contract)).sum();
        return seats - solution.served_riders(team) as i64;
    }
    let hired = |contract: usize| solution.ledger.contract_usage(contract).vehicles as i64;
    let seats: i64 = instance.contracts().map(|contract| hired(contract) * seats_of(contract)).sum();
    let most_riders = instance.teams().map(|team| solution.served_riders(team)).max().unwrap_or(0);
    seats - most_riders as i64
}

/// One of the choices, with a leaning to the one that was drawn last.
fn draw_contract(choices: &[usize], last: Option<&usize>, random: &mut Random) -> Option<usize> {
    match last {
        Some(last) if choices.contains(last) && random.random_bool(tuning::SAME_CONTRACT_CHANCE) => Some(*last),
        _ => choices.choose(random).copied(),
    }
}

fn ascending(mut contracts: Vec<usize>) -> Vec<usize> {
    sort_by_number(&mut contracts, |&contract| contract as f64);
    contracts
}
