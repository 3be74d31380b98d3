//! The express line: a prize-collecting path from one stop to the workplace, where riders are the prizes.

use std::time::Duration;

use shuttleplan_model::api::{ExpressLine, ExpressRequest, ExpressStop};
use shuttleplan_model::{
    ContractId, Direction, GroupId, Km, Minutes, Money, Plan, PointId, PointIndex, Route, Scenario, TeamId, Vehicle,
    Visit,
};
use shuttleplan_prize_path::{Answer, Error, Graph, Method, Options};

use super::{Measured, World};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

const TIME_LIMIT: Duration = Duration::from_secs(6);

/// Up to these many stops, every arc is considered: by Bellman–Ford, and by the integer model.
const MOST_STOPS_WITHOUT_CYCLES: usize = 1500;
const MOST_STOPS_WITH_ALL_ARCS: usize = 70;
/// Past that, the integer model gets the stops least out of the way, each with its nearest.
const STOPS_KEPT: usize = 150;
const ARCS_KEPT: usize = 10;

const PASSED_BY_MINUTES: f64 = 4.0;

/// A group and the side that it would board at. The start comes first, and the workplace is last.
#[derive(Clone, Copy)]
struct Node {
    group: usize,
    board: usize,
    point: PointId,
    riders: u32,
}

struct Problem<'a> {
    measured: &'a Measured,
    team: &'a TeamId,
    minutes_per_rider: f64,
}

impl World {
    pub(crate) async fn express_line(
        &self,
        ExpressRequest { scenario, team, start, minutes_per_rider }: ExpressRequest,
    ) -> Result<ExpressLine> {
        let minutes_per_rider = minutes_per_rider.get();
        if !(0.0..=1000.0).contains(&minutes_per_rider) {
            return Err(Failure::input("minutes_per_rider", "must be from 0 to 1000"));
        }
        let measured = self.measure(scenario, &|_| {}).await?;
        let copy = measured.clone();
        let (mut line, mut plan) =
            blocking(move || Problem { measured: &copy, team: &team, minutes_per_rider }.solve(&start)).await?;
        self.draw(&measured.scenario, &mut plan).await;
        if let Some(report) = &plan.report {
            line.line = report
                .routes()
                .flat_map(|(_, route)| route.outward.line(Direction::Outward, report.workplace))
                .collect();
        }
        Ok(line)
    }
}

