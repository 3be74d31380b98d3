//! What the page knows, in one store for each subject. Components take the stores that they need from the context.

mod history;
mod jobs;
mod maps;
mod messages;
mod plan_saving;
mod plans;
mod scenario;
mod session;
mod snaps;
mod stop_placer;
mod view;
mod writes;

use leptos::prelude::*;
use shuttleplan_model::api::Settings;

pub(crate) use self::history::History;
pub(crate) use self::jobs::{ChangePrices, JobStore, Search};
pub(crate) use self::maps::{Available, MapStore};
pub(crate) use self::messages::Messages;
pub(crate) use self::plans::PlanStore;
pub(crate) use self::scenario::ScenarioStore;
pub(crate) use self::session::Session;
pub(crate) use self::snaps::SnapStore;
pub(crate) use self::stop_placer::StopPlacer;
pub(crate) use self::view::{Dialog, Focus, PlanTab, Step, Tool, ViewStore};
pub(crate) use self::writes::{SaveState, WriteQueue};

pub(crate) fn provide_stores(settings: Settings) {
    let messages = Messages::default();
    let writes = WriteQueue::new();
    let history = History::default();
    let ui = ViewStore::new();
    let maps = MapStore::new();
    let scenarios = ScenarioStore::new(writes, history, messages);
    let plans = PlanStore::new(scenarios, writes, history, messages);
    let placer = StopPlacer::new(scenarios, messages);
    let jobs = JobStore::new(scenarios, plans, placer, ui, messages);
    provide_context(settings);
    provide_context(messages);
    provide_context(writes);
    provide_context(history);
    provide_context(ui);
    provide_context(maps);
    provide_context(scenarios);
    provide_context(plans);
    provide_context(jobs);
    provide_context(placer);
    provide_context(SnapStore::new(scenarios, maps, ui));
    provide_context(Session::new());
}
