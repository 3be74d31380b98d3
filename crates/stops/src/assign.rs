//! Sends each rider to a stop, with no more of a team at one stop than a vehicle holds.

use std::collections::{HashMap, VecDeque};

use crate::Walker;
use crate::reach::Reach;

/// How many full stops a search for room may look through.
const MOST_STOPS_SEARCHED: usize = 40;

pub(crate) struct Stop {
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
    /// By stop and team.
    loads: HashMap<(usize, usize), usize>,
    stop_of: Vec<Option<usize>>,
}

pub(crate) fn assign(reach: &Reach, sites: &[usize], walkers: &[Walker], capacity: u32) -> Vec<Stop> {
    let (stops_at, stop_of) = (vec![Vec::new(); reach.sites.len()], vec![None; walkers.len()]);
    let mut plan = Assignment {
        reach,
        walkers,
        capacity: capacity as usize,
        stops: Vec::new(),
        stops_at,
        loads: HashMap::new(),
        stop_of,
    };
    for &site in sites {
        plan.open(site);
    }
    let mut order: Vec<usize> = (0..walkers.len()).collect();
    order.sort_by_cached_key(|&walker| plan.choices(walker).count());
    order.retain(|&walker| !plan.send_to_nearest_with_room(walker));
    let mut demand: Vec<usize> = vec![0; reach.sites.len()];
    order
        .iter()
        .flat_map(|&walker| &reach.options[walkers[walker].home])
        .for_each(|option| demand[option.1 as usize] += 1);
    for walker in order {
        let sites = || reach.options[walkers[walker].home].iter().rev().map(|option| option.1 as usize);
        if !plan.make_room(walker) {
            let rank = |&site: &usize| {
                (
                    plan.stops_at[site].is_empty(),
                    demand[site].min(capacity as usize),
                    reach.sites[site].is_existing,
                    demand[site],
                )
            };
            let stop = plan.open(sites().max_by_key(rank).expect("every home has a site"));
            plan.send(walker, stop);
        }
        sites().for_each(|site| demand[site] -= 1);
    }
    let mut emptiest: Vec<usize> = (0..plan.stops.len()).collect();
    emptiest.sort_by_key(|&stop| (reach.sites[plan.stops[stop].site].is_existing, plan.stops[stop].walkers.len()));
    emptiest.into_iter().for_each(|stop| plan.try_closing(stop));
    for walker in 0..walkers.len() {
        plan.send_to_nearest_with_room(walker);
    }
    plan.stops.retain(|stop| !stop.walkers.is_empty());
    plan.stops.iter_mut().for_each(|stop| stop.walkers.sort_unstable());
    plan.stops.sort_by_key(|stop| stop.walkers[0]);
    plan.stops
}

impl Assignment<'_> {
    fn open(&mut self, site: usize) -> usize {
        self.stops_at[site].push(self.stops.len());
        self.stops.push(Stop { site, walkers: Vec::new() });
        self.stops.len() - 1
    }

    /// The open stops that a walker can reach, the nearest first.
    fn choices(&self, walker: usize) -> impl Iterator<Item = usize> {
        self.reach.options[self.walkers[walker].home]
            .iter()
            .flat_map(|option| &self.stops_at[option.1 as usize])
            .copied()
    }

    fn has_room(&self, stop: usize, walker: usize) -> bool {
        self.stop_of[walker] == Some(stop)
            || self.loads.get(&(stop, self.walkers[walker].team)).is_none_or(|&load| load < self.capacity)
    }

    fn send(&mut self, walker: usize, stop: usize) {
        let team = self.walkers[walker].team;
        if let Some(old) = self.stop_of[walker].replace(stop) {
            self.stops[old].walkers.retain(|&other| other != walker);
            self.loads.entry((old, team)).and_modify(|load| *load -= 1);
        }
        self.stops[stop].walkers.push(walker);
        *self.loads.entry((stop, team)).or_default() += 1;
    }

    fn send_to_nearest_with_room(&mut self, walker: usize) -> bool {
        let stop = self.choices(walker).find(|&stop| self.has_room(stop, walker));
        stop.map(|stop| self.send(walker, stop)).is_some()
    }

    /// Seats a walker by moving team-mates along a chain of full stops to one with room.
    fn make_room(&mut self, newcomer: usize) -> bool {
        let mut entered_by: HashMap<usize, usize> = HashMap::new();
        let mut queue: VecDeque<usize> = [newcomer].into();
        while let Some(walker) = queue.pop_front().filter(|_| entered_by.len() < MOST_STOPS_SEARCHED) {
            let unseen: Vec<usize> = self.choices(walker).filter(|stop| !entered_by.contains_key(stop)).collect();
            if let Some(&free) = unseen.iter().find(|&&stop| self.has_room(stop, walker)) {
                let (mut walker, mut stop) = (walker, free);
                loop {
                    let vacated = self.stop_of[walker].filter(|_| walker != newcomer);
                    self.send(walker, stop);
                    let Some(vacated) = vacated else { return true };
                    (walker, stop) = (entered_by[&vacated], vacated);
                }
            }
            for stop in unseen {
                entered_by.insert(stop, walker);
                queue.extend(
                    self.stops[stop]
                        .walkers
                        .iter()
                        .filter(|&&other| self.walkers[other].team == self.walkers[newcomer].team),
                );
            }
        }
        false
    }

    /// Closes a stop if all of its walkers find room elsewhere. Those who moved before one failed may stay there.
    fn try_closing(&mut self, stop: usize) {
        let site = self.stops[stop].site;
        self.stops_at[site].retain(|&other| other != stop);
        let walkers = self.stops[stop].walkers.clone();
        if !(walkers.iter().all(|&walker| self.choices(walker).next().is_some())
            && walkers.into_iter().all(|walker| self.make_room(walker)))
        {
            self.stops_at[site].push(stop);
        }
    }
}
