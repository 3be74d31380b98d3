//! The monthly bill, line by line.

use serde::{Deserialize, Serialize};

use crate::{Contract, ContractId, ContractKind, Km, Money};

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
}

impl Bill {
    /// Prices a fleet, given the monthly km of each vehicle under each contract.
    pub(crate) fn new(contracts: &[Contract], monthly_km: &[Vec<Km>]) -> Bill {
        let all = contracts.iter().zip(monthly_km).map(|(contract, km)| BillLine::unrounded(contract, km));
        let mut lines: Vec<BillLine> = all.filter(|line| line.vehicles_paid > 0).collect();
        let total = sum(&lines).rounded_to_cents();
        for line in &mut lines {
            line.fixed_amount = line.fixed_amount.rounded_to_cents();
            line.km_amount = line.km_amount.rounded_to_cents();
            line.km_driven = line.km_driven.rounded(3);
            line.km_charged = line.km_charged.rounded(3);
        }
        Bill { rounding: (total - sum(&lines)).rounded_to_cents(), lines, total }
    }
}

fn sum(lines: &[BillLine]) -> Money {
    lines.iter().map(BillLine::amount).sum()
}

impl BillLine {
    pub fn amount(&self) -> Money {
        self.fixed_amount + self.km_amount
    }

    fn unrounded(contract: &Contract, monthly_km: &[Km]) -> BillLine {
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
        }
    }
}
