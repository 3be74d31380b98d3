//! Stops that were moved to where the vehicle can halt, and long moves that wait for the planner's answer.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, GroupId, MoveAnswer, Place, Point, RoadVehicle, Scenario};

use crate::stores::{Focus, ScenarioStore, SnapStore, Step, StopPlacer, ViewStore};

/// The rest of the waiting moves come up as these are answered.
const MAX_MOVES_LISTED: usize = 4;

/// Offers to place stops that were imported before there was a map of them.
#[component]
pub(super) fn UnplacedNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let placer: StopPlacer = expect_context();
    let snaps: SnapStore = expect_context();
    let is_due = move || !placer.is_working() && snaps.has_answer() && has_unplaced_stops(&scenarios.current.read());
    view! {
        <Show when=is_due>
            <div class="notice warn">
                <p>"These stops are not yet where the vehicle can halt with its doors to the curb."</p>
                <button on:click=move |_| placer.place_if_wanted()>"Place the stops"</button>
            </div>
        </Show>
    }
}

/// Placing stops leaves traces: a move, a twin, or the walk to a chosen stop.
fn has_unplaced_stops(scenario: &Scenario) -> bool {
    let is_placed = |group: &Group| {
        let has_walks = group.people.iter().any(|person| person.walk_metres.is_some());
        has_walks || group.stops.len() > 1 || group.proposed_move.is_some() || group.can_answer(MoveAnswer::Undo)
    };
    let options = scenario.travel.road_options();
    let is_wanted = options.curb_side && options.vehicle != RoadVehicle::Car && !scenario.groups.is_empty();
    is_wanted && !scenario.groups.iter().any(is_placed)
}

#[component]
pub(super) fn WaitingMoves() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let accept_all = move |_| {
        let scenario = scenarios.current.get_untracked();
        answer(scenarios, scenario.waiting_moves().map(|(group, _)| group.id.clone()).collect(), MoveAnswer::Accept);
    };
    let row = move |group: &Group, metres: String| {
        let id = group.id.clone();
        let ends = ends_of_move(group);
        let show = move |_| {
            ui.step.set(Step::Stops);
            ui.chosen_group.set(Some(id.clone()));
            ui.focus.set(Focus::Points(ends.clone()));
        };
        view! {
            <li class="row">
                <button class="gap" title="Show it on the map" on:click=show>
                    <span class="clipped gap">{group.label().to_owned()}</span>
                    <span class="muted whole">{metres}</span>
                </button>
                {answer_button(scenarios, group, MoveAnswer::Accept)}
                {answer_button(scenarios, group, MoveAnswer::Refuse)}
            </li>
        }
    };
    move || {
        let scenario = scenarios.current.get();
        let count = Some(scenario.waiting_moves().count()).filter(|&count| count > 0)?;
        let listed = scenario.waiting_moves().take(MAX_MOVES_LISTED);
        let rows = listed.map(|(group, proposal)| row(group, format!("{} m", proposal.metres()))).collect_view();
        Some(view! {
            <details class="notice warn moves" open=ui.step.get() == Step::Stops>
                <summary>{format!("{} would have to move far", counted(count, "stop"))}</summary>
                <p>"The vehicle can't halt and drive on any nearer. Nothing moves until you say so."</p>
                <ul class="picks">{rows}</ul>
                {(count > 1).then(|| view! { <button on:click=accept_all>{format!("Move all {count}")}</button> })}
            </details>
        })
    }
}

/// What placing did to one group, or would do. `index` is the group's place in the scenario.
#[component]
pub(super) fn MoveOfGroup(index: usize) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    move || {
        let scenario = scenarios.current.get();
        let group = scenario.groups.get(index)?;
        let (text, answers): (String, &[MoveAnswer]) = match group.proposal() {
            Some(proposal) if proposal.refused => {
                (format!("You kept it from moving {} m.", proposal.metres()), &[MoveAnswer::Accept])
            }
            Some(proposal) => (
                format!("The nearest good place to halt is {} m away.", proposal.metres()),
                &[MoveAnswer::Accept, MoveAnswer::Refuse],
            ),
            None => {
                let from = group.stops.iter().find_map(|stop| stop.moved_from)?;
                (format!("Moved {} m from {}, {}.", group.moved_metres(), from.lat, from.lon), &[MoveAnswer::Undo])
            }
        };
        let buttons = answers.iter().map(|&answer| answer_button(scenarios, group, answer)).collect_view();
        Some(view! {
            <div class="row">
                <span class="muted gap">{text}</span>
                {buttons}
            </div>
        })
    }
}

fn answer_button(scenarios: ScenarioStore, group: &Group, given: MoveAnswer) -> AnyView {
    let label = match given {
        MoveAnswer::Accept => "Move",
        MoveAnswer::Refuse => "Keep",
        MoveAnswer::Undo => "Put back",
    };
    let id = group.id.clone();
    view! {
        <button
            class="answer"
            aria-label=format!("{label} {}", group.label())
            on:click=move |_| answer(scenarios, vec![id.clone()], given)
        >
            {label}
        </button>
    }
    .into_any()
}

fn answer(scenarios: ScenarioStore, groups: Vec<GroupId>, given: MoveAnswer) {
    scenarios.edit_or_refuse(|scenario| groups.iter().try_for_each(|group| scenario.answer_move(group, given)));
}

fn ends_of_move(group: &Group) -> Vec<Point> {
    let proposed = group.proposal().into_iter().flat_map(|proposal| &proposal.stops);
    group.stops.iter().chain(proposed).map(Place::point).collect()
}
