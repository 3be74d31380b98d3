//! The express line tool.

use std::cmp::Reverse;
use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{ExpressLine, ExpressRequest, ExpressStop};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Contract, ContractId, Group, GroupId, Minutes, Money, Plan, PlanEdit, Scenario, TeamId};

use crate::api;
use crate::stores::{ChangePrices, Focus, JobStore, Messages, PlanStore, PlanTab, ScenarioStore, Search, ViewStore};
use crate::widgets::{Bullets, Figure, Input, Outcome, Select, SignalSelect};

/// A menu of more stops would be of no use; any other can be clicked on the map.
const MAX_LISTED: usize = 300;
const USUAL_WORTH: Minutes = Minutes(0.2);

#[component]
pub(super) fn ExpressTab() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let ui: ViewStore = expect_context();
    let teams = scenarios.current.read_untracked().schedule.teams.clone();
    let team = RwSignal::new(ui.team_filter.get_untracked().or(teams.first().cloned()).unwrap_or_default());
    let worth = RwSignal::new(USUAL_WORTH);
    let starts = Memo::new(move |_| starts(&scenarios.current.read(), &team.read(), ui.chosen_group.get()));
    let start = move || -> GroupId {
        let starts = starts.read();
        let chosen = ui.chosen_group.get().filter(|chosen| starts.iter().any(|(id, _)| id == chosen));
        chosen.or(starts.first().map(|(id, _)| id.clone())).unwrap_or_default()
    };
    let find = Action::new_local(move |(): &()| {
        let sent = scenarios.current.get_untracked();
        let request = ExpressRequest {
            scenario: scenarios.copy(),
            team: team.get_untracked(),
            start: untrack(start),
            minutes_per_rider: worth.get_untracked(),
        };
        async move {
            let line: ExpressLine = api::post("/express-lines", &request).await?;
            if scenarios.is_still(&sent) && team.try_get_untracked() == Some(request.team) {
                let stops = line.stops.iter().map(|stop| stop.point);
                ui.focus.set(Focus::Points(stops.chain([sent.workplace.point()]).collect()));
                ui.express_line.set(Some(Arc::new(line)));
            }
            Ok(())
        }
    });
    Effect::new(move || {
        team.track();
        ui.express_line.set(None);
    });
    let choose_start = move |id: GroupId| ui.chosen_group.set(Some(id));
    let start_menu =
        move || view! { <Select label="Start" choices=starts.get() chosen=start on_choose=choose_start /> };
    let team_menu = (teams.len() > 1).then(|| {
        let choices = teams.into_iter().map(|team| (team.clone(), format!("Team {team}"))).collect();
        view! { <SignalSelect label="Team of the line" choices value=team /> }
    });
    let is_pending = find.pending();
    let is_blocked = move || is_pending.get() || starts.read().is_empty();
    view! {
        <p class="muted">
            "One line to work that calls only where the riders are worth the time. "
            "Choose its start here or on the map."
        </p>
        <div class="row">{start_menu} {team_menu}</div>
        <div class="row bottom">
            <Input label="Minutes of driving a rider is worth" value=worth />
            <button class="primary" disabled=is_blocked on:click=move |_| drop(find.dispatch(()))>
                "Find the line"
            </button>
        </div>
        <Outcome action=find />
        <ShowLet some=ui.express_line let:line>
            <FoundLine line team=team.get_untracked() />
        </ShowLet>
    }
}

/// The farthest come first, since they make the most of an express line.
fn starts(scenario: &Scenario, team: &TeamId, chosen: Option<GroupId>) -> Vec<(GroupId, String)> {
    let workplace = scenario.workplace.point();
    let mut groups: Vec<&Group> = scenario.groups.iter().filter(|group| group.riders_of(team) > 0).collect();
    groups
        .sort_by_cached_key(|group| Reverse(group.stops.first().map(|stop| stop.point().metres_to(workplace) as u32)));
    let is_listed = |&(rank, group): &(usize, &Group)| rank < MAX_LISTED || Some(&group.id) == chosen.as_ref();
    let listed = groups.into_iter().enumerate().filter(is_listed);
    listed.map(|(_, group)| (group.id.clone(), group.label().to_owned())).collect()
}

#[component]
fn FoundLine(line: Arc<ExpressLine>, team: TeamId) -> impl IntoView {
    let names = |stops: &[ExpressStop]| -> Vec<String> {
        stops.iter().map(|stop| format!("{} ({})", stop.name, counted(stop.riders, "rider"))).collect()
    };
    let next_step = match line.contracts.first().cloned() {
        Some(contract) => view! { <PinLineButton line=line.clone() team contract /> }.into_any(),
        None => view! {
            <div class="notice warn">
                <p>"It can't become a route. Try a lower worth."</p>
                <Bullets lines=line.obstacles.clone() />
            </div>
        }
        .into_any(),
    };
    let passed_by = (!line.passed_by.is_empty()).then(|| {
        view! {
            <h3>"Passes by (amber on the map)"</h3>
            <Bullets lines=names(&line.passed_by) />
        }
    });
    let direct = if line.direct_minutes.is_finite() { format!("{:.0}", line.direct_minutes) } else { "–".to_owned() };
    view! {
        <dl class="figures express">
            <Figure label="riders" value=line.riders.to_string() />
            <Figure label="stops" value=line.stops.len().to_string() />
            <Figure label="km" value=format!("{:.1}", line.km) />
            <Figure label="minutes" value=format!("{:.0}", line.minutes) />
            <Figure label="if direct" value=direct />
        </dl>
        <p class="muted">
            {if line.optimal { "No other line is better." } else { "The best line found; not proven the best." }}
        </p>
        {next_step}
        <h3>"Calls at"</h3>
        <Bullets lines=names(&line.stops) />
        {passed_by}
    }
}

#[component]
fn PinLineButton(line: Arc<ExpressLine>, team: TeamId, contract: ContractId) -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let jobs: JobStore = expect_context();
    let messages: Messages = expect_context();
    let ui: ViewStore = expect_context();
    let scenario = scenarios.current.get_untracked();
    let name = scenario.contract(&contract).map_or(contract.as_str(), Contract::label);
    let label = format!("Pin it as a route ({name}) and plan the rest");
    let edit =
        PlanEdit::AddLine { team, contract, visits: line.visits.clone(), return_visits: line.return_visits.clone() };
    let pin = move |_| {
        let mut plan = plans.latest().unwrap_or_else(|| Plan::new(Money::ZERO, Vec::new(), Vec::new()));
        if let Err(error) = plan.apply(&edit, &scenario) {
            return messages.refuse(&error);
        }
        jobs.start(Search::From { plan: Box::new(plan), prices: ChangePrices::FREE });
        ui.plan_tab.set(PlanTab::Vehicles);
    };
    view! {
        <button disabled=jobs.is_running on:click=pin>
            {label}
        </button>
    }
}
