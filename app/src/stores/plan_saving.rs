//! Prices and stores edited plans. A plan that the server does not have yet has a draft id, until it is stored.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{PlanEntry, PlanRequest, SavePlan, StoredPlan};
use shuttleplan_model::{Plan, PlanId, Scenario};

use super::history::PlanVersion;
use super::messages::Messages;
use super::scenario::ScenarioStore;
use super::writes::{Subject, WriteQueue};
use crate::api::{self, Reply};

#[derive(Clone, Copy)]
pub(super) struct PlanSaver {
    shown: RwSignal<Option<Arc<StoredPlan>>>,
    entries: RwSignal<Vec<PlanEntry>>,
    /// The latest version of each plan that has changes to save.
    unsaved: StoredValue<Vec<PlanVersion>>,
    /// The id that each draft, or each plan that had to be stored anew, has on the server.
    stored_as: StoredValue<HashMap<PlanId, PlanId>>,
    scenarios: ScenarioStore,
    writes: WriteQueue,
    messages: Messages,
}

impl PlanSaver {
    pub(super) fn new(
        shown: RwSignal<Option<Arc<StoredPlan>>>,
        entries: RwSignal<Vec<PlanEntry>>,
        scenarios: ScenarioStore,
        writes: WriteQueue,
        messages: Messages,
    ) -> PlanSaver {
        let unsaved = StoredValue::default();
        PlanSaver { shown, entries, unsaved, stored_as: StoredValue::default(), scenarios, writes, messages }
    }

    pub(super) fn draft_id() -> PlanId {
        format!("draft-{}", js_sys::Math::random()).into()
    }

    pub(super) fn unsaved(self) -> Vec<PlanVersion> {
        self.unsaved.get_value()
    }

    pub(super) fn unsaved_version(self, id: &PlanId) -> Option<PlanVersion> {
        self.unsaved.read_value().iter().find(|version| self.is_same(&version.stored.entry.id, id)).cloned()
    }

    /// Queues a version in place of any earlier one of the same plan.
    pub(super) fn save(self, version: PlanVersion) {
        let id = &version.stored.entry.id;
        self.unsaved.write_value().retain(|other| !self.is_same(&other.stored.entry.id, id));
        self.unsaved.write_value().push(version);
        self.writes.push(Subject::Plans, move || self.save_all());
    }

    pub(super) fn clear(self) {
        self.unsaved.write_value().clear();
    }

    /// Puts a plan at the top of the list.
    pub(super) fn list(self, entry: PlanEntry) {
        self.entries.update(|entries| {
            entries.retain(|other| other.id != entry.id);
            entries.insert(0, entry);
        });
    }

    /// Stores a plan in its own place, or as a new one. If another tab has changed it, both versions are kept.
    pub(super) async fn store(self, id: &PlanId, name: &str, plan: Plan) -> Reply<StoredPlan> {
        let id = self.server_id(id);
        let scenario = self.scenarios.id.get_untracked().unwrap_or_default();
        let revision = self.entries.read_untracked().iter().find(|entry| entry.id == id).map(|entry| entry.revision);
        let request = SavePlan { revision: revision.unwrap_or(0), name: name.to_owned(), plan };
        let replaced: Option<PlanEntry> = match revision {
            None => None,
            Some(_) => match api::put(&format!("/plans/{id}"), &request).await {
                Err(refusal) if refusal.is_conflict() => None,
                reply => Some(reply?),
            },
        };
        let entry = match replaced {
            Some(entry) => entry,
            None => api::post(&format!("/scenarios/{scenario}/plans"), &request).await?,
        };
        if entry.id != id {
            self.stored_as.write_value().insert(id, entry.id.clone());
        }
        self.list(entry.clone());
        Ok(StoredPlan { entry, plan: request.plan })
    }

    async fn save_all(self) -> Reply<()> {
        while let Some(version) = self.oldest_unsaved() {
            match self.price_and_store(&version).await {
                Err(refusal) if refusal.is_temporary() => return Err(refusal),
                Err(refusal) => {
                    self.show_as_stored(&version).await?;
                    self.messages.problem.set(Some(refusal.problem));
                    self.messages.tell("The server refused that change to the plan, so it is undone.");
                }
                Ok(()) => {}
            }
            self.unsaved.write_value().retain(|other| !Arc::ptr_eq(&other.stored, &version.stored));
        }
        Ok(())
    }

    /// It gives up as soon as a later edit has replaced the version, since that is saved next.
    async fn price_and_store(self, version: &PlanVersion) -> Reply<()> {
        let StoredPlan { entry, plan } = &*version.stored;
        let mut priced = plan.clone();
        if let Some(scenario) = &version.unpriced_in {
            let request = PlanRequest { scenario: Scenario::clone(scenario), plan: Plan { report: None, ..priced } };
            // The figures come at once, and the roads a moment later.
            let mut quick: Plan = api::post("/reports?quick=true", &request).await?;
            if let (Some(new), Some(old)) = (&mut quick.report, &plan.report) {
                new.reuse_roads(old);
            }
            self.show_if_latest(version, StoredPlan { entry: entry.clone(), plan: quick });
            if !self.is_latest(version) {
                return Ok(());
            }
            priced = api::post("/reports", &request).await?;
        }
        if self.is_latest(version) {
            let stored = self.store(&entry.id, &entry.name, priced).await?;
            self.show_if_latest(version, stored);
        }
        Ok(())
    }

    /// Goes back to what the server has of a plan, or else to its latest plan.
    async fn show_as_stored(self, version: &PlanVersion) -> Reply<()> {
        let id = self.server_id(&version.stored.entry.id);
        let entries = self.entries.get_untracked();
        let Some(entry) = entries.iter().find(|entry| entry.id == id).or(entries.first()) else { return Ok(()) };
        match api::get(&format!("/plans/{}", entry.id)).await {
            Ok(stored) => self.show_if_latest(version, stored),
            Err(refusal) if refusal.is_temporary() => return Err(refusal),
            Err(_) => self.shown.set(None),
        }
        Ok(())
    }

    fn show_if_latest(self, version: &PlanVersion, stored: StoredPlan) {
        let shown = self.shown.get_untracked();
        let is_shown = shown.is_some_and(|shown| self.is_same(&shown.entry.id, &version.stored.entry.id));
        if is_shown && self.is_latest(version) {
            self.shown.set(Some(Arc::new(stored)));
        }
    }

    fn oldest_unsaved(self) -> Option<PlanVersion> {
        self.unsaved.read_value().first().cloned()
    }

    fn is_latest(self, version: &PlanVersion) -> bool {
        self.unsaved.read_value().iter().any(|other| Arc::ptr_eq(&other.stored, &version.stored))
    }

    fn is_same(self, one: &PlanId, other: &PlanId) -> bool {
        self.server_id(one) == self.server_id(other)
    }

    pub(super) fn server_id(self, id: &PlanId) -> PlanId {
        let stored_as = self.stored_as.read_value();
        std::iter::successors(Some(id), |id| stored_as.get(*id)).last().unwrap_or(id).clone()
    }
}
