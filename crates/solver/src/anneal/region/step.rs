//! The annealing loop.

use rand::RngExt;

use super::Region;
use super::penalties::Thermostat;
use crate::Random;
use crate::anneal::solution::Patch;
use crate::anneal::tuning;
use crate::draft::Score;
use crate::network::NodeId;

const STEPS_BETWEEN_CHECKS: u64 = 32;

pub(in crate::anneal) struct Course {
    pub steps: u64,
    /// The first and the last; it falls geometrically.
    pub temperatures: [f64; 2],
    pub keep: Keep,
}

/// Which of the valid states met is returned.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::anneal) enum Keep {
    Best,
    /// The annealing goes on from it later.
    Latest,
}

/// A valid state of the region. Only tours that have changed are copied.
struct Snapshot {
    score: Score,
    tours: Vec<Vec<NodeId>>,
    is_stale: Vec<bool>,
}

impl Region<'_> {
    /// Returns the routes to keep, if any valid ones were met, and the number of steps taken.
    pub(in crate::anneal) fn anneal(
        &mut self,
        course: &Course,
        random: &mut Random,
        is_interrupted: &dyn Fn() -> bool,
    ) -> (Option<Patch>, u64) {
        let count = self.tours.len();
        let mut kept = Snapshot { score: Score::WORST, tours: vec![Vec::new(); count], is_stale: vec![true; count] };
        let [mut temperature, last] = course.temperatures;
        let cooling = (last / temperature).powf(1.0 / course.steps as f64);
        let (mut thermostat, mut steps) = (Thermostat::default(), 0);
        self.offer(&mut kept, course.keep);
        while steps < course.steps && !(steps % STEPS_BETWEEN_CHECKS == 1 && is_interrupted()) {
            let before = self.objective();
            if self.step(before - temperature * random.random::<f64>().ln(), random) {
                let touched: smallvec::SmallVec<[usize; 8]> = self.journal.touched.as_slice().into();
                self.accept(&mut kept);
                if (self.objective() - before).abs() > Score::LEAST_SAVING {
                    touched.into_iter().for_each(|tour| self.retype(tour, &mut kept));
                }
                self.offer(&mut kept, course.keep);
            } else {
                self.roll_back();
            }
            thermostat.observe(self.tally.excess, &mut self.penalties, 1e3 * self.waiting_price);
            (temperature, steps) = (temperature * cooling, steps + 1);
        }
        ((kept.score != Score::WORST).then(|| self.patch_of(kept.tours.into_iter())), steps)
    }

    /// Whether the step's result is below `threshold`.
    fn step(&mut self, threshold: f64, random: &mut Random) -> bool {
        let Some(centre) = self.draw_centre(random) else { return false };
        let draw: f64 = random.random();
        if draw < tuning::CROSS_CHANCE {
            self.cross(centre, random);
        } else if draw < tuning::CROSS_CHANCE + tuning::SWAP_CHANCE {
            self.trade_vehicles(centre, random);
        } else if draw < tuning::CROSS_CHANCE + tuning::SWAP_CHANCE + tuning::BRANCH_CHANCE {
            self.branch(centre, random);
        }
        self.ruin(centre, random);
        self.recreate(threshold, random)
    }

    fn retype(&mut self, tour: usize, kept: &mut Snapshot) {
        let before = self.objective();
        if self.take_best_vehicle(tour) {
            if self.pending.is_empty() && self.objective() < before { self.accept(kept) } else { self.roll_back() }
        }
    }

    fn accept(&mut self, kept: &mut Snapshot) {
        self.journal.touched.iter().for_each(|&tour| kept.is_stale[tour] = true);
        self.commit();
    }

    fn offer(&self, kept: &mut Snapshot, keep: Keep) {
        // Of two states with one bill, the shorter is the better.
        let score = Score { unserved: self.waiting_riders, cost: self.cost() + 1e-3 * self.tally.nudge };
        let is_wanted = score < kept.score || keep == Keep::Latest && score.unserved == kept.score.unserved;
        if is_wanted && self.is_valid() {
            kept.score = score;
            for ((nodes, is_stale), tour) in kept.tours.iter_mut().zip(&mut kept.is_stale).zip(&self.tours) {
                if std::mem::take(is_stale) {
                    nodes.clear();
                    nodes.extend(tour.nodes());
                }
            }
        }
    }
}
