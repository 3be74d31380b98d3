//! The fourteen neighbourhoods of section 3.3.2. Each prices and checks a move in constant time.

mod between;
mod fleet;
mod within;

pub(super) use between::traded;
pub(super) use within::flipped_at;

use super::solution::{Edit, Solution};
use crate::draft::Score;
use crate::ledger::VehicleSlot;

/// N¹ to N¹⁴, under the thesis's names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Neighbourhood {
    Exchange,
    Reinsertion,
    OrOpt2,
    OrOpt3,
    TwoOpt,
    Split,
    Trade,
    Upgrade,
    Swap11,
    Swap21,
    Swap22,
    Shift10,
    Shift20,
    Join,
}

impl Neighbourhood {
    pub(super) const ALL: [Self; 14] = [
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

    pub(super) fn is_between_routes(self) -> bool {
        self as usize >= Self::Swap11 as usize
    }

    pub(super) fn changes_fleet(self) -> bool {
        matches!(self, Self::Split | Self::Upgrade | Self::Join)
    }

    /// Offers each move of this neighbourhood that involves one route only.
    pub(super) fn scan_route(self, solution: &Solution, team: usize, vehicle: VehicleSlot, sink: &mut impl Sink) {
        let route = within::OneRoute::new(solution, team, vehicle);
        match self {
            Self::Exchange => route.exchange(sink),
            Self::Reinsertion => route.or_opt(1, sink),
            Self::OrOpt2 => route.or_opt(2, sink),
            Self::OrOpt3 => route.or_opt(3, sink),
            Self::TwoOpt => route.two_opt(sink),
            Self::Split => fleet::split(solution, team, vehicle, sink),
            Self::Trade => route.trade(sink),
            Self::Upgrade => fleet::upgrade(solution, team, vehicle, sink),
            Self::Swap11 | Self::Swap21 | Self::Swap22 | Self::Shift10 | Self::Shift20 | Self::Join => {}
        }
    }

    /// Offers each move of this neighbourhood that involves the two routes, in either role.
    pub(super) fn scan_pair(self, solution: &Solution, team: usize, [a, b]: [VehicleSlot; 2], sink: &mut impl Sink) {
        for (turn, pair) in [[a, b], [b, a]].into_iter().enumerate() {
            match self {
                Self::Swap11 if turn == 0 => between::trade_blocks::<1, 1>(solution, team, pair, sink),
                Self::Swap22 if turn == 0 => between::trade_blocks::<2, 2>(solution, team, pair, sink),
                Self::Swap21 => between::trade_blocks::<2, 1>(solution, team, pair, sink),
                Self::Shift10 => between::trade_blocks::<1, 0>(solution, team, pair, sink),
                Self::Shift20 => between::trade_blocks::<2, 0>(solution, team, pair, sink),
                Self::Join => fleet::join(solution, team, pair, sink),
                _ => {}
            }
        }
    }
}

/// Receives moves that fit their vehicles. The dearer questions are only asked of a move whose price is of interest.
pub(super) trait Sink {
    fn offer(&mut self, price: f64, keeps_rules: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit);
}

/// Keeps the cheapest feasible move.
pub(super) struct BestMove {
    price: f64,
    edit: Option<Edit>,
}

impl BestMove {
    pub(super) fn below(price: f64) -> BestMove {
        BestMove { price, edit: None }
    }

    pub(super) fn saving() -> BestMove {
        BestMove::below(-Score::LEAST_SAVING)
    }

    pub(super) fn found(self) -> Option<(f64, Edit)> {
        self.edit.map(|edit| (self.price, edit))
    }
}

impl Sink for BestMove {
    #[inline(always)]
    fn offer(&mut self, price: f64, keeps_rules: impl FnOnce() -> bool, edit: impl FnOnce() -> Edit) {
        if price < self.price && keeps_rules() {
            *self = BestMove { price, edit: Some(edit()) };
        }
    }
}
