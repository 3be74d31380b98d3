//! Says why a group was left out, and what would admit it.

use crate::present::counted;
use crate::trip::{breaches, leg, rides};
use crate::{Contract, Direction, PointIndex, Scenario, Travel};

/// The reason that a search found no place for a team's riders of `scenario.groups[group]`.
pub fn why_unserved(scenario: &Scenario, travel: &Travel, points: &PointIndex, group: usize, team: &str) -> String {
    let riders = scenario.groups[group].riders_of(team);
    let on_offer = || scenario.contracts.iter().enumerate().filter(|(_, contract)| contract.is_on_offer());
    match on_offer().map(|(_, contract)| contract.passengers).max() {
        None => return "no contract has a vehicle available".to_owned(),
        Some(largest) if largest < riders => return format!("{riders} riders; the largest vehicle takes {largest}"),
        Some(_) => {}
    }
    let solo = Solo { scenario, travel, points, group };
    let sides = 0..scenario.groups[group].stops.len();
    let allowed: Vec<usize> = sides.filter(|&board| solo.broken_rule(board).is_none()).collect();
    if let Some(rule) = solo.broken_rule(0).filter(|_| allowed.is_empty()) {
        return format!("even with no other stop, {rule}");
    }
    let fitting = on_offer().filter(|&(index, contract)| {
        contract.passengers >= riders && allowed.iter().any(|&board| solo.reaches_garage(index, board))
    });
    let fitting: Vec<&Contract> = fitting.map(|(_, contract)| contract).collect();
    if fitting.is_empty() {
        return "there is no way between the stop and the garage of any vehicle large enough".to_owned();
    }
    let names: Vec<&str> = fitting.iter().map(|contract| contract.label()).collect();
    format!(
        "the fleet is too small: no vehicle can take {} more; allow another {}",
        counted(riders, "rider"),
        names.join(" or ")
    )
}

/// One group with a vehicle to itself.
struct Solo<'a> {
    scenario: &'a Scenario,
    travel: &'a Travel,
    points: &'a PointIndex,
    group: usize,
}

impl Solo<'_> {
    fn point(&self, direction: Direction, board: usize) -> usize {
        self.points.stop(self.group, self.scenario.groups[self.group].stop_on(direction, board))
    }

    fn broken_rule(&self, board: usize) -> Option<String> {
        Direction::BOTH.into_iter().find_map(|direction| {
            let rides = rides(self.travel, &self.scenario.rules, direction, &[self.point(direction, board)]);
            let breach = *breaches(&self.scenario.rules, direction, &rides).first()?;
            Some(breach.describe(direction, |_| self.scenario.groups[self.group].label()))
        })
    }

    fn reaches_garage(&self, contract: usize, board: usize) -> bool {
        self.points.garage(contract).is_none_or(|garage| {
            let reaches =
                |direction: Direction| leg(self.travel, direction, self.point(direction, board), garage).0.is_finite();
            Direction::BOTH.into_iter().all(reaches)
        })
    }
}
