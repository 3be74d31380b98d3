//! Follows one trip stop by stop, and says which rules it breaks.
//!
//! Metres and seconds are bare floats here, so that infinity can stand for "no way".

use crate::{Direction, Fault, FaultCode, FaultPlace, Figures, Km, Minutes, PointId, Rules, Travel};

/// Allows for the rounding of limits that were typed in km and minutes.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// One or more legs. Both figures are infinite where there is no way.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Drive {
    pub metres: f64,
    pub seconds: f64,
}

impl Drive {
    /// The leg of a trip between a point nearer the workplace and one farther along.
    pub(crate) fn between(travel: &Travel, direction: Direction, near: PointId, far: PointId) -> Drive {
        let (from, to) = direction.orient(near, far);
        match travel.leg(from, to) {
            Some(leg) => Drive { metres: leg.metres.into(), seconds: leg.seconds.into() },
            None => Drive { metres: f64::INFINITY, seconds: f64::INFINITY },
        }
    }

    /// The same drive at a rotation's speed.
    pub(crate) fn at_speed(self, speed_factor: f64) -> Drive {
        Drive { seconds: self.seconds / speed_factor, ..self }
    }

    pub(crate) fn has_way(self) -> bool {
        self.metres.is_finite()
    }
}

/// The ride of the group at one stop.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ride {
    /// Between the stop and the workplace, with the halts on the way.
    pub on_board: Drive,
    pub direct: Drive,
    /// How far the trip goes the wrong way on account of this stop.
    pub backtrack_metres: f64,
    /// Whether the leg on the workplace's side of this stop is itself the wrong way.
    pub leg_backtracks: bool,
}

/// The ride from each of `points`, which run away from the workplace for both directions.
pub(crate) fn rides(
    travel: &Travel,
    rules: &Rules,
    speed_factor: f64,
    direction: Direction,
    points: &[PointId],
) -> Vec<Ride> {
    let halt_seconds = rules.stop_minutes.in_seconds();
    // Each leg below adds a halt, and the leg to the first stop has none before it.
    let mut on_board = Drive { metres: 0.0, seconds: -halt_seconds };
    let mut previous = PointId::WORKPLACE;
    let mut previous_direct_metres: f64 = 0.0;
    let mut farthest_metres: f64 = 0.0;
    let mut rides = Vec::with_capacity(points.len());
    for &point in points {
        let leg = Drive::between(travel, direction, previous, point).at_speed(speed_factor);
        let direct = Drive::between(travel, direction, PointId::WORKPLACE, point).at_speed(speed_factor);
        on_board.metres += leg.metres;
        on_board.seconds += halt_seconds + leg.seconds;
        rides.push(Ride {
            on_board,
            direct,
            backtrack_metres: (farthest_metres.max(leg.metres) - direct.metres).max(0.0),
            leg_backtracks: leg.metres.max(previous_direct_metres) > direct.metres,
        });
        previous = point;
        previous_direct_metres = direct.metres;
        farthest_metres = farthest_metres.max(direct.metres);
    }
    rides
}

/// Whether a trip through `points`, listed from the workplace outward, keeps every rule on distance and time
/// at the table's own speeds.
pub fn trip_keeps_rules(travel: &Travel, rules: &Rules, direction: Direction, points: &[PointId]) -> bool {
    violations(rules, direction, &rides(travel, rules, 1.0, direction, points)).is_empty()
}

/// A broken rule. `stop` counts from the workplace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Violation {
    NoWay { stop: usize },
    TooFar { km: Km, limit: Km },
    TooLong { minutes: Minutes, limit: Minutes },
    Backtrack { stop: usize, km: Km, limit: Km },
    Detour { stop: usize, minutes: Minutes, limit: Minutes },
}

