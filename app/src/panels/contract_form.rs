//! One contract's terms.

use leptos::prelude::*;
use shuttleplan_model::{Contract, ContractKind, Decimals, Km, Money, Place, Point, Scenario, Section};

use super::trip_prices::TripPricesForm;
use crate::components::ScenarioField;
use crate::stores::{ScenarioStore, Tool, ViewStore};
use crate::widgets::{Select, Typed, labelled};

const KINDS: [(ContractKind, &str); 3] = [
    (ContractKind::PerKm, "Pay for every km"),
    (ContractKind::VehicleAllowance, "Each vehicle has km included"),
    (ContractKind::PooledAllowance, "The vehicles share their included km"),
];

/// What a contract starts with when it is given an allowance.
const FIRST_ALLOWANCE: Km = Km(1000.0);

/// `index` is the contract's place in the scenario.
#[component]
pub(super) fn ContractForm(index: usize, is_open: bool) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let contract = Memo::new(move |_| scenarios.current.read().contracts.get(index).cloned().unwrap_or_default());
    let choose_kind =
        move |kind: ContractKind| scenarios.edit(|scenario| set_kind(&mut scenario.contracts[index], kind));
    let has_faults = move || scenarios.fault_within(&Section::Contracts.index(index)).is_some();
    let remove = move |_| scenarios.edit(|scenario| drop(scenario.contracts.remove(index)));
    view! {
        <details class="fold stacked" class:faulty=has_faults open=is_open>
            <summary>
                <span>{move || contract.read().label().to_owned()}</span>
                <Show when=move || contract.read().sample>
                    <span class="badge warn">"sample prices"</span>
                </Show>
                <span class="muted">{move || terms(&scenarios.current.read(), &contract.read())}</span>
            </summary>
            <div class="grid">
                <Term
                    index
                    label="Name"
                    key="name"
                    get=|contract| contract.name.clone()
                    set=|contract, name| contract.name = name
                />
                <Term
                    index
                    label="Passengers"
                    key="passengers"
                    get=|contract| contract.passengers
                    set=|contract, passengers| contract.passengers = passengers
                />
                <Term
                    index
                    label="Fixed cost a month"
                    key="fixed_cost"
                    get=|contract| contract.fixed_cost
                    set=set_fixed_cost
                />
                <Term
                    index
                    label="Cost per km"
                    key="km_cost"
                    decimals=Decimals::Any
                    get=|contract| contract.km_cost
                    set=set_km_cost
                />
            </div>
            <Select
                label="How km are charged"
                choices=labelled(&KINDS)
                chosen=move || contract.read().kind
                on_choose=choose_kind
            />
            <Show when=move || contract.read().kind != ContractKind::PerKm>
                <Term
                    index
                    label="Km included a month, each"
                    key="included_km"
                    get=|contract| contract.included_km
                    set=|contract, km| contract.included_km = km
                />
            </Show>
            <TripPricesForm index />
            <div class="grid">
                <Term
                    index
                    label="Vehicles available"
                    key="available"
                    placeholder="No limit"
                    get=|contract| contract.available
                    set=|contract, available| contract.available = available
                />
                <Term
                    index
                    label="Already committed"
                    key="committed"
                    get=|contract| contract.committed
                    set=|contract, committed| contract.committed = committed
                />
                <Term
                    index
                    label="Garage, if billed from"
                    key="garage"
                    placeholder="None"
                    get=|contract| contract.garage.as_ref().map(Place::point)
                    set=set_garage
                />
            </div>
            <div class="row">
                <button on:click=move |_| ui.tool.set(Some(Tool::Garage(index)))>"Place garage on the map"</button>
                <span class="gap"></span>
                <button class="danger" on:click=remove>
                    "Remove"
                </button>
            </div>
        </details>
    }
}

#[component]
fn Term<T: Typed>(
    index: usize,
    label: &'static str,
    /// The field's name in the scenario file.
    key: &'static str,
    #[prop(optional)] placeholder: &'static str,
    #[prop(default = Decimals::AtMostTwo)] decimals: Decimals,
    get: fn(&Contract) -> T,
    set: fn(&mut Contract, T),
) -> impl IntoView {
    view! {
        <ScenarioField
            label
            path=Section::Contracts.index(index).key(key)
            placeholder
            decimals
            get=move |scenario: &Scenario| scenario.contracts.get(index).map(get)
            set=move |scenario, value| set(&mut scenario.contracts[index], value)
        />
    }
}

fn set_fixed_cost(contract: &mut Contract, cost: Money) {
    contract.fixed_cost = cost;
    contract.sample = false;
}

fn set_km_cost(contract: &mut Contract, cost: Money) {
    contract.km_cost = cost;
    contract.sample = false;
}

fn set_garage(contract: &mut Contract, garage: Option<Point>) {
    contract.garage = garage.map(Place::from);
}

fn set_kind(contract: &mut Contract, kind: ContractKind) {
    contract.kind = kind;
    contract.included_km = (kind != ContractKind::PerKm).then(|| contract.included_km.unwrap_or(FIRST_ALLOWANCE));
}

fn terms(scenario: &Scenario, contract: &Contract) -> String {
    let allowance = match contract.kind {
        ContractKind::PerKm => String::new(),
        ContractKind::VehicleAllowance => format!(" over {} km", contract.allowance_km()),
        ContractKind::PooledAllowance => format!(" over {} km, shared", contract.allowance_km()),
    };
    let is_by_the_trip = !contract.trip_prices.is_empty();
    let mut prices: Vec<String> = Vec::new();
    if contract.fixed_cost > Money::ZERO || !is_by_the_trip {
        prices.push(scenario.money(contract.fixed_cost, 0));
    }
    if contract.km_cost > Money::ZERO || !is_by_the_trip {
        prices.push(format!("{}/km{allowance}", scenario.money(contract.km_cost, 2)));
    }
    match &contract.trip_prices[..] {
        [] => {}
        [flat] => prices.push(format!("{} a trip", scenario.money(flat.price, 2))),
        [shortest, .., longest] => {
            prices.push(format!(
                "{} to {} a trip",
                scenario.money(shortest.price, 0),
                scenario.money(longest.price, 0)
            ));
        }
    }
    format!("{} places · {}", contract.passengers, prices.join(" + "))
}
