//! The chosen route: its figures, its chart, and its stops, which can be moved, flipped and pinned.

use leptos::prelude::*;
use shuttleplan_model::api::ExportFormat;

use shuttleplan_model::{Call, ClockTime, Direction, Route, RouteReport, Timetable, VehicleReport};

use crate::browser::focus_soon;
use crate::dialogs::export_address;
use crate::state::{App, Dialog, Edit, RouteKey, Step};
use crate::widgets::{Icon, bullets, figure, icon, icon_button, profile, select};

#[component]
pub(crate) fn Drawer() -> impl IntoView {
    let app = App::get();
    // The drawer is drawn anew after each edit, so the control that made it is given the focus back.
    let pressed: StoredValue<Option<String>> = StoredValue::default();
    let (shift, opened) = (RwSignal::new(0), RwSignal::new(None::<String>));
    let is_open = Memo::new(move |_| {
        let key = app.view.route.get().filter(|_| app.view.step.get() == Step::Plan);
        key.and_then(|key| app.with_report(|report| key.find(report).is_some())) == Some(true)
    });
    let content = move || {
        let (key, stored) = (app.view.route.get()?, app.plan.get()?);
        let (vehicle, report) = key.find(stored.plan.report.as_ref()?)?;
        let route = stored
            .plan
            .vehicles
            .iter()
            .find(|own| own.id == key.vehicle)?
            .routes
            .iter()
            .find(|route| route.team == key.team)?;
        if let Some(control) = pressed.get_value() {
            focus_soon(format!(".drawer [data-control='{control}'] :is(button, select):enabled"));
        }
        Some(Chosen { app, key: StoredValue::new(key), vehicle, report, route, pressed, shift, opened }.view())
    };
    Effect::new(move || app.view.route.with(|_| pressed.set_value(None)));
    move || {
        is_open.get().then(|| view! { <section class="drawer" tabindex="-1" aria-label="The chosen route" on:pointerdown=move |_| pressed.set_value(None)>{content}</section> })
    }
}

#[derive(Clone, Copy)]
struct Chosen<'a> {
    app: App,
    key: StoredValue<RouteKey>,
    vehicle: &'a VehicleReport,
    report: &'a RouteReport,
    route: &'a Route,
    pressed: StoredValue<Option<String>>,
    shift: RwSignal<usize>,
    /// The group whose tools are showing.
    opened: RwSignal<Option<String>>,
}

