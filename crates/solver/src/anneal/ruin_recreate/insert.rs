//! Finds the cheapest insertion of a client. Most of the search's time is spent here.

use rand::Rng;

use super::detours::{DetourCost, Detours};
use super::path::{LimitState, Path};
use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::network::{Network, NodeId, WORKPLACE};
use crate::random::Random;
use crate::resources::overrun;
use crate::trips::{HOMEWARD, OUTWARD};

#[derive(Clone, Copy)]
pub(super) struct Insertion {
    /// What it adds to the penalised cost.
    pub cost: f64,
    route: usize,
    /// By path.
    places: [Place; 2],
}

#[derive(Clone, Copy)]
struct Place {
    position: usize,
    node: NodeId,
}

const NOWHERE: Place = Place { position: 0, node: WORKPLACE };

impl Insertion {
    /// No insertion, for one that costs less than `cost` to replace.
    pub(super) fn placeholder(cost: f64) -> Insertion {
        Insertion { cost, route: 0, places: [NOWHERE; 2] }
    }

    /// `None` if it is still the placeholder.
    pub(super) fn found(self) -> Option<Insertion> {
        (self.places[0].node != WORKPLACE).then_some(self)
    }
}

/// What a client costs on a route wherever it is inserted, and what its detour costs.
#[derive(Clone, Copy)]
struct Joining {
    route: usize,
    client: u32,
    base_cost: f64,
    detour_cost: DetourCost,
}

impl Joining {
    /// With a detour and its surcharge on the other path paid for.
    fn after(self, metres: f32, surcharge: f64) -> Joining {
        let base_cost = self.base_cost + self.detour_cost.of(metres.into()) + surcharge;
        Joining { base_cost, detour_cost: self.detour_cost.after(metres.into()), ..self }
    }
}

/// The cheapest place on one path.
#[derive(Clone, Copy)]
struct Choice {
    place: Place,
    metres: f32,
    /// What it adds in penalties and charges.
    surcharge: f64,
    /// Of the whole insertion.
    cost: f64,
}

