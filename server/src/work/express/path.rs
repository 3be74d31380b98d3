//! The express line as a prize-collecting path, where riders are the prizes.

use std::time::Duration;

use shuttleplan_model::{GroupId, Minutes, PointId, PointIndex, Scenario, TeamId};
use shuttleplan_prize_path::{Answer, Error, Graph, Method, Options};

use crate::failure::{Failure, Result};
use crate::work::measure::Measured;

const TIME_LIMIT: Duration = Duration::from_secs(6);

/// Up to these many stops, every arc is considered: by Bellman–Ford, and by the integer model.
const MAX_STOPS_WITHOUT_CYCLES: usize = 1500;
const MAX_STOPS_WITH_ALL_ARCS: usize = 70;
/// Past that, the integer model gets the stops least out of the way, each with its nearest.
const STOPS_KEPT: usize = 150;
const ARCS_KEPT: usize = 10;

/// A group and the side that it would board at.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub group: usize,
    pub board: usize,
    pub point: PointId,
    pub riders: u32,
}

const WORKPLACE: Node = Node { group: usize::MAX, board: 0, point: PointId::WORKPLACE, riders: 0 };

/// In all of its lists of nodes, the start comes first and the workplace last.
pub(super) struct PathProblem<'a> {
    pub measured: &'a Measured,
    pub team: &'a TeamId,
    pub minutes_per_rider: f64,
    /// That of the team's rotation.
    pub speed_factor: f64,
}

impl PathProblem<'_> {
    pub(super) fn scenario(&self) -> &Scenario {
        &self.measured.scenario
    }

    /// With the time spent at `to`. Infinite where there is no way.
    pub(super) fn minutes(&self, from: Node, to: Node) -> f64 {
        let Some(leg) = self.measured.travel().leg(from.point, to.point) else { return f64::INFINITY };
        let at_stop = if to.point == PointId::WORKPLACE { 0.0 } else { self.scenario().rules.stop_minutes.get() };
        Minutes::from_seconds(leg.seconds).get() / self.speed_factor + at_stop
    }

    pub(super) fn detour(&self, from: Node, by: Node, to: Node) -> f64 {
        self.minutes(from, by) + self.minutes(by, to) - self.minutes(from, to)
    }

    /// Each group of the team, on its side that is quicker to work.
    pub(super) fn nodes(&self, start: &GroupId) -> Result<Vec<Node>> {
        let points = PointIndex::new(self.scenario());
        let groups = &self.scenario().groups;
        let mut nodes = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            let riders = group.riders_of(self.team);
            if riders == 0 {
                continue;
            }
            let side = |board: usize| Node { group: index, board, point: points.stop(index, board), riders };
            let sides = (0..group.stops.len()).map(side);
            nodes.extend(sides.min_by(|&a, &b| self.minutes(a, WORKPLACE).total_cmp(&self.minutes(b, WORKPLACE))));
        }
        let Some(first) = nodes.iter().position(|node| groups[node.group].id == *start) else {
            return Err(Failure::input("start", format!("no group \"{start}\" has riders of team {}", self.team)));
        };
        nodes.swap(0, first);
        nodes.push(WORKPLACE);
        Ok(nodes)
    }

    /// The path, and whether it is proven best among all these nodes.
    pub(super) fn best_path(&self, nodes: &[Node]) -> Result<(Vec<Node>, bool)> {
        if nodes.len() <= MAX_STOPS_WITHOUT_CYCLES {
            let method = if nodes.len() <= MAX_STOPS_WITH_ALL_ARCS { Method::Auto } else { Method::BellmanFord };
            match self.solve(nodes, usize::MAX, method) {
                Ok(answer) => return Ok((path_of(&answer, nodes), answer.optimal)),
                Err(Error::NegativeCycle | Error::OutOfTime) => {}
                Err(Error::NoPath) => {
                    return Err(Failure::NoAnswer("no road leads from that stop to the workplace".to_owned()));
                }
                Err(error) => return Err(error.into()),
            }
        }
        let kept = self.least_out_of_the_way(nodes);
        let answer = self.solve(&kept, ARCS_KEPT, Method::Auto)?;
        Ok((path_of(&answer, &kept), false))
    }

    fn least_out_of_the_way(&self, nodes: &[Node]) -> Vec<Node> {
        let start = nodes[0];
        let loss = |node: &Node| self.detour(start, *node, WORKPLACE) - self.prize(node);
        let mut between = nodes[1..nodes.len() - 1].to_vec();
        between.sort_by(|a, b| loss(a).total_cmp(&loss(b)));
        between.truncate(STOPS_KEPT);
        [&[start], &between[..], &[WORKPLACE]].concat()
    }

    fn prize(&self, node: &Node) -> f64 {
        self.minutes_per_rider * f64::from(node.riders)
    }

    /// Each stop has arcs to its `nearest` and to the workplace; the start has them all.
    fn solve(&self, nodes: &[Node], nearest: usize, method: Method) -> std::result::Result<Answer, Error> {
        let target = nodes.len() as u32 - 1;
        let mut all_arcs = Vec::new();
        for (from, &node) in (0..target).zip(nodes) {
            let mut arcs: Vec<(u32, f64)> = (1..).zip(nodes[1..].iter().map(|&to| self.minutes(node, to))).collect();
            arcs.retain(|&(to, minutes)| to != from && minutes.is_finite());
            if from > 0 && nearest < arcs.len() {
                // The arc to the workplace sorts first, and so is kept.
                arcs.sort_by(|a, b| (a.0 != target).cmp(&(b.0 != target)).then(a.1.total_cmp(&b.1)));
                arcs.truncate(nearest + 1);
            }
            all_arcs.extend(arcs.into_iter().map(|(to, minutes)| (from, to, minutes)));
        }
        let prizes = nodes.iter().map(|node| self.prize(node)).collect();
        let mut options = Options::default();
        options.method = method;
        options.time_limit = Some(TIME_LIMIT);
        shuttleplan_prize_path::solve(&Graph::new(true, [0, target], prizes, all_arcs), &options)
    }
}

fn path_of(answer: &Answer, nodes: &[Node]) -> Vec<Node> {
    answer.path.iter().map(|&node| nodes[node as usize]).collect()
}
