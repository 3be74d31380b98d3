//! What changes several stores at once: opening a scenario, undo and redo, and leaving the page.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use shuttleplan_model::api::{Archive, PlanEntry, SaveScenario, ScenarioEntry, StoredScenario};
use shuttleplan_model::{Group, Point, Radiality, Scenario, ScenarioId};

use super::history::{History, PlanVersion, Version};
use super::jobs::{JobStore, Search};
use super::maps::MapStore;
use super::messages::Messages;
use super::plans::PlanStore;
use super::scenario::ScenarioStore;
use super::view::{Step, ViewStore};
use super::writes::WriteQueue;
use crate::api::{self, Refusal, Reply};
use crate::browser;

const FIRST_EXAMPLE: &str = "single-shift";

#[derive(Clone, Copy)]
pub(crate) struct Session {
    scenarios: ScenarioStore,
    plans: PlanStore,
    jobs: JobStore,
    ui: ViewStore,
    writes: WriteQueue,
    history: History,
    messages: Messages,
}

/// What the tab keeps, under the scenario's id, when the page is unloaded with edits that are not saved.
#[derive(Serialize, Deserialize)]
struct Unsaved {
    scenario: Option<SaveScenario>,
    plans: Vec<PlanVersion>,
}

impl Session {
    /// The other stores must have been provided.
    pub(super) fn new() -> Session {
        let scenarios: ScenarioStore = expect_context();
        let jobs: JobStore = expect_context();
        let maps: MapStore = expect_context();
        let ui: ViewStore = expect_context();
        // What is shown of a scenario must not outlast an edit that it depends on.
        Effect::new(move || {
            let scenario = scenarios.current.get();
            ui.express_line.set(None);
            if ui.team_filter.get_untracked().is_some_and(|team| !scenario.schedule.teams.contains(&team)) {
                ui.team_filter.set(None);
            }
        });
        // A search that failed for want of a map is old news once the maps have changed.
        Effect::new(move || {
            maps.available.track();
            jobs.status.write().take_if(|job| job.error.as_ref().is_some_and(|problem| problem.off_maps));
        });
        Session {
            scenarios,
            jobs,
            ui,
            plans: expect_context(),
            writes: expect_context(),
            history: expect_context(),
            messages: expect_context(),
        }
    }

    /// On a first visit that is the example.
    pub(crate) async fn open_latest(self) -> Reply<()> {
        match api::get::<Vec<ScenarioEntry>>("/scenarios").await?.first() {
            Some(latest) => self.open(&latest.id).await,
            None => self.open_example(FIRST_EXAMPLE).await,
        }
    }

    pub(crate) async fn open(self, id: &ScenarioId) -> Reply<()> {
        self.finish_saving().await?;
        self.show(api::get(&format!("/scenarios/{}", api::escaped(id.as_str()))).await?).await
    }

    pub(crate) async fn open_example(self, id: &str) -> Reply<()> {
        self.create_and_plan(api::get(&format!("/examples/{id}")).await?).await
    }

    pub(crate) async fn open_file(self, file: &web_sys::Blob) -> Reply<()> {
        self.finish_saving().await?;
        self.show(api::post_raw("/scenarios", file.into()).await?).await
    }

    pub(crate) async fn create(self, mut scenario: Scenario) -> Reply<()> {
        self.finish_saving().await?;
        scenario.schedule.timezone = scenario.schedule.timezone.or_else(browser::timezone);
        self.store_and_show(scenario).await
    }

    pub(crate) async fn create_and_plan(self, scenario: Scenario) -> Reply<()> {
        self.create(scenario).await?;
        self.jobs.start(Search::Fresh);
        Ok(())
    }

    pub(crate) async fn duplicate(self) -> Reply<()> {
        self.finish_saving().await?;
        self.show(api::post(&format!("/scenarios/{}/copies", self.open_id()), &()).await?).await
    }

    /// Ends a conflict by storing this tab's version as a scenario of its own.
    pub(crate) async fn keep_as_copy(self) -> Reply<()> {
        let mut own = self.scenarios.copy();
        own.name = Some(format!("{} (my version)", own.name.as_deref().unwrap_or("Scenario")));
        self.store_and_show(own).await
    }

    /// Ends a conflict by giving up this tab's changes.
    pub(crate) async fn discard_edits(self) -> Reply<()> {
        self.show(api::get(&format!("/scenarios/{}", self.open_id())).await?).await
    }

    /// Fails if the open scenario has edits that would be lost by leaving it.
    pub(crate) async fn finish_saving(self) -> Reply<()> {
        self.writes.flush().await?;
        if self.scenarios.has_conflict.get_untracked() {
            return Err(Refusal::new("first choose which version of this scenario to keep"));
        }
        Ok(())
    }

