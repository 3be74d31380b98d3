//! Who is affected when one plan replaces another.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::present::counted;
use crate::{Group, Plan, Report, Scenario};

/// How the vehicles of two plans are told to be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Pairing {
    /// The second plan was made from the first, and kept its ids.
    ById,
    /// The plans were made apart, so each route is paired with the one that shares most of its riders.
    ByRiders,
}

/// A group's place in a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Seat {
    pub vehicle: String,
    /// Whole minutes from pick-up to arrival, as on the timetable.
    /// It is not known for a plan that has no report.
    pub lead_minutes: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Change {
    pub group: String,
    pub name: String,
    pub team: String,
    pub riders: u32,
    /// `None` for a group that the plan does not carry.
    pub before: Option<Seat>,
    pub after: Option<Seat>,
    pub is_moved: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Changes {
    /// Each group whose vehicle or pick-up time differs, or that only one plan carries. The moved come first.
    pub list: Vec<Change>,
    /// Riders that both plans carry, and of them, those on another vehicle and those with only another time.
    pub riders_in_both: u64,
    pub riders_moved: u64,
    pub riders_retimed: u64,
}

impl Pairing {
    /// By id if that leaves most riders where they were, as a re-plan or a hand edit does.
    pub fn fitting(before: &Report, after: &Report) -> Pairing {
        let changes = Changes::between(before, after, Pairing::ById);
        if 2 * changes.riders_moved <= changes.riders_in_both { Pairing::ById } else { Pairing::ByRiders }
    }
}

impl Changes {
    pub fn between(before: &Report, after: &Report, pairing: Pairing) -> Changes {
        Changes::of_seats(seats(before), seats(after), pairing)
    }

    /// From a plan that may have no report. Then only changes of vehicle can be told.
    pub fn from_plan(scenario: &Scenario, before: &Plan, after: &Report, pairing: Pairing) -> Changes {
        let groups: BTreeMap<&String, &Group> = scenario.groups.iter().map(|group| (&group.id, group)).collect();
        let routes =
            before.vehicles.iter().flat_map(|vehicle| vehicle.routes.iter().map(move |route| (vehicle, route)));
        let visits = routes
            .flat_map(|(vehicle, route)| route.visits.iter().map(move |visit| (vehicle, &route.team, &visit.group)));
        let bare = visits.map(|(vehicle, team, id)| {
            let (name, riders) =
                groups.get(id).map_or((id.as_str(), 0), |group| (group.label(), group.riders_of(team)));
            Change::seated(id, name, team, riders, Seat { vehicle: vehicle.id.clone(), lead_minutes: None })
        });
        Changes::of_seats(before.report.as_ref().map_or_else(|| bare.collect(), seats), seats(after), pairing)
    }

    /// The totals, in words.
    pub fn describe(&self) -> String {
        let Changes { riders_in_both, riders_moved, riders_retimed, .. } = *self;
        format!(
            "Of {}, {riders_moved} change vehicle and {riders_retimed} only their pick-up time.",
            counted(riders_in_both, "rider")
        )
    }

    fn of_seats(before: Vec<Change>, after: Vec<Change>, pairing: Pairing) -> Changes {
        let key = |change: &Change| (change.group.clone(), change.team.clone());
        let mut all: BTreeMap<(String, String), Change> =
            after.into_iter().map(|change| (key(&change), change)).collect();
        for old in before {
            let change = all.entry(key(&old)).or_insert(Change { after: None, ..old.clone() });
            (change.before, change.riders) = (old.after, change.riders.min(old.riders));
        }
        let all: Vec<Change> = all.into_values().collect();
        let pairs = paired_by_riders(&all);
        let mut changes = Changes::default();
        for change in &all {
            let (mut is_moved, mut is_listed) = (false, true);
            if let (Some(before), Some(after)) = (&change.before, &change.after) {
                is_moved = match pairing {
                    Pairing::ById => before.vehicle != after.vehicle,
                    Pairing::ByRiders => !pairs.contains(&[&change.team, &before.vehicle, &after.vehicle]),
                };
                let is_retimed = !is_moved && change.minutes_earlier() != 0;
                changes.riders_in_both += u64::from(change.riders);
                changes.riders_moved += u64::from(change.riders) * u64::from(is_moved);
                changes.riders_retimed += u64::from(change.riders) * u64::from(is_retimed);
                is_listed = is_moved || is_retimed;
            }
            changes.list.extend(is_listed.then(|| Change { is_moved, ..change.clone() }));
        }
        changes.list.sort_by_key(|change| !change.is_moved);
        changes
    }
}

fn seats(report: &Report) -> Vec<Change> {
    let calls =
        report.routes().flat_map(|(vehicle, route)| route.outward.calls.iter().map(move |call| (vehicle, route, call)));
    let seated = calls.map(|(vehicle, route, call)| {
        let seat = Seat { vehicle: vehicle.id.clone(), lead_minutes: Some(call.ride_minutes.ceil() as i32) };
        Change::seated(&call.group, &call.name, &route.team, call.riders, seat)
    });
    seated.collect()
}

impl Change {
    fn seated(group: &str, name: &str, team: &str, riders: u32, seat: Seat) -> Change {
        Change {
            group: group.into(),
            name: name.into(),
            team: team.into(),
            riders,
            before: None,
            after: Some(seat),
            is_moved: false,
        }
    }

    fn minutes_earlier(&self) -> i32 {
        let lead = |seat: &Option<Seat>| seat.as_ref()?.lead_minutes;
        lead(&self.after).zip(lead(&self.before)).map_or(0, |(after, before)| after.saturating_sub(before))
    }

    /// The stop, its people by name where they are known, and what happens to them.
    pub fn sentence(&self, scenario: &Scenario) -> String {
        let people = scenario.groups.iter().filter(|group| group.id == self.group).flat_map(|group| &group.people);
        let names: Vec<&str> =
            people.filter(|person| person.team == self.team).filter_map(|person| person.name.as_deref()).collect();
        let who = if names.is_empty() { counted(self.riders, "rider") } else { names.join(", ") };
        format!("{} ({who}), team {}: {}", self.name, self.team, self.describe())
    }
    fn describe(&self) -> String {
        match (&self.before, &self.after) {
            (Some(before), Some(after)) => {
                let moved = self.is_moved.then(|| format!("moves from {} to {}", before.vehicle, after.vehicle));
                let shift = self.minutes_earlier();
                let timed = (shift != 0).then(|| {
                    format!("is picked up {} min {}", shift.unsigned_abs(), if shift > 0 { "earlier" } else { "later" })
                });
                moved.into_iter().chain(timed).collect::<Vec<String>>().join(" and ")
            }
            (None, Some(after)) => format!("joins {}", after.vehicle),
            (Some(before), None) => format!("leaves {}", before.vehicle),
            (None, None) => String::new(),
        }
    }
}

/// Team, vehicle before and vehicle after; the pairs that share the most riders are made first.
fn paired_by_riders(all: &[Change]) -> BTreeSet<[&String; 3]> {
    let mut shared: BTreeMap<[&String; 3], u64> = BTreeMap::new();
    for change in all {
        if let (Some(before), Some(after)) = (&change.before, &change.after) {
            *shared.entry([&change.team, &before.vehicle, &after.vehicle]).or_default() += u64::from(change.riders);
        }
    }
    let mut candidates: Vec<([&String; 3], u64)> = shared.into_iter().collect();
    candidates.sort_by_key(|&(_, riders)| std::cmp::Reverse(riders));
    let (mut old, mut new): (BTreeSet<[&String; 2]>, BTreeSet<[&String; 2]>) = Default::default();
    candidates
        .into_iter()
        .map(|(pair, _)| pair)
        .filter(|&[team, before, after]| {
            !old.contains(&[team, before])
                && !new.contains(&[team, after])
                && old.insert([team, before])
                && new.insert([team, after])
        })
        .collect()
}
