//! Small parts that the panels and dialogs share.

mod charts;
mod field;
mod icons;
mod list;

use leptos::prelude::*;
use shuttleplan_model::api::Problem;

pub(crate) use self::charts::{histogram, profile, sweep_plot};
pub(crate) use self::field::{Field, Typed, input};
pub(crate) use self::icons::{Icon, icon, icon_button};
pub(crate) use self::list::long_list;

const MOST_FAULTS_SHOWN: usize = 8;

/// The server's messages are clauses, so that they also fit after `error:`.
pub(crate) fn sentence(text: &str) -> String {
    let is_path = text.split(' ').next().is_some_and(|word| word.contains(['.', '[', '_', ':']));
    let start: String = text
        .chars()
        .take(1)
        .flat_map(|first| if is_path { vec![first] } else { first.to_uppercase().collect() })
        .collect();
    format!("{start}{}{}", text.chars().skip(1).collect::<String>(), if text.ends_with(['.', '?']) { "" } else { "." })
}

pub(crate) fn problem_text(problem: &Problem) -> AnyView {
    if problem.faults.len() > 1 {
        bullets(problem.faults.iter().map(ToString::to_string))
    } else {
        view! { <p>{sentence(&problem.message)}</p> }.into_any()
    }
}

/// The first few, and a way to see the rest.
pub(crate) fn bullets(lines: impl IntoIterator<Item = String>) -> AnyView {
    let mut lines: Vec<String> = lines.into_iter().collect();
    let rest = lines.split_off(lines.len().min(MOST_FAULTS_SHOWN));
    let list = |lines: Vec<String>| view! { <ul>{lines.into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}</ul> };
    let more = (!rest.is_empty())
        .then(|| view! { <details><summary>{format!("{} more", rest.len())}</summary>{list(rest)}</details> });
    view! { {list(lines)} {more} }.into_any()
}

/// A problem beside the thing that caused it.
pub(crate) fn problem_box(problem: RwSignal<Option<Problem>>) -> AnyView {
    (move || {
        problem
            .read()
            .as_ref()
            .map(|problem| view! { <div class="notice bad" role="alert">{problem_text(problem)}</div> })
    })
    .into_any()
}

/// Runs a request on behalf of one control: it shows as busy, and a refusal shows beside it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Errand {
    pub is_running: RwSignal<bool>,
    pub problem: RwSignal<Option<Problem>>,
}

impl Errand {
    pub(crate) fn run(self, work: impl Future<Output = crate::http::Reply<()>> + 'static) {
        self.is_running.set(true);
        self.problem.set(None);
        leptos::task::spawn_local(async move {
            let problem = work.await.err().map(|refusal| refusal.problem);
            self.problem.try_set(problem);
            self.is_running.try_set(false);
        });
    }

    pub(crate) fn status(self) -> AnyView {
        view! { {move || self.is_running.get().then(|| view! { <progress aria-label="Working"></progress> })} {problem_box(self.problem)} }.into_any()
    }
}

/// One of a few choices, as a row of buttons.
pub(crate) fn segments<T>(label: &'static str, chosen: RwSignal<T>, choices: Vec<(T, String)>) -> AnyView
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let button = move |(value, text): (T, String)| {
        let own = value.clone();
        view! { <button aria-pressed=move || (*chosen.read() == own).to_string() on:click=move |_| chosen.set(value.clone())>{text}</button> }
    };
    view! { <div class="segments" role="group" aria-label=label>{choices.into_iter().map(button).collect_view()}</div> }
        .into_any()
}

/// `choices` are values and their texts.
pub(crate) fn select(
    label: impl Into<String>,
    choices: Vec<(String, String)>,
    chosen: Signal<String>,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    let option = move |(value, text): (String, String)| {
        let own = value.clone();
        view! { <option value=value prop:selected=move || *chosen.read() == own>{text}</option> }
    };
    view! { <select aria-label=label.into() on:change=move |event| choose(event_target_value(&event))>{choices.into_iter().map(option).collect_view()}</select> }.into_any()
}

pub(crate) fn figure(label: &'static str, value: String) -> AnyView {
    view! { <div><dt>{label}</dt><dd>{value}</dd></div> }.into_any()
}

/// The first cell of each row is its heading.
pub(crate) fn table(label: &'static str, headers: Vec<String>, rows: Vec<Vec<String>>) -> AnyView {
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        view! { <tr><th scope="row">{cells.next()}</th>{cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
    };
    view! {
        <table class="figures-table" aria-label=label>
            <thead><tr>{headers.into_iter().map(|header| view! { <th scope="col">{header}</th> }).collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

/// A file input that looks like a button.
pub(crate) fn file_button(label: &'static str, class: &'static str, take: impl Fn(web_sys::File) + 'static) -> AnyView {
    let chosen = move |event: web_sys::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        input.files().and_then(|files| files.get(0)).into_iter().for_each(&take);
        input.set_value("");
    };
    view! { <label class=format!("button {class}")>{label}<input type="file" class="hidden" on:change=chosen /></label> }.into_any()
}
