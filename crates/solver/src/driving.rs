//! A scenario's travel and its limits on trips, as resources.

use std::ops::Range;

use shuttleplan_model::{Direction, Km, Minutes, PointId, Rules, Travel};

use crate::demand::StopPair;
use crate::resources::{DECISECONDS_PER_SECOND, OneWay, Resources, both_ways, whole_limit};
use crate::trips::{HOMEWARD, OUTWARD};

/// Keeps a service time that is a whole number of deciseconds from being changed by the error of its arithmetic.
const ROUNDING_TOLERANCE: f64 = 1e-9;

/// The trips that follow one order of visits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ways {
    /// The trip home mirrors the trip to work.
    Both,
    Outward,
    Homeward,
}

impl Ways {
    /// For an order of its own on each trip, by trip.
    pub(crate) const OWN_ORDER: &[Ways] = &[Ways::Outward, Ways::Homeward];
    pub(crate) const MIRRORED: &[Ways] = &[Ways::Both];

    #[inline]
    pub(crate) fn trips(self) -> Range<usize> {
        match self {
            Ways::Both => OUTWARD..HOMEWARD + 1,
            Ways::Outward => OUTWARD..OUTWARD + 1,
            Ways::Homeward => HOMEWARD..HOMEWARD + 1,
        }
    }

    /// What the trips among these ways use. The other trip uses nothing.
    #[inline]
    pub(crate) fn resources(self, outward: OneWay, homeward: OneWay) -> Resources {
        match self {
            Ways::Both => both_ways(outward, homeward),
            Ways::Outward => both_ways(outward, OneWay::ZERO),
            Ways::Homeward => both_ways(OneWay::ZERO, homeward),
        }
    }
}

/// One team's driving. Times stay those of the travel table, which are whole. For a team that drives faster, the
/// limits and the service time are multiplied by its speed factor instead.
#[derive(Clone, Copy)]
pub(crate) struct Driving<'a> {
    pub travel: &'a Travel,
    /// The time that a vehicle stands at a stop, which each leg between two stops adds.
    pub service_time: Resources,
    pub ways: Ways,
    rules: &'a Rules,
    speed_factor: f64,
}

impl<'a> Driving<'a> {
    pub(crate) fn new(travel: &'a Travel, rules: &'a Rules, speed_factor: f64, ways: Ways) -> Self {
        // Rounded up, so that a route which the search accepts is never too long by a fraction of a decisecond.
        let deciseconds = (service_deciseconds(rules, speed_factor) - ROUNDING_TOLERANCE).ceil().max(0.0) as f32;
        let halt = OneWay { metres: 0.0, deciseconds };
        Driving { travel, service_time: ways.resources(halt, halt), ways, rules, speed_factor }
    }

    /// With the service time rounded down, so that no route which keeps the rules is too long by a fraction.
    pub(crate) fn lenient(&self) -> Self {
        let deciseconds = (service_deciseconds(self.rules, self.speed_factor) + ROUNDING_TOLERANCE).floor() as f32;
        let halt = OneWay { metres: 0.0, deciseconds };
        Driving { service_time: self.ways.resources(halt, halt), ..*self }
    }

    pub(crate) fn only(&self, ways: Ways) -> Self {
        Driving::new(self.travel, self.rules, self.speed_factor, ways)
    }

    /// The drives between two consecutive visits, without the service time.
    #[inline]
    pub(crate) fn between(&self, near: StopPair, far: StopPair) -> Resources {
        let outward = OneWay::of(self.travel.leg(far.boarding, near.boarding));
        let homeward = OneWay::of(self.travel.leg(near.alighting, far.alighting));
        self.ways.resources(outward, homeward)
    }

    /// The drives between a visit and the workplace, with no stop on the way.
    pub(crate) fn direct(&self, stops: StopPair) -> Resources {
        self.between(StopPair::WORKPLACE, stops)
    }

    /// The metres of the drives between two consecutive visits.
    #[inline]
    pub(crate) fn metres(&self, near: StopPair, far: StopPair) -> f64 {
        let [outward, homeward] = self.between(near, far).metres();
        f64::from(outward) + f64::from(homeward)
    }

    /// The metres of the empty drives from and to a garage, for a route whose farthest visit is `far`.
    pub(crate) fn garage_metres(&self, garage: PointId, far: StopPair) -> f32 {
        let [from_garage, to_garage] = self.between(far, StopPair { boarding: garage, alighting: garage }).metres();
        from_garage + to_garage
    }

    /// The most that each trip may use between the workplace and a visit, given the visit's direct drives.
    /// No leg is negative, so a limit on the whole trip is a limit at each of its stops.
    pub(crate) fn limits(&self, direct: Resources) -> Resources {
        let [outward_time, homeward_time] = direct.deciseconds();
        both_ways(self.limits_of(Direction::Outward, outward_time), self.limits_of(Direction::Return, homeward_time))
    }

    /// The seconds on the clock that the team takes for a time of the table.
    pub(crate) fn real_seconds(&self, deciseconds: f32) -> f64 {
        f64::from(deciseconds) / DECISECONDS_PER_SECOND / self.speed_factor
    }

    /// The longest time of the table that the team drives within so many seconds on the clock.
    pub(crate) fn time_limit(&self, real_seconds: Option<f64>) -> f32 {
        whole_limit(real_seconds.map(|seconds| seconds * self.speed_factor * DECISECONDS_PER_SECOND))
    }

    fn limits_of(&self, direction: Direction, direct_deciseconds: f32) -> OneWay {
        let limits = self.rules.limits(direction);
        let direct_seconds = self.real_seconds(direct_deciseconds);
        let trip_seconds = limits.max_minutes.map(Minutes::in_seconds);
        let ride_seconds = self.rules.max_detour.map(|detour| detour.longest_ride_seconds(direct_seconds));
        OneWay {
            metres: whole_limit(limits.max_km.map(Km::in_metres)),
            deciseconds: self.time_limit(trip_seconds.into_iter().chain(ride_seconds).reduce(f64::min)),
        }
    }
}

fn service_deciseconds(rules: &Rules, speed_factor: f64) -> f64 {
    rules.stop_minutes.in_seconds() * speed_factor * DECISECONDS_PER_SECOND
}
