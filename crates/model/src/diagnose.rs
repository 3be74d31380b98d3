//! Says why a group was left out, and what would admit it.

use crate::present::counted;
use crate::trip::{Drive, rides, violations};
use crate::{Direction, PointId, PointIndex, Scenario, TeamId, Travel};

/// The reason that a search found no place for a team's riders of `scenario.groups[group]`.
pub fn why_unserved(scenario: &Scenario, travel: &Travel, points: &PointIndex, group: usize, team: &TeamId) -> String {
    let riders = scenario.groups[group].riders_of(team);
    let Some(largest) = scenario.most_passengers() else {
        return "no contract has a vehicle available".to_owned();
    };
    if largest < riders {
        return format!("{riders} riders; the largest vehicle takes {largest}");
    }

    let solo = SoloRoute { scenario, travel, points, group };
    let sides = 0..scenario.groups[group].stops.len();
    let allowed_sides: Vec<usize> = sides.filter(|&board| solo.broken_rule(board).is_none()).collect();
    if allowed_sides.is_empty()
        && let Some(rule) = solo.broken_rule(0)
    {
        return format!("even with no other stop, {rule}");
    }

    let mut suitable: Vec<&str> = Vec::new();
    for (index, contract) in scenario.contracts.iter().enumerate() {
        let reaches_garage = allowed_sides.iter().any(|&board| solo.reaches_garage(index, board));
        if contract.is_on_offer() && contract.passengers >= riders && reaches_garage {
            suitable.push(contract.label());
        }
    }
    if suitable.is_empty() {
        return "there is no way between the stop and the garage of any vehicle large enough".to_owned();
    }
    let riders = counted(riders, "rider");
    format!("the fleet is too small: no vehicle can take {riders} more; allow another {}", suitable.join(" or "))
}

/// One group with a vehicle to itself.
struct SoloRoute<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: &'a PointIndex,
    group: usize,
}

impl SoloRoute<'_> {
    fn point(&self, direction: Direction, board: usize) -> PointId {
        self.points.stop(self.group, self.scenario.groups[self.group].stop_on(direction, board))
    }

    fn broken_rule(&self, board: usize) -> Option<String> {
        Direction::BOTH.into_iter().find_map(|direction| {
            let rides = rides(self.travel, &self.scenario.rules, direction, &[self.point(direction, board)]);
            let violation = *violations(&self.scenario.rules, direction, &rides).first()?;
            Some(violation.describe(direction, |_| self.scenario.groups[self.group].label()))
        })
    }

    fn reaches_garage(&self, contract: usize, board: usize) -> bool {
        let Some(garage) = self.points.garage(contract) else { return true };
        Direction::BOTH
            .into_iter()
            .all(|direction| Drive::between(self.travel, direction, self.point(direction, board), garage).has_way())
    }
}
