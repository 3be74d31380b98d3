//! A card for each vehicle.

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{RouteReport, Vehicle, VehicleReport};

use crate::state::{App, Edit, RouteKey};
use crate::widgets::{Icon, icon};

#[component]
pub(super) fn Vehicles() -> impl IntoView {
    let app = App::get();
    let cards = move || {
        let stored = app.plan.get()?;
        let vehicles = stored.plan.report.as_ref()?.vehicles.iter().zip(&stored.plan.vehicles);
        Some(vehicles.map(|(report, vehicle)| card(app, report, vehicle)).collect_view())
    };
    view! { <ul class="vehicles">{cards}</ul> }.into_any()
}

fn card(app: App, report: &VehicleReport, vehicle: &Vehicle) -> AnyView {
    let (view, id) = (app.view, StoredValue::new(Some(report.id.clone())));
    let is_in_team = |route: &&RouteReport| view.team.read().as_ref().is_none_or(|team| *team == route.team);
    let routes = report.routes.iter().filter(is_in_team).map(|route| {
        route_row(app, report, route, vehicle.routes.iter().any(|own| own.team == route.team && own.has_pins()))
    });
    let routes: Vec<AnyView> = routes.collect();
    let take_dragged = move |_| {
        if let Some((group, from)) = view.dragged_group.get_untracked().zip(view.route.get_untracked()) {
            app.edit_plan(Edit::Move {
                group,
                to: RouteKey { vehicle: id.get_value().unwrap_or_default(), ..from },
                position: None,
            });
        }
        view.dragged_group.set(None);
    };
    view! {
        <li class="card vehicle" class:lit=move || *view.hovered_vehicle.read() == *id.read_value() style=("--route", report.colour.clone())
            on:mouseenter=move |_| view.hovered_vehicle.set(id.get_value()) on:mouseleave=move |_| view.hovered_vehicle.set(None)
            on:dragover=|event| event.prevent_default() on:drop=take_dragged>
            <div class="row">
                <b>{report.id.clone()}</b>
                <span class="muted clipped">{(report.contract_name != report.contract).then(|| report.contract_name.clone())}</span>
                <span class="gap"></span>
                <span class="muted whole">{format!("{} km/month", grouped(report.monthly_km, 0))}</span>
            </div>
            {routes.is_empty().then(|| view! { <span class="muted">"Not used by this team"</span> })}
            {routes}
        </li>
    }
    .into_any()
}

fn route_row(app: App, vehicle: &VehicleReport, route: &RouteReport, is_pinned: bool) -> AnyView {
    let key = StoredValue::new(RouteKey::of(vehicle, route));
    let has_teams = app.scenario.read_untracked().schedule.teams.len() > 1;
    let load = format!("{:.0}%", (100.0 * route.riders as f64 / f64::from(vehicle.passengers)).min(100.0));
    let choose = move |_| {
        app.choose_route(key.get_value());
        crate::browser::focus_soon(".drawer".to_owned());
    };
    view! {
        <button class="route-row" aria-pressed=move || (app.view.route.read().as_ref() == Some(&key.read_value())).to_string() on:click=choose>
            <span class="hidden">{format!("{}, route ", vehicle.id)}</span>
            {has_teams.then(|| view! { <span class="team">{route.team.clone()}</span> })}
            <span class="load"><span style:width=load></span></span>
            <span>{format!("{}/{}", route.riders, vehicle.passengers)}</span>
            <span>{format!("{:.1} km", route.outward.km)}</span>
            <span>{format!("{:.0} min", route.outward.minutes.ceil())}</span>
            {is_pinned.then(|| view! { <span class="flag" role="img" aria-label="pinned">{icon(Icon::Pin)}</span> })}
            {(!route.broken_rules.is_empty()).then(|| view! { <span class="flag badge">"breaks a rule"</span> })}
        </button>
    }
    .into_any()
}
