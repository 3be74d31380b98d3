//! Drives the vehicles along their roads on a shift's clock.

use std::time::Duration;

use leptos::prelude::*;
use shuttleplan_model::{ClockTime, Direction, Point, TeamId, Timetable};

use super::canvas::Canvas;
use super::geojson::{Features, Properties};
use crate::components::{ShiftSelect, chosen_shift};
use crate::stores::{PlanStore, ScenarioStore, ViewStore};
use crate::widgets::{Glyph, Icon, IconButton, set_if_changed};

const FRAME: Duration = Duration::from_millis(40);
const MILLISECONDS_TO_PLAY: f64 = 14_000.0;

/// When a vehicle passes a point of its road.
#[derive(Clone, Copy)]
struct Pass {
    minute: f64,
    point: Point,
}

struct Drive {
    vehicle: Properties,
    passes: Vec<Pass>,
}

impl Drive {
    /// `minutes` has one more entry than `legs`. Within a leg the speed is even.
    fn new(vehicle: Properties, legs: &[Vec<[f64; 2]>], minutes: &[f64]) -> Drive {
        let mut passes: Vec<Pass> = Vec::new();
        for (leg, ends) in legs.iter().zip(minutes.windows(2)) {
            let points: Vec<Point> = leg.iter().copied().map(Point::from_lon_lat).collect();
            let mut length = 0.0;
            let mut metres_driven: Vec<f64> = vec![0.0];
            for pair in points.windows(2) {
                length += pair[0].metres_to(pair[1]);
                metres_driven.push(length);
            }
            for (point, metres) in points.into_iter().zip(metres_driven) {
                let share = metres / length.max(1.0);
                passes.push(Pass { minute: ends[0] + share * (ends[1] - ends[0]), point });
            }
        }
        Drive { vehicle, passes }
    }

    /// `None` before it sets out.
    fn position(&self, minute: f64) -> Option<Point> {
        let passed = self.passes.partition_point(|pass| pass.minute <= minute);
        let last = self.passes[..passed].last()?;
        let Some(next) = self.passes.get(passed) else { return Some(last.point) };
        let share = (minute - last.minute) / (next.minute - last.minute);
        Some(last.point.moved(last.point.offset_to(next.point).map(|metres| share * metres)))
    }
}

fn played_team(scenarios: ScenarioStore, ui: ViewStore) -> Option<TeamId> {
    ui.team_filter.get().or_else(|| scenarios.current.read().schedule.teams.first().cloned())
}

/// The drives of one team for one shift, as far as the filters show them.
fn shown_drives(scenarios: ScenarioStore, plans: PlanStore, ui: ViewStore) -> Option<Vec<Drive>> {
    let scenario = scenarios.current.get();
    let shown = plans.shown.get()?;
    let report = shown.plan.report.as_ref()?;
    let timetable = Timetable::new(&scenario.schedule);
    let team = played_team(scenarios, ui)?;
    let shift = chosen_shift(&timetable, &team, ui)?;
    let direction = ui.direction();
    let mut drives: Vec<Drive> = Vec::new();
    for (vehicle, route) in
        report.routes().filter(|(vehicle, route)| route.team == team && ui.shows_route(vehicle, route))
    {
        let trip = route.trip(direction);
        let at_workplace = f64::from(timetable.run(route, shift, direction).at_workplace);
        // Rides lie before the arrival at work, and after the departure from it.
        let sign = if direction == Direction::Outward { -1.0 } else { 1.0 };
        let at_stops = trip.calls.iter().map(|call| at_workplace + sign * call.ride_minutes.get());
        let minutes = direction.with_workplace(at_stops, at_workplace);
        drives.push(Drive::new(
            Properties::on_route(vehicle, route),
            &trip.legs(direction, report.workplace),
            &minutes,
        ));
    }
    Some(drives)
}

/// The minute at which a share of the time from the first departure to the last arrival has gone by.
fn minute_at(drives: &[Drive], share: f64) -> Option<f64> {
    let first = drives.iter().filter_map(|drive| Some(drive.passes.first()?.minute)).reduce(f64::min)?;
    let last = drives.iter().filter_map(|drive| Some(drive.passes.last()?.minute)).reduce(f64::max)?;
    Some(first + share * (last - first))
}

#[component]
pub(super) fn Playback(canvas: Canvas) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    // The share of the trips that has been driven; `None` while no vehicles are shown.
    let share = RwSignal::new(None::<f64>);
    let is_playing = RwSignal::new(false);
    let is_shown = Memo::new(move |_| share.get().is_some());
    let drives: Memo<Vec<Drive>> = Memo::new_with_compare(
        move |_| is_shown.get().then(|| shown_drives(scenarios, plans, ui)).flatten().unwrap_or_default(),
        |_, _| true,
    );
    let minute = move || minute_at(&drives.read(), share.get()?);
    canvas.draw("vehicles", move || {
        let Some(minute) = minute() else { return Features::default() };
        let marker = |drive: &Drive| Some((drive.position(minute)?, drive.vehicle.clone()));
        Features::of_points(drives.read().iter().filter_map(marker))
    });
    on_cleanup(move || canvas.draw_now("vehicles", Features::default()));
    Effect::new(move || {
        if is_playing.get() {
            play(share, is_playing);
        }
    });
    let pause_at = move |position: Option<f64>| {
        is_playing.set(false);
        share.set(position);
    };
    let clock = move || minute().map(|minute| ClockTime::from_minutes(minute.floor() as i32).to_string());
    let button_face = move || match is_playing.get() {
        true => view! {
            <Icon glyph=Glyph::Pause />
            "Pause"
        },
        false => view! {
            <Icon glyph=Glyph::Play />
            "Play"
        },
    };
    view! {
        <div class="float playback">
            <button class="quiet" on:click=move |_| is_playing.set(!is_playing.get_untracked())>
                {button_face}
            </button>
            <Show when=move || is_shown.get()>
                <output class="clock">{clock}</output>
                <input
                    type="range"
                    aria-label="Time"
                    min="0"
                    max="1"
                    step="0.005"
                    prop:value=move || share.get().unwrap_or(0.0)
                    on:input=move |event| pause_at(event_target_value(&event).parse().ok())
                />
                <ShiftSelect label="Shift" team=Signal::derive(move || played_team(scenarios, ui)) />
                <IconButton glyph=Glyph::Close label="Hide the vehicles" on_press=move || pause_at(None) />
            </Show>
        </div>
    }
}

/// Advances `share` until the end, or until the effect that called this runs again.
fn play(share: RwSignal<Option<f64>>, is_playing: RwSignal<bool>) {
    let began = js_sys::Date::now();
    let start = share.get_untracked().filter(|&share| share < 1.0).unwrap_or(0.0);
    let advance = move || {
        let reached = start + (js_sys::Date::now() - began) / MILLISECONDS_TO_PLAY;
        share.set(Some(reached.min(1.0)));
        set_if_changed(is_playing, reached < 1.0);
    };
    if let Ok(timer) = set_interval_with_handle(advance, FRAME) {
        on_cleanup(move || timer.clear());
    }
}
