//! The Fleet step: the bus firms' contracts.

use leptos::prelude::*;
use shuttleplan_model::{Contract, ContractId, FieldPath, Money, Scenario};

use super::contract_form::ContractForm;
use super::trip_prices::TripPricing;
use crate::components::ScenarioField;
use crate::stores::ScenarioStore;
use crate::widgets::{Segments, labelled};

const QUOTES: [(TripPricing, &str); 3] =
    [(TripPricing::Free, "Month and km"), (TripPricing::Flat, "By the trip"), (TripPricing::Banded, "By trip length")];

#[component]
pub(super) fn FleetStep() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let contracts: Memo<Vec<(usize, ContractId)>> =
        Memo::new(move |_| scenarios.current.read().contracts.iter().map(|one| one.id.clone()).enumerate().collect());
    let just_added = StoredValue::new(None::<usize>);
    let pricing = RwSignal::new(TripPricing::Free);
    let preset_button = move |preset: Contract| {
        let label = format!("{} {}", preset.label(), preset.passengers);
        let add = move |_| {
            just_added.set_value(Some(contracts.read_untracked().len()));
            scenarios.edit(|scenario| scenario.add_contract(quoted(&preset, pricing.get_untracked())));
        };
        view! { <button on:click=add>{label}</button> }
    };
    view! {
        <div class="row bottom">
            <h2>"Contracts on offer"</h2>
            <span class="gap"></span>
            <div class="grid narrow">
                <ScenarioField
                    label="Currency"
                    path=FieldPath::new("currency")
                    placeholder="€, BRL…"
                    get=|scenario: &Scenario| Some(scenario.currency.clone())
                    set=|scenario, currency| scenario.currency = currency
                />
            </div>
        </div>
        <Show when=move || contracts.read().is_empty()>
            <p class="notice bad">"Add at least one contract."</p>
        </Show>
        <For each=move || contracts.get() key=Clone::clone let:contract>
            <ContractForm index=contract.0 is_open=just_added.get_value() == Some(contract.0) />
        </For>
        <h3>"Add a contract"</h3>
        <Segments label="How it is quoted" choices=labelled(&QUOTES) value=pricing />
        <div class="row wrap">{Contract::presets().into_iter().map(preset_button).collect_view()}</div>
        <p class="muted">
            {move || explain(pricing.get())} " Presets carry sample prices: replace them with your quotes."
        </p>
    }
}

fn explain(pricing: TripPricing) -> &'static str {
    match pricing {
        TripPricing::Free => "You pay for each vehicle by the month, and for its km.",
        TripPricing::Flat => "You pay one price for each trip, however long, and nothing else.",
        TripPricing::Banded => "You pay for each trip by its band of distance, and nothing else.",
    }
}

/// A preset as it would be quoted in this way.
fn quoted(preset: &Contract, pricing: TripPricing) -> Contract {
    if pricing == TripPricing::Free {
        return preset.clone();
    }
    Contract {
        name: Some(format!("{} by the trip", preset.label())),
        fixed_cost: Money::ZERO,
        km_cost: Money::ZERO,
        trip_prices: pricing.sample_prices(preset),
        ..preset.clone()
    }
}
