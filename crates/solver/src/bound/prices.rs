//! The multipliers that turn a contract, shared by all teams, into a plain fare for each.

use super::Fare;
use crate::ledger::Tariff;

const SCARCITY_STEP: f64 = 0.2;

/// One contract's multipliers. With them its bill is at least a price for each route plus a price for each metre.
#[derive(Clone)]
pub(super) struct Prices {
    /// How much of the km rate is charged, against a refund of as much of the allowance.
    km_share: f64,
    /// What the last vehicle on offer is worth beyond its cost; negative where committed vehicles stand idle.
    scarcity: f64,
    /// How the teams share the price of a vehicle.
    team_shares: Vec<f64>,
}

impl Prices {
    pub(super) fn first(tariff: &Tariff, teams: usize) -> Prices {
        let km_share = if tariff.allowance > 0.0 { 0.5 } else { 1.0 };
        Prices { km_share, scarcity: 0.0, team_shares: vec![1.0 / teams as f64; teams] }
    }

    pub(super) fn fare(&self, contract: usize, tariff: &Tariff, team: usize) -> Fare {
        let fixed = self.vehicle_price(tariff) * self.team_shares[team];
        Fare { contract, passengers: tariff.passengers, fixed, rate: self.km_share * tariff.rate }
    }

    fn net_fixed(&self, tariff: &Tariff) -> f64 {
        tariff.fixed - self.km_share * tariff.rate * tariff.allowance
    }

    fn vehicle_price(&self, tariff: &Tariff) -> f64 {
        (self.net_fixed(tariff) + self.scarcity).max(0.0)
    }

    /// The least that the contract's vehicles can cost beyond what the teams pay for them.
    pub(super) fn remainder(&self, tariff: &Tariff, most: usize) -> f64 {
        let at = |used: usize| {
            self.net_fixed(tariff) * used.max(tariff.committed) as f64 - self.vehicle_price(tariff) * used as f64
        };
        at(0).min(at(tariff.committed.min(most))).min(at(most))
    }

    /// `routes` is each team's use of the contract in the relaxed solution, and `metres` that of all.
    pub(super) fn adjust(&mut self, tariff: &Tariff, most: usize, routes: &[f64], metres: f64, step: f64) {
        let excess = |used: f64, allowed: f64| (used - allowed) / used.max(allowed).max(1e-9);
        let used: f64 = routes.iter().zip(&self.team_shares).map(|(routes, share)| routes * share).sum();
        self.team_shares
            .iter_mut()
            .zip(routes)
            .for_each(|(share, &routes)| *share *= (2.0 * step * excess(routes, used)).exp());
        let total: f64 = self.team_shares.iter().sum();
        self.team_shares.iter_mut().for_each(|share| *share /= total);
        if tariff.allowance > 0.0 {
            self.km_share = (self.km_share
                + step * excess(metres, tariff.allowance * used.max(tariff.committed as f64)))
            .clamp(0.0, 1.0);
        }
        let (scale, net_fixed) = (tariff.fixed + tariff.rate * metres / used.max(1.0), self.net_fixed(tariff));
        let rise = step * scale * excess(used, most as f64);
        let fall = step * scale * excess(used, tariff.committed as f64);
        self.scarcity = match self.scarcity {
            scarcity if scarcity > 0.0 || scarcity == 0.0 && rise > 0.0 => (scarcity + SCARCITY_STEP * rise).max(0.0),
            scarcity => (scarcity + SCARCITY_STEP * fall).clamp(-net_fixed.max(0.0), 0.0),
        };
    }
}
