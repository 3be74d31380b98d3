//! The rows that may not belong in the plan, by reason. The planner can overrule each choice.

use leptos::prelude::*;
use shuttleplan_model::api::{FlagReason, FlaggedRow, Roster};
use shuttleplan_model::present::grouped;

use super::draft::Draft;
use super::findings::row_name;
use crate::widgets::LongList;

const ROW_HEIGHT: usize = 30;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    sheet: Option<String>,
    number: u32,
    name: String,
    cause: String,
}

impl Row {
    fn new(roster: &Roster, flagged: &FlaggedRow) -> Row {
        let place = row_name(roster, flagged.sheet.as_deref(), flagged.row);
        let name = if flagged.label.is_empty() { place } else { format!("{place}: {}", flagged.label) };
        Row { sheet: flagged.sheet.clone(), number: flagged.row, name, cause: flagged.cause.clone() }
    }

    fn is(&self, flagged: &FlaggedRow) -> bool {
        self.number == flagged.row && self.sheet == flagged.sheet
    }
}

#[component]
pub(super) fn FlaggedRows() -> impl IntoView {
    FlagReason::ALL.into_iter().map(|reason| view! { <ReasonFold reason /> }).collect_view()
}

#[component]
pub(super) fn ReasonFold(reason: FlagReason) -> impl IntoView {
    let draft: Draft = expect_context();
    let flagged: Memo<Vec<FlaggedRow>> = Memo::new(move |_| {
        draft
            .roster
            .read()
            .iter()
            .flat_map(|roster| &roster.flagged_rows)
            .filter(|row| row.reason == reason)
            .cloned()
            .collect()
    });
    let rows: Memo<Vec<Row>> = Memo::new(move |_| {
        let Some(roster) = draft.roster.get() else { return Vec::new() };
        flagged.read().iter().map(|row| Row::new(&roster, row)).collect()
    });
    let set_all = move |include: bool| {
        if let Some(roster) = draft.roster.get_untracked() {
            draft.options.update(|options| options.set_reason(&roster, reason, include));
        }
    };
    view! {
        <Show when=move || !flagged.read().is_empty()>
            <details class="fold flagged">
                <summary>{reason.label()} <span class="muted">{move || tally(&flagged.read())}</span></summary>
                <LongList
                    label=reason.label()
                    row_height=ROW_HEIGHT
                    items=rows
                    row=move |row| view! { <RowBox row flagged /> }
                />
                <div class="row">
                    <span class="muted gap">"Ticked rows ride."</span>
                    <button on:click=move |_| set_all(true)>"Include all"</button>
                    <button on:click=move |_| set_all(false)>"Leave all out"</button>
                </div>
            </details>
        </Show>
    }
}

fn tally(rows: &[FlaggedRow]) -> String {
    let included = rows.iter().filter(|row| row.is_included).count();
    let counts = [(rows.len() - included, "left out"), (included, "included")];
    let parts: Vec<String> = counts
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, fate)| format!("{} {fate}", grouped(count as f64, 0)))
        .collect();
    parts.join(", ")
}

#[component]
fn RowBox(row: Row, flagged: Memo<Vec<FlaggedRow>>) -> impl IntoView {
    let draft: Draft = expect_context();
    let Row { sheet, number, name, cause } = row.clone();
    let is_included = move || flagged.read().iter().any(|flagged| row.is(flagged) && flagged.is_included);
    let toggle = move |event: web_sys::Event| {
        draft.options.update(|options| options.set_row(sheet.clone(), number, event_target_checked(&event)));
    };
    view! {
        <label class="check" title=cause.clone()>
            <input type="checkbox" prop:checked=is_included on:change=toggle />
            <span class="whole">{name}</span>
            <span class="muted clipped">{cause.clone()}</span>
        </label>
    }
}
