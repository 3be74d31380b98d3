//! How a partial solution, a set of disjoint pieces of path, meets the nodes of a bag.

/// One byte for each slot.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State([u8; 16]);

/// Where a piece ends: at a node of the bag, or at the source or the target, already forgotten.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Slot(u8),
    Outside,
}

const UNUSED: u8 = 0;
const FULL: u8 = 1;
/// Set for degree 1. The low bits then give the piece's other end.
const OPEN: u8 = 0x80;
/// In a directed graph: the piece runs to this end, not from it.
const ARRIVES: u8 = 0x40;
const OUTSIDE: u8 = 0x1f;

impl End {
    fn code(self) -> u8 {
        match self {
            End::Slot(slot) => slot,
            End::Outside => OUTSIDE,
        }
    }

    fn of(cell: u8) -> End {
        if cell & OUTSIDE == OUTSIDE { End::Outside } else { End::Slot(cell & OUTSIDE) }
    }
}

impl State {
    /// With one more arc, or piece, between two ends. `None` if that gives a node degree 3, closes a cycle or runs against a piece.
    #[inline]
    pub(super) fn joined(mut self, from: End, to: End, is_directed: bool) -> Option<State> {
        let arrives = if is_directed { ARRIVES } else { 0 };
        let mut far_end = |end: End, wanted: u8| match end {
            End::Slot(slot) if self.0[usize::from(slot)] != UNUSED => {
                let cell = std::mem::replace(&mut self.0[usize::from(slot)], FULL);
                (cell & (OPEN | ARRIVES) == OPEN | wanted).then_some(End::of(cell))
            }
            _ => Some(end),
        };
        let (first, last) = (far_end(from, arrives)?, far_end(to, 0)?);
        if first == to && to != End::Outside {
            return None;
        }
        for (end, cell) in [(first, OPEN | last.code()), (last, OPEN | arrives | first.code())] {
            if let End::Slot(slot) = end {
                self.0[usize::from(slot)] = cell;
            }
        }
        Some(self)
    }

    pub(super) fn require_full(self, slot: u8) -> Option<State> {
        (self.0[usize::from(slot)] == FULL).then_some(self)
    }

    /// A node can be forgotten only if no piece ends there.
    pub(super) fn without(mut self, slot: u8) -> Option<State> {
        (std::mem::take(&mut self.0[usize::from(slot)]) & OPEN == 0).then_some(self)
    }

    /// Bit masks of the slots with degree 1 or 2, and of those with degree 2.
    pub(super) fn degrees(self) -> (u16, u16) {
        let mask =
            |test: fn(u8) -> bool| self.0.iter().enumerate().map(|(slot, &cell)| u16::from(test(cell)) << slot).sum();
        (mask(|cell| cell != UNUSED), mask(|cell| cell == FULL))
    }

    /// Both partial solutions together. Their degrees must add up to 2 or less everywhere.
    #[inline]
    pub(super) fn merged(mut self, other: State, is_directed: bool) -> Option<State> {
        for (slot, cell) in (0..).zip(other.0).filter(|&(_, cell)| cell != UNUSED) {
            let (here, there) = (End::Slot(slot), End::of(cell));
            match cell {
                FULL => self.0[usize::from(slot)] = FULL,
                // Each piece is added once, at its lower slot.
                _ if there.code() < slot => {}
                _ if cell & ARRIVES != 0 => self = self.joined(there, here, is_directed)?,
                _ => self = self.joined(here, there, is_directed)?,
            }
        }
        Some(self)
    }
}
