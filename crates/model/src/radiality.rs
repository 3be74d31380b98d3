//! The scale from "cheapest" to "strictly radial".

use serde::{Deserialize, Serialize};

use crate::{Detour, Rules, Scenario};

/// The two radiality rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Radiality {
    pub max_backtrack_km: Option<f64>,
    pub max_detour: Option<Detour>,
}

/// Backtracking as a share of the mean straight distance to work, then the detour's factor and extra minutes.
const STEPS: [(f64, f64, f64); 5] =
    [(0.6, 3.0, 20.0), (0.35, 2.5, 15.0), (0.2, 2.0, 12.0), (0.08, 1.75, 10.0), (0.0, 1.5, 8.0)];

impl Radiality {
    pub const LEVEL_NAMES: [&str; 6] = ["Cheapest", "Loose", "Moderate", "Firm", "Tight", "Strictly radial"];

    pub fn of(rules: &Rules) -> Radiality {
        Radiality { max_backtrack_km: rules.max_backtrack_km, max_detour: rules.max_detour }
    }

    pub fn apply_to(self, rules: &mut Rules) {
        (rules.max_backtrack_km, rules.max_detour) = (self.max_backtrack_km, self.max_detour);
    }

    /// One for each of [`Self::LEVEL_NAMES`]. A plan that keeps one level keeps all before it.
    pub fn levels(scenario: &Scenario) -> Vec<Radiality> {
        let stops = || scenario.groups.iter().filter_map(|group| group.stops.first());
        let metres: f64 = stops().map(|stop| stop.point().metres_to(scenario.workplace.point())).sum();
        let mean_km = metres / 1000.0 / stops().count().max(1) as f64;
        let level = |(share, factor, extra_minutes): (f64, f64, f64)| Radiality {
            max_backtrack_km: Some((10.0 * share * mean_km).ceil() / 10.0),
            max_detour: Some(Detour { factor, extra_minutes }),
        };
        [Radiality::default()].into_iter().chain(STEPS.map(level)).collect()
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
