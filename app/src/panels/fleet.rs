//! The Fleet step: the bus firms' contracts.

use leptos::prelude::*;
use shuttleplan_model::{Contract, ContractKind, Point, Scenario};

use crate::state::{App, Tool};
use crate::widgets::{Field, Typed, select};

const KINDS: [(ContractKind, &str); 3] = [
    (ContractKind::PerKm, "Pay for every km"),
    (ContractKind::VehicleAllowance, "Each vehicle has km included"),
    (ContractKind::PooledAllowance, "The vehicles share their included km"),
];

#[component]
pub(super) fn FleetStep() -> impl IntoView {
    let app = App::get();
    let ids = Memo::new(move |_| {
        app.scenario.read().contracts.iter().map(|contract| contract.id.clone()).enumerate().collect::<Vec<_>>()
    });
    let opened = RwSignal::new(None::<usize>);
    let preset = move |preset: Contract| {
        let label = format!("{} {}", preset.label(), preset.passengers);
        let add = move |_| {
            opened.set(Some(ids.read_untracked().len()));
            app.edit(|scenario| scenario.add_contract(preset.clone()));
        };
        view! { <button on:click=add>{label}</button> }
    };
    view! {
        <div class="row bottom">
            <h2>"Contracts on offer"</h2>
            <span class="gap"></span>
            <div class="grid narrow">{Field::new("Currency", "currency").or("€, BRL…").bind(|scenario| Some(scenario.currency.clone()), |scenario, currency| scenario.currency = currency)}</div>
        </div>
        {move || ids.read().is_empty().then(|| view! { <p class="notice bad">"Add at least one contract."</p> })}
        <For each=move || ids.get() key=Clone::clone children=move |(index, _)| view! { <ContractForm index is_open=opened.get_untracked() == Some(index) /> } />
        <h3>"Add a contract"</h3>
        <div class="row wrap">{Contract::presets().into_iter().map(preset).collect_view()}</div>
        <p class="muted">"Presets carry sample prices. Replace them with your quotes."</p>
    }
    .into_any()
}

fn bind<T: Typed>(
    index: usize,
    label: &str,
    name: &str,
    blank: &'static str,
    get: fn(&Contract) -> T,
    set: fn(&mut Contract, T),
) -> AnyView {
    Field::new(label, format!("contracts[{index}].{name}")).or(blank).bind(
        move |scenario| scenario.contracts.get(index).map(get),
        move |scenario, value| set(&mut scenario.contracts[index], value),
    )
}

fn terms(scenario: &Scenario, contract: &Contract) -> String {
    let beyond = match contract.kind {
        ContractKind::PerKm => String::new(),
        ContractKind::VehicleAllowance => format!(" over {} km", contract.allowance_km()),
        ContractKind::PooledAllowance => format!(" over {} km, shared", contract.allowance_km()),
    };
    format!(
        "{} places · {} + {}/km{beyond}",
        contract.passengers,
        scenario.money(contract.fixed_cost, 0),
        scenario.money(contract.km_cost, 2)
    )
}

#[component]
fn ContractForm(index: usize, is_open: bool) -> impl IntoView {
    let app = App::get();
    let kind =
        Memo::new(move |_| app.scenario.read().contracts.get(index).map_or(0, |contract| contract.kind as usize));
    let choose_kind = move |number: String| {
        app.edit(|scenario| {
            let contract = &mut scenario.contracts[index];
            contract.kind = KINDS[number.parse().unwrap_or(0)].0;
            contract.included_km =
                (contract.kind != ContractKind::PerKm).then(|| contract.included_km.unwrap_or(1000.0));
        });
    };
    let heading = move || {
        let scenario = app.scenario.read();
        scenario.contracts.get(index).map(|contract| view! { <span>{contract.label().to_owned()}</span><span class="muted">{terms(&scenario, contract)}</span> })
    };
    let has_faults =
        move || app.faults.read().iter().any(|fault| fault.place.starts_with(&format!("contracts[{index}]")));
    let garage = |contract: &Contract| contract.garage.as_ref().map(|garage| garage.point());
    let kinds = KINDS.iter().enumerate().map(|(number, kind)| (number.to_string(), kind.1.to_owned())).collect();
    view! {
        <details class="fold stacked" class:faulty=has_faults open=is_open>
            <summary>{heading}</summary>
            <div class="grid">
                {bind(index, "Name", "name", "", |contract| contract.name.clone(), |contract, name| contract.name = name)}
                {bind(index, "Passengers", "passengers", "", |contract| contract.passengers, |contract, passengers| contract.passengers = passengers)}
                {bind(index, "Fixed cost a month", "fixed_cost", "", |contract| contract.fixed_cost, |contract, cost| contract.fixed_cost = cost)}
                {bind(index, "Cost per km", "km_cost", "", |contract| contract.km_cost, |contract, cost| contract.km_cost = cost)}
            </div>
            {select("How km are charged", kinds, Signal::derive(move || kind.get().to_string()), choose_kind)}
            <div class="grid">
                {move || (kind.get() > 0).then(|| bind(index, "Km included a month, each", "included_km", "", |contract| contract.included_km, |contract, km| contract.included_km = km))}
                {bind(index, "Vehicles available", "available", "No limit", |contract| contract.available, |contract, available| contract.available = available)}
                {bind(index, "Already committed", "committed", "", |contract| contract.committed, |contract, committed| contract.committed = committed)}
                {bind(index, "Garage, if billed from", "garage.lat", "None", garage, |contract, point: Option<Point>| contract.garage = point.map(Into::into))}
            </div>
            <div class="row">
                <button on:click=move |_| app.view.tool.set(Some(Tool::Garage(index)))>"Place garage on the map"</button>
                <span class="gap"></span>
                <button class="danger" on:click=move |_| app.edit(|scenario| drop(scenario.contracts.remove(index)))>"Remove"</button>
            </div>
        </details>
    }
    .into_any()
}
