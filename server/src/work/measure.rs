//! A scenario with its travel times, and the reports that they allow.

use std::sync::Arc;
use std::time::Duration;

use shuttleplan_model::{Direction, Plan, Report, Scenario, Travel, TravelBasis};
use shuttleplan_roads::Survey;

use super::World;
use crate::blocking::blocking;
use crate::failure::Result;

/// For a plan that no search made, and so has no solve time to take a share of.
const BOUND_TIME: Duration = Duration::from_millis(200);

/// OSRM rounds each leg, in the table and on the route, in its own way.
const KM_TOLERANCE: f64 = 0.02;
const SHARE_TOLERANCE: f64 = 0.01;

#[derive(Clone)]
pub(crate) struct Measured {
    pub scenario: Arc<Scenario>,
    survey: Arc<Survey>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Costs, times and broken rules, which need no more from OSRM.
    Figures,
    /// Also the roads and the lower bound.
    Full,
}

impl Measured {
    pub(crate) fn travel(&self) -> &Travel {
        &self.survey.travel
    }

    pub(crate) fn notices(&self) -> Vec<String> {
        let groups = self.scenario.groups.iter();
        let off_road =
            groups.filter_map(|group| Some(format!("{}: {}.", group.label(), self.survey.off_road.get(&group.id)?)));
        self.survey.notices.iter().cloned().chain(off_road).collect()
    }

    /// The same places under other rules.
    pub(crate) fn with_scenario(&self, scenario: Scenario) -> Measured {
        Measured { scenario: Arc::new(scenario), survey: self.survey.clone() }
    }

    /// Gives a plan its true cost and a report, without roads.
    pub(crate) fn priced(&self, mut plan: Plan) -> Result<Plan> {
        for entry in &mut plan.unserved {
            self.survey.off_road.get(&entry.group).into_iter().for_each(|reason| entry.reason.clone_from(reason));
        }
        let report =
            Report { notices: self.survey.notices.clone(), ..Report::new(&self.scenario, self.travel(), &plan)? };
        Ok(Plan { monthly_cost: report.bill.total, report: Some(report), ..plan })
    }
}

impl World {
    /// Validates the scenario first. `progress` hears the share of OSRM's table that has arrived.
    pub(crate) async fn measure(&self, scenario: Scenario, progress: &(dyn Fn(f64) + Sync)) -> Result<Measured> {
        let scenario = blocking(move || Ok(scenario.validate().map(|()| scenario)?)).await?;
        let survey = match Travel::of(&scenario) {
            Some(travel) => Survey { travel, notices: Vec::new(), off_road: Default::default() },
            None => self.roads()?.survey(&scenario, progress).await?,
        };
        Ok(Measured { scenario: Arc::new(scenario), survey: Arc::new(survey) })
    }

    /// Prices and checks any plan: one edited by hand, or the routes run today.
    pub(crate) async fn describe(&self, measured: &Measured, plan: Plan, detail: Detail) -> Result<Plan> {
        let copy = measured.clone();
        let mut plan = blocking(move || {
            let mut plan = copy.priced(plan)?;
            let is_bounded =
                detail == Detail::Full && plan.report.as_ref().is_some_and(|report| report.broken_rules.is_empty());
            let bound =
                is_bounded.then(|| shuttleplan_solver::lower_bound(&copy.scenario, copy.travel(), &plan, BOUND_TIME));
            plan.report.iter_mut().for_each(|report| report.bound = bound);
            Ok(plan)
        })
        .await?;
        if detail == Detail::Full {
            self.draw(&measured.scenario, &mut plan).await;
        }
        Ok(plan)
    }

    /// A plan is worth keeping even if OSRM has gone since its table came, so a failure is only a notice.
    pub(super) async fn draw(&self, scenario: &Scenario, plan: &mut Plan) {
        let Some(report) = plan.report.as_mut().filter(|report| report.travel == TravelBasis::Roads) else { return };
        let Ok(roads) = self.roads() else { return };
        if let Err(error) = roads.draw(scenario, report).await {
            report.notices.push(format!("Some roads could not be drawn, so their lines are straight: {error}."));
        }
        let trips = report
            .routes()
            .flat_map(|(vehicle, route)| Direction::BOTH.map(|direction| (vehicle, direction, route.trip(direction))));
        let mismatches = trips.filter_map(|(vehicle, direction, trip)| {
            let drawn = trip
                .road
                .as_ref()
                .map(|road| road.km)
                .filter(|&drawn| (drawn - trip.km).get().abs() > KM_TOLERANCE + SHARE_TOLERANCE * trip.km.get())?;
            Some(format!(
                "One {direction} trip of {} is drawn as {drawn:.2} km but billed as {:.2} km.",
                vehicle.id, trip.km
            ))
        });
        let mismatches: Vec<String> = mismatches.collect();
        report.notices.extend(mismatches);
    }
}
