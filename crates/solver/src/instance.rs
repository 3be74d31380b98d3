//! A scenario in the terms that the searches use.

use shuttleplan_model::{PointIndex, Scenario, TeamId, Travel};

use crate::anchors::Anchors;
use crate::demand::{Call, Demand, Ends};
use crate::driving::Driving;
use crate::lanes::{drive, whole_limit};
use crate::ledger::Tariff;
use crate::reach::without_unreachable;

pub(crate) struct Instance<'a> {
    pub scenario: &'a Scenario,
    pub travel: &'a Travel,
    pub driving: Driving<'a>,
    pub points: PointIndex,
    /// For each team, the groups that some vehicle might serve. They are sorted by id, so file order has no effect.
    pub teams: Vec<Vec<Demand>>,
    pub tariffs: Vec<Tariff>,
    /// `max_backtrack_km` in metres; infinite without that rule.
    pub backtrack: f32,
    pub anchors: Anchors,
}

impl<'a> Instance<'a> {
    pub(crate) fn new(scenario: &'a Scenario, travel: &'a Travel) -> Self {
        let points = PointIndex::new(scenario);
        let tariff = |index: usize| Tariff::new(scenario, index, points.garage(index));
        let mut instance = Instance {
            scenario,
            travel,
            driving: Driving::new(travel, &scenario.rules),
            teams: Vec::new(),
            anchors: Anchors::default(),
            tariffs: (0..scenario.contracts.len()).map(tariff).collect(),
            backtrack: scenario.rules.max_backtrack_km.map_or(f32::INFINITY, |km| whole_limit(Some(km.in_metres()))),
            points,
        };
        instance.teams = scenario.schedule.teams.iter().map(|team| instance.demands(team)).collect();
        instance
    }

    fn demands(&self, team: &TeamId) -> Vec<Demand> {
        let groups = &self.scenario.groups;
        let most_passengers = self.scenario.most_passengers().unwrap_or(0);
        let demand = |group: usize| Demand {
            group,
            riders: groups[group].riders_of(team),
            points: [0, groups[group].stops.len() - 1].map(|stop| self.points.stop(group, stop)),
        };
        let fits = |demand: &Demand| (1..=most_passengers).contains(&demand.riders);
        let mut demands: Vec<Demand> = (0..groups.len()).map(demand).filter(fits).collect();
        demands.sort_by_key(|demand| &groups[demand.group].id);
        without_unreachable(&self.driving, demands)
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
        let mut metres = 0.0;
        let mut near = Ends::WORKPLACE;
        for &call in calls {
            let far = self.ends(team, call);
            let [outward, homeward, ..] = self.driving.drives(near, far).to_array();
            metres += f64::from(outward) + f64::from(homeward);
            near = far;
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
