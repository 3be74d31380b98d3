//! The roads that the vehicles may take, and how they halt on them.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{ClosedStreet, Point, RoadOptions, RoadVehicle, Scenario, Section, Side, TravelSource};

use crate::components::ScenarioField;
use crate::site::AddressSearch;
use crate::stores::{Focus, MapStore, ScenarioStore, StopPlacer, Tool, ViewStore};
use crate::widgets::{Check, Glyph, IconButton, Select, labelled};

const VEHICLES: [(RoadVehicle, &str); 3] = [
    (RoadVehicle::Bus, "Roads for a bus"),
    (RoadVehicle::Van, "Roads for a van"),
    (RoadVehicle::Car, "Roads for a car"),
];
const TRAFFIC_SIDES: [(Option<Side>, &str); 3] = [
    (None, "Traffic keeps to the country's side"),
    (Some(Side::Right), "Traffic keeps right"),
    (Some(Side::Left), "Traffic keeps left"),
];

#[component]
pub(super) fn RoadFields() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let placer: StopPlacer = expect_context();
    let maps: MapStore = expect_context();
    let options: Memo<RoadOptions> = Memo::new(move |_| scenarios.current.read().travel.road_options());
    let choose_vehicle = move |vehicle: RoadVehicle| {
        placer.edit_roads(|options| {
            options.vehicle = vehicle;
            options.bus_lanes &= vehicle != RoadVehicle::Car;
        });
    };
    let description = move || match maps.list.read().outside_osrm {
        true => "This server's routes come from an outside OSRM, whose own profile applies.".to_owned(),
        false => describe_vehicle(options.read().vehicle),
    };
    let set_speed = |scenario: &mut Scenario, speed_factor: f64| {
        scenario.travel = TravelSource::Roads(RoadOptions { speed_factor, ..scenario.travel.road_options() });
    };
    view! {
        <Select
            label="Vehicle whose roads are driven"
            choices=labelled(&VEHICLES)
            chosen=move || options.read().vehicle
            on_choose=choose_vehicle
        />
        <p class="muted small">{description}</p>
        <Check
            label="Halt only with the doors to the curb"
            is_on=Signal::derive(move || options.read().curb_side)
            on_toggle=move |is_on: bool| placer.edit_roads(|options| options.curb_side = is_on)
        />
        <Show when=move || options.read().vehicle != RoadVehicle::Car>
            <Check
                label="May use bus lanes and busways"
                is_on=Signal::derive(move || options.read().bus_lanes)
                on_toggle=move |is_on: bool| placer.edit_roads(|options| options.bus_lanes = is_on)
            />
        </Show>
        <ClosedStreets options />
        <details class="fold">
            <summary>"Traffic"</summary>
            <ScenarioField
                label="Rush-hour speed, as a share of that on empty roads"
                path=Section::Travel.key("speed_factor")
                get=|scenario: &Scenario| Some(scenario.travel.road_options().speed_factor)
                set=set_speed
            />
            <Select
                label="Side of the road"
                choices=labelled(&TRAFFIC_SIDES)
                chosen=move || options.read().traffic_side
                on_choose=move |side| placer.edit_roads(|options| options.traffic_side = side)
            />
        </details>
    }
}

fn describe_vehicle(vehicle: RoadVehicle) -> String {
    let size = vehicle.size();
    match vehicle {
        RoadVehicle::Car => "A car may take roads and turns that a bus can't, and is quicker.".to_owned(),
        RoadVehicle::Van | RoadVehicle::Bus => format!(
            "Keeps to roads that take {} m of length, {} m of height and {} tonnes.",
            size.length, size.height, size.tonnes
        ),
    }
}

#[component]
fn ClosedStreets(options: Memo<RoadOptions>) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let placer: StopPlacer = expect_context();
    let ui: ViewStore = expect_context();
    let count = move || {
        let count = options.read().closed_streets.len();
        (count > 0).then(|| counted(count, "section"))
    };
    let row = move |(index, street): (usize, ClosedStreet)| {
        let name = street.label().to_owned();
        let points: Vec<Point> = street.line.into_iter().map(Point::from_lon_lat).collect();
        let reopen = move || placer.edit_roads(|options| drop(options.closed_streets.remove(index)));
        view! {
            <li class="row">
                <button class="gap" on:click=move |_| ui.focus.set(Focus::Points(points.clone()))>
                    {name.clone()}
                </button>
                <IconButton glyph=Glyph::Trash label=format!("Reopen {name}") on_press=reopen />
            </li>
        }
    };
    let rows = move || options.get().closed_streets.into_iter().enumerate().map(row).collect_view();
    let near = Signal::derive(move || Some(scenarios.current.read().workplace.point()));
    view! {
        <details class="fold">
            <summary>"Closed streets" <span class="muted">{count}</span></summary>
            <p class="muted">"No route drives along a closed street. It is closed from one junction to the next."</p>
            <ul class="picks">{rows}</ul>
            <button on:click=move |_| ui.tool.set(Some(Tool::CloseStreet))>"Close a street on the map"</button>
            <AddressSearch
                label="Or close it at an address"
                near
                waits_for_pick=true
                on_pick=move |point: Point| placer.close_street(point)
            />
        </details>
    }
}
