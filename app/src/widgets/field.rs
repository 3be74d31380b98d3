//! Text fields, with their errors beside them.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::{ClockTime, Point, Scenario};

use super::sentence;
use crate::state::App;

/// A value that can be typed.
pub(crate) trait Typed: Sized + 'static {
    const INPUT_MODE: &'static str = "text";

    fn show(&self) -> String;

    fn parse(text: &str) -> Result<Self, String>;
}

impl Typed for String {
    fn show(&self) -> String {
        self.clone()
    }

    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }
}

impl Typed for f64 {
    const INPUT_MODE: &'static str = "decimal";

    fn show(&self) -> String {
        self.to_string()
    }

    fn parse(text: &str) -> Result<Self, String> {
        let is_ambiguous = |(whole, rest): (&str, &str)| rest.len() == 3 && whole != "0";
        if text.split_once(',').is_some_and(is_ambiguous) {
            return Err("write thousands with no separator, and decimals with a point".to_owned());
        }
        text.replace(',', ".")
            .replace(' ', "")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
            .ok_or("enter a number".to_owned())
    }
}

impl Typed for u32 {
    const INPUT_MODE: &'static str = "numeric";

    fn show(&self) -> String {
        self.to_string()
    }

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| "enter a whole number".to_owned())
    }
}

impl Typed for ClockTime {
    fn show(&self) -> String {
        self.to_string()
    }

    fn parse(text: &str) -> Result<Self, String> {
        text.parse()
    }
}

impl Typed for Point {
    fn show(&self) -> String {
        format!("{}, {}", self.lat, self.lon)
    }

    fn parse(text: &str) -> Result<Self, String> {
        Point::parse(text).ok_or("enter a latitude and a longitude, such as 43.728, 7.416".to_owned())
    }
}

/// Blank is `None`.
impl<T: Typed> Typed for Option<T> {
    const INPUT_MODE: &'static str = T::INPUT_MODE;

    fn show(&self) -> String {
        self.as_ref().map(T::show).unwrap_or_default()
    }

    fn parse(text: &str) -> Result<Self, String> {
        (!text.is_empty()).then(|| T::parse(text)).transpose()
    }
}

/// A field of the open scenario.
pub(crate) struct Field {
    label: String,
    /// The place that validation names for it.
    path: String,
    placeholder: &'static str,
}

type Commit = Arc<dyn Fn(&str) -> Result<(), String> + Send + Sync>;

impl Field {
    pub(crate) fn new(label: impl Into<String>, path: impl Into<String>) -> Field {
        Field { label: label.into(), path: path.into(), placeholder: "" }
    }

    /// What leaving it blank means.
    pub(crate) fn or(self, placeholder: &'static str) -> Field {
        Field { placeholder, ..self }
    }

    /// `get` gives `None` while the thing that the field belongs to is being removed.
    pub(crate) fn bind<T: Typed>(
        self,
        get: impl Fn(&Scenario) -> Option<T> + Send + Sync + 'static,
        set: impl Fn(&mut Scenario, T) + Send + Sync + 'static,
    ) -> AnyView {
        self.bind_checked(get, move |scenario, value| {
            set(scenario, value);
            Ok(())
        })
    }

    /// `set` may refuse a value, and must then change nothing.
    pub(crate) fn bind_checked<T: Typed>(
        self,
        get: impl Fn(&Scenario) -> Option<T> + Send + Sync + 'static,
        set: impl Fn(&mut Scenario, T) -> Result<(), String> + Send + Sync + 'static,
    ) -> AnyView {
        let app = App::get();
        let text = Signal::derive(move || get(&app.scenario.read()).map(|value| value.show()).unwrap_or_default());
        let commit = move |text: &str| {
            let (value, mut outcome) = (T::parse(text)?, Ok(()));
            app.edit(|scenario| outcome = set(scenario, value));
            outcome
        };
        self.draw(app, T::INPUT_MODE, text, Arc::new(commit))
    }

    fn draw(self, app: App, mode: &'static str, text: Signal<String>, commit: Commit) -> AnyView {
        let path = self.path;
        let fault = Signal::derive(move || {
            app.faults.read().iter().find(|fault| fault.place == path).map(|fault| fault.cause.clone())
        });
        draw(self.label, self.placeholder, mode, text, fault, commit)
    }
}

/// A field for a value that is not part of the scenario.
pub(crate) fn input<T: Typed + Send + Sync>(
    label: &'static str,
    placeholder: &'static str,
    value: RwSignal<T>,
) -> AnyView {
    let commit = move |text: &str| T::parse(text).map(|typed| value.set(typed));
    draw(
        label.to_owned(),
        placeholder,
        T::INPUT_MODE,
        Signal::derive(move || value.read().show()),
        Signal::stored(None),
        Arc::new(commit),
    )
}

fn draw(
    label: String,
    placeholder: &'static str,
    mode: &'static str,
    text: Signal<String>,
    fault: Signal<Option<String>>,
    commit: Commit,
) -> AnyView {
    // A memo, so that an edit elsewhere does not wipe what is being typed here.
    let text = Memo::new(move |_| text.get());
    // Why the typed text was refused, and the value that it was typed over.
    let refusal: RwSignal<Option<(String, String)>> = RwSignal::default();
    let fault = Memo::new(move |_| {
        refusal.get().filter(|(_, over)| *over == text.get()).map(|(cause, _)| cause).or_else(|| fault.get())
    });
    let change = move |event: web_sys::Event| {
        let Some(before) = text.try_get_untracked() else { return };
        refusal.try_set(commit(event_target_value(&event).trim()).err().map(|cause| (cause, before)));
    };
    view! {
        <div class="field">
            <label>
                <span>{label}</span>
                <input type="text" inputmode=mode placeholder=placeholder autocomplete="off" aria-invalid=move || fault.read().is_some().to_string() prop:value=text on:change=change />
            </label>
            {move || fault.get().map(|cause| view! { <small class="fault" role="alert">{sentence(&cause)}</small> })}
        </div>
    }
    .into_any()
}
