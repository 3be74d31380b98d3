//! A list that draws only the rows in view, so that 25,000 scroll as smoothly as 25.

use leptos::prelude::*;

const ROWS_DRAWN: usize = 48;
const ROWS_AHEAD: usize = 8;

/// Each row must be `row_height` pixels high. `label` names the list for those who can't see it.
pub(crate) fn long_list<T>(
    label: &'static str,
    row_height: usize,
    items: Memo<Vec<T>>,
    row: impl Fn(T) -> AnyView + Clone + Send + 'static,
) -> AnyView
where
    T: Clone + Eq + std::hash::Hash + Send + Sync + 'static,
{
    let top = RwSignal::new(0);
    let first = Memo::new(move |_| {
        (top.get() / row_height).saturating_sub(ROWS_AHEAD).min(items.read().len().saturating_sub(ROWS_DRAWN))
    });
    let in_view = move || items.read().iter().skip(first.get()).take(ROWS_DRAWN).cloned().collect::<Vec<T>>();
    let pixels = move |rows: usize| format!("{}px", rows * row_height);
    view! {
        <div class="long-list" tabindex="0" role="group" aria-label=label on:scroll=move |event| top.set(event_target::<web_sys::Element>(&event).scroll_top() as usize)>
            <ul style:height=move || pixels(items.read().len()) style:padding-top=move || pixels(first.get())>
                <For each=in_view key=T::clone children=move |item| view! { <li style:height=pixels(1)>{row(item)}</li> } />
            </ul>
        </div>
    }
    .into_any()
}
