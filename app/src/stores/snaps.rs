//! Where the scenario's places meet the road. The server is asked while the Stops step is open.

use leptos::prelude::*;
use shuttleplan_model::TravelSource;
use shuttleplan_model::api::{Problem, ScenarioRequest, Snap};

use super::maps::MapStore;
use super::scenario::ScenarioStore;
use super::view::{Step, ViewStore};
use crate::api::{self, Reply};

/// More than this are homes waiting to become stops, and not worth asking OSRM about.
const MAX_GROUPS: usize = 6000;

#[derive(Clone, Copy)]
pub(crate) struct SnapStore(LocalResource<Reply<Vec<Snap>>>);

impl SnapStore {
    pub(super) fn new(scenarios: ScenarioStore, maps: MapStore, ui: ViewStore) -> SnapStore {
        // Only an edit that moves a place, or changes the roads, is worth another request.
        let subject = Memo::new(move |_| {
            let scenario = scenarios.current.read();
            let is_on_roads = matches!(scenario.travel, TravelSource::Roads(_));
            let is_wanted = scenarios.is_open() && ui.step.get() == Step::Stops && scenario.groups.len() <= MAX_GROUPS;
            (is_on_roads && is_wanted).then(|| (scenario.points(), scenario.travel.clone()))
        });
        SnapStore(LocalResource::new(move || {
            maps.available.track();
            let request = subject.read().is_some().then(|| ScenarioRequest { scenario: scenarios.copy() });
            async move {
                match request {
                    Some(request) => api::post("/snaps", &request).await,
                    None => Ok(Vec::new()),
                }
            }
        }))
    }

    pub(crate) fn all(self) -> Vec<Snap> {
        self.0.get().and_then(Result::ok).unwrap_or_default()
    }

    /// Whether the places are known to be on a map.
    pub(crate) fn has_answer(self) -> bool {
        matches!(*self.0.read(), Some(Ok(_)))
    }

    pub(crate) fn problem(self) -> Option<Problem> {
        self.0.get()?.err().map(|refusal| refusal.problem)
    }
}
