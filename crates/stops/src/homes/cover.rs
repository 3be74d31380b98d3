//! The fewest sites that leave no home without one: set cover by row-weighting local search.
//!
//! Sites are dropped until the cover is cheaper than the best, then swapped until it is whole again.
//! A home that stays uncovered weighs more and more, which draws the search to it.

use std::cmp::Reverse;

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::reach::Reach;

/// Five existing stops count as four new ones.
const EXISTING_COST: u64 = 4;
const NEW_COST: u64 = 5;

/// The greedy start takes turn 0, and the swaps begin late enough that none of its sites counts as just moved.
const FIRST_TURN: u64 = 2;
const LAST_TURN: u64 = 29_999;
/// Bounds the work on dense towns to a few seconds, without making the result depend on the clock.
const MAX_UPDATES: u64 = 400_000_000;

struct Search<'a> {
    reach: &'a Reach,
    /// By site.
    homes_of: Vec<Vec<u32>>,
    chosen: Vec<usize>,
    is_chosen: Vec<bool>,
    /// For a chosen site, the weight that only it covers; for another, the uncovered weight that it would.
    worth: Vec<u64>,
    /// The turn in which each site was last added or dropped.
    last_moved: Vec<u64>,
    /// By home.
    weights: Vec<u64>,
    /// How many chosen sites each home can reach.
    cover_counts: Vec<u32>,
    /// It may still list homes that have since been covered.
    uncovered: Vec<u32>,
    cost: u64,
    updates: u64,
}

pub(super) fn cover(reach: &Reach) -> Vec<usize> {
    let mut search = Search::new(reach);
    search.cover_greedily();
    let mut best = search.chosen.clone();
    let mut best_cost = search.cost;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    for turn in FIRST_TURN..=LAST_TURN {
        search.forget_covered();
        if let Some(&home) = search.uncovered.choose(&mut random) {
            search.weigh_uncovered();
            search.add(search.best_site_for(home as usize, turn), turn);
            search.forget_covered();
        }
        if search.uncovered.is_empty() && search.cost < best_cost {
            best = search.chosen.clone();
            best_cost = search.cost;
        }
        while search.cost >= best_cost && !search.chosen.is_empty() {
            search.drop_least_needed(turn);
        }
        if search.updates > MAX_UPDATES {
            break;
        }
    }
    best
}

impl<'a> Search<'a> {
    fn new(reach: &'a Reach) -> Self {
        let sites = reach.sites.len();
        let homes = reach.walks.len();
        let mut homes_of: Vec<Vec<u32>> = vec![Vec::new(); sites];
        for home in 0..homes {
            for site in reach.sites_of(home) {
                homes_of[site].push(home as u32);
            }
        }
        Search {
            reach,
            worth: homes_of.iter().map(|homes| homes.len() as u64).collect(),
            homes_of,
            chosen: Vec::new(),
            is_chosen: vec![false; sites],
            last_moved: vec![0; sites],
            weights: vec![1; homes],
            cover_counts: vec![0; homes],
            uncovered: Vec::new(),
            cost: 0,
            updates: 0,
        }
    }

    /// Homes with the fewest choices go first, so that the sites they force can serve the others too.
    fn cover_greedily(&mut self) {
        let mut homes: Vec<usize> = (0..self.reach.walks.len()).collect();
        homes.sort_by_key(|&home| self.reach.walks[home].len());
        for home in homes {
            if self.cover_counts[home] == 0 {
                self.add(self.best_site_for(home, 0), 0);
            }
        }
    }

    fn forget_covered(&mut self) {
        self.uncovered.retain(|&home| self.cover_counts[home as usize] == 0);
    }

    fn site_cost(&self, site: usize) -> u64 {
        if self.reach.sites[site].is_existing { EXISTING_COST } else { NEW_COST }
    }

    /// Worth for each unit of cost, scaled to a whole number.
    fn value(&self, site: usize) -> u64 {
        self.worth[site] * EXISTING_COST * NEW_COST / self.site_cost(site)
    }

    /// The site just dropped comes last, or the search would undo its own move.
    fn best_site_for(&self, home: usize, turn: u64) -> usize {
        let merit = |&site: &usize| {
            let was_just_dropped = self.last_moved[site] + 1 == turn;
            (!was_just_dropped, self.value(site), Reverse(self.last_moved[site]))
        };
        // `max_by_key` takes the last of equals, which in reverse is the nearest.
        self.reach.sites_of(home).rev().max_by_key(merit).expect("every home has a site")
    }

    fn add(&mut self, site: usize, turn: u64) {
        self.chosen.push(site);
        self.cost += self.site_cost(site);
        self.toggle(site, turn);
    }

    /// The site just added comes last.
    fn drop_least_needed(&mut self, turn: u64) {
        self.updates += self.chosen.len() as u64;
        let rank = |&index: &usize| {
            let site = self.chosen[index];
            (self.last_moved[site] == turn, self.value(site), self.last_moved[site])
        };
        let Some(index) = (0..self.chosen.len()).min_by_key(rank) else { return };
        let site = self.chosen.swap_remove(index);
        self.cost -= self.site_cost(site);
        self.toggle(site, turn);
    }

    /// A site's own worth is the same in and out: what it would gain is what it would then lose.
    fn toggle(&mut self, site: usize, turn: u64) {
        let is_added = !self.is_chosen[site];
        self.is_chosen[site] = is_added;
        self.last_moved[site] = turn;
        for &home in &self.homes_of[site] {
            let count = &mut self.cover_counts[home as usize];
            let others_covering = *count - u32::from(!is_added);
            *count = others_covering + u32::from(is_added);
            if *count == 0 {
                self.uncovered.push(home);
            }
            self.updates += 1;
            // With two other sites chosen, this home counts for no site's worth, before or after.
            if others_covering > 1 {
                continue;
            }
            let weight = self.weights[home as usize];
            self.updates += self.reach.walks[home as usize].len() as u64;
            for other in self.reach.sites_of(home as usize) {
                if other != site && (others_covering == 0 || self.is_chosen[other]) {
                    self.worth[other] = if is_added { self.worth[other] - weight } else { self.worth[other] + weight };
                }
            }
        }
    }

    fn weigh_uncovered(&mut self) {
        for &home in &self.uncovered {
            self.weights[home as usize] += 1;
            self.updates += self.reach.walks[home as usize].len() as u64;
            for site in self.reach.sites_of(home as usize) {
                self.worth[site] += 1;
            }
        }
    }
}
