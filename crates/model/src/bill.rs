//! The monthly bill, line by line.

use serde::{Deserialize, Serialize};

use crate::units::rounded;
use crate::{Contract, ContractId, ContractKind, Km, Money, TripPrice};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Bill {
    /// One for each contract that is paid for.
    pub lines: Vec<BillLine>,
    /// The cents by which rounding the lines one by one differs from rounding the total once.
    pub rounding: Money,
    pub total: Money,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct BillLine {
    pub contract: ContractId,
    pub vehicles_used: u32,
    /// The vehicles used, or the committed ones if they are more.
    pub vehicles_paid: u32,
    pub fixed_cost: Money,
    pub fixed_amount: Money,
    pub km_driven: Km,
    pub km_charged: Km,
    pub km_cost: Money,
    pub km_amount: Money,
    /// One for each band of the contract's trip prices that has a trip.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trip_lines: Vec<TripLine>,
}

/// The trips that pay one band's price.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct TripLine {
    /// Where the band before ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub over_km: Option<Km>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up_to_km: Option<Km>,
    /// In a month. Teams that take turns may make it a fraction.
    pub trips: f64,
    pub price: Money,
    pub amount: Money,
}

impl TripLine {
    /// The band in words, such as `over 15 and up to 25 km`.
    pub fn band(&self) -> String {
        match (self.over_km, self.up_to_km) {
            (None, None) => "of any length".to_owned(),
            (None, Some(most)) => format!("up to {most} km"),
            (Some(least), None) => format!("over {least} km"),
            (Some(least), Some(most)) => format!("over {least} and up to {most} km"),
        }
    }
}

/// What is driven under one contract in a month.
#[derive(Clone, Default)]
pub(crate) struct Usage {
    /// Of each vehicle.
    pub monthly_km: Vec<Km>,
    /// The length of each trip, and how many times it is driven.
    pub trips: Vec<(Km, f64)>,
}

impl Bill {
    /// Prices a fleet, given the usage of each contract.
    pub(crate) fn new(contracts: &[Contract], usages: &[Usage]) -> Bill {
        let all = contracts.iter().zip(usages).map(|(contract, usage)| BillLine::unrounded(contract, usage));
        let mut lines: Vec<BillLine> = all.filter(|line| line.vehicles_paid > 0).collect();
        let total = sum(&lines).rounded_to_cents();
        for line in &mut lines {
            line.fixed_amount = line.fixed_amount.rounded_to_cents();
            line.km_amount = line.km_amount.rounded_to_cents();
            line.km_driven = line.km_driven.rounded(3);
            line.km_charged = line.km_charged.rounded(3);
            for trip_line in &mut line.trip_lines {
                trip_line.trips = rounded(trip_line.trips, 4);
                trip_line.amount = trip_line.amount.rounded_to_cents();
            }
        }
        Bill { rounding: (total - sum(&lines)).rounded_to_cents(), lines, total }
    }
}

fn sum(lines: &[BillLine]) -> Money {
    lines.iter().map(BillLine::amount).sum()
}

impl BillLine {
    pub fn amount(&self) -> Money {
        self.fixed_amount + self.km_amount + self.trip_amount()
    }

    /// What all its trips pay by their bands.
    pub fn trip_amount(&self) -> Money {
        self.trip_lines.iter().map(|line| line.amount).sum()
    }

    fn unrounded(contract: &Contract, usage: &Usage) -> BillLine {
        let monthly_km = &usage.monthly_km;
        let vehicles_used = monthly_km.len() as u32;
        let vehicles_paid = vehicles_used.max(contract.committed);
        let km_driven: Km = monthly_km.iter().copied().sum();
        let allowance = contract.allowance_km();
        let km_charged = match contract.kind {
            ContractKind::PerKm => km_driven,
            ContractKind::VehicleAllowance => monthly_km.iter().map(|&km| (km - allowance).max(Km::ZERO)).sum(),
            ContractKind::PooledAllowance => (km_driven - allowance * f64::from(vehicles_paid)).max(Km::ZERO),
        };
        BillLine {
            contract: contract.id.clone(),
            vehicles_used,
            vehicles_paid,
            fixed_cost: contract.fixed_cost,
            fixed_amount: contract.fixed_cost * f64::from(vehicles_paid),
            km_driven,
            km_charged,
            km_cost: contract.km_cost,
            km_amount: contract.km_cost * km_charged.get(),
            trip_lines: trip_lines(contract, usage),
        }
    }
}

fn trip_lines(contract: &Contract, usage: &Usage) -> Vec<TripLine> {
    let mut lines = Vec::new();
    let mut over_km: Option<Km> = None;
    for (band, &TripPrice { up_to_km, price }) in contract.trip_prices.iter().enumerate() {
        let in_band = usage.trips.iter().filter(|&&(length, _)| contract.trip_band(length) == Some(band));
        let trips: f64 = in_band.map(|&(_, times)| times).sum();
        if trips > 0.0 {
            lines.push(TripLine { over_km, up_to_km, trips, price, amount: price * trips });
        }
        over_km = up_to_km;
    }
    lines
}
