//! Takes strings of visits off neighbouring tours and puts them back: SISR, by Christiaens and Vanden Berghe (2020).

use std::ops::Range;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::{Region, UNPLACED};
use crate::Random;
use crate::anneal::tuning;
use crate::network::WORKPLACE;

/// How many waiting members a step tries again.
const MOST_RETRIED: usize = 4;

impl Region<'_> {
    /// Where the next step works: anywhere, but more often where something is wrong.
    pub(super) fn draw_centre(&self, random: &mut Random) -> Option<u32> {
        if !self.tally.is_valid() && random.random_bool(tuning::FOCUS_CHANCE) {
            let tour = self.tours.iter().filter(|tour| !tour.tally.is_valid()).choose(random)?;
            return Some(self.network.node(tour.links[random.random_range(1..=tour.visits())].node).member);
        }
        self.members.choose(random).copied()
    }

    pub(super) fn ruin(&mut self, centre: u32, random: &mut Random) {
        let used = self.tours.iter().filter(|tour| !tour.is_empty()).count().max(1);
        let longest =
            tuning::LONGEST_STRING.min((self.members.len() - self.waiting.len()) as f64 / used as f64).max(1.0);
        let strings =
            1 + (random.random::<f64>() * (4.0 * tuning::MEAN_VISITS_REMOVED / (1.0 + longest) - 1.0)) as usize;
        let mut ruined: smallvec::SmallVec<[usize; 16]> = smallvec::SmallVec::new();
        for &member in self.terrain.neighbours(centre) {
            if let Some(tour) = self.tour_with(member).filter(|tour| !ruined.contains(tour)) {
                self.remove_string(tour, member, longest, random);
                ruined.push(tour);
                if ruined.len() == strings {
                    break;
                }
            }
        }
        for turn in 0..MOST_RETRIED.min(self.waiting.len()) {
            let own = if turn == 0 { self.waiting.iter().position(|&member| member == centre) } else { None };
            let member = self.waiting.swap_remove(own.unwrap_or_else(|| random.random_range(0..self.waiting.len())));
            self.waiting_riders -= u64::from(self.riders(member));
            self.pending.push(member);
        }
    }

    /// Removes a run of visits that includes the member's, sometimes sparing a stretch in its middle.
    fn remove_string(&mut self, tour: usize, member: u32, longest: f64, random: &mut Random) {
        let (visits, position) = (self.tours[tour].visits(), self.tours[tour].position(self.first_node(member)));
        let length = (1 + (random.random::<f64>() * longest.min(visits as f64)) as usize).min(visits);
        let mut spared = 0;
        if length > 1 && length < visits && random.random_bool(tuning::SPLIT_CHANCE) {
            spared = 1;
            while length + spared < visits && !random.random_bool(tuning::SPARING_ENDS_CHANCE) {
                spared += 1;
            }
        }
        let span = length + spared;
        let start = random.random_range((position + 1).saturating_sub(span).max(1)..=position.min(visits + 1 - span));
        let cut = start + if spared > 0 { random.random_range(1..length) } else { length };
        self.remove(tour, [cut + spared..start + span, start..cut]);
    }

    /// The runs must be listed from the far end inward.
    pub(super) fn remove<const N: usize>(&mut self, tour: usize, runs: [Range<usize>; N]) {
        for position in runs.iter().cloned().flatten() {
            let member = self.network.node(self.tours[tour].links[position].node).member;
            self.tour_of[member as usize] = UNPLACED;
            self.pending.push(member);
        }
        self.edit(tour, |tour| runs.into_iter().filter(|run| !run.is_empty()).for_each(|run| tour.remove(run)));
    }

    /// Puts the pending members back, each at its cheapest place. Gives up as soon as `threshold` is out of reach.
    pub(super) fn recreate(&mut self, threshold: f64, random: &mut Random) -> bool {
        let mut pending = std::mem::take(&mut self.pending);
        let distance = |member: u32| self.network.metres(WORKPLACE, self.first_node(member)).to_bits();
        pending.shuffle(random);
        match random.random_range(0..11) {
            0..4 => {}
            4..8 => pending.sort_by_key(|&member| self.riders(member)),
            8..10 => pending.sort_by_key(|&member| distance(member)),
            _ => pending.sort_by_key(|&member| !distance(member)),
        }
        self.pending = pending;
        while let Some(member) = self.pending.pop() {
            // A stop put back can shorten a trip, so what is over a limit now may yet be recovered.
            let budget = threshold - self.objective() + self.penalties.limits_price(self.tally.excess);
            let unserved = if self.is_pinned(member) {
                f64::INFINITY
            } else {
                self.waiting_price * f64::from(self.riders(member))
            };
            match self.cheapest_place(member, budget.min(unserved), random) {
                Some(place) => self.place(member, place),
                None if unserved <= budget => self.leave_waiting(member),
                None => return false,
            }
        }
        self.objective() < threshold
    }
}