    /// Adds a stop with one rider, and opens its form.
    pub(crate) fn add_group(self, stop: Point) {
        let id = self.scenarios.current.read_untracked().new_group_id(stop);
        self.scenarios.edit(|scenario| {
            let name = Some(format!("Stop {}", scenario.groups.len() + 1));
            let mut group = Group { id: id.clone(), name, stops: vec![stop.into()], ..Group::default() };
            if let Some(team) = scenario.schedule.teams.first() {
                group.set_riders(team, 1);
            }
            scenario.groups.push(group);
        });
        self.ui.step.set(Step::Stops);
        self.ui.chosen_group.set(Some(id));
        browser::focus_soon(".group-form input");
    }

    pub(crate) fn undo(self) {
        self.history.undo(|version| self.restore(version));
    }

    pub(crate) fn redo(self) {
        self.history.redo(|version| self.restore(version));
    }

    /// Keeps unsaved edits for the page's next load in this tab. Returns whether there are any.
    pub(crate) fn put_unsaved_aside(self) -> bool {
        browser::leave_field();
        let unsaved = Unsaved { scenario: self.scenarios.unsaved(), plans: self.plans.unsaved() };
        if unsaved.scenario.is_none() && unsaved.plans.is_empty() {
            return false;
        }
        if let Some(storage) = browser::tab_storage() {
            // If the storage is full, the browser's question before leaving is the only guard.
            let _ = storage.set_item(self.open_id().as_str(), &api::json(&unsaved));
        }
        true
    }

    /// Drops what was put aside for a page that was then not left, once it is saved.
    pub(crate) fn forget_what_was_put_aside(self) {
        if let Some(storage) = browser::tab_storage() {
            let _ = storage.remove_item(self.open_id().as_str());
        }
    }

    fn open_id(self) -> ScenarioId {
        self.scenarios.id.get_untracked().unwrap_or_default()
    }

    /// Returns the version that it replaced.
    fn restore(self, version: Version) -> Option<Version> {
        match version {
            Version::Scenario(scenario) => {
                let replaced = self.scenarios.current.get_untracked();
                self.scenarios.put(scenario);
                Some(Version::Scenario(replaced))
            }
            Version::Plan(plan) => {
                let replaced = self.plans.latest_version();
                self.plans.put(plan);
                replaced.map(Version::Plan)
            }
        }
    }

    async fn store_and_show(self, scenario: Scenario) -> Reply<()> {
        self.show(api::post("/scenarios", &Archive::new(scenario, Vec::new())).await?).await
    }

    async fn show(self, stored: StoredScenario) -> Reply<()> {
        let StoredScenario { id, revision, scenario, plans, job } = stored;
        let unsaved = take_unsaved(&id);
        let first_plan = plan_to_show(&plans, &scenario).map(|entry| entry.id.clone());
        let teams = &scenario.schedule.teams;
        self.ui.team_filter.set(teams.first().filter(|_| teams.len() > 1).cloned());
        self.ui.step.set(if scenario.groups.is_empty() { Step::Stops } else { Step::Plan });
        self.history.clear();
        self.messages.clear();
        self.jobs.status.set(None);
        self.plans.open(plans);
        self.scenarios.open(id, revision, scenario);
        self.ui.reset();

        let loaded = match first_plan {
            Some(id) => self.plans.load(&id).await,
            None => Ok(()),
        };
        if let Some(unsaved) = unsaved {
            self.resume(unsaved);
        }
        if let Some(job) = job {
            self.jobs.follow(job);
        }
        loaded
    }

    fn resume(self, unsaved: Unsaved) {
        if let Some(scenario) = unsaved.scenario {
            self.scenarios.resume(scenario);
        }
        for version in unsaved.plans {
            self.plans.put(version);
        }
    }
}

fn take_unsaved(id: &ScenarioId) -> Option<Unsaved> {
    let storage = browser::tab_storage()?;
    let text = storage.get_item(id.as_str()).ok()??;
    storage.remove_item(id.as_str()).ok()?;
    api::parse(&text).ok()
}

/// After a sweep, the latest plan need not be the one for the scenario's own rules.
fn plan_to_show<'a>(plans: &'a [PlanEntry], scenario: &Scenario) -> Option<&'a PlanEntry> {
    let own_rules = Radiality::of(&scenario.rules);
    let own_plans = || plans.iter().filter(|entry| entry.trial.is_none());
    own_plans().find(|entry| entry.sweep.is_none() || entry.radiality == own_rules).or(own_plans().next())
}
