//! Saves the scenario as it is edited, and never over another tab's work.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use shuttleplan_model::Scenario;
use shuttleplan_model::api::SaveScenario;

use super::App;
use crate::browser;
use crate::http::{self, Refusal, Reply};

const PAUSE: Duration = Duration::from_millis(300);
const RETRY_PAUSE: Duration = Duration::from_secs(2);

#[derive(Clone, PartialEq)]
pub(crate) enum Saving {
    Saved,
    Pending,
    Failed(String),
    /// Someone else has saved since this tab loaded the scenario.
    Conflict,
}

#[derive(Default)]
pub(super) struct Ledger {
    revision: u32,
    is_in_flight: bool,
    timer: Option<TimeoutHandle>,
}

async fn pause(time: Duration) {
    let promise = js_sys::Promise::new(&mut |resolve, _| {
        set_timeout(move || drop(resolve.call0(&wasm_bindgen::JsValue::NULL)), time);
    });
    drop(wasm_bindgen_futures::JsFuture::from(promise).await);
}

impl App {
    /// Takes up what this tab had not saved when it was last unloaded.
    pub(super) fn begin_saving_from(self, revision: u32) {
        self.ledger.update_value(|ledger| ledger.revision = revision);
        self.saving.set(Saving::Saved);
        let (storage, id) = (browser::tab_storage(), self.id.get_untracked());
        let unsaved =
            storage.as_ref().and_then(|storage| http::parse::<SaveScenario>(&storage.get_item(&id).ok()??).ok());
        storage.into_iter().for_each(|storage| drop(storage.remove_item(&id)));
        if let Some(unsaved) = unsaved.filter(|unsaved| unsaved.scenario != *self.scenario.get_untracked()) {
            self.ledger.update_value(|ledger| ledger.revision = unsaved.revision);
            self.edit(|scenario| *scenario = unsaved.scenario);
        }
    }

    /// Whether the page can be unloaded now with nothing lost.
    pub(crate) fn put_unsaved_aside(self) -> bool {
        browser::leave_field();
        let put_aside = |storage: web_sys::Storage| {
            storage.set_item(&self.id.get_untracked(), &http::json(&self.request())).is_ok()
        };
        self.saving.get_untracked() == Saving::Saved || browser::tab_storage().is_some_and(put_aside)
    }

    pub(super) fn save_soon(self) {
        if self.saving.get_untracked() != Saving::Conflict {
            self.saving.set(Saving::Pending);
            self.save_after(PAUSE);
        }
    }

    fn save_after(self, time: Duration) {
        let timer = set_timeout_with_handle(move || spawn_local(async move { drop(self.flush().await) }), time).ok();
        self.ledger
            .update_value(|ledger| std::mem::replace(&mut ledger.timer, timer).iter().for_each(TimeoutHandle::clear));
    }

    /// Returns once everything typed is saved.
    pub(crate) async fn flush(self) -> Reply<()> {
        loop {
            match self.saving.get_untracked() {
                Saving::Saved => return Ok(()),
                Saving::Conflict => return Err(Refusal::new("first choose which version of this scenario to keep")),
                _ if self.ledger.with_value(|ledger| ledger.is_in_flight) => pause(Duration::from_millis(30)).await,
                _ => self.save().await?,
            }
        }
    }

    async fn save(self) -> Reply<()> {
        let sent = self.scenario.get_untracked();
        self.ledger.update_value(|ledger| ledger.is_in_flight = true);
        let reply: Reply<u32> = http::put(&format!("/scenarios/{}", self.id.get_untracked()), &self.request()).await;
        self.ledger.update_value(|ledger| {
            (ledger.is_in_flight, ledger.revision) = (false, *reply.as_ref().unwrap_or(&ledger.revision));
        });
        self.saving.set(match &reply {
            Ok(_) if Arc::ptr_eq(&sent, &self.scenario.get_untracked()) => Saving::Saved,
            Ok(_) => Saving::Pending,
            Err(refusal) if refusal.is_conflict() || refusal.status == 404 => Saving::Conflict,
            Err(refusal) => {
                self.save_after(RETRY_PAUSE);
                Saving::Failed(refusal.problem.message.clone())
            }
        });
        reply.map(drop)
    }

    fn request(self) -> SaveScenario {
        SaveScenario {
            revision: self.ledger.with_value(|ledger| ledger.revision),
            scenario: Scenario::clone(&self.scenario.get_untracked()),
        }
    }

    /// Ends a conflict by storing this tab's version as a scenario of its own.
    pub(crate) async fn keep_as_copy(self) -> Reply<()> {
        let mut mine = self.request().scenario;
        mine.name = Some(format!("{} (my version)", mine.name.as_deref().unwrap_or("Scenario")));
        self.adopt(http::post("/scenarios", &shuttleplan_model::api::Archive::new(mine, Vec::new())).await?).await
    }

    /// Ends a conflict by giving up this tab's changes.
    pub(crate) async fn take_theirs(self) -> Reply<()> {
        self.adopt(http::get(&format!("/scenarios/{}", self.id.get_untracked())).await?).await
    }
}
