//! Sets aside the groups that no route can serve, so that the searches waste no time on them.

use shuttleplan_model::Travel;

use crate::demand::{Demand, Ends};
use crate::driving::Driving;
use crate::lanes::{Lanes, any_negative};

/// A demand with its boarding stop chosen.
struct Candidate {
    demand: usize,
    ends: Ends,
    /// The least that any chain of stops from the workplace runs up, lane by lane.
    least: Lanes,
    limits: Lanes,
}

impl Candidate {
    fn is_in_reach(&self) -> bool {
        !any_negative(self.limits - self.least)
    }
}

/// A group that is too far on its own may be in reach by way of another stop: times need not obey the triangle
/// inequality. Only a group whose shortest chain of stops breaks a limit is dropped.
pub(crate) fn without_unreachable(driving: &Driving, demands: Vec<Demand>) -> Vec<Demand> {
    let mut candidates: Vec<Candidate> = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        for board in demand.sides() {
            let ends = demand.ends(board);
            let direct = driving.drives(Ends::WORKPLACE, ends);
            candidates.push(Candidate { demand: index, ends, least: direct, limits: driving.limits(direct) });
        }
    }
    let may_have_shortcuts = !matches!(driving.travel, Travel::Estimated(..));
    if may_have_shortcuts && !candidates.iter().all(Candidate::is_in_reach) {
        find_shortcuts(driving, &mut candidates);
    }
    let mut is_reachable: Vec<bool> = vec![false; demands.len()];
    for candidate in &candidates {
        is_reachable[candidate.demand] |= candidate.is_in_reach();
    }
    demands.into_iter().zip(is_reachable).filter_map(|(demand, is_kept)| is_kept.then_some(demand)).collect()
}

/// Bellman–Ford on all four lanes at once, passing only through candidates that are themselves in reach.
fn find_shortcuts(driving: &Driving, candidates: &mut [Candidate]) {
    let mut is_pending: Vec<bool> = vec![true; candidates.len()];
    let mut has_progressed = true;
    while has_progressed {
        has_progressed = false;
        for near in 0..candidates.len() {
            if !is_pending[near] || !candidates[near].is_in_reach() {
                continue;
            }
            is_pending[near] = false;
            has_progressed = true;
            let departure = candidates[near].least + driving.dwell();
            let near_ends = candidates[near].ends;
            for (far, is_pending) in candidates.iter_mut().zip(&mut is_pending) {
                let arrival = departure + driving.drives(near_ends, far.ends);
                if arrival.simd_lt(far.least).any() {
                    far.least = far.least.min(arrival);
                    *is_pending = true;
                }
            }
        }
    }
}
