//! What each vehicle of an area costs its team, given what the rest of the solution drives.

use shuttleplan_model::ContractKind;

use crate::anneal::area::Area;
use crate::anneal::solution::Solution;
use crate::anneal::tuning;
use crate::ledger::VehicleSlot;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::anneal) enum Hiring {
    /// A vehicle is paid for only if it is used.
    Open,
    /// Every vehicle of the area is paid for, used or not.
    Settled,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Terms {
    pub vehicle: VehicleSlot,
    /// Zero for a vehicle that is being given up.
    pub passengers: u32,
    /// Zero when the vehicle is paid for anyway.
    pub fixed: f64,
    pub rate: f64,
    /// The metres left of the vehicle's own allowance.
    pub free: f64,
    /// A small price on metres that cost nothing. Without it, routes would wander inside their allowances.
    pub nudge: f64,
    pub pool: Option<usize>,
    /// The metres that hiring the vehicle adds to its pool.
    pub grant: f64,
    /// The first of the area's vehicles with these same terms.
    pub class: usize,
}

/// A pooled allowance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pool {
    pub rate: f64,
    /// Metres driven less metres included.
    pub balance: f64,
}

impl Pool {
    pub(super) fn cost(&self) -> f64 {
        self.rate * self.balance.max(0.0)
    }
}

impl Terms {
    pub(super) fn is_retired(&self) -> bool {
        self.passengers == 0
    }

    /// The cost of a route, other than what it draws from a pool.
    #[inline]
    pub(super) fn own_cost(&self, metres: f64) -> f64 {
        self.fixed + if self.pool.is_some() { 0.0 } else { self.rate * (metres - self.free).max(0.0) }
    }
}

pub(super) fn of_area(solution: &Solution, area: &Area, hiring: Hiring) -> (Vec<Terms>, Vec<Pool>) {
    let instance = solution.instance;
    let own_metres = |vehicle: VehicleSlot| solution.routes[area.team].get(&vehicle).map(|route| route.metres);
    let is_shared =
        |vehicle: VehicleSlot| solution.ledger.usage(vehicle).routes > i32::from(own_metres(vehicle).is_some());
    let mut pools: Vec<Pool> = Vec::new();
    let mut terms: Vec<Option<Terms>> = vec![None; area.vehicles.len()];
    for (contract, tariff) in instance.tariffs.iter().enumerate() {
        let mut tours: Vec<usize> =
            (0..area.vehicles.len()).filter(|&tour| area.vehicles[tour].contract == contract).collect();
        // Committed vehicles go to the routes that exist before those that might.
        tours.sort_by_key(|&tour| own_metres(area.vehicles[tour]).is_none());
        let vehicles = || tours.iter().map(|&tour| area.vehicles[tour]);
        let totals = solution.ledger.totals(contract);
        let mut paid = totals.vehicles
            - vehicles().filter(|&vehicle| own_metres(vehicle).is_some() && !is_shared(vehicle)).count();
        let pool = (tariff.kind == ContractKind::PooledAllowance && !tours.is_empty()).then_some(pools.len());
        for (&tour, vehicle) in tours.iter().zip(vehicles()) {
            let is_prepaid = !is_shared(vehicle) && (paid < tariff.committed || hiring == Hiring::Settled);
            paid += usize::from(is_prepaid);
            let share = if is_shared(vehicle) || is_prepaid { 0.0 } else { 1.0 };
            let others_metres = solution.ledger.usage(vehicle).metres - own_metres(vehicle).unwrap_or(0.0);
            let guide_rate = instance.guide_rate(contract);
            terms[tour] = Some(Terms {
                vehicle,
                passengers: tariff.passengers,
                fixed: share * tariff.fixed,
                rate: tariff.rate,
                free: (tariff.allowance - others_metres).max(0.0),
                nudge: guide_rate - tariff.rate
                    + if tariff.allowance > 0.0 { tuning::FREE_KM_NUDGE * tariff.rate } else { 0.0 },
                pool,
                grant: share * tariff.allowance,
                class: tour,
            });
        }
        let outside_metres = totals.metres - vehicles().filter_map(own_metres).sum::<f64>();
        pools.extend(pool.map(|_| Pool {
            rate: tariff.rate,
            balance: outside_metres - tariff.allowance * paid.max(tariff.committed) as f64,
        }));
    }
    (classified(terms.into_iter().flatten().collect(), solution), pools)
}

fn classified(mut terms: Vec<Terms>, solution: &Solution) -> Vec<Terms> {
    // Riders may be bound to one vehicle of a contract and not to its twin.
    let bind_riders = solution.instance.anchors.bind_riders();
    let key = |terms: &Terms| {
        let name = solution.instance.anchors.name(terms.vehicle).filter(|_| bind_riders);
        (terms.vehicle.contract, terms.fixed, terms.grant, if terms.pool.is_some() { 0.0 } else { terms.free }, name)
    };
    for tour in 0..terms.len() {
        terms[tour].class = terms.iter().position(|other| key(other) == key(&terms[tour])).unwrap_or(tour);
    }
    terms
}
