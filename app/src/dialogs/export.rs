//! Sheets for drivers, and files for other programs.

use leptos::prelude::*;
use shuttleplan_model::{ExportFormat, Language};

use crate::components::export_action;
use crate::stores::{PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Outcome, Segments};
use crate::{api, browser};

const FORMATS: [(ExportFormat, &str, &str); 8] = [
    (ExportFormat::Sheets, "Drivers' sheets", "To print for each trip, with its map, times and directions"),
    (ExportFormat::Riders, "Riders' list", "Each rider's vehicle, stop and times, as CSV"),
    (ExportFormat::Xlsx, "Excel workbook", "The bill, vehicles, timetable and riders"),
    (ExportFormat::Csv, "CSV", "The timetable, a row for each halt"),
    (ExportFormat::Geojson, "GeoJSON", "Trips and stops, for QGIS and web maps"),
    (ExportFormat::Gpx, "GPX", "Routes and tracks, for navigation devices"),
    (ExportFormat::Kml, "KML", "For Google Earth and My Maps"),
    (ExportFormat::Gtfs, "GTFS", "A feed for transit apps"),
];

#[component]
pub(super) fn Export() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let export = export_action();
    let route = RwSignal::new(ui.chosen_route.get_untracked());
    let scope = route.get_untracked().map(|key| {
        let only = format!("Only {}", untrack(|| scenarios.route_name(&key)));
        let choices = vec![(None, "The whole plan".to_owned()), (Some(key), only)];
        view! { <Segments label="What to export" choices value=route /> }
    });
    let format_button = move |(format, name, purpose): (ExportFormat, &'static str, &'static str)| {
        view! {
            <li>
                <button on:click=move |_| drop(export.dispatch((format, route.get_untracked())))>
                    <b>{name}</b>
                    <span class="muted">{purpose}</span>
                </button>
            </li>
        }
    };
    let languages = Language::ALL.map(|language| (language, language.own_name().to_owned())).to_vec();
    let breaks_rule = move || plans.with_report(|report| !report.broken_rules.is_empty()) == Some(true);
    let save_plan_file = move |_| {
        if let Some(shown) = plans.shown.get_untracked() {
            browser::save_file("plan.json", api::json(&shown.plan).as_bytes());
        }
    };
    view! {
        <div class="row wrap">
            {scope} <span class="gap"></span>
            <Segments label="Language of sheets, workbook and lists" choices=languages value=ui.language />
        </div>
        <Show when=breaks_rule>
            <p class="notice bad">"This plan breaks a rule, and every file will say so."</p>
        </Show>
        <ul class="formats">{FORMATS.into_iter().map(format_button).collect_view()}</ul>
        <Outcome action=export />
        <div class="row">
            <button on:click=save_plan_file>"Download the plan file"</button>
            <span class="muted">"for the command line"</span>
        </div>
    }
}
