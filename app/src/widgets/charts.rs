//! Three small charts, as SVG.

use leptos::prelude::*;
use shuttleplan_model::api::PlanEntry;
use shuttleplan_model::present::{counted, grouped, round_step};
use shuttleplan_model::{Direction, Report, Trip};

use crate::state::App;

const WIDTH: f64 = 340.0;
const RIGHT: f64 = WIDTH - 12.0;
const TOP: f64 = 20.0;

/// Maps values to the drawing.
#[derive(Clone, Copy)]
struct Plot {
    left: f64,
    bottom: f64,
    most_x: f64,
    least_y: f64,
    most_y: f64,
}

impl Plot {
    fn x(self, value: f64) -> f64 {
        self.left + (RIGHT - self.left) * value / self.most_x.max(1e-9)
    }

    fn y(self, value: f64) -> f64 {
        self.bottom - (self.bottom - TOP) * (value - self.least_y) / (self.most_y - self.least_y).max(1e-9)
    }

    fn axes(self, y_title: &'static str, x_title: &'static str, x_marks: Vec<(f64, String)>) -> AnyView {
        let step = round_step((self.most_y - self.least_y) / 4.0);
        let lines = ticks(self.least_y, self.most_y, step).map(|(value, label)| {
            view! { <line x1=self.left x2=RIGHT y1=self.y(value) y2=self.y(value) /><text x=self.left - 5.0 y=self.y(value) + 3.5 text-anchor="end">{label}</text> }
        });
        let marks = x_marks.into_iter().map(
            |(value, label)| view! { <text x=self.x(value) y=self.bottom + 14.0 text-anchor="middle">{label}</text> },
        );
        view! {
            <g class="axes">
                {lines.collect_view()}
                {marks.collect_view()}
                <text x="0" y="10">{y_title}</text>
                <text x=RIGHT y=self.bottom + 28.0 text-anchor="end">{x_title}</text>
            </g>
        }
        .into_any()
    }

    fn view_box(self) -> String {
        format!("0 0 {WIDTH} {}", self.bottom + 32.0)
    }
}

fn ticks(least: f64, most: f64, step: f64) -> impl Iterator<Item = (f64, String)> {
    let decimals = (-step.log10()).ceil().max(0.0) as usize;
    ((least / step).ceil() as i64..=(most / step).floor() as i64)
        .map(move |index| (index as f64 * step, grouped(index as f64 * step, decimals)))
}

/// Distance from the workplace along a trip. On a radial trip to work it only falls.
pub(crate) fn profile(app: App, trip: &Trip, direction: Direction, colour: &str) -> AnyView {
    let calls = trip.calls_inward(direction);
    let along = |ride_km: f64| if direction == Direction::Outward { trip.km - ride_km } else { ride_km };
    let points: Vec<(f64, f64)> = calls
        .iter()
        .map(|call| (along(call.ride_km), call.direct_km.unwrap_or(call.ride_km)))
        .chain([(along(0.0), 0.0)])
        .collect();
    let plot = Plot {
        left: 28.0,
        bottom: 118.0,
        most_x: trip.km,
        least_y: 0.0,
        most_y: points.iter().map(|point| point.1).fold(0.1, f64::max) * 1.08,
    };
    let legs = calls.iter().zip(points.windows(2)).map(|(call, ends)| {
        view! { <line class="leg" class:backtrack=call.leg_backtracks x1=plot.x(ends[0].0) y1=plot.y(ends[0].1) x2=plot.x(ends[1].0) y2=plot.y(ends[1].1) /> }
    });
    let dots = calls.iter().zip(&points).map(|(call, &(x, y))| {
        let (own, hovered) = (StoredValue::new(Some(call.group.clone())), app.view.hovered_group);
        view! {
            <circle class="dot" class:lit=move || *hovered.read() == *own.read_value() cx=plot.x(x) cy=plot.y(y) r="4"
                on:mouseenter=move |_| hovered.set(own.get_value()) on:mouseleave=move |_| hovered.set(None) />
        }
    });
    let label =
        format!("Distance from the workplace along the {direction} trip. It backtracks {:.2} km.", trip.backtrack_km);
    view! {
        <svg class="chart" viewBox=plot.view_box() role="img" aria-label=label style:color=colour.to_owned()>
            {plot.axes("km from the workplace", "km driven", ticks(0.0, trip.km, round_step(trip.km / 6.0)).collect())}
            {legs.collect_view()}
            {dots.collect_view()}
        </svg>
    }
    .into_any()
}

