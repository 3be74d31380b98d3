//! A scenario in the terms that the searches use.

use shuttleplan_model::{Direction, PointIndex, Scenario, Travel};

use crate::anchors::Anchors;
use crate::draft::Call;
use crate::lanes::{Lanes, TICKS_PER_SECOND, both_ways, drive, whole_limit};
use crate::ledger::Tariff;
use crate::reach::without_unreachable;

pub(crate) struct Instance<'a> {
    pub scenario: &'a Scenario,
    pub travel: &'a Travel,
    pub points: PointIndex,
    /// For each team, the groups that some vehicle might serve. They are sorted by id, so file order has no effect.
    pub teams: Vec<Vec<Demand>>,
    pub tariffs: Vec<Tariff>,
    /// `max_backtrack_km` in metres; infinite without that rule.
    pub backtrack: f32,
    pub anchors: Anchors,
    dwell: Lanes,
}

/// One team's riders of one group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    pub group: usize,
    pub riders: u32,
    /// The group's first and last stop, which are one point when it has one stop.
    pub points: [usize; 2],
}

/// Where a group boards and where it alights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ends {
    pub boarding: usize,
    pub alighting: usize,
}

impl Ends {
    pub(crate) const WORKPLACE: Ends = Ends { boarding: PointIndex::WORKPLACE, alighting: PointIndex::WORKPLACE };
}

impl Demand {
    pub(crate) fn sides(&self) -> std::ops::Range<u8> {
        0..if self.points[0] == self.points[1] { 1 } else { 2 }
    }

    pub(crate) fn ends(&self, board: u8) -> Ends {
        Ends { boarding: self.points[usize::from(board)], alighting: self.points[usize::from(1 - board)] }
    }
}

impl<'a> Instance<'a> {
    pub(crate) fn new(scenario: &'a Scenario, travel: &'a Travel) -> Self {
        let points = PointIndex::new(scenario);
        // Rounded up, so that a route which the search accepts is never too long by a fraction of a tick.
        let dwell = (scenario.rules.stop_minutes * 60.0 * TICKS_PER_SECOND - 1e-9).ceil().max(0.0) as f32;
        let tariff = |index: usize| Tariff::new(scenario, index, points.garage(index));
        let mut instance = Instance {
            scenario,
            travel,
            teams: Vec::new(),
            anchors: Anchors::default(),
            tariffs: (0..scenario.contracts.len()).map(tariff).collect(),
            backtrack: scenario.rules.max_backtrack_km.map_or(f32::INFINITY, |km| whole_limit(Some(1000.0 * km))),
            dwell: Lanes::from_array([0.0, 0.0, dwell, dwell]),
            points,
        };
        instance.teams = scenario.schedule.teams.iter().map(|team| instance.demands(team)).collect();
        instance
    }

    fn demands(&self, team: &str) -> Vec<Demand> {
        let groups = &self.scenario.groups;
        let largest = self.tariffs.iter().filter(|tariff| tariff.available > 0).map(|tariff| tariff.passengers).max();
        let demand = |group: usize| Demand {
            group,
            riders: groups[group].riders_of(team),
            points: [0, groups[group].stops.len() - 1].map(|stop| self.points.stop(group, stop)),
        };
        let fits = |demand: &Demand| (1..=largest.unwrap_or(0)).contains(&demand.riders);
        let mut demands: Vec<Demand> = (0..groups.len()).map(demand).filter(fits).collect();
        demands.sort_by_key(|demand| &groups[demand.group].id);
        without_unreachable(self, demands)
    }

    /// Both drives between two consecutive visits, without the halt.
    pub(crate) fn drives(&self, near: Ends, far: Ends) -> Lanes {
        let outward = drive(self.travel.leg(far.boarding, near.boarding));
        both_ways(outward, drive(self.travel.leg(near.alighting, far.alighting)))
    }

    /// The halt that a leg between two stops adds.
    pub(crate) fn dwell(&self) -> Lanes {
        self.dwell
    }

    /// The most that each trip may have run up between the workplace and a visit, given the direct drives.
    /// No leg is negative, so a limit on the whole trip is a limit at each of its stops.
    pub(crate) fn limits(&self, direct: Lanes) -> Lanes {
        let rules = &self.scenario.rules;
        let [outward, homeward] = Direction::BOTH.map(|direction| {
            let limits = rules.limits(direction);
            let direct_seconds = f64::from(direct.to_array()[2 + direction as usize]) / TICKS_PER_SECOND;
            let ride = rules.max_detour.map(|detour| detour.longest_ride_seconds(direct_seconds));
            let seconds = limits.max_minutes.map(|minutes| 60.0 * minutes).into_iter().chain(ride).reduce(f64::min);
            [
                whole_limit(limits.max_km.map(|km| 1000.0 * km)),
                whole_limit(seconds.map(|seconds| seconds * TICKS_PER_SECOND)),
            ]
        });
        both_ways(outward, homeward)
    }

    /// The empty drives of a route that ends at `far`, in metres.
    pub(crate) fn garage_metres(&self, contract: usize, far: Ends) -> f32 {
        self.tariffs[contract].garage.map_or(0.0, |garage| {
            drive(self.travel.leg(garage, far.boarding))[0] + drive(self.travel.leg(far.alighting, garage))[0]
        })
    }

    pub(crate) fn ends(&self, team: usize, call: Call) -> Ends {
        self.teams[team][call.demand as usize].ends(call.board)
    }

    /// The billed metres of a route.
    pub(crate) fn metres(&self, team: usize, contract: usize, calls: &[Call]) -> f64 {
        let (mut metres, mut near) = (0.0, Ends::WORKPLACE);
        for &call in calls {
            let far = self.ends(team, call);
            let [outward, homeward, ..] = self.drives(near, far).to_array();
            (metres, near) = (metres + f64::from(outward) + f64::from(homeward), far);
        }
        metres + f64::from(self.garage_metres(contract, near))
    }

    /// How far apart two of a team's groups are, in metres; infinite where there is no way.
    pub(crate) fn gap(&self, team: usize, from: u32, to: u32) -> f32 {
        let point = |demand: u32| self.teams[team][demand as usize].points[0];
        drive(self.travel.leg(point(from), point(to)))[0]
    }

    /// The price of a metre that guides a search. Where km are free, shorter routes are still better.
    pub(crate) fn guide_rate(&self, contract: usize) -> f64 {
        const METRES_WORTH_A_VEHICLE: f64 = 1e7;
        let tariff = &self.tariffs[contract];
        if tariff.rate > 0.0 { tariff.rate } else { tariff.fixed.max(1.0) / METRES_WORTH_A_VEHICLE }
    }

    pub(crate) fn riders(&self, team: usize) -> u64 {
        self.teams[team].iter().map(|demand| u64::from(demand.riders)).sum()
    }

    pub(crate) fn demand_count(&self) -> usize {
        self.teams.iter().map(Vec::len).sum()
    }
}
