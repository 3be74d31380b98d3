//! Anneals one area of a solution. Loads and limits may be exceeded on the way, at a price that adapts.

mod fill;
mod insert;
mod penalties;
mod reshape;
mod ruin;
mod step;
mod terms;
mod tour;

pub(super) use self::penalties::Penalties;
pub(super) use self::step::{Course, Keep};
pub(super) use self::terms::Hiring;
use self::terms::{Pool, Terms};
use self::tour::{Tally, Tour};
use super::area::Area;
use super::solution::{Patch, Solution};
use super::terrain::Terrain;
use crate::demand::Call;
use crate::network::{Network, NodeId};

/// In `tour_of`: a member on no tour, and one of the terrain's members that is not in the area.
const UNPLACED: u32 = u32::MAX;
const OUTSIDE: u32 = u32::MAX - 1;

/// The tour that a member would rather stay on, and the price of leaving it. That is infinite for a pinned one.
#[derive(Clone, Copy)]
struct Bond {
    tour: u32,
    price: f64,
}

pub(super) struct Region<'a> {
    team: usize,
    terrain: &'a Terrain,
    network: &'a Network,
    /// One for each of the area's vehicles, with or without visits.
    tours: Vec<Tour>,
    terms: Vec<Terms>,
    pools: Vec<Pool>,
    /// The sum over all tours.
    tally: Tally,
    penalties: Penalties,
    members: Vec<u32>,
    tour_of: Vec<u32>,
    /// By member; empty when no rider is bound to a vehicle.
    bonds: Vec<Bond>,
    /// Members taken off their tours in this step.
    pending: Vec<u32>,
    /// Members that found no place.
    waiting: Vec<u32>,
    waiting_riders: u64,
    waiting_price: f64,
    /// One empty tour for each set of terms; `None` when it must be worked out again.
    vacancies: Option<Vec<usize>>,
    journal: Journal,
}

/// What a step has changed, so that it can be undone.
#[derive(Default)]
struct Journal {
    touched: Vec<usize>,
    is_touched: Vec<bool>,
    /// The earlier state of each touched tour. The buffers are used again and again.
    saved: Vec<Tour>,
    waiting: Vec<u32>,
}

impl<'a> Region<'a> {
    pub(super) fn new(
        solution: &Solution,
        area: &Area,
        terrain: &'a Terrain,
        hiring: Hiring,
        penalties: Penalties,
    ) -> Self {
        let (network, count) = (&terrain.network, area.vehicles.len());
        let (terms, pools) = terms::of_area(solution, area, hiring);
        let mut region = Region {
            team: area.team,
            terrain,
            network,
            tours: vec![Tour::new(); count],
            terms,
            pools,
            tally: Tally::default(),
            penalties,
            members: Vec::new(),
            tour_of: vec![OUTSIDE; network.members().len()],
            bonds: bonds(solution, area, network),
            pending: Vec::new(),
            waiting: Vec::new(),
            waiting_riders: 0,
            waiting_price: Penalties::waiting_price(solution),
            vacancies: None,
            journal: Journal { is_touched: vec![false; count], ..Journal::default() },
        };
        for (tour, &vehicle) in area.vehicles.iter().enumerate() {
            let nodes: Vec<NodeId> =
                solution.calls(area.team, vehicle).iter().map(|&call| network.node_of(call)).collect();
            region.members.extend(nodes.iter().map(|&node| network.node(node).member));
            region.assign(tour, &nodes);
        }
        for &demand in &area.waiting {
            let member = network.node(network.node_of(Call { demand, board: 0 })).member;
            region.members.push(member);
            region.tour_of[member as usize] = UNPLACED;
            region.leave_waiting(member);
        }
        region.commit();
        region
    }

    pub(super) fn penalties(&self) -> Penalties {
        self.penalties
    }

    pub(super) fn excess_price(&self, penalties: &Penalties) -> f64 {
        penalties.price(self.tally.excess)
    }

    pub(super) fn patch(&self) -> Patch {
        self.patch_of(self.tours.iter().map(|tour| tour.nodes().collect()))
    }

    fn patch_of(&self, tours: impl Iterator<Item = Vec<NodeId>>) -> Patch {
        let routes = self.terms.iter().zip(tours).map(|(terms, nodes)| (terms.vehicle, self.network.calls(nodes)));
        Patch { team: self.team, routes: routes.collect() }
    }

    /// What the area adds to the bill, with the price of riders moved.
    fn cost(&self) -> f64 {
        self.tally.cost + self.pools.iter().map(Pool::cost).sum::<f64>()
    }

    /// What the annealing minimises.
    fn objective(&self) -> f64 {
        let strays = if self.tally.strays > 0 { f64::INFINITY } else { 0.0 };
        self.cost()
            + self.tally.nudge
            + self.penalties.price(self.tally.excess)
            + self.waiting_price * self.waiting_riders as f64
            + strays
    }

    fn is_valid(&self) -> bool {
        self.tally.is_valid() && !self.waiting.iter().any(|&member| self.is_pinned(member))
    }