/// How many riders ride how long on the way to work.
pub(crate) fn histogram(report: &Report) -> AnyView {
    let calls = || report.routes().flat_map(|(_, route)| &route.outward.calls);
    let longest = calls().map(|call| call.ride_minutes).fold(1.0, f64::max);
    let width = round_step(longest / 12.0).max(1.0);
    let mut bins: Vec<u32> = vec![0; (longest / width) as usize + 1];
    calls().for_each(|call| bins[(call.ride_minutes / width) as usize] += call.riders);
    let plot = Plot {
        left: 28.0,
        bottom: 104.0,
        most_x: bins.len() as f64 * width,
        least_y: 0.0,
        most_y: bins.iter().copied().max().unwrap_or(0).max(4).into(),
    };
    let bars = bins.iter().zip(0..).map(|(&riders, bin): (&u32, u32)| {
        let (x, y) = (plot.x(f64::from(bin) * width), plot.y(riders.into()));
        view! { <rect class="column" x=x + 1.0 y=y width=plot.x(width) - plot.left - 2.0 height=plot.bottom - y rx="2" /> }
    });
    let label: Vec<String> = bins
        .iter()
        .zip(1..)
        .map(|(&riders, bin): (_, u32)| format!("{} under {} min", counted(riders, "rider"), f64::from(bin) * width))
        .collect();
    view! {
        <svg class="chart" viewBox=plot.view_box() role="img" aria-label=format!("Ride times: {}", label.join(", "))>
            {plot.axes("riders", "minutes to work", ticks(0.0, plot.most_x, 2.0 * width).collect())}
            {bars.collect_view()}
        </svg>
    }
    .into_any()
}

/// Monthly cost at each level of radiality. `entries` run from the cheapest to the strictest.
pub(crate) fn sweep_plot(app: App, entries: Vec<PlanEntry>) -> AnyView {
    let costs = || entries.iter().map(|entry| entry.monthly_cost);
    let (least, most) = (costs().fold(f64::MAX, f64::min), costs().fold(0.0, f64::max));
    let margin = (0.18 * (most - least)).max(0.005 * most).max(1.0);
    let plot = Plot {
        left: 52.0,
        bottom: 140.0,
        most_x: entries.len() as f64,
        least_y: least - margin,
        most_y: most + margin,
    };
    let at = |index: usize| (plot.x(index as f64 + 0.5), plot.y(entries[index].monthly_cost));
    let line: String = (0..entries.len()).map(at).map(|(x, y)| format!("{x},{y} ")).collect();
    let points = entries.iter().enumerate().map(|(index, entry)| {
        let ((x, y), own, is_short) = (at(index), StoredValue::new(entry.clone()), entry.riders_unserved > 0);
        let extra = if is_short { format!("{} out", entry.riders_unserved) } else { format!("+{:.1}%", 100.0 * (entry.monthly_cost / entries[0].monthly_cost.max(0.01) - 1.0)) };
        let unserved = if is_short { format!(", leaves out {}", counted(entry.riders_unserved, "rider")) } else { String::new() };
        let is_shown = move || app.plan.read().as_ref().is_some_and(|shown| shown.entry.id == own.read_value().id);
        view! {
            <g class="point" class:short=is_short role="button" tabindex="0" aria-pressed=move || is_shown().to_string()
                aria-label=format!("{}: {}{unserved}", entry.name, app.money(entry.monthly_cost, 0))
                on:click=move |_| app.choose_plan(own.get_value())
                on:keydown=move |event| if matches!(event.key().as_str(), "Enter" | " ") { event.prevent_default(); app.choose_plan(own.get_value()) }>
                <circle class="reach" cx=x cy=y r="18" />
                <circle class="dot" cx=x cy=y r="5.5" />
                <text x=x y=y - 11.0 text-anchor="middle">{(index > 0 || is_short).then_some(extra)}</text>
            </g>
        }
    });
    let marks = entries
        .iter()
        .zip(0..)
        .map(|(entry, index): (_, u32)| (f64::from(index) + 0.5, entry.name.replace("Strictly radial", "Strict")))
        .collect();
    view! {
        <svg class="chart" viewBox=plot.view_box() role="group" aria-label="Monthly cost against radiality">
            {plot.axes("cost a month", "more radial →", marks)}
            <polyline class="leg" points=line />
            {points.collect_view()}
        </svg>
    }
    .into_any()
}
