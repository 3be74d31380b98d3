//! The fewest sites that leave no home without one: set cover by row-weighting local search.
//!
//! Sites are dropped until the cover is cheaper than the best, then swapped until it is whole again.
//! A home that stays uncovered weighs more and more, which draws the search to it.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::reach::Reach;

/// Five existing stops count as four new ones.
const EXISTING_COST: u64 = 4;
const NEW_COST: u64 = 5;

const MOST_SWAPS: u64 = 30_000;
/// Bounds the work on dense towns to a few seconds, without making the result depend on the clock.
const MOST_UPDATES: u64 = 400_000_000;

struct Search<'a> {
    reach: &'a Reach,
    homes_of: Vec<Vec<u32>>,
    chosen: Vec<usize>,
    is_chosen: Vec<bool>,
    /// For a chosen site, the weight that only it covers; for another, the uncovered weight that it would.
    worth: Vec<u64>,
    last_moved: Vec<u64>,
    weights: Vec<u64>,
    cover_counts: Vec<u32>,
    uncovered: Vec<u32>,
    cost: u64,
    updates: u64,
}

pub(crate) fn cover(reach: &Reach) -> Vec<usize> {
    let (mut search, mut random) = (Search::new(reach), Xoshiro256PlusPlus::seed_from_u64(0));
    // Homes with the fewest choices go first, so that the sites they force can serve the others too.
    let mut homes: Vec<usize> = (0..reach.options.len()).collect();
    homes.sort_by_key(|&home| reach.options[home].len());
    for home in homes {
        if search.cover_counts[home] == 0 {
            search.add(search.best_site_for(home, 1), 0);
        }
    }
    let (mut best, mut best_cost) = (search.chosen.clone(), search.cost);
    for turn in 2..MOST_SWAPS {
        search.uncovered.retain(|&home| search.cover_counts[home as usize] == 0);
        if let Some(&home) = search.uncovered.choose(&mut random) {
            search.weigh_uncovered();
            search.add(search.best_site_for(home as usize, turn), turn);
            search.uncovered.retain(|&home| search.cover_counts[home as usize] == 0);
        }
        if search.uncovered.is_empty() && search.cost < best_cost {
            (best, best_cost) = (search.chosen.clone(), search.cost);
        }
        while search.cost >= best_cost && search.drop_least_needed(turn) {}
        if search.updates > MOST_UPDATES {
            break;
        }
    }
    best
}

impl<'a> Search<'a> {
    fn new(reach: &'a Reach) -> Self {
        let (sites, homes) = (reach.sites.len(), reach.options.len());
        let mut homes_of: Vec<Vec<u32>> = vec![Vec::new(); sites];
        for (options, home) in reach.options.iter().zip(0..) {
            options.iter().for_each(|option| homes_of[option.1 as usize].push(home));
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

    fn site_cost(&self, site: usize) -> u64 {
        if self.reach.sites[site].is_existing { EXISTING_COST } else { NEW_COST }
    }

    fn value(&self, site: usize) -> u64 {
        self.worth[site] * EXISTING_COST * NEW_COST / self.site_cost(site)
    }

    /// The site just dropped comes last, or the search would undo its own move.
    fn best_site_for(&self, home: usize, turn: u64) -> usize {
        let sites = self.reach.options[home].iter().rev().map(|option| option.1 as usize);
        let rank =
            |&site: &usize| (self.last_moved[site] + 1 != turn || turn == 1, self.value(site), !self.last_moved[site]);
        sites.max_by_key(rank).expect("every home has a site")
    }

    fn add(&mut self, site: usize, turn: u64) {
        self.chosen.push(site);
        self.cost += self.site_cost(site);
        self.toggle(site, turn);
    }

    fn drop_least_needed(&mut self, turn: u64) -> bool {
        self.updates += self.chosen.len() as u64;
        let rank = |&index: &usize| {
            let site = self.chosen[index];
            (self.last_moved[site] == turn, self.value(site), self.last_moved[site])
        };
        let Some(index) = (0..self.chosen.len()).min_by_key(rank) else { return false };
        let site = self.chosen.swap_remove(index);
        self.cost -= self.site_cost(site);
        self.toggle(site, turn);
        true
    }

    /// A site's own worth is the same in and out: what it would gain is what it would then lose.
    fn toggle(&mut self, site: usize, turn: u64) {
        let is_added = !self.is_chosen[site];
        (self.is_chosen[site], self.last_moved[site]) = (is_added, turn);
        for &home in &self.homes_of[site] {
            let (count, weight) = (&mut self.cover_counts[home as usize], self.weights[home as usize]);
            let others_covering = *count - u32::from(!is_added);
            *count = others_covering + u32::from(is_added);
            if *count == 0 {
                self.uncovered.push(home);
            }
            let options = if others_covering <= 1 { &self.reach.options[home as usize][..] } else { &[] };
            self.updates += 1 + options.len() as u64;
            for other in options.iter().map(|option| option.1 as usize) {
                if other != site && (others_covering == 0 || self.is_chosen[other]) {
                    self.worth[other] = if is_added { self.worth[other] - weight } else { self.worth[other] + weight };
                }
            }
        }
    }

    fn weigh_uncovered(&mut self) {
        for &home in &self.uncovered {
            self.weights[home as usize] += 1;
            self.updates += self.reach.options[home as usize].len() as u64;
            self.reach.options[home as usize].iter().for_each(|option| self.worth[option.1 as usize] += 1);
        }
    }
}
