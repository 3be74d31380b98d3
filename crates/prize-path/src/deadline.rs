//! When a method must give up.

use std::time::{Duration, Instant};

use crate::error::Error;

/// `None` is never.
#[derive(Clone, Copy)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    pub(crate) fn after(time_limit: Option<Duration>) -> Deadline {
        Deadline(time_limit.and_then(|limit| Instant::now().checked_add(limit)))
    }

    pub(crate) fn time_left(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn has_passed(self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        if self.has_passed() { Err(Error::OutOfTime) } else { Ok(()) }
    }

    /// When half of the time that is now left has gone.
    pub(crate) fn halfway(self) -> Deadline {
        Deadline::after(self.time_left().map(|left| left / 2))
    }

    /// This one, or `limit` from now if that is sooner.
    pub(crate) fn at_most(self, limit: Duration) -> Deadline {
        Deadline::after(Some(self.time_left().map_or(limit, |left| left.min(limit))))
    }

    #[cfg(feature = "highs")]
    pub(crate) fn extended_by(self, extra: Duration) -> Deadline {
        Deadline(self.0.and_then(|end| end.checked_add(extra)))
    }
}
