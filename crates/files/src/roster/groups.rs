//! Makes one group of the rows at each point.

use std::collections::HashMap;

use shuttleplan_model::api::{ListedRoute, Roster};
use shuttleplan_model::{Group, GroupId, Person, Point, Scenario, TeamId};
use shuttleplan_slices::{sort_by, sort_by_key};

use super::entries::Entry;

/// A row on one of the routes that are run today.
struct Call<'a> {
    entry: &'a Entry,
    team: &'a str,
    group: GroupId,
}

impl Call<'_> {
    fn route(&self) -> (&str, &str) {
        (&self.entry.route, self.team)
    }
}

/// Fills in the roster's teams, groups and routes. Fails with what keeps them from making a scenario.
pub(crate) fn gather(riding: &[(&Entry, Point)], roster: &mut Roster) -> Result<(), String> {
    let namesakes = count_names(riding);
    let mut groups: Vec<Group> = Vec::new();
    let mut indices: HashMap<[u64; 2], usize> = HashMap::new();
    let mut calls: Vec<Call> = Vec::new();
    for &(entry, point) in riding {
        // Adding zero turns -0 into 0.
        let key = point.lon_lat().map(|degrees| (degrees + 0.0).to_bits());
        let index = *indices.entry(key).or_insert(groups.len());
        if index == groups.len() {
            groups.push(Group { id: format!("g{}", index + 1).into(), stops: vec![point.into()], ..Group::default() });
        }
        let group = &mut groups[index];
        add_riders(group, entry, person_name(entry, &namesakes));
        for (team, _) in entry.riders.iter().filter(|_| !entry.route.is_empty()) {
            calls.push(Call { entry, team, group: group.id.clone() });
        }
    }
    for group in groups.iter_mut().filter(|group| group.name.is_none()) {
        group.name = group.people.first().and_then(|person| person.name.clone());
    }
    let teams = teams_of(&groups);
    check_size(teams.len(), groups.len())?;
    roster.listed_teams.retain(|listed| teams.iter().any(|team| *team == listed.name.as_str()));
    roster.teams = teams;
    roster.groups = groups;
    roster.routes = listed_routes(calls);
    Ok(())
}

fn count_names<'a>(riding: &[(&'a Entry, Point)]) -> HashMap<&'a str, usize> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for (entry, _) in riding {
        *counts.entry(&entry.person).or_default() += 1;
    }
    counts
}

/// The badge stands in for a missing name, and tells namesakes apart.
fn person_name(entry: &Entry, namesakes: &HashMap<&str, usize>) -> Option<String> {
    match (entry.person.as_str(), entry.badge.as_str()) {
        ("", "") => None,
        ("", badge) => Some(badge.to_owned()),
        (name, badge) if !badge.is_empty() && namesakes[name] > 1 => Some(format!("{name} ({badge})")),
        (name, _) => Some(name.to_owned()),
    }
}

fn add_riders(group: &mut Group, entry: &Entry, name: Option<String>) {
    if group.name.is_none() && !entry.stop_name.is_empty() {
        group.name = Some(entry.stop_name.clone());
    }
    for (team, count) in &entry.riders {
        let team = TeamId::from(team.as_str());
        let riders = group.riders.entry(team.clone()).or_default();
        *riders = riders.saturating_add(*count);
        if name.is_some() {
            group.people.push(Person { name: name.clone(), team, ..Person::default() });
        }
    }
}

fn teams_of(groups: &[Group]) -> Vec<TeamId> {
    let mut teams: Vec<TeamId> = groups.iter().flat_map(|group| group.riders.keys().cloned()).collect();
    sort_by_key(&mut teams, |team| (team.as_str().to_lowercase(), team.clone()));
    teams.dedup();
    teams
}

fn check_size(teams: usize, groups: usize) -> Result<(), String> {
    if teams > Scenario::MAX_TEAMS {
        let most = Scenario::MAX_TEAMS;
        Err(format!("The team column has {teams} values, and at most {most} teams fit. Is it the right column?"))
    } else if groups > Scenario::MAX_GROUPS {
        Err(format!("The list has {groups} places, and at most {} fit. Split it by site.", Scenario::MAX_GROUPS))
    } else {
        Ok(())
    }
}

/// Rows with no order follow the others, as they stand in the file.
fn listed_routes(mut calls: Vec<Call>) -> Vec<ListedRoute> {
    let order = |call: &Call| call.entry.order.unwrap_or(f64::MAX);
    sort_by(&mut calls, |first, second| {
        first.route().cmp(&second.route()).then(order(first).total_cmp(&order(second)))
    });
    calls.chunk_by(|first, second| first.route() == second.route()).map(listed_route).collect()
}

fn listed_route(calls: &[Call]) -> ListedRoute {
    let (name, team) = calls[0].route();
    let contract = calls.iter().map(|call| &call.entry.contract).find(|contract| !contract.is_empty()).cloned();
    let mut groups: Vec<GroupId> = calls.iter().map(|call| call.group.clone()).collect();
    groups.dedup();
    ListedRoute { name: name.to_owned(), team: team.into(), contract, groups }
}
