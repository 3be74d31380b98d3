//! Where distances and times come from.

use leptos::prelude::*;
use shuttleplan_model::{Estimate, RoadOptions, Scenario, Section, TravelSource};

use super::roads::RoadFields;
use crate::components::ScenarioField;
use crate::stores::ScenarioStore;
use crate::widgets::{Select, labelled, sentence};

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Roads,
    Estimate,
    /// It came with the scenario's file, and can't be chosen again once it is given up.
    OwnTable,
}

#[component]
pub(super) fn TravelForm() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let source = Memo::new(move |_| match scenarios.current.read().travel {
        TravelSource::Roads(_) => Source::Roads,
        TravelSource::Estimate(_) => Source::Estimate,
        TravelSource::Seeded(_) | TravelSource::Matrix(_) => Source::OwnTable,
    });
    let choose = move |source: Source| {
        let travel = match source {
            Source::Roads => TravelSource::Roads(RoadOptions::default()),
            Source::Estimate => TravelSource::Estimate(Estimate::default()),
            Source::OwnTable => return,
        };
        scenarios.edit(|scenario| scenario.travel = travel);
    };
    let has_own_table = Memo::new(move |_| source.get() == Source::OwnTable);
    let menu = move || {
        let mut choices =
            labelled(&[(Source::Roads, "Real roads"), (Source::Estimate, "Estimates from straight lines")]);
        if has_own_table.get() {
            choices.push((Source::OwnTable, "The scenario's own table".to_owned()));
        }
        view! { <Select label="Distances and times" choices chosen=move || source.get() on_choose=choose /> }
    };
    let table_fault = move || scenarios.fault_within(&Section::Travel.key("metres"));
    view! {
        <h2>"Roads"</h2>
        {menu}
        <ShowLet some=table_fault let:cause>
            <small class="fault" role="alert">
                {sentence(&format!("the table {cause}. Undo, or choose another source"))}
            </small>
        </ShowLet>
        <Show when=move || source.get() == Source::Roads>
            <RoadFields />
        </Show>
        <Show when=move || source.get() == Source::Estimate>
            <div class="grid">
                <EstimateField label="Speed, km/h" key="speed_kmh" part=|estimate| &mut estimate.speed_kmh />
                <EstimateField label="Road ÷ straight line" key="circuity" part=|estimate| &mut estimate.circuity />
            </div>
        </Show>
    }
}

#[component]
fn EstimateField(label: &'static str, key: &'static str, part: fn(&mut Estimate) -> &mut f64) -> impl IntoView {
    let get = move |scenario: &Scenario| match scenario.travel {
        TravelSource::Estimate(mut estimate) => Some(*part(&mut estimate)),
        _ => None,
    };
    let set = move |scenario: &mut Scenario, value: f64| {
        if let TravelSource::Estimate(estimate) = &mut scenario.travel {
            *part(estimate) = value;
        }
    };
    view! { <ScenarioField label path=Section::Travel.key(key) get set /> }
}
