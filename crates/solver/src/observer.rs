//! How a caller follows a search and stops it.

use shuttleplan_model::Plan;

/// Follows a search. It is called from the search's threads, and must return quickly.
pub trait Observer: Sync {
    /// Once this is true, the search returns its best plan so far.
    fn should_stop(&self) -> bool {
        false
    }

    /// The share of the search that is done, from 0 to 1. It is a guess when the search stops by itself.
    fn progressed(&self, _share: f64) {}

    /// Called at most ten times a second.
    fn improved(&self, _plan: Plan) {}
}

pub struct Unobserved;

impl Observer for Unobserved {}
