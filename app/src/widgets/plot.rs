//! The frame of a small SVG chart: its scales and axes.

use leptos::prelude::*;
use shuttleplan_model::present::{grouped, round_step};

const WIDTH: f64 = 340.0;
const RIGHT: f64 = WIDTH - 12.0;
const TOP: f64 = 20.0;
/// Room under the plot for the marks and the title of the x axis.
const FOOT: f64 = 32.0;
const GRID_LINES: f64 = 4.0;
/// Keeps an empty range from dividing by zero.
const MIN_RANGE: f64 = 1e-9;

/// Maps values to the drawing, whose edges are `left` and `bottom`. The x axis starts at 0.
#[derive(Clone, Copy)]
pub(crate) struct Plot {
    pub left: f64,
    pub bottom: f64,
    pub max_x: f64,
    pub min_y: f64,
    pub max_y: f64,
}

impl Plot {
    pub(crate) fn x(self, value: f64) -> f64 {
        self.left + (RIGHT - self.left) * value / self.max_x.max(MIN_RANGE)
    }

    pub(crate) fn y(self, value: f64) -> f64 {
        self.bottom - (self.bottom - TOP) * (value - self.min_y) / (self.max_y - self.min_y).max(MIN_RANGE)
    }
}

/// The multiples of `step` in a range, with their labels.
pub(crate) fn ticks(least: f64, most: f64, step: f64) -> Vec<(f64, String)> {
    let decimals = (-step.log10()).ceil().max(0.0) as usize;
    let multiples = (least / step).ceil() as i64..=(most / step).floor() as i64;
    multiples.map(|multiple| multiple as f64 * step).map(|value| (value, grouped(value, decimals))).collect()
}

#[component]
pub(crate) fn Chart(
    plot: Plot,
    /// Says what the chart shows, to those who can't see it.
    #[prop(into)]
    label: String,
    /// `group` if parts of it can be pressed.
    #[prop(default = "img")]
    role: &'static str,
    x_title: &'static str,
    y_title: &'static str,
    x_marks: Vec<(f64, String)>,
    children: Children,
) -> impl IntoView {
    let grid_line = |(value, text): (f64, String)| {
        let y = plot.y(value);
        view! {
            <line x1=plot.left x2=RIGHT y1=y y2=y />
            <text x=plot.left - 5.0 y=y + 3.5 text-anchor="end">
                {text}
            </text>
        }
    };
    let mark = |(value, text): (f64, String)| {
        view! {
            <text x=plot.x(value) y=plot.bottom + 14.0 text-anchor="middle">
                {text}
            </text>
        }
    };
    let y_marks = ticks(plot.min_y, plot.max_y, round_step((plot.max_y - plot.min_y) / GRID_LINES));
    view! {
        <svg class="chart" viewBox=format!("0 0 {WIDTH} {}", plot.bottom + FOOT) role=role aria-label=label>
            <g class="axes">
                {y_marks.into_iter().map(grid_line).collect_view()} {x_marks.into_iter().map(mark).collect_view()}
                <text x="0" y="10">
                    {y_title}
                </text> <text x=RIGHT y=plot.bottom + 28.0 text-anchor="end">
                    {x_title}
                </text>
            </g>
            {children()}
        </svg>
    }
}