    fn first_node(&self, member: u32) -> NodeId {
        self.network.members()[member as usize]
    }

    fn riders(&self, member: u32) -> u32 {
        self.network.node(self.first_node(member)).riders
    }

    fn is_pinned(&self, member: u32) -> bool {
        self.bonds.get(member as usize).is_some_and(|bond| bond.price.is_infinite())
    }

    fn tour_with(&self, member: u32) -> Option<usize> {
        let tour = self.tour_of[member as usize];
        (tour < OUTSIDE).then_some(tour as usize)
    }

    fn leave_waiting(&mut self, member: u32) {
        self.waiting.push(member);
        self.waiting_riders += u64::from(self.riders(member));
    }

    /// Changes a tour's visits and brings the totals up to date. A visit that the change leaves with no way,
    /// or backtracking, is taken off too: those rules never bend.
    fn edit(&mut self, tour: usize, change: impl FnOnce(&mut Tour)) {
        let journal = &mut self.journal;
        if !std::mem::replace(&mut journal.is_touched[tour], true) {
            if journal.saved.len() == journal.touched.len() {
                journal.saved.push(Tour::new());
            }
            journal.saved[journal.touched.len()].copy_from(&self.tours[tour]);
            journal.touched.push(tour);
        }
        let was_empty = self.tours[tour].is_empty();
        self.account(tour, -1.0);
        change(&mut self.tours[tour]);
        while let Some(evicted) = self.tours[tour].refresh(self.network, &self.terms[tour]) {
            let member = self.network.node(evicted).member;
            self.tour_of[member as usize] = UNPLACED;
            self.pending.push(member);
        }
        if !self.bonds.is_empty() {
            self.tours[tour].charge_for_moves(self.network, &self.bonds, tour as u32);
        }
        self.account(tour, 1.0);
        if was_empty != self.tours[tour].is_empty() {
            self.vacancies = None;
        }
    }

    /// Gives a tour exactly these visits. The caller sees to those that it had.
    fn assign(&mut self, tour: usize, nodes: &[NodeId]) {
        let network = self.network;
        for &node in nodes {
            self.tour_of[network.node(node).member as usize] = tour as u32;
        }
        self.edit(tour, |tour| tour.set(network, nodes));
    }

    fn account(&mut self, tour: usize, sign: f64) {
        let (tour, terms) = (&self.tours[tour], &self.terms[tour]);
        self.tally.add(&tour.tally, sign);
        if let Some(pool) = terms.pool.filter(|_| !tour.is_empty()) {
            self.pools[pool].balance += sign * (tour.metres - terms.grant);
        }
    }

    fn commit(&mut self) {
        for tour in self.journal.touched.drain(..) {
            self.journal.is_touched[tour] = false;
        }
        self.journal.waiting.clone_from(&self.waiting);
    }

    fn roll_back(&mut self) {
        for turn in 0..self.journal.touched.len() {
            let tour = self.journal.touched[turn];
            if self.tours[tour].is_empty() != self.journal.saved[turn].is_empty() {
                self.vacancies = None;
            }
            self.account(tour, -1.0);
            std::mem::swap(&mut self.tours[tour], &mut self.journal.saved[turn]);
            self.account(tour, 1.0);
            for node in self.tours[tour].nodes() {
                self.tour_of[self.network.node(node).member as usize] = tour as u32;
            }
        }
        self.pending.clear();
        self.waiting.clear();
        self.waiting_riders = 0;
        for turn in 0..self.journal.waiting.len() {
            let member = self.journal.waiting[turn];
            self.tour_of[member as usize] = UNPLACED;
            self.leave_waiting(member);
        }
        self.commit();
    }

    fn refresh_vacancies(&mut self) {
        self.vacancies.get_or_insert_with(|| {
            let mut is_listed: Vec<bool> = vec![false; self.tours.len()];
            let is_vacant = |&tour: &usize| self.tours[tour].is_empty() && !self.terms[tour].is_retired();
            (0..self.tours.len())
                .filter(is_vacant)
                .filter(|&tour| !std::mem::replace(&mut is_listed[self.terms[tour].class], true))
                .collect()
        });
    }

    /// As of the last [`Self::refresh_vacancies`].
    fn vacancies(&self) -> &[usize] {
        self.vacancies.as_deref().unwrap_or_default()
    }
}

fn bonds(solution: &Solution, area: &Area, network: &Network) -> Vec<Bond> {
    let anchors = &solution.instance.anchors;
    let bond = |&node: &NodeId| {
        let node = network.node(node);
        anchors.home(area.team, node.call.demand).map_or(Bond { tour: OUTSIDE, price: 0.0 }, |home| Bond {
            tour: area.vehicles.iter().position(|&vehicle| vehicle == home.vehicle).map_or(OUTSIDE, |tour| tour as u32),
            price: if home.is_pinned { f64::INFINITY } else { anchors.move_price * f64::from(node.riders) },
        })
    };
    if anchors.bind_riders() { network.members().iter().map(bond).collect() } else { Vec::new() }
}
