//! Every tunable of the `auto` search. They were set on generated scenarios.
//!
//! A *step* is one ruin and recreate, and is what `--iterations` counts.

use std::ops::{Range, RangeInclusive};

// Threads and cycles.

/// With fewer visits than this for each, a thread is better used on a search of its own.
pub(super) const MIN_VISITS_PER_THREAD: usize = 110;
/// The length of a whole cycle.
pub(super) const CYCLE_STEPS_PER_VISIT: f64 = 8000.0;
/// The choice of fleet does not shrink with the visits, so a tiny scenario's cycles are as long as for this many.
pub(super) const MIN_CYCLE_VISITS: usize = 40;
/// The shares of a cycle at which its first three phases end.
pub(super) const QUICK_ANNEALING_ENDS: f64 = 0.06;
pub(super) const FIRST_FLEET_PHASE_ENDS: f64 = 0.36;
pub(super) const SLOW_ANNEALING_ENDS: f64 = 0.92;
/// Where the trip home has its own order, the share of the time that goes to mirrored routes first.
pub(super) const MIRRORED_STAGE_ENDS: f64 = 0.25;
/// Stands in for the search's pace until it has been measured over the given number of steps.
pub(super) const ASSUMED_STEPS_PER_SECOND: f64 = 200_000.0;
pub(super) const STEPS_TO_MEASURE_PACE: u64 = 10_000;

// A search with no budget of seconds or iterations.

/// The length of its first cycle, and how much longer each later one is.
pub(super) const FIRST_CYCLE_STEPS_PER_VISIT: f64 = 600.0;
pub(super) const MAX_FIRST_CYCLE_STEPS: f64 = 6e6;
pub(super) const CYCLE_GROWTH: f64 = 1.5;
/// A cycle is idle if it saves no more than this share of the cost. So many in a row end the search.
pub(super) const IDLE_CYCLE_GAIN: f64 = 0.001;
pub(super) const IDLE_CYCLES_TO_STOP: u32 = 2;
pub(super) const MAX_SECONDS_WITHOUT_BUDGET: f64 = 120.0;
/// It restarts from a new construction only below this size.
pub(super) const RESTART_VISITS_WITHOUT_BUDGET: usize = 200;

// First and last temperatures, in units of an average visit's km cost.

pub(super) const QUICK_TEMPERATURES: [f64; 2] = [0.7, 0.01];
pub(super) const SLOW_TEMPERATURES: [f64; 2] = [1.0, 0.01];
/// For giving the trips of the best mirrored routes their own orders.
pub(super) const REORDERING_TEMPERATURES: [f64; 2] = [0.3, 0.01];
pub(super) const TRIAL_TEMPERATURES: [f64; 2] = [0.1, 0.01];
/// A re-plan's are at most this share of the price of moving an average visit, unless that price is below the next.
pub(super) const REPLAN_TEMPERATURE_SHARE: f64 = 0.35;
pub(super) const NEGLIGIBLE_MOVE_COST: f64 = 0.01;
/// Each annealing ends at least so many times cooler than it begins.
pub(super) const LEAST_COOLING: f64 = 5.0;

// Subproblems.

/// Keeps a subproblem's tables inside the second-level cache.
pub(super) const SUBPROBLEM_VISITS: usize = 250;
/// A team up to this size has one table for all its subproblems.
pub(super) const SMALL_TEAM_VISITS: usize = 2 * SUBPROBLEM_VISITS;
/// The most unserved demands that a subproblem takes on.
pub(super) const MAX_UNSERVED_PER_SUBPROBLEM: usize = 2 * SUBPROBLEM_VISITS;
/// How many of a route's visits are used to judge its distance from a subproblem's centre.
pub(super) const VISITS_SAMPLED_PER_ROUTE: usize = 5;
/// Noise on the teams' sizes, when one of them must be cut once more to give every thread a subproblem.
pub(super) const TEAM_SIZE_NOISE: Range<f64> = 0.8..1.2;
/// The empty vehicles in a subproblem: unhired ones of each contract, and those that other teams pay for.
pub(super) const UNHIRED_VEHICLES_PER_CONTRACT: usize = 2;
pub(super) const IDLE_VEHICLES: usize = 8;

// Rounds. In one round, each subproblem is annealed at one temperature; then they are drawn anew.

