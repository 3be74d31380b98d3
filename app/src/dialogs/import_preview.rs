//! What was read from a list, and the controls that correct the reading.

use leptos::prelude::*;
use shuttleplan_model::api::{Column, ImportOptions, Remark, Roster};
use shuttleplan_model::present::counted;

use crate::widgets::{bullets, select};

const ROLES: [(Column, &str); 12] = [
    (Column::Ignored, "Not used"),
    (Column::Latitude, "Latitude"),
    (Column::Longitude, "Longitude"),
    (Column::Position, "Both coordinates"),
    (Column::StopName, "Stop name"),
    (Column::Person, "Name or badge"),
    (Column::Riders, "Rider count"),
    (Column::Team, "Team"),
    (Column::TeamRiders, "One team's riders"),
    (Column::Route, "Route today"),
    (Column::Order, "Order in route"),
    (Column::Contract, "Contract"),
];

pub(super) fn findings(roster: &Roster) -> AnyView {
    let riders: u64 = roster.groups.iter().map(|group| group.total_riders()).sum();
    let rows =
        |remarks: &[Remark]| bullets(remarks.iter().map(|remark| format!("Row {}: {}", remark.row, remark.cause)));
    let totals = format!(
        "{} at {}, in {}",
        counted(riders, "rider"),
        counted(roster.groups.len(), "place"),
        counted(roster.teams.len(), "team")
    );
    view! {
        {match roster.obstacle.clone() {
            Some(obstacle) => view! { <p class="notice bad" role="alert">{obstacle}</p> }.into_any(),
            None => view! { <h3 role="status">{totals}</h3> }.into_any(),
        }}
        {roster.notices.iter().map(|notice| view! { <p class="notice">{notice.clone()}</p> }).collect_view()}
        {(!roster.bad_rows.is_empty()).then(|| view! { <div class="notice warn"><b>{format!("{} will be left out", counted(roster.bad_rows.len(), "row"))}</b>{rows(&roster.bad_rows)}</div> })}
        {(!roster.skipped_rows.is_empty()).then(|| view! { <details class="muted"><summary>{format!("{} with no riders", counted(roster.skipped_rows.len(), "row"))}</summary>{rows(&roster.skipped_rows)}</details> })}
    }
    .into_any()
}

pub(super) fn columns(roster: &Roster, options: RwSignal<ImportOptions>) -> AnyView {
    let heading = |(index, header): (usize, &String)| {
        let name = if header.is_empty() { format!("Column {}", index + 1) } else { header.clone() };
        let (roles, own) =
            (roster.columns.clone(), ROLES.iter().position(|role| role.0 == roster.columns[index]).unwrap_or(0));
        let choose = move |chosen: String| {
            let role = ROLES[chosen.parse().unwrap_or(0)].0;
            let may_repeat = matches!(role, Column::Person | Column::TeamRiders);
            let kept = roles.iter().map(|&other| if other == role && !may_repeat { Column::Ignored } else { other });
            let all = kept
                .enumerate()
                .map(|(column, kept)| ((column + 1).to_string(), if column == index { role } else { kept }));
            options.update(|options| options.columns = all.collect());
        };
        let choices = ROLES.iter().enumerate().map(|(number, role)| (number.to_string(), role.1.to_owned())).collect();
        view! { <th scope="col" class:unused=own == 0><span>{name.clone()}</span>{select(format!("Role of {name}"), choices, Signal::stored(own.to_string()), choose)}</th> }
    };
    let row = |cells: &Vec<String>| {
        let cell = |(column, role): (usize, &Column)| view! { <td class:unused=*role == Column::Ignored>{cells.get(column).cloned()}</td> };
        view! { <tr>{roster.columns.iter().enumerate().map(cell).collect_view()}</tr> }
    };
    let choose_sheet =
        move |sheet: String| options.set(ImportOptions { sheet: Some(sheet), ..ImportOptions::default() });
    let sheets = (roster.sheets.len() > 1).then(|| {
        select(
            "Sheet",
            roster.sheets.iter().map(|sheet| (sheet.clone(), format!("Sheet: {sheet}"))).collect(),
            Signal::stored(roster.sheet.clone().unwrap_or_default()),
            choose_sheet,
        )
    });
    let header_rows = (0..=roster.header_row.max(10))
        .map(|row| (row.to_string(), if row == 0 { "No header".to_owned() } else { format!("Header in row {row}") }))
        .collect();
    let choose_header = move |row: String| {
        options.update(|options| (options.header_row, options.columns) = (row.parse().ok(), Vec::new()));
    };
    view! {
        <div class="sample" tabindex="0" role="group" aria-label="The first rows">
            <table>
                <thead><tr>{roster.headers.iter().enumerate().map(heading).collect_view()}</tr></thead>
                <tbody>{roster.sample.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
        <div class="row">{sheets}{select("Header row", header_rows, Signal::stored(roster.header_row.to_string()), choose_header)}</div>
    }
    .into_any()
}
