//! Contracts drawn from Table 3.2, with five to six seats for each rider.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{Contract, ContractKind, Km, Money, Rotation, Scenario, TripPrice};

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
    let typical_km = mean_km * (trips_a_month(scenario) * TYPICAL_DETOUR);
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

/// Makes so many more vehicles available under each contract.
pub(crate) fn offer_more(contracts: &mut [Contract], more: u32) {
    for contract in contracts {
        contract.available = contract.available.map(|available| available + more);
    }
}

/// Moves the km cost of some contracts, and half or all of their fixed cost, into one to three bands of trip prices.
/// A typical vehicle then costs about what it did.
pub(crate) fn price_by_the_trip(scenario: &mut Scenario, mean_km: Km, random: &mut Random) {
    let trips = trips_a_month(scenario);
    let typical_trip = mean_km * TYPICAL_DETOUR;
    let surely_priced = random.random_range(0..scenario.contracts.len());
    for (index, contract) in scenario.contracts.iter_mut().enumerate() {
        if index != surely_priced && random.random_bool(0.5) {
            continue;
        }
        let moved_cost = (contract.fixed_cost * if random.random_bool(0.5) { 0.5 } else { 1.0 }).rounded(0);
        let bands: u32 = random.random_range(1..=3);
        // The bands are equally wide, and lie evenly round the typical trip.
        let width = (typical_trip * (2.0 / f64::from(bands))).rounded(1).max(Km(0.1));
        let band = |number: u32| {
            let end = (width * f64::from(number)).rounded(1);
            let middle = end - width / 2.0;
            let price = (moved_cost / trips + contract.km_cost * middle.get()).rounded_to_cents();
            TripPrice { up_to_km: (number < bands).then_some(end), price }
        };
        contract.trip_prices = (1..=bands).map(band).collect();
        contract.fixed_cost = contract.fixed_cost - moved_cost;
        contract.km_cost = Money::ZERO;
        contract.kind = ContractKind::PerKm;
        contract.included_km = None;
    }
}

/// The trips, to work or home, of a vehicle that serves every shift.
fn trips_a_month(scenario: &Scenario) -> f64 {
    let trips = |rotation: &Rotation| rotation.workdays * f64::from(rotation.shifts_per_day) * 2.0;
    scenario.schedule.rotations().iter().map(trips).sum()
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