pub(super) const ROUND_STEPS_PER_VISIT: f64 = 25.0;
pub(super) const MIN_ROUND_STEPS: f64 = 100.0;
/// A phase has at least this many rounds, so that its temperature falls smoothly.
pub(super) const MIN_ROUNDS: f64 = 8.0;
/// From this share of a phase on, a subproblem returns its best solution instead of its latest.
pub(super) const KEEP_BEST_FROM: f64 = 0.9;

// Construction.

/// A large team is built in sectors round the workplace, each of up to this many visits.
pub(super) const SECTOR_VISITS: usize = SUBPROBLEM_VISITS * 3 / 2;
/// About how many visits of existing routes are searched for a place for a sector's groups.
pub(super) const SECTOR_NEARBY_VISITS: usize = 2 * SUBPROBLEM_VISITS;
/// How many more vehicles of each contract a sector is offered than its riders would fill.
pub(super) const SECTOR_SPARE_VEHICLES: u64 = 2;
/// Noise on each kind of vehicle's cost, so that restarts begin with different fleets.
pub(super) const VEHICLE_COST_NOISE: Range<f64> = 0.93..1.07;

// One step.

/// The length of each client's list of nearest clients.
pub(super) const NEIGHBOURS: usize = 64;
/// An insertion may overload only the routes of this many of the nearest.
pub(super) const OVERLOAD_NEIGHBOURS: usize = 10;
/// A 2-opt move or a swap of vehicles pairs a client with one of this many of the nearest.
pub(super) const MOVE_NEIGHBOURS: usize = 12;
/// The chances that a step begins with a 2-opt move, a swap of two routes' vehicles, or a split of a route.
pub(super) const TWO_OPT_CHANCE: f64 = 0.15;
pub(super) const SWAP_VEHICLES_CHANCE: f64 = 0.05;
pub(super) const SPLIT_ROUTE_CHANCE: f64 = 0.02;
/// The chance that a ruin is aimed at a route that breaks a rule, if there is one.
pub(super) const AIM_AT_INFEASIBLE_CHANCE: f64 = 0.3;
pub(super) const MEAN_VISITS_REMOVED: f64 = 7.0;
pub(super) const LONGEST_STRING: f64 = 10.0;
/// The chance that a removed string leaves some visits in its middle, and that this kept part ends after each.
pub(super) const SPLIT_STRING_CHANCE: f64 = 0.5;
pub(super) const KEPT_PART_ENDS_CHANCE: f64 = 0.1;
/// How many unserved clients a step tries again.
pub(super) const UNSERVED_RETRIED: usize = 4;
/// How often removed clients are put back in random order, the largest first, the farthest first or the nearest first.
pub(super) const INSERTION_ORDER_WEIGHTS: [i32; 4] = [4, 4, 2, 1];
/// An insertion overlooks one position in this many ("blinks"), which varies the repairs at no cost.
pub(super) const POSITIONS_PER_BLINK: u32 = 100;
/// The share of its rate that the search charges for a km inside an allowance, so that free km are not wasted.
pub(super) const FREE_KM_RATE_SHARE: f64 = 0.05;
/// The same for a km inside a band of trip prices, which draws trips toward the band below.
pub(super) const PRICE_BAND_RATE_SHARE: f64 = 0.1;
/// The weight of those charges in choosing the solution to keep. It decides only between equal bills.
pub(super) const FREE_KM_TIE_BREAK: f64 = 1e-3;
/// How often the annealing asks whether it must stop.
pub(super) const STEPS_BETWEEN_STOP_CHECKS: u64 = 32;

// Steps where the trip home has its own order.

/// The chance that a step only reorders one trip, and the most consecutive visits that it disturbs.
pub(super) const REORDER_TRIP_CHANCE: f64 = 0.2;
pub(super) const LONGEST_REORDERED_PART: usize = 25;
/// The effort on each route that is still mirrored when the search ends.
pub(super) const LAST_REORDERING_STEPS_PER_VISIT: u64 = 10;
/// The longest string that Or-opt moves, and the most moves that it makes on one trip.
pub(super) const LONGEST_OR_OPT_STRING: usize = 3;
pub(super) const MAX_OR_OPT_MOVES: usize = 8;

// Penalties: the prices of riders, metres and time over their limits.

