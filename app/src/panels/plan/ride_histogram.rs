//! A chart of how many riders ride how long on the way to work.

use leptos::prelude::*;
use shuttleplan_model::present::{counted, round_step};
use shuttleplan_model::{Call, Report};

use crate::widgets::{Chart, Plot, ticks};

const MAX_BINS: f64 = 12.0;
/// Keeps the marks of the y axis whole.
const MIN_HEIGHT: u32 = 4;

pub(super) fn ride_histogram(report: &Report) -> AnyView {
    let calls: Vec<&Call> = report.routes().flat_map(|(_, route)| &route.outward.calls).collect();
    let longest = calls.iter().map(|call| call.ride_minutes.get()).fold(1.0, f64::max);
    let bin_minutes = round_step(longest / MAX_BINS).max(1.0);
    let mut bins: Vec<u32> = vec![0; (longest / bin_minutes) as usize + 1];
    for call in calls {
        bins[(call.ride_minutes.get() / bin_minutes) as usize] += call.riders;
    }

    let highest = bins.iter().copied().fold(MIN_HEIGHT, u32::max);
    let max_x = bins.len() as f64 * bin_minutes;
    let plot = Plot { left: 28.0, bottom: 104.0, max_x, min_y: 0.0, max_y: highest.into() };
    let mut columns: Vec<AnyView> = Vec::new();
    let mut descriptions: Vec<String> = Vec::new();
    for (index, &riders) in bins.iter().enumerate() {
        let start = index as f64 * bin_minutes;
        let end = start + bin_minutes;
        let left = plot.x(start) + 1.0;
        let right = plot.x(end) - 1.0;
        let top = plot.y(riders.into());
        columns.push(
            view! { <rect class="column" x=left y=top width=right - left height=plot.bottom - top rx="2" /> }
                .into_any(),
        );
        descriptions.push(format!("{} under {end} min", counted(riders, "rider")));
    }
    let label = format!("Ride times: {}", descriptions.join(", "));
    let x_marks = ticks(0.0, max_x, 2.0 * bin_minutes);
    view! {
        <Chart plot label x_marks x_title="minutes to work" y_title="riders">
            {columns}
        </Chart>
    }
    .into_any()
}
