//! Makes teams of what the rows say. People who travel together are one team, however the list names them.
//!
//! 1. `row_hours` parts the rows of one name that have different hours beside it.
//! 2. `spellings` merges the ways to write one name.
//! 3. `rotation` tells crews that rotate from those that keep their hours.
//! 4. `same_hours` merges the teams that are one shift.
//! 5. The planner's own names are applied.

mod rotation;
mod row_hours;
mod same_hours;
mod spellings;

use std::collections::HashMap;

use shuttleplan_model::Scenario;
use shuttleplan_model::api::{ImportOptions, ListedTeam, Roster};
use shuttleplan_slices::sort_by_key;

use self::row_hours::Spelling;
use super::entries::Entry;
use super::numbering::Numbering;
use super::values::{WorkPattern, crew_code, is_placeholder, tidy};

/// The team of a list that names none.
const ONLY_TEAM: &str = "A";

#[derive(Clone)]
pub(crate) struct Team {
    pub name: String,
    pub spellings: Vec<String>,
    pub pattern: WorkPattern,
    /// Its letter, number or colour, if it has one.
    pub crew_code: Option<String>,
    /// Why it is not simply one name in the list.
    pub origin: Option<Origin>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Origin {
    /// It has those of this team's rows that have other hours than the rest.
    PartOf(String),
    /// These names have the same hours.
    SameHours(Vec<String>),
    /// The list has too many shifts, so their times were rounded to so many minutes.
    Rounded(i32),
}

impl Team {
    /// Whether the two are crews that work the same hours on different days.
    pub(crate) fn takes_turns_with(&self, other: &Team) -> bool {
        let are_two_crews = self.crew_code.is_some() && other.crew_code.is_some() && self.crew_code != other.crew_code;
        let have_spare_days = self.pattern.suits_taking_turns() && other.pattern.suits_taking_turns();
        are_two_crews && have_spare_days && self.pattern.shifts == other.pattern.shifts
    }

    fn listed(&self) -> ListedTeam {
        let times = self.pattern.shifts.first().copied();
        ListedTeam { name: self.name.clone(), spellings: self.spellings.clone(), times }
    }
}

/// Replaces each entry's spelling by its team's name, and lists the teams in `roster`.
pub(crate) fn name_teams(entries: &mut [Entry], options: &ImportOptions, roster: &mut Roster) -> Vec<Team> {
    let mut spellings = row_hours::spellings(entries, options.ignore_times);
    let renamed = take_renamed(&mut spellings, &options.team_names, &mut roster.notices);
    spellings.retain(|spelling| !is_placeholder(&spelling.text));
    let mut teams = spellings::merge(spellings);
    rotation::mark_rotating_crews(&mut teams, options.rotating, &mut roster.questions);
    let mut teams = same_hours::merge(teams, Scenario::MAX_TEAMS.saturating_sub(new_names(&renamed)));
    for (spelling, name) in renamed {
        add_renamed(&mut teams, spelling, name, options);
    }
    tell_namesakes_apart(&mut teams);
    apply(entries, &teams);
    sort_by_key(&mut teams, |team| team.name.to_lowercase());
    roster.listed_teams = teams.iter().map(Team::listed).collect();
    teams
}

/// Takes out the spellings that the planner has given to a team, each with that team's name.
fn take_renamed(
    spellings: &mut Vec<Spelling>,
    team_names: &[(String, String)],
    notices: &mut Vec<String>,
) -> Vec<(Spelling, String)> {
    let mut renamed: Vec<(Spelling, String)> = Vec::new();
    for (text, name) in team_names {
        let text = tidy(text);
        let name = tidy(name);
        match spellings.iter().position(|spelling| spelling.text == text) {
            Some(index) if !name.is_empty() => renamed.push((spellings.remove(index), name)),
            _ => {
                notices
                    .push(format!("No row has the team \"{text}\", or it was given no name, so it was not renamed."));
            }
        }
    }
    renamed
}

/// The most teams that the planner's names can add.
fn new_names(renamed: &[(Spelling, String)]) -> usize {
    let is_first_use = |index: &usize| renamed[..*index].iter().all(|(_, name)| *name != renamed[*index].1);
    (0..renamed.len()).filter(is_first_use).count()
}

fn add_renamed(teams: &mut Vec<Team>, spelling: Spelling, name: String, options: &ImportOptions) {
    if let Some(team) = teams.iter_mut().find(|team| team.name == name || team.spellings.contains(&name)) {
        team.spellings.push(spelling.text);
        return;
    }
    // A name may give a team the hours and days that the list lacks.
    let mut pattern = if options.ignore_times { WorkPattern::default() } else { WorkPattern::parse(&name) };
    pattern.fill_from(&spelling.pattern);
    let crew_code = crew_code(&name).or_else(|| crew_code(&spelling.text));
    pattern.is_rotating |= crew_code.is_some() && teams.iter().any(rotation::is_rotating_crew);
    teams.push(Team { name, spellings: vec![spelling.text], pattern, crew_code, origin: None });
}

/// Two teams that are named by their hours may differ only in their days.
fn tell_namesakes_apart(teams: &mut [Team]) {
    let mut names = Numbering::default();
    for (index, team) in teams.iter_mut().enumerate() {
        let days = team.pattern.days.map_or("other".to_owned(), |days| days.to_string());
        while names.number_of(&team.name) < index {
            team.name = format!("{} ({days})", team.name);
        }
    }
}

fn apply(entries: &mut [Entry], teams: &[Team]) {
    let mut indices: HashMap<&str, usize> = HashMap::new();
    for (index, team) in teams.iter().enumerate() {
        for spelling in &team.spellings {
            indices.insert(spelling, index);
        }
    }
    for entry in entries {
        for (team, _) in &mut entry.riders {
            match indices.get(team.as_str()) {
                Some(&index) => team.clone_from(&teams[index].name),
                None if teams.is_empty() => ONLY_TEAM.clone_into(team),
                None => {
                    let written = if team.is_empty() { String::new() } else { format!(" (\"{team}\")") };
                    entry.fault.get_or_insert(format!("it has no team{written}, though other rows do"));
                }
            }
        }
    }
}
