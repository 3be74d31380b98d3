//! Whether one vehicle can get from each of its trips to the next in time.
//!
//! Every trip is at the workplace at a fixed time of day. A trip to work keeps its vehicle busy before that time, and a
//! trip home after it. Those spells, and the empty drive between them, must fit into the gap between the two times.

use shuttleplan_model::PointId;

use crate::rotas::Rotas;
use crate::trips::{HOMEWARD, OUTWARD};

/// Half of what the model's rule check forgives.
const TOLERANCE_SECONDS: f64 = 5e-7;

/// All that decides whether a route clashes with another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Timing {
    pub team: usize,
    pub trips: [TripTiming; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TripTiming {
    pub seconds: f64,
    /// Where the trip to work starts, or the trip home ends.
    pub far_end: PointId,
}

/// What another team's trip on the same vehicle leaves for one of a team's trips.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TimeLimit {
    pub trip: usize,
    /// For the trip, and the empty drive between its far end and `other_end`.
    seconds: f64,
    other_end: PointId,
    team: usize,
    other_team: usize,
}

impl TripTiming {
    pub(crate) const AT_WORKPLACE: TripTiming = TripTiming { seconds: 0.0, far_end: PointId::WORKPLACE };
}

impl Timing {
    /// What a trip drives before it is at the workplace.
    fn before(&self, trip: usize) -> TripTiming {
        if trip == OUTWARD { self.trips[OUTWARD] } else { TripTiming::AT_WORKPLACE }
    }

    /// What a trip drives after it is at the workplace.
    fn after(&self, trip: usize) -> TripTiming {
        if trip == HOMEWARD { self.trips[HOMEWARD] } else { TripTiming::AT_WORKPLACE }
    }
}

impl Rotas<'_> {
    /// Whether two routes break the rule by being on one vehicle. It binds only between rotas.
    pub(crate) fn clash(&self, one: &Timing, other: &Timing) -> bool {
        self.rota_of(one.team) != self.rota_of(other.team) && !self.fit_together(one, other)
    }

    /// Whether one vehicle has time for both routes, whatever their rotas.
    pub(crate) fn fit_together(&self, one: &Timing, other: &Timing) -> bool {
        self.can_follow(one, other) && self.can_follow(other, one)
    }

    /// Whether a route leaves its vehicle time to be at the workplace for both trips of a team of another rota. If it
    /// does, that team's route has only to keep the limits of [`Self::limits_beside`].
    pub(crate) fn leaves_time(&self, route: &Timing, team: usize) -> bool {
        let drive = |from: PointId, to: PointId| self.empty_drive_seconds(team, route.team, from, to);
        let fits = |trip: usize| {
            let before = route.before(trip);
            let after = route.after(trip);
            let after_arrival = drive(PointId::WORKPLACE, before.far_end) + before.seconds;
            let before_departure = after.seconds + drive(after.far_end, PointId::WORKPLACE);
            after_arrival <= self.gap_before(team, OUTWARD, route, trip) + TOLERANCE_SECONDS
                && before_departure <= self.gap(route.team, trip, team, HOMEWARD) + TOLERANCE_SECONDS
        };
        let has_time = |limit: &TimeLimit| limit.seconds + TOLERANCE_SECONDS >= 0.0;
        self.may_share(team, route.team)
            && fits(OUTWARD)
            && fits(HOMEWARD)
            && self.limits_beside(route, team).iter().all(has_time)
    }

    /// The limits that a route sets to a team's trips on the same vehicle.
    pub(crate) fn limits_beside(&self, route: &Timing, team: usize) -> [TimeLimit; 4] {
        let other_team = route.team;
        let outward = |other_trip: usize| {
            let after = route.after(other_trip);
            let seconds = self.gap(other_team, other_trip, team, OUTWARD) - after.seconds;
            TimeLimit { trip: OUTWARD, seconds, other_end: after.far_end, team, other_team }
        };
        let homeward = |other_trip: usize| {
            let before = route.before(other_trip);
            let seconds = self.gap_before(team, HOMEWARD, route, other_trip) - before.seconds;
            TimeLimit { trip: HOMEWARD, seconds, other_end: before.far_end, team, other_team }
        };
        [outward(OUTWARD), outward(HOMEWARD), homeward(OUTWARD), homeward(HOMEWARD)]
    }

    /// The limits that leave time for a route of `other_team` that is not known yet. Where a trip home and the next
    /// trip to work must fit into one gap, `team` gets `gap_share` of it.
    pub(crate) fn limits_reserving(&self, other_team: usize, team: usize, gap_share: f64) -> [TimeLimit; 4] {
        let limit =
            |trip: usize, seconds: f64| TimeLimit { trip, seconds, other_end: PointId::WORKPLACE, team, other_team };
        [
            limit(OUTWARD, self.gap(other_team, OUTWARD, team, OUTWARD)),
            limit(OUTWARD, gap_share * self.gap(other_team, HOMEWARD, team, OUTWARD)),
            limit(HOMEWARD, gap_share * self.gap(team, HOMEWARD, other_team, OUTWARD)),
            limit(HOMEWARD, self.gap(team, HOMEWARD, other_team, HOMEWARD)),
        ]
    }

    /// The longest that the limit's trip may take if it has that far end. It is negative if no trip will do.
    pub(crate) fn seconds_allowed(&self, limit: &TimeLimit, far_end: PointId) -> f64 {
        let drive = |from: PointId, to: PointId| self.empty_drive_seconds(limit.team, limit.other_team, from, to);
        if limit.trip == HOMEWARD {
            return limit.seconds - drive(far_end, limit.other_end);
        }
        // See `gap_before` for why a trip that takes no time can clash.
        let leaves_at_once = self.gap(limit.team, OUTWARD, limit.other_team, HOMEWARD) == 0.0;
        if leaves_at_once && drive(far_end, PointId::WORKPLACE) == 0.0 {
            return -1.0;
        }
        limit.seconds - drive(limit.other_end, far_end)
    }

    fn can_follow(&self, first: &Timing, next: &Timing) -> bool {
        let fits = |trip: usize, next_trip: usize| {
            let after = first.after(trip);
            let before = next.before(next_trip);
            let empty_drive = self.empty_drive_seconds(first.team, next.team, after.far_end, before.far_end);
            after.seconds + empty_drive + before.seconds
                <= self.gap_before(first.team, trip, next, next_trip) + TOLERANCE_SECONDS
        };
        [OUTWARD, HOMEWARD].into_iter().all(|trip| fits(trip, OUTWARD) && fits(trip, HOMEWARD))
    }

    /// The gap to a trip of a known route. The rule puts trips in order by their starts, so a trip to work that takes
    /// no time does not come before a trip home that leaves at that moment.
    fn gap_before(&self, team: usize, trip: usize, next: &Timing, next_trip: usize) -> f64 {
        let is_instant = next_trip == OUTWARD && next.trips[OUTWARD].seconds == 0.0;
        if is_instant && self.gap(next.team, OUTWARD, team, trip) == 0.0 {
            return 0.0;
        }
        self.gap(team, trip, next.team, next_trip)
    }
}
