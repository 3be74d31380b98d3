//! What a whole route drives and costs, worked out afresh from the travel table.

use crate::clashes::{Timing, TripTiming};
use crate::demand::{StopPair, Visit};
use crate::instance::Instance;
use crate::ledger::{RouteUsage, VehicleSlot};
use crate::resources::Resources;
use crate::trips::{HOMEWARD, OUTWARD, Trips};

impl Instance<'_> {
    /// What a route adds to the ledger. It must not be empty.
    pub(crate) fn route_usage(&self, team: usize, contract: usize, trips: &Trips) -> RouteUsage {
        let mut trip_metres = [0.0; 2];
        let mut near = StopPair::WORKPLACE;
        for position in 0..trips.outward().len() {
            let far = self.stops_at(team, trips, position);
            let [outward, homeward] = self.driving(team).between(near, far).metres();
            trip_metres[OUTWARD] += f64::from(outward);
            trip_metres[HOMEWARD] += f64::from(homeward);
            near = far;
        }
        let metres = trip_metres[OUTWARD] + trip_metres[HOMEWARD] + f64::from(self.garage_metres(contract, near));
        let trip_cost: f64 = trip_metres.iter().map(|&metres| self.tariffs[contract].trip_price(metres as f32)).sum();
        let weight = self.rotas.weight(team);
        RouteUsage { metres: weight * metres, trip_cost: weight * trip_cost }
    }

    /// The route must not be empty.
    pub(crate) fn timing(&self, team: usize, trips: &Trips) -> Timing {
        let last = trips.outward().len() - 1;
        let far = self.stops_at(team, trips, last);
        let [outward, homeward] = self.used_up_to_each_stop(team, trips)[last].deciseconds();
        let trip =
            |deciseconds: f32, far_end| TripTiming { seconds: self.driving(team).real_seconds(deciseconds), far_end };
        Timing { team, trips: [trip(outward, far.boarding), trip(homeward, far.alighting)] }
    }

    /// By position: what each trip uses between the workplace and its stop there, service time included.
    pub(crate) fn used_up_to_each_stop(&self, team: usize, trips: &Trips) -> Vec<Resources> {
        let driving = self.driving(team);
        let mut uses: Vec<Resources> = Vec::with_capacity(trips.outward().len());
        let mut near = StopPair::WORKPLACE;
        for position in 0..trips.outward().len() {
            let far = self.stops_at(team, trips, position);
            let used_before = uses.last().map_or(Resources::ZERO, |&used| used + driving.service_time);
            uses.push(used_before + driving.between(near, far));
            near = far;
        }
        uses
    }

    pub(crate) fn riders_on(&self, team: usize, trips: &Trips) -> u32 {
        trips.outward().iter().map(|visit| self.demand(team, visit.demand).riders).sum()
    }

    /// The route's riders who had another vehicle in the earlier plan.
    pub(crate) fn moved_riders(&self, team: usize, vehicle: VehicleSlot, trips: &Trips) -> u64 {
        let earlier = |visit: &Visit| self.warm_start.assignment(team, visit.demand);
        let is_moved = |visit: &&Visit| earlier(visit).is_some_and(|earlier| earlier.vehicle != vehicle);
        trips.outward().iter().filter(is_moved).map(|visit| u64::from(self.demand(team, visit.demand).riders)).sum()
    }

    /// What a re-plan charges for the route's riders who had another vehicle, or other times.
    pub(crate) fn change_cost(&self, team: usize, vehicle: VehicleSlot, trips: &Trips) -> f64 {
        let warm_start = &self.warm_start;
        if !warm_start.prices_changes() {
            return 0.0;
        }
        let earlier = |visit: &Visit| warm_start.assignment(team, visit.demand);
        let riders = |visit: &Visit| f64::from(self.demand(team, visit.demand).riders);
        let mut rider_deciseconds = 0.0;
        let uses = self.used_up_to_each_stop(team, trips);
        for trip in [OUTWARD, HOMEWARD] {
            for (visit, used) in trips.visits(trip).iter().zip(&uses) {
                if let Some(rides) = earlier(visit).and_then(|earlier| earlier.rides) {
                    rider_deciseconds += riders(visit) * f64::from((used.deciseconds()[trip] - rides[trip]).abs());
                }
            }
        }
        let move_cost = warm_start.move_price * self.moved_riders(team, vehicle, trips) as f64;
        move_cost + self.changed_decisecond_price(team) * rider_deciseconds
    }

    /// Those who had a vehicle in the earlier plan.
    pub(crate) fn earlier_riders(&self) -> u64 {
        let mut riders = 0;
        for (assignments, demands) in self.warm_start.assignments.iter().zip(&self.demands) {
            let assigned = demands.iter().zip(assignments).filter(|(_, assignment)| assignment.is_some());
            riders += assigned.map(|(demand, _)| u64::from(demand.riders)).sum::<u64>();
        }
        riders
    }

    /// For one rider on one trip. A rider's change of time is the mean of those of the two trips.
    pub(crate) fn changed_decisecond_price(&self, team: usize) -> f64 {
        let minutes = self.driving(team).real_seconds(1.0) / 60.0;
        self.warm_start.time_price * minutes / 2.0
    }

    /// The stop of each trip that is so many from the workplace.
    fn stops_at(&self, team: usize, trips: &Trips, position: usize) -> StopPair {
        StopPair {
            boarding: self.stops(team, trips.outward()[position]).boarding,
            alighting: self.stops(team, trips.homeward()[position]).alighting,
        }
    }
}
