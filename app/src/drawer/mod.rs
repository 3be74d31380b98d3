//! The chosen route: its figures, its chart, and its stops, which can be moved, flipped and pinned.

mod editor;
mod route_stop;
mod stop_tools;
mod stops;

use leptos::prelude::*;
use shuttleplan_model::{
    Call, Direction, ExportFormat, Minutes, Plan, PlanEdit, ReturnOrder, Route, RouteKey, RouteReport, VehicleReport,
};

use self::editor::RouteEditor;
use self::stops::RouteStops;
use crate::components::{TripProfile, export_action};
use crate::stores::{Dialog, JobStore, PlanStore, ScenarioStore, Step, ViewStore};
use crate::widgets::{Bullets, Figure, Glyph, Icon, IconButton, Outcome, SegmentedChoice, Select, labelled};

/// What the drawer draws. Saving a plan and drawing its roads leave this equal, so neither interrupts a drag.
#[derive(Clone, PartialEq)]
struct ChosenRoute {
    key: RouteKey,
    vehicle: VehicleReport,
    route: Route,
    report: RouteReport,
}

impl ChosenRoute {
    fn of(plan: &Plan, key: RouteKey) -> Option<ChosenRoute> {
        let (vehicle, report) = plan.report.as_ref()?.route(&key)?;
        let vehicle = VehicleReport { routes: Vec::new(), ..vehicle.clone() };
        let mut report = report.clone();
        for direction in Direction::BOTH {
            report.trip_mut(direction).road = None;
        }
        Some(ChosenRoute { route: plan.route(&key)?.clone(), key, vehicle, report })
    }
}

#[component]
pub(crate) fn Drawer() -> impl IntoView {
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let editor = RouteEditor::provide();
    let chosen = Memo::new(move |_| ChosenRoute::of(&plans.shown.get()?.plan, ui.chosen_route.get()?));
    let is_open = move || ui.step.get() == Step::Plan && chosen.read().is_some();
    let details = move || {
        let ChosenRoute { key, vehicle, route, report } = chosen.get()?;
        editor.restore_focus();
        Some(view! { <RouteDetails key vehicle route report /> })
    };
    view! {
        <Show when=is_open>
            <section
                class="drawer"
                tabindex="-1"
                aria-label="The chosen route"
                on:pointerdown=move |_| editor.forget_focus()
            >
                {details}
                <Show when=move || plans.is_current.get()>
                    <RouteExports />
                </Show>
            </section>
        </Show>
    }
}

#[component]
fn RouteDetails(key: RouteKey, vehicle: VehicleReport, route: Route, report: RouteReport) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let title = untrack(|| scenarios.route_name(&key));
    let broken_rules = (!report.broken_rules.is_empty()).then(|| {
        view! {
            <div class="notice bad" role="alert">
                <Bullets lines=report.broken_rules.clone() />
            </div>
        }
    });
    let trip_figures = {
        let report = report.clone();
        let colour = vehicle.colour.clone();
        move || {
            view! {
                <TripFigures
                    report=report.clone()
                    passengers=vehicle.passengers
                    direction=ui.direction()
                    colour=colour.clone()
                />
            }
        }
    };
    view! {
        <div class="row" style=("--route", vehicle.colour.clone())>
            <span class="swatch"></span>
            <h2 class="clipped">{title}</h2>
            <span class="gap"></span>
            <IconButton glyph=Glyph::Close label="Close the route" on_press=move || ui.close_route() />
        </div>
        <RouteTools key=key.clone() vehicle=vehicle.clone() is_pinned=route.pinned />
        {broken_rules}
        <TripChoice key=key.clone() is_mirrored=route.return_visits.is_none() />
        {trip_figures}
        <RouteStops key route report colour=vehicle.colour />
    }
}

#[component]
fn RouteTools(key: RouteKey, vehicle: VehicleReport, is_pinned: bool) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let jobs: JobStore = expect_context();
    let editor: RouteEditor = expect_context();
    let scenario = scenarios.current.get_untracked();
    let choices = scenario
        .contracts
        .iter()
        .map(|contract| (contract.id.clone(), format!("{} (takes {})", contract.label(), contract.passengers)))
        .collect();
    let change_contract = move |contract| {
        editor.apply("contract", PlanEdit::ChangeContract { vehicle: vehicle.id.clone(), contract });
    };
    let toggle_pin = move |_| editor.apply("pin", PlanEdit::PinRoute { route: key.clone(), pinned: !is_pinned });
    view! {
        <fieldset class="row" disabled=move || !jobs.allows_hand_edits()>
            <div class="gap" data-control="contract">
                <Select label="Contract" choices chosen=move || vehicle.contract.clone() on_choose=change_contract />
            </div>
            <div data-control="pin">
                <button aria-pressed=is_pinned.to_string() on:click=toggle_pin>
                    <Icon glyph=Glyph::Pin />
                    "Pin route"
                </button>
            </div>
        </fieldset>
    }
}

/// Where trips home have their own order, each trip has its own list of stops.
#[component]
fn TripChoice(key: RouteKey, is_mirrored: bool) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let jobs: JobStore = expect_context();
    let ui: ViewStore = expect_context();
    let editor: RouteEditor = expect_context();
    let choices = labelled(&[(Direction::Outward, "Trip to work"), (Direction::Return, "Trip home")]);
    let has_own_order = scenarios.current.read_untracked().rules.return_order == ReturnOrder::Own;
    let choose = move |direction: Direction| ui.direction_filter.set(Some(direction));
    let mirror = move |_| editor.apply("stop", PlanEdit::MirrorTripHome { route: key.clone() });
    has_own_order.then(|| {
        view! {
            <div class="row">
                <SegmentedChoice label="Trip" choices chosen=move || ui.direction() on_choose=choose />
                <span class="gap"></span>
                <button
                    class="quiet"
                    title="Go home in the reverse order of the trip to work"
                    disabled=move || is_mirrored || !jobs.allows_hand_edits()
                    on:click=mirror
                >
                    "Mirror"
                </button>
            </div>
        }
    })
}

#[component]
fn TripFigures(report: RouteReport, passengers: u32, direction: Direction, colour: String) -> impl IntoView {
    let trip = report.trip(direction).clone();
    let worst_detour = trip.calls.iter().map(Call::detour_minutes).fold(Minutes::ZERO, Minutes::max);
    let way = if direction == Direction::Outward { "to work" } else { "home" };
    view! {
        <dl class="figures">
            <Figure label="riders" value=format!("{}/{passengers}", report.riders) />
            <Figure label=way value=format!("{:.1} km", trip.km) />
            <Figure label="takes" value=format!("{:.0} min", trip.minutes.ceil()) />
            <Figure label="backtrack" value=format!("{:.1} km", trip.backtrack_km) />
            <Figure label="detour" value=format!("{worst_detour:.0} min") />
        </dl>
        <TripProfile trip direction colour />
    }
}

#[component]
fn RouteExports() -> impl IntoView {
    let ui: ViewStore = expect_context();
    let export = export_action();
    let print = move |_| drop(export.dispatch((ExportFormat::Sheets, ui.chosen_route.get_untracked())));
    view! {
        <div class="row">
            <button on:click=print>"Driver's sheet"</button>
            <button on:click=move |_| ui.open(Dialog::Export)>"Export this route"</button>
        </div>
        <Outcome action=export />
    }
}
