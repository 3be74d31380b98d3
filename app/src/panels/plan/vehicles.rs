//! A card for each vehicle.

use leptos::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Km, Minutes, Plan, PlanEdit, Route, RouteKey, RouteReport, VehicleId, VehicleReport};

use crate::browser::focus_soon;
use crate::stores::{JobStore, PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Glyph, Icon};

/// What a card shows. A report also holds the roads, which are too large to copy for each card.
struct Card {
    id: VehicleId,
    /// Left out when it would only repeat the id.
    contract_name: Option<String>,
    colour: String,
    monthly_km: Km,
    routes: Vec<RouteLine>,
}

struct RouteLine {
    key: RouteKey,
    riders: u64,
    passengers: u32,
    km: Km,
    minutes: Minutes,
    is_pinned: bool,
    breaks_rule: bool,
}

impl Card {
    fn new(plan: &Plan, vehicle: &VehicleReport, ui: ViewStore) -> Card {
        let line = |route: &RouteReport| {
            let key = RouteKey { vehicle: vehicle.id.clone(), team: route.team.clone() };
            RouteLine {
                is_pinned: plan.route(&key).is_some_and(Route::has_pins),
                key,
                riders: route.riders,
                passengers: vehicle.passengers,
                km: route.outward.km,
                minutes: route.outward.minutes,
                breaks_rule: !route.broken_rules.is_empty(),
            }
        };
        Card {
            id: vehicle.id.clone(),
            contract_name: Some(vehicle.contract_name.clone()).filter(|name| name != vehicle.contract.as_str()),
            colour: vehicle.colour.clone(),
            monthly_km: vehicle.monthly_km,
            routes: vehicle.routes.iter().filter(|route| ui.shows_team(&route.team)).map(line).collect(),
        }
    }
}

#[component]
pub(super) fn VehiclesTab() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let cards = move || {
        let shown = plans.shown.get()?;
        let vehicles = &shown.plan.report.as_ref()?.vehicles;
        let cards = vehicles.iter().map(|vehicle| Card::new(&shown.plan, vehicle, ui));
        Some(cards.map(|card| view! { <VehicleCard card /> }).collect_view())
    };
    view! { <ul class="vehicles">{cards}</ul> }
}

#[component]
fn VehicleCard(card: Card) -> impl IntoView {
    let jobs: JobStore = expect_context();
    let ui: ViewStore = expect_context();
    let id = StoredValue::new(card.id);
    let take_dragged = move |_| {
        let dragged = ui.dragged_group.write().take();
        if let (Some(group), Some(from)) = (dragged, ui.chosen_route.get_untracked()) {
            let to = RouteKey { vehicle: id.get_value(), team: from.team };
            jobs.edit_plan_if_allowed(PlanEdit::Move { group, to, position: None });
        }
    };
    let is_hovered = move || ui.hovered_vehicle.get() == Some(id.get_value());
    let is_idle = card.routes.is_empty();
    view! {
        <li
            class="card vehicle"
            class:lit=is_hovered
            style=("--route", card.colour)
            on:mouseenter=move |_| ui.hovered_vehicle.set(Some(id.get_value()))
            on:mouseleave=move |_| ui.hovered_vehicle.set(None)
            on:dragover=|event| event.prevent_default()
            on:drop=take_dragged
        >
            <div class="row">
                <b>{id.get_value().to_string()}</b>
                <span class="muted clipped">{card.contract_name}</span>
                <span class="gap"></span>
                <span class="muted whole">{format!("{} km/month", grouped(card.monthly_km, 0))}</span>
            </div>
            {is_idle.then(|| view! { <span class="muted">"Not used by this team"</span> })}
            {card.routes.into_iter().map(|line| view! { <RouteRow line /> }).collect_view()}
        </li>
    }
}

#[component]
fn RouteRow(line: RouteLine) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let RouteLine { key, riders, passengers, km, minutes, is_pinned, breaks_rule } = line;
    let spoken_name = format!("{}, route ", key.vehicle);
    let team = untrack(|| scenarios.has_teams()).then(|| key.team.to_string());
    let load_percent = (100.0 * riders as f64 / f64::from(passengers)).min(100.0);
    let key = StoredValue::new(key);
    let choose = move |_| {
        ui.choose_route(key.get_value());
        focus_soon(".drawer");
    };
    let is_chosen = move || (ui.chosen_route.get() == Some(key.get_value())).to_string();
    view! {
        <button class="route-row" aria-pressed=is_chosen on:click=choose>
            <span class="hidden">{spoken_name}</span>
            {team.map(|team| view! { <span class="team">{team}</span> })}
            <span class="load">
                <span style:width=format!("{load_percent:.0}%")></span>
            </span>
            <span>{format!("{riders}/{passengers}")}</span>
            <span>{format!("{km:.1} km")}</span>
            <span>{format!("{:.0} min", minutes.ceil())}</span>
            {is_pinned
                .then(|| {
                    view! {
                        <span class="flag" role="img" aria-label="pinned">
                            <Icon glyph=Glyph::Pin />
                        </span>
                    }
                })}
            {breaks_rule.then(|| view! { <span class="flag badge">"breaks a rule"</span> })}
        </button>
    }
}
