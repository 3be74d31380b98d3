//! Proves a scenario servable by building a plan for it, however dear.

use std::cmp::Reverse;

use shuttleplan_model::{Direction, Metres, PointId, PointIndex, Scenario, TeamId, Travel, trip_keeps_rules};

/// The routes nearest to a group that it tries before taking a new vehicle.
const ROUTES_TRIED: usize = 12;

struct Route {
    free_seats: u32,
    /// From the workplace outward, each boarding at its first stop.
    groups: Vec<usize>,
}

/// The teams of one rotation share their vehicles. Each rotation gets others, so that no trips can clash.
pub(crate) fn serves_everyone(scenario: &Scenario, travel: &Travel) -> bool {
    let builder = PlanBuilder { scenario, travel, points: PointIndex::new(scenario) };
    let mut capacities = builder.capacities();
    for rotation in scenario.schedule.rotations() {
        let mut most_used = 0;
        for team in &rotation.teams {
            let Some(used) = builder.vehicles_needed(team, capacities.clone()) else { return false };
            most_used = most_used.max(used);
        }
        capacities.truncate(capacities.len() - most_used);
    }
    true
}

struct PlanBuilder<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: PointIndex,
}

impl PlanBuilder<'_> {
    /// From the farthest group inward, each joins the near end of a route or takes the largest vehicle left.
    /// `None` if that leaves a group without a seat.
    fn vehicles_needed(&self, team: &TeamId, mut capacities: Vec<u32>) -> Option<usize> {
        let riders_of = |group: usize| self.scenario.groups[group].riders_of(team);
        let mut groups: Vec<usize> = (0..self.scenario.groups.len()).filter(|&group| riders_of(group) > 0).collect();
        groups.sort_by_key(|&group| Reverse(self.metres(group, PointId::WORKPLACE)));
        let mut routes: Vec<Route> = Vec::new();
        for group in groups {
            let riders = riders_of(group);
            let mut roomy: Vec<&mut Route> = routes.iter_mut().filter(|route| route.free_seats >= riders).collect();
            roomy.sort_by_cached_key(|route| self.metres(route.groups[0], self.points.stop(group, 0)));
            let mut nearest = roomy.into_iter().take(ROUTES_TRIED);
            if let Some(route) = nearest.find(|route| self.keeps_rules(group, &route.groups)) {
                route.groups.insert(0, group);
                route.free_seats -= riders;
            } else if let Some(passengers) = capacities.pop()
                && passengers >= riders
                && self.keeps_rules(group, &[])
            {
                routes.push(Route { free_seats: passengers - riders, groups: vec![group] });
            } else {
                return None;
            }
        }
        Some(routes.len())
    }

    /// The passengers of each vehicle on offer, the largest last.
    fn capacities(&self) -> Vec<u32> {
        let mut capacities = Vec::new();
        for contract in &self.scenario.contracts {
            capacities.extend(std::iter::repeat_n(contract.passengers, contract.available.unwrap_or(0) as usize));
        }
        capacities.sort_unstable();
        capacities
    }

    fn metres(&self, group: usize, to: PointId) -> Metres {
        self.travel.leg(self.points.stop(group, 0), to).map_or(Metres(u32::MAX), |leg| leg.metres)
    }

    fn keeps_rules(&self, nearest: usize, others: &[usize]) -> bool {
        Direction::BOTH.into_iter().all(|direction| {
            let point = |&group: &usize| self.points.stop(group, self.scenario.groups[group].stop_on(direction, 0));
            let points: Vec<PointId> = [nearest].iter().chain(others).map(point).collect();
            trip_keeps_rules(self.travel, &self.scenario.rules, direction, &points)
        })
    }
}
