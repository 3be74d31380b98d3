//! Sets aside the groups that no route can serve, so that the searches waste no time on them.

use shuttleplan_model::Travel;

use crate::instance::{Demand, Ends, Instance};
use crate::lanes::{Lanes, any_negative};

/// A group that is too far on its own may be in reach by way of another stop: times need not obey the triangle
/// inequality. Only a group whose shortest chain of stops breaks a limit is dropped.
pub(crate) fn without_unreachable(instance: &Instance, mut demands: Vec<Demand>) -> Vec<Demand> {
    let visits: Vec<(usize, Ends)> = (demands.iter().enumerate())
        .flat_map(|(index, demand)| demand.sides().map(move |board| (index, demand.ends(board))))
        .collect();
    let mut least: Vec<Lanes> = visits.iter().map(|&(_, ends)| instance.drives(Ends::WORKPLACE, ends)).collect();
    let limits: Vec<Lanes> = least.iter().map(|&direct| instance.limits(direct)).collect();
    let in_reach = |least: &[Lanes], visit: usize| !any_negative(limits[visit] - least[visit]);
    let has_shortcuts = !matches!(instance.travel, Travel::Estimated(..));
    if has_shortcuts && (0..visits.len()).any(|visit| !in_reach(&least, visit)) {
        // Bellman–Ford on all four lanes at once, passing only through visits that are themselves in reach.
        let mut pending: Vec<bool> = vec![true; visits.len()];
        while let Some(near) = (0..visits.len()).find(|&visit| pending[visit] && in_reach(&least, visit)) {
            for near in near..visits.len() {
                if !(in_reach(&least, near) && std::mem::take(&mut pending[near])) {
                    continue;
                }
                for far in 0..visits.len() {
                    let through = least[near] + instance.dwell() + instance.drives(visits[near].1, visits[far].1);
                    if through.simd_lt(least[far]).any() {
                        (least[far], pending[far]) = (least[far].min(through), true);
                    }
                }
            }
        }
    }
    let mut keep: Vec<bool> = vec![false; demands.len()];
    for (visit, &(demand, _)) in visits.iter().enumerate() {
        keep[demand] |= in_reach(&least, visit);
    }
    let mut keep = keep.into_iter();
    demands.retain(|_| keep.next() == Some(true));
    demands
}
