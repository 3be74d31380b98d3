//! Handing out the shown plan as a file, or as sheets in a new tab.

use leptos::prelude::*;
use shuttleplan_model::{ExportFormat, Language, RouteKey};

use crate::api::{self, Refusal, Reply};
use crate::browser;
use crate::stores::{PlanStore, Session, ViewStore};

/// Exports the whole plan, or one route. The file is fetched first, so that a refusal shows on the page.
pub(crate) fn export_action() -> Action<(ExportFormat, Option<RouteKey>), Reply<()>> {
    let session: Session = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    Action::new_local(move |(format, route): &(ExportFormat, Option<RouteKey>)| {
        let query = query(*format, ui.language.get_untracked(), route.as_ref());
        // A browser lets a page open a tab only while it handles a click.
        let tab = (*format == ExportFormat::Sheets).then(|| window().open().ok().flatten());
        async move {
            let fetched = fetch(session, plans, &query).await;
            match (fetched, tab) {
                (Ok((_, file)), None) => drop(browser::save_file(&file.name, &file.bytes)),
                // The sheets have their own content policy, so the tab loads them from the server.
                (Ok((path, _)), Some(Some(tab))) => drop(tab.location().set_href(&absolute(&path))),
                (Ok(_), Some(None)) => return Err(Refusal::new("the browser blocked the new tab; allow pop-ups here")),
                (Err(refusal), tab) => {
                    if let Some(tab) = tab.flatten() {
                        let _ = tab.close();
                    }
                    return Err(refusal);
                }
            }
            Ok(())
        }
    })
}

fn query(format: ExportFormat, language: Language, route: Option<&RouteKey>) -> String {
    let whole_plan = format!("format={}&language={}", format.name(), language.code());
    let Some(route) = route else { return whole_plan };
    let vehicle = api::escaped(route.vehicle.as_str());
    let team = api::escaped(route.team.as_str());
    format!("{whole_plan}&vehicle={vehicle}&team={team}")
}

/// The server exports what it has stored, so this waits for the edits to be saved.
async fn fetch(session: Session, plans: PlanStore, query: &str) -> Reply<(String, api::File)> {
    session.finish_saving().await?;
    let plan = plans.saved_id().await?.ok_or_else(|| Refusal::new("there is no plan to hand out"))?;
    let path = format!("/plans/{plan}/export?{query}");
    let file = api::file(&path).await?;
    Ok((path, file))
}

fn absolute(path: &str) -> String {
    format!("{}{}", location().origin().unwrap_or_default(), api::address(path))
}
