//! What the page tells the planner about work that belongs to no one control.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shuttleplan_model::InputError;
use shuttleplan_model::api::Problem;

use crate::api::Reply;

#[derive(Clone, Copy, Default)]
pub(crate) struct Messages {
    /// What went wrong last.
    pub problem: RwSignal<Option<Problem>>,
    /// What was done last, if that is not plain to see.
    pub news: RwSignal<Option<String>>,
}

impl Messages {
    /// Runs a request, and shows its refusal if it meets one.
    pub(crate) fn attempt(self, work: impl Future<Output = Reply<()>> + 'static) {
        self.problem.set(None);
        spawn_local(async move {
            if let Err(refusal) = work.await {
                self.problem.set(Some(refusal.problem));
            }
        });
    }

    pub(crate) fn tell(self, news: impl Into<String>) {
        self.news.set(Some(news.into()));
    }

    /// Adds sentences to what was told last.
    pub(super) fn add_news(self, sentences: &[String]) {
        let news: Vec<String> = self.news.get_untracked().into_iter().chain(sentences.iter().cloned()).collect();
        self.news.set((!news.is_empty()).then(|| news.join(" ")));
    }

    pub(crate) fn refuse(self, error: &InputError) {
        self.problem.set(Some(Problem::new(causes(error))));
    }

    pub(crate) fn clear(self) {
        self.problem.set(None);
        self.news.set(None);
    }
}

/// The places are left out, since the planner has just touched the thing at fault.
pub(super) fn causes(error: &InputError) -> String {
    let causes: Vec<&str> = error.faults.iter().map(|fault| fault.cause.as_str()).collect();
    causes.join("; ")
}
