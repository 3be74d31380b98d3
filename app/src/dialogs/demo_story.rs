//! What the demo says about its two plans. It follows the group that the cheapest plan carries farthest the wrong way.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::StoredPlan;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Call, Direction, Money, Report, RouteReport, Scenario, VehicleId, VehicleReport};

use super::plan_figures::plan_figures;
use crate::components::TripProfile;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    CheapestRoute,
    RadialRoute,
    Price,
}

impl Page {
    pub(super) const ALL: [Page; 3] = [Page::CheapestRoute, Page::RadialRoute, Page::Price];
}

#[derive(Clone)]
pub(super) struct DemoPlans {
    pub scenario: Arc<Scenario>,
    pub cheapest: Arc<StoredPlan>,
    pub radial: Arc<StoredPlan>,
}

/// The followed group's trip to work in one plan.
struct Ride<'a> {
    vehicle: &'a VehicleReport,
    route: &'a RouteReport,
    call: &'a Call,
}

impl DemoPlans {
    /// The last page shows whole plans.
    pub(super) fn vehicle_in_focus(&self, plan: &StoredPlan, page: Page) -> Option<VehicleId> {
        let ride = self.ride_in(plan.plan.report.as_ref()?)?;
        (page != Page::Price).then(|| ride.vehicle.id.clone())
    }

    pub(super) fn story(&self, page: Page) -> Option<AnyView> {
        let cheapest = self.cheapest.plan.report.as_ref()?;
        let radial = self.radial.plan.report.as_ref()?;
        let (title, text, picture) = match page {
            Page::CheapestRoute => {
                let ride = self.ride_in(cheapest)?;
                ("The cheapest plan goes the wrong way", describe_backtracking(ride.call), profile(&ride))
            }
            Page::RadialRoute => {
                let ride = self.ride_in(radial)?;
                ("A radial route keeps closing in", describe_radial_ride(ride.call, radial), profile(&ride))
            }
            Page::Price => {
                let figures = plan_figures(&self.scenario, [cheapest, radial], ["Cheapest", "Radial"]);
                ("That comfort has a price", describe_price(&self.scenario, cheapest, radial), figures)
            }
        };
        let story = view! {
            <div class="stack">
                <h3>{title}</h3>
                <p>{text}</p>
            </div>
            {picture}
        };
        Some(story.into_any())
    }

    fn ride_in<'a>(&self, report: &'a Report) -> Option<Ride<'a>> {
        let calls = self.cheapest.plan.report.as_ref()?.routes().flat_map(|(_, route)| &route.outward.calls);
        let worst = calls.max_by(|one, other| {
            let by_detour = one.detour_minutes().total_cmp(&other.detour_minutes());
            one.backtrack_km.total_cmp(&other.backtrack_km).then(by_detour)
        })?;
        report.routes().find_map(|(vehicle, route)| {
            let call = route.outward.calls.iter().find(|call| call.group == worst.group)?;
            Some(Ride { vehicle, route, call })
        })
    }
}

fn profile(ride: &Ride) -> AnyView {
    let trip = ride.route.outward.clone();
    let colour = ride.vehicle.colour.clone();
    view! { <TripProfile trip direction=Direction::Outward colour /> }.into_any()
}

fn describe_backtracking(call: &Call) -> String {
    let Call { name, backtrack_km, ride_minutes, .. } = call;
    let direct_minutes = *ride_minutes - call.detour_minutes();
    format!(
        "To fill its seats, the bus on the left takes the riders from {name} {backtrack_km:.1} km away from work \
         again (yellow). They ride {ride_minutes:.0} minutes; driving straight there takes {direct_minutes:.0}. \
         In the chart, each rise is the bus moving away from work."
    )
}

fn describe_radial_ride(call: &Call, radial: &Report) -> String {
    let Call { backtrack_km, ride_minutes, .. } = call;
    let rules = radial.radiality.describe();
    format!(
        "On the right, the route of the same riders runs in like a spoke of a wheel. They ride {ride_minutes:.0} \
         minutes and backtrack {backtrack_km:.1} km. Its rules: {rules}."
    )
}

fn describe_price(scenario: &Scenario, cheapest: &Report, radial: &Report) -> String {
    let extra = radial.bill.total - cheapest.bill.total;
    let percent = 100.0 * (extra / cheapest.bill.total.max(Money(0.01)));
    let monthly = scenario.money(extra, 0);
    let each = scenario.money(extra / radial.summary.riders_served.max(1) as f64, 0);
    let spared =
        counted(cheapest.summary.riders_backtracked.saturating_sub(radial.summary.riders_backtracked), "rider");
    format!(
        "Going radial costs {monthly} a month more ({percent:.1}%), or {each} a rider. It spares {spared} the \
         backtracking. For your own site, see Plan, then Radiality."
    )
}
