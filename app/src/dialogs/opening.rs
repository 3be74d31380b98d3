//! The ways to open another scenario from a dialog, which closes once it is open.

use leptos::prelude::*;
use shuttleplan_model::{Recipe, Scenario, ScenarioId};

use crate::api::{self, Reply};
use crate::stores::{Messages, Session, ViewStore};

#[derive(Clone)]
pub(super) enum Opening {
    Stored(ScenarioId),
    Duplicate,
    New(Box<Scenario>),
    Example(String),
    Generated(Recipe),
    File(web_sys::File),
}

pub(super) type OpenAction = Action<Opening, Reply<()>>;

pub(super) fn open_action() -> OpenAction {
    let session: Session = expect_context();
    let messages: Messages = expect_context();
    let ui: ViewStore = expect_context();
    Action::new_local(move |opening: &Opening| {
        let opening = opening.clone();
        messages.problem.set(None);
        async move {
            match opening {
                Opening::Stored(id) => session.open(&id).await?,
                Opening::Duplicate => session.duplicate().await?,
                Opening::New(scenario) => session.create(*scenario).await?,
                Opening::Example(id) => session.open_example(&id).await?,
                Opening::Generated(recipe) => session.create_and_plan(api::post("/generated", &recipe).await?).await?,
                Opening::File(file) => session.open_file(&file).await?,
            }
            ui.close_dialog();
            Ok(())
        }
    })
}
