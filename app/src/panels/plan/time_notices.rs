//! Notices about time: trips that clash, halts that could be one, and what keeping riders' times costs.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Report, Scenario, Timetable, VehicleReport};

use crate::stores::{Messages, PlanStore, PlanTab, ScenarioStore, ViewStore};
use crate::widgets::{Bullets, sentence};

/// Worked out from the schedule as it is now, so that it follows a change of shift times at once.
#[component]
pub(super) fn ClashNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let ui: ViewStore = expect_context();
    let clashes = move |report: &Report| -> Vec<String> {
        let timetable = Timetable::new(&scenarios.current.read().schedule);
        // A current report lists the clashes between rotations among its broken rules.
        let is_current = plans.is_current.get();
        let worst = |vehicle: &VehicleReport| {
            let clash = timetable.clashes(vehicle).into_iter().find(|clash| !(clash.breaks_rule && is_current))?;
            Some(format!("{} {clash}.", vehicle.id))
        };
        report.vehicles.iter().filter_map(worst).collect()
    };
    let lines = Memo::new(move |_| plans.with_report(clashes).unwrap_or_default());
    move || {
        let lines = Some(lines.get()).filter(|lines| !lines.is_empty())?;
        let title = format!("{} can't make every trip in time", counted(lines.len(), "vehicle"));
        Some(view! {
            <details class="notice warn clashes">
                <summary>{title}</summary>
                <Bullets lines />
                <button on:click=move |_| ui.plan_tab.set(PlanTab::Timeline)>"Show on the timeline"</button>
            </details>
        })
    }
}

#[component]
pub(super) fn MergeNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let messages: Messages = expect_context();
    let warning = Memo::new(move |_| Some(sentence(&scenarios.current.read().merge_warning()?.cause)));
    let merge = move |_| match scenarios.try_edit(|scenario: &mut Scenario| scenario.merge_groups().map(drop)) {
        Ok(()) => messages.tell("Those groups are merged, and each point is one halt. Plan again to gain by it."),
        Err(cause) => messages.tell(sentence(&cause)),
    };
    view! {
        <ShowLet some=warning let:warning>
            <div class="notice warn">
                <p>{warning}</p>
                <button on:click=merge>"Merge them"</button>
            </div>
        </ShowLet>
    }
}

/// After a gentle re-plan: what a fresh plan would save, and whom it would disturb.
#[component]
pub(super) fn StayingPutNotice() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let describe = move |report: &Report| {
        let fresh = report.fresh_plan.filter(|_| plans.is_current.get())?;
        Some(fresh.describe(&scenarios.current.read(), report.bill.total, report.summary.riders_unserved))
    };
    move || plans.with_report(describe)?.map(|text| view! { <p class="notice">{text}</p> })
}
