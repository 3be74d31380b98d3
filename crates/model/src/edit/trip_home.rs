//! Shortens one route's trip home, for a route that no search has made.

use crate::trip::{rides, violations};
use crate::{Direction, PointId, PointIndex, ReturnOrder, ReturnVisit, Route, Scenario, Travel};

/// The work grows with the fourth power of the stops, and no bus makes more.
const MOST_STOPS: usize = 60;

/// An index into the scenario's groups, and one into that group's stops.
type DropOff = (usize, usize);

impl Route {
    /// Where the rules allow a trip home its own order, moves one drop-off at a time, to either of its stops, while
    /// that breaks fewer rules or drives fewer metres. A trip that cannot be bettered is left as it is.
    pub fn shorten_trip_home(&mut self, scenario: &Scenario, travel: &Travel) {
        if scenario.rules.return_order == ReturnOrder::Mirrored || self.visits.len() > MOST_STOPS {
            return;
        }
        let find = |visit: &ReturnVisit| {
            let group = scenario.groups.iter().position(|group| group.id == visit.group)?;
            let stop = visit.alight as usize;
            (stop < scenario.groups[group].stops.len()).then_some((group, stop))
        };
        let Some(mut order) = self.trip_home(scenario).iter().map(find).collect::<Option<Vec<DropOff>>>() else {
            return;
        };
        let speed_factor = scenario.schedule.rotation_of(&self.team).speed_factor;
        let trip = TripHome { scenario, travel, points: PointIndex::new(scenario), speed_factor };
        let visit =
            |&(group, stop): &DropOff| ReturnVisit { group: scenario.groups[group].id.clone(), alight: stop as u32 };
        while let Some(better) = trip.better_order(&order) {
            order = better;
            self.return_visits = Some(order.iter().map(visit).collect());
        }
    }
}

struct TripHome<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: PointIndex,
    speed_factor: f64,
}

impl TripHome<'_> {
    /// The best order that one move reaches, if it is better than this one.
    fn better_order(&self, order: &[DropOff]) -> Option<Vec<DropOff>> {
        let mut best: Option<Vec<DropOff>> = None;
        let mut least = self.drawbacks(order);
        for (from, &(group, _)) in order.iter().enumerate() {
            for to in 0..order.len() {
                for stop in 0..self.scenario.groups[group].stops.len() {
                    let mut moved = order.to_vec();
                    moved.remove(from);
                    moved.insert(to, (group, stop));
                    let drawbacks = self.drawbacks(&moved);
                    if drawbacks < least {
                        least = drawbacks;
                        best = Some(moved);
                    }
                }
            }
        }
        best
    }

    /// Whether the trip has no way, the rules that it breaks, and its metres.
    fn drawbacks(&self, order: &[DropOff]) -> (bool, usize, f64) {
        let rules = &self.scenario.rules;
        let points: Vec<PointId> = order.iter().map(|&(group, stop)| self.points.stop(group, stop)).collect();
        let rides = rides(self.travel, rules, self.speed_factor, Direction::Return, &points);
        let metres = rides.last().map_or(0.0, |ride| ride.on_board.metres);
        (metres.is_infinite(), violations(rules, Direction::Return, &rides).len(), metres)
    }
}
