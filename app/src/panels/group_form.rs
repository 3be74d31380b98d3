//! Adding, editing, splitting and removing one group.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, Point, Scenario};

use crate::browser;
use crate::state::{App, Step, Tool};
use crate::widgets::{Field, Icon, bullets, icon_button};

pub(crate) fn add_group(app: App, point: Point) {
    let id = app.scenario.read_untracked().unused_group_id();
    app.edit(|scenario| {
        let riders = scenario.schedule.teams.first().map(|team| (team.clone(), 1)).into_iter().collect();
        let name = Some(format!("Stop {}", scenario.groups.len() + 1));
        scenario.groups.push(Group { id: id.clone(), name, riders, stops: vec![point.into()], people: Vec::new() });
    });
    app.view.step.set(Step::Stops);
    app.view.group.set(Some(id));
    browser::focus_soon(".group-form input".to_owned());
}

pub(super) fn oversized_notice(app: App) -> AnyView {
    let count = Memo::new(move |_| app.scenario.read().oversized_groups().count());
    let notice = move || {
        view! {
            <div class="notice warn">
                <p>{format!("No vehicle is large enough for the riders at {}.", counted(count.get(), "stop"))}</p>
                <button on:click=move |_| app.edit(Scenario::split_oversized_groups)>"Split into groups that fit"</button>
            </div>
        }
    };
    (move || (count.get() > 0).then(notice)).into_any()
}

#[component]
pub(super) fn GroupForm(index: usize) -> impl IntoView {
    let app = App::get();
    let teams = Memo::new(move |_| app.scenario.read().schedule.teams.clone());
    let stops = Memo::new(move |_| app.scenario.read().groups.get(index).map_or(0, |group| group.stops.len()));
    let riders = move |team: String| {
        let (own, label) =
            (team.clone(), if teams.read().len() > 1 { format!("Team {team}") } else { "Riders".to_owned() });
        Field::new(label, format!("groups[{index}].riders.{team}")).bind(
            move |scenario| Some(scenario.groups.get(index)?.riders_of(&own)),
            move |scenario, riders| scenario.groups[index].set_riders(&team, riders),
        )
    };
    let position = move |stop: usize| {
        let field =
            Field::new(["Latitude, longitude", "Second stop"][stop], format!("groups[{index}].stops[{stop}].lat"));
        let set = move |scenario: &mut Scenario, point: Point| {
            let place = &mut scenario.groups[index].stops[stop];
            (place.lat, place.lon) = (point.lat, point.lon);
        };
        field.bind(move |scenario| Some(scenario.groups.get(index)?.stops.get(stop)?.point()), set)
    };
    let toggle_second = move |event: web_sys::MouseEvent| match (stops.get_untracked(), event.detail()) {
        (2, _) => app.edit(|scenario| scenario.groups[index].stops.truncate(1)),
        (_, 0) => app.edit(|scenario| scenario.groups[index].stops.extend_from_within(..)),
        _ => app.view.tool.set(Some(Tool::SecondStop)),
    };
    view! {
        <section class="card group-form" aria-label="The chosen stop">
            <div class="row top">
                {Field::new("Name", "").bind(move |scenario| Some(scenario.groups.get(index)?.name.clone()), move |scenario, name| scenario.groups[index].name = name)}
                {icon_button(Icon::Trash, "Delete this stop", Signal::stored(true), move || app.edit(|scenario| drop(scenario.groups.remove(index))))}
                {icon_button(Icon::Close, "Close this stop", Signal::stored(true), move || app.view.group.set(None))}
            </div>
            <div class="grid narrow">{move || teams.get().into_iter().map(riders).collect_view()}</div>
            <div class="grid">{move || (0..stops.get()).map(position).collect_view()}</div>
            <div class="row">
                <button on:click=toggle_second>{move || if stops.get() == 2 { "Remove second stop" } else { "Add second stop" }}</button>
                <span class="muted">{move || distance_to_road(app, index)}</span>
            </div>
            {move || app.scenario.read().groups.get(index).filter(|group| !group.people.is_empty()).map(people)}
        </section>
    }
    .into_any()
}

fn distance_to_road(app: App, index: usize) -> String {
    let point = app.scenario.read().groups.get(index).map(|group| group.stops[0].point());
    let metres = app.snaps.read().iter().find(|snap| Some(snap.from) == point).map(|snap| snap.metres);
    metres.map_or("Drag it on the map to move it.".to_owned(), |metres| {
        format!("{metres:.0} m from the road. Drag to move.")
    })
}

fn people(group: &Group) -> AnyView {
    bullets(group.people.iter().map(|person| {
        let walk = person.walk_metres.map(|metres| format!(", walks {metres} m")).unwrap_or_default();
        format!("{}, team {}{walk}", person.name.as_deref().unwrap_or("A rider"), person.team)
    }))
}
