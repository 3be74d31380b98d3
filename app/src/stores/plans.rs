//! The open scenario's plans, the one that is shown, and the planner's edits to it.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{PlanEntry, StoredPlan};
use shuttleplan_model::{Plan, PlanEdit, PlanId, Report};

use super::history::{History, PlanVersion, Version};
use super::messages::Messages;
use super::plan_saving::PlanSaver;
use super::scenario::ScenarioStore;
use super::writes::WriteQueue;
use crate::api::{self, Reply};

const EDITED: &str = "Edited by hand";

#[derive(Clone, Copy)]
pub(crate) struct PlanStore {
    pub shown: RwSignal<Option<Arc<StoredPlan>>>,
    /// The latest first.
    pub entries: RwSignal<Vec<PlanEntry>>,
    /// The plans of what-ifs, the latest first. They are for other shift times, and so are kept apart.
    pub trials: RwSignal<Vec<PlanEntry>>,
    /// The plan that the shown one was re-planned from.
    pub replaced: RwSignal<Option<Arc<StoredPlan>>>,
    pub has_plan: Memo<bool>,
    /// Whether the shown plan was made for the scenario as it is now.
    pub is_current: Memo<bool>,
    saver: PlanSaver,
    scenarios: ScenarioStore,
    writes: WriteQueue,
    history: History,
    messages: Messages,
}

impl PlanStore {
    pub(super) fn new(scenarios: ScenarioStore, writes: WriteQueue, history: History, messages: Messages) -> PlanStore {
        let shown: RwSignal<Option<Arc<StoredPlan>>> = RwSignal::default();
        let entries: RwSignal<Vec<PlanEntry>> = RwSignal::default();
        let is_current = move |stored: Arc<StoredPlan>| stored.plan.current_report(&scenarios.current.read()).is_some();
        PlanStore {
            shown,
            entries,
            trials: RwSignal::default(),
            replaced: RwSignal::default(),
            has_plan: Memo::new(move |_| shown.read().is_some()),
            is_current: Memo::new(move |_| shown.get().is_some_and(is_current)),
            saver: PlanSaver::new(shown, entries, scenarios, writes, messages),
            scenarios,
            writes,
            history,
            messages,
        }
    }

    pub(crate) fn with_report<T>(self, read: impl FnOnce(&Report) -> T) -> Option<T> {
        self.shown.get()?.plan.report.as_ref().map(read)
    }

    pub(crate) fn shown_id(self) -> Option<PlanId> {
        self.shown.read().as_ref().map(|shown| shown.entry.id.clone())
    }

    /// The shown plan, with any edits that are still being priced.
    pub(crate) fn latest(self) -> Option<Plan> {
        self.latest_version().map(|version| version.stored.plan.clone())
    }

    /// A plan's id on the server, once the server has all of its edits.
    pub(crate) async fn saved_as(self, id: &PlanId) -> Reply<PlanId> {
        self.writes.flush().await?;
        Ok(self.saver.server_id(id))
    }

    /// The same for the shown plan, if there is one.
    pub(crate) async fn saved_id(self) -> Reply<Option<PlanId>> {
        let Some(id) = untrack(|| self.shown_id()) else { return Ok(None) };
        self.saved_as(&id).await.map(Some)
    }

    pub(super) async fn load(self, id: &PlanId) -> Reply<()> {
        let scenario = self.scenarios.id.get_untracked();
        let stored: StoredPlan = api::get(&format!("/plans/{id}")).await?;
        if self.scenarios.id.get_untracked() == scenario {
            self.shown.set(Some(Arc::new(stored)));
        }
        Ok(())
    }

    /// A plan of a sweep brings its own radiality rules with it.
    pub(crate) fn choose(self, entry: PlanEntry) {
        self.messages.attempt(async move {
            self.load(&entry.id).await?;
            self.replaced.set(None);
            if entry.sweep.is_some() {
                self.scenarios.edit(|scenario| entry.radiality.apply_to(&mut scenario.rules));
            }
            Ok(())
        });
    }

