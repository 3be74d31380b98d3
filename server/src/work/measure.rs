//! A scenario with its travel times, and the reports that they allow.

use std::sync::Arc;
use std::time::Duration;

use shuttleplan_maps::{FARTHEST_STOP, PreparedMap, is_within_reach};
use shuttleplan_model::{Direction, Plan, Report, Scenario, Travel, TravelBasis};
use shuttleplan_roads::{MeasuredTravel, Profile};

use super::engine::Engine;
use crate::blocking::blocking;
use crate::failure::Result;

/// For a plan that no search made, and so has no solve time to take a share of.
const BOUND_TIME: Duration = Duration::from_millis(200);

/// OSRM rounds each leg, in the table and on the route, in its own way.
const KM_TOLERANCE: f64 = 0.02;
const SHARE_TOLERANCE: f64 = 0.01;

const OUTSIDE_PROFILE_NOTICE: &str = "Routes come from an outside OSRM, so its own profile applies, and not this \
                                      scenario's vehicle, bus lanes or side of traffic.";

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct Measured {
    pub scenario: Arc<Scenario>,
    times: Arc<MeasuredTravel>,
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
        &self.times.travel
    }

    pub(crate) fn notices(&self) -> Vec<String> {
        let mut notices = self.times.notices.clone();
        for group in &self.scenario.groups {
            if let Some(reason) = self.times.off_road.get(&group.id) {
                notices.push(format!("{}: {reason}.", group.label()));
            }
        }
        notices
    }

    /// The same places under other rules.
    pub(crate) fn with_scenario(&self, scenario: Scenario) -> Measured {
        Measured { scenario: Arc::new(scenario), times: self.times.clone() }
    }

    /// Gives a plan its true cost and a report, without roads.
    pub(crate) fn priced(&self, mut plan: Plan) -> Result<Plan> {
        for entry in &mut plan.unserved {
            if let Some(reason) = self.times.off_road.get(&entry.group) {
                entry.reason.clone_from(reason);
            }
        }
        let mut report = Report::new(&self.scenario, self.travel(), &plan)?;
        report.notices.extend_from_slice(&self.times.notices);
        Ok(Plan { monthly_cost: report.bill.total, report: Some(report), ..plan })
    }

    /// A plan that breaks a rule gets no bound, since it may cost less than any that keeps them.
    fn with_bound(&self, mut plan: Plan) -> Plan {
        if plan.report.as_ref().is_some_and(|report| report.broken_rules.is_empty()) {
            let bound = shuttleplan_solver::lower_bound(&self.scenario, self.travel(), &plan, BOUND_TIME);
            plan.report = plan.report.map(|report| Report { bound: Some(bound), ..report });
        }
        plan
    }
}

impl Engine {
    /// Validates the scenario first. `progress` is given the share of OSRM's table that has arrived.
    pub(crate) async fn measure(&self, scenario: Scenario, progress: &(dyn Fn(f64) + Sync)) -> Result<Measured> {
        let scenario = validated(scenario).await?;
        let times = match Travel::of(&scenario) {
            Some(travel) => travel.into(),
            None => self.measure_on_roads(&scenario, progress).await?,
        };
        Ok(Measured { scenario: Arc::new(scenario), times: Arc::new(times) })
    }

    async fn measure_on_roads(&self, scenario: &Scenario, progress: &(dyn Fn(f64) + Sync)) -> Result<MeasuredTravel> {
        let (osrm, map) = self.osrm_for(scenario).await?;
        let mut measured = osrm.measure(scenario, progress).await.map_err(|error| osrm.failure(error))?;
        let options = scenario.travel.road_options();
        match map {
            Some(map) => {
                measured.notices.extend(beyond_crop_notice(scenario, &map));
                measured.notices.extend(self.unmatched_closure_notices(&map, options.closed_streets).await?);
            }
            None if Profile::of(&options).is_stock_car() => {}
            None => measured.notices.push(OUTSIDE_PROFILE_NOTICE.to_owned()),
        }
        Ok(measured)
    }

    /// Prices and checks any plan: one edited by hand, or the routes run today.
    pub(crate) async fn describe(&self, measured: &Measured, plan: Plan, detail: Detail) -> Result<Plan> {
        let copy = measured.clone();
        if detail == Detail::Figures {
            return blocking(move || copy.priced(plan)).await;
        }
        let mut plan = blocking(move || Ok(copy.with_bound(copy.priced(plan)?))).await?;
        self.draw(&measured.scenario, &mut plan).await;
        Ok(plan)
    }

    /// A plan is worth keeping even if OSRM has gone since its table came, so a failure is only a notice.
    pub(super) async fn draw(&self, scenario: &Scenario, plan: &mut Plan) {
        let Some(report) = plan.report.as_mut().filter(|report| report.travel == TravelBasis::Roads) else { return };
        if let Err(failure) = self.draw_report(scenario, report).await {
            report.notices.push(format!("Some roads could not be drawn, so their lines are straight: {failure}."));
        }
        let mismatches = mismatch_notices(report);
        report.notices.extend(mismatches);
    }

    async fn draw_report(&self, scenario: &Scenario, report: &mut Report) -> Result<()> {
        let osrm = self.osrm_at_hand(scenario).await?;
        osrm.draw(scenario, report).await?;
        let traffic_side = osrm.traffic_side(scenario.workplace.point()).await?;
        self.survey(scenario, report, traffic_side).await
    }
}

/// On a blocking thread, since a scenario may hold a large table.
pub(super) async fn validated(scenario: Scenario) -> Result<Scenario> {
    blocking(move || {
        scenario.validate()?;
        Ok(scenario)
    })
    .await
}

/// Such stops are reported as far from any road, which the whole extract might contradict.
fn beyond_crop_notice(scenario: &Scenario, map: &PreparedMap) -> Option<String> {
    let workplace = scenario.workplace.point();
    let is_beyond = |point| !is_within_reach(workplace, point) && !map.covers(point);
    (map.lacks_far_stops && scenario.points().into_iter().any(is_beyond)).then(|| {
        format!("The map is cropped to the site, and leaves out stops over {FARTHEST_STOP} km from the workplace.")
    })
}

fn mismatch_notices(report: &Report) -> Vec<String> {
    let mut notices = Vec::new();
    for (vehicle, route) in report.routes() {
        for direction in Direction::BOTH {
            let trip = route.trip(direction);
            let Some(road) = &trip.road else { continue };
            if (road.km - trip.km).get().abs() > KM_TOLERANCE + SHARE_TOLERANCE * trip.km.get() {
                notices.push(format!(
                    "One {direction} trip of {} is drawn as {:.2} km but billed as {:.2} km.",
                    vehicle.id, road.km, trip.km
                ));
            }
        }
    }
    notices
}
