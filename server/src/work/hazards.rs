//! Looks over a drawn plan for what its drivers should be warned of.

use shuttleplan_model::{Report, Scenario, Side};

use super::engine::Engine;
use super::stops::network_for;
use crate::blocking::blocking;
use crate::failure::Result;

const WITHOUT_MAP: &str = "With no map, the trips were not checked for dead ends, barred roads, or halts on motorways \
                           and in tunnels.";

impl Engine {
    /// Gives each drawn trip its halts and hazards, and sums those up in a notice.
    pub(super) async fn survey(&self, scenario: &Scenario, report: &mut Report, traffic_side: Side) -> Result<()> {
        let network = match self.streets_at(scenario.points()).await? {
            Some(streets) => Some(network_for(scenario, streets, traffic_side).await?),
            None => None,
        };
        let has_map = network.is_some();
        let scenario = scenario.clone();
        let mut surveyed = report.clone();
        *report = blocking(move || {
            shuttleplan_stops::survey(&scenario, &mut surveyed, network.as_ref(), traffic_side);
            Ok(surveyed)
        })
        .await?;
        report.notices.extend(report.hazards_notice());
        if !has_map {
            report.notices.push(WITHOUT_MAP.to_owned());
        }
        Ok(())
    }
}
