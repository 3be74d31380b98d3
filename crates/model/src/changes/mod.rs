//! Who is affected when one plan replaces another.

mod seating;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use self::seating::Seat;
use self::seating::{SeatedGroup, Seating, measured_seating, reported_seating};
use crate::present::counted;
use crate::{GroupId, Plan, Report, Scenario, TeamId, Travel, VehicleId};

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
    /// Each group whose vehicle, times or stops differ, or that only one plan carries. The moved come first.
    pub list: Vec<Change>,
    /// Riders that both plans carry, and of them, those on another vehicle and those with only another pick-up time.
    pub riders_in_both: u64,
    pub riders_moved: u64,
    pub riders_retimed: u64,
    /// Those who keep both their vehicle and their pick-up time, but are set down at another time.
    #[serde(default)]
    pub riders_retimed_home: u64,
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

    /// From a plan that may have no report. Its routes are then timed on the scenario's table.
    pub fn from_plan(scenario: &Scenario, travel: &Travel, before: &Plan, after: &Report, pairing: Pairing) -> Changes {
        let before = match &before.report {
            Some(report) => reported_seating(report),
            None => measured_seating(scenario, travel, before),
        };
        Changes::of_seatings(before, reported_seating(after), pairing)
    }

    /// The totals, in words.
    pub fn describe(&self) -> String {
        let Changes { riders_moved, riders_retimed, .. } = self;
        let riders = counted(self.riders_in_both, "rider");
        let totals =
            format!("Of {riders}, {riders_moved} change vehicle and {riders_retimed} only their pick-up time.");
        match self.riders_retimed_home {
            0 => totals,
            others => format!("{totals} For {others} more, only the drop-off time changes."),
        }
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
            } else if change.pick_up_delay() != 0 {
                changes.riders_retimed += riders;
            } else if change.drop_off_delay() != 0 {
                changes.riders_retimed_home += riders;
            } else if !change.differs(|seat| seat.board) && !change.differs(|seat| seat.alight) {
                continue;
            }
            changes.list.push(Change { is_moved, ..change.clone() });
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
        if self.differs(|seat| seat.board) {
            parts.push("boards at its other stop".to_owned());
        }
        parts.extend(retiming("picked up", self.pick_up_delay()));
        if self.differs(|seat| seat.alight) {
            parts.push("alights at its other stop".to_owned());
        }
        parts.extend(retiming("set down", self.drop_off_delay()));
        match parts.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => parts.concat(),
        }
    }

    /// In minutes. It is negative if earlier, and 0 unless both times are known.
    fn pick_up_delay(&self) -> i32 {
        self.increase(|seat| seat.lead_minutes).saturating_neg()
    }

    fn drop_off_delay(&self) -> i32 {
        self.increase(|seat| seat.home_minutes)
    }

    fn increase(&self, minutes: fn(&Seat) -> Option<i32>) -> i32 {
        match (self.before.as_ref().and_then(minutes), self.after.as_ref().and_then(minutes)) {
            (Some(before), Some(after)) => after.saturating_sub(before),
            _ => 0,
        }
    }

    fn differs(&self, stop: fn(&Seat) -> usize) -> bool {
        self.before.as_ref().zip(self.after.as_ref()).is_some_and(|(before, after)| stop(before) != stop(after))
    }

    /// `None` unless both plans carry the group.
    fn transfer(&self) -> Option<Transfer<'_>> {
        Some(Transfer { team: &self.team, from: &self.before.as_ref()?.vehicle, to: &self.after.as_ref()?.vehicle })
    }
}

/// Such as `is picked up 5 min earlier`. `None` if the time is the same.
fn retiming(verb: &str, minutes_later: i32) -> Option<String> {
    let way = if minutes_later > 0 { "later" } else { "earlier" };
    (minutes_later != 0).then(|| format!("is {verb} {} min {way}", minutes_later.unsigned_abs()))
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
