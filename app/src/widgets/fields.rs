//! Text fields, with their errors beside them.

use leptos::prelude::*;
use shuttleplan_model::Decimals;

use super::notices::sentence;
use super::typed::Typed;

/// Takes the typed text, or says why not.
type Commit = dyn Fn(&str) -> Result<(), String>;

/// Why some typed text was not taken.
#[derive(Clone)]
struct Rejection {
    cause: String,
    /// The value that it was typed over. When that changes, as on an undo, the rejection no longer holds.
    over: String,
}

/// What is typed takes effect when the field is left.
#[component]
pub(crate) fn TextField(
    label: String,
    placeholder: &'static str,
    input_mode: &'static str,
    text: Box<dyn Fn() -> String + Send + Sync>,
    /// What is wrong with the value itself.
    #[prop(optional)]
    fault: Signal<Option<String>>,
    commit: Box<Commit>,
) -> impl IntoView {
    // A memo, so that an edit elsewhere does not wipe what is being typed here.
    let text = Memo::new(move |_| text());
    let rejection = RwSignal::new(None::<Rejection>);
    let error = Memo::new(move |_| match rejection.get() {
        Some(rejection) if rejection.over == text.get() => Some(rejection.cause),
        _ => fault.get(),
    });
    let change = move |event: web_sys::Event| {
        // Removing a field that has the focus also fires this event.
        let Some(over) = text.try_get_untracked() else { return };
        let field: web_sys::HtmlInputElement = event_target(&event);
        let outcome = commit(field.value().trim());
        // The field shows how the text was read, even if that is the value it had.
        if let (Ok(()), Some(read)) = (&outcome, text.try_get_untracked()) {
            field.set_value(&read);
        }
        rejection.try_set(outcome.err().map(|cause| Rejection { cause, over }));
    };
    view! {
        <div class="field">
            <label>
                <span>{label}</span>
                <input
                    type="text"
                    inputmode=input_mode
                    placeholder=placeholder
                    autocomplete="off"
                    aria-invalid=move || error.read().is_some().to_string()
                    prop:value=text
                    on:change=change
                />
            </label>
            <ShowLet some=error let:cause>
                <small class="fault" role="alert">
                    {sentence(&cause)}
                </small>
            </ShowLet>
        </div>
    }
}

/// A field for a value that is not part of the scenario.
#[component]
pub(crate) fn Input<T: Typed + Send + Sync>(
    #[prop(into)] label: String,
    /// What leaving it blank means.
    #[prop(optional)]
    placeholder: &'static str,
    #[prop(default = Decimals::Any)] decimals: Decimals,
    value: RwSignal<T>,
) -> impl IntoView {
    let text = Box::new(move || value.read().show());
    let commit = Box::new(move |typed: &str| T::parse(typed, decimals).map(|parsed| value.set(parsed)));
    view! { <TextField label placeholder input_mode=T::INPUT_MODE text commit /> }
}

/// Narrows a list with each key.
#[component]
pub(crate) fn SearchBox(label: &'static str, placeholder: &'static str, words: RwSignal<String>) -> impl IntoView {
    view! { <input type="search" aria-label=label placeholder=placeholder bind:value=words /> }
}

/// A search that asks the server, and so waits for Enter or its button.
#[component]
pub(crate) fn SearchForm(
    label: &'static str,
    #[prop(optional)] placeholder: &'static str,
    #[prop(optional)] initial: String,
    #[prop(into)] on_search: Callback<(String,)>,
) -> impl IntoView {
    let words = RwSignal::new(initial);
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        on_search.run((words.get_untracked().trim().to_owned(),));
    };
    view! {
        <form class="row bottom" on:submit=submit>
            <label class="field">
                <span>{label}</span>
                <input type="search" placeholder=placeholder autocomplete="off" bind:value=words />
            </label>
            <button>"Search"</button>
        </form>
    }
}
