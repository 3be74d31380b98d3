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

impl TripTiming {
    const AT_WORKPLACE: TripTiming = TripTiming { seconds: 0.0, far_end: PointId::WORKPLACE };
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

    /// The gap to a trip of a known route. The rule puts trips in order by their starts, so a trip to work that takes no
    /// time does not come before a trip home that leaves at that moment.
    fn gap_before(&self, team: usize, trip: usize, next: &Timing, next_trip: usize) -> f64 {
        let is_instant = next_trip == OUTWARD && next.trips[OUTWARD].seconds == 0.0;
        if is_instant && self.gap(next.team, OUTWARD, team, trip) == 0.0 {
            return 0.0;
        }
        self.gap(team, trip, next.team, next_trip)
    }
}
