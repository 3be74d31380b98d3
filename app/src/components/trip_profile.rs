//! A chart of the distance from the workplace along a trip. On a radial trip to work it only falls.

use leptos::prelude::*;
use shuttleplan_model::present::round_step;
use shuttleplan_model::{Call, Direction, GroupId, Km, Trip};

use crate::stores::ViewStore;
use crate::widgets::{Chart, Plot, ticks};

const X_MARKS: f64 = 6.0;
/// Leaves room above the highest point.
const HEADROOM: f64 = 1.08;

#[component]
pub(crate) fn TripProfile(trip: Trip, direction: Direction, colour: String) -> impl IntoView {
    let calls = trip.calls_inward(direction);
    let driven = |ride: Km| if direction == Direction::Outward { trip.km - ride } else { ride };
    let point_of = |call: &&Call| [driven(call.ride_km).get(), call.direct_km.unwrap_or(call.ride_km).get()];
    let mut points: Vec<[f64; 2]> = calls.iter().map(point_of).collect();
    points.push([driven(Km::ZERO).get(), 0.0]);

    let farthest = points.iter().map(|&[_, distance]| distance).fold(0.1, f64::max);
    let plot = Plot { left: 28.0, bottom: 118.0, max_x: trip.km.get(), min_y: 0.0, max_y: HEADROOM * farthest };
    let drawn: Vec<[f64; 2]> = points.iter().map(|&[x, y]| [plot.x(x), plot.y(y)]).collect();
    let leg = |(call, ends): (&&Call, &[[f64; 2]])| {
        let [x1, y1] = ends[0];
        let [x2, y2] = ends[1];
        view! { <line class="leg" class:backtrack=call.leg_backtracks x1=x1 y1=y1 x2=x2 y2=y2 /> }
    };
    let dot = |(call, &[x, y]): (&&Call, &[f64; 2])| view! { <StopDot group=call.group.clone() x y /> };
    let legs = calls.iter().zip(drawn.windows(2)).map(leg).collect_view();
    let dots = calls.iter().zip(&drawn).map(dot).collect_view();

    let backtrack = trip.backtrack_km;
    let label = format!("Distance from the workplace along the {direction} trip. It backtracks {backtrack:.2} km.");
    let x_marks = ticks(0.0, plot.max_x, round_step(plot.max_x / X_MARKS));
    view! {
        <Chart plot label x_marks x_title="km driven" y_title="km from the workplace">
            <g style:color=colour>{legs} {dots}</g>
        </Chart>
    }
}

#[component]
fn StopDot(group: GroupId, x: f64, y: f64) -> impl IntoView {
    let ui: ViewStore = expect_context();
    let group = StoredValue::new(group);
    view! {
        <circle
            class="dot"
            class:lit=move || ui.is_hovered(&group.read_value())
            cx=x
            cy=y
            r="4"
            on:mouseenter=move |_| ui.hovered_group.set(Some(group.get_value()))
            on:mouseleave=move |_| ui.hovered_group.set(None)
        />
    }
}
