//! Runs the solver on threads of its own, and brings its news back to async code.

use std::sync::Arc;

use shuttleplan_model::api::SolveOptions;
use shuttleplan_model::{InputError, Plan};
use shuttleplan_solver::{Observer, Outcome};
use tokio::sync::{oneshot, watch};

use super::{Measured, Stop, bug};
use crate::failure::Result;

#[derive(Clone, Default)]
pub(super) struct News {
    pub share: f64,
    pub best: Option<Arc<Plan>>,
}

pub(super) enum Event {
    News(News),
    Done(Box<Outcome>),
}

pub(super) struct Search {
    news: watch::Receiver<News>,
    outcome: oneshot::Receiver<std::result::Result<Outcome, InputError>>,
}

struct Reporter {
    news: watch::Sender<News>,
    stop: Stop,
}

impl Observer for Reporter {
    fn should_stop(&self) -> bool {
        self.stop.is_ordered() || self.news.is_closed()
    }

    fn progressed(&self, share: f64) {
        self.news.send_modify(|news| news.share = share);
    }

    fn improved(&self, plan: Plan) {
        self.news.send_modify(|news| news.best = Some(Arc::new(plan)));
    }
}

impl Search {
    pub(super) fn start(
        measured: Measured,
        options: SolveOptions,
        from: Option<Plan>,
        stop: Stop,
        is_background: bool,
    ) -> Search {
        let ((news_sender, news), (sender, outcome)) = (watch::channel(News::default()), oneshot::channel());
        std::thread::spawn(move || {
            if is_background {
                give_way();
            }
            let reporter = Reporter { news: news_sender, stop };
            sender
                .send(shuttleplan_solver::solve(
                    &measured.scenario,
                    measured.travel(),
                    &options,
                    from.as_ref(),
                    &reporter,
                ))
                .is_ok()
        });
        Search { news, outcome }
    }

    /// News that was not collected in time is replaced by later news.
    pub(super) async fn next(&mut self) -> Result<Event> {
        tokio::select! {
            biased;
            outcome = &mut self.outcome => Ok(Event::Done(Box::new(outcome.map_err(|_| bug("the search ended abruptly"))??))),
            Ok(()) = self.news.changed() => Ok(Event::News(self.news.borrow_and_update().clone())),
        }
    }
}

/// Lets the server answer at once while a search fills every core. Only Linux keeps a priority for each thread.
fn give_way() {
    if cfg!(target_os = "linux") && rustix::process::nice(19).is_err() {
        tracing::warn!("The search could not be given a low priority; the page may be slow while it runs");
    }
}
