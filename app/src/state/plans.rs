//! Showing and storing plans.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{PlanEntry, SavePlan, StoredPlan};
use shuttleplan_model::{Plan, Radiality};

use super::App;
use crate::http::{self, Reply};

impl App {
    pub(crate) async fn show_plan(self, id: &str) -> Reply<()> {
        let scenario = self.id.get_untracked();
        let stored: StoredPlan = http::get(&format!("/plans/{id}")).await?;
        if self.id.get_untracked() == scenario {
            self.forget_hand_edits();
            self.plan.set(Some(Arc::new(stored)));
        }
        Ok(())
    }

    /// A plan of a sweep brings its own radiality rules with it.
    pub(crate) fn choose_plan(self, entry: PlanEntry) {
        self.attempt(async move {
            self.show_plan(&entry.id).await?;
            self.replaced.set(None);
            if entry.sweep.is_some() {
                self.set_radiality(entry.radiality);
            }
            Ok(())
        });
    }

    pub(crate) fn set_radiality(self, radiality: Radiality) {
        self.edit(|scenario| radiality.apply_to(&mut scenario.rules));
    }

    pub(super) fn list_plan(self, entry: &PlanEntry) {
        self.plans.update(|plans| {
            plans.retain(|other| other.id != entry.id);
            plans.insert(0, entry.clone());
        });
    }

    /// Stores a plan in place of `over`, or as a new one. If another tab has changed that plan, both are kept.
    pub(crate) async fn store_plan(self, over: Option<&str>, name: &str, plan: Plan) -> Reply<Arc<StoredPlan>> {
        let known = over.and_then(|id| self.plans.read_untracked().iter().find(|entry| entry.id == id).cloned());
        let (scenario, request) = (
            self.id.get_untracked(),
            SavePlan { revision: known.as_ref().map_or(0, |entry| entry.revision), name: name.to_owned(), plan },
        );
        let replaced: Option<Reply<PlanEntry>> = match known {
            Some(entry) => Some(http::put(&format!("/plans/{}", entry.id), &request).await),
            None => None,
        };
        let entry = match replaced
            .filter(|reply| !reply.as_ref().is_err_and(|refusal| refusal.is_conflict() || refusal.status == 404))
        {
            Some(reply) => reply?,
            None => http::post(&format!("/scenarios/{scenario}/plans"), &request).await?,
        };
        if self.id.get_untracked() == scenario {
            self.list_plan(&entry);
        }
        Ok(Arc::new(StoredPlan { entry, plan: request.plan }))
    }

    pub(super) fn restore_plan(self, stored: Arc<StoredPlan>) {
        self.forget_hand_edits();
        self.plan.set(Some(stored.clone()));
        self.attempt(async move {
            let again = self.store_plan(Some(&stored.entry.id), &stored.entry.name, stored.plan.clone()).await?;
            self.plan.update(|shown| {
                *shown = shown.take().map(|shown| if Arc::ptr_eq(&shown, &stored) { again } else { shown });
            });
            Ok(())
        });
    }

    /// Undo brings it back.
    pub(crate) fn delete_plan(self) {
        let Some(stored) = self.plan.get_untracked() else { return };
        self.attempt(async move {
            http::delete(&format!("/plans/{}", stored.entry.id)).await?;
            self.plans.update(|plans| plans.retain(|entry| entry.id != stored.entry.id));
            self.remember(super::history::Earlier::Plan(stored));
            self.plan.set(None);
            let next = self.plans.read_untracked().first().cloned();
            next.into_iter().for_each(|entry| self.choose_plan(entry));
            Ok(())
        });
    }
}
