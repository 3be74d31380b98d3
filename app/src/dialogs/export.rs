//! Sheets for drivers, and files for other programs.

use leptos::prelude::*;
use shuttleplan_model::api::ExportFormat;

use crate::browser::download;
use crate::http::{self, API};
use crate::state::{App, RouteKey, Saving};
use crate::widgets::segments;

const FORMATS: [(ExportFormat, &str, &str); 7] = [
    (ExportFormat::Sheets, "Drivers' sheets", "A page to print for each route, with its map and times"),
    (ExportFormat::Xlsx, "Excel workbook", "The bill, vehicles, timetable and riders"),
    (ExportFormat::Csv, "CSV", "The timetable, a row for each halt"),
    (ExportFormat::Geojson, "GeoJSON", "Trips and stops, for QGIS and web maps"),
    (ExportFormat::Gpx, "GPX", "Routes and tracks, for navigation devices"),
    (ExportFormat::Kml, "KML", "For Google Earth and My Maps"),
    (ExportFormat::Gtfs, "GTFS", "A feed for transit apps"),
];

/// `None` until the scenario is saved, since the server exports what it has stored.
pub(crate) fn export_address(app: App, format: ExportFormat, route: Option<&RouteKey>) -> Option<String> {
    let only = route
        .map(|route| format!("&vehicle={}&team={}", http::escaped(&route.vehicle), http::escaped(&route.team)))
        .unwrap_or_default();
    let plan = app.plan.get().filter(|_| app.saving.get() == Saving::Saved && !app.is_storing_edit.get())?;
    Some(format!("{API}/plans/{}/export?format={}{only}", plan.entry.id, format.name()))
}

#[component]
pub(super) fn Export() -> impl IntoView {
    let app = App::get();
    let chosen = app.view.route.get_untracked();
    let route = RwSignal::new(chosen.clone());
    let scope = chosen.map(|key| {
        segments(
            "What to export",
            route,
            vec![
                (None, "The whole plan".to_owned()),
                (Some(key.clone()), format!("Only {}, team {}", key.vehicle, key.team)),
            ],
        )
    });
    let link = move |(format, name, purpose): (ExportFormat, &'static str, &'static str)| {
        view! {
            <li>
                <a href=move || export_address(app, format, route.read().as_ref()) target=(format == ExportFormat::Sheets).then_some("_blank")>
                    <b>{name}</b><span class="muted">{purpose}</span>
                </a>
            </li>
        }
    };
    let broken = move || app.with_report(|report| !report.broken_rules.is_empty()) == Some(true);
    view! {
        {scope}
        {move || broken().then(|| view! { <p class="notice bad">"This plan breaks a rule, and every file will say so."</p> })}
        <ul class="formats">{FORMATS.map(link)}</ul>
        <div class="row">
            <button on:click=move |_| { app.plan.get_untracked().and_then(|stored| download("plan.json", &http::json(&stored.plan))); }>"Download the plan file"</button>
            <span class="muted">"for the command line"</span>
        </div>
    }
    .into_any()
}
