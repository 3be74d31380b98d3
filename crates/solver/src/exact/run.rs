//! Hands a programme to HiGHS.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use highs::{Col, HighsModelStatus, HighsSolutionStatus, HighsStatus, RowProblem, Sense};

use super::program::{Program, Relation};
use crate::monitor::Monitor;

const POLL: Duration = Duration::from_millis(20);

/// HiGHS looks at its clock only now and then, so it is told to stop a little early.
const SHARE_OF_TIME_LEFT: f64 = 0.93;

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

/// HiGHS can't be interrupted through its safe interface. It runs on a thread of its own, which on a stop is left
/// to reach its time limit.
pub(super) fn run(program: Program, mode: Mode, seconds: f64, monitor: &Monitor) -> Result<Solved, String> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        sender.send(solve(&program, mode, seconds * SHARE_OF_TIME_LEFT).map_err(|status| format!("{status:?}"))).is_ok()
    });
    let end = monitor.seconds() + seconds;
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) if monitor.must_stop() || monitor.seconds() > end => return Ok(NOTHING),
            Err(RecvTimeoutError::Timeout) => monitor.tell(monitor.seconds() / end),
            Err(RecvTimeoutError::Disconnected) => return Err("it ended without an answer".to_owned()),
        }
    }
}

fn solve(program: &Program, mode: Mode, seconds: f64) -> Result<Solved, HighsStatus> {
    let mut problem = RowProblem::default();
    let mut column = |variable: &super::program::Variable| {
        let is_integer = variable.is_integer && mode != Mode::Relaxed;
        (variable.most > 0.0)
            .then(|| problem.add_column_with_integrality(variable.cost, 0.0..=variable.most, is_integer))
    };
    let columns: Vec<Option<Col>> = program.variables.iter().map(&mut column).collect();
    for row in &program.rows {
        let least = if row.relation == Relation::AtMost { f64::NEG_INFINITY } else { row.value };
        let most = if row.relation == Relation::AtLeast { f64::INFINITY } else { row.value };
        problem.add_row(
            least..=most,
            row.terms.iter().filter_map(|&(variable, factor)| Some((columns[variable]?, factor))),
        );
    }
    let mut model = problem.try_optimise(Sense::Minimise)?;
    model.set_option("threads", 1);
    model.set_option("time_limit", seconds.max(0.001));
    let cutoff = if let Mode::Integer(cutoff) = mode { cutoff } else { f64::INFINITY };
    model.set_option("mip_rel_gap", 0.0);
    model.set_option("mip_abs_gap", 0.001);
    model.set_option("mip_feasibility_tolerance", 1e-7);
    model.set_option("objective_bound", cutoff);
    // On long, thin partitioning problems, presolve takes far longer than it saves.
    model.set_option("presolve", if program.variables.len() > 20 * program.rows.len() { "off" } else { "on" });
    let solved = model.try_solve()?;
    let spread =
        |compact: &[f64]| columns.iter().map(|column| column.map_or(0.0, |column| compact[column.index()])).collect();
    let is_optimal = solved.status() == HighsModelStatus::Optimal;
    let bound = match (solved.status(), mode) {
        (HighsModelStatus::Infeasible | HighsModelStatus::ObjectiveBound, _) => cutoff,
        (HighsModelStatus::Optimal, _) => solved.objective_value().min(cutoff),
        (HighsModelStatus::ReachedTimeLimit, Mode::Integer(_)) => {
            solved.double_info_value(c"mip_dual_bound")?.min(cutoff)
        }
        _ => f64::NEG_INFINITY,
    };
    let solution = (solved.primal_solution_status() == HighsSolutionStatus::Feasible).then(|| solved.get_solution());
    Ok(Solved {
        bound,
        values: solution.as_ref().map(|solution| spread(solution.columns())),
        reduced_costs: solution
            .filter(|_| is_optimal && mode == Mode::Relaxed)
            .map(|solution| spread(solution.dual_columns())),
    })
}
