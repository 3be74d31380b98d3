//! What both formulations share: each group served once, and the bill of the three contracts (3.18–3.26).

use shuttleplan_model::ContractKind;

use super::program::{Program, Relation, Terms};
use crate::instance::Instance;

/// Distances are in km, which keeps the factors in a row within a few powers of ten.
pub(super) const METRES_A_KM: f64 = 1000.0;

/// Some vehicles of one contract that the model does not tell apart.
pub(super) struct Lot {
    pub contract: usize,
    pub size: usize,
    /// By team: the variables that put a route on one of them.
    pub routes: Vec<Terms>,
    /// What they drive for all teams together.
    pub km: Terms,
}

/// The most vehicles of a contract that a plan costing no more than `ceiling` could use.
pub(super) fn most_vehicles(instance: &Instance, contract: usize, ceiling: f64) -> usize {
    let tariff = &instance.tariffs[contract];
    // Under a vehicle allowance, or a pool that grows with each vehicle, it can pay to give every route its own.
    let routes = if tariff.kind == ContractKind::PerKm {
        instance.teams.iter().map(Vec::len).max().unwrap_or(0)
    } else {
        instance.demand_count()
    };
    let affordable = if tariff.fixed > 0.0 { (ceiling / tariff.fixed + 1e-9) as usize } else { usize::MAX };
    tariff.available.min(routes).min(affordable)
}

impl Lot {
    pub(super) fn new(instance: &Instance, contract: usize, size: usize) -> Lot {
        Lot { contract, size, routes: vec![Vec::new(); instance.teams.len()], km: Vec::new() }
    }
}

/// A programme, and how its riders are served.
pub(super) struct Formulation {
    pub program: Program,
    /// A variable and its riders for each group left out. They are fixed at 0 until a caller frees them.
    #[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only a solve frees them"))]
    pub unserved: Terms,
}

/// `visits` has, by team and demand, the variables that serve it. `lots` are sorted by contract.
/// Returns too, for each lot, the variable that counts its vehicles in use.
pub(super) fn close(
    instance: &Instance,
    mut program: Program,
    visits: Vec<Vec<Terms>>,
    lots: &[Lot],
) -> (Formulation, Vec<usize>) {
    let mut unserved: Terms = Vec::new();
    for (terms, demand) in visits.into_iter().flatten().zip(instance.teams.iter().flatten()) {
        let left_out = program.integer("unserved", 0.0, 0.0);
        unserved.push((left_out, demand.riders.into()));
        program.require("serve", terms.into_iter().chain([(left_out, 1.0)]), Relation::Equal, 1.0);
    }
    let used: Vec<usize> = lots.iter().map(|lot| in_use(&mut program, lot)).collect();
    for (contract, tariff) in instance.tariffs.iter().enumerate() {
        let own: Vec<(&Lot, usize)> =
            lots.iter().zip(used.iter().copied()).filter(|(lot, _)| lot.contract == contract).collect();
        let most = own.iter().map(|(lot, _)| lot.size).sum::<usize>().max(tariff.committed);
        let paid = program.integer("paid", tariff.fixed, most as f64);
        let paid_less_used = || own.iter().map(|&(_, used)| (used, -1.0)).chain([(paid, 1.0)]);
        program.require("pay", paid_less_used(), Relation::AtLeast, 0.0);
        program.require("commit", [(paid, 1.0)], Relation::AtLeast, tariff.committed as f64);
        // The thesis orders vehicles within each team (3.8), which cuts off optima. Ordering them by use does not.
        for pair in own.windows(2) {
            program.require("order", [(pair[0].1, 1.0), (pair[1].1, -1.0)], Relation::AtLeast, 0.0);
        }
        let mut charge = |km: Terms, vehicles: usize| {
            let charged = program.continuous("charged_km", tariff.rate * METRES_A_KM, f64::INFINITY);
            program.require(
                "charge",
                km.into_iter().chain([(vehicles, -tariff.allowance / METRES_A_KM), (charged, -1.0)]),
                Relation::AtMost,
                0.0,
            );
        };
        if tariff.kind == ContractKind::VehicleAllowance {
            own.iter().for_each(|&(lot, used)| charge(lot.km.clone(), used));
        } else {
            charge(own.iter().flat_map(|(lot, _)| lot.km.clone()).collect(), paid);
        }
        // A pool grows with each vehicle paid for, so none may be paid for but those used or committed.
        if tariff.kind == ContractKind::PooledAllowance {
            let is_idle = program.integer("under_commitment", 0.0, 1.0);
            program.require(
                "no_extra",
                paid_less_used().chain([(is_idle, -(tariff.committed as f64))]),
                Relation::AtMost,
                0.0,
            );
            program.require(
                "no_extra",
                [(paid, 1.0), (is_idle, (most - tariff.committed) as f64)],
                Relation::AtMost,
                most as f64,
            );
        }
    }
    (Formulation { program, unserved }, used)
}

/// A vehicle drives at most one route for each team, and counts as used only if it drives one.
fn in_use(program: &mut Program, lot: &Lot) -> usize {
    let used = program.integer("used", 0.0, lot.size as f64);
    for routes in &lot.routes {
        program.require("drive", routes.iter().copied().chain([(used, -1.0)]), Relation::AtMost, 0.0);
    }
    program.require("work", lot.routes.concat().into_iter().chain([(used, -1.0)]), Relation::AtLeast, 0.0);
    used
}
