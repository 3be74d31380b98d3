//! Contracts drawn from Table 3.2, with five to six seats for each rider.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::SliceRandom;
use shuttleplan_model::{Contract, ContractKind, Scenario};

use crate::Random;

struct Category {
    name: &'static str,
    seats: &'static [u32],
    fixed_cost: RangeInclusive<f64>,
    km_cost: RangeInclusive<f64>,
}

static CATEGORIES: [Category; 5] = [
    Category { name: "car", seats: &[5], fixed_cost: 1500.0..=2500.0, km_cost: 1.5..=2.5 },
    Category { name: "minivan", seats: &[7, 8], fixed_cost: 3500.0..=6000.0, km_cost: 3.0..=4.0 },
    Category { name: "van", seats: &[12, 16, 20], fixed_cost: 6000.0..=9000.0, km_cost: 3.5..=4.5 },
    Category { name: "microbus", seats: &[22, 27], fixed_cost: 8000.0..=11000.0, km_cost: 4.0..=5.5 },
    Category { name: "bus", seats: &[32, 42, 55], fixed_cost: 12000.0..=18000.0, km_cost: 4.5..=6.0 },
];

const KINDS: [ContractKind; 3] = [ContractKind::PerKm, ContractKind::VehicleAllowance, ContractKind::PooledAllowance];

/// `mean_km` is the mean distance of a stop from the workplace.
pub(crate) fn contracts(scenario: &Scenario, mean_km: f64, random: &mut Random) -> Vec<Contract> {
    let riders = scenario.riders() as f64;
    let types = CATEGORIES.iter().flat_map(|category| category.seats.iter().map(move |&seats| (category, seats)));
    let mut types: Vec<(&Category, u32)> =
        types.filter(|&(_, seats)| f64::from(seats) <= (2.0 * riders).max(5.0)).collect();
    types.shuffle(random);
    types.truncate(random.random_range(4..=6));
    types.sort_by_key(|&(_, seats)| std::cmp::Reverse(seats));
    // The thesis gives no range for allowances. Around a typical vehicle's km, they bind some of the time.
    let typical_km = scenario.schedule.workdays * f64::from(scenario.schedule.shifts_per_day) * 2.0 * 1.5 * mean_km;
    let mut seats_left = riders * random.random_range(5.25..5.75);
    let mut contracts: Vec<Contract> = Vec::new();
    for (turn, &(category, seats)) in types.iter().enumerate() {
        let types_left = (types.len() - turn) as f64;
        let share = if types_left > 1.0 { random.random_range(0.7..1.3) / types_left } else { 1.0 };
        let available = (seats_left * share / f64::from(seats)).round().max(1.0);
        seats_left -= available * f64::from(seats);
        let kind = KINDS[random.random_range(0..KINDS.len())];
        contracts.push(Contract {
            id: format!("{}-{seats}", category.name),
            seats: Some(seats),
            passengers: seats - 1,
            available: Some(available as u32),
            kind,
            fixed_cost: random.random_range(category.fixed_cost.clone()).round(),
            km_cost: (100.0 * random.random_range(category.km_cost.clone())).round() / 100.0,
            included_km: (kind != ContractKind::PerKm)
                .then(|| (typical_km * random.random_range(0.3..1.1) / 10.0).round() * 10.0),
            ..Contract::default()
        });
    }
    contracts.reverse();
    contracts
}
