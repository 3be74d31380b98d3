//! Finds the cheapest place for a group. Most of the search's time is spent here.

use rand::Rng;

use super::Region;
use super::tour::{Link, Mark, Tour};
use crate::Random;
use crate::anneal::tuning;
use crate::lanes::Lanes;
use crate::network::{NodeId, WORKPLACE};

/// One place in this many is overlooked, which varies the repairs at no cost.
const BLINK: u32 = 100;

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub price: f64,
    pub tour: usize,
    pub position: usize,
    pub node: NodeId,
}

/// What more metres on a tour cost: a little while an allowance lasts, then the full rate as well.
#[derive(Clone, Copy)]
struct Slope {
    nudge: f64,
    rate: f64,
    headroom: f64,
}

impl Slope {
    #[inline]
    fn price(self, metres: f64) -> f64 {
        self.nudge * metres + self.rate * ((metres - self.headroom).max(0.0) - (-self.headroom).max(0.0))
    }

    /// The most metres that `budget` buys.
    #[inline]
    fn reach(self, budget: f64) -> f32 {
        let headroom = self.headroom.max(0.0);
        let is_within = headroom > 0.0 && budget < self.nudge * headroom;
        (if is_within { budget / self.nudge } else { (budget + self.rate * headroom) / (self.rate + self.nudge) })
            as f32
    }
}

/// The extra metres of putting one node at each position of a tour.
struct Detours<'a> {
    links: &'a [Link],
    onward: &'a [f32],
    inward: &'a [f32],
    /// What the drives to and from the garage gain if the node ends the tour.
    garage: f32,
}

impl Detours<'_> {
    #[inline(always)]
    fn each(&self, mut visit: impl FnMut(usize, f32)) {
        let mut arriving = self.inward[WORKPLACE as usize];
        for (position, next) in self.links.iter().enumerate().skip(1) {
            visit(position, arriving + self.onward[next.node as usize] - next.metres);
            arriving = self.inward[next.flipped as usize];
        }
        visit(self.links.len(), arriving + self.garage);
    }

    /// One integer minimum over keys that hold both figures: it has no branch to mispredict.
    #[inline(always)]
    fn shortest(&self) -> (usize, f32) {
        // Positive floats sort as their bits do. Shifted by this, a shortcut is positive too, and still exact.
        const SHIFT: f32 = 4_194_304.0;
        let mut least = u64::MAX;
        self.each(|position, metres| least = least.min(u64::from((metres + SHIFT).to_bits()) << 32 | position as u64));
        (least as u32 as usize, f32::from_bits((least >> 32) as u32) - SHIFT)
    }
}

