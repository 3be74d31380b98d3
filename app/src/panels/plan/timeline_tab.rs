//! What stands beside the timeline: how far shifts share vehicles, and what other times would save.

use leptos::prelude::*;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Report, Schedule, VehicleReport};

use super::what_if::WhatIfForm;
use crate::stores::{PlanStore, ScenarioStore};

#[component]
pub(super) fn TimelineTab() -> impl IntoView {
    let scenarios: ScenarioStore = expect_context();
    let plans: PlanStore = expect_context();
    let sharing = move || plans.with_report(|report| describe_sharing(&scenarios.current.read().schedule, report))?;
    view! {
        <ShowLet some=sharing let:sharing>
            <p>{sharing}</p>
        </ShowLet>
        <WhatIfForm />
    }
}

/// `None` if there is only one rotation, whose teams share vehicles as a matter of course.
fn describe_sharing(schedule: &Schedule, report: &Report) -> Option<String> {
    if schedule.rotations().len() < 2 {
        return None;
    }
    let is_shared = |vehicle: &&VehicleReport| {
        vehicle.routes.windows(2).any(|pair| schedule.rota_of(&pair[0].team) != schedule.rota_of(&pair[1].team))
    };
    let all = counted(report.vehicles.len(), "vehicle");
    Some(match report.vehicles.iter().filter(is_shared).count() {
        0 => "No vehicle serves more than one shift or rotation.".to_owned(),
        1 if report.vehicles.len() == 1 => "The one vehicle serves more than one shift or rotation.".to_owned(),
        1 => format!("1 of {all} serves more than one shift or rotation."),
        shared => format!("{shared} of {all} serve more than one shift or rotation."),
    })
}
