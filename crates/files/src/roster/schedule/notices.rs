//! Says how a list's hours were read, and what was assumed.

use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, Shift, TeamId};

use super::assumptions::{AssumedWorkdays, Assumptions};
use crate::roster::teams::{Origin, Team};
use crate::roster::values::Workdays;
use crate::roster::wording::{joined_with_and, listed};

/// A team with no more riders than this, and under a tenth of all, may be a slip or one person's arrangement.
const MOST_RIDERS_WITH_ODD_HOURS: u64 = 2;

pub(super) fn about_teams(teams: &[&Team], groups: &[Group]) -> Vec<String> {
    let mut notices: Vec<String> = teams.iter().filter_map(|team| about_origin(team)).collect();
    notices.extend(teams.iter().find_map(|team| about_rounding(team)));
    let mut add = |test: &dyn Fn(&Team) -> bool, notice: &dyn Fn(String) -> String| {
        let names: Vec<&str> = teams.iter().filter(|team| test(team)).map(|team| team.name.as_str()).collect();
        if !names.is_empty() {
            notices.push(notice(listed(&names)));
        }
    };
    add(&|team| team.pattern.lacks_am_or_pm, &|names| {
        format!("The hours of {names} have no am or pm, so the likeliest are assumed. Check them.")
    });
    add(&|team| team.pattern.varies_by_day, &|names| {
        format!("The hours of {names} differ on some days. The first that are listed are assumed for every day.")
    });
    add(&|team| is_lone_half_of_a_cycle(team, teams), &|names| {
        format!(
            "The list does not say who in {names} works on which days, so all are assumed to travel together. \
             Give them crews, or odd and even days, to plan fewer seats."
        )
    });
    let all_riders: u64 = groups.iter().map(Group::total_riders).sum();
    let has_odd_hours = |team: &Team| {
        let name = TeamId::from(team.name.as_str());
        let riders: u64 = groups.iter().map(|group| u64::from(group.riders_of(&name))).sum();
        team.pattern.has_times() && riders <= MOST_RIDERS_WITH_ODD_HOURS && 10 * riders < all_riders
    };
    add(&has_odd_hours, &|names| {
        format!(
            "No more than {} work each of {names}, and they get trips of their own. \
             If they travel with another team, give them its name.",
            counted(MOST_RIDERS_WITH_ODD_HOURS, "rider")
        )
    });
    notices
}

fn about_origin(team: &Team) -> Option<String> {
    let name = &team.name;
    match team.origin.as_ref()? {
        Origin::PartOf(whole) => Some(format!(
            "Some rows of \"{whole}\" have other hours or days than most, so they are the team \"{name}\"."
        )),
        Origin::SameHours(names) => {
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            Some(format!("{} are one shift, so they were merged into the team \"{name}\".", listed(&names)))
        }
        Origin::Rounded(_) => None,
    }
}

fn about_rounding(team: &Team) -> Option<String> {
    let Some(Origin::Rounded(minutes)) = team.origin else { return None };
    Some(format!(
        "The list has more shifts than a scenario has teams, so starts were rounded down and ends up, \
         to {minutes} minutes. Nobody comes late, but some wait."
    ))
}

/// On 12x36, half of a shift's people work on each day.
fn is_lone_half_of_a_cycle(team: &Team, teams: &[&Team]) -> bool {
    let is_cycle = matches!(team.pattern.days, Some(days @ Workdays::Cycle(..)) if days.leaves_room_for_another_team());
    is_cycle && !team.pattern.is_rotating && !teams.iter().any(|other| team.takes_turns_with(other))
}

pub(super) fn about_assumptions(assumptions: &Assumptions, untimed: &[TeamId]) -> Vec<String> {
    let mut notices: Vec<String> = Vec::new();
    if !assumptions.ends.is_empty() {
        let shifts: Vec<String> = assumptions.ends.iter().map(|shift| shift.name.clone()).collect();
        notices.push(format!("The list does not say when shifts end, so these are assumed: {}.", shifts.join(", ")));
    }
    if !assumptions.hours.is_empty() {
        let assumed = |shift: &Shift| format!("{}-{} for \"{}\"", shift.start, shift.end, shift.name);
        let shifts: Vec<String> = assumptions.hours.iter().map(assumed).collect();
        notices.push(format!("Some teams have no hours, so samples are assumed: {}.", joined_with_and(&shifts)));
    }
    if !untimed.is_empty() {
        let names: Vec<&str> = untimed.iter().map(TeamId::as_str).collect();
        let shifts = if names.len() > 1 { "to rotate through sample shifts" } else { "to work a sample shift" };
        notices.push(format!("The list has no hours for {}, who are assumed {shifts}.", listed(&names)));
    }
    notices.extend(assumptions.workdays.iter().map(about_workdays));
    notices
}

fn about_workdays(assumed: &AssumedWorkdays) -> String {
    let names: Vec<&str> = assumed.teams.iter().map(String::as_str).collect();
    let reason = match assumed.stated {
        None => "the list does not give their days".to_owned(),
        Some(Workdays::Odd | Workdays::Even) => "each team works every other day".to_owned(),
        Some(days) => format!("the list says {days}"),
    };
    format!("{} workdays a month are assumed for {}, since {reason}.", assumed.days_a_month, listed(&names))
}
