//! How solutions are compared.

/// Fewer unserved riders come first, then the lower cost.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Score {
    pub unserved_riders: u64,
    pub cost: f64,
}

impl Score {
    /// A saving below this amount, plus the share below of the cost, is rounding noise.
    pub(crate) const MIN_SAVING: f64 = 1e-4;
    pub(crate) const MIN_RELATIVE_SAVING: f64 = 1e-12;

    pub(crate) const WORST: Score = Score { unserved_riders: u64::MAX, cost: f64::INFINITY };

    /// Whether it is better by more than rounding noise.
    pub(crate) fn beats(self, other: Score) -> bool {
        let cost = self.cost + Self::MIN_SAVING + self.cost.abs() * Self::MIN_RELATIVE_SAVING;
        Score { cost, ..self } < other
    }
}
