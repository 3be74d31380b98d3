//! Text fields that edit the open scenario.

use leptos::prelude::*;
use shuttleplan_model::{Decimals, FieldPath, InputError, Scenario};

use crate::stores::ScenarioStore;
use crate::widgets::{TextField, Typed};

#[component]
pub(crate) fn ScenarioField<T: Typed>(
    #[prop(into)] label: String,
    /// Where validation reports the field's faults.
    path: FieldPath,
    /// What leaving it blank means.
    #[prop(optional)]
    placeholder: &'static str,
    #[prop(default = Decimals::Any)] decimals: Decimals,
    /// `None` while the thing that the field belongs to is being removed.
    get: impl Fn(&Scenario) -> Option<T> + Send + Sync + 'static,
    set: impl Fn(&mut Scenario, T) + 'static,
) -> impl IntoView {
    let show = move |scenario: &Scenario| get(scenario).map(|value| value.show());
    let take = move |scenario: &mut Scenario, text: &str| {
        let value = T::parse(text, decimals).map_err(|cause| InputError::at("", cause))?;
        set(scenario, value);
        Ok(())
    };
    view! { <CheckedField label path placeholder input_mode=T::INPUT_MODE show=Box::new(show) take=Box::new(take) /> }
}

type Show = dyn Fn(&Scenario) -> Option<String> + Send + Sync;
type Take = dyn Fn(&mut Scenario, &str) -> Result<(), InputError>;

/// A field that reads its own text, and may refuse it.
#[component]
pub(crate) fn CheckedField(
    #[prop(into)] label: String,
    path: FieldPath,
    #[prop(optional)] placeholder: &'static str,
    #[prop(default = "text")] input_mode: &'static str,
    show: Box<Show>,
    take: Box<Take>,
) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let text = Box::new(move || show(&scenarios.current.read()).unwrap_or_default());
    let fault = Signal::derive(move || scenarios.fault_within(&path));
    let commit = Box::new(move |typed: &str| scenarios.try_edit(|scenario| take(scenario, typed)));
    view! { <TextField label placeholder input_mode text fault commit /> }
}
