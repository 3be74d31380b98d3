//! Changing the scenario, and undoing changes to it and to the plan.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::Scenario;
use shuttleplan_model::api::StoredPlan;

use super::App;

/// A large scenario takes megabytes for each step.
const MOST_STEPS: usize = 40;

#[derive(Clone)]
pub(super) enum Earlier {
    Scenario(Arc<Scenario>),
    Plan(Arc<StoredPlan>),
}

#[derive(Default)]
pub(super) struct History {
    undo: Vec<Earlier>,
    redo: Vec<Earlier>,
}

impl App {
    pub(crate) fn edit(self, change: impl FnOnce(&mut Scenario)) {
        let before = self.scenario.get_untracked();
        let mut after = Scenario::clone(&before);
        change(&mut after);
        if after != *before {
            self.remember(Earlier::Scenario(before));
            self.put_scenario(Arc::new(after));
        }
    }

    /// For a change that the server made to a copy: it must not undo what was typed meanwhile.
    pub(crate) fn replace_scenario(self, sent: &Arc<Scenario>, changed: Scenario) -> crate::http::Reply<()> {
        if !Arc::ptr_eq(sent, &self.scenario.get_untracked()) {
            return Err(crate::http::Refusal::new(
                "the scenario was edited meanwhile, so nothing was changed; try again",
            ));
        }
        self.edit(|scenario| *scenario = changed);
        Ok(())
    }

    pub(super) fn remember(self, earlier: Earlier) {
        self.history.update(|history| {
            history.undo.drain(..history.undo.len().saturating_sub(MOST_STEPS - 1));
            history.undo.push(earlier);
            history.redo.clear();
        });
    }

    pub(crate) fn can_undo(self) -> bool {
        !self.history.read().undo.is_empty()
    }

    pub(crate) fn can_redo(self) -> bool {
        !self.history.read().redo.is_empty()
    }

    pub(crate) fn undo(self) {
        let earlier = self.history.write().undo.pop();
        let present = earlier.and_then(|earlier| self.go_back_to(earlier));
        self.history.write().redo.extend(present);
    }

    pub(crate) fn redo(self) {
        let later = self.history.write().redo.pop();
        let present = later.and_then(|later| self.go_back_to(later));
        self.history.write().undo.extend(present);
    }

    /// Returns what it replaced.
    fn go_back_to(self, earlier: Earlier) -> Option<Earlier> {
        match earlier {
            Earlier::Scenario(scenario) => {
                let present = self.scenario.get_untracked();
                self.put_scenario(scenario);
                Some(Earlier::Scenario(present))
            }
            Earlier::Plan(plan) => {
                let present = self.plan.get_untracked();
                self.restore_plan(plan);
                present.map(Earlier::Plan)
            }
        }
    }

    fn put_scenario(self, scenario: Arc<Scenario>) {
        self.view.team.update(|team| *team = team.take().filter(|team| scenario.schedule.teams.contains(team)));
        self.scenario.set(scenario);
        self.express.set(None);
        self.save_soon();
    }
}
