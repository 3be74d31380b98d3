//! Works out a plan's report.

use crate::check::{
    ResolvedRoute, ResolvedVehicle, bill, broken_rules, resolve, route_faults, unserved_riders, warnings,
};
use crate::diagnose::unserved_causes;
use crate::fingerprint::fingerprint;
use crate::present::vehicle_colour;
use crate::units::rounded;
use crate::{
    Call, CallPair, Direction, InputError, Km, Minutes, Money, OwnOrderSaving, Plan, Radiality, Report, RouteReport,
    Scenario, Summary, Travel, TravelBasis, TravelSource, Trip, VehicleReport,
};

/// A report gives km and minutes to this many decimals.
const DECIMALS: i32 = 3;

impl Report {
    /// Describes a plan, without road geometry. Fails if the plan can't be driven in this scenario at all.
    pub fn new(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Result<Report, InputError> {
        let resolved = resolve(scenario, travel, plan).map_err(|faults| InputError { faults })?;
        let broken_rules = broken_rules(scenario, plan, &resolved);
        if resolved.iter().any(|vehicle| !vehicle.monthly_km.is_finite()) {
            return Err(InputError { faults: broken_rules });
        }
        let bill = bill(scenario, &resolved);
        let vehicles: Vec<VehicleReport> =
            resolved.iter().enumerate().map(|(index, vehicle)| vehicle_report(scenario, index, vehicle)).collect();
        Ok(Report {
            fingerprint: fingerprint(scenario, plan),
            travel: travel_basis(&scenario.travel),
            workplace: scenario.workplace.point(),
            radiality: Radiality::of(&scenario.rules),
            summary: summary(&vehicles, bill.total, unserved_riders(scenario, plan)),
            notices: scenario.sample_price_caveat(&bill).into_iter().collect(),
            warnings: warnings(scenario, &resolved),
            own_order: own_order_saving(scenario, travel, plan, &resolved),
            fresh_plan: None,
            bill,
            vehicles,
            broken_rules,
            unserved_causes: unserved_causes(scenario, travel, plan),
            method: None,
            bound: None,
        })
    }
}

fn own_order_saving(
    scenario: &Scenario,
    travel: &Travel,
    plan: &Plan,
    own: &[ResolvedVehicle],
) -> Option<OwnOrderSaving> {
    if plan.routes().all(|(_, route)| route.return_visits.is_none()) {
        return None;
    }
    let mirrored_plan = plan.mirrored();
    let mirrored = resolve(scenario, travel, &mirrored_plan).ok()?;
    let km = |vehicles: &[ResolvedVehicle]| vehicles.iter().map(|vehicle| vehicle.monthly_km).sum::<Km>();
    let rules_broken = |vehicles: &[ResolvedVehicle]| broken_rules(scenario, plan, vehicles).len();
    km(&mirrored).is_finite().then(|| OwnOrderSaving {
        monthly_km: (km(&mirrored) - km(own)).rounded(DECIMALS),
        monthly_cost: (bill(scenario, &mirrored).total - bill(scenario, own).total).rounded_to_cents(),
        ride_minutes: minutes(mean_seconds_home(&mirrored) - mean_seconds_home(own)),
        mirrored_breaks_rules: rules_broken(&mirrored) > rules_broken(own),
    })
}

fn mean_seconds_home(vehicles: &[ResolvedVehicle]) -> f64 {
    let mut riders = 0.0;
    let mut rider_seconds = 0.0;
    for route in vehicles.iter().flat_map(|vehicle| &vehicle.routes) {
        let trip = route.trip(Direction::Return);
        for (stop, ride) in trip.stops.iter().zip(&trip.rides) {
            let alighting = f64::from(stop.group.riders_of(route.team));
            riders += alighting;
            rider_seconds += alighting * ride.on_board.seconds;
        }
    }
    ratio_or_zero(rider_seconds, riders)
}

fn travel_basis(source: &TravelSource) -> TravelBasis {
    match source {
        TravelSource::Roads(_) => TravelBasis::Roads,
        TravelSource::Estimate(_) => TravelBasis::Estimate,
        TravelSource::Seeded(_) => TravelBasis::Seeded,
        TravelSource::Matrix(_) => TravelBasis::Matrix,
    }
}

fn summary(vehicles: &[VehicleReport], monthly_cost: Money, riders_unserved: u64) -> Summary {
    let routes = || vehicles.iter().flat_map(|vehicle| &vehicle.routes);
    let trips = || routes().flat_map(|route| [&route.outward, &route.homeward]);
    let calls = || trips().flat_map(|trip| &trip.calls);

    let riders_served: u64 = routes().map(|route| route.riders).sum();
    let places: f64 = vehicles.iter().map(|vehicle| f64::from(vehicle.passengers) * vehicle.routes.len() as f64).sum();
    let rider_minutes: Minutes = calls().map(|call| call.ride_minutes * f64::from(call.riders)).sum();
    let rides = 2.0 * riders_served as f64;
    let backtracks = |pair: &CallPair| pair.pick_up.backtrack_km.max(pair.drop_off.backtrack_km) > Km::ZERO;
    let backtracked = routes().flat_map(RouteReport::call_pairs).filter(backtracks);
    Summary {
        riders_served,
        riders_unserved,
        vehicles: vehicles.len(),
        routes: routes().count(),
        cost_per_rider: Money(ratio_or_zero(monthly_cost.get(), riders_served as f64)).rounded_to_cents(),
        seat_use: rounded(ratio_or_zero(riders_served as f64, places), 4),
        longest_ride_minutes: trips().map(|trip| trip.minutes).fold(Minutes::ZERO, Minutes::max),
        mean_ride_minutes: Minutes(ratio_or_zero(rider_minutes.get(), rides)).rounded(DECIMALS),
        worst_backtrack_km: calls().map(|call| call.backtrack_km).fold(Km::ZERO, Km::max),
        riders_backtracked: backtracked.map(|pair| u64::from(pair.pick_up.riders)).sum(),
        worst_detour_minutes: calls().map(Call::detour_minutes).fold(Minutes::ZERO, Minutes::max).rounded(DECIMALS),
        monthly_km: vehicles.iter().map(|vehicle| vehicle.monthly_km).sum::<Km>().rounded(DECIMALS),
    }
}

fn ratio_or_zero(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

fn vehicle_report(scenario: &Scenario, index: usize, vehicle: &ResolvedVehicle) -> VehicleReport {
    let contract = &scenario.contracts[vehicle.contract];
    let route_report = |route: &ResolvedRoute| RouteReport {
        team: route.team.clone(),
        riders: route.riders,
        billed_km: Km::from_metres(route.billed_metres()),
        broken_rules: route_faults(scenario, vehicle, route).into_iter().map(|fault| fault.cause).collect(),
        outward: trip_report(route, Direction::Outward),
        homeward: trip_report(route, Direction::Return),
    };
    let empty_minutes = |&seconds: &f64| seconds.is_finite().then(|| minutes(seconds));
    VehicleReport {
        id: vehicle.id.clone(),
        contract: contract.id.clone(),
        contract_name: contract.label().to_owned(),
        passengers: contract.passengers,
        colour: vehicle_colour(index).to_owned(),
        monthly_km: vehicle.monthly_km.rounded(DECIMALS),
        routes: vehicle.routes.iter().map(route_report).collect(),
        empty_minutes: vehicle.empty_seconds.iter().map(|row| row.iter().map(empty_minutes).collect()).collect(),
    }
}

fn trip_report(route: &ResolvedRoute, direction: Direction) -> Trip {
    let measured = route.trip(direction);
    let mut calls: Vec<Call> = Vec::new();
    // A group rides past every stop that is nearer the workplace, so it suffers the worst backtrack among them.
    let mut worst_backtrack = Km::ZERO;
    for (visit, ride) in measured.stops.iter().zip(&measured.rides) {
        let stop = visit.stop;
        let place = &visit.group.stops[stop];
        // Past a stop with no direct way, backtracking is unbounded; no more than the ride itself is wasted.
        let backtrack = if ride.backtrack_metres.is_finite() { ride.backtrack_metres } else { ride.on_board.metres };
        worst_backtrack = worst_backtrack.max(Km::from_metres(backtrack));
        let direct = ride.direct.has_way().then_some(ride.direct);
        calls.push(Call {
            group: visit.group.id.clone(),
            name: place.name.as_deref().unwrap_or(visit.group.label()).to_owned(),
            stop,
            lat: place.lat,
            lon: place.lon,
            riders: visit.group.riders_of(route.team),
            ride_km: Km::from_metres(ride.on_board.metres),
            ride_minutes: minutes(ride.on_board.seconds),
            direct_km: direct.map(|drive| Km::from_metres(drive.metres)),
            direct_minutes: direct.map(|drive| minutes(drive.seconds)),
            backtrack_km: worst_backtrack,
            leg_backtracks: ride.leg_backtracks,
        });
    }
    if direction == Direction::Outward {
        calls.reverse();
    }
    Trip {
        km: Km::from_metres(measured.whole().metres),
        minutes: minutes(measured.whole().seconds),
        backtrack_km: worst_backtrack,
        garage_km: Km::from_metres(measured.garage_drive.metres),
        calls,
        road: None,
    }
}

fn minutes(seconds: f64) -> Minutes {
    Minutes::from_seconds(seconds).rounded(DECIMALS)
}