    /// Gives the shift the times of a what-if's plan, and makes a copy of that plan the scenario's latest.
    pub(crate) fn adopt(self, entry: PlanEntry) {
        let scenario = self.scenarios.id.get_untracked();
        self.messages.attempt(async move {
            let tried: StoredPlan = api::get(&format!("/plans/{}", entry.id)).await?;
            let is_still_open = || self.scenarios.id.get_untracked() == scenario;
            let Some(trial) = entry.trial.filter(|_| is_still_open()) else { return Ok(()) };
            let adopted = self.saver.store(&PlanSaver::draft_id(), &entry.name, tried.plan).await?;
            if is_still_open() {
                self.scenarios.edit(|scenario| trial.apply_to(&mut scenario.schedule));
                self.replaced.set(self.shown.get_untracked());
                self.shown.set(Some(Arc::new(adopted)));
            }
            Ok(())
        });
    }

    pub(crate) fn edit(self, edit: &PlanEdit) {
        let Some(before) = self.latest_version() else { return };
        let scenario = self.scenarios.current.get_untracked();
        let mut edited = StoredPlan::clone(&before.stored);
        if let Err(error) = edited.plan.apply(edit, &scenario) {
            return self.messages.refuse(&error);
        }
        // The search's own plan stays as it was, to compare with.
        if edit.needs_pricing() && edited.entry.name != EDITED {
            edited.entry =
                PlanEntry { id: PlanSaver::draft_id(), name: EDITED.to_owned(), sweep: None, ..edited.entry };
        }
        let unpriced_in = (edit.needs_pricing() || before.unpriced_in.is_some()).then_some(scenario);
        self.history.remember(Version::Plan(before));
        self.put(PlanVersion { stored: Arc::new(edited), unpriced_in });
    }

    /// Stores a priced plan beside the others, and shows it if there is no other.
    pub(crate) async fn add(self, name: &str, plan: Plan) -> Reply<()> {
        let stored = self.saver.store(&PlanSaver::draft_id(), name, plan).await?;
        if !self.has_plan.get_untracked() {
            self.shown.set(Some(Arc::new(stored)));
        }
        Ok(())
    }

    /// Undo brings it back.
    pub(crate) fn delete_shown(self) {
        self.messages.attempt(async move {
            let Some(id) = self.saved_id().await? else { return Ok(()) };
            let Some(version) = self.latest_version() else { return Ok(()) };
            api::delete(&format!("/plans/{id}")).await?;
            self.entries.write().retain(|entry| entry.id != id);
            self.history.remember(Version::Plan(version));
            self.shown.set(None);
            if let Some(next) = self.entries.get_untracked().into_iter().next() {
                self.choose(next);
            }
            Ok(())
        });
    }

    pub(super) fn latest_version(self) -> Option<PlanVersion> {
        let shown = self.shown.get_untracked()?;
        let unsaved = self.saver.unsaved_version(&shown.entry.id);
        Some(unsaved.unwrap_or(PlanVersion { stored: shown, unpriced_in: None }))
    }

    /// Shows a version and saves it. Until it is priced, the routes on screen stay as they were, to match the report.
    pub(super) fn put(self, version: PlanVersion) {
        let on_screen = match self.shown.get_untracked().filter(|_| version.unpriced_in.is_some()) {
            Some(shown) => Arc::new(StoredPlan { entry: version.stored.entry.clone(), plan: shown.plan.clone() }),
            None => version.stored.clone(),
        };
        self.shown.set(Some(on_screen));
        self.saver.save(version);
    }

    /// Lists a plan that a search has made. Those of a sweep are not shown until they are chosen, and those of a
    /// what-if are listed together when it is over.
    pub(super) fn receive(self, stored: StoredPlan) {
        if stored.entry.trial.is_some() {
            return;
        }
        self.saver.list(stored.entry.clone());
        if stored.entry.sweep.is_none() {
            self.shown.set(Some(Arc::new(stored)));
        }
    }

    pub(super) fn unsaved(self) -> Vec<PlanVersion> {
        self.saver.unsaved()
    }

    pub(super) fn open(self, entries: Vec<PlanEntry>) {
        self.saver.clear();
        self.shown.set(None);
        self.replaced.set(None);
        self.list_all(entries);
    }

    pub(super) fn list_all(self, entries: Vec<PlanEntry>) {
        let (trials, own) = entries.into_iter().partition(|entry| entry.trial.is_some());
        self.trials.set(trials);
        self.entries.set(own);
    }
}
