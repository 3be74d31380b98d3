//! The express line tool.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{ExpressLine, ExpressRequest, ExpressStop};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Plan, Scenario};

use crate::http;
use crate::state::{App, Order, PlanTab, with_express_line};
use crate::widgets::{Errand, bullets, figure, input, select};

/// A menu of more stops would be of no use; any other can be clicked on the map.
const MOST_LISTED: usize = 300;

#[component]
pub(super) fn Express() -> impl IntoView {
    let (app, errand, worth) = (App::get(), Errand::default(), RwSignal::new(0.2));
    let teams = app.scenario.read_untracked().schedule.teams.clone();
    let team = RwSignal::new(app.view.team.get_untracked().or(teams.first().cloned()).unwrap_or_default());
    // The farthest first: they make the most of an express line.
    let starts = Memo::new(move |_| {
        let (scenario, chosen) = (app.scenario.read(), app.view.group.get());
        let mut groups: Vec<_> = scenario.groups.iter().filter(|group| group.riders_of(&team.read()) > 0).collect();
        groups.sort_by_cached_key(|group| {
            std::cmp::Reverse(group.stops[0].point().metres_to(scenario.workplace.point()) as u32)
        });
        let listed = groups
            .into_iter()
            .enumerate()
            .filter(|(rank, group)| *rank < MOST_LISTED || Some(&group.id) == chosen.as_ref());
        listed.map(|(_, group)| (group.id.clone(), group.label().to_owned())).collect::<Vec<(String, String)>>()
    });
    let start = Signal::derive(move || {
        let (starts, chosen) = (starts.read(), app.view.group.get());
        starts
            .iter()
            .find(|start| Some(&start.0) == chosen.as_ref())
            .or(starts.first())
            .map(|start| start.0.clone())
            .unwrap_or_default()
    });
    let find = move |_| {
        let sent = app.scenario.get_untracked();
        let request = ExpressRequest {
            scenario: Scenario::clone(&sent),
            team: team.get_untracked(),
            start: start.get_untracked(),
            minutes_per_rider: worth.get_untracked(),
        };
        errand.run(async move {
            let line: ExpressLine = http::post("/express-lines", &request).await?;
            if Arc::ptr_eq(&sent, &app.scenario.get_untracked()) && team.try_get_untracked() == Some(request.team) {
                app.view.focus.set(line.stops.iter().map(|stop| stop.point).chain([sent.workplace.point()]).collect());
                app.express.set(Some(Arc::new(line)));
            }
            Ok(())
        });
    };
    Effect::new(move || team.with(|_| app.express.set(None)));
    view! {
        <p class="muted">"One line to work that calls only where the riders are worth the time. Choose its start here or on the map."</p>
        <div class="row">
            {move || select("Start", starts.get(), start, move |id| app.view.group.set(Some(id)))}
            {(teams.len() > 1).then(|| select("Team of the line", teams.into_iter().map(|team| (team.clone(), format!("Team {team}"))).collect(), team.into(), move |chosen| team.set(chosen)))}
        </div>
        <div class="row bottom">
            {input("Minutes of driving a rider is worth", "", worth)}
            <button class="primary" disabled=move || errand.is_running.get() || starts.read().is_empty() on:click=find>"Find the line"</button>
        </div>
        {errand.status()}
        {move || app.express.get().map(|line| result(app, line, team.get_untracked()))}
    }
    .into_any()
}

fn result(app: App, line: Arc<ExpressLine>, team: String) -> AnyView {
    let names = |stops: &[ExpressStop]| {
        bullets(stops.iter().map(|stop| format!("{} ({})", stop.name, counted(stop.riders, "rider"))))
    };
    let next_step = match line.contracts.first().cloned() {
        Some(contract) => {
            let (own, name) = (line.clone(), app.scenario.read_untracked().contracts.iter().find(|other| other.id == contract).map(|found| found.label().to_owned()));
            let pin = move |_| {
                let plan = app.plan.get_untracked().map_or(Plan::new(0.0, Vec::new(), Vec::new()), |shown| shown.plan.clone());
                app.solve(Order::From(Box::new(with_express_line(plan, &own, &team, &contract)), Some(0.0)));
                app.view.plan_tab.set(PlanTab::Vehicles);
            };
            view! { <button disabled=app.is_solving on:click=pin>"Pin it as a route (" {name} ") and plan the rest"</button> }.into_any()
        }
        None => view! { <div class="notice warn"><p>"It can't become a route. Try a lower worth."</p>{bullets(line.obstacles.clone())}</div> }.into_any(),
    };
    view! {
        <dl class="figures express">
            {figure("riders", line.riders.to_string())}
            {figure("stops", line.stops.len().to_string())}
            {figure("km", format!("{:.1}", line.km))}
            {figure("minutes", format!("{:.0}", line.minutes))}
            {figure("if direct", format!("{:.0}", line.direct_minutes.min(1e6)))}
        </dl>
        <p class="muted">{if line.optimal { "No other line is better." } else { "The best line found; not proven the best." }}</p>
        {next_step}
        <h3>"Calls at"</h3>
        {names(&line.stops)}
        {(!line.passed_by.is_empty()).then(|| view! { <h3>"Passes by (amber on the map)"</h3>{names(&line.passed_by)} })}
    }
    .into_any()
}
