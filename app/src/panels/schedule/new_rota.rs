//! Adding a fixed shift, alternate days or a rotation.

use leptos::prelude::*;
use shuttleplan_model::{ShiftPattern, TeamId};

use crate::browser::focus_soon;
use crate::stores::ScenarioStore;
use crate::widgets::{Segments, labelled};

const PATTERNS: [(ShiftPattern, &str); 3] = [
    (ShiftPattern::Fixed, "Fixed shift"),
    (ShiftPattern::AlternateDays, "Alternate days"),
    (ShiftPattern::Rotation, "Rotation"),
];

#[component]
pub(super) fn NewRota() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let fold = NodeRef::<leptos::html::Details>::new();
    let pattern = RwSignal::new(ShiftPattern::Fixed);
    let ticked: RwSignal<Vec<TeamId>> = RwSignal::default();
    let teams = Memo::new(move |_| scenarios.current.read().schedule.teams.clone());
    let chosen =
        move || -> Vec<TeamId> { teams.get().into_iter().filter(|team| ticked.read().contains(team)).collect() };
    let team_box = move |team: TeamId| {
        let name = team.to_string();
        let team = StoredValue::new(team);
        let tick = move |event: web_sys::Event| {
            let mut ticked = ticked.write();
            ticked.retain(|other| *other != team.get_value());
            ticked.extend(event_target_checked(&event).then(|| team.get_value()));
        };
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=move || ticked.read().contains(&team.read_value()) on:change=tick />
                {name}
            </label>
        }
    };
    let add_label = move || match pattern.get().fewest_teams().saturating_sub(chosen().len()) {
        0 => "Add".to_owned(),
        1 => "Add, with a new team".to_owned(),
        lacking => format!("Add, with {lacking} new teams"),
    };
    let add = move |_| {
        scenarios.edit(|scenario| scenario.add_rota(pattern.get_untracked(), untrack(chosen)));
        ticked.set(Vec::new());
        if let Some(fold) = fold.get_untracked() {
            let _ = fold.remove_attribute("open");
        }
        focus_soon(".rota:last-of-type > summary");
    };
    view! {
        <details class="fold" node_ref=fold>
            <summary>"Add a shift or a rotation"</summary>
            <Segments label="How it is worked" choices=labelled(&PATTERNS) value=pattern />
            <p class="muted">{move || explain(pattern.get())}</p>
            <div class="row wrap team-boxes" role="group" aria-label="Teams that work it">
                {move || teams.get().into_iter().map(team_box).collect_view()}
            </div>
            <button class="primary" on:click=add>
                {add_label}
            </button>
        </details>
    }
}

fn explain(pattern: ShiftPattern) -> &'static str {
    match pattern {
        ShiftPattern::Fixed => "A team works the same hours on every workday. Tick who does.",
        ShiftPattern::AlternateDays => "Teams take turns at one shift, day by day. Tick who does.",
        ShiftPattern::Rotation => "Teams take turns through the day's shifts. Tick who does.",
    }
}
