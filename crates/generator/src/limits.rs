//! Distance and time limits. The thesis draws them below the farthest stop, which no plan could then serve;
//! here they are drawn above it.

use rand::RngExt;
use shuttleplan_model::{Detour, InputError, Leg, PointIndex, Rules, Scenario, Travel, TripLimits};

use crate::Random;

/// The direct trips between the stops and the workplace.
pub(crate) struct Reach {
    pub mean_km: f64,
    most_km: f64,
    most_minutes: f64,
}

impl Reach {
    pub(crate) fn of(scenario: &Scenario, travel: &Travel) -> Result<Reach, InputError> {
        let both_ways =
            |stop: usize| [travel.leg(stop, PointIndex::WORKPLACE), travel.leg(PointIndex::WORKPLACE, stop)];
        let legs: Option<Vec<Leg>> = (1..scenario.places().count()).flat_map(both_ways).collect();
        let legs = legs.ok_or_else(|| InputError::at("seed", "puts the workplace where no road leads; try another"))?;
        let km = || legs.iter().map(|leg| f64::from(leg.metres) / 1000.0);
        Ok(Reach {
            mean_km: km().sum::<f64>() / legs.len() as f64,
            most_km: km().fold(0.1, f64::max),
            most_minutes: legs.iter().map(|leg| f64::from(leg.seconds) / 60.0).fold(1.0, f64::max),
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

    pub(crate) fn rules(&self, reach: &Reach, radial: bool, easing: f64) -> Rules {
        const MOST_MINUTES: f64 = 10_000.0;
        let tenths = |value: f64| (10.0 * value).ceil() / 10.0;
        let limits = |extra: f64| TripLimits {
            max_km: Some(tenths(reach.most_km * self.distance * extra * easing)),
            max_minutes: Some((reach.most_minutes * self.time * extra * easing).ceil().min(MOST_MINUTES)),
        };
        let extra_minutes = (0.15 * reach.most_minutes * easing).ceil().min(MOST_MINUTES);
        Rules {
            outward: limits(1.0),
            homeward: limits(self.homeward),
            stop_minutes: 0.0,
            max_backtrack_km: radial.then(|| tenths(0.05 * reach.most_km * easing)),
            max_detour: radial.then_some(Detour { factor: 1.5, extra_minutes }),
        }
    }
}
