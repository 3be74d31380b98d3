//! Drives the vehicles along their roads on a shift's clock.

use std::time::Duration;

use leptos::prelude::*;
use shuttleplan_model::{ClockTime, Direction, Point, Timetable};

use super::canvas::Canvas;
use super::features::{Features, Thing};
use crate::state::App;
use crate::widgets::{Icon, icon, select};

const FRAME: Duration = Duration::from_millis(40);
const SECONDS_TO_PLAY: f64 = 14.0;

/// A vehicle, and the minute at which it passes each point of its road.
struct Drive {
    vehicle: Thing,
    passes: Vec<(f64, Point)>,
}

impl Drive {
    /// `times` has one more entry than `legs`. Within a leg the speed is even.
    fn new(vehicle: Thing, legs: &[Vec<[f64; 2]>], times: &[f64]) -> Drive {
        let mut passes: Vec<(f64, Point)> = Vec::new();
        for (leg, ends) in legs.iter().zip(times.windows(2)) {
            let points: Vec<Point> = leg.iter().copied().map(Point::from_lon_lat).collect();
            let steps = [0.0].into_iter().chain(points.windows(2).map(|pair| pair[0].metres_to(pair[1])));
            let metres: Vec<f64> =
                steps.scan(0.0, |total, step| Some(*total + step).inspect(|sum| *total = *sum)).collect();
            let length = metres.last().copied().unwrap_or(0.0).max(1.0);
            passes.extend(metres.iter().map(|metres| ends[0] + (ends[1] - ends[0]) * metres / length).zip(points));
        }
        Drive { vehicle, passes }
    }

    /// `None` before it sets out.
    fn position(&self, minute: f64) -> Option<Point> {
        let next = self.passes.partition_point(|pass| pass.0 <= minute);
        let &(left, from) = self.passes.get(next.checked_sub(1)?)?;
        Some(self.passes.get(next).map_or(from, |&(arrives, to)| {
            from.moved(from.offset_to(to).map(|metres| metres * (minute - left) / (arrives - left)))
        }))
    }
}

/// The drives of one team for one shift, as far as the filters show them.
fn drives(app: App, shift: usize) -> Option<Vec<Drive>> {
    let (schedule, direction) =
        (app.scenario.read().schedule.clone(), app.view.direction.get().unwrap_or(Direction::Outward));
    let (timetable, team) = (Timetable::new(&schedule), app.view.team.get().or(schedule.teams.first().cloned())?);
    let shift = timetable.shifts.get(shift).or(timetable.shifts.first())?;
    app.with_report(|report| {
        let routes = report.routes().filter(|(vehicle, route)| route.team == team && app.view.shows(vehicle, route));
        let drives = routes.map(|(vehicle, route)| {
            let (trip, at_workplace) =
                (route.trip(direction), f64::from(timetable.run(route, shift, direction).at_workplace));
            let times: Vec<f64> = match direction {
                Direction::Outward => {
                    trip.calls.iter().map(|call| at_workplace - call.ride_minutes).chain([at_workplace]).collect()
                }
                Direction::Return => [at_workplace]
                    .into_iter()
                    .chain(trip.calls.iter().map(|call| at_workplace + call.ride_minutes))
                    .collect(),
            };
            Drive::new(Thing::on_route(vehicle, route), &trip.legs(direction, report.workplace), &times)
        });
        drives.collect()
    })
}

#[component]
pub(super) fn Playback(canvas: Canvas) -> impl IntoView {
    let app = App::get();
    // The share of the trips that has been driven; `None` while no vehicles are shown.
    let (share, is_playing, shift) = (RwSignal::new(None::<f64>), RwSignal::new(false), RwSignal::new(0));
    let is_shown = Memo::new(move |_| share.get().is_some());
    let all = Memo::new_with_compare(
        move |_| is_shown.get().then(|| drives(app, shift.get())).flatten().unwrap_or_default(),
        |_, _| true,
    );
    let minute = move || {
        let all = all.read();
        let times =
            || all.iter().flat_map(|drive| [drive.passes.first(), drive.passes.last()]).flatten().map(|pass| pass.0);
        let (first, last) = (times().reduce(f64::min)?, times().reduce(f64::max)?);
        Some(first + share.get()? * (last - first))
    };
    canvas.draw("vehicles", move || {
        let minute = minute().unwrap_or(f64::MIN);
        Features::of_points(
            all.read().iter().filter_map(|drive| Some((drive.position(minute)?, drive.vehicle.clone()))),
        )
    });
    Effect::new(move || {
        let (began, from) = (js_sys::Date::now(), share.get_untracked().filter(|&share| share < 1.0).unwrap_or(0.0));
        let advance = move || {
            let now = (from + (js_sys::Date::now() - began) / 1000.0 / SECONDS_TO_PLAY).min(1.0);
            share.set(Some(now));
            crate::state::set_if_changed(is_playing, now < 1.0);
        };
        let timer = is_playing.get().then(|| set_interval_with_handle(advance, FRAME).ok()).flatten();
        on_cleanup(move || timer.iter().for_each(IntervalHandle::clear));
    });
    on_cleanup(move || canvas.draw_now("vehicles", Features::default()));
    let shifts = Memo::new(move |_| {
        Timetable::new(&app.scenario.read().schedule)
            .shifts
            .into_iter()
            .enumerate()
            .map(|(index, shift)| (index.to_string(), shift.name))
            .collect::<Vec<_>>()
    });
    let controls = move || {
        view! {
            <output class="clock">{move || minute().map(|minute| ClockTime::from_minutes(minute.floor() as i32).to_string())}</output>
            <input type="range" aria-label="Time" min="0" max="1" step="0.005" prop:value=move || share.get().unwrap_or(0.0)
                on:input=move |event| { is_playing.set(false); share.set(event_target_value(&event).parse().ok()) } />
            {move || (shifts.read().len() > 1).then(|| select("Shift", shifts.get(), Signal::derive(move || shift.get().to_string()), move |index| shift.set(index.parse().unwrap_or(0))))}
            <button class="quiet square" aria-label="Hide the vehicles" on:click=move |_| { is_playing.set(false); share.set(None) }>{icon(Icon::Close)}</button>
        }
    };
    view! {
        <div class="float playback">
            <button class="quiet" on:click=move |_| is_playing.update(|playing| *playing ^= true)>
                {move || if is_playing.get() { (icon(Icon::Pause), "Pause") } else { (icon(Icon::Play), "Play") }}
            </button>
            {move || is_shown.get().then(controls)}
        </div>
    }
    .into_any()
}
