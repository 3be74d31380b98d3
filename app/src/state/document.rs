//! Opening and creating scenarios.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::Scenario;
use shuttleplan_model::api::{Archive, ScenarioEntry, StoredScenario};

use super::{App, Order, Step};
use crate::browser;
use crate::http::{self, Reply};

impl App {
    /// The scenario in the address, or else the latest; on a first visit, the example.
    pub(crate) async fn open_from_address(self) -> Reply<()> {
        if let Some(id) = browser::path().strip_prefix("/s/") {
            return self.open(id).await;
        }
        self.open_latest().await
    }

    pub(crate) async fn open_latest(self) -> Reply<()> {
        match http::get::<Vec<ScenarioEntry>>("/scenarios").await?.first() {
            Some(latest) => self.open(&latest.id).await,
            None => self.open_example("single-shift").await,
        }
    }

    pub(crate) async fn open(self, id: &str) -> Reply<()> {
        self.flush().await?;
        self.adopt(http::get(&format!("/scenarios/{}", http::escaped(id))).await?).await
    }

    pub(crate) async fn open_example(self, id: &str) -> Reply<()> {
        self.create_and_plan(http::get(&format!("/examples/{id}")).await?).await
    }

    pub(crate) async fn create_and_plan(self, scenario: Scenario) -> Reply<()> {
        self.create(scenario).await?;
        self.solve(Order::Fresh);
        Ok(())
    }

    pub(crate) async fn create(self, mut scenario: Scenario) -> Reply<()> {
        self.flush().await?;
        scenario.schedule.timezone = scenario.schedule.timezone.or_else(browser::timezone);
        self.adopt(http::post("/scenarios", &Archive::new(scenario, Vec::new())).await?).await
    }

    pub(crate) async fn open_file(self, file: &web_sys::Blob) -> Reply<()> {
        self.flush().await?;
        self.adopt(http::upload("/scenarios", file).await?).await
    }

    pub(crate) async fn adopt(
        self,
        StoredScenario { id, revision, scenario, plans, job }: StoredScenario,
    ) -> Reply<()> {
        browser::show_path(&format!("/s/{id}"));
        self.view.clear_choices();
        self.view.team.set(scenario.schedule.teams.first().filter(|_| scenario.schedule.teams.len() > 1).cloned());
        self.view.step.set(if scenario.groups.is_empty() { Step::Stops } else { Step::Plan });
        self.history.set(Default::default());
        self.forget_hand_edits();
        [self.plan, self.replaced].into_iter().for_each(|plan| plan.set(None));
        self.job.set(None);
        self.express.set(None);
        self.message.set(None);
        self.snaps.set(Arc::default());
        self.scenario.set(Arc::new(scenario));
        self.id.set(id);
        self.begin_saving_from(revision);
        self.show_everything();
        // After a sweep, the latest plan need not be the one for the scenario's own rules.
        let own_rules = shuttleplan_model::Radiality::of(&self.scenario.read_untracked().rules);
        let shown = plans
            .iter()
            .find(|entry| entry.sweep.is_none() || entry.radiality == own_rules)
            .or(plans.first())
            .map(|entry| entry.id.clone());
        self.plans.set(plans);
        if let Some(id) = shown {
            self.show_plan(&id).await?;
        }
        job.into_iter().for_each(|job| self.follow(job));
        Ok(())
    }
}