impl WorkingSolution<'_> {
    /// The cheapest insertion of a client that costs less than `cost_limit`.
    pub(super) fn cheapest_insertion(
        &mut self,
        client: u32,
        cost_limit: f64,
        random: &mut Random,
    ) -> Option<Insertion> {
        self.update_empty_routes();
        let mut best = Insertion::placeholder(cost_limit);
        // The routes just ruined have room, so they set a cost that rules out most others unseen.
        for &route in self.undo.changed_routes.iter().filter(|&&route| !self.routes[route].is_empty()) {
            self.scan_route(route, client, &mut best, Some(random));
        }

        // Overloading a route only makes sense if it passes close by, and if one rider too many costs less than the
        // best so far or a re-plan may win that back. Such routes are a set of 64 bits; one that shares its bit with
        // them is merely scanned in vain.
        let bit = |route: usize| 1u64 << (route % 64);
        let mut close_routes: u64 = 0;
        if self.penalties.per_rider() < best.cost || self.trip_terms.is_some() {
            for &other in self.tables.neighbours(client).iter().take(tuning::OVERLOAD_NEIGHBOURS) {
                close_routes |= bit(self.route_of[other as usize] as usize);
            }
        }
        let riders = self.riders(client);
        for (index, (route, vehicle)) in self.routes.iter().zip(&self.vehicles).enumerate() {
            // With `|` and `&`, there is one branch to mispredict instead of four.
            let has_room = route.riders + riders <= vehicle.capacity;
            let is_candidate = has_room | (close_routes & bit(index) != 0);
            if is_candidate & !route.is_empty() & !self.undo.is_changed[index] {
                self.scan_route(index, client, &mut best, Some(random));
            }
        }

        for &route in self.empty_routes() {
            self.scan_route(route, client, &mut best, None);
        }
        best.found()
    }

    pub(super) fn insert(&mut self, client: u32, Insertion { route, places, .. }: Insertion) {
        let network = self.network;
        self.route_of[client as usize] = route as u32;
        self.edit_route(route, |route| {
            for (path, place) in route.paths_mut().iter_mut().zip(places) {
                path.insert(network, place.position, place.node);
            }
        });
    }

    /// Replaces `best` if the route has a cheaper insertion. Given `blinks`, it overlooks a position now and then.
    #[inline]
    pub(super) fn scan_route(&self, route: usize, client: u32, best: &mut Insertion, blinks: Option<&mut Random>) {
        let joining = self.joining(route, client);
        if joining.base_cost >= best.cost {
            return;
        }
        if self.has_own_order {
            self.scan_both_trips(joining, best, blinks);
        } else if let Some(choice) = self.cheapest_place(joining, 0, [self.network; 2], best.cost, blinks) {
            *best = Insertion { cost: choice.cost, route, places: [choice.place, NOWHERE] };
        }
    }

    /// Each trip has a place and a stop of its own. The shortest detour home rules out most routes; it stands in for
    /// the trip home while the place on the trip to work is chosen.
    #[inline(never)]
    fn scan_both_trips(&self, joining: Joining, best: &mut Insertion, mut blinks: Option<&mut Random>) {
        let networks = |path: usize| [&self.tables.networks[path], &self.tables.networks[1 - path]];
        let mut least_homeward = f32::INFINITY;
        for node in self.network.sides(self.first_node(joining.client)) {
            let metres = self.detours(joining.route, HOMEWARD, networks(HOMEWARD), node).least();
            least_homeward = least_homeward.min(metres);
        }
        if least_homeward >= joining.detour_cost.affordable_metres(best.cost - joining.base_cost) {
            return;
        }

        let mut insertion = Insertion { route: joining.route, ..*best };
        let mut rest = joining.after(least_homeward, 0.0);
        for path in [OUTWARD, HOMEWARD] {
            let Some(choice) = self.cheapest_place(rest, path, networks(path), best.cost, blinks.as_deref_mut()) else {
                return;
            };
            insertion.places[path] = choice.place;
            insertion.cost = choice.cost;
            rest = joining.after(choice.metres, choice.surcharge);
        }
        *best = insertion;
    }

    /// The cheapest place on one of a route's paths that costs less than `cost_limit`. `networks` has the path's own
    /// and that of the opposite trip.
    #[inline(always)]
    fn cheapest_place(
        &self,
        Joining { route, client, base_cost, detour_cost }: Joining,
        path: usize,
        networks: [&Network; 2],
        mut cost_limit: f64,
        mut blinks: Option<&mut Random>,
    ) -> Option<Choice> {
        let mut best: Option<Choice> = None;
        let cost_of = |metres: f32| base_cost + detour_cost.of(metres.into());
        for node in self.network.sides(self.first_node(client)) {
            let detours = self.detours(route, path, networks, node);
            // Most routes that this step has not ruined are no good, and that takes less work to show than where is
            // best.
            if !self.undo.is_changed[route] && cost_of(detours.least()) >= cost_limit {
                continue;
            }
            let (shortest_position, shortest_metres) = detours.shortest();
            if cost_of(shortest_metres) >= cost_limit {
                continue;
            }
            // Takes the place if it is the cheapest so far. Returns a length from which no detour can be cheaper.
            let mut consider = |position: usize, metres: f32| -> f32 {
                let place = Place { position, node };
                let surcharge = if self.tracks_use { self.surcharge(route, path, networks[0], place) } else { 0.0 };
                let cost = cost_of(metres) + surcharge;
                if cost < cost_limit && !blinks.as_deref_mut().is_some_and(is_blink) {
                    best = Some(Choice { place, metres, surcharge, cost });
                    cost_limit = cost;
                    if surcharge <= 0.0 {
                        return metres;
                    }
                }
                detour_cost.affordable_metres(cost_limit - base_cost)
            };
            // Usually the shortest detour settles it. If that one has a surcharge, a longer one may be cheaper.
            let mut detour_limit = consider(shortest_position, shortest_metres);
            if shortest_metres < detour_limit {
                detours.for_each(|position, metres| {
                    if metres < detour_limit && position != shortest_position {
                        detour_limit = detour_limit.min(consider(position, metres));
                    }
                });
            }
        }
        best
    }

    #[inline(always)]
    fn detours<'s>(&'s self, route: usize, path: usize, networks: [&'s Network; 2], node: NodeId) -> Detours<'s> {
        let [network, opposite] = networks;
        let path = self.routes[route].path(path);
        let garage_metres = |last: NodeId| network.garage_metres(self.vehicles[route].slot.contract, last);
        let present_garage_metres = if path.visit_count() == 0 { 0.0 } else { garage_metres(path.last()) };
        Detours {
            path: &path.entries,
            metres_out: network.metres_from(node),
            mirrored_metres_in: opposite.metres_from(network.node(node).flipped),
            extra_garage_metres: garage_metres(node) - present_garage_metres,
        }
    }

    #[inline(always)]
    fn joining(&self, index: usize, client: u32) -> Joining {
        let route = &self.routes[index];
        let vehicle = &self.vehicles[index];
        let added_overload = (route.riders + self.riders(client)).saturating_sub(vehicle.capacity.max(route.riders));
        let mut base_cost = self.penalties.per_rider() * f64::from(added_overload);
        // An insertion may put riders back on time. Taking their whole price off here keeps surcharges above zero.
        base_cost -= route.retiming_cost;
        if let Some(preferred) = self.preferred_routes.get(client as usize)
            && preferred.route != index as u32
        {
            base_cost += preferred.move_cost + self.excess_move_cost(preferred.riders) - self.excess_move_cost(0);
        }
        let mut free_metres = match vehicle.pool {
            Some(pool) => -self.pools[pool].metres_over,
            None => vehicle.allowance_left - route.metres,
        };
        if route.is_empty() {
            base_cost += vehicle.fixed_cost;
            if vehicle.pool.is_some() {
                // The new vehicle's allowance first covers what the pool is already over.
                base_cost -= vehicle.metre_cost * (-free_metres).clamp(0.0, vehicle.pool_contribution);
                free_metres += vehicle.pool_contribution;
            }
        }
        let unbilled_rate = vehicle.unbilled_metre_cost;
        let detour_cost = DetourCost { unbilled_rate, billed_rate: vehicle.metre_cost, free_metres };
        Joining { route: index, client, base_cost, detour_cost }
    }

    /// What a place adds to a path's penalties and trip prices, and the whole price of its changed times then.
    #[inline]
    fn surcharge(&self, route: usize, index: usize, network: &Network, place: Place) -> f64 {
        let path = self.routes[route].path(index);
        let penalty = self.added_penalty(network, path, place);
        match &self.trip_terms {
            Some(terms) if penalty < f64::INFINITY => {
                let charges = terms.charges_with(route, index, path, place.position, place.node);
                let added_lateness = charges.late_deciseconds - path.charges.late_deciseconds;
                let added_trip_cost = charges.trip_cost - path.charges.trip_cost;
                penalty + self.penalties.per_decisecond() * added_lateness + added_trip_cost + charges.retiming_cost
            }
            _ => penalty,
        }
    }

    /// What a place adds to a path's distance and time penalties; infinite if it is forbidden.
    #[inline]
    fn added_penalty(&self, network: &Network, path: &Path, Place { position, node: id }: Place) -> f64 {
        let node = network.node(id);
        let before = &path.limit_states[position - 1];
        let after = path.limit_states.get(position);
        let tolerance = network.max_backtrack_metres;
        let backtracks_after = |after: &LimitState| node.radial_range.backtracks_to(after.suffix_range, tolerance);
        let backtracks =
            || before.prefix_range.backtracks_to(node.radial_range, tolerance) || after.is_some_and(backtracks_after);
        if tolerance < f32::INFINITY && backtracks() {
            return f64::INFINITY;
        }

        let used = before.used + network.leg(path.entries[position - 1].node, id);
        let mut slack = before.prefix_slack.min(node.limits - used);
        if let Some(after) = after {
            let detour = used + network.leg(id, path.entries[position].node) - after.used;
            slack = slack.min(after.suffix_slack - detour);
        }
        let present_slack = path.last_state().prefix_slack;
        let added_overrun = overrun(slack) - overrun(present_slack);
        f64::from((added_overrun * self.penalties.per_resource()).sum())
    }
}

#[inline]
fn is_blink(random: &mut Random) -> bool {
    random.next_u32() <= u32::MAX / tuning::POSITIONS_PER_BLINK
}
