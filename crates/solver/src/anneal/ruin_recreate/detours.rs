//! The extra metres of putting a node on a path, and what they cost.

use super::path::PathEntry;
use crate::network::WORKPLACE;

/// What more metres on a route cost: a little while an allowance lasts, then the billed rate as well.
#[derive(Clone, Copy)]
pub(super) struct DetourCost {
    pub unbilled_rate: f64,
    pub billed_rate: f64,
    /// What is left of the allowance; negative when it is already exceeded.
    pub free_metres: f64,
}

impl DetourCost {
    #[inline]
    pub(super) fn of(self, metres: f64) -> f64 {
        let billed_metres = (metres - self.free_metres).max(0.0) - (-self.free_metres).max(0.0);
        self.unbilled_rate * metres + self.billed_rate * billed_metres
    }

    /// What still more metres cost, once these are driven.
    #[inline]
    pub(super) fn after(self, metres: f64) -> DetourCost {
        DetourCost { free_metres: self.free_metres - metres, ..self }
    }

    /// The longest detour that `amount` pays for.
    #[inline]
    pub(super) fn affordable_metres(self, amount: f64) -> f32 {
        let free_metres = self.free_metres.max(0.0);
        let stays_free = free_metres > 0.0 && amount < self.unbilled_rate * free_metres;
        let metres = if stays_free {
            amount / self.unbilled_rate
        } else {
            (amount + self.billed_rate * free_metres) / (self.billed_rate + self.unbilled_rate)
        };
        metres as f32
    }
}

/// The extra metres of putting one node at each position of a path.
pub(super) struct Detours<'a> {
    pub path: &'a [PathEntry],
    /// From the node to each other node.
    pub metres_out: &'a [f32],
    /// From its flipped node to each other on the opposite trip, which is as far as from that other's flipped node to
    /// this one.
    pub mirrored_metres_in: &'a [f32],
    /// What the drives to and from the garage gain if the node ends the route.
    pub extra_garage_metres: f32,
}

impl Detours<'_> {
    /// Calls `visit` with each position and its detour.
    #[inline(always)]
    pub(super) fn for_each(&self, mut visit: impl FnMut(usize, f32)) {
        let mut metres_in = self.mirrored_metres_in[WORKPLACE as usize];
        for (position, next) in self.path.iter().enumerate().skip(1) {
            visit(position, metres_in + self.metres_out[next.node as usize] - next.leg_metres);
            metres_in = self.mirrored_metres_in[next.flipped as usize];
        }
        visit(self.path.len(), metres_in + self.extra_garage_metres);
    }

    /// The shortest detour.
    #[inline(always)]
    pub(super) fn least(&self) -> f32 {
        let mut least = f32::INFINITY;
        self.for_each(|_, metres| least = if metres < least { metres } else { least });
        least
    }

    /// The position with the shortest detour, and that detour. Both are packed into one whole number, whose minimum
    /// needs no branch that the processor could mispredict.
    #[inline(always)]
    pub(super) fn shortest(&self) -> (usize, f32) {
        // Positive floats sort as their bits do. With 2²² added, a negative detour is positive too, and still exact.
        const OFFSET: f32 = 4_194_304.0;
        let mut least_key = u64::MAX;
        self.for_each(|position, metres| {
            let key = u64::from((metres + OFFSET).to_bits()) << 32 | position as u64;
            least_key = least_key.min(key);
        });
        let position = least_key as u32 as usize;
        let metres = f32::from_bits((least_key >> 32) as u32) - OFFSET;
        (position, metres)
    }
}
