//! The Fleet step: the bus firms' contracts.

use leptos::prelude::*;
use shuttleplan_model::{Contract, ContractId, FieldPath, Scenario};

use super::contract_form::ContractForm;
use crate::components::ScenarioField;
use crate::stores::ScenarioStore;

#[component]
pub(super) fn FleetStep() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let contracts: Memo<Vec<(usize, ContractId)>> =
        Memo::new(move |_| scenarios.current.read().contracts.iter().map(|one| one.id.clone()).enumerate().collect());
    let just_added = StoredValue::new(None::<usize>);
    let preset_button = move |preset: Contract| {
        let label = format!("{} {}", preset.label(), preset.passengers);
        let add = move |_| {
            just_added.set_value(Some(contracts.read_untracked().len()));
            scenarios.edit(|scenario| scenario.add_contract(preset.clone()));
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
        <div class="row wrap">{Contract::presets().into_iter().map(preset_button).collect_view()}</div>
        <p class="muted">"Presets carry sample prices. Replace them with your quotes."</p>
    }
}
