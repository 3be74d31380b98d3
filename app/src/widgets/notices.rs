//! Errors, warnings and notes.

use leptos::prelude::*;
use shuttleplan_model::api::Problem;

use crate::api::Reply;

const MAX_BULLETS_SHOWN: usize = 8;
/// A bad notice with no more lines than this starts unfolded.
const MAX_LINES_UNFOLDED: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Plain,
    Warning,
    Bad,
}

/// The server's messages are clauses, so that they also fit after `error:`. A field's path keeps its case.
pub(crate) fn sentence(clause: &str) -> String {
    let first_word = clause.split(' ').next().unwrap_or_default();
    let mut letters = clause.chars();
    let mut text: String = match letters.next() {
        Some(first) if !first_word.contains(['.', '[', '_', ':']) => first.to_uppercase().chain(letters).collect(),
        _ => clause.to_owned(),
    };
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}

/// The problem in a resource's or an action's value, if it has one.
pub(crate) fn problem_of<T>(value: &Option<Reply<T>>) -> Option<Problem> {
    value.as_ref()?.as_ref().err().map(|refusal| refusal.problem.clone())
}

/// The first few lines, and a way to see the rest.
#[component]
pub(crate) fn Bullets(mut lines: Vec<String>) -> impl IntoView {
    let rest = lines.split_off(lines.len().min(MAX_BULLETS_SHOWN));
    let list = |lines: Vec<String>| {
        view! { <ul>{lines.into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}</ul> }
    };
    let more = (!rest.is_empty()).then(|| {
        view! {
            <details>
                <summary>{format!("{} more", rest.len())}</summary>
                {list(rest)}
            </details>
        }
    });
    (list(lines), more)
}

/// Nothing is shown if there are no lines.
#[component]
pub(crate) fn FoldedNotice(tone: Tone, #[prop(into)] title: String, lines: Vec<String>) -> impl IntoView {
    let is_bad = tone == Tone::Bad;
    let is_open = is_bad && lines.len() <= MAX_LINES_UNFOLDED;
    (!lines.is_empty()).then(|| {
        view! {
            <details class="notice" class:warn=tone == Tone::Warning class:bad=is_bad open=is_open>
                <summary>{title}</summary>
                <Bullets lines />
            </details>
        }
    })
}

#[component]
pub(crate) fn ProblemText(problem: Problem) -> impl IntoView {
    if problem.faults.len() > 1 {
        let lines = problem.faults.iter().map(ToString::to_string).collect();
        view! { <Bullets lines /> }.into_any()
    } else {
        view! { <p>{sentence(&problem.message)}</p> }.into_any()
    }
}

/// A problem beside the thing that caused it.
#[component]
pub(crate) fn ProblemBox(#[prop(into)] problem: Signal<Option<Problem>>) -> impl IntoView {
    view! {
        <ShowLet some=problem let:problem>
            <div class="notice bad" role="alert">
                <ProblemText problem />
            </div>
        </ShowLet>
    }
}

/// Shows that an action is running, or why it was refused.
#[component]
pub(crate) fn Outcome<I: 'static>(action: Action<I, Reply<()>>) -> impl IntoView {
    let is_pending = action.pending();
    let value = action.value();
    let problem = Signal::derive(move || problem_of(&value.get()).filter(|_| !is_pending.get()));
    view! {
        <Show when=move || is_pending.get()>
            <progress aria-label="Working"></progress>
        </Show>
        <ProblemBox problem />
    }
}
