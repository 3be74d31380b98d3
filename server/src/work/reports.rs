//! Reports on plans that no search has just made, and comparing two of them.

use shuttleplan_model::api::{CompareRequest, Roster};
use shuttleplan_model::{Changes, Pairing, Plan, Scenario};

use super::engine::Engine;
use super::measure::Detail;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

pub(crate) fn compare(CompareRequest { before, after, pairing }: &CompareRequest) -> Result<Changes> {
    let no_report = |place: &str| Failure::input(place, "the plan has no report; price it first");
    let before = before.report.as_ref().ok_or_else(|| no_report("before"))?;
    let after = after.report.as_ref().ok_or_else(|| no_report("after"))?;
    Ok(Changes::between(before, after, pairing.unwrap_or_else(|| Pairing::fitting(before, after))))
}

impl Engine {
    /// The routes that a company runs today, priced and checked.
    pub(crate) async fn price_listed_routes(&self, scenario: Scenario, roster: Roster) -> Result<Plan> {
        if roster.routes.is_empty() {
            let no_column = "the list has no route column, or that column is empty";
            return Err(Failure::input("", roster.obstacle.as_deref().unwrap_or(no_column)));
        }
        let measured = self.measure(scenario, &|_| {}).await?;
        let scenario = measured.scenario.clone();
        let (plan, notices) = blocking(move || Ok(roster.current_routes(&scenario))).await?;
        let mut plan = self.describe(&measured, plan, Detail::Full).await?;
        if let Some(report) = &mut plan.report {
            report.notices.extend(notices);
        }
        Ok(plan)
    }

    /// The plan with a report that is current. One that has it already needs no OSRM.
    pub(crate) async fn reported(&self, scenario: &Scenario, plan: Plan) -> Result<Plan> {
        // Telling whether it is current hashes the whole scenario, with any table in it.
        let scenario = scenario.clone();
        let (is_current, scenario, plan) =
            blocking(move || Ok((plan.current_report(&scenario).is_some(), scenario, plan))).await?;
        if is_current {
            return Ok(plan);
        }
        let measured = self.measure(scenario, &|_| {}).await?;
        self.describe(&measured, plan, Detail::Full).await
    }
}
