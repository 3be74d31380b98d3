//! What a path costs beyond its metres and the rules' limits: trip prices, being late for the vehicle's trips for other
//! rotas, and changes to riders' times. Each follows from what the path uses, so an insertion is priced exactly.

use std::cell::OnceCell;

use super::path::Path;
use crate::anneal::tables::Tables;
use crate::clashes::TimeLimit;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::{Network, NodeId};
use crate::resources::{OneWay, Resources};
use crate::tariff::Tariff;
use crate::trips::OUTWARD;

/// Where there is no way to a vehicle's next trip, it counts as a day late, which keeps sums finite.
const LEAST_SECONDS_ALLOWED: f64 = -86_400.0;

/// Of one path.
#[derive(Clone, Copy, Default)]
pub(super) struct Charges {
    pub trip_cost: f64,
    /// The price of its riders' changed times.
    pub retiming_cost: f64,
    pub late_deciseconds: f64,
}

pub(super) struct TripTerms<'a> {
    instance: &'a Instance<'a>,
    team: usize,
    networks: &'a [Network],
    weight: f64,
    /// By route.
    vehicles: Vec<VehicleTerms<'a>>,
    /// By path and node; empty when changed times have no price.
    earlier_rides: Vec<Vec<EarlierRide>>,
    changed_decisecond_price: f64,
}

struct VehicleTerms<'a> {
    tariff: &'a Tariff,
    limits: Vec<TimeLimit>,
    /// By node and trip: the most deciseconds of a trip with that far end. Each is worked out when it is first needed.
    deadlines: Vec<OnceCell<[f32; 2]>>,
}

#[derive(Clone, Copy)]
struct EarlierRide {
    used: Resources,
    /// The client's riders in the lane of each time that counts, and zero in the others.
    weights: Resources,
}

impl EarlierRide {
    const NONE: EarlierRide = EarlierRide { used: Resources::ZERO, weights: Resources::ZERO };

    /// In rider-deciseconds, if the client's ride now uses so much.
    #[inline(always)]
    fn change(&self, used: Resources) -> Resources {
        (used - self.used).abs() * self.weights
    }
}

impl<'a> TripTerms<'a> {
    /// Whether the instance has any such terms.
    pub(super) fn apply_to(instance: &Instance) -> bool {
        instance.has_trip_prices() || instance.rotas.are_several() || instance.warm_start.time_price > 0.0
    }

    /// `limits` has those of each of the vehicles.
    pub(super) fn new(
        instance: &'a Instance<'a>,
        team: usize,
        tables: &'a Tables,
        vehicles: &[VehicleSlot],
        limits: Vec<Vec<TimeLimit>>,
    ) -> Self {
        let network = tables.network();
        let vehicle_terms = |(slot, limits): (&VehicleSlot, Vec<TimeLimit>)| {
            let node_count = if limits.is_empty() { 0 } else { network.client_nodes().end as usize };
            let deadlines = vec![OnceCell::new(); node_count];
            VehicleTerms { tariff: &instance.tariffs[slot.contract], limits, deadlines }
        };
        let priced_networks = tables.networks.iter().filter(|_| instance.warm_start.time_price > 0.0);
        TripTerms {
            instance,
            team,
            networks: &tables.networks,
            weight: instance.rotas.weight(team),
            vehicles: vehicles.iter().zip(limits).map(vehicle_terms).collect(),
            earlier_rides: priced_networks.map(|network| earlier_rides(instance, team, network)).collect(),
            changed_decisecond_price: instance.changed_decisecond_price(team),
        }
    }

    /// Of a route's path of that `index`, whose limit states must be up to date.
    pub(super) fn charges(&self, route: usize, index: usize, path: &Path) -> Charges {
        if path.visit_count() == 0 {
            return Charges::default();
        }
        let mut charges = self.vehicle_charges(route, index, path.last_state().used, path.last());
        charges.retiming_cost = self.retiming_cost(index, path, path.entries.len(), Resources::ZERO);
        charges
    }

