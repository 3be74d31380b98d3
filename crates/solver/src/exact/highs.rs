//! Hands a programme to HiGHS.

use shuttleplan_highs::{Error, Highs, Problem, Request, Status};

use super::program::{Program, Relation};
use super::tuning;
use crate::monitor::Monitor;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// The linear relaxation.
    Relaxed,
    /// Only solutions that cost less than the cutoff are of interest.
    Integer { cutoff: f64 },
}

pub(super) struct Solved {
    /// No solution costs less.
    pub lower_bound: f64,
    /// By variable, if a solution was found.
    pub values: Option<Vec<f64>>,
    /// By variable, for a relaxation that was solved to the end.
    pub reduced_costs: Option<Vec<f64>>,
}

const STOPPED: Solved = Solved { lower_bound: f64::NEG_INFINITY, values: None, reduced_costs: None };

pub(super) fn solve_program(
    highs: &mut Highs,
    program: &Program,
    mode: Mode,
    seconds: f64,
    monitor: &Monitor,
) -> Result<Solved, Error> {
    let deadline_seconds = monitor.seconds() + seconds;
    let cutoff = match mode {
        Mode::Integer { cutoff } => cutoff,
        Mode::Relaxed => f64::INFINITY,
    };
    let is_worth_presolving = program.variables.len() <= tuning::MAX_COLUMNS_PER_ROW_TO_PRESOLVE * program.rows.len();
    let (problem, columns) = to_problem(program, mode);
    let request = Request::new(problem)
        .option("time_limit", (seconds * tuning::HIGHS_TIME_SHARE).max(tuning::MIN_HIGHS_SECONDS))
        .option("mip_rel_gap", 0.0)
        .option("mip_abs_gap", tuning::ABSOLUTE_GAP)
        .option("mip_feasibility_tolerance", tuning::FEASIBILITY_TOLERANCE)
        .option("objective_bound", cutoff)
        // This heuristic looks for any solution at all, and seldom finds one below the cutoff.
        .option("mip_heuristic_run_feasibility_jump", false)
        .option("presolve", if is_worth_presolving { "on" } else { "off" });
    let should_stop = || {
        monitor.report_progress(monitor.seconds() / deadline_seconds);
        monitor.must_stop() || monitor.seconds() > deadline_seconds
    };
    let Some(solution) = highs.solve(&request, should_stop)? else { return Ok(STOPPED) };

    // HiGHS has not looked at solutions above the cutoff, so it proves no more than that.
    let lower_bound = match (solution.status(), mode) {
        (Status::Infeasible | Status::ObjectiveBound, _) => cutoff,
        (Status::Optimal, _) => solution.objective.min(cutoff),
        (Status::TimeLimit, Mode::Integer { .. }) => solution.dual_bound.min(cutoff),
        _ => f64::NEG_INFINITY,
    };
    let is_solved_relaxation = solution.status() == Status::Optimal && mode == Mode::Relaxed;
    let by_variable = |by_column: Vec<f64>| -> Vec<f64> {
        columns.iter().map(|column| column.map_or(0.0, |column| by_column[column])).collect()
    };
    Ok(Solved {
        lower_bound,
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
        let is_free = variable.upper_bound > 0.0;
        columns.push(is_free.then(|| problem.add_column(variable.cost, variable.upper_bound, is_integer)));
    }
    for row in &program.rows {
        let (lower, upper) = match row.relation {
            Relation::AtMost => (f64::NEG_INFINITY, row.right_side),
            Relation::Equal => (row.right_side, row.right_side),
            Relation::AtLeast => (row.right_side, f64::INFINITY),
        };
        let terms = row.terms.iter().filter_map(|&(variable, factor)| Some((columns[variable]?, factor)));
        problem.add_row(lower, upper, terms);
    }
    (problem, columns)
}
