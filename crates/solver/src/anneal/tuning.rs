//! Every tunable of the `auto` search. They were set on generated scenarios.

// The course of a search.

/// Below this, a thread is better used on a search of its own.
pub(super) const LEAST_VISITS_A_THREAD: usize = 110;
/// A cycle that saves a smaller share of the cost counts as idle.
pub(super) const GAIN_WORTH_WAITING_FOR: f64 = 0.001;
/// The length of a first cycle, in steps a visit.
pub(super) const CYCLE_STEPS: f64 = 8000.0;
/// The shares of a cycle at which settling, fleet trials and annealing end.
pub(super) const PHASE_ENDS: [f64; 3] = [0.06, 0.36, 0.92];

// First and last temperatures, in units of a visit's cost.

pub(super) const SETTLING_HEAT: [f64; 2] = [0.7, 0.01];
pub(super) const ANNEALING_HEAT: [f64; 2] = [1.0, 0.01];
pub(super) const TRIAL_HEAT: [f64; 2] = [0.1, 0.01];

// Regions.

/// Keeps a region's tables inside the second-level cache.
pub(super) const REGION_VISITS: usize = 250;
/// Steps a visit before the regions are drawn anew.
pub(super) const ROUND_STEPS: f64 = 25.0;
/// The length of each visit's list of nearest visits.
pub(super) const NEIGHBOURS: usize = 64;
/// An insertion first tries the routes of this many of the nearest.
pub(super) const CLOSE_NEIGHBOURS: usize = 10;
/// The share of its rate charged for a km inside an allowance, which keeps free km from being wasted.
pub(super) const FREE_KM_NUDGE: f64 = 0.05;

// One step.

pub(super) const MEAN_VISITS_REMOVED: f64 = 7.0;
pub(super) const LONGEST_STRING: f64 = 10.0;
/// The chance that a string spares some visits in its middle, and that the spared part ends at each.
pub(super) const SPLIT_CHANCE: f64 = 0.5;
pub(super) const SPARING_ENDS_CHANCE: f64 = 0.1;
/// The chance that a ruin is aimed at a route that breaks a rule.
pub(super) const FOCUS_CHANCE: f64 = 0.3;
/// The chances that a step begins by crossing two routes, swapping their vehicles or branching one off.
pub(super) const CROSS_CHANCE: f64 = 0.15;
pub(super) const SWAP_CHANCE: f64 = 0.05;
pub(super) const BRANCH_CHANCE: f64 = 0.02;

// The prices of broken rules.

/// The share of steps that should keep each rule.
pub(super) const VALID_SHARE: f64 = 0.3;
/// Prices change by about this factor after each window of steps.
pub(super) const PRICE_FACTOR: f64 = 1.12;
pub(super) const PRICE_WINDOW: u32 = 50;

// Trials of other fleets.

pub(super) const TRIAL_VISITS: f64 = 120.0;
/// Steps a visit in a trial's first attempt. Each further attempt is three times as long.
pub(super) const TRIAL_STEPS: f64 = 6.0;
pub(super) const TRIAL_ATTEMPTS: usize = 3;
/// How many times their price a trial's broken rules are taken to cost, in judging whether to go on.
pub(super) const DOUBT: f64 = 3.0;
/// A trial dearer by less than this share of the cost at stake is polished before it is judged.
pub(super) const NEAR_MISS: f64 = 0.02;
/// The share of the cost at stake that a kept trial may add, at first.
pub(super) const TOLERANCE: f64 = 0.003;
/// The chance that a trial keeps the fleet and only reworks routes.
pub(super) const SAME_FLEET_CHANCE: f64 = 0.15;
/// The most promising of this many proposals is tried.
pub(super) const TOURNAMENT: usize = 6;

// What a proposal is expected to add to the cost of the routes, in units of a vehicle's cost.

/// For each time that it has failed.
pub(super) const FATIGUE: f64 = 0.03;
/// With fewer seats: a fixed part, and a share of the price of the seats lost.
pub(super) const SQUEEZE: f64 = 0.5;
pub(super) const SQUEEZE_PER_SEAT: f64 = 0.6;
/// With no fewer seats.
pub(super) const REARRANGEMENT: f64 = 0.3;
