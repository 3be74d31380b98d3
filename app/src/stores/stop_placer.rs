//! Keeping the stops where the scenario's vehicle can halt, and closing streets to it.

use leptos::prelude::*;
use shuttleplan_model::api::{ScenarioRequest, StopsPlacement};
use shuttleplan_model::{ClosedStreet, Point, RoadOptions, TravelSource};

use super::messages::Messages;
use super::scenario::ScenarioStore;
use crate::api::{self, Reply};

#[derive(Clone, Copy)]
pub(crate) struct StopPlacer {
    /// How many requests to place the stops are under way.
    pending: RwSignal<usize>,
    scenarios: ScenarioStore,
    messages: Messages,
}

impl StopPlacer {
    pub(super) fn new(scenarios: ScenarioStore, messages: Messages) -> StopPlacer {
        StopPlacer { pending: RwSignal::default(), scenarios, messages }
    }

    pub(crate) fn is_working(self) -> bool {
        self.pending.get() > 0
    }

    /// Where a vehicle can halt depends on its roads, so door-side stops are placed again after the change.
    pub(crate) fn edit_roads(self, change: impl FnOnce(&mut RoadOptions)) {
        self.scenarios.edit(|scenario| {
            if let TravelSource::Roads(options) = &mut scenario.travel {
                change(options);
            }
        });
        self.place_if_wanted();
    }

    /// Closes the street nearest to a point, from junction to junction.
    pub(crate) fn close_street(self, Point { lat, lon }: Point) {
        let scenario = self.scenarios.id.get_untracked();
        self.messages.attempt(async move {
            let street: ClosedStreet = api::get(&format!("/street-section?lat={lat}&lon={lon}")).await?;
            if self.scenarios.id.get_untracked() != scenario {
                return Ok(());
            }
            self.messages.tell(format!("Closed: {}. Plan again to go round it.", street.label()));
            self.edit_roads(|options| {
                if !options.closed_streets.contains(&street) {
                    options.closed_streets.push(street);
                }
            });
            Ok(())
        });
    }

    /// Does nothing unless the scenario asks for door-side stops.
    pub(crate) fn place_if_wanted(self) {
        let scenario = self.scenarios.current.get_untracked();
        if !scenario.travel.road_options().curb_side || scenario.groups.is_empty() {
            return;
        }
        *self.pending.write() += 1;
        self.messages.attempt(async move {
            let outcome = self.place().await;
            *self.pending.write() -= 1;
            outcome
        });
    }

    /// The planner may type on meanwhile. The stops are then placed again, for the scenario as it has become.
    async fn place(self) -> Reply<()> {
        let id = self.scenarios.id.get_untracked();
        loop {
            let sent = self.scenarios.current.get_untracked();
            let request = ScenarioRequest { scenario: self.scenarios.copy() };
            let reply: Reply<StopsPlacement> = api::post("/stop-placements", &request).await;
            let is_wanted = self.scenarios.current.read_untracked().travel.road_options().curb_side;
            if self.scenarios.id.get_untracked() != id || !is_wanted {
                return Ok(());
            }
            if self.scenarios.is_still(&sent) {
                return self.take(reply);
            }
        }
    }

    fn take(self, reply: Reply<StopsPlacement>) -> Reply<()> {
        let placement = match reply {
            // The Stops step offers the map, and then to place the stops.
            Err(refusal) if refusal.problem.off_maps => return Ok(()),
            reply => reply?,
        };
        if placement.scenario != **self.scenarios.current.read_untracked() {
            self.scenarios.replace(&self.scenarios.current.get_untracked(), placement.scenario)?;
            self.messages.add_news(&placement.notices);
        }
        Ok(())
    }
}
