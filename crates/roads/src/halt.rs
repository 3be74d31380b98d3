//! A point as OSRM is asked about it.

use std::fmt;

use shuttleplan_model::{Point, RoadOptions, Scenario, TravelSource};

/// Two equal halts always get the same answers, so they key the caches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Halt {
    /// Longitude and latitude at OSRM's own precision.
    microdegrees: [i32; 2],
    pub at_curb: bool,
}

impl Halt {
    pub(crate) fn new(point: Point, at_curb: bool) -> Halt {
        Halt { microdegrees: point.lon_lat().map(|degrees| (degrees * 1e6).round() as i32), at_curb }
    }

    /// Every place of a scenario, in the order of its table. The workplace and garages have room to pull in.
    pub(crate) fn all_of(scenario: &Scenario) -> Vec<Halt> {
        let stops = 1..=scenario.groups.iter().map(|group| group.stops.len()).sum();
        let curb_side = road_options(scenario).curb_side;
        scenario
            .places()
            .enumerate()
            .map(|(index, place)| Halt::new(place.point(), curb_side && stops.contains(&index)))
            .collect()
    }
}

impl fmt::Display for Halt {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [lon, lat] = self.microdegrees.map(|value| f64::from(value) / 1e6);
        write!(formatter, "{lon:.6},{lat:.6}")
    }
}

pub(crate) fn road_options(scenario: &Scenario) -> RoadOptions {
    match scenario.travel {
        TravelSource::Roads(options) => options,
        _ => RoadOptions::default(),
    }
}
