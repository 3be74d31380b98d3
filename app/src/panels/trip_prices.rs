//! A contract's prices by the trip: none, one flat price, or bands of distance.

use leptos::prelude::*;
use shuttleplan_model::{Contract, Decimals, Km, Money, Scenario, Section, TripPrice};

use crate::components::ScenarioField;
use crate::stores::ScenarioStore;
use crate::widgets::{Glyph, IconButton, Select, labelled};

const PRICINGS: [(TripPricing, &str); 3] = [
    (TripPricing::Free, "No price for each trip"),
    (TripPricing::Flat, "Each trip has one price"),
    (TripPricing::Banded, "Each trip is priced by its length"),
];

/// Sample prices come to what the contract would charge by the month and the km, for a vehicle on one weekday shift.
const SAMPLE_TRIPS_A_MONTH: f64 = 44.0;
const SAMPLE_BAND: Km = Km(10.0);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TripPricing {
    Free,
    Flat,
    Banded,
}

impl TripPricing {
    fn of(prices: &[TripPrice]) -> TripPricing {
        match prices.len() {
            0 => TripPricing::Free,
            1 => TripPricing::Flat,
            _ => TripPricing::Banded,
        }
    }

    pub(super) fn sample_prices(self, contract: &Contract) -> Vec<TripPrice> {
        let price = |km: Km| (contract.fixed_cost / SAMPLE_TRIPS_A_MONTH + contract.km_cost * km.get()).ceil();
        let up_to = |km: Km| TripPrice { up_to_km: Some(km), price: price(km) };
        let open_ended = |typical: Km| TripPrice { up_to_km: None, price: price(typical) };
        match self {
            TripPricing::Free => Vec::new(),
            TripPricing::Flat => vec![open_ended(SAMPLE_BAND * 2.0)],
            TripPricing::Banded => vec![up_to(SAMPLE_BAND), up_to(SAMPLE_BAND * 2.0), open_ended(SAMPLE_BAND * 3.0)],
        }
    }
}

/// `index` is the contract's place in the scenario.
#[component]
pub(super) fn TripPricesForm(index: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let prices: Memo<Vec<TripPrice>> = Memo::new(move |_| {
        scenarios.current.read().contracts.get(index).map(|contract| contract.trip_prices.clone()).unwrap_or_default()
    });
    let count = Memo::new(move |_| prices.read().len());
    let choose = move |pricing: TripPricing| {
        scenarios.edit(|scenario| {
            let contract = &mut scenario.contracts[index];
            contract.trip_prices = pricing.sample_prices(contract);
            contract.sample |= pricing != TripPricing::Free;
        });
    };
    let bands = move || {
        let count = count.get();
        (0..count).map(|band| view! { <Band index band count /> }).collect_view()
    };
    let add = move |_| scenarios.edit(|scenario| add_band(&mut scenario.contracts[index].trip_prices));
    view! {
        <Select
            label="How trips are charged"
            choices=labelled(&PRICINGS)
            chosen=move || TripPricing::of(&prices.read())
            on_choose=choose
        />
        {bands}
        <Show when=move || count.get() != 0>
            <div class="row">
                <span class="muted small gap">
                    "To work and home are a trip each. This is paid on top of the prices above, which may be 0."
                </span>
                <button on:click=add>"Add a band"</button>
            </div>
        </Show>
    }
}

/// Ends the last band, and adds one beyond it at the same price.
fn add_band(prices: &mut Vec<TripPrice>) {
    let longest = prices.iter().rev().find_map(|band| band.up_to_km).unwrap_or(Km::ZERO);
    let Some(last) = prices.last_mut() else { return };
    last.up_to_km = Some(longest + SAMPLE_BAND);
    let price = last.price;
    prices.push(TripPrice { up_to_km: None, price });
}

/// The band that is left last takes all longer trips.
fn remove_band(prices: &mut Vec<TripPrice>, band: usize) {
    prices.remove(band);
    if let Some(last) = prices.last_mut() {
        last.up_to_km = None;
    }
}

#[component]
fn Band(index: usize, band: usize, count: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let path = Section::Contracts.index(index).key("trip_prices").index(band);
    let stored = move |scenario: &Scenario| scenario.contracts.get(index)?.trip_prices.get(band).cloned();
    let set_price = move |scenario: &mut Scenario, price: Money| {
        scenario.contracts[index].trip_prices[band].price = price;
        scenario.contracts[index].sample = false;
    };
    let remove = move || scenarios.edit(|scenario| remove_band(&mut scenario.contracts[index].trip_prices, band));
    let number = band + 1;
    let (length_label, price_label) = match count {
        1 => (None, "Price of a trip".to_owned()),
        _ => (Some(format!("Band {number}, up to km")), format!("Band {number}, price a trip")),
    };
    let length = length_label.map(|label| {
        view! {
            <ScenarioField
                label
                path=path.key("up_to_km")
                placeholder=if number == count { "Any longer" } else { "" }
                get=move |scenario: &Scenario| Some(stored(scenario)?.up_to_km)
                set=move |scenario, km| scenario.contracts[index].trip_prices[band].up_to_km = km
            />
        }
    });
    let remove_button = (count > 1)
        .then(|| view! { <IconButton glyph=Glyph::Trash label=format!("Remove band {number}") on_press=remove /> });
    view! {
        <div class="row top">
            {length}
            <ScenarioField
                label=price_label
                path=path.key("price")
                decimals=Decimals::AtMostTwo
                get=move |scenario: &Scenario| Some(stored(scenario)?.price)
                set=set_price
            /> {remove_button}
        </div>
    }
}
