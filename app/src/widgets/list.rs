//! A list that draws only the rows in view, so that 25,000 scroll as smoothly as 25.

use std::hash::Hash;

use leptos::prelude::*;

const ROWS_DRAWN: usize = 48;
/// Rows drawn above the first in view, so that scrolling up shows no gap.
const ROWS_ABOVE: usize = 8;

#[component]
pub(crate) fn LongList<T: Clone + Eq + Hash + Send + Sync + 'static, Row: IntoView + 'static>(
    /// Names the list for those who can't see it.
    label: &'static str,
    /// In pixels. Every row has it.
    row_height: usize,
    items: Memo<Vec<T>>,
    row: impl Fn(T) -> Row + Clone + Send + 'static,
) -> impl IntoView {
    let scrolled = RwSignal::new(0);
    let first = Memo::new(move |_| {
        let first_in_view = scrolled.get() / row_height;
        let last_start = items.read().len().saturating_sub(ROWS_DRAWN);
        first_in_view.saturating_sub(ROWS_ABOVE).min(last_start)
    });
    let drawn = move || -> Vec<T> { items.read().iter().skip(first.get()).take(ROWS_DRAWN).cloned().collect() };
    let height_of = move |rows: usize| format!("{}px", rows * row_height);
    let scroll = move |event: web_sys::Event| {
        let list: web_sys::Element = event_target(&event);
        scrolled.set(list.scroll_top() as usize);
    };
    view! {
        <div class="long-list" tabindex="0" role="group" aria-label=label on:scroll=scroll>
            <ul style:height=move || height_of(items.read().len()) style:padding-top=move || height_of(first.get())>
                <For each=drawn key=T::clone let:item>
                    <li style:height=height_of(1)>{row(item)}</li>
                </For>
            </ul>
        </div>
    }
}
