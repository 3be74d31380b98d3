//! Hands a programme to HiGHS.

use shuttleplan_highs::{Highs, Problem, Request, Status};

use super::program::{Program, Relation};
use crate::monitor::Monitor;

/// HiGHS looks at its clock only now and then, so it is told to stop a little early.
const SHARE_OF_TIME_LEFT: f64 = 0.93;

/// With more columns than this for each row, presolve takes far longer than it saves.
const MOST_COLUMNS_A_ROW_TO_PRESOLVE: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Relaxed,
    /// Only solutions that cost less than this are of interest.
    Integer(f64),
}

pub(super) struct Solved {
    /// No solution costs less.
    pub bound: f64,
    pub values: Option<Vec<f64>>,
    /// Of a relaxation that was solved to the end.
    pub reduced_costs: Option<Vec<f64>>,
}

const NOTHING: Solved = Solved { bound: f64::NEG_INFINITY, values: None, reduced_costs: None };

pub(super) fn run(program: Program, mode: Mode, seconds: f64, monitor: &Monitor) -> Result<Solved, String> {
    let end = monitor.seconds() + seconds;
    let cutoff = match mode {
        Mode::Integer(cutoff) => cutoff,
        Mode::Relaxed => f64::INFINITY,
    };
    let is_thin = program.variables.len() > MOST_COLUMNS_A_ROW_TO_PRESOLVE * program.rows.len();
    let (problem, columns) = to_problem(&program, mode);
    let request = Request::new(problem)
        .option("time_limit", (seconds * SHARE_OF_TIME_LEFT).max(0.001))
        .option("mip_rel_gap", 0.0)
        .option("mip_abs_gap", 0.001)
        .option("mip_feasibility_tolerance", 1e-7)
        .option("objective_bound", cutoff)
        .option("presolve", if is_thin { "off" } else { "on" });
    let should_stop = || {
        monitor.tell(monitor.seconds() / end);
        monitor.must_stop() || monitor.seconds() > end
    };
    let Some(solution) = Highs::default().solve(&request, should_stop).map_err(|error| error.to_string())? else {
        return Ok(NOTHING);
    };

    let bound = match (solution.status(), mode) {
        (Status::Infeasible | Status::ObjectiveBound, _) => cutoff,
        (Status::Optimal, _) => solution.objective.min(cutoff),
        (Status::TimeLimit, Mode::Integer(_)) => solution.dual_bound.min(cutoff),
        _ => f64::NEG_INFINITY,
    };
    let is_solved_relaxation = solution.status() == Status::Optimal && mode == Mode::Relaxed;
    let by_variable = |by_column: Vec<f64>| -> Vec<f64> {
        columns.iter().map(|column| column.map_or(0.0, |column| by_column[column])).collect()
    };
    Ok(Solved {
        bound,
        values: solution.values.map(by_variable),
        reduced_costs: solution.reduced_costs.filter(|_| is_solved_relaxation).map(by_variable),
    })
}

/// The problem, and each variable's column in it. A variable that is fixed at 0 has none.
fn to_problem(program: &Program, mode: Mode) -> (Problem, Vec<Option<usize>>) {
    let mut problem = Problem::default();
    let mut columns: Vec<Option<usize>> = Vec::with_capacity(program.variables.len());
    for variable in &program.variables {
        let is_integer = variable.is_integer && mode != Mode::Relaxed;
        columns.push((variable.most > 0.0).then(|| problem.add_column(variable.cost, variable.most, is_integer)));
    }
    for row in &program.rows {
        let lower = if row.relation == Relation::AtMost { f64::NEG_INFINITY } else { row.value };
        let upper = if row.relation == Relation::AtLeast { f64::INFINITY } else { row.value };
        let terms = row.terms.iter().filter_map(|&(variable, factor)| Some((columns[variable]?, factor)));
        problem.add_row(lower, upper, terms);
    }
    (problem, columns)
}
