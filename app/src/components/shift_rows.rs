//! A schedule as a planner writes it down: a row for each shift, with its hours, teams and days.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Rota, Shift, TeamId, Weekday};

/// In the order of [`Weekday::ALL`].
pub(crate) const DAY_NAMES: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// Stands above the rows of all rotas.
pub(crate) fn shift_headings() -> AnyView {
    let headings = ["Shift", "Hours", "Teams", "Days"].map(str::to_owned);
    view! {
        <div class="shift-headings" aria-hidden="true">
            {row(headings)}
        </div>
    }
    .into_any()
}

pub(crate) fn shift_rows(rota: &Rota) -> Vec<AnyView> {
    let teams = team_names(&rota.teams);
    let days = describe_days(rota);
    rota.shifts.iter().map(|shift| row([shift.name.clone(), hours(shift), teams.clone(), days.clone()])).collect()
}

pub(crate) fn hours(shift: &Shift) -> String {
    format!("{}–{}", shift.start, shift.end)
}

pub(crate) fn team_names(teams: &[TeamId]) -> String {
    teams.iter().map(TeamId::as_str).collect::<Vec<&str>>().join(", ")
}

fn row(cells: [String; 4]) -> AnyView {
    let cell = |text: String| {
        let title = text.clone();
        view! {
            <span class="clipped" title=title>
                {text}
                " "
            </span>
        }
    };
    view! { <span class="shift-row">{cells.into_iter().map(cell).collect_view()}</span> }.into_any()
}

fn describe_days(rota: &Rota) -> String {
    let days: Vec<usize> = (0..DAY_NAMES.len()).filter(|&day| rota.weekdays.contains(&Weekday::ALL[day])).collect();
    match days[..] {
        [] => counted(rota.workdays.round() as u64, "day"),
        _ if days.len() == DAY_NAMES.len() => "Daily".to_owned(),
        [first, _, .., last] if last - first + 1 == days.len() => format!("{}–{}", DAY_NAMES[first], DAY_NAMES[last]),
        _ => days.iter().map(|&day| DAY_NAMES[day]).collect::<Vec<&str>>().join(", "),
    }
}
