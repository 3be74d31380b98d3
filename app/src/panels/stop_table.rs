//! The scenario's stops, to search, sort and choose from.

use leptos::prelude::*;
use shuttleplan_model::{Group, GroupId, Km, Metres, Place, Point};

use crate::stores::{Focus, ScenarioStore, ViewStore};
use crate::widgets::{LongList, SearchBox};

const ROW_HEIGHT: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum SortKey {
    Name,
    Riders,
    Distance,
}

#[derive(Clone, Copy, PartialEq)]
struct Order {
    key: SortKey,
    is_descending: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    id: GroupId,
    name: String,
    riders: u64,
    /// In a straight line to the workplace.
    distance: Metres,
}

impl Row {
    fn new(group: &Group, workplace: Point) -> Row {
        let metres = group.stops.first().map_or(0.0, |stop| stop.point().metres_to(workplace));
        let name = group.label().to_owned();
        Row { id: group.id.clone(), name, riders: group.total_riders(), distance: Metres(metres as u32) }
    }
}

#[component]
pub(super) fn StopTable() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let words = RwSignal::new(String::new());
    let order = RwSignal::new(None::<Order>);
    let rows = Memo::new(move |_| {
        let scenario = scenarios.current.get();
        let words = words.read().trim().to_lowercase();
        let found = scenario.groups.iter().filter(|group| mentions(group, &words));
        let mut rows: Vec<Row> = found.map(|group| Row::new(group, scenario.workplace.point())).collect();
        if let Some(order) = order.get() {
            sort(&mut rows, order);
        }
        rows
    });
    view! {
        <SearchBox label="Search stops" placeholder="Search stops and people" words />
        <div class="stop-row heading">
            <SortButton name="Stop" key=SortKey::Name order />
            <SortButton name="Riders" key=SortKey::Riders order />
            <SortButton name="Km" key=SortKey::Distance order />
        </div>
        <Show when=move || rows.read().is_empty()>
            <p class="muted">"No stops here. Add one on the map, or import a list."</p>
        </Show>
        <LongList label="Stops" row_height=ROW_HEIGHT items=rows row=|row| view! { <StopRow row /> } />
    }
}

/// `words` is in lower case.
fn mentions(group: &Group, words: &str) -> bool {
    let people = group.people.iter().filter_map(|person| person.name.as_deref());
    let mut names = [group.label(), group.id.as_str()].into_iter().chain(people);
    words.is_empty() || names.any(|name| name.to_lowercase().contains(words))
}

fn sort(rows: &mut [Row], order: Order) {
    match order.key {
        SortKey::Name => rows.sort_by_cached_key(|row| row.name.to_lowercase()),
        SortKey::Riders => rows.sort_by_key(|row| row.riders),
        SortKey::Distance => rows.sort_by_key(|row| row.distance),
    }
    if order.is_descending {
        rows.reverse();
    }
}

#[component]
fn SortButton(name: &'static str, key: SortKey, order: RwSignal<Option<Order>>) -> impl IntoView {
    let arrow = move || {
        let own = order.get().filter(|order| order.key == key)?;
        Some(if own.is_descending { " ↓" } else { " ↑" })
    };
    let toggle = move |_| {
        let is_ascending = order.get_untracked() == Some(Order { key, is_descending: false });
        order.set(Some(Order { key, is_descending: is_ascending }));
    };
    view! {
        <button class="quiet" title="Sort" on:click=toggle>
            {name}
            {arrow}
        </button>
    }
}

#[component]
fn StopRow(row: Row) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let id = StoredValue::new(row.id);
    let choose = move |_| {
        ui.chosen_group.set(Some(id.get_value()));
        if let Some(group) = scenarios.current.get_untracked().group(&id.read_value()) {
            ui.focus.set(Focus::Points(group.stops.iter().map(Place::point).collect()));
        }
    };
    let is_chosen = move || (ui.chosen_group.get() == Some(id.get_value())).to_string();
    view! {
        <button
            class="stop-row"
            class:lit=move || ui.is_hovered(&id.read_value())
            aria-pressed=is_chosen
            on:click=choose
            on:mouseenter=move |_| ui.hovered_group.set(Some(id.get_value()))
            on:mouseleave=move |_| ui.hovered_group.set(None)
        >
            <span>{row.name}</span>
            <span>{row.riders}</span>
            <span>{format!("{:.1}", Km::from_metres(row.distance))}</span>
        </button>
    }
}
