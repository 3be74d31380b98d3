//! One vehicle's part of the arc model, in one network: a path from the workplace that may end anywhere (3.3–3.7).

use super::formulation::{METRES_PER_KM, VehicleClass};
use super::program::{Program, Relation, Terms};
use super::rivals::rivals_of;
use super::trip_network::TripNetwork;
use crate::instance::Instance;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::resources::{Resources, is_forbidden};
use crate::tariff::PriceBand;

/// Metres are whole, so half of one as room keeps rounding from deciding a trip's band.
const ROUNDING_ROOM_METRES: f64 = 0.5;

/// A variable that says the vehicle drives from one node on to another, away from the workplace.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub variable: usize,
    pub near: NodeId,
    pub far: NodeId,
}

pub(super) struct VehiclePath<'a> {
    pub arcs: Vec<Arc>,
    /// The nodes at which it may end, each with the variable that says so.
    ends: Vec<(NodeId, usize)>,
    trip_network: &'a TripNetwork<'a>,
}

impl<'a> VehiclePath<'a> {
    /// Adds the path to the programme, and its km, prices and times to the vehicle's.
    pub(super) fn new(
        program: &mut Program,
        instance: &Instance,
        trip_network: &'a TripNetwork<'a>,
        vehicle: &mut VehicleClass,
    ) -> Self {
        let network = &trip_network.network;
        let tariff = &instance.tariffs[vehicle.contract];
        let mut path = VehiclePath { arcs: Vec::new(), ends: Vec::new(), trip_network };
        for near in WORKPLACE..network.client_nodes().end {
            for far in network.client_nodes().filter(|&far| is_possible_leg(network, near, far, tariff.capacity)) {
                path.arcs.push(Arc { variable: program.add_integer("x", 0.0, 1.0), near, far });
            }
        }
        path.add_flow_rows(program, vehicle.contract);

        let weight = instance.rotas.weight(trip_network.team);
        let km = |metres: f32| weight * f64::from(metres) / METRES_PER_KM;
        vehicle.km.extend(path.arcs.iter().map(|arc| (arc.variable, km(network.metres(arc.near, arc.far)))));
        for &(node, ends_there) in &path.ends {
            vehicle.km.push((ends_there, km(network.garage_metres(vehicle.contract, node))));
        }
        for trip in trip_network.trips() {
            if tariff.has_trip_prices() {
                path.add_trip_price(program, trip, &tariff.trip_prices, weight);
            }
            if !rivals_of(instance, trip_network.team).is_empty() {
                path.add_times(trip, vehicle);
            }
        }
        path
    }

    /// Makes this the path that serves its team's demands, whose `visits` are given, and that takes up the seats.
    pub(super) fn carry_riders(
        &self,
        program: &mut Program,
        instance: &Instance,
        visits: &mut [Terms],
        vehicle: &mut VehicleClass,
    ) {
        let network = &self.trip_network.network;
        let capacity = f64::from(instance.tariffs[vehicle.contract].capacity);
        // The riders taken on, less the capacity if the route is driven at all.
        let mut overload: Terms = Vec::new();
        for arc in &self.arcs {
            let node = network.node(arc.far);
            let seats_offered = if arc.near == WORKPLACE { capacity } else { 0.0 };
            overload.push((arc.variable, f64::from(node.riders) - seats_offered));
            visits[node.client as usize].push((arc.variable, 1.0));
        }
        program.add_row("seats", overload, Relation::AtMost, 0.0);
        vehicle.routes[self.trip_network.team] = self.departures(1.0);
    }

    /// Makes this the trip home that goes with a trip to work.
    pub(super) fn visit_same_groups_as(&self, program: &mut Program, outward: &VehiclePath) {
        // Both networks have the same nodes.
        let network = &self.trip_network.network;
        let mut surplus_by_client: Vec<Terms> = vec![Vec::new(); network.client_count()];
        for (path, factor) in [(self, 1.0), (outward, -1.0)] {
            for arc in &path.arcs {
                surplus_by_client[network.node(arc.far).client as usize].push((arc.variable, factor));
            }
        }
        for surplus in surplus_by_client {
            program.add_row("same_groups", surplus, Relation::Equal, 0.0);
        }
        program.add_row(
            "one_trip_home",
            [self.departures(1.0), outward.departures(-1.0)].concat(),
            Relation::Equal,
            0.0,
        );
    }

