//! How a route's times restrict the rival teams that its vehicle can drive for as well.
//!
//! Between two trips to work, or two trips home, only one of the two routes has to be short enough, so a route rules
//! out either all of a rival's routes or none. From a trip home to a trip to work, it depends on both.

use rustc_hash::FxHashMap;
use shuttleplan_model::{PointId, Scenario};

use super::rivals::rivals_of;
use super::trip_network::TripNetwork;
use crate::clashes::TripTiming;
use crate::instance::Instance;
use crate::segment::Segment;
use crate::trips::{HOMEWARD, OUTWARD};

/// A bit for each team.
pub(super) type TeamSet = u64;

const _: () = assert!(Scenario::MAX_TEAMS <= TeamSet::BITS as usize);

/// What the model's rule check forgives.
const TOLERANCE_SECONDS: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Exposure {
    /// The teams none of whose routes can share a vehicle with this one.
    pub shut_out: TeamSet,
    /// By trip: the teams with some of whose routes it may clash.
    at_risk: [TeamSet; 2],
    pub trips: [TripTiming; 2],
}

impl Exposure {
    /// That of a route, from those of its two trips.
    pub(super) fn of_pair(outward: &Exposure, homeward: &Exposure) -> Exposure {
        Exposure {
            shut_out: outward.shut_out | homeward.shut_out,
            at_risk: [outward.at_risk[OUTWARD], homeward.at_risk[HOMEWARD]],
            trips: [outward.trips[OUTWARD], homeward.trips[HOMEWARD]],
        }
    }

    /// Whether the trip's far end and duration decide which routes of some team fit with it.
    pub(super) fn is_at_risk(&self, trip: usize) -> bool {
        self.at_risk[trip] & !self.shut_out != 0
    }

    pub(super) fn restricts_vehicle(&self) -> bool {
        self.shut_out != 0 || self.is_at_risk(OUTWARD) || self.is_at_risk(HOMEWARD)
    }

    /// Whether this route fits on a vehicle with every route that the other fits with.
    pub(super) fn fits_wherever(&self, other: &Exposure) -> bool {
        let is_as_safe = |trip: usize| {
            let own = self.trips[trip];
            let others = other.trips[trip];
            self.at_risk[trip] & !other.shut_out == 0
                || (own.far_end == others.far_end && own.seconds <= others.seconds)
        };
        self.shut_out & !other.shut_out == 0 && is_as_safe(OUTWARD) && is_as_safe(HOMEWARD)
    }
}

/// How long a trip with a known far end may take, for its vehicle to drive for one rival too.
struct TimeLimit {
    rival: usize,
    /// Beyond this it clashes with all of the rival's routes.
    seconds_for_any: f64,
    /// Beyond this it may clash with some.
    seconds_for_all: f64,
}

/// Those of one network's trips.
pub(super) struct TimeLimits<'a> {
    network: &'a TripNetwork<'a>,
    /// By trip and far end: one for each rival.
    limits: [FxHashMap<PointId, Vec<TimeLimit>>; 2],
}

impl<'a> TimeLimits<'a> {
    /// It assumes that no trip takes longer than `longest_trips` says, in seconds by team and trip.
    pub(super) fn new(instance: &Instance, network: &'a TripNetwork<'a>, longest_trips: &[[f64; 2]]) -> Self {
        let team = network.team;
        let mut limits: [FxHashMap<PointId, Vec<TimeLimit>>; 2] = Default::default();
        for rival in rivals_of(instance, team) {
            for trip in network.trips() {
                for point in network.network.client_nodes().map(|node| network.point(node, trip)) {
                    let limit = TripEnd { team, trip, point }.limit(instance, rival, longest_trips[rival]);
                    limits[trip].entry(point).or_default().push(limit);
                }
            }
        }
        TimeLimits { network, limits }
    }

    pub(super) fn exposure_of(&self, path: &Segment) -> Exposure {
        let mut trips = [TripTiming::AT_WORKPLACE; 2];
        for trip in self.network.trips() {
            let seconds = self.network.driving.real_seconds(path.used.deciseconds()[trip]);
            trips[trip] = TripTiming { seconds, far_end: self.network.point(path.last, trip) };
        }
        self.exposure_with(trips)
    }

    /// Whether an exposure that was worked out under other limits has every risk that it has under these.
    pub(super) fn add_no_risk_to(&self, known: &Exposure) -> bool {
        let at_risk = self.exposure_with(known.trips).at_risk;
        [OUTWARD, HOMEWARD].into_iter().all(|trip| at_risk[trip] & !known.at_risk[trip] & !known.shut_out == 0)
    }

    fn exposure_with(&self, trips: [TripTiming; 2]) -> Exposure {
        let mut exposure = Exposure { shut_out: 0, at_risk: [0; 2], trips };
        for (trip, TripTiming { seconds, far_end }) in trips.into_iter().enumerate() {
            for limit in self.limits[trip].get(&far_end).into_iter().flatten() {
                if seconds > limit.seconds_for_any + TOLERANCE_SECONDS {
                    exposure.shut_out |= 1 << limit.rival;
                } else if seconds > limit.seconds_for_all {
                    exposure.at_risk[trip] |= 1 << limit.rival;
                }
            }
        }
        exposure
    }
}

/// The point at which a team's trip to work starts, or its trip home ends.
struct TripEnd {
    team: usize,
    trip: usize,
    point: PointId,
}

impl TripEnd {
    fn limit(&self, instance: &Instance, rival: usize, rivals_longest_trips: [f64; 2]) -> TimeLimit {
        let opposite_trip = if self.trip == OUTWARD { HOMEWARD } else { OUTWARD };
        let mut most_seconds = f64::NEG_INFINITY;
        let mut least_seconds = f64::INFINITY;
        for point in instance.demands[rival].iter().flat_map(|demand| demand.points) {
            let seconds = self.seconds_left(instance, rival, opposite_trip, point);
            most_seconds = most_seconds.max(seconds);
            least_seconds = least_seconds.min(seconds);
        }

        // A table may give a time even from the workplace to itself.
        let rotas = &instance.rotas;
        let turnaround = rotas.empty_drive_seconds(self.team, rival, PointId::WORKPLACE, PointId::WORKPLACE);
        if turnaround > rotas.gap(self.team, OUTWARD, rival, HOMEWARD) + TOLERANCE_SECONDS {
            most_seconds = f64::NEG_INFINITY;
        }
        TimeLimit {
            rival,
            seconds_for_any: most_seconds.min(self.seconds_left(instance, rival, self.trip, PointId::WORKPLACE)),
            seconds_for_all: least_seconds - rivals_longest_trips[opposite_trip],
        }
    }

    /// The gap to a rival's trip, less the empty drive between this end and that trip's `point`. The rival's trip is
    /// the one before a trip to work, or the one after a trip home.
    fn seconds_left(&self, instance: &Instance, rival: usize, rivals_trip: usize, point: PointId) -> f64 {
        let TripEnd { team, trip, point: end } = *self;
        let rotas = &instance.rotas;
        if trip == OUTWARD {
            rotas.gap(rival, rivals_trip, team, trip) - rotas.empty_drive_seconds(rival, team, point, end)
        } else {
            rotas.gap(team, trip, rival, rivals_trip) - rotas.empty_drive_seconds(team, rival, end, point)
        }
    }
}
