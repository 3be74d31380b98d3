//! A first solution: finds a place for every group that has none.

use std::collections::BTreeSet;

use rand::RngExt;

use super::area::Area;
use super::region::{Hiring, Penalties, Region};
use super::solution::Solution;
use super::terrain::Atlas;
use super::tuning;
use crate::Random;

/// The fullest team chooses the fleet that the others will share. A large team is built slice by slice round the workplace.
pub(super) fn complete(solution: &mut Solution, atlas: &Atlas, random: &mut Random) {
    let instance = solution.instance;
    let mut teams: Vec<usize> = (0..instance.teams.len()).collect();
    teams.sort_by_key(|&team| std::cmp::Reverse(instance.riders(team)));
    for (turn, &team) in teams.iter().enumerate() {
        let waiting = by_bearing(solution, team, random);
        let slices = waiting.len().div_ceil(tuning::REGION_VISITS * 3 / 2).max(1);
        for slice in waiting.chunks(waiting.len().div_ceil(slices).max(1)) {
            let mut left = slice.to_vec();
            loop {
                let before = left.len();
                place(solution, atlas, team, &left, 1.0 / (teams.len() - turn) as f64, random);
                left.retain(|demand| solution.unserved[team].contains(demand));
                if left.is_empty() || left.len() == before {
                    break;
                }
            }
        }
    }
}

fn by_bearing(solution: &Solution, team: usize, random: &mut Random) -> Vec<u32> {
    let (scenario, demands) = (solution.instance.scenario, &solution.instance.teams[team]);
    let turn: f64 = random.random_range(0.0..std::f64::consts::TAU);
    let bearing = |demand: u32| {
        let [east, north] =
            scenario.workplace.point().offset_to(scenario.groups[demands[demand as usize].group].stops[0].point());
        (north.atan2(east) + turn).rem_euclid(std::f64::consts::TAU)
    };
    let mut waiting: Vec<u32> = solution.unserved[team].iter().copied().collect();
    waiting.sort_by_cached_key(|&demand| bearing(demand).to_bits());
    waiting
}

/// `fixed_share` is the part of a new vehicle's fixed cost that falls on this team.
fn place(solution: &mut Solution, atlas: &Atlas, team: usize, waiting: &[u32], fixed_share: f64, random: &mut Random) {
    let (instance, none) = (solution.instance, BTreeSet::new());
    let mut area = Area { waiting: waiting.to_vec(), ..Area::empty(team) };
    let has_room = |&(vehicle, route): &(crate::ledger::VehicleSlot, &super::solution::Route)| {
        route.riders < instance.tariffs[vehicle.contract].passengers
    };
    let is_small = instance.teams[team].len() <= 2 * tuning::REGION_VISITS;
    if is_small || !instance.anchors.start.is_empty() {
        let full = solution.unlocked(team).filter(|route| !has_room(route)).map(|(vehicle, _)| vehicle).collect();
        area.grow(solution, waiting[0], waiting.len() + 2 * tuning::REGION_VISITS, &full, random);
    }
    let riders: u64 = waiting.iter().map(|&demand| u64::from(instance.teams[team][demand as usize].riders)).sum();
    let enough = |contract: usize| {
        (2 + riders / u64::from(instance.tariffs[contract].passengers)).min(waiting.len() as u64) as usize
    };
    area.add_idle(solution, waiting.len(), &none, random);
    area.add_unhired(solution, enough, &none);
    let terrain = atlas.terrain(solution, &area);
    let mut region = Region::new(solution, &area, &terrain, Hiring::Open, Penalties::STRICT);
    region.fill(fixed_share, random);
    solution.apply(region.patch());
}
