//! A scenario's travel and its limits on trips, as lanes.

use shuttleplan_model::{Direction, Km, Minutes, Rules, Travel};

use crate::demand::Ends;
use crate::lanes::{Lanes, TICKS_PER_SECOND, both_ways, drive, whole_limit};

/// Keeps a halt that is a whole number of ticks from being rounded up by the error of its arithmetic.
const TICK_TOLERANCE: f64 = 1e-9;

pub(crate) struct Driving<'a> {
    pub travel: &'a Travel,
    rules: &'a Rules,
    dwell: Lanes,
}

impl<'a> Driving<'a> {
    pub(crate) fn new(travel: &'a Travel, rules: &'a Rules) -> Self {
        // Rounded up, so that a route which the search accepts is never too long by a fraction of a tick.
        let ticks = (rules.stop_minutes.in_seconds() * TICKS_PER_SECOND - TICK_TOLERANCE).ceil().max(0.0) as f32;
        Driving { travel, rules, dwell: Lanes::from_array([0.0, 0.0, ticks, ticks]) }
    }

    /// Both drives between two consecutive visits, without the halt.
    pub(crate) fn drives(&self, near: Ends, far: Ends) -> Lanes {
        let outward = drive(self.travel.leg(far.boarding, near.boarding));
        let homeward = drive(self.travel.leg(near.alighting, far.alighting));
        both_ways(outward, homeward)
    }

    /// The halt that a leg between two stops adds.
    pub(crate) fn dwell(&self) -> Lanes {
        self.dwell
    }

    /// The most that each trip may have run up between the workplace and a visit, given the direct drives.
    /// No leg is negative, so a limit on the whole trip is a limit at each of its stops.
    pub(crate) fn limits(&self, direct: Lanes) -> Lanes {
        let [_, _, outward_ticks, homeward_ticks] = direct.to_array();
        both_ways(self.limits_of(Direction::Outward, outward_ticks), self.limits_of(Direction::Return, homeward_ticks))
    }

    /// In metres and ticks.
    fn limits_of(&self, direction: Direction, direct_ticks: f32) -> [f32; 2] {
        let limits = self.rules.limits(direction);
        let direct_seconds = f64::from(direct_ticks) / TICKS_PER_SECOND;
        let trip_seconds = limits.max_minutes.map(Minutes::in_seconds);
        let ride_seconds = self.rules.max_detour.map(|detour| detour.longest_ride_seconds(direct_seconds));
        let seconds = trip_seconds.into_iter().chain(ride_seconds).reduce(f64::min);
        let ticks = seconds.map(|seconds| seconds * TICKS_PER_SECOND);
        [whole_limit(limits.max_km.map(Km::in_metres)), whole_limit(ticks)]
    }
}