/// A metre's first penalty is this many times the solution's cost for each metre.
pub(super) const FIRST_METRE_PENALTY_FACTOR: f64 = 2.0;
/// Turns that into the first penalty of time.
pub(super) const TYPICAL_METRES_PER_SECOND: f64 = 8.0;
/// The share of steps that should keep each limit.
pub(super) const TARGET_FEASIBLE_SHARE: f64 = 0.3;
/// After each window of steps, a penalty is multiplied by `PENALTY_FACTOR` to the power of `PENALTY_GAIN` times the
/// amount by which that share was missed.
pub(super) const PENALTY_WINDOW_STEPS: u32 = 50;
pub(super) const PENALTY_FACTOR: f64 = 1.12;
pub(super) const PENALTY_GAIN: f64 = 2.0;
/// After this many windows in a row in which a limit was never kept, its penalty rises twice as fast.
pub(super) const INFEASIBLE_WINDOWS_TO_DOUBLE: f64 = 4.0;
/// The least penalty, as a share of the first: a limit that never binds must not become free to break.
pub(super) const MIN_PENALTY_SHARE: f64 = 0.02;
/// The greatest penalty, in units of that of an unserved rider.
pub(super) const MAX_PENALTY_FACTOR: f64 = 1e3;
/// An unserved rider costs so many vehicles on a route of this length, plus so many moves and changed minutes.
pub(super) const UNSERVED_PENALTY_VEHICLES: f64 = 10.0;
pub(super) const UNSERVED_PENALTY_METRES: f64 = 1e8;
pub(super) const UNSERVED_PENALTY_MOVES: f64 = 1000.0;
pub(super) const UNSERVED_PENALTY_RIDER_MINUTES: f64 = 100_000.0;

// Drawing a fleet move.

/// The chance that a trial keeps the fleet and only reworks routes.
pub(super) const SAME_FLEET_CHANCE: f64 = 0.15;
/// With trip prices, the chance that such a trial takes one route from its team.
pub(super) const DROP_ROUTE_CHANCE: f64 = 0.6;
/// With several rotas, the chance that the seats to spare are counted on one team's vehicles and not on all.
pub(super) const OWN_SEATS_CHANCE: f64 = 0.5;
/// The chance that another vehicle is reserved for the teams of a dropped one.
pub(super) const RESERVATION_CHANCE: f64 = 0.8;
/// What the teams repaired first may take of a gap between a trip home and a trip to work.
pub(super) const RESERVED_GAP_SHARE: Range<f64> = 0.4..1.0;
/// The number of vehicles to drop is one of these.
pub(super) const DROPPED_COUNTS: [usize; 11] = [0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4];
pub(super) const MAX_ADDED_VEHICLES: usize = 8;
/// The chance that the next vehicle dropped, or added, is of the same contract as the last.
pub(super) const SAME_CONTRACT_CHANCE: f64 = 0.4;
/// The chance that a move gives up all of the fleet's spare seats, and not a random number of them.
pub(super) const ALL_SPARE_SEATS_CHANCE: f64 = 0.4;
/// The chance that a vehicle is added although the seats would do without.
pub(super) const NEEDLESS_VEHICLE_CHANCE: f64 = 0.3;
/// The most promising of this many moves is tried. Some draws give no move, so more are allowed.
pub(super) const TOURNAMENT_SIZE: usize = 6;
pub(super) const MAX_FLEET_MOVE_DRAWS: usize = 60;

// What a fleet move is expected to add to the bill, in units of an average vehicle's cost.

/// For a move that is new, only this share of the estimate counts, so that new moves get tried.
pub(super) const UNTRIED_MOVE_WEIGHT: f64 = 0.5;
/// Riders who lose their seats must be fitted in elsewhere. That is taken to cost this share of the seats' cost, and
/// the share grows with the number of vehicles' worth that is lost.
pub(super) const LOST_SEATS_COST_SHARE: f64 = 0.5;
pub(super) const LOST_SEATS_COST_GROWTH: f64 = 0.6;
/// The share of their cost that added seats are taken to save.
pub(super) const ADDED_SEATS_SAVING_SHARE: f64 = 0.3;
/// A contract not in use is taken to fill this share of its seats, up to a multiple of the greatest load in use.
pub(super) const UNUSED_CONTRACT_FILL: f64 = 0.95;
pub(super) const UNUSED_CONTRACT_MAX_LOAD: f64 = 1.4;
/// What a move is taken to add if its trial found no feasible routes.
pub(super) const INFEASIBLE_TRIAL_COST: f64 = 0.5;
/// Added for each time in a row that a move has saved nothing.
pub(super) const COST_PER_FAILURE: f64 = 0.03;
/// The weight of a trial's result in its move's running mean. One good result says more than one bad one, which may
/// only have picked the wrong routes.
pub(super) const BETTER_RESULT_WEIGHT: f64 = 0.7;
pub(super) const WORSE_RESULT_WEIGHT: f64 = 0.2;
/// When the fleet changes, every move's mean and count of failures are multiplied by these.
pub(super) const MEAN_COST_DECAY: f64 = 0.8;
pub(super) const FAILURES_DECAY: f64 = 0.5;