impl Chosen<'_> {
    fn view(self) -> AnyView {
        let Chosen { app, key, vehicle, report, shift, .. } = self;
        let (scenario, direction) = (app.scenario.get(), app.view.direction.get().unwrap_or(Direction::Outward));
        let (trip, timetable) = (report.trip(direction), Timetable::new(&scenario.schedule));
        let runs = timetable
            .shifts
            .get(shift.get())
            .or(timetable.shifts.first())
            .map(|shift| Direction::BOTH.map(|direction| timetable.run(report, shift, direction)));
        let stops = runs.iter().flat_map(|[there, back]| there.calls.iter().zip(back.calls.iter().rev())).enumerate();
        let stops = stops
            .map(|(index, (&(call, leaves), &(_, returns)))| self.stop(index, call, [leaves, returns]))
            .collect_view();
        let shifts: Vec<(String, String)> =
            timetable.shifts.iter().enumerate().map(|(index, shift)| (index.to_string(), shift.name.clone())).collect();
        let team = (scenario.schedule.teams.len() > 1).then(|| format!(", team {}", report.team));
        view! {
            <div class="row" style=("--route", vehicle.colour.clone())>
                <span class="swatch"></span>
                <h2 class="clipped">{vehicle.id.clone()}{team}</h2>
                <span class="gap"></span>
                {icon_button(Icon::Close, "Close the route", Signal::stored(true), move || app.close_route())}
            </div>
            {self.tools()}
            {(!report.broken_rules.is_empty()).then(|| view! { <div class="notice bad" role="alert">{bullets(report.broken_rules.clone())}</div> })}
            <dl class="figures">
                {figure("riders", format!("{}/{}", report.riders, vehicle.passengers))}
                {figure(if direction == Direction::Outward { "to work" } else { "home" }, format!("{:.1} km", trip.km))}
                {figure("takes", format!("{:.0} min", trip.minutes.ceil()))}
                {figure("backtrack", format!("{:.1} km", trip.backtrack_km))}
                {figure("detour", format!("{:.0} min", trip.calls.iter().map(Call::detour_minutes).fold(0.0, f64::max)))}
            </dl>
            {profile(app, trip, direction, &vehicle.colour)}
            <div class="row">
                <h3>"Stops"</h3>
                {(shifts.len() > 1).then(|| select("Shift of the times", shifts, Signal::derive(move || shift.get().to_string()), move |index| shift.set(index.parse().unwrap_or(0))))}
                <span class="gap"></span>
                <span class="muted whole">"pick-up · back"</span>
            </div>
            <ol class="calls" style=("--route", vehicle.colour.clone())>
                {stops}
                <li class="call">
                    <div class="call-head">
                        <span class="number end"></span>
                        <b class="clipped">{scenario.workplace_label().to_owned()}</b>
                        <span class="whole">{runs.map(|runs| times(runs.map(|run| run.at_workplace)))}</span>
                    </div>
                </li>
            </ol>
            {app.is_current.get().then(|| view! {
                <div class="row">
                    <a class="button" target="_blank" href=export_address(app, ExportFormat::Sheets, Some(&key.read_value()))>"Driver's sheet"</a>
                    <button on:click=move |_| app.view.dialog.set(Some(Dialog::Export))>"Export this route"</button>
                </div>
            })}
        }
        .into_any()
    }

    /// Names a control, so that it can be found again after its own edit.
    fn editor(self, control: String) -> impl Fn(Edit) + Clone + Send + Sync + use<> {
        let (app, pressed) = (self.app, self.pressed);
        move |edit: Edit| {
            pressed.set_value(Some(control.clone()));
            app.edit_plan(edit);
        }
    }

    fn tools(self) -> AnyView {
        let Chosen { app, key, .. } = self;
        let contracts = app
            .scenario
            .read()
            .contracts
            .iter()
            .map(|contract| (contract.id.clone(), format!("{} (takes {})", contract.label(), contract.passengers)))
            .collect();
        let (change, pin) = (self.editor("contract".to_owned()), self.editor("pin".to_owned()));
        view! {
            <fieldset class="row" disabled=move || !app.can_edit_plan()>
                <div class="gap" data-control="contract">
                    {select("Contract", contracts, Signal::stored(self.vehicle.contract.clone()), move |contract| change(Edit::Contract { vehicle: key.get_value().vehicle, contract }))}
                </div>
                <div data-control="pin">
                    <button aria-pressed=self.route.pinned.to_string() on:click=move |_| pin(Edit::PinRoute(key.get_value()))>{icon(Icon::Pin)}"Pin route"</button>
                </div>
            </fieldset>
        }
        .into_any()
    }

    fn stop(self, index: usize, call: &Call, minutes: [i32; 2]) -> AnyView {
        let Chosen { app, key, opened, .. } = self;
        let (view, own) = (app.view, StoredValue::new(Some(call.group.clone())));
        let is_open = *opened.read() == *own.read_value();
        let drag = move |event: web_sys::DragEvent| {
            event.data_transfer().iter().for_each(|transfer| drop(transfer.set_data("application/x-stop", "")));
            view.dragged_group.set(own.get_value());
        };
        let take_dragged = move |_| {
            let dragged = view.dragged_group.write().take().filter(|group| own.read_value().as_ref() != Some(group));
            dragged
                .into_iter()
                .for_each(|group| app.edit_plan(Edit::Move { group, to: key.get_value(), position: Some(index) }));
        };
        let (pressed, control) = (self.pressed, format!("stop-{index}"));
        let toggle = move |_| {
            pressed.set_value(Some(format!("stop-{index}")));
            opened.set(own.get_value().filter(|_| !is_open));
        };
        view! {
            <li class="call" class:lit=move || *view.hovered_group.read() == *own.read_value() draggable=app.can_edit_plan().to_string()
                on:dragstart=drag on:dragend=move |_| view.dragged_group.set(None) on:dragover=|event| event.prevent_default() on:drop=take_dragged
                on:mouseenter=move |_| view.hovered_group.set(own.get_value()) on:mouseleave=move |_| view.hovered_group.set(None)>
                <div data-control=control>
                    <button class="call-head" aria-expanded=is_open.to_string() on:click=toggle>
                        <span class="number">{index + 1}</span>
                        <span class="clipped">{call.name.clone()}<span class="muted">{format!(" · {}", call.riders)}</span></span>
                        {self.route.visits.get(index).filter(|visit| visit.pinned).map(|_| view! { <span role="img" aria-label="pinned">{icon(Icon::Pin)}</span> })}
                        <span class="whole">{times(minutes)}</span>
                    </button>
                </div>
                {is_open.then(|| self.stop_tools(index, call))}
            </li>
        }
        .into_any()
    }

    fn stop_tools(self, index: usize, call: &Call) -> AnyView {
        let (app, key, group) = (self.app, self.key.get_value(), call.group.clone());
        let button = |control: &'static str,
                      picture: Icon,
                      label: &str,
                      is_enabled: bool,
                      edit: Box<dyn Fn(String, RouteKey) -> Edit>| {
            let (apply, group, key) = (self.editor(control.to_owned()), group.clone(), key.clone());
            view! { <span data-control=control>{icon_button(picture, label, Signal::stored(is_enabled), move || apply(edit(group.clone(), key.clone())))}</span> }
        };
        let to = |position: usize| {
            Box::new(move |group: String, to: RouteKey| Edit::Move { group, to, position: Some(position) })
        };
        let has_two_stops = app.scenario.read().groups.iter().any(|other| other.id == group && other.stops.len() == 2);
        let is_pinned = self.route.visits.get(index).is_some_and(|visit| visit.pinned);
        let others = app.with_report(|report| {
            report
                .vehicles
                .iter()
                .filter(|other| other.id != key.vehicle)
                .map(|other| (other.id.clone(), other.id.clone()))
                .collect::<Vec<_>>()
        });
        let targets = [(String::new(), "Move to…".to_owned())].into_iter().chain(others.unwrap_or_default()).collect();
        let (apply, moved, team) = (self.editor("stop-0".to_owned()), group.clone(), key.team.clone());
        let move_to = move |vehicle: String| {
            apply(Edit::Move { group: moved.clone(), to: RouteKey { vehicle, team: team.clone() }, position: None });
        };
        view! {
            <p class="muted">{format!("Ride {:.0} min, detour {:.0}, backtrack {:.1} km", call.ride_minutes.ceil(), call.detour_minutes(), call.backtrack_km)}</p>
            <fieldset class="row" disabled=move || !app.can_edit_plan()>
                {button("earlier", Icon::Up, "Pick up earlier", index > 0, to(index.saturating_sub(1)))}
                {button("later", Icon::Down, "Pick up later", index + 1 < self.route.visits.len(), to(index + 1))}
                {button("flip", Icon::Flip, "Board at the other stop", has_two_stops, Box::new(|group, key| Edit::Flip { group, team: key.team }))}
                {button("pin-group", Icon::Pin, if is_pinned { "Unpin from this vehicle" } else { "Pin to this vehicle" }, true, Box::new(|group, key| Edit::PinGroup { group, team: key.team }))}
                {select("Move to another vehicle", targets, Signal::stored(String::new()), move_to)}
            </fieldset>
        }
        .into_any()
    }
}

fn times(minutes: [i32; 2]) -> String {
    format!("{} · {}", ClockTime::from_minutes(minutes[0]), ClockTime::from_minutes(minutes[1]))
}
