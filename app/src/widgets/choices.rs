//! Choosing one of several values. The markup works with indices, so that it is compiled once for all types.

use std::sync::Arc;

use leptos::prelude::*;

/// Values with fixed labels, as the components here take them.
pub(crate) fn labelled<T: Clone>(choices: &[(T, &str)]) -> Vec<(T, String)> {
    choices.iter().map(|(value, label)| (value.clone(), (*label).to_owned())).collect()
}

struct Indexed {
    labels: Vec<String>,
    chosen: Signal<Option<usize>>,
    on_choose: Callback<usize>,
}

impl Indexed {
    fn new<T: Clone + PartialEq + Send + Sync + 'static>(
        choices: Vec<(T, String)>,
        chosen: impl Fn() -> T + Send + Sync + 'static,
        on_choose: impl Fn(T) + Send + Sync + 'static,
    ) -> Indexed {
        let (values, labels): (Vec<T>, Vec<String>) = choices.into_iter().unzip();
        let values: Arc<[T]> = values.into();
        let offered = values.clone();
        let index_of_chosen = move || {
            let chosen = chosen();
            offered.iter().position(|value| *value == chosen)
        };
        Indexed::boxed(labels, Box::new(index_of_chosen), Box::new(move |index| on_choose(values[index].clone())))
    }

    fn boxed(
        labels: Vec<String>,
        chosen: Box<dyn Fn() -> Option<usize> + Send + Sync>,
        on_choose: Box<dyn Fn(usize) + Send + Sync>,
    ) -> Indexed {
        Indexed { labels, chosen: Memo::new(move |_| chosen()).into(), on_choose: Callback::new(on_choose) }
    }

    fn menu(self, label: String) -> AnyView {
        let Indexed { labels, chosen, on_choose } = self;
        let option = move |(index, text): (usize, String)| {
            view! { <option prop:selected=move || chosen.get() == Some(index)>{text}</option> }
        };
        let choose = move |event: web_sys::Event| {
            let menu: web_sys::HtmlSelectElement = event_target(&event);
            if let Ok(index) = usize::try_from(menu.selected_index()) {
                on_choose.run(index);
            }
        };
        view! {
            <select aria-label=label on:change=choose>
                {labels.into_iter().enumerate().map(option).collect_view()}
            </select>
        }
        .into_any()
    }

    fn buttons(self, label: String) -> AnyView {
        let Indexed { labels, chosen, on_choose } = self;
        let button = move |(index, text): (usize, String)| {
            let is_pressed = move || (chosen.get() == Some(index)).to_string();
            view! {
                <button aria-pressed=is_pressed on:click=move |_| on_choose.run(index)>
                    {text}
                </button>
            }
        };
        view! {
            <div class="segments" role="group" aria-label=label>
                {labels.into_iter().enumerate().map(button).collect_view()}
            </div>
        }
        .into_any()
    }
}

/// A menu. `label` names it for those who can't see it.
#[component]
pub(crate) fn Select<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    choices: Vec<(T, String)>,
    chosen: impl Fn() -> T + Send + Sync + 'static,
    on_choose: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    Indexed::new(choices, chosen, on_choose).menu(label)
}

/// A menu that reads and sets a signal.
#[component]
pub(crate) fn SignalSelect<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    choices: Vec<(T, String)>,
    value: RwSignal<T>,
) -> impl IntoView {
    Indexed::new(choices, move || value.get(), move |chosen| value.set(chosen)).menu(label)
}

/// A few choices as a row of buttons.
#[component]
pub(crate) fn SegmentedChoice<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    choices: Vec<(T, String)>,
    chosen: impl Fn() -> T + Send + Sync + 'static,
    on_choose: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    Indexed::new(choices, chosen, on_choose).buttons(label)
}

/// A row of buttons that reads and sets a signal.
#[component]
pub(crate) fn Segments<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    choices: Vec<(T, String)>,
    value: RwSignal<T>,
) -> impl IntoView {
    Indexed::new(choices, move || value.get(), move |chosen| value.set(chosen)).buttons(label)
}

#[component]
pub(crate) fn Check(
    label: &'static str,
    is_on: Signal<bool>,
    #[prop(into)] on_toggle: Callback<(bool,)>,
) -> impl IntoView {
    let toggle = move |event: web_sys::Event| on_toggle.run((event_target_checked(&event),));
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=is_on on:change=toggle />
            {label}
        </label>
    }
}
