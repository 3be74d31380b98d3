//! Makes one group of the rows at each point.

use std::collections::{BTreeMap, HashMap};

use shuttleplan_model::api::{ListedRoute, Roster};
use shuttleplan_model::{Group, GroupId, Person, Scenario, TeamId};

use super::rows::Entry;

const ONLY_TEAM: &str = "A";

pub(super) fn into_groups(entries: &[Entry], roster: &mut Roster) {
    let mut numbers: HashMap<[u64; 2], usize> = HashMap::new();
    // `a` and `A` are one team, spelled as it first was.
    let mut spellings: BTreeMap<String, TeamId> = BTreeMap::new();
    let mut routes: BTreeMap<(&str, TeamId), Vec<(&Entry, GroupId)>> = BTreeMap::new();
    let mut groups: Vec<Group> = Vec::new();
    for entry in entries {
        let number =
            *numbers.entry(entry.point.lon_lat().map(|degrees| (degrees + 0.0).to_bits())).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Group {
                id: format!("g{}", number + 1).into(),
                stops: vec![entry.point.into()],
                ..Group::default()
            });
        }
        let group = &mut groups[number];
        if group.name.is_none() && !entry.stop_name.is_empty() {
            group.name = Some(entry.stop_name.to_owned());
        }
        for (team, count) in &entry.riders {
            let team = if team.is_empty() { ONLY_TEAM } else { team };
            let team: &TeamId = spellings.entry(team.to_lowercase()).or_insert_with(|| team.into());
            let riders = group.riders.entry(team.clone()).or_default();
            *riders = riders.saturating_add(*count);
            if !entry.person.is_empty() {
                group.people.push(Person { name: Some(entry.person.clone()), team: team.clone(), ..Person::default() });
            }
            if !entry.route.is_empty() {
                routes.entry((entry.route, team.clone())).or_default().push((entry, group.id.clone()));
            }
        }
    }
    for group in groups.iter_mut().filter(|group| group.name.is_none()) {
        group.name = group.people.first().and_then(|person| person.name.clone());
    }
    if spellings.len() > Scenario::MOST_TEAMS {
        let most = Scenario::MOST_TEAMS;
        roster.obstacle = Some(format!(
            "The team column has {} values, and at most {most} teams fit. Is it the right column?",
            spellings.len()
        ));
    } else if groups.len() > Scenario::MOST_GROUPS {
        roster.obstacle = Some(format!(
            "The list has {} places, and at most {} fit. Split it by site.",
            groups.len(),
            Scenario::MOST_GROUPS
        ));
    } else {
        (roster.teams, roster.groups) = (spellings.into_values().collect(), groups);
        roster.routes = routes.into_iter().map(|((name, team), stops)| listed_route(name, team, stops)).collect();
    }
}

/// Rows with no order follow the others, as they stand in the file.
fn listed_route(name: &str, team: TeamId, mut stops: Vec<(&Entry, GroupId)>) -> ListedRoute {
    stops.sort_by(|a, b| a.0.order.unwrap_or(f64::MAX).total_cmp(&b.0.order.unwrap_or(f64::MAX)));
    let contract =
        stops.iter().map(|(entry, _)| entry.contract).find(|contract| !contract.is_empty()).map(str::to_owned);
    let mut groups: Vec<GroupId> = stops.into_iter().map(|(_, group)| group).collect();
    groups.dedup();
    ListedRoute { name: name.to_owned(), team, contract, groups }
}
