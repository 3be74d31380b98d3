//! Figures, singly and in tables.

use leptos::prelude::*;

/// One entry of a `<dl class="figures">`.
#[component]
pub(crate) fn Figure(label: &'static str, value: String) -> impl IntoView {
    view! {
        <div>
            <dt>{label}</dt>
            <dd>{value}</dd>
        </div>
    }
}

/// The first cell of each row is its heading.
#[component]
pub(crate) fn FigureTable(label: &'static str, headers: Vec<&'static str>, rows: Vec<Vec<String>>) -> impl IntoView {
    let header = |text: &'static str| view! { <th scope="col">{text}</th> };
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        let heading = cells.next();
        view! {
            <tr>
                <th scope="row">{heading}</th>
                {cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}
            </tr>
        }
    };
    view! {
        <table class="figures-table" aria-label=label>
            <thead>
                <tr>{headers.into_iter().map(header).collect_view()}</tr>
            </thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
}
