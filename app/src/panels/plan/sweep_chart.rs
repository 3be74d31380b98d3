//! A chart of the monthly cost at each level of radiality.

use leptos::prelude::*;
use shuttleplan_model::Money;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::present::counted;

use crate::stores::{PlanStore, ScenarioStore};
use crate::widgets::{Chart, Plot};

/// `entries` run from the cheapest level to the strictest.
#[component]
pub(super) fn SweepChart(entries: Vec<PlanEntry>) -> impl IntoView {
    let costs: Vec<f64> = entries.iter().map(|entry| entry.monthly_cost.get()).collect();
    let least = costs.iter().copied().fold(f64::MAX, f64::min);
    let most = costs.iter().copied().fold(0.0, f64::max);
    // Room for the labels, and some height even when all costs are the same.
    let margin = (0.18 * (most - least)).max(0.005 * most).max(1.0);
    let max_x = entries.len() as f64;
    let plot = Plot { left: 52.0, bottom: 140.0, max_x, min_y: least - margin, max_y: most + margin };

    let cheapest = entries.first().map(|entry| entry.monthly_cost).unwrap_or_default();
    let mut line = String::new();
    let mut x_marks: Vec<(f64, String)> = Vec::new();
    let mut points: Vec<AnyView> = Vec::new();
    for (index, entry) in entries.into_iter().enumerate() {
        let middle = index as f64 + 0.5;
        let x = plot.x(middle);
        let y = plot.y(entry.monthly_cost.get());
        line.push_str(&format!("{x},{y} "));
        // The last level's name is too long for its place on the axis.
        x_marks.push((middle, entry.name.replace("Strictly radial", "Strict")));
        let caption = caption(&entry, (index > 0).then_some(cheapest));
        points.push(view! { <PlanPoint entry caption x y /> }.into_any());
    }
    view! {
        <Chart
            plot
            label="Monthly cost against radiality"
            role="group"
            x_marks
            x_title="more radial →"
            y_title="cost a month"
        >
            <polyline class="leg" points=line />
            {points}
        </Chart>
    }
}

/// The riders left out, or else the cost above the cheapest plan's.
fn caption(entry: &PlanEntry, cheapest: Option<Money>) -> Option<String> {
    if entry.riders_unserved > 0 {
        return Some(format!("{} out", entry.riders_unserved));
    }
    let cheapest = cheapest.filter(|&cost| cost > Money::ZERO)?;
    Some(format!("{:+.1}%", 100.0 * (entry.monthly_cost / cheapest - 1.0)))
}

#[component]
fn PlanPoint(entry: PlanEntry, caption: Option<String>, x: f64, y: f64) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let leaves_riders_out = entry.riders_unserved > 0;
    let mut label = format!("{}: {}", entry.name, untrack(|| scenarios.money(entry.monthly_cost, 0)));
    if leaves_riders_out {
        label = format!("{label}, leaves out {}", counted(entry.riders_unserved, "rider"));
    }
    let entry = StoredValue::new(entry);
    let is_shown = move || (plans.shown_id().as_ref() == Some(&entry.read_value().id)).to_string();
    let press_key = move |event: web_sys::KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            plans.choose(entry.get_value());
        }
    };
    view! {
        <g
            class="point"
            class:short=leaves_riders_out
            role="button"
            tabindex="0"
            aria-pressed=is_shown
            aria-label=label
            on:click=move |_| plans.choose(entry.get_value())
            on:keydown=press_key
        >
            <circle class="reach" cx=x cy=y r="18" />
            <circle class="dot" cx=x cy=y r="5.5" />
            <text x=x y=y - 11.0 text-anchor="middle">
                {caption}
            </text>
        </g>
    }
}
