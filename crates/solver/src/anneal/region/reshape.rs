//! Changes too large for a ruin to make: routes crossed, cut in two, or given another vehicle.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::Region;
use crate::Random;
use crate::ledger::VehicleSlot;
use crate::network::NodeId;

const CLOSE_NEIGHBOURS: usize = 12;

impl Region<'_> {
    /// Makes `member` and one of its neighbours consecutive: 2-opt within a tour, or 2-opt* between two.
    pub(super) fn cross(&mut self, member: u32, random: &mut Random) -> Option<()> {
        let (one, other_member) = (self.tour_with(member)?, self.close_neighbour(member, random)?);
        let other = self.tour_with(other_member)?;
        let (i, j) = (
            self.tours[one].position(self.first_node(member)),
            self.tours[other].position(self.first_node(other_member)),
        );
        let (mut first, mut second) = (self.nodes(one), self.nodes(other));
        if one == other {
            let (near, far) = (i.min(j), i.max(j));
            self.mirror(if random.random_bool(0.5) { &mut first[near..far] } else { &mut first[near - 1..far - 1] });
            self.assign(one, &first);
            return Some(());
        }
        let mut cut = j - 1;
        // A route that starts from a garage near the workplace is a loop, and as good either way round.
        if self.network.garage_metres(self.terms[other].vehicle.contract, self.tours[other].last()) > 0.0
            && random.random_bool(0.5)
        {
            self.mirror(&mut second);
            cut = second.len() - j;
        }
        self.assign(one, &[&first[..i], &second[cut..]].concat());
        self.assign(other, &[&second[..cut], &first[i..]].concat());
        Some(())
    }

    /// Lets the member's route and another, or an empty vehicle, trade vehicles.
    pub(super) fn trade_vehicles(&mut self, member: u32, random: &mut Random) -> Option<()> {
        self.refresh_vacancies();
        let one = self.tour_with(member)?;
        let other = match random.random_range(0..3) {
            0 => *self.vacancies().choose(random)?,
            1 => self.tour_with(*self.members.choose(random)?)?,
            _ => self.tour_with(self.close_neighbour(member, random)?)?,
        };
        (self.terms[one].class != self.terms[other].class).then(|| self.swap_tours(one, other))
    }

    /// Gives the visits from `member` outward to an empty vehicle.
    pub(super) fn branch(&mut self, member: u32, random: &mut Random) -> Option<()> {
        self.refresh_vacancies();
        let (tour, vacancy) = (self.tour_with(member)?, *self.vacancies().choose(random)?);
        self.hand_on(tour, self.tours[tour].position(self.first_node(member)) - 1, vacancy);
        Some(())
    }

    /// Moves a tour to the vehicle that suits it best, empty or not, if that seems to pay.
    pub(super) fn take_best_vehicle(&mut self, tour: usize) -> bool {
        self.refresh_vacancies();
        let saving = |other: usize| {
            self.quote(tour, tour) + self.quote(other, other) - self.quote(tour, other) - self.quote(other, tour)
        };
        let occupied = (0..self.tours.len()).filter(|&other| !self.tours[other].is_empty());
        let others = occupied
            .chain(self.vacancies().iter().copied())
            .filter(|&other| self.terms[other].class != self.terms[tour].class);
        let best = others
            .map(|other| (saving(other), other))
            .filter(|(saving, _)| *saving > 1e-6)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, other)| self.swap_tours(tour, other)).is_some()
    }

    /// About what one tour's visits would cost on another's vehicle.
    fn quote(&self, visits: usize, vehicle: usize) -> f64 {
        let (tour, terms) = (&self.tours[visits], &self.terms[vehicle]);
        if tour.is_empty() {
            return 0.0;
        }
        let garage = |terms: &super::Terms| f64::from(self.network.garage_metres(terms.vehicle.contract, tour.last()));
        let metres = tour.metres - garage(&self.terms[visits]) + garage(terms);
        let pooled = terms.pool.map_or(0.0, |pool| {
            let present = if self.tours[vehicle].is_empty() { 0.0 } else { self.tours[vehicle].metres - terms.grant };
            let others = self.pools[pool].balance - present;
            terms.rate * ((others + metres - terms.grant).max(0.0) - others.max(0.0))
        });
        let overload = f64::from(tour.riders.saturating_sub(terms.passengers));
        terms.own_cost(metres) + pooled + terms.nudge * metres + self.penalties.seat() * overload
    }

    /// Takes the `doomed` vehicles out of service and puts the `added` ones to work. The result may be over its limits.
    pub(in crate::anneal) fn change_fleet(
        &mut self,
        doomed: &[VehicleSlot],
        added: &[VehicleSlot],
        random: &mut Random,
    ) {
        let tours_of = |vehicles: &[VehicleSlot]| -> Vec<usize> {
            (0..self.tours.len()).filter(|&tour| vehicles.contains(&self.terms[tour].vehicle)).collect()
        };
        let (mut doomed, added) = (tours_of(doomed), tours_of(added));
        doomed.sort_by_key(|&tour| std::cmp::Reverse(self.tours[tour].riders));
        let mut heirs: Vec<usize> =
            (0..self.tours.len()).filter(|tour| self.tours[*tour].is_empty() && !doomed.contains(tour)).collect();
        heirs.sort_by_key(|&tour| self.terms[tour].passengers);
        for &tour in &doomed {
            // The largest vehicles go to the fullest routes, and each takes what it can from the far end.
            while let Some(heir) = heirs.pop_if(|_| !self.tours[tour].is_empty()) {
                self.hand_on(tour, self.overflow(tour, self.terms[heir].passengers), heir);
            }
            self.remove(tour, std::array::from_fn::<_, 1, _>(|_| 1..self.tours[tour].links.len()));
            self.terms[tour].passengers = 0;
            self.vacancies = None;
        }
        for heir in heirs.into_iter().filter(|heir| added.contains(heir) && doomed.is_empty()) {
            if let Some(tour) = (0..self.tours.len()).filter(|&tour| self.tours[tour].visits() > 1).choose(random) {
                let least = self.overflow(tour, self.terms[heir].passengers).max(1);
                self.hand_on(tour, random.random_range(least..=least.max(self.tours[tour].visits() / 2)), heir);
            }
        }
        self.recreate(f64::INFINITY, random);
        while let Some(member) = self.pending.pop() {
            self.leave_waiting(member);
        }
        self.commit();
    }

    /// How many of a tour's nearest visits are left over when the farthest fill `seats`.
    fn overflow(&self, tour: usize, seats: u32) -> usize {
        let mut riders = 0;
        let is_left_over = |link: &super::tour::Link| {
            riders += self.network.node(link.node).riders;
            riders > seats
        };
        self.tours[tour].links[1..].iter().rposition(is_left_over).map_or(0, |position| position + 1)
    }

    /// Keeps a tour's first `kept` visits and gives the rest to an empty one.
    fn hand_on(&mut self, tour: usize, kept: usize, vacancy: usize) {
        let nodes = self.nodes(tour);
        self.assign(tour, &nodes[..kept]);
        self.assign(vacancy, &nodes[kept..]);
    }

    fn swap_tours(&mut self, one: usize, other: usize) {
        let (first, second) = (self.nodes(one), self.nodes(other));
        self.assign(one, &second);
        self.assign(other, &first);
    }

    fn close_neighbour(&self, member: u32, random: &mut Random) -> Option<u32> {
        let neighbours = &self.terrain.neighbours(member)[1..];
        neighbours[..neighbours.len().min(CLOSE_NEIGHBOURS)].choose(random).copied()
    }

    fn nodes(&self, tour: usize) -> Vec<NodeId> {
        self.tours[tour].nodes().collect()
    }

    /// Reversed with each boarding side flipped, a run of visits keeps its length.
    fn mirror(&self, nodes: &mut [NodeId]) {
        nodes.reverse();
        nodes.iter_mut().for_each(|node| *node = self.network.node(*node).flipped);
    }
}
