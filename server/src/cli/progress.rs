//! Runs a solve in a terminal: with a progress bar, and stopped by Ctrl-C.

use std::sync::{Mutex, Once, OnceLock, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Changes, Money, Plan};
use tokio_util::sync::CancellationToken;

use super::io::print_stderr;
use super::options::RoadOptions;
use super::signals::interruptions;
use crate::failure::{Failure, Result};
use crate::work::{SolveListener, SolveTask};

const BAR_STEPS: u64 = 1000;
const BAR_TEMPLATE: &str = "{bar:30} {elapsed:>3}  {msg}";

pub(super) struct FinishedPlan {
    /// Its level of radiality in a sweep, or the index of its trial in a what-if.
    pub level: Option<usize>,
    pub plan: Plan,
    /// Who is affected, in a re-plan.
    pub changes: Option<Changes>,
}

/// The plans in the order in which they were made. The first Ctrl-C stops the search and keeps its plan; a second
/// gives up.
pub(super) async fn solve_with_progress(task: SolveTask, roads: &RoadOptions) -> Result<Vec<FinishedPlan>> {
    task.validate()?;
    let engine = roads.engine_for(&task.scenario).await?;
    let cancellation = CancellationToken::new();
    let progress = TerminalProgress::new();
    let mut interrupted = interruptions()?;
    let second_interruption = async {
        interrupted().await;
        cancellation.cancel();
        interrupted().await;
    };
    let outcome = tokio::select! {
        outcome = engine.solve(task, &cancellation, &progress) => outcome,
        () = second_interruption => Err(stopped_early()),
    };
    progress.bar.finish_and_clear();
    outcome?;
    Ok(progress.plans.into_inner().unwrap_or_else(PoisonError::into_inner))
}

pub(super) fn stopped_early() -> Failure {
    Failure::System("stopped before there was a plan".to_owned())
}

struct TerminalProgress {
    bar: ProgressBar,
    search_announced: Once,
    changes: OnceLock<Changes>,
    plans: Mutex<Vec<FinishedPlan>>,
}

impl TerminalProgress {
    fn new() -> TerminalProgress {
        let style = ProgressStyle::with_template(BAR_TEMPLATE).expect("the template is well formed");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style);
        TerminalProgress { bar, search_announced: Once::new(), changes: OnceLock::new(), plans: Mutex::default() }
    }

    fn show(&self, share: f64, message: String) {
        self.bar.set_position((share * BAR_STEPS as f64) as u64);
        self.bar.set_message(message);
    }
}

impl SolveListener for TerminalProgress {
    const IS_SERVER: bool = false;

    fn measuring(&self, share: f64) {
        self.show(share, "asking OSRM".to_owned());
    }

    fn searching(&self, share: f64, monthly_cost: Option<Money>) {
        self.search_announced.call_once(|| {
            self.bar.suspend(|| print_stderr("Searching. Ctrl-C stops, and keeps the best plan so far."));
        });
        match monthly_cost {
            Some(cost) => self.show(share, format!("best so far {}", grouped(cost, 2))),
            None => self.show(share, "searching".to_owned()),
        }
    }

    fn replanned(&self, changes: Changes) {
        self.changes.get_or_init(|| changes);
    }

    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()> {
        let finished = FinishedPlan { level, plan, changes: self.changes.get().cloned() };
        self.plans.lock().unwrap_or_else(PoisonError::into_inner).push(finished);
        Ok(())
    }
}
