//! The controls that correct how a list is read: its sheets, its header, its columns' roles and its teams.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{Column, ListedTeam, OptionChange, Roster};

use super::draft::Draft;
use crate::widgets::{Select, TextField};

/// A header is offered in at least this many rows from the top.
const MIN_HEADER_ROWS: u32 = 10;

#[component]
pub(super) fn ColumnRoles() -> impl IntoView {
    let draft: Draft = expect_context();
    let headers = Memo::new(move |_| draft.roster.get().map(|roster| roster.headers.clone()).unwrap_or_default());
    let heading = |(index, header): (usize, String)| view! { <RoleMenu index header /> };
    let sample_rows = move || {
        let roster = draft.roster.get()?;
        Some(roster.sample.iter().map(|cells| sample_row(&roster.columns, cells)).collect_view())
    };
    view! {
        <Show when=move || !headers.read().is_empty()>
            <div class="sample" tabindex="0" role="group" aria-label="The first rows">
                <table>
                    <thead>
                        <tr>{move || headers.get().into_iter().enumerate().map(heading).collect_view()}</tr>
                    </thead>
                    <tbody>{sample_rows}</tbody>
                </table>
            </div>
        </Show>
        <ShowLet some=draft.roster let:roster>
            <p class="muted">{describe_roles(&roster)}</p>
            <div class="row wrap">
                <HeaderMenu header_row=roster.header_row />
                <SheetBoxes roster />
            </div>
        </ShowLet>
    }
}

fn column_name(index: usize, header: &str) -> String {
    if header.is_empty() { format!("Column {}", index + 1) } else { header.to_owned() }
}

/// A wide list has most of its columns out of view.
fn describe_roles(roster: &Roster) -> String {
    let mut used: Vec<String> = Vec::new();
    let mut unused: Vec<String> = Vec::new();
    for (index, (header, &role)) in roster.headers.iter().zip(&roster.columns).enumerate() {
        match role {
            Column::Ignored => unused.push(column_name(index, header)),
            _ => used.push(format!("{} as {}", column_name(index, header), role.label().to_lowercase())),
        }
    }
    let mut sentences: Vec<String> = Vec::new();
    for (label, names) in [("Used", used), ("Not used", unused)] {
        if !names.is_empty() {
            sentences.push(format!("{label}: {}.", names.join(", ")));
        }
    }
    sentences.join(" ")
}

fn sample_row(roles: &[Column], cells: &[String]) -> AnyView {
    let cell = |(index, &role): (usize, &Column)| {
        let text = cells.get(index).cloned();
        view! { <td class:unused=role == Column::Ignored>{text}</td> }
    };
    view! { <tr>{roles.iter().enumerate().map(cell).collect_view()}</tr> }.into_any()
}

#[component]
fn RoleMenu(index: usize, header: String) -> impl IntoView {
    let draft: Draft = expect_context();
    let name = column_name(index, &header);
    let label = format!("Role of {name}");
    let role = move || draft.roster.get().and_then(|roster| roster.columns.get(index).copied()).unwrap_or_default();
    let choose = move |role: Column| {
        if let Some(roster) = draft.roster.get_untracked() {
            draft.options.update(|options| options.set_role(&roster, index, role));
        }
    };
    let choices = Column::ALL.into_iter().map(|role| (role, role.label().to_owned())).collect();
    view! {
        <th scope="col" class:unused=move || role() == Column::Ignored>
            <span>{name}</span>
            <Select label choices chosen=role on_choose=choose />
        </th>
    }
}

#[component]
fn HeaderMenu(header_row: u32) -> impl IntoView {
    let draft: Draft = expect_context();
    let choice = |row: u32| (row, if row == 0 { "No header".to_owned() } else { format!("Header in row {row}") });
    let choices = (0..=header_row.max(MIN_HEADER_ROWS)).map(choice).collect();
    let choose = move |row: u32| {
        draft.options.update(|options| {
            options.header_row = Some(row);
            options.columns.clear();
        });
    };
    view! { <Select label="Header row" choices chosen=move || header_row on_choose=choose /> }
}

/// Several sheets are read as one list.
#[component]
fn SheetBoxes(roster: Arc<Roster>) -> impl IntoView {
    let draft: Draft = expect_context();
    let sheet_box = |sheet: &String| {
        let is_chosen = roster.chosen_sheets.contains(sheet);
        let is_chosen_after_click = |other: &&String| roster.chosen_sheets.contains(other) != (*other == sheet);
        let after_click: Vec<String> = roster.sheets.iter().filter(is_chosen_after_click).cloned().collect();
        let is_last_chosen = after_click.is_empty();
        let change = OptionChange::Sheets(after_click);
        view! {
            <label class="check">
                <input
                    type="checkbox"
                    checked=is_chosen
                    disabled=is_last_chosen
                    on:change=move |_| draft.options.update(|options| options.apply(&change))
                />
                {sheet.clone()}
            </label>
        }
    };
    (roster.sheets.len() > 1).then(|| {
        view! {
            <span class="muted">"Sheets:"</span>
            {roster.sheets.iter().map(sheet_box).collect_view()}
        }
    })
}

/// Shows which spellings were taken for one team, and lets the planner part or merge them.
#[component]
pub(super) fn TeamSpellings() -> impl IntoView {
    let draft: Draft = expect_context();
    let teams: Memo<Vec<ListedTeam>> =
        Memo::new(move |_| draft.roster.get().map(|roster| roster.listed_teams.clone()).unwrap_or_default());
    let names = move || teams.read().iter().map(|team| team.name.to_string()).collect::<Vec<String>>().join(", ");
    let spellings = move || -> Vec<String> { teams.get().into_iter().flat_map(|team| team.spellings).collect() };
    let has_several = move || spellings().len() > 1;
    let field = move |spelling: String| {
        let label = format!("“{spelling}” is team");
        let spelling = StoredValue::new(spelling);
        let text = Box::new(move || {
            let own = teams.get().into_iter().find(|team| team.spellings.contains(&spelling.read_value()));
            own.map(|team| team.name.to_string()).unwrap_or_default()
        });
        let commit = Box::new(move |name: &str| {
            if name.is_empty() {
                return Err("give the team a name".to_owned());
            }
            draft.options.update(|options| {
                options.team_names.retain(|(other, _)| *other != *spelling.read_value());
                options.team_names.push((spelling.get_value(), name.into()));
            });
            Ok(())
        });
        view! { <TextField label placeholder="" input_mode="text" text commit /> }
    };
    view! {
        <Show when=has_several>
            <details class="fold">
                <summary>"Teams" <span class="muted">{names}</span></summary>
                <p class="muted">"Give two spellings one name to merge them, or a new name to part them."</p>
                <div class="grid thirds">
                    <For each=spellings key=String::clone children=field />
                </div>
            </details>
        </Show>
    }
}