pub(crate) fn violations(rules: &Rules, direction: Direction, rides: &[Ride]) -> Vec<Violation> {
    if let Some(stop) = rides.iter().position(|ride| !ride.on_board.has_way()) {
        return vec![Violation::NoWay { stop }];
    }
    let limits = rules.limits(direction);
    let whole_trip = rides.last().map(|ride| ride.on_board).unwrap_or_default();
    let mut found = Vec::new();
    if let Some(limit) = limits.max_km
        && exceeds(whole_trip.metres, limit.in_metres())
    {
        found.push(Violation::TooFar { km: Km::from_metres(whole_trip.metres), limit });
    }
    if let Some(limit) = limits.max_minutes
        && exceeds(whole_trip.seconds, limit.in_seconds())
    {
        found.push(Violation::TooLong { minutes: Minutes::from_seconds(whole_trip.seconds), limit });
    }
    for (stop, ride) in rides.iter().enumerate() {
        if let Some(limit) = rules.max_backtrack_km
            && exceeds(ride.backtrack_metres, limit.in_metres())
        {
            found.push(Violation::Backtrack { stop, km: Km::from_metres(ride.backtrack_metres), limit });
        }
        if let Some(longest) = rules.max_detour.map(|detour| detour.longest_ride_seconds(ride.direct.seconds))
            && exceeds(ride.on_board.seconds, longest)
        {
            let minutes = Minutes::from_seconds(ride.on_board.seconds);
            found.push(Violation::Detour { stop, minutes, limit: Minutes::from_seconds(longest) });
        }
    }
    found
}

fn exceeds(value: f64, limit: f64) -> bool {
    value > limit + TOLERANCE
}

impl Violation {
    /// `label` names a stop.
    pub(crate) fn fault<'a>(self, place: FaultPlace, direction: Direction, label: impl Fn(usize) -> &'a str) -> Fault {
        let (stop, figures) = match self {
            Violation::NoWay { stop } => (Some(stop), Figures::default()),
            Violation::TooFar { km, limit } => (None, Figures::over(rounded_up(km), limit)),
            Violation::TooLong { minutes, limit } => (None, Figures::over(rounded_up(minutes), limit)),
            Violation::Backtrack { stop, km, limit } => (Some(stop), Figures::over(rounded_up(km), limit)),
            Violation::Detour { stop, minutes, limit } => {
                (Some(stop), Figures::over(rounded_up(minutes), limit.rounded(2)))
            }
        };
        let figures = Figures { direction: Some(direction), stop: stop.map(|stop| label(stop).to_owned()), ..figures };
        Fault::new(self.code(), place, self.describe(direction, label)).with_figures(figures)
    }

    fn code(self) -> FaultCode {
        match self {
            Violation::NoWay { .. } => FaultCode::NoWay,
            Violation::TooFar { .. } => FaultCode::TooFar,
            Violation::TooLong { .. } => FaultCode::TooLong,
            Violation::Backtrack { .. } => FaultCode::Backtrack,
            Violation::Detour { .. } => FaultCode::Detour,
        }
    }

    /// Says what is broken and by how much.
    fn describe<'a>(self, direction: Direction, label: impl Fn(usize) -> &'a str) -> String {
        match self {
            Violation::NoWay { stop } => {
                format!("the {direction} trip has no way between {} and the workplace", label(stop))
            }
            Violation::TooFar { km, limit } => {
                format!("the {direction} trip is {} km; max_km is {limit}", rounded_up(km))
            }
            Violation::TooLong { minutes, limit } => {
                format!("the {direction} trip takes {} min; max_minutes is {limit}", rounded_up(minutes))
            }
            Violation::Backtrack { stop, km, limit } => {
                let km = rounded_up(km);
                format!("the {direction} trip backtracks {km} km at {}; max_backtrack_km is {limit}", label(stop))
            }
            Violation::Detour { stop, minutes, limit } => {
                let minutes = rounded_up(minutes);
                format!("the {direction} ride of {} takes {minutes} min; max_detour allows {limit:.2}", label(stop))
            }
        }
    }
}

/// To two decimals, and up, so that a limit set to the figure shown admits the trip.
fn rounded_up(value: impl Into<f64>) -> f64 {
    (value.into() * 100.0 - TOLERANCE).ceil() / 100.0
}
