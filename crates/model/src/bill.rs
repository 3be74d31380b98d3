//! The monthly bill, line by line.

use serde::{Deserialize, Serialize};

use crate::{Contract, ContractKind};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Bill {
    /// One for each contract that is paid for.
    pub lines: Vec<BillLine>,
    /// The cents by which rounding the lines one by one differs from rounding the total once.
    pub rounding: f64,
    pub total: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct BillLine {
    pub contract: String,
    pub vehicles_used: u32,
    /// The vehicles used, or the committed ones if they are more.
    pub vehicles_paid: u32,
    pub fixed_cost: f64,
    pub fixed_amount: f64,
    pub km_driven: f64,
    pub km_charged: f64,
    pub km_cost: f64,
    pub km_amount: f64,
}

impl Bill {
    /// Prices a fleet, given the monthly km of each vehicle under each contract.
    pub(crate) fn new(contracts: &[Contract], monthly_km: &[Vec<f64>]) -> Bill {
        let all = contracts.iter().zip(monthly_km).map(|(contract, km)| BillLine::exact(contract, km));
        let mut lines: Vec<BillLine> = all.filter(|line| line.vehicles_paid > 0).collect();
        let sum = |lines: &[BillLine]| lines.iter().map(BillLine::amount).sum::<f64>();
        let total = rounded(sum(&lines), 2);
        for line in &mut lines {
            line.fixed_amount = rounded(line.fixed_amount, 2);
            line.km_amount = rounded(line.km_amount, 2);
            line.km_driven = rounded(line.km_driven, 3);
            line.km_charged = rounded(line.km_charged, 3);
        }
        Bill { rounding: rounded(total - sum(&lines), 2), lines, total }
    }
}

impl BillLine {
    pub fn amount(&self) -> f64 {
        self.fixed_amount + self.km_amount
    }

    fn exact(contract: &Contract, monthly_km: &[f64]) -> BillLine {
        let vehicles_used = monthly_km.len() as u32;
        let vehicles_paid = vehicles_used.max(contract.committed);
        let (km_driven, allowance): (f64, f64) = (monthly_km.iter().sum(), contract.allowance_km());
        let km_charged = match contract.kind {
            ContractKind::PerKm => km_driven,
            ContractKind::VehicleAllowance => monthly_km.iter().map(|km| (km - allowance).max(0.0)).sum(),
            ContractKind::PooledAllowance => (km_driven - allowance * f64::from(vehicles_paid)).max(0.0),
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
            km_amount: km_charged * contract.km_cost,
        }
    }
}

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}
