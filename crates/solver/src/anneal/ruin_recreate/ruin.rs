//! Removes strings of consecutive visits from neighbouring routes, as in SISR (slack induction by string removals), by
//! Christiaens and Vanden Berghe (2020).

use std::ops::Range;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use smallvec::SmallVec;

use super::working::WorkingSolution;
use crate::anneal::tuning;
use crate::random::Random;

impl WorkingSolution<'_> {
    /// The client round which the next step works: any, but more often one whose route breaks a rule.
    pub(super) fn draw_centre(&self, random: &mut Random) -> Option<u32> {
        if !self.totals.is_feasible() && random.random_bool(tuning::AIM_AT_INFEASIBLE_CHANCE) {
            let route = self.routes.iter().filter(|route| !route.totals.is_feasible()).choose(random)?;
            let position = random.random_range(1..=route.visit_count());
            return Some(self.network.node(route.path(0).entries[position].node).client);
        }
        self.clients.choose(random).copied()
    }

    /// Removes one string of that `path` from each of the routes nearest to `centre`.
    pub(super) fn ruin(&mut self, centre: u32, path: usize, random: &mut Random) {
        let used_routes = self.routes.iter().filter(|route| !route.is_empty()).count().max(1);
        let mean_route_length = (self.clients.len() - self.unserved.len()) as f64 / used_routes as f64;
        let longest_string = tuning::LONGEST_STRING.min(mean_route_length).max(1.0);
        // SISR's formula, which makes the mean number of visits removed what is asked for.
        let most_strings = 4.0 * tuning::MEAN_VISITS_REMOVED / (1.0 + longest_string) - 1.0;
        let strings = 1 + (random.random::<f64>() * most_strings) as usize;

        let mut ruined: SmallVec<[usize; 16]> = SmallVec::new();
        for &client in self.tables.neighbours(centre) {
            if let Some(route) = self.route_with(client).filter(|route| !ruined.contains(route)) {
                self.remove_string(route, path, client, longest_string, random);
                ruined.push(route);
                if ruined.len() == strings {
                    break;
                }
            }
        }
        self.retry_unserved(centre, random);
    }

    /// Adds a few unserved clients to those that are to be inserted, beginning with `centre` if it is one.
    fn retry_unserved(&mut self, centre: u32, random: &mut Random) {
        for turn in 0..tuning::UNSERVED_RETRIED.min(self.unserved.len()) {
            let centre_index = if turn == 0 { self.unserved.iter().position(|&client| client == centre) } else { None };
            let index = centre_index.unwrap_or_else(|| random.random_range(0..self.unserved.len()));
            let client = self.unserved.swap_remove(index);
            self.unserved_riders -= u64::from(self.riders(client));
            self.removed.push(client);
        }
    }

    /// Removes a string that spans the client's position. A "split" string keeps some visits in its middle.
    fn remove_string(&mut self, route: usize, path: usize, client: u32, longest: f64, random: &mut Random) {
        let visits = self.routes[route].visit_count();
        let position = self.position_on(route, path, client);
        let removed = (1 + (random.random::<f64>() * longest.min(visits as f64)) as usize).min(visits);
        let mut kept = 0;
        if removed > 1 && removed < visits && random.random_bool(tuning::SPLIT_STRING_CHANCE) {
            kept = 1;
            while removed + kept < visits && !random.random_bool(tuning::KEPT_PART_ENDS_CHANCE) {
                kept += 1;
            }
        }
        let span = removed + kept;
        let earliest_start = (position + 1).saturating_sub(span).max(1);
        let latest_start = position.min(visits + 1 - span);
        let start = random.random_range(earliest_start..=latest_start);
        let removed_before_kept = if kept > 0 { random.random_range(1..removed) } else { removed };
        let kept_start = start + removed_before_kept;
        self.remove_visits(route, path, start..kept_start, kept_start + kept..start + span);
    }

    pub(super) fn remove_all_visits(&mut self, route: usize) {
        self.remove_visits(route, 0, 1..self.routes[route].visit_count() + 1, 0..0);
    }

    /// Removes the clients at two ranges of a path's positions, either of which may be empty.
    fn remove_visits(&mut self, route: usize, path: usize, near: Range<usize>, far: Range<usize>) {
        for position in far.clone().chain(near.clone()) {
            self.mark_removed(self.routes[route].path(path).entries[position].node);
        }
        self.edit_route(route, |route| {
            // The far range goes first, which leaves the near one's positions as they were.
            for positions in [far, near] {
                if !positions.is_empty() {
                    route.remove(path, positions);
                }
            }
        });
    }
}
