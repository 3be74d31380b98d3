//! Finds the cheapest insertion of a client. Most of the search's time is spent here.

use rand::Rng;

use super::route::{LimitState, RouteNode, WorkingRoute};
use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::network::{NodeId, WORKPLACE};
use crate::random::Random;
use crate::resources::overrun;

#[derive(Clone, Copy)]
pub(super) struct Insertion {
    /// What it adds to the penalised cost.
    cost: f64,
    route: usize,
    position: usize,
    node: NodeId,
}

impl Insertion {
    /// No insertion, for one that costs less than `cost` to replace.
    pub(super) fn placeholder(cost: f64) -> Insertion {
        Insertion { cost, route: 0, position: 0, node: WORKPLACE }
    }

    /// `None` if it is still the placeholder.
    pub(super) fn found(self) -> Option<Insertion> {
        (self.node != WORKPLACE).then_some(self)
    }
}

/// What more metres on a route cost: a little while an allowance lasts, then the billed rate as well.
#[derive(Clone, Copy)]
struct DetourCost {
    unbilled_rate: f64,
    billed_rate: f64,
    /// What is left of the allowance; negative when it is already exceeded.
    free_metres: f64,
}

impl DetourCost {
    #[inline]
    fn of(self, metres: f64) -> f64 {
        let billed_metres = (metres - self.free_metres).max(0.0) - (-self.free_metres).max(0.0);
        self.unbilled_rate * metres + self.billed_rate * billed_metres
    }

    /// The longest detour that `amount` pays for.
    #[inline]
    fn affordable_metres(self, amount: f64) -> f32 {
        let free_metres = self.free_metres.max(0.0);
        let stays_free = free_metres > 0.0 && amount < self.unbilled_rate * free_metres;
        let metres = if stays_free {
            amount / self.unbilled_rate
        } else {
            (amount + self.billed_rate * free_metres) / (self.billed_rate + self.unbilled_rate)
        };
        metres as f32
    }
}

/// The extra metres of putting one node at each position of a route.
struct Detours<'a> {
    path: &'a [RouteNode],
    /// From the node to each other node.
    metres_out: &'a [f32],
    /// From its flipped node to each other, which is as far as from that other's flipped node to this one.
    mirrored_metres_in: &'a [f32],
    /// What the drives to and from the garage gain if the node ends the route.
    extra_garage_metres: f32,
}

