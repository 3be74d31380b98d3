//! A scenario's riders, one by one.

use std::collections::HashMap;

use shuttleplan_model::{Person, Point, Scenario};

/// One rider, with the indices of their home and of their team.
pub(super) struct Walker {
    pub person: Person,
    pub home: usize,
    pub team: usize,
}

/// Riders who live at one point share a home. One whose home is not known lives where their stop was put.
pub(super) fn homes_and_walkers(scenario: &Scenario) -> (Vec<Point>, Vec<Walker>) {
    let mut homes: Vec<Point> = Vec::new();
    let mut home_indices: HashMap<[u64; 2], usize> = HashMap::new();
    let mut walkers: Vec<Walker> = Vec::new();
    for group in &scenario.groups {
        for (team_index, team) in scenario.schedule.teams.iter().enumerate() {
            let unknown = std::iter::repeat(Person { team: team.clone(), ..Person::default() });
            for mut person in group.people_of(team).cloned().chain(unknown).take(group.riders_of(team) as usize) {
                let point = *person.home.get_or_insert(group.stops[0].origin());
                let home = *home_indices.entry(point.lon_lat().map(f64::to_bits)).or_insert_with(|| {
                    homes.push(point);
                    homes.len() - 1
                });
                walkers.push(Walker { person, home, team: team_index });
            }
        }
    }
    (homes, walkers)
}