    /// In order from the workplace; none if the vehicle does not drive for the team.
    pub(super) fn driven_nodes(&self, values: &[f64]) -> Vec<NodeId> {
        let driven: Vec<&Arc> = self.arcs.iter().filter(|arc| values[arc.variable] > 0.5).collect();
        let next = |&near: &NodeId| driven.iter().find(|arc| arc.near == near).map(|arc| arc.far);
        std::iter::successors(next(&WORKPLACE), next).take(driven.len()).collect()
    }

    /// A sum that is `factor` if the path is driven, and otherwise 0.
    fn departures(&self, factor: f64) -> Terms {
        self.arcs.iter().filter(|arc| arc.near == WORKPLACE).map(|arc| (arc.variable, factor)).collect()
    }

    fn leg(&self, arc: &Arc) -> Resources {
        self.trip_network.network.leg(arc.near, arc.far)
    }

    /// The path leaves each node that it enters, or ends there if the garage can be reached.
    fn add_flow_rows(&mut self, program: &mut Program, contract: usize) {
        let network = &self.trip_network.network;
        // By node: the arcs into it less the arcs out of it.
        let mut flows: Vec<Terms> = vec![Vec::new(); network.client_nodes().end as usize];
        for arc in &self.arcs {
            flows[arc.far as usize].push((arc.variable, 1.0));
            flows[arc.near as usize].push((arc.variable, -1.0));
        }
        for (node, mut flow) in (0..).zip(flows).filter(|(node, flow)| *node != WORKPLACE && !flow.is_empty()) {
            if network.garage_metres(contract, node).is_finite() {
                let ends_there = program.add_continuous("last", 0.0, 1.0);
                flow.push((ends_there, -1.0));
                self.ends.push((node, ends_there));
            }
            program.add_row("flow", flow, Relation::Equal, 0.0);
        }
    }

    /// A trip pays for one band that holds its length. Prices do not fall, so the first such band is the best.
    fn add_trip_price(&self, program: &mut Program, trip: usize, bands: &[PriceBand], weight: f64) {
        let most_metres = self.trip_network.most_used().metres()[trip];
        let km = |arc: &Arc| (arc.variable, f64::from(self.leg(arc).metres()[trip]) / METRES_PER_KM);
        let mut km_beyond_band: Terms = self.arcs.iter().map(km).collect();
        let mut bands_less_trips = self.departures(-1.0);
        for band in bands {
            let is_paid = program.add_integer("band", weight * band.price, 1.0);
            let band_metres = f64::from(band.max_metres.min(most_metres)) + ROUNDING_ROOM_METRES;
            km_beyond_band.push((is_paid, -band_metres / METRES_PER_KM));
            bands_less_trips.push((is_paid, 1.0));
        }
        program.add_row("one_band", bands_less_trips, Relation::Equal, 0.0);
        program.add_row("in_band", km_beyond_band, Relation::AtMost, 0.0);
    }

    fn add_times(&self, trip: usize, vehicle: &mut VehicleClass) {
        let trip_network = self.trip_network;
        let seconds = |used: Resources| trip_network.driving.real_seconds(used.deciseconds()[trip]);
        let most_seconds = seconds(trip_network.most_used());
        let terms = &mut vehicle.day.trips[trip_network.team][trip];
        for arc in &self.arcs {
            terms.add_time(arc.variable, seconds(self.leg(arc)), most_seconds);
        }
        for &(node, ends_there) in &self.ends {
            terms.add_far_end(ends_there, trip_network.point(node, trip));
        }
    }
}

fn is_possible_leg(network: &Network, near: NodeId, far: NodeId, capacity: u32) -> bool {
    let from = network.node(near);
    let to = network.node(far);
    from.client != to.client
        && from.riders + to.riders <= capacity
        && !is_forbidden(network.leg(near, far))
        && !from.radial_range.backtracks_to(to.radial_range, network.max_backtrack_metres)
}
