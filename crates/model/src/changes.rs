//! Who is affected when one plan replaces another.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::{Deserialize, Serialize};

use crate::present::counted;
use crate::{Group, GroupId, Plan, Report, Scenario, TeamId, VehicleId};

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
    pub vehicle: VehicleId,
    /// Whole minutes from pick-up to arrival, as on the timetable.
    /// It is not known for a plan that has no report.
    pub lead_minutes: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Change {
    pub group: GroupId,
    pub name: String,
    pub team: TeamId,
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
        Changes::of_seatings(reported_seating(before), reported_seating(after), pairing)
    }

    /// From a plan that may have no report. Then only changes of vehicle can be told.
    pub fn from_plan(scenario: &Scenario, before: &Plan, after: &Report, pairing: Pairing) -> Changes {
        let before = match &before.report {
            Some(report) => reported_seating(report),
            None => untimed_seating(scenario, before),
        };
        Changes::of_seatings(before, reported_seating(after), pairing)
    }

    /// The totals, in words.
    pub fn describe(&self) -> String {
        let Changes { riders_moved, riders_retimed, .. } = self;
        let riders = counted(self.riders_in_both, "rider");
        format!("Of {riders}, {riders_moved} change vehicle and {riders_retimed} only their pick-up time.")
    }

    fn of_seatings(before: Seating, after: Seating, pairing: Pairing) -> Changes {
        let all = merge(before, after);
        let same_routes = pair_by_riders(&all);
        let mut changes = Changes::default();
        for change in &all {
            let Some(transfer) = change.transfer() else {
                changes.list.push(change.clone());
                continue;
            };
            let is_moved = match pairing {
                Pairing::ById => transfer.from != transfer.to,
                Pairing::ByRiders => !same_routes.contains(&transfer),
            };
            let riders = u64::from(change.riders);
            changes.riders_in_both += riders;
            if is_moved {
                changes.riders_moved += riders;
                changes.list.push(Change { is_moved, ..change.clone() });
            } else if change.minutes_earlier() != 0 {
                changes.riders_retimed += riders;
                changes.list.push(change.clone());
            }
        }
        changes.list.sort_by_key(|change| !change.is_moved);
        changes
    }
}

impl Change {
    /// The stop, its people by name where they are known, and what happens to them.
    pub fn sentence(&self, scenario: &Scenario) -> String {
        let people = scenario.group(&self.group).into_iter().flat_map(|group| group.people_of(&self.team));
        let names: Vec<&str> = people.filter_map(|person| person.name.as_deref()).collect();
        let who = if names.is_empty() { counted(self.riders, "rider") } else { names.join(", ") };
        format!("{} ({who}), team {}: {}", self.name, self.team, self.describe())
    }

    fn describe(&self) -> String {
        let mut parts: Vec<String> = Vec::new();
        match (&self.before, &self.after) {
            (Some(before), Some(after)) if self.is_moved => {
                parts.push(format!("moves from {} to {}", before.vehicle, after.vehicle));
            }
            (None, Some(after)) => parts.push(format!("joins {}", after.vehicle)),
            (Some(before), None) => parts.push(format!("leaves {}", before.vehicle)),
            _ => {}
        }
        let minutes = self.minutes_earlier();
        if minutes != 0 {
            let way = if minutes > 0 { "earlier" } else { "later" };
            parts.push(format!("is picked up {} min {way}", minutes.unsigned_abs()));
        }
        parts.join(" and ")
    }

    /// Negative if later, and 0 unless both times are known.
    fn minutes_earlier(&self) -> i32 {
        let lead_minutes = |seat: &Option<Seat>| seat.as_ref()?.lead_minutes;
        match (lead_minutes(&self.before), lead_minutes(&self.after)) {
            (Some(before), Some(after)) => after.saturating_sub(before),
            _ => 0,
        }
    }

    /// `None` unless both plans carry the group.
    fn transfer(&self) -> Option<Transfer<'_>> {
        Some(Transfer { team: &self.team, from: &self.before.as_ref()?.vehicle, to: &self.after.as_ref()?.vehicle })
    }
}

/// Where one plan carries each group's riders of each team.
type Seating = BTreeMap<(GroupId, TeamId), SeatedGroup>;

struct SeatedGroup {
    name: String,
    riders: u32,
    seat: Seat,
}

fn reported_seating(report: &Report) -> Seating {
    let mut seating = Seating::new();
    for (vehicle, route) in report.routes() {
        for call in &route.outward.calls {
            let seat = Seat { vehicle: vehicle.id.clone(), lead_minutes: Some(call.ride_minutes.get().ceil() as i32) };
            let seated = SeatedGroup { name: call.name.clone(), riders: call.riders, seat };
            seating.insert((call.group.clone(), route.team.clone()), seated);
        }
    }
    seating
}

fn untimed_seating(scenario: &Scenario, plan: &Plan) -> Seating {
    let groups: HashMap<&GroupId, &Group> = scenario.groups.iter().map(|group| (&group.id, group)).collect();
    let mut seating = Seating::new();
    for (vehicle, route) in plan.routes() {
        for visit in &route.visits {
            let group = groups.get(&visit.group);
            let seated = SeatedGroup {
                name: group.map_or(visit.group.as_str(), |group| group.label()).to_owned(),
                riders: group.map_or(0, |group| group.riders_of(&route.team)),
                seat: Seat { vehicle: vehicle.id.clone(), lead_minutes: None },
            };
            seating.insert((visit.group.clone(), route.team.clone()), seated);
        }
    }
    seating
}

/// One entry for each group and team that either plan carries, whether or not anything differs.
fn merge(before: Seating, after: Seating) -> Vec<Change> {
    let unseated = |(group, team): &(GroupId, TeamId), seated: &SeatedGroup| Change {
        group: group.clone(),
        name: seated.name.clone(),
        team: team.clone(),
        riders: seated.riders,
        before: None,
        after: None,
        is_moved: false,
    };
    let mut all: BTreeMap<(GroupId, TeamId), Change> = BTreeMap::new();
    for (key, seated) in after {
        let change = unseated(&key, &seated);
        all.insert(key, Change { after: Some(seated.seat), ..change });
    }
    for (key, seated) in before {
        let change = all.entry(key).or_insert_with_key(|key| unseated(key, &seated));
        change.riders = change.riders.min(seated.riders);
        change.before = Some(seated.seat);
    }
    all.into_values().collect()
}

/// A team's route in the earlier plan, and one of its routes in the later plan.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Transfer<'a> {
    team: &'a TeamId,
    from: &'a VehicleId,
    to: &'a VehicleId,
}

/// Pairs each route with at most one of the other plan. The routes that share the most riders are paired first.
fn pair_by_riders(all: &[Change]) -> BTreeSet<Transfer<'_>> {
    let mut shared_riders: BTreeMap<Transfer, u64> = BTreeMap::new();
    for change in all {
        if let Some(transfer) = change.transfer() {
            *shared_riders.entry(transfer).or_default() += u64::from(change.riders);
        }
    }
    let mut candidates: Vec<(Transfer, u64)> = shared_riders.into_iter().collect();
    candidates.sort_by_key(|&(_, riders)| Reverse(riders));

    let mut pairs = BTreeSet::new();
    let mut paired_before = BTreeSet::new();
    let mut paired_after = BTreeSet::new();
    for (transfer, _) in candidates {
        let before = (transfer.team, transfer.from);
        let after = (transfer.team, transfer.to);
        if !paired_before.contains(&before) && !paired_after.contains(&after) {
            paired_before.insert(before);
            paired_after.insert(after);
            pairs.insert(transfer);
        }
    }
    pairs
}
