//! Sends each rider to a stop, with no more of a team at one stop than a vehicle holds.

use std::collections::{HashMap, VecDeque};

use super::reach::Reach;
use super::walkers::Walker;

/// How many full stops a search for room may look through.
const MAX_STOPS_SEARCHED: usize = 40;

pub(super) struct Stop {
    pub site: usize,
    pub walkers: Vec<usize>,
}

struct Assignment<'a> {
    reach: &'a Reach,
    walkers: &'a [Walker],
    capacity: usize,
    stops: Vec<Stop>,
    /// The open stops at each site. There is more than one only where a crowd has nowhere else to go.
    stops_at: Vec<Vec<usize>>,
    team_count: usize,
    /// By stop and team.
    loads: Vec<Vec<usize>>,
    /// By walker.
    stop_of: Vec<Option<usize>>,
}

/// Opens stops at `sites`, and more where those cannot hold everyone. The stops are in the order of their first riders.
pub(super) fn assign(reach: &Reach, sites: &[usize], walkers: &[Walker], capacity: u32) -> Vec<Stop> {
    let mut assignment = Assignment {
        reach,
        walkers,
        capacity: capacity as usize,
        stops: Vec::new(),
        stops_at: vec![Vec::new(); reach.sites.len()],
        team_count: walkers.iter().map(|walker| walker.team + 1).max().unwrap_or(0),
        loads: Vec::new(),
        stop_of: vec![None; walkers.len()],
    };
    for &site in sites {
        assignment.open(site);
    }
    let left_over = assignment.seat_where_there_is_room();
    assignment.seat_left_over(&left_over);
    assignment.close_spare_stops();
    // Making room may have sent some walkers farther than they need now go.
    for walker in 0..walkers.len() {
        assignment.send_to_nearest_with_room(walker);
    }
    let mut stops = assignment.stops;
    stops.retain(|stop| !stop.walkers.is_empty());
    for stop in &mut stops {
        stop.walkers.sort_unstable();
    }
    stops.sort_by_key(|stop| stop.walkers[0]);
    stops
}

impl Assignment<'_> {
    /// Those with the fewest choices go first. Returns the walkers who found no room.
    fn seat_where_there_is_room(&mut self) -> Vec<usize> {
        let mut walkers: Vec<usize> = (0..self.walkers.len()).collect();
        walkers.sort_by_cached_key(|&walker| self.choices(walker).count());
        walkers.retain(|&walker| !self.send_to_nearest_with_room(walker));
        walkers
    }

    /// Makes room for each, or else opens a stop at the site that the most of them can reach.
    fn seat_left_over(&mut self, left_over: &[usize]) {
        let Assignment { reach, walkers, .. } = *self;
        let sites_of = |walker: usize| reach.sites_of(walkers[walker].home);
        let mut waiting_near: Vec<usize> = vec![0; reach.sites.len()];
        for site in left_over.iter().flat_map(|&walker| sites_of(walker)) {
            waiting_near[site] += 1;
        }
        for &walker in left_over {
            if !self.make_room(walker) {
                let merit = |&site: &usize| {
                    let is_unused = self.stops_at[site].is_empty();
                    let would_seat = waiting_near[site].min(self.capacity);
                    (is_unused, would_seat, reach.sites[site].is_existing, waiting_near[site])
                };
                // `max_by_key` takes the last of equals, which in reverse is the nearest.
                let site = sites_of(walker).rev().max_by_key(merit).expect("every home has a site");
                let stop = self.open(site);
                self.send(walker, stop);
            }
            for site in sites_of(walker) {
                waiting_near[site] -= 1;
            }
        }
    }

    /// Tries the new stops before the existing ones, and the emptiest first.
    fn close_spare_stops(&mut self) {
        let mut order: Vec<usize> = (0..self.stops.len()).collect();
        order.sort_by_key(|&stop| {
            let Stop { site, walkers } = &self.stops[stop];
            (self.reach.sites[*site].is_existing, walkers.len())
        });
        for stop in order {
            self.try_closing(stop);
        }
    }

    fn open(&mut self, site: usize) -> usize {
        self.stops_at[site].push(self.stops.len());
        self.stops.push(Stop { site, walkers: Vec::new() });
        self.loads.push(vec![0; self.team_count]);
        self.stops.len() - 1
    }

    /// The open stops that a walker can reach, the nearest first.
    fn choices(&self, walker: usize) -> impl Iterator<Item = usize> {
        self.reach.sites_of(self.walkers[walker].home).flat_map(|site| &self.stops_at[site]).copied()
    }

    fn has_room(&self, stop: usize, walker: usize) -> bool {
        self.stop_of[walker] == Some(stop) || self.loads[stop][self.walkers[walker].team] < self.capacity
    }

    fn send(&mut self, walker: usize, stop: usize) {
        let team = self.walkers[walker].team;
        if let Some(old) = self.stop_of[walker].replace(stop) {
            self.stops[old].walkers.retain(|&other| other != walker);
            self.loads[old][team] -= 1;
        }
        self.stops[stop].walkers.push(walker);
        self.loads[stop][team] += 1;
    }

    fn send_to_nearest_with_room(&mut self, walker: usize) -> bool {
        let Some(stop) = self.choices(walker).find(|&stop| self.has_room(stop, walker)) else { return false };
        self.send(walker, stop);
        true
    }

    /// Seats a walker by moving team-mates along a chain of full stops to one with room: a breadth-first search for
    /// an augmenting path.
    fn make_room(&mut self, newcomer: usize) -> bool {
        let team = self.walkers[newcomer].team;
        // For each full stop seen, the walker who would take a place vacated there.
        let mut successors: HashMap<usize, usize> = HashMap::new();
        let mut queue: VecDeque<usize> = [newcomer].into();
        while successors.len() < MAX_STOPS_SEARCHED
            && let Some(walker) = queue.pop_front()
        {
            let unseen: Vec<usize> = self.choices(walker).filter(|stop| !successors.contains_key(stop)).collect();
            if let Some(&free) = unseen.iter().find(|&&stop| self.has_room(stop, walker)) {
                self.shift_chain(walker, free, newcomer, &successors);
                return true;
            }
            for stop in unseen {
                successors.insert(stop, walker);
                queue.extend(self.stops[stop].walkers.iter().filter(|&&other| self.walkers[other].team == team));
            }
        }
        false
    }

    /// Sends `walker` to `stop`, and fills each place vacated with its successor until the newcomer is seated.
    fn shift_chain(&mut self, mut walker: usize, mut stop: usize, newcomer: usize, successors: &HashMap<usize, usize>) {
        while walker != newcomer {
            let vacated = self.stop_of[walker].expect("the chain passes only through seated walkers");
            self.send(walker, stop);
            walker = successors[&vacated];
            stop = vacated;
        }
        self.send(newcomer, stop);
    }

    /// Closes a stop if all of its walkers find room elsewhere. Those who moved before one failed may stay there.
    fn try_closing(&mut self, stop: usize) {
        let site = self.stops[stop].site;
        self.stops_at[site].retain(|&other| other != stop);
        let walkers = self.stops[stop].walkers.clone();
        let all_have_choices = walkers.iter().all(|&walker| self.choices(walker).next().is_some());
        let is_emptied = all_have_choices && walkers.into_iter().all(|walker| self.make_room(walker));
        if !is_emptied {
            self.stops_at[site].push(stop);
        }
    }
}
