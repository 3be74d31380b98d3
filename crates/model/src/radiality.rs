//! Radiality: how directly a route heads for the workplace. Its two rules are set together, on a scale of six
//! levels from "Cheapest" to "Strictly radial".

use serde::{Deserialize, Serialize};

use crate::{Detour, Km, Minutes, Rules, Scenario};

/// The two radiality rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Radiality {
    pub max_backtrack_km: Option<Km>,
    pub max_detour: Option<Detour>,
}

/// One step of the scale.
struct Level {
    /// As a share of the mean straight distance to work.
    backtrack: f64,
    detour: Detour,
}

/// Every level after "Cheapest", which has no rule.
const LEVELS: [Level; 5] = [
    Level { backtrack: 0.6, detour: Detour { factor: 3.0, extra_minutes: Minutes(20.0) } },
    Level { backtrack: 0.35, detour: Detour { factor: 2.5, extra_minutes: Minutes(15.0) } },
    Level { backtrack: 0.2, detour: Detour { factor: 2.0, extra_minutes: Minutes(12.0) } },
    Level { backtrack: 0.08, detour: Detour { factor: 1.75, extra_minutes: Minutes(10.0) } },
    Level { backtrack: 0.0, detour: Detour { factor: 1.5, extra_minutes: Minutes(8.0) } },
];

impl Radiality {
    pub const LEVEL_NAMES: [&str; 6] = ["Cheapest", "Loose", "Moderate", "Firm", "Tight", "Strictly radial"];

    pub fn of(rules: &Rules) -> Radiality {
        Radiality { max_backtrack_km: rules.max_backtrack_km, max_detour: rules.max_detour }
    }

    pub fn apply_to(self, rules: &mut Rules) {
        rules.max_backtrack_km = self.max_backtrack_km;
        rules.max_detour = self.max_detour;
    }

    /// One for each of [`Self::LEVEL_NAMES`]. A plan that keeps one level keeps all before it.
    pub fn levels(scenario: &Scenario) -> Vec<Radiality> {
        let stops = || scenario.groups.iter().filter_map(|group| group.stops.first());
        let metres: f64 = stops().map(|stop| stop.point().metres_to(scenario.workplace.point())).sum();
        let mean = Km::from_metres(metres) / stops().count().max(1) as f64;
        let rules_of = |level: Level| Radiality {
            // Rounded up to a tenth of a km.
            max_backtrack_km: Some((mean * (10.0 * level.backtrack)).ceil() / 10.0),
            max_detour: Some(level.detour),
        };
        [Radiality::default()].into_iter().chain(LEVELS.map(rules_of)).collect()
    }

    /// The exact values, in words.
    pub fn describe(self) -> String {
        let backtrack = self.max_backtrack_km.map(|km| format!("backtrack ≤ {km} km"));
        let detour =
            self.max_detour.map(|detour| format!("ride ≤ {} × direct + {} min", detour.factor, detour.extra_minutes));
        let parts: Vec<String> = backtrack.into_iter().chain(detour).collect();
        if parts.is_empty() { "no radiality rule".to_owned() } else { parts.join(", ") }
    }
}
