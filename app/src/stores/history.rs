//! The versions of the scenario and its plans that undo and redo go back to.

use std::sync::Arc;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use shuttleplan_model::Scenario;
use shuttleplan_model::api::StoredPlan;

/// A large scenario takes megabytes for each step.
const MAX_STEPS: usize = 40;

#[derive(Clone)]
pub(super) enum Version {
    Scenario(Arc<Scenario>),
    Plan(PlanVersion),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct PlanVersion {
    pub stored: Arc<StoredPlan>,
    /// Set while the plan's cost and report are still those from before an edit: the scenario to price it by.
    pub unpriced_in: Option<Arc<Scenario>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct History {
    earlier: RwSignal<Vec<Version>>,
    later: RwSignal<Vec<Version>>,
}

impl History {
    pub(crate) fn can_undo(self) -> bool {
        !self.earlier.read().is_empty()
    }

    pub(crate) fn can_redo(self) -> bool {
        !self.later.read().is_empty()
    }

    /// Keeps the version that an edit is about to replace.
    pub(super) fn remember(self, version: Version) {
        self.earlier.update(|earlier| {
            if earlier.len() == MAX_STEPS {
                earlier.remove(0);
            }
            earlier.push(version);
        });
        self.later.set(Vec::new());
    }

    /// `restore` brings a version back, and returns the one that it replaced.
    pub(super) fn undo(self, restore: impl FnOnce(Version) -> Option<Version>) {
        step(self.earlier, self.later, restore);
    }

    pub(super) fn redo(self, restore: impl FnOnce(Version) -> Option<Version>) {
        step(self.later, self.earlier, restore);
    }

    pub(super) fn clear(self) {
        self.earlier.set(Vec::new());
        self.later.set(Vec::new());
    }
}

fn step(from: RwSignal<Vec<Version>>, to: RwSignal<Vec<Version>>, restore: impl FnOnce(Version) -> Option<Version>) {
    let version = from.write().pop();
    let replaced = version.and_then(restore);
    to.write().extend(replaced);
}
