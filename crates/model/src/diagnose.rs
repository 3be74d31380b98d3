//! Says why a group was left out, and what would admit it.

use std::collections::HashMap;

use crate::present::counted;
use crate::trip::{Drive, rides, violations};
use crate::{
    Direction, Fault, FaultCode, FaultPlace, Figures, GroupId, Plan, PointId, PointIndex, ReturnOrder, Scenario,
    TeamId, Travel, Unserved,
};

/// The reason of riders whom the routes in an imported list leave out.
pub(crate) const NOT_LISTED: &str = "on none of the listed routes";

/// The reason that a search found no place for a team's riders of `scenario.groups[group]`.
pub fn why_unserved(scenario: &Scenario, travel: &Travel, points: &PointIndex, group: usize, team: &TeamId) -> String {
    diagnose(scenario, travel, points, group, team).cause
}

/// The reasons of a plan's unserved, with codes and figures. One that this program did not write is `Invalid`.
pub(crate) fn unserved_causes(scenario: &Scenario, travel: &Travel, plan: &Plan) -> Vec<Fault> {
    let points = PointIndex::new(scenario);
    let indices: HashMap<&GroupId, usize> = scenario.groups.iter().map(|group| &group.id).zip(0..).collect();
    let cause = |Unserved { group, team, reason }: &Unserved| {
        let diagnosis = indices.get(group).map(|&index| diagnose(scenario, travel, &points, index, team));
        diagnosis.filter(|diagnosis| diagnosis.cause == *reason).unwrap_or_else(|| {
            let code = if reason == NOT_LISTED { FaultCode::Missing } else { FaultCode::Invalid };
            Fault::new(code, FaultPlace::Riders { group: group.clone(), team: team.clone() }, reason)
        })
    };
    plan.unserved.iter().map(cause).collect()
}

fn diagnose(scenario: &Scenario, travel: &Travel, points: &PointIndex, group: usize, team: &TeamId) -> Fault {
    let place = FaultPlace::Riders { group: scenario.groups[group].id.clone(), team: team.clone() };
    let riders = scenario.groups[group].riders_of(team);
    let Some(largest) = scenario.most_passengers() else {
        return Fault::new(FaultCode::TooManyVehicles, place, "no contract has a vehicle available");
    };
    if largest < riders {
        let cause = format!("{riders} riders; the largest vehicle takes {largest}");
        return Fault::new(FaultCode::TooManyRiders, place, cause).with_figures(Figures::over(riders, largest));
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
        return Fault { place, cause: format!("even with no other stop, {}", rule.cause), ..rule };
    }

    let mut suitable: Vec<&str> = Vec::new();
    for (index, contract) in scenario.contracts.iter().enumerate() {
        let reaches_garage = allowed.iter().any(|&stops| solo.reaches_garage(index, stops));
        if contract.is_on_offer() && contract.passengers >= riders && reaches_garage {
            suitable.push(contract.label());
        }
    }
    if suitable.is_empty() {
        let cause = "there is no way between the stop and the garage of any vehicle large enough";
        return Fault::new(FaultCode::NoWay, place, cause);
    }
    let riders = counted(riders, "rider");
    let timing = if scenario.schedule.rotations().len() > 1 { " and be in time for its other shifts" } else { "" };
    let contracts = suitable.join(" or ");
    let cause = format!("the fleet is too small: no vehicle can take {riders} more{timing}; allow another {contracts}");
    Fault::new(FaultCode::TooManyVehicles, place, cause)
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

    fn broken_rule(&self, stops: Stops) -> Option<Fault> {
        Direction::BOTH.into_iter().find_map(|direction| self.broken_rule_on(direction, stops))
    }

    fn broken_rule_on(&self, direction: Direction, stops: Stops) -> Option<Fault> {
        let rules = &self.scenario.rules;
        let rides = rides(self.travel, rules, self.speed_factor, direction, &[self.point(direction, stops)]);
        let violation = *violations(rules, direction, &rides).first()?;
        Some(violation.fault(FaultPlace::Whole, direction, |_| self.scenario.groups[self.group].label()))
    }

    fn reaches_garage(&self, contract: usize, stops: Stops) -> bool {
        let Some(garage) = self.points.garage(contract) else { return true };
        Direction::BOTH
            .into_iter()
            .all(|direction| Drive::between(self.travel, direction, self.point(direction, stops), garage).has_way())
    }
}
