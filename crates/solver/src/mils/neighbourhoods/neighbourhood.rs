//! The neighbourhoods by name.

use super::collector::MoveCollector;
use super::intra_route::IntraRoute;
use super::{fleet, inter_route};
use crate::ledger::VehicleSlot;
use crate::mils::solution::Solution;

/// N¹ to N¹⁴, under the thesis's names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::mils) enum Neighbourhood {
    /// Two visits of a route change places.
    Exchange,
    /// One visit moves within its route; with Or-opt, two or three consecutive ones.
    Reinsertion,
    OrOpt2,
    OrOpt3,
    /// Part of a route is reversed.
    TwoOpt,
    /// A route is shared out among smaller vehicles.
    Split,
    /// A group boards at its other stop.
    Trade,
    /// A route goes to another contract.
    Upgrade,
    /// So many consecutive visits of one route for so many of another.
    Swap11,
    Swap21,
    Swap22,
    /// One or two consecutive visits move to another route.
    Shift10,
    Shift20,
    /// Two routes become one.
    Join,
}

impl Neighbourhood {
    pub(in crate::mils) const ALL: [Self; 14] = [
        Self::Exchange,
        Self::Reinsertion,
        Self::OrOpt2,
        Self::OrOpt3,
        Self::TwoOpt,
        Self::Split,
        Self::Trade,
        Self::Upgrade,
        Self::Swap11,
        Self::Swap21,
        Self::Swap22,
        Self::Shift10,
        Self::Shift20,
        Self::Join,
    ];

    /// Whether its moves involve two routes.
    pub(in crate::mils) fn is_inter_route(self) -> bool {
        matches!(self, Self::Swap11 | Self::Swap21 | Self::Swap22 | Self::Shift10 | Self::Shift20 | Self::Join)
    }

    pub(in crate::mils) fn changes_fleet(self) -> bool {
        matches!(self, Self::Split | Self::Upgrade | Self::Join)
    }

    /// Offers each move of this neighbourhood that involves one route only.
    pub(in crate::mils) fn scan_route(
        self,
        solution: &Solution,
        team: usize,
        vehicle: VehicleSlot,
        moves: &mut impl MoveCollector,
    ) {
        let route = IntraRoute::new(solution, team, vehicle);
        match self {
            Self::Exchange => route.exchange(moves),
            Self::Reinsertion => route.or_opt(1, moves),
            Self::OrOpt2 => route.or_opt(2, moves),
            Self::OrOpt3 => route.or_opt(3, moves),
            Self::TwoOpt => route.two_opt(moves),
            Self::Split => fleet::split(solution, team, vehicle, moves),
            Self::Trade => route.trade(moves),
            Self::Upgrade => fleet::upgrade(solution, team, vehicle, moves),
            Self::Swap11 | Self::Swap21 | Self::Swap22 | Self::Shift10 | Self::Shift20 | Self::Join => {}
        }
    }

    /// Offers each move of this neighbourhood that involves the two routes, in either role.
    pub(in crate::mils) fn scan_pair(
        self,
        solution: &Solution,
        team: usize,
        [one, other]: [VehicleSlot; 2],
        moves: &mut impl MoveCollector,
    ) {
        let both_orders = [[one, other], [other, one]];
        let is_symmetric = matches!(self, Self::Swap11 | Self::Swap22);
        let orders = if is_symmetric { &both_orders[..1] } else { &both_orders[..] };
        for &pair in orders {
            match self {
                Self::Swap11 => inter_route::swap::<1, 1>(solution, team, pair, moves),
                Self::Swap22 => inter_route::swap::<2, 2>(solution, team, pair, moves),
                Self::Swap21 => inter_route::swap::<2, 1>(solution, team, pair, moves),
                Self::Shift10 => inter_route::swap::<1, 0>(solution, team, pair, moves),
                Self::Shift20 => inter_route::swap::<2, 0>(solution, team, pair, moves),
                Self::Join => fleet::join(solution, team, pair, moves),
                _ => {}
            }
        }
    }
}
