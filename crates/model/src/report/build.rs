//! Works out a plan's report.

use crate::bill::rounded;
use crate::check::{
    ResolvedRoute, ResolvedVehicle, bill, coverage_faults, resolve, route_faults, rule_faults, unserved_riders,
};
use crate::present::vehicle_colour;
use crate::{
    Call, Direction, InputError, Plan, Radiality, Report, RouteReport, Scenario, Summary, Travel, TravelBasis,
    TravelSource, Trip, VehicleReport,
};

impl Report {
    /// Describes a plan, without road geometry. Fails if the plan can't be driven in this scenario at all.
    pub fn new(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Result<Report, InputError> {
        let resolved = resolve(scenario, travel, plan).map_err(|faults| InputError { faults })?;
        let broken_rules = [coverage_faults(scenario, plan), rule_faults(scenario, &resolved)].concat();
        if resolved.iter().any(|vehicle| vehicle.monthly_km.is_infinite()) {
            return Err(InputError { faults: broken_rules });
        }
        let bill = bill(scenario, &resolved);
        let vehicles: Vec<VehicleReport> =
            resolved.iter().enumerate().map(|(index, resolved)| vehicle(scenario, index, resolved)).collect();
        Ok(Report {
            fingerprint: fingerprint(scenario, plan),
            travel: match scenario.travel {
                TravelSource::Roads(_) => TravelBasis::Roads,
                TravelSource::Estimate(_) => TravelBasis::Estimate,
                TravelSource::Seeded(_) => TravelBasis::Seeded,
                TravelSource::Matrix(_) => TravelBasis::Matrix,
            },
            workplace: scenario.workplace.point(),
            radiality: Radiality::of(&scenario.rules),
            summary: summary(&vehicles, bill.total, unserved_riders(scenario, plan)),
            bill,
            vehicles,
            broken_rules,
            notices: Vec::new(),
            method: None,
            bound: None,
        })
    }
}

/// Covers only what a report depends on: not the scenario's name, shift times or people, nor the plan's pins.
pub(super) fn fingerprint(scenario: &Scenario, plan: &Plan) -> String {
    let Scenario { workplace, schedule, groups, contracts, rules, travel, .. } = scenario;
    let schedule = (schedule.workdays, schedule.shifts_per_day, &schedule.teams);
    let groups: Vec<_> = groups.iter().map(|group| (&group.id, &group.name, &group.riders, &group.stops)).collect();
    let routes = plan.vehicles.iter().flat_map(|vehicle| vehicle.routes.iter().map(move |route| (vehicle, route)));
    let visits = routes.flat_map(|(vehicle, route)| {
        route.visits.iter().map(|visit| (&vehicle.id, &vehicle.contract, &route.team, &visit.group, visit.board))
    });
    let routes = (visits.collect::<Vec<_>>(), &plan.unserved);
    let text = serde_json::to_vec(&(workplace, schedule, groups, contracts, rules, travel, routes));
    format!("{:016x}", seahash::hash(&text.expect("scenarios and plans have only text keys")))
}

fn summary(vehicles: &[VehicleReport], monthly_cost: f64, riders_unserved: u64) -> Summary {
    let routes = || vehicles.iter().flat_map(|vehicle| &vehicle.routes);
    let riders_served: u64 = routes().map(|route| route.riders).sum();
    let places: f64 = vehicles.iter().map(|vehicle| f64::from(vehicle.passengers) * vehicle.routes.len() as f64).sum();
    let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
    let calls = || routes().flat_map(|route| route.outward.calls.iter().chain(&route.homeward.calls));
    let both_rides = routes().flat_map(|route| route.outward.calls.iter().zip(route.homeward.calls.iter().rev()));
    let backtracked = both_rides.filter(|(there, back)| there.backtrack_km > 0.0 || back.backtrack_km > 0.0);
    let rider_minutes: f64 = calls().map(|call| f64::from(call.riders) * call.ride_minutes).sum();
    Summary {
        mean_ride_minutes: rounded(share(rider_minutes, 2.0 * riders_served as f64), 3),
        worst_backtrack_km: calls().map(|call| call.backtrack_km).fold(0.0, f64::max),
        riders_backtracked: backtracked.map(|(call, _)| u64::from(call.riders)).sum(),
        worst_detour_minutes: rounded(calls().map(Call::detour_minutes).fold(0.0, f64::max), 3),
        riders_served,
        riders_unserved,
        vehicles: vehicles.len(),
        routes: routes().count(),
        cost_per_rider: rounded(share(monthly_cost, riders_served as f64), 2),
        seat_use: rounded(share(riders_served as f64, places), 4),
        longest_ride_minutes: routes()
            .map(|route| route.outward.minutes.max(route.homeward.minutes))
            .fold(0.0, f64::max),
        monthly_km: rounded(vehicles.iter().map(|vehicle| vehicle.monthly_km).sum(), 3),
    }
}

fn vehicle(scenario: &Scenario, index: usize, vehicle: &ResolvedVehicle) -> VehicleReport {
    let contract = &scenario.contracts[vehicle.contract];
    let route = |route: &ResolvedRoute| RouteReport {
        team: route.team.to_owned(),
        riders: route.riders,
        billed_km: km(route.billed_metres()),
        broken_rules: route_faults(scenario, contract.passengers, route),
        outward: trip(route, Direction::Outward),
        homeward: trip(route, Direction::Return),
    };
    VehicleReport {
        id: vehicle.id.to_owned(),
        contract: contract.id.clone(),
        contract_name: contract.label().to_owned(),
        passengers: contract.passengers,
        colour: vehicle_colour(index).to_owned(),
        monthly_km: rounded(vehicle.monthly_km, 3),
        routes: vehicle.routes.iter().map(route).collect(),
    }
}

fn trip(route: &ResolvedRoute, direction: Direction) -> Trip {
    let measured = route.trip(direction);
    let mut worst_backtrack: f64 = 0.0;
    let calls = route.stops.iter().zip(&measured.rides).map(|(visit, ride)| {
        let stop = visit.group.stop_on(direction, visit.board);
        let place = &visit.group.stops[stop];
        // Past a stop with no direct way, backtracking is unbounded; no more than the ride itself is wasted.
        worst_backtrack =
            worst_backtrack.max(if ride.backtrack_metres.is_finite() { ride.backtrack_metres } else { ride.metres });
        let has_direct_way = ride.direct_metres.is_finite();
        Call {
            group: visit.group.id.clone(),
            name: place.name.as_deref().unwrap_or(visit.group.label()).to_owned(),
            stop,
            lat: place.lat,
            lon: place.lon,
            riders: visit.group.riders_of(route.team),
            ride_km: km(ride.metres),
            ride_minutes: minutes(ride.seconds),
            direct_km: has_direct_way.then(|| km(ride.direct_metres)),
            direct_minutes: has_direct_way.then(|| minutes(ride.direct_seconds)),
            backtrack_km: km(worst_backtrack),
            leg_backtracks: ride.leg_backtracks,
        }
    });
    let mut calls: Vec<Call> = calls.collect();
    if direction == Direction::Outward {
        calls.reverse();
    }
    let whole = measured.rides.last().copied().unwrap_or_default();
    Trip {
        km: km(whole.metres),
        minutes: minutes(whole.seconds),
        backtrack_km: calls.iter().map(|call| call.backtrack_km).fold(0.0, f64::max),
        garage_km: km(measured.garage_metres),
        calls,
        road: None,
    }
}

fn km(metres: f64) -> f64 {
    metres / 1000.0
}

fn minutes(seconds: f64) -> f64 {
    rounded(seconds / 60.0, 3)
}
