//! Builds routes for a region's waiting members, within every rule.

use rand::RngExt;

use super::Region;
use super::insert::Place;
use crate::Random;
use crate::network::WORKPLACE;

impl Region<'_> {
    /// Existing routes take whom they can. Then, from the farthest member left, a route is grown on each kind of
    /// vehicle, and the one that costs least for each rider is kept. `fixed_share` of a fixed cost counts in that.
    pub(in crate::anneal) fn fill(&mut self, fixed_share: f64, random: &mut Random) {
        let mut seeds = std::mem::take(&mut self.waiting);
        self.waiting_riders = 0;
        seeds.sort_by_key(|&member| !self.network.metres(WORKPLACE, self.first_node(member)).to_bits());
        let existing: Vec<usize> = (0..self.tours.len()).filter(|&tour| !self.tours[tour].is_empty()).collect();
        for &member in &seeds {
            self.add_to_any(&existing, member);
        }
        self.commit();
        let tastes: Vec<f64> = self.tours.iter().map(|_| random.random_range(0.93..1.07)).collect();
        for &seed in &seeds {
            if self.tour_of[seed as usize] != super::UNPLACED {
                continue;
            }
            let mut nearby = self.terrain.by_distance(seed, usize::MAX);
            nearby.retain(|&member| self.tour_of[member as usize] == super::UNPLACED);
            self.refresh_vacancies();
            let mut best: Option<(f64, usize)> = None;
            for tour in self.vacancies().to_vec() {
                let before = self.cost() + self.tally.nudge;
                self.grow(tour, &nearby);
                let cost = self.cost() + self.tally.nudge - before - (1.0 - fixed_share) * self.terms[tour].fixed;
                let rider_cost = tastes[self.terms[tour].class] * cost / f64::from(self.tours[tour].riders);
                if !self.tours[tour].is_empty() && best.is_none_or(|(least, _)| rider_cost < least) {
                    best = Some((rider_cost, tour));
                }
                self.remove(tour, std::array::from_fn::<_, 1, _>(|_| 1..self.tours[tour].links.len()));
                self.pending.clear();
            }
            if let Some((_, tour)) = best {
                self.grow(tour, &nearby);
            }
        }
        self.commit();
    }

    /// Starts with the first of `members`, and stays empty if that one does not fit.
    fn grow(&mut self, tour: usize, members: &[u32]) {
        for &member in members {
            self.add_to_any(&[tour], member);
            if self.tours[tour].is_empty() || self.tours[tour].riders == self.terms[tour].passengers {
                break;
            }
        }
    }

    fn add_to_any(&mut self, tours: &[usize], member: u32) {
        let mut best =
            Place { price: self.waiting_price * f64::from(self.riders(member)), tour: 0, position: 0, node: WORKPLACE };
        for &tour in tours {
            self.scan(tour, member, &mut best, None);
        }
        if best.node != WORKPLACE {
            self.place(member, best);
        }
    }
}
