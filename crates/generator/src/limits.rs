//! Distance and time limits. The thesis draws them below the farthest stop, which no plan could then serve;
//! here they are drawn above it.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{Detour, InputError, Km, Leg, Minutes, PointId, Rules, Scenario, Travel, TripLimits};

/// The most that a valid scenario may have.
const MAX_MINUTES: Minutes = Minutes(10_000.0);

// The radiality rules. The shares are of the longest direct trip.
const BACKTRACK_SHARE: f64 = 0.05;
const EXTRA_MINUTES_SHARE: f64 = 0.15;
const DETOUR_FACTOR: f64 = 1.5;

/// The direct trips between the stops and the workplace.
pub(crate) struct DirectTrips {
    pub mean_km: Km,
    most_km: Km,
    most_minutes: Minutes,
}

impl DirectTrips {
    pub(crate) fn of(scenario: &Scenario, travel: &Travel) -> Result<DirectTrips, InputError> {
        let both_ways = |stop: PointId| [travel.leg(stop, PointId::WORKPLACE), travel.leg(PointId::WORKPLACE, stop)];
        let stops = (1..scenario.places().count()).map(PointId);
        let legs: Option<Vec<Leg>> = stops.flat_map(both_ways).collect();
        let legs = legs.ok_or_else(|| InputError::at("seed", "puts the workplace where no road leads; try another"))?;
        let km = || legs.iter().map(|leg| Km::from_metres(leg.metres));
        let minutes = legs.iter().map(|leg| Minutes::from_seconds(leg.seconds));
        Ok(DirectTrips {
            mean_km: km().sum::<Km>() / legs.len() as f64,
            most_km: km().fold(Km(0.1), Km::max),
            most_minutes: minutes.fold(Minutes(1.0), Minutes::max),
        })
    }
}

/// Limits as multiples of the longest direct trip.
pub(crate) struct Tightness {
    distance: f64,
    time: f64,
    /// How much more the return trip is allowed.
    homeward: f64,
}

impl Tightness {
    pub(crate) fn draw(random: &mut Random) -> Tightness {
        Tightness {
            distance: random.random_range(1.2..2.5),
            time: random.random_range(1.1..2.0),
            homeward: random.random_range(1.0..1.2),
        }
    }

    /// `easing` multiplies every limit.
    pub(crate) fn rules(&self, direct: &DirectTrips, radial: bool, easing: f64) -> Rules {
        let limits = |extra: f64| TripLimits {
            max_km: Some(rounded_km(direct.most_km * self.distance * extra * easing)),
            max_minutes: Some(rounded_minutes(direct.most_minutes * self.time * extra * easing)),
        };
        let backtrack = rounded_km(direct.most_km * BACKTRACK_SHARE * easing);
        let extra_minutes = rounded_minutes(direct.most_minutes * EXTRA_MINUTES_SHARE * easing);
        Rules {
            outward: limits(1.0),
            homeward: limits(self.homeward),
            stop_minutes: Minutes::ZERO,
            max_backtrack_km: radial.then_some(backtrack),
            max_detour: radial.then_some(Detour { factor: DETOUR_FACTOR, extra_minutes }),
            ..Rules::default()
        }
    }
}

/// Up to a tenth.
fn rounded_km(km: Km) -> Km {
    (km * 10.0).ceil() / 10.0
}

fn rounded_minutes(minutes: Minutes) -> Minutes {
    minutes.ceil().min(MAX_MINUTES)
}
