//! How a partial solution, a set of disjoint pieces of path, meets the nodes of a bag.

/// One byte for each *slot*, which is a node's place in a bag.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State([u8; 16]);

/// Where a piece ends: at a node of the bag, or at the source or the target, already forgotten.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Slot(u8),
    Outside,
}

/// Bit masks of a state's slots.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Degrees {
    at_least_one: u16,
    two: u16,
}

// A slot's byte is one of the first two values, or has the `DEGREE_ONE` bit.
const DEGREE_ZERO: u8 = 0;
const DEGREE_TWO: u8 = 1;
/// A piece ends here, and the bits of `OTHER_END` give its other end.
const DEGREE_ONE: u8 = 0x80;
/// In a directed graph: the piece runs to this end, not from it.
const ARRIVES: u8 = 0x40;
/// With all of these bits set, the other end is outside.
const OTHER_END: u8 = 0x1f;

impl End {
    #[inline]
    fn to_bits(self) -> u8 {
        match self {
            End::Slot(slot) => slot,
            End::Outside => OTHER_END,
        }
    }

    /// The other end of the piece that ends at a slot with this byte.
    #[inline]
    fn other_end_in(byte: u8) -> End {
        match byte & OTHER_END {
            OTHER_END => End::Outside,
            slot => End::Slot(slot),
        }
    }
}

impl Degrees {
    /// Whether the two add up to 2 or less at every slot.
    #[inline]
    pub(super) fn fit_with(self, other: Degrees) -> bool {
        self.two & other.at_least_one == 0 && other.two & self.at_least_one == 0
    }
}

impl State {
    /// With one more arc, or piece of path. `None` if that gives a node degree 3, closes a cycle or runs against the
    /// direction of another piece.
    #[inline]
    pub(super) fn with_piece(mut self, from: End, to: End, is_directed: bool) -> Option<State> {
        let arrives = if is_directed { ARRIVES } else { 0 };
        let first = self.attach(from, arrives)?;
        let last = self.attach(to, 0)?;
        let closes_cycle = first == to && to != End::Outside;
        if closes_cycle {
            return None;
        }
        if let End::Slot(slot) = first {
            self.0[usize::from(slot)] = DEGREE_ONE | last.to_bits();
        }
        if let End::Slot(slot) = last {
            self.0[usize::from(slot)] = DEGREE_ONE | arrives | first.to_bits();
        }
        Some(self)
    }

    /// Joins a new piece to any that is at its `end`, whose `ARRIVES` bit must be as in `direction`. Returns where the
    /// longer piece then ends on that side.
    #[inline]
    fn attach(&mut self, end: End, direction: u8) -> Option<End> {
        let End::Slot(slot) = end else { return Some(end) };
        let byte = self.0[usize::from(slot)];
        if byte == DEGREE_ZERO {
            return Some(end);
        }
        if byte & (DEGREE_ONE | ARRIVES) != DEGREE_ONE | direction {
            return None;
        }
        self.0[usize::from(slot)] = DEGREE_TWO;
        Some(End::other_end_in(byte))
    }

    /// With the slot free for another node. `None` if a piece ends there, which could then never be continued.
    #[inline]
    pub(super) fn without(mut self, slot: u8) -> Option<State> {
        if self.0[usize::from(slot)] & DEGREE_ONE != 0 {
            return None;
        }
        self.0[usize::from(slot)] = DEGREE_ZERO;
        Some(self)
    }

    pub(super) fn degrees(self) -> Degrees {
        let mut degrees = Degrees { at_least_one: 0, two: 0 };
        for (slot, byte) in self.0.into_iter().enumerate() {
            degrees.at_least_one |= u16::from(byte != DEGREE_ZERO) << slot;
            degrees.two |= u16::from(byte == DEGREE_TWO) << slot;
        }
        degrees
    }

    /// Both partial solutions together. Their degrees must fit with each other.
    #[inline]
    pub(super) fn union(mut self, other: State, is_directed: bool) -> Option<State> {
        for (slot, byte) in (0..).zip(other.0) {
            let here = End::Slot(slot);
            let there = End::other_end_in(byte);
            match byte {
                DEGREE_ZERO => {}
                DEGREE_TWO => self.0[usize::from(slot)] = DEGREE_TWO,
                // Each piece is added once, at its lower slot.
                _ if there.to_bits() < slot => {}
                _ if byte & ARRIVES != 0 => self = self.with_piece(there, here, is_directed)?,
                _ => self = self.with_piece(here, there, is_directed)?,
            }
        }
        Some(self)
    }
}
