//! Contracts drawn from Table 3.2, with five to six seats for each rider.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{Contract, ContractKind, Km, Money, Scenario};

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

/// How much longer a typical trip is than the mean direct one.
const TYPICAL_DETOUR: f64 = 1.5;

/// A category, at one of its sizes.
#[derive(Clone, Copy)]
struct VehicleType {
    category: &'static Category,
    seats: u32,
}

/// The smallest vehicles first. `mean_km` is the mean distance of a stop from the workplace.
pub(crate) fn contracts(scenario: &Scenario, mean_km: Km, random: &mut Random) -> Vec<Contract> {
    let riders = scenario.riders() as f64;
    let types = draw_types(riders, random);
    let trips_a_month = scenario.schedule.workdays * f64::from(scenario.schedule.shifts_per_day) * 2.0;
    let typical_km = mean_km * (trips_a_month * TYPICAL_DETOUR);
    let mut seats_left = riders * random.random_range(5.25..5.75);
    let mut contracts: Vec<Contract> = Vec::new();
    for (index, &vehicle_type) in types.iter().enumerate() {
        let types_left = (types.len() - index) as f64;
        let share = if types_left > 1.0 { random.random_range(0.7..1.3) / types_left } else { 1.0 };
        let seats = f64::from(vehicle_type.seats);
        let available = (seats_left * share / seats).round().max(1.0);
        seats_left -= available * seats;
        contracts.push(draw_contract(vehicle_type, available as u32, typical_km, random));
    }
    contracts.reverse();
    contracts
}

/// Four to six types, the largest first. None has more than two seats for each rider, but a car is always allowed.
fn draw_types(riders: f64, random: &mut Random) -> Vec<VehicleType> {
    let most_seats = (2.0 * riders).max(5.0);
    let mut types: Vec<VehicleType> = Vec::new();
    for category in &CATEGORIES {
        let sizes = category.seats.iter().filter(|&&seats| f64::from(seats) <= most_seats);
        types.extend(sizes.map(|&seats| VehicleType { category, seats }));
    }
    types.shuffle(random);
    types.truncate(random.random_range(4..=6));
    types.sort_by_key(|vehicle_type| std::cmp::Reverse(vehicle_type.seats));
    types
}

fn draw_contract(vehicle_type: VehicleType, available: u32, typical_km: Km, random: &mut Random) -> Contract {
    let VehicleType { category, seats } = vehicle_type;
    let kind = KINDS[random.random_range(0..KINDS.len())];
    let fixed_cost = Money(random.random_range(category.fixed_cost.clone())).rounded(0);
    let km_cost = Money(random.random_range(category.km_cost.clone())).rounded_to_cents();
    // The thesis gives no range for allowances. Around a typical vehicle's km, they bind some of the time.
    let included_km = (kind != ContractKind::PerKm).then(|| {
        let allowance = typical_km * random.random_range(0.3..1.1);
        (allowance / 10.0).rounded(0) * 10.0
    });
    Contract {
        id: format!("{}-{seats}", category.name).into(),
        seats: Some(seats),
        passengers: seats - 1,
        available: Some(available),
        kind,
        fixed_cost,
        km_cost,
        included_km,
        ..Contract::default()
    }
}
