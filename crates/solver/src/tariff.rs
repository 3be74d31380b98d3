//! A contract in the units that the searches use.

use shuttleplan_model::{Contract, ContractKind, Km, PointId, Scenario};

use crate::resources::whole_limit;

/// Where km are free, a search prices this many metres as one vehicle, so that it still prefers shorter routes.
const FREE_METRES_WORTH_A_VEHICLE: f64 = 1e7;

/// The length of trip that a flat price is taken to pay for, where a search needs a price for each metre.
const FLAT_PRICE_METRES: f32 = 20_000.0;
/// Keeps that price finite for a band of next to no length.
const MIN_BAND_METRES: f32 = 1000.0;

/// A contract. Its distances are in the metres of one round trip, and its costs are monthly. Both are for the team that
/// travels most often; another team's route counts by that team's weight.
#[derive(Clone, Debug)]
pub(crate) struct Tariff {
    pub kind: ContractKind,
    /// The most riders on one route.
    pub capacity: u32,
    pub available: usize,
    /// The vehicles that are paid for even if they are not used.
    pub committed: usize,
    pub fixed_cost: f64,
    /// The cost of one more metre on a route, beyond the allowance.
    pub metre_cost: f64,
    /// The metres that the fixed cost includes.
    pub allowance: f64,
    pub garage: Option<PointId>,
    /// From the shortest trips to the longest. Empty if trips have no price.
    pub trip_prices: Vec<PriceBand>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PriceBand {
    /// Infinite for the last band.
    pub max_metres: f32,
    pub price: f64,
}

impl Tariff {
    pub(crate) fn new(scenario: &Scenario, index: usize, garage: Option<PointId>, round_trips: f64) -> Tariff {
        let contract = &scenario.contracts[index];
        let monthly_km_per_metre = round_trips / 1000.0;
        // With an allowance, it can pay to give each route of each team a vehicle of its own.
        let most_routes = scenario.groups.len() * scenario.schedule.teams.len();
        let committed = contract.committed as usize;
        Tariff {
            kind: contract.kind,
            capacity: contract.passengers,
            available: contract.available.map_or(most_routes.max(committed), |available| available as usize),
            committed,
            fixed_cost: contract.fixed_cost.get(),
            metre_cost: contract.km_cost.get() * monthly_km_per_metre,
            allowance: contract.allowance_km().get() / monthly_km_per_metre,
            garage,
            trip_prices: price_bands(contract, round_trips),
        }
    }

    pub(crate) fn has_trip_prices(&self) -> bool {
        !self.trip_prices.is_empty()
    }

    /// Whether a trip's price depends on its length.
    pub(crate) fn has_price_bands(&self) -> bool {
        self.trip_prices.len() > 1
    }

    /// Of one of a route's two trips, without the garage's drive.
    #[inline]
    pub(crate) fn trip_price(&self, metres: f32) -> f64 {
        self.trip_prices.iter().find(|band| metres <= band.max_metres).map_or(0.0, |band| band.price)
    }

    /// Roughly: the highest price, spread over the length from which it is paid.
    pub(crate) fn trip_price_per_metre(&self) -> f64 {
        match self.trip_prices[..] {
            [] => 0.0,
            [flat] => flat.price / f64::from(FLAT_PRICE_METRES),
            [.., shorter, last] => last.price / f64::from(shorter.max_metres.max(MIN_BAND_METRES)),
        }
    }

    /// What a metre costs in all, for setting the scale of a search. It is never zero.
    pub(crate) fn rough_metre_cost(&self) -> f64 {
        self.positive_metre_cost() + self.trip_price_per_metre()
    }

    /// The cost of a metre as a search sees it, which is never zero.
    pub(crate) fn positive_metre_cost(&self) -> f64 {
        if self.metre_cost > 0.0 { self.metre_cost } else { self.fixed_cost.max(1.0) / FREE_METRES_WORTH_A_VEHICLE }
    }
}

fn price_bands(contract: &Contract, round_trips: f64) -> Vec<PriceBand> {
    let max_metres = |km: Km| whole_limit(Some(km.in_metres()));
    let bands = contract.trip_prices.iter().map(|band| PriceBand {
        max_metres: band.up_to_km.map_or(f32::INFINITY, max_metres),
        price: band.price.get() * round_trips,
    });
    bands.collect()
}
