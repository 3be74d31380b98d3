//! How a command that did not fail ended.

/// The values are exit statuses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Done = 0,
    CheckFailed = 1,
    /// A result was written, but riders or rows were left out.
    Partial = 3,
}

impl Ending {
    pub(super) fn partial_if(is_partial: bool) -> Ending {
        if is_partial { Ending::Partial } else { Ending::Done }
    }
}
