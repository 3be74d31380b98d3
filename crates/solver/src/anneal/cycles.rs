//! The course of a search: a construction, and then cycles of four phases.

use shuttleplan_slices::parallel_map;

use super::budget::{Budget, Cycle, Stage};
use super::construct::{construct, serve_unserved};
use super::fleet::FleetMoveSelector;
use super::fleet_phase::try_fleets;
use super::reordering::reorder_mirrored_routes;
use super::route_phase::anneal_routes;
use super::ruin_recreate::{Penalties, Steps};
use super::solution::Solution;
use super::state::SearchState;
use super::tables::TableCache;
use super::tuning;
use crate::driving::Ways;
use crate::instance::Instance;
use crate::monitor::Monitor;
use crate::result::SearchResult;
use crate::score::Score;

/// As many threads work on one solution as the scenario has room for. The others make independent searches.
pub(crate) fn search(instance: &Instance, monitor: &Monitor) -> SearchResult {
    let mirrored_tables = TableCache::new(instance, Ways::MIRRORED);
    let own_order_tables = TableCache::new(instance, Ways::OWN_ORDER);
    let threads_per_search = monitor.threads.min(instance.demand_count() / tuning::MIN_VISITS_PER_THREAD).max(1);
    let searches = monitor.threads / threads_per_search;
    let course = Course::of(instance);
    let (first_tables, first_stage) = match course {
        Course::Mirrored => (&mirrored_tables, Stage::WHOLE),
        Course::Own => (&own_order_tables, Stage::WHOLE),
        Course::MirroredThenOwn => (&mirrored_tables, Stage { start: 0.0, end: tuning::MIRRORED_STAGE_ENDS }),
    };
    let results = parallel_map(searches, |search| {
        let mut random = monitor.random(search);
        let first = construct(instance, first_tables, &mut random);
        let mut state = SearchState {
            tables: first_tables,
            budget: Budget::new(monitor, searches, first_stage),
            threads: threads_per_search,
            random,
            penalties: Penalties::initial(&first),
            fleet_moves: FleetMoveSelector::default(),
            best: first.clone(),
        };
        monitor.record_solution(first.score(), || first.to_result());
        monitor.report_progress(0.0);
        run_cycles(&mut state, Steps::All);
        serve_any_who_fit(&mut state);
        if course == Course::MirroredThenOwn {
            state.tables = &own_order_tables;
            state.budget = Budget::new(monitor, searches, Stage { start: first_stage.end, end: 1.0 });
            state.fleet_moves = FleetMoveSelector::default();
            serve_any_who_fit(&mut state);
            run_cycles(&mut state, Steps::ReorderingOnly);
            serve_any_who_fit(&mut state);
        }
        if course != Course::Mirrored {
            reorder_mirrored_routes(&mut state);
        }
        state.best.to_result()
    });
    SearchResult::best_of(results)
}

/// The orders home that a search tries.
#[derive(Clone, Copy, PartialEq)]
enum Course {
    Mirrored,
    Own,
    /// A mirrored route takes half the work, so that stage settles the fleet cheaply. The next goes on from its best
    /// plan, and so can't end dearer.
    MirroredThenOwn,
}

impl Course {
    fn of(instance: &Instance) -> Course {
        if !instance.has_own_order() {
            Course::Mirrored
        } else if !instance.warm_start.routes.is_empty() {
            Course::Own
        } else if instance.is_symmetric() {
            Course::Mirrored
        } else {
            Course::MirroredThenOwn
        }
    }
}

/// Goes on from the best solution. The first cycle begins with `first_steps`.
fn run_cycles(state: &mut SearchState, first_steps: Steps) {
    let mut current = state.best.clone();
    let instance = current.instance;
    let visits = instance.demand_count();
    let mut cycles_done: u32 = 0;
    let mut idle_cycles = 0;
    while let Some(cycle) = state.budget.next_cycle(visits, cycles_done, idle_cycles) {
        let best_before = state.best.score();
        run_cycle(state, &mut current, cycle, if cycles_done == 0 { first_steps } else { Steps::All });
        idle_cycles = if is_real_gain(best_before, state.best.score()) { 0 } else { idle_cycles + 1 };
        // A fresh start in every other cycle escapes a fleet that no small change improves.
        current = if cycles_done.is_multiple_of(2) && state.budget.has_room_for_restart(visits) {
            construct(instance, state.tables, &mut state.random)
        } else {
            state.best.clone()
        };
        cycles_done += 1;
    }
}

/// A step retries only a few unserved groups, so the search may end with one left out for whom there is now room.
fn serve_any_who_fit(state: &mut SearchState) {
    if state.best.score().unserved_riders > 0 {
        let mut solution = state.best.clone();
        serve_unserved(&mut solution, state.tables, &mut state.random);
        state.record(&solution);
    }
}

fn is_real_gain(before: Score, after: Score) -> bool {
    let share_saved = (before.cost - after.cost) / before.cost.max(f64::MIN_POSITIVE);
    after.unserved_riders < before.unserved_riders || share_saved > tuning::IDLE_CYCLE_GAIN
}

/// Anneals the routes quickly, tries other fleets, anneals the routes slowly, and tries other fleets again.
fn run_cycle<'a>(state: &mut SearchState<'a>, current: &mut Solution<'a>, cycle: Cycle, first_steps: Steps) {
    let quick_annealing = cycle.phase(0.0, tuning::QUICK_ANNEALING_ENDS);
    let first_fleet_trials = cycle.phase(tuning::QUICK_ANNEALING_ENDS, tuning::FIRST_FLEET_PHASE_ENDS);
    let slow_annealing = cycle.phase(tuning::FIRST_FLEET_PHASE_ENDS, tuning::SLOW_ANNEALING_ENDS);
    let last_fleet_trials = cycle.phase(tuning::SLOW_ANNEALING_ENDS, 1.0);

    let first_temperatures = match first_steps {
        Steps::All => tuning::QUICK_TEMPERATURES,
        Steps::ReorderingOnly => tuning::REORDERING_TEMPERATURES,
    };
    anneal_routes(state, current, quick_annealing, first_temperatures, first_steps);
    try_fleets(state, current, first_fleet_trials);
    let before_slow_annealing = current.clone();
    anneal_routes(state, current, slow_annealing, tuning::SLOW_TEMPERATURES, Steps::All);
    if before_slow_annealing.score().beats(current.score()) {
        *current = before_slow_annealing;
    }
    try_fleets(state, current, last_fleet_trials);
}
