//! Says why a group was left out, and what would admit it.

use crate::present::counted;
use crate::trip::{Drive, rides, violations};
use crate::{Direction, PointId, PointIndex, ReturnOrder, Scenario, TeamId, Travel};

/// The reason that a search found no place for a team's riders of `scenario.groups[group]`.
pub fn why_unserved(scenario: &Scenario, travel: &Travel, points: &PointIndex, group: usize, team: &TeamId) -> String {
    let riders = scenario.groups[group].riders_of(team);
    let Some(largest) = scenario.most_passengers() else {
        return "no contract has a vehicle available".to_owned();
    };
    if largest < riders {
        return format!("{riders} riders; the largest vehicle takes {largest}");
    }

    let speed_factor = scenario.schedule.rotation_of(team).speed_factor;
    let solo = SoloRoute { scenario, travel, points, group, speed_factor };
    let stop_choices = solo.stop_choices();
    let allowed: Vec<Stops> = stop_choices.iter().copied().filter(|&stops| solo.broken_rule(stops).is_none()).collect();
    // Where some stop allows the trip to work, the trip home is what stands in the way.
    let closest = stop_choices.iter().find(|&&stops| solo.broken_rule_on(Direction::Outward, stops).is_none());
    if allowed.is_empty()
        && let Some(rule) = solo.broken_rule(*closest.unwrap_or(&stop_choices[0]))
    {
        return format!("even with no other stop, {rule}");
    }

    let mut suitable: Vec<&str> = Vec::new();
    for (index, contract) in scenario.contracts.iter().enumerate() {
        let reaches_garage = allowed.iter().any(|&stops| solo.reaches_garage(index, stops));
        if contract.is_on_offer() && contract.passengers >= riders && reaches_garage {
            suitable.push(contract.label());
        }
    }
    if suitable.is_empty() {
        return "there is no way between the stop and the garage of any vehicle large enough".to_owned();
    }
    let riders = counted(riders, "rider");
    let timing = if scenario.schedule.rotations().len() > 1 { " and be in time for its other shifts" } else { "" };
    let contracts = suitable.join(" or ");
    format!("the fleet is too small: no vehicle can take {riders} more{timing}; allow another {contracts}")
}

/// The indices of the stops where a group boards and alights.
type Stops = [usize; 2];

/// One group with a vehicle to itself.
struct SoloRoute<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: &'a PointIndex,
    group: usize,
    speed_factor: f64,
}

impl SoloRoute<'_> {
    fn stop_choices(&self) -> Vec<Stops> {
        let group = &self.scenario.groups[self.group];
        let mut choices = Vec::new();
        for board in 0..group.stops.len() {
            match self.scenario.rules.return_order {
                ReturnOrder::Mirrored => choices.push([board, group.stop_on(Direction::Return, board)]),
                ReturnOrder::Own => choices.extend((0..group.stops.len()).map(|alight| [board, alight])),
            }
        }
        choices
    }

    fn point(&self, direction: Direction, stops: Stops) -> PointId {
        self.points.stop(self.group, stops[direction as usize])
    }

    fn broken_rule(&self, stops: Stops) -> Option<String> {
        Direction::BOTH.into_iter().find_map(|direction| self.broken_rule_on(direction, stops))
    }

    fn broken_rule_on(&self, direction: Direction, stops: Stops) -> Option<String> {
        let rules = &self.scenario.rules;
        let rides = rides(self.travel, rules, self.speed_factor, direction, &[self.point(direction, stops)]);
        let violation = *violations(rules, direction, &rides).first()?;
        Some(violation.describe(direction, |_| self.scenario.groups[self.group].label()))
    }

    fn reaches_garage(&self, contract: usize, stops: Stops) -> bool {
        let Some(garage) = self.points.garage(contract) else { return true };
        Direction::BOTH
            .into_iter()
            .all(|direction| Drive::between(self.travel, direction, self.point(direction, stops), garage).has_way())
    }
}
