//! Runs the solver on threads of its own, and brings its progress back to async code.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use shuttleplan_model::{InputError, Plan, ReturnOrder, Scenario, SolveOptions};
use shuttleplan_solver::{Observer, Outcome};
use tokio::sync::{oneshot, watch};
use tokio_util::sync::{CancellationToken, DropGuard};

use super::measure::Measured;
use crate::failure::{Failure, Result};

const LOWEST_PRIORITY: i32 = 19;

#[derive(Clone, Default)]
pub(super) struct Progress {
    /// From 0 to 1.
    pub share: f64,
    pub best: Option<Arc<Plan>>,
}

pub(super) enum Event {
    Progress(Progress),
    Done(Box<Outcome>),
}

/// A running search. Dropping it ends the search.
pub(super) struct Search {
    progress: watch::Receiver<Progress>,
    outcome: oneshot::Receiver<std::result::Result<Outcome, InputError>>,
    _cancel_on_drop: DropGuard,
}

impl Search {
    /// Once it is cancelled, the search returns its best plan so far.
    pub(super) fn start(
        measured: Measured,
        options: SolveOptions,
        from: Option<Plan>,
        cancellation: &CancellationToken,
        is_background: bool,
    ) -> Search {
        let cancellation = cancellation.child_token();
        let (progress_sender, progress) = watch::channel(Progress::default());
        let (outcome_sender, outcome) = oneshot::channel();
        let reporter = Reporter { progress: progress_sender, is_cancelled: flag_of(cancellation.clone()) };
        std::thread::spawn(move || {
            if is_background {
                lower_priority();
            }
            let from = from.map(|earlier| starting_plan(&measured.scenario, earlier));
            let outcome =
                shuttleplan_solver::solve(&measured.scenario, measured.travel(), &options, from.as_ref(), &reporter);
            // Nobody is waiting for it if the search was dropped.
            let _ = outcome_sender.send(outcome);
        });
        Search { progress, outcome, _cancel_on_drop: cancellation.drop_guard() }
    }

    /// Progress that was not collected in time is replaced by later progress.
    pub(super) async fn next(&mut self) -> Result<Event> {
        tokio::select! {
            biased;
            sent = &mut self.outcome => {
                let outcome = sent.map_err(|_| Failure::bug("the search ended abruptly"))?;
                Ok(Event::Done(Box::new(outcome?)))
            }
            Ok(()) = self.progress.changed() => Ok(Event::Progress(self.progress.borrow_and_update().clone())),
        }
    }
}

/// An earlier plan's trips home lose their own order if the rules no longer allow one.
fn starting_plan(scenario: &Scenario, earlier: Plan) -> Plan {
    match scenario.rules.return_order {
        ReturnOrder::Mirrored => earlier.mirrored(),
        ReturnOrder::Own => earlier,
    }
}

/// A flag that follows the token. Asking the token itself takes a lock, and all of a search's threads ask often.
fn flag_of(cancellation: CancellationToken) -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(cancellation.is_cancelled()));
    let raised = flag.clone();
    tokio::spawn(async move {
        cancellation.cancelled().await;
        raised.store(true, Ordering::Relaxed);
    });
    flag
}

struct Reporter {
    progress: watch::Sender<Progress>,
    is_cancelled: Arc<AtomicBool>,
}

impl Observer for Reporter {
    fn should_stop(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    fn progressed(&self, share: f64) {
        self.progress.send_modify(|progress| progress.share = share);
    }

    fn improved(&self, plan: Plan) {
        self.progress.send_modify(|progress| progress.best = Some(Arc::new(plan)));
    }
}

/// Lets the server answer at once while a search fills every core. Only Linux keeps a priority for each thread.
fn lower_priority() {
    if cfg!(target_os = "linux") && rustix::process::nice(LOWEST_PRIORITY).is_err() {
        tracing::warn!("The search could not be given a low priority; the page may be slow while it runs");
    }
}
