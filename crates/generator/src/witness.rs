//! Proves a scenario servable by building a plan for it, however dear.

use shuttleplan_model::{Direction, PointIndex, Scenario, Travel, trip_keeps_rules};

/// The routes nearest to a group that it tries before taking a new vehicle.
const ROUTES_TRIED: usize = 12;

struct Route {
    free_seats: u32,
    /// From the workplace outward, each boarding at its first stop.
    groups: Vec<usize>,
}

/// Teams share the fleet, so each may use all of it.
pub(crate) fn serves_everyone(scenario: &Scenario, travel: &Travel) -> bool {
    scenario.schedule.teams.iter().all(|team| serves_team(scenario, travel, team))
}

/// From the farthest group inward, each joins the near end of a route or takes the largest vehicle left.
fn serves_team(scenario: &Scenario, travel: &Travel, team: &str) -> bool {
    let points = PointIndex::new(scenario);
    let point = |group: usize, direction: Direction| points.stop(group, scenario.groups[group].stop_on(direction, 0));
    let metres = |from: usize, to: usize| travel.leg(points.stop(from, 0), to).map_or(u32::MAX, |leg| leg.metres);
    let keeps_rules = |first: usize, rest: &[usize]| {
        Direction::BOTH.into_iter().all(|direction| {
            let stops: Vec<usize> = [first].iter().chain(rest).map(|&group| point(group, direction)).collect();
            trip_keeps_rules(travel, &scenario.rules, direction, &stops)
        })
    };
    let vehicles = scenario
        .contracts
        .iter()
        .flat_map(|contract| (0..contract.available.unwrap_or(0)).map(|_| contract.passengers));
    let mut vehicles: Vec<u32> = vehicles.collect();
    vehicles.sort_unstable();
    let mut groups: Vec<usize> =
        (0..scenario.groups.len()).filter(|&group| scenario.groups[group].riders_of(team) > 0).collect();
    groups.sort_by_key(|&group| std::cmp::Reverse(metres(group, PointIndex::WORKPLACE)));
    let mut routes: Vec<Route> = Vec::new();
    for group in groups {
        let riders = scenario.groups[group].riders_of(team);
        let mut roomy: Vec<&mut Route> = routes.iter_mut().filter(|route| route.free_seats >= riders).collect();
        roomy.sort_by_cached_key(|route| metres(route.groups[0], points.stop(group, 0)));
        if let Some(route) = roomy.into_iter().take(ROUTES_TRIED).find(|route| keeps_rules(group, &route.groups)) {
            route.groups.insert(0, group);
            route.free_seats -= riders;
        } else if let Some(passengers) =
            vehicles.pop().filter(|&passengers| passengers >= riders && keeps_rules(group, &[]))
        {
            routes.push(Route { free_seats: passengers - riders, groups: vec![group] });
        } else {
            return false;
        }
    }
    true
}
