//! One vehicle's line of the timeline.

use leptos::prelude::*;
use shuttleplan_model::{Activity, ActivityKind, ClockTime, Direction, RouteKey, Timetable, VehicleReport};

use super::scale::Scale;
use crate::stores::ViewStore;

/// Where something is drawn, in percent of the lane's width.
struct Extent {
    left: String,
    width: String,
}

impl Extent {
    /// Both are minutes since the start of the axis.
    fn new(scale: &Scale, start: f64, end: f64) -> Extent {
        Extent { left: percent(scale.share(start)), width: percent(scale.share(end) - scale.share(start)) }
    }
}

pub(super) fn percent(share: f64) -> String {
    format!("{:.3}%", 100.0 * share)
}

pub(super) fn lane(timetable: &Timetable, vehicle: &VehicleReport, day: &[Activity], scale: &Scale) -> AnyView {
    let ui: ViewStore = expect_context();
    let start_of = |activity: &Activity| scale.elapsed(activity.start.get());
    let mut in_order: Vec<&Activity> = day.iter().collect();
    in_order.sort_by(|one, other| start_of(one).total_cmp(&start_of(other)));

    let mut blocks: Vec<AnyView> = Vec::new();
    let mut free_from: Option<f64> = None;
    for activity in in_order {
        let start = start_of(activity);
        let end = start + (activity.end - activity.start).get();
        if let Some(free_from) = free_from.filter(|free_from| start - free_from >= 1.0) {
            blocks.push(idle(start - free_from, Extent::new(scale, free_from, start)));
        }
        blocks.push(drive(timetable, vehicle, activity, Extent::new(scale, start, end)));
        free_from = Some(free_from.map_or(end, |earlier| earlier.max(end)));
    }
    // It may be on another turn than the one that is drawn.
    let clash = timetable.clashes(vehicle).into_iter().next().map(|clash| {
        view! {
            <span class="badge" title=format!("{} {clash}.", vehicle.id)>
                "clash"
            </span>
        }
    });
    let id = StoredValue::new(vehicle.id.clone());
    view! {
        <li
            class="lane"
            class:lit=move || ui.hovered_vehicle.get() == id.try_get_value()
            style=("--route", vehicle.colour.clone())
            on:mouseenter=move |_| ui.hovered_vehicle.set(Some(id.get_value()))
            on:mouseleave=move |_| ui.hovered_vehicle.set(None)
        >
            <span class="row">
                <span class="swatch"></span>
                <b class="clipped">{vehicle.id.to_string()}</b>
                {clash}
            </span>
            <span class="track">{blocks}</span>
        </li>
    }
    .into_any()
}

fn idle(minutes: f64, Extent { left, width }: Extent) -> AnyView {
    let length = duration(minutes.floor() as u32);
    let title = format!("Idle for {length}");
    view! {
        <span class="idle" style:left=left style:width=width title=title.clone() role="img" aria-label=title>
            <span>{length}</span>
        </span>
    }
    .into_any()
}

fn drive(timetable: &Timetable, vehicle: &VehicleReport, activity: &Activity, extent: Extent) -> AnyView {
    let ui: ViewStore = expect_context();
    let Extent { left, width } = extent;
    let is_late = activity.is_late;
    // Rounded outward, as on the timetable.
    let start = ClockTime::from_minutes(activity.start.get().floor() as i32);
    let end = ClockTime::from_minutes(activity.end.get().ceil() as i32);
    let times = format!("{start}–{end}{}", if is_late { ", not in time" } else { "" });
    let ActivityKind::Trip { team, shift, direction } = activity.kind.clone() else {
        let title = format!("Empty drive, {times}");
        return view! {
            <span
                class="empty"
                class:late=is_late
                style:left=left
                style:width=width
                title=title.clone()
                role="img"
                aria-label=title
            ></span>
        }
        .into_any();
    };
    let is_home = direction == Direction::Return;
    let who = if team.as_str() == shift { shift.clone() } else { format!("{team}, {shift}") };
    let title = format!("{who}, {}, {times}", if is_home { "home" } else { "to work" });
    let label = format!("{title}, {}", vehicle.id);
    let shift_index = timetable.shifts_of(&team).iter().position(|other| other.name == shift).unwrap_or(0);
    let team_name = team.to_string();
    let route = RouteKey { vehicle: vehicle.id.clone(), team };
    let own_route = Some(route.clone());
    let choose = move |_| {
        ui.shift.set(shift_index);
        ui.direction_filter.update(|shown| *shown = shown.and(Some(direction)));
        ui.choose_route(route.clone());
    };
    view! {
        <button
            class="trip"
            class:home=is_home
            class:late=is_late
            style:left=left
            style:width=width
            title=title
            aria-label=label
            aria-pressed=move || (*ui.chosen_route.read() == own_route).to_string()
            on:click=choose
        >
            <span>{team_name}</span>
        </button>
    }
    .into_any()
}

fn duration(minutes: u32) -> String {
    match (minutes / 60, minutes % 60) {
        (0, minutes) => format!("{minutes} min"),
        (hours, minutes) => format!("{hours} h {minutes:02}"),
    }
}
