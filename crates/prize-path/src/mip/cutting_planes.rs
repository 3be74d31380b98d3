//! Solves the model, cuts off the subtours of its solution, and solves it again.

use super::local_search::improve;
use super::model::Model;
use super::separation::violated_cuts;
use crate::arcs::Arcs;
use crate::deadline::Deadline;
use crate::error::Error;
use crate::tuning::mip as tuning;

const COST_TOLERANCE: f64 = 1e-6;
const INTEGER_TOLERANCE: f64 = 1e-9;

/// The best path found, and whether it is proven optimal.
pub(crate) fn solve(arcs: &Arcs, deadline: Deadline) -> Result<(Vec<u32>, bool), Error> {
    let mut best = improve(arcs, arcs.any_path(), deadline.halfway());
    let mut model = Model::new(arcs);
    if arcs.graph.node_count() <= tuning::MAX_NODES_FOR_MIN_CUTS
        && let Some(path) = tighten_relaxation(&mut model, deadline.halfway())?
    {
        return Ok((path, true));
    }
    while let Some(solution) = model.solve_integer(&best, deadline)? {
        let (path, cycles) = model.path_and_cycles(&solution.values);
        if cycles.is_empty() && solution.is_optimal {
            return Ok((path, true));
        }
        let path = improve(arcs, path, deadline);
        if arcs.cost(&path) < arcs.cost(&best) {
            best = path;
        }
        // Without all subtour cuts the model is a relaxation, so a path that meets its optimum is optimal.
        if solution.is_optimal && arcs.cost(&best) <= model.cost(&solution.values) + COST_TOLERANCE {
            return Ok((best, true));
        }
        for cycle in cycles {
            for &node in cycle.iter().step_by(cycle.len().div_ceil(tuning::MAX_CUTS_PER_CYCLE)) {
                model.add_cut(&cycle, node);
            }
        }
    }
    Ok((best, false))
}

/// Cuts the relaxation for as long as it has subtours. If that leaves a path, the path is optimal, and is returned.
fn tighten_relaxation(model: &mut Model, deadline: Deadline) -> Result<Option<Vec<u32>>, Error> {
    for _ in 0..tuning::MAX_RELAXED_ROUNDS {
        let Some(values) = model.solve_relaxation(deadline)? else { break };
        if values.iter().all(|value| (value - value.round()).abs() < INTEGER_TOLERANCE) {
            let (path, cycles) = model.path_and_cycles(&values);
            if cycles.is_empty() {
                return Ok(Some(path));
            }
        }
        let cuts = violated_cuts(model, &values, deadline);
        if cuts.is_empty() {
            break;
        }
        for cut in cuts {
            model.add_cut(&cut.set, cut.node);
        }
    }
    Ok(None)
}
