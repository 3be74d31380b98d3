//! A scenario's travel and its limits on trips, as resources.

use shuttleplan_model::{Direction, Km, Minutes, Rules, Travel};

use crate::demand::StopPair;
use crate::resources::{DECISECONDS_PER_SECOND, OneWay, Resources, both_ways, whole_limit};

/// Keeps a service time that is a whole number of deciseconds from being rounded up by the error of its arithmetic.
const ROUNDING_TOLERANCE: f64 = 1e-9;

pub(crate) struct Driving<'a> {
    pub travel: &'a Travel,
    /// The time that a vehicle stands at a stop, which each leg between two stops adds.
    pub service_time: Resources,
    rules: &'a Rules,
}

impl<'a> Driving<'a> {
    pub(crate) fn new(travel: &'a Travel, rules: &'a Rules) -> Self {
        // Rounded up, so that a route which the search accepts is never too long by a fraction of a decisecond.
        let exact = rules.stop_minutes.in_seconds() * DECISECONDS_PER_SECOND;
        let halt = OneWay { metres: 0.0, deciseconds: (exact - ROUNDING_TOLERANCE).ceil().max(0.0) as f32 };
        Driving { travel, rules, service_time: both_ways(halt, halt) }
    }

    /// Both drives between two consecutive visits, without the service time.
    #[inline]
    pub(crate) fn between(&self, near: StopPair, far: StopPair) -> Resources {
        let outward = OneWay::of(self.travel.leg(far.boarding, near.boarding));
        let homeward = OneWay::of(self.travel.leg(near.alighting, far.alighting));
        both_ways(outward, homeward)
    }

    /// The drives between a visit and the workplace, with no stop on the way.
    pub(crate) fn direct(&self, stops: StopPair) -> Resources {
        self.between(StopPair::WORKPLACE, stops)
    }

    /// The metres of both drives between two consecutive visits.
    #[inline]
    pub(crate) fn metres(&self, near: StopPair, far: StopPair) -> f64 {
        let [outward, homeward, ..] = self.between(near, far).to_array();
        f64::from(outward) + f64::from(homeward)
    }

    /// The most that each trip may use between the workplace and a visit, given the visit's direct drives.
    /// No leg is negative, so a limit on the whole trip is a limit at each of its stops.
    pub(crate) fn limits(&self, direct: Resources) -> Resources {
        let [_, _, outward_time, homeward_time] = direct.to_array();
        both_ways(self.limits_of(Direction::Outward, outward_time), self.limits_of(Direction::Return, homeward_time))
    }

    fn limits_of(&self, direction: Direction, direct_deciseconds: f32) -> OneWay {
        let limits = self.rules.limits(direction);
        let direct_seconds = f64::from(direct_deciseconds) / DECISECONDS_PER_SECOND;
        let trip_seconds = limits.max_minutes.map(Minutes::in_seconds);
        let ride_seconds = self.rules.max_detour.map(|detour| detour.longest_ride_seconds(direct_seconds));
        let seconds = trip_seconds.into_iter().chain(ride_seconds).reduce(f64::min);
        OneWay {
            metres: whole_limit(limits.max_km.map(Km::in_metres)),
            deciseconds: whole_limit(seconds.map(|seconds| seconds * DECISECONDS_PER_SECOND)),
        }
    }
}