impl Problem<'_> {
    fn scenario(&self) -> &Scenario {
        &self.measured.scenario
    }

    /// Infinite where there is no way.
    fn minutes(&self, from: Node, to: Node) -> f64 {
        let halt = if to.point == PointId::WORKPLACE { 0.0 } else { self.scenario().rules.stop_minutes.get() };
        self.measured
            .travel()
            .leg(from.point, to.point)
            .map_or(f64::INFINITY, |leg| f64::from(leg.seconds) / 60.0 + halt)
    }

    fn detour(&self, from: Node, by: Node, to: Node) -> f64 {
        self.minutes(from, by) + self.minutes(by, to) - self.minutes(from, to)
    }

    /// The line without its geometry, and a priced plan of that one route.
    fn solve(&self, start: &GroupId) -> Result<(ExpressLine, Plan)> {
        let nodes = self.nodes(start)?;
        let (path, is_proven) = self.best_path(&nodes)?;
        let (stops, groups) = (&path[..path.len() - 1], &self.scenario().groups);
        let stop = |node: &Node| {
            let group = &groups[node.group];
            ExpressStop {
                group: group.id.clone(),
                name: group.label().to_owned(),
                point: group.stops[node.board].point(),
                riders: node.riders,
            }
        };
        let is_passed = |node: &&Node| {
            path.iter().all(|on| on.point != node.point)
                && path.windows(2).any(|leg| self.detour(leg[0], **node, leg[1]) <= PASSED_BY_MINUTES)
        };
        let visits: Vec<Visit> = stops
            .iter()
            .map(|node| Visit { group: groups[node.group].id.clone(), board: node.board as u32, pinned: false })
            .collect();
        let mut plans = self.priced_under_each_contract(&visits);
        let obstacles = |plan: &Plan| {
            plan.report
                .iter()
                .flat_map(|report| report.routes())
                .flat_map(|(_, route)| route.broken_rules.clone())
                .collect::<Vec<String>>()
        };
        let contracts: Vec<ContractId> = plans
            .iter()
            .filter(|plan| obstacles(plan).is_empty())
            .map(|plan| plan.vehicles[0].contract.clone())
            .collect();
        plans.sort_by_key(|plan| {
            (obstacles(plan).len(), plan.report.as_ref().map(|report| !report.vehicles[0].passengers))
        });
        let plan = plans
            .into_iter()
            .next()
            .ok_or_else(|| Failure::NoAnswer("no vehicle on offer can drive this line both ways".to_owned()))?;
        let metres = path
            .windows(2)
            .filter_map(|leg| self.measured.travel().leg(leg[0].point, leg[1].point))
            .map(|leg| f64::from(leg.metres));
        let line = ExpressLine {
            stops: stops.iter().map(stop).collect(),
            passed_by: nodes.iter().filter(is_passed).map(stop).collect(),
            riders: stops.iter().map(|node| u64::from(node.riders)).sum(),
            km: Km::from_metres(metres.sum::<f64>()),
            minutes: Minutes(path.windows(2).map(|leg| self.minutes(leg[0], leg[1])).sum()),
            direct_minutes: Minutes(self.minutes(path[0], path[path.len() - 1]).min(f64::MAX)),
            line: Vec::new(),
            optimal: is_proven && nodes[..nodes.len() - 1].iter().all(|node| groups[node.group].stops.len() == 1),
            contracts,
            obstacles: obstacles(&plan),
            visits,
        };
        Ok((line, plan))
    }

    /// Each group boards on its side that is quicker to work.
    fn nodes(&self, start: &GroupId) -> Result<Vec<Node>> {
        let (points, groups) = (PointIndex::new(self.scenario()), &self.scenario().groups);
        let workplace = Node { group: usize::MAX, board: 0, point: PointId::WORKPLACE, riders: 0 };
        let node = |group: usize| {
            let sides = (0..groups[group].stops.len()).map(|board| Node {
                group,
                board,
                point: points.stop(group, board),
                riders: groups[group].riders_of(self.team),
            });
            sides
                .filter(|node| node.riders > 0)
                .min_by(|&a, &b| self.minutes(a, workplace).total_cmp(&self.minutes(b, workplace)))
        };
        let mut nodes: Vec<Node> = (0..groups.len()).filter_map(node).collect();
        let first = nodes.iter().position(|node| groups[node.group].id == *start);
        nodes.swap(
            0,
            first.ok_or_else(|| {
                Failure::input("start", format!("no group \"{start}\" has riders of team {}", self.team))
            })?,
        );
        nodes.push(workplace);
        Ok(nodes)
    }

    /// The path, and whether it is proven best among all these nodes.
    fn best_path(&self, nodes: &[Node]) -> Result<(Vec<Node>, bool)> {
        let path = |nodes: &[Node], answer: &Answer| answer.path.iter().map(|&node| nodes[node as usize]).collect();
        let is_small = nodes.len() <= MOST_STOPS_WITH_ALL_ARCS;
        if nodes.len() <= MOST_STOPS_WITHOUT_CYCLES {
            match self.run(nodes, usize::MAX, if is_small { Method::Auto } else { Method::BellmanFord }) {
                Ok(answer) => return Ok((path(nodes, &answer), answer.optimal)),
                Err(Error::NegativeCycle | Error::OutOfTime) => {}
                Err(Error::NoPath) => {
                    return Err(Failure::NoAnswer("no road leads from that stop to the workplace".to_owned()));
                }
                Err(error) => return Err(error.into()),
            }
        }
        let (start, workplace, mut kept) = (nodes[0], nodes[nodes.len() - 1], nodes[1..nodes.len() - 1].to_vec());
        let loss = |node: &Node| self.detour(start, *node, workplace) - self.minutes_per_rider * f64::from(node.riders);
        kept.sort_by(|a, b| loss(a).total_cmp(&loss(b)));
        kept.truncate(STOPS_KEPT);
        let kept = [&[start], &kept[..], &[workplace]].concat();
        Ok((path(&kept, &self.run(&kept, ARCS_KEPT, Method::Auto)?), false))
    }

    /// Each stop has arcs to its `nearest` and to the workplace; the start has them all.
    fn run(&self, nodes: &[Node], nearest: usize, method: Method) -> std::result::Result<Answer, Error> {
        let (target, mut edges) = (nodes.len() as u32 - 1, Vec::new());
        for (from, &node) in (0..target).zip(nodes) {
            let arcs = (1..).zip(&nodes[1..]).map(|(to, &other)| (from, to, self.minutes(node, other)));
            let mut arcs: Vec<(u32, u32, f64)> = arcs.filter(|arc| arc.1 != from && arc.2.is_finite()).collect();
            if from > 0 && nearest < arcs.len() {
                arcs.sort_by(|a, b| (a.1 != target).cmp(&(b.1 != target)).then(a.2.total_cmp(&b.2)));
                arcs.truncate(nearest + 1);
            }
            edges.extend(arcs);
        }
        let prizes = nodes.iter().map(|node| self.minutes_per_rider * f64::from(node.riders)).collect();
        let mut options = Options::default();
        (options.method, options.time_limit) = (method, Some(TIME_LIMIT));
        shuttleplan_prize_path::solve(&Graph::new(true, [0, target], prizes, edges), &options)
    }

    /// The cheapest first.
    fn priced_under_each_contract(&self, visits: &[Visit]) -> Vec<Plan> {
        let priced =
            self.scenario().contracts.iter().filter(|contract| contract.is_on_offer()).filter_map(|contract| {
                let routes = vec![Route { team: self.team.to_owned(), visits: visits.to_vec(), pinned: false }];
                self.measured
                    .priced(Plan::new(
                        Money::ZERO,
                        vec![Vehicle { id: "express".into(), contract: contract.id.clone(), routes }],
                        Vec::new(),
                    ))
                    .ok()
            });
        let mut plans: Vec<Plan> = priced.collect();
        plans.sort_by(|a, b| a.monthly_cost.total_cmp(&b.monthly_cost));
        plans
    }
}
