//! Charges each group of a team its share of the cheapest relaxed route through it.

use super::Fare;
use super::layout::Layout;
use super::walks::{Walk, Walks};

/// One team's part of the dual solution, and the mix of walks behind it.
pub(super) struct Charges {
    pub total: f64,
    /// How often the mix visits each group. A true plan visits each once.
    pub visits: Vec<f64>,
    /// By contract.
    pub routes: Vec<f64>,
    pub metres: Vec<f64>,
}

impl Charges {
    pub(super) fn new(layout: &Layout, fares: &[Fare], bonuses: &[f64], contracts: usize) -> Charges {
        let groups = layout.riders.len();
        let mut cheapest: Vec<Walk> = vec![Walk { seat_cost: f64::INFINITY, load: 1, ..Walk::default() }; groups];
        for &fare in fares {
            let walks = layout.links.as_ref().map(|links| Walks::new(layout, links, fare, bonuses));
            for (group, best) in
                cheapest.iter_mut().enumerate().filter(|(group, _)| layout.riders[*group] <= fare.passengers)
            {
                match &walks {
                    Some(walks) => walks.improve(group, best),
                    None => improve_by_depth(layout.depths[group], fare, best),
                }
            }
        }
        let visits = vec![if layout.links.is_some() { 0.0 } else { 1.0 }; groups];
        let mut charges = Charges { total: 0.0, visits, routes: vec![0.0; contracts], metres: vec![0.0; contracts] };
        for ((walk, &riders), bonus) in cheapest.into_iter().zip(&layout.riders).zip(bonuses) {
            let share = f64::from(riders) / f64::from(walk.load);
            charges.total += f64::from(riders) * walk.seat_cost + bonus;
            charges.routes[walk.contract] += share;
            charges.metres[walk.contract] += share * walk.metres;
            walk.groups.into_iter().for_each(|group| charges.visits[group] += share);
        }
        charges
    }
}

/// A route is at least as long as the way to any one of its groups, and at best shares that among all its seats.
/// Without walks, every bonus stays zero.
fn improve_by_depth(depth: f64, fare: Fare, best: &mut Walk) {
    let seat_cost = (fare.fixed + fare.rate * depth) / f64::from(fare.passengers);
    if seat_cost < best.seat_cost {
        *best = Walk { seat_cost, contract: fare.contract, load: fare.passengers, metres: depth, groups: Vec::new() };
    }
}
