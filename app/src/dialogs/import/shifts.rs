//! The shifts that a list states, as the new scenario will have them.

use leptos::prelude::*;
use shuttleplan_model::api::{ListedTeam, Roster};

use super::draft::Draft;
use crate::components::{shift_headings, shift_rows};
use crate::widgets::{Bullets, Check};

#[component]
pub(super) fn ListedShifts() -> impl IntoView {
    let draft: Draft = expect_context();
    let is_ignored = Memo::new(move |_| draft.options.read().ignore_times);
    let has_times = move || is_ignored.get() || draft.roster.get().is_some_and(|roster| roster.schedule.is_some());
    let toggle = move |is_used: bool| draft.options.write().ignore_times = !is_used;
    view! {
        <Show when=has_times>
            <section class="card stack listed-shifts" aria-label="Shifts in the list">
                <div class="row">
                    <h3 class="gap">"Shifts in the list"</h3>
                    <Check label="Use these times" is_on=Signal::derive(move || !is_ignored.get()) on_toggle=toggle />
                </div>
                {move || shifts(&*draft.roster.get()?)}
            </section>
        </Show>
    }
}

fn shifts(roster: &Roster) -> Option<AnyView> {
    let rows: Vec<AnyView> = roster.schedule.as_ref()?.all_rotas().iter().flat_map(shift_rows).collect();
    let mut lines: Vec<String> = roster.listed_teams.iter().filter_map(describe_merger).collect();
    lines.extend(roster.schedule_notices.iter().cloned());
    let view = view! {
        <div>{shift_headings()} {rows}</div>
        <div class="muted">
            <Bullets lines />
        </div>
    };
    Some(view.into_any())
}

/// `None` for a team that the list writes in one way only.
fn describe_merger(team: &ListedTeam) -> Option<String> {
    let quoted: Vec<String> = team.spellings.iter().map(|spelling| format!("\"{spelling}\"")).collect();
    let (last, others) = quoted.split_last().filter(|(_, others)| !others.is_empty())?;
    Some(format!("{} and {last} are taken as one team.", others.join(", ")))
}