impl Region<'_> {
    /// The cheapest place for a member that costs less than `bound`.
    pub(super) fn cheapest_place(&mut self, member: u32, bound: f64, random: &mut Random) -> Option<Place> {
        self.refresh_vacancies();
        let mut best = Place { price: bound, tour: 0, position: 0, node: WORKPLACE };
        // The tours just ruined have room, so they set a bound that rules out most others unseen.
        for &tour in self.journal.touched.iter().filter(|&&tour| !self.tours[tour].is_empty()) {
            self.scan(tour, member, &mut best, Some(random));
        }
        // Overloading a tour only makes sense if it passes close by. Sharing a bit merely costs a scan.
        let bit = |tour: usize| 1u64 << (tour % 64);
        let neighbours = self.terrain.neighbours(member).iter().take(tuning::CLOSE_NEIGHBOURS);
        let close_by = neighbours.fold(0, |bits, &other| bits | bit(self.tour_of[other as usize] as usize));
        let riders = self.riders(member);
        for (index, (tour, terms)) in self.tours.iter().zip(&self.terms).enumerate() {
            let is_candidate = (tour.riders + riders <= terms.passengers) | (close_by & bit(index) != 0);
            if is_candidate & !tour.is_empty() & !self.journal.is_touched[index] {
                self.scan(index, member, &mut best, Some(random));
            }
        }
        for &tour in self.vacancies() {
            self.scan(tour, member, &mut best, None);
        }
        (best.node != WORKPLACE).then_some(best)
    }

    pub(super) fn place(&mut self, member: u32, Place { tour, position, node, .. }: Place) {
        let network = self.network;
        self.tour_of[member as usize] = tour as u32;
        self.edit(tour, |tour| tour.insert(network, position, node));
    }

    /// Improves on `best` if the tour has a cheaper place. It blinks only when given a source of chance.
    #[inline]
    pub(super) fn scan(&self, index: usize, member: u32, best: &mut Place, mut random: Option<&mut Random>) {
        let (network, tour, terms) = (self.network, &self.tours[index], &self.terms[index]);
        let first = self.first_node(member);
        let overload = (tour.riders + network.node(first).riders).saturating_sub(terms.passengers.max(tour.riders));
        let mut base = self.penalties.seat() * f64::from(overload);
        base += self.bonds.get(member as usize).filter(|bond| bond.tour != index as u32).map_or(0.0, |bond| bond.price);
        let mut headroom = terms.pool.map_or(terms.free - tour.metres, |pool| -self.pools[pool].balance);
        if tour.is_empty() {
            base += terms.fixed;
            if terms.pool.is_some() {
                base -= terms.rate * (-headroom).clamp(0.0, terms.grant);
                headroom += terms.grant;
            }
        }
        if base >= best.price {
            return;
        }
        let slope = Slope { nudge: terms.nudge, rate: terms.rate, headroom };
        let garage = |last: NodeId| network.garage_metres(terms.vehicle.contract, last);
        let garage_now = if tour.is_empty() { 0.0 } else { garage(tour.last()) };
        let mut reach = slope.reach(best.price - base);
        for node in network.sides(first) {
            let detours = Detours {
                links: &tour.links,
                onward: network.metres_from(node),
                inward: network.metres_from(network.node(node).flipped),
                garage: garage(node) - garage_now,
            };
            let (shortest, least) = detours.shortest();
            if least >= reach {
                continue;
            }
            let mut consider = |position: usize, metres: f32, reach: &mut f32| {
                let limits = if network.has_limits { self.limits_price(tour, position, node) } else { 0.0 };
                let price = base + slope.price(metres.into()) + limits;
                if price < best.price && random.as_mut().is_none_or(|random| random.next_u32() > u32::MAX / BLINK) {
                    *best = Place { price, tour: index, position, node };
                    *reach = slope.reach(price - base).min(if limits <= 0.0 { metres } else { f32::INFINITY });
                }
            };
            // Usually the shortest detour settles it. If that one breaks a limit, a longer one may be cheaper.
            consider(shortest, least, &mut reach);
            if least < reach {
                detours.each(|position, metres| {
                    if metres < reach && position != shortest {
                        consider(position, metres, &mut reach);
                    }
                });
            }
        }
    }

    /// What putting `node` at `position` adds to the tour's distance and time penalties; infinite if it is barred there.
    #[inline]
    fn limits_price(&self, tour: &Tour, position: usize, id: NodeId) -> f64 {
        let (network, node, before) = (self.network, self.network.node(id), &tour.marks[position - 1]);
        let after = tour.marks.get(position);
        let overshoots = |after: &Mark| node.band.overshoots(after.band_after, network.backtrack);
        if before.band_before.overshoots(node.band, network.backtrack) || after.is_some_and(overshoots) {
            return f64::INFINITY;
        }
        let reached = before.reached + network.leg(tour.links[position - 1].node, id);
        let mut slack = before.slack_before.fast_min(node.limits - reached);
        if let Some(after) = after {
            let delay = reached + network.leg(id, tour.links[position].node) - after.reached;
            slack = slack.fast_min(after.slack_after - delay);
        }
        let now = tour.marks[tour.visits()].slack_before;
        let growth = (-slack).fast_max(Lanes::ZERO) - (-now).fast_max(Lanes::ZERO);
        f64::from((growth * self.penalties.lanes()).reduce_add())
    }
}