// Fleet trials. The cost "at stake" is the solution's, times the share of its visits that a trial reworks.

/// Threads compare their results this often, and at least so many times in a phase.
pub(super) const MAX_STEPS_BETWEEN_MERGES: f64 = 4000.0;
pub(super) const MIN_MERGES: f64 = 40.0;
/// What a trial takes from the budget even if it fails at once.
pub(super) const TRIAL_SETUP_STEPS: u64 = 10;
/// An added vehicle is one of the first few that are unhired, so that two threads' trials can both be kept.
pub(super) const UNHIRED_CHOICES: usize = 4;
/// The first vehicle dropped is the emptiest of this many random ones.
pub(super) const DROPPED_VEHICLE_DRAWS: RangeInclusive<usize> = 1..=4;
/// Noise, in per cent, on the teams' riders and on vehicles' free seats, when each are put in order.
pub(super) const TEAM_ORDER_NOISE: Range<u64> = 85..100;
pub(super) const FREE_SEATS_NOISE: Range<i64> = 50..100;
/// The size of the subproblem that a trial repairs for each team.
pub(super) const TRIAL_VISITS: f64 = 120.0;
pub(super) const TRIAL_SIZE_NOISE: Range<f64> = 0.7..1.3;
pub(super) const MAX_TRIAL_VISITS: usize = 3 * SUBPROBLEM_VISITS;
/// It takes this many vehicles that other teams pay for, and one unserved demand for so many visits.
pub(super) const TRIAL_IDLE_VEHICLES: usize = 4;
pub(super) const TRIAL_VISITS_PER_UNSERVED: usize = 4;
/// The length of a first attempt at a repair. A smaller subproblem counts as having the least number of visits.
pub(super) const TRIAL_STEPS_PER_VISIT: f64 = 6.0;
pub(super) const MIN_TRIAL_VISITS: usize = 30;
/// How much longer it is when the fleet stays the same.
pub(super) const SAME_FLEET_EFFORT: f64 = 3.0;
/// The most attempts, and how much longer each is than the last.
pub(super) const TRIAL_ATTEMPTS: usize = 3;
pub(super) const ATTEMPT_GROWTH: u64 = 3;
/// In judging whether another attempt could pay, mending a broken limit is taken to cost this many times its penalty.
pub(super) const REPAIR_COST_FACTOR: f64 = 3.0;
/// A trial that adds less than this share of the cost at stake is annealed further before it is judged.
pub(super) const NEAR_MISS_SHARE: f64 = 0.02;
/// For each such pass: its effort, and the part of that share which the trial must be within to get it.
pub(super) const NEAR_MISS_PASSES: [(f64, f64); 2] = [(3.0, 1.0), (9.0, 0.3)];
/// The first temperature at which a dearer fleet is accepted, as a share of the cost at stake. It falls to zero.
pub(super) const FLEET_TEMPERATURE: f64 = 0.003;
/// For that purpose the cost at stake is at most that of so many average vehicles.
pub(super) const MAX_VEHICLES_AT_STAKE: f64 = 10.0;

// Reshuffles, which are trials only where there are several rotas or trip prices.

/// The chance that a trial is one, in a scenario of up to so many visits.
pub(super) const RESHUFFLE_CHANCE: f64 = 0.95;
pub(super) const RESHUFFLE_VISITS: f64 = 20.0;
/// The hired vehicles that it empties, and the chance that it adds an unhired one of each contract.
pub(super) const RESHUFFLED_VEHICLES: RangeInclusive<usize> = 2..=4;
pub(super) const RESHUFFLE_UNHIRED_CHANCE: f64 = 0.4;
/// The chance that a group goes to any vehicle that can take it, and not to the cheapest.
pub(super) const ANY_VEHICLE_CHANCE: f64 = 0.7;

// The last touches.

/// Bounds the time spent on clashes within a rota, which may all be unavoidable.
pub(super) const MAX_SWAPS_TRIED_AGAINST_CLASHES: usize = 20_000;