impl Detours<'_> {
    /// Calls `visit` with each position and its detour.
    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize, f32)) {
        let mut metres_in = self.mirrored_metres_in[WORKPLACE as usize];
        for (position, next) in self.path.iter().enumerate().skip(1) {
            visit(position, metres_in + self.metres_out[next.node as usize] - next.leg_metres);
            metres_in = self.mirrored_metres_in[next.flipped as usize];
        }
        visit(self.path.len(), metres_in + self.extra_garage_metres);
    }

    /// The position with the shortest detour, and that detour. Both are packed into one whole number, whose minimum
    /// needs no branch that the processor could mispredict.
    #[inline(always)]
    fn shortest(&self) -> (usize, f32) {
        // Positive floats sort as their bits do. With 2²² added, a negative detour is positive too, and still exact.
        const OFFSET: f32 = 4_194_304.0;
        let mut least_key = u64::MAX;
        self.for_each(|position, metres| {
            let key = u64::from((metres + OFFSET).to_bits()) << 32 | position as u64;
            least_key = least_key.min(key);
        });
        let position = least_key as u32 as usize;
        let metres = f32::from_bits((least_key >> 32) as u32) - OFFSET;
        (position, metres)
    }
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

        // Overloading a route only makes sense if it passes close by. Those that do are a set of 64 bits; a route that
        // shares its bit with one of them is merely scanned in vain.
        let bit = |route: usize| 1u64 << (route % 64);
        let neighbours = self.tables.neighbours(client).iter().take(tuning::OVERLOAD_NEIGHBOURS);
        let close_routes = neighbours.fold(0, |bits, &other| bits | bit(self.route_of[other as usize] as usize));
        let riders = self.riders(client);
        for (index, (route, vehicle)) in self.routes.iter().zip(&self.vehicles).enumerate() {
            // With `|` and `&`, there is one branch to mispredict instead of four.
            let is_candidate = (route.riders + riders <= vehicle.capacity) | (close_routes & bit(index) != 0);
            if is_candidate & !route.is_empty() & !self.undo.is_changed[index] {
                self.scan_route(index, client, &mut best, Some(random));
            }
        }

        for &route in self.empty_routes() {
            self.scan_route(route, client, &mut best, None);
        }
        best.found()
    }

    pub(super) fn insert(&mut self, client: u32, Insertion { route, position, node, .. }: Insertion) {
        let network = self.network;
        self.route_of[client as usize] = route as u32;
        self.edit_route(route, |route| route.insert(network, position, node));
    }

    /// Replaces `best` if the route has a cheaper insertion. Given `blinks`, it overlooks a position now and then.
    #[inline]
    pub(super) fn scan_route(&self, index: usize, client: u32, best: &mut Insertion, mut blinks: Option<&mut Random>) {
        let network = self.network;
        let route = &self.routes[index];
        let (base_cost, detour_cost) = self.costs_of_joining(index, client);
        if base_cost >= best.cost {
            return;
        }
        let garage_metres = |last: NodeId| network.garage_metres(self.vehicles[index].slot.contract, last);
        let present_garage_metres = if route.is_empty() { 0.0 } else { garage_metres(route.last()) };
        // No detour this long or longer can beat `best`.
        let mut detour_limit = detour_cost.affordable_metres(best.cost - base_cost);
        for node in network.sides(self.first_node(client)) {
            let detours = Detours {
                path: &route.path,
                metres_out: network.metres_from(node),
                mirrored_metres_in: network.metres_from(network.node(node).flipped),
                extra_garage_metres: garage_metres(node) - present_garage_metres,
            };
            let (shortest_position, shortest_metres) = detours.shortest();
            if shortest_metres >= detour_limit {
                continue;
            }
            let mut consider = |position: usize, metres: f32, detour_limit: &mut f32| {
                let penalty = if network.has_limits { self.added_penalty(route, position, node) } else { 0.0 };
                let cost = base_cost + detour_cost.of(metres.into()) + penalty;
                if cost < best.cost && !blinks.as_deref_mut().is_some_and(is_blink) {
                    *best = Insertion { cost, route: index, position, node };
                    *detour_limit = detour_cost.affordable_metres(cost - base_cost);
                    if penalty <= 0.0 {
                        *detour_limit = detour_limit.min(metres);
                    }
                }
            };
            // Usually the shortest detour settles it. If that one breaks a limit, a longer one may be cheaper.
            consider(shortest_position, shortest_metres, &mut detour_limit);
            if shortest_metres < detour_limit {
                detours.for_each(|position, metres| {
                    if metres < detour_limit && position != shortest_position {
                        consider(position, metres, &mut detour_limit);
                    }
                });
            }
        }
    }

    /// What a client costs on a route wherever it is inserted, and what its detour costs.
    #[inline(always)]
    fn costs_of_joining(&self, index: usize, client: u32) -> (f64, DetourCost) {
        let route = &self.routes[index];
        let vehicle = &self.vehicles[index];
        let added_overload = (route.riders + self.riders(client)).saturating_sub(vehicle.capacity.max(route.riders));
        let mut base_cost = self.penalties.per_rider() * f64::from(added_overload);
        if let Some(preferred) = self.preferred_routes.get(client as usize)
            && preferred.route != index as u32
        {
            base_cost += preferred.move_cost;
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
        (base_cost, DetourCost { unbilled_rate, billed_rate: vehicle.metre_cost, free_metres })
    }

    /// What a node at `position` adds to the route's distance and time penalties; infinite if it is forbidden there.
    #[inline]
    fn added_penalty(&self, route: &WorkingRoute, position: usize, id: NodeId) -> f64 {
        let network = self.network;
        let node = network.node(id);
        let before = &route.limit_states[position - 1];
        let after = route.limit_states.get(position);
        let tolerance = network.max_backtrack_metres;
        let backtracks_after = |after: &LimitState| node.radial_range.backtracks_to(after.suffix_range, tolerance);
        if before.prefix_range.backtracks_to(node.radial_range, tolerance) || after.is_some_and(backtracks_after) {
            return f64::INFINITY;
        }

        let used = before.used + network.leg(route.path[position - 1].node, id);
        let mut slack = before.prefix_slack.min(node.limits - used);
        if let Some(after) = after {
            let detour = used + network.leg(id, route.path[position].node) - after.used;
            slack = slack.min(after.suffix_slack - detour);
        }
        let present_slack = route.limit_states[route.visit_count()].prefix_slack;
        let added_overrun = overrun(slack) - overrun(present_slack);
        f64::from((added_overrun * self.penalties.per_resource()).sum())
    }
}

#[inline]
fn is_blink(random: &mut Random) -> bool {
    random.next_u32() <= u32::MAX / tuning::POSITIONS_PER_BLINK
}