    /// Those that the path would have with `node` at `position`. It must be allowed there.
    #[inline(never)]
    pub(super) fn charges_with(
        &self,
        route: usize,
        index: usize,
        path: &Path,
        position: usize,
        node: NodeId,
    ) -> Charges {
        let network = &self.networks[index];
        let used_before = path.limit_states[position - 1].used;
        let used = used_before + network.leg(path.entries[position - 1].node, node);
        let (detour, far_end) = match path.entries.get(position) {
            Some(next) => (used + network.leg(node, next.node) - path.limit_states[position].used, path.last()),
            None => (used - used_before, node),
        };
        let mut charges = self.vehicle_charges(route, index, path.last_state().used + detour, far_end);
        if !self.earlier_rides.is_empty() {
            let own_cost =
                self.changed_decisecond_price * f64::from(self.earlier_rides[index][node as usize].change(used).sum());
            charges.retiming_cost = own_cost + self.retiming_cost(index, path, position, detour);
        }
        charges
    }

    /// The charges that depend on the vehicle, for a path that uses so much in all.
    pub(super) fn vehicle_charges(&self, route: usize, index: usize, used: Resources, far_end: NodeId) -> Charges {
        let vehicle = &self.vehicles[route];
        let mut charges = Charges::default();
        for trip in self.networks[index].ways.trips() {
            charges.trip_cost += self.weight * vehicle.tariff.trip_price(used.metres()[trip]);
            if let Some(deadlines) = vehicle.deadlines.get(far_end as usize) {
                let deadline = deadlines.get_or_init(|| self.deadlines(&vehicle.limits, far_end))[trip];
                charges.late_deciseconds += f64::from((used.deciseconds()[trip] - deadline).max(0.0));
            }
        }
        charges
    }

    fn deadlines(&self, limits: &[TimeLimit], far_end: NodeId) -> [f32; 2] {
        let instance = self.instance;
        let stops = instance.stops(self.team, self.networks[0].node(far_end).visit);
        let mut seconds = [f64::INFINITY; 2];
        for limit in limits {
            let point = if limit.trip == OUTWARD { stops.boarding } else { stops.alighting };
            seconds[limit.trip] = seconds[limit.trip].min(instance.rotas.seconds_allowed(limit, point));
        }
        seconds.map(|seconds| instance.driving(self.team).time_limit(Some(seconds.max(LEAST_SECONDS_ALLOWED))))
    }

    /// If the visits from `first_delayed` on are reached later by `detour`.
    fn retiming_cost(&self, index: usize, path: &Path, first_delayed: usize, detour: Resources) -> f64 {
        let Some(earlier_rides) = self.earlier_rides.get(index) else { return 0.0 };
        let mut changes = Resources::ZERO;
        for (entry, state) in path.entries.iter().zip(&path.limit_states).take(first_delayed) {
            changes += earlier_rides[entry.node as usize].change(state.used);
        }
        for (entry, state) in path.entries[first_delayed..].iter().zip(&path.limit_states[first_delayed..]) {
            changes += earlier_rides[entry.node as usize].change(state.used + detour);
        }
        self.changed_decisecond_price * f64::from(changes.sum())
    }
}

/// By node.
fn earlier_rides(instance: &Instance, team: usize, network: &Network) -> Vec<EarlierRide> {
    let time = |deciseconds: f32| OneWay { metres: 0.0, deciseconds };
    let earlier_ride = |node: NodeId| {
        let node = network.node(node);
        let [outward, homeward] = instance.warm_start.assignment(team, node.visit.demand)?.rides?;
        let weight = time(node.riders as f32);
        let used = network.ways.resources(time(outward), time(homeward));
        Some(EarlierRide { used, weights: network.ways.resources(weight, weight) })
    };
    let mut rides: Vec<EarlierRide> = vec![EarlierRide::NONE];
    rides.extend(network.client_nodes().map(|node| earlier_ride(node).unwrap_or(EarlierRide::NONE)));
    rides
}
