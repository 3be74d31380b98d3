//! The integer model 2.1–2.6. As published it lets stray cycles collect prizes, so subtours are cut off as they
//! appear: first in the linear relaxation, by minimum cuts, and then in integer solutions.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use shuttleplan_highs::{Highs, Problem, Request, Status};

use crate::arcs::Arcs;
use crate::{Deadline, Error, heuristic};

const MOST_RELAXED_ROUNDS: usize = 60;
/// A minimum cut for each node is only worth its time on graphs up to this size.
const MOST_NODES_FOR_MIN_CUTS: usize = 3000;
/// How long past the deadline HiGHS's best solution is still awaited.
const GRACE: Duration = Duration::from_secs(1);
const VIOLATION: f64 = 0.01;
const TOLERANCE: f64 = 1e-6;

/// A row: the sum of these arcs' values times their factors is at most 0.
type Cut = Vec<(usize, f64)>;

struct Model<'a> {
    arcs: &'a Arcs<'a>,
    list: Vec<(u32, u32, f64)>,
    /// For each node, the numbers of its arcs.
    entering: Vec<Vec<usize>>,
    leaving: Vec<Vec<usize>>,
    cuts: Vec<Cut>,
    highs: Highs,
}

/// The best path found, and whether it is proven optimal.
pub(crate) fn solve(arcs: &Arcs, deadline: Deadline) -> Result<(Vec<u32>, bool), Error> {
    let mut best = heuristic::first_path(arcs, deadline.halved());
    let mut model = Model::new(arcs);
    let relaxed_deadline = deadline.halved();
    for _ in 0..if arcs.leaving.len() <= MOST_NODES_FOR_MIN_CUTS { MOST_RELAXED_ROUNDS } else { 0 } {
        let Some((values, true)) = model.run(None, relaxed_deadline)? else { break };
        if model.cut_subtours(&values, relaxed_deadline) == 0 {
            break;
        }
    }
    while let Some((values, is_optimal)) = model.run(Some(&best), deadline)? {
        let (path, cycles) = model.pieces(&values);
        if cycles.is_empty() && is_optimal {
            return Ok((path, true));
        }
        let path = heuristic::improved(arcs, path, deadline);
        if arcs.cost(&path) < arcs.cost(&best) {
            best = path;
        }
        // Without all subtour cuts the model is a relaxation, so a path that meets its optimum is optimal.
        if is_optimal && arcs.cost(&best) <= model.cost(&values) + TOLERANCE {
            return Ok((best, true));
        }
        for cycle in cycles {
            let cuts: Vec<Cut> =
                cycle.iter().step_by(cycle.len().div_ceil(8)).map(|&node| model.cut(&cycle, node)).collect();
            model.cuts.extend(cuts);
        }
    }
    Ok((best, false))
}

impl<'a> Model<'a> {
    fn new(arcs: &'a Arcs) -> Self {
        let list: Vec<(u32, u32, f64)> = arcs.all().collect();
        let (mut entering, mut leaving) = (vec![Vec::new(); arcs.leaving.len()], vec![Vec::new(); arcs.leaving.len()]);
        for (arc, &(from, to, _)) in list.iter().enumerate() {
            leaving[from as usize].push(arc);
            entering[to as usize].push(arc);
        }
        Model { arcs, list, entering, leaving, cuts: Vec::new(), highs: Highs::default() }
    }

    fn weight(&self, arc: usize) -> f64 {
        self.list[arc].2 - self.arcs.prize(self.list[arc].1)
    }

    fn cost(&self, values: &[f64]) -> f64 {
        values.iter().enumerate().map(|(arc, value)| value.round() * self.weight(arc)).sum::<f64>()
            - self.arcs.prize(self.arcs.graph.source)
    }

    /// Solves the integer model from a path, or without one its relaxation. Returns the arcs' values and whether they
    /// are optimal, or `None` when time has run out.
    fn run(&mut self, start: Option<&[u32]>, deadline: Deadline) -> Result<Option<(Vec<f64>, bool)>, Error> {
        if deadline.check().is_err() {
            return Ok(None);
        }
        let mut request = Request::new(self.problem(start.is_some())).option("mip_rel_gap", 0.0);
        if let Some(path) = start {
            request = request.starting_from(self.values_of(path));
        }
        if let Some(left) = deadline.left() {
            request = request.option("time_limit", left.as_secs_f64());
        }
        let is_overdue = || deadline.0.is_some_and(|end| Instant::now() > end + GRACE);
        let solved = self.highs.solve(&request, is_overdue).map_err(|error| Error::Highs(error.to_string()))?;
        let Some(solution) = solved else { return Ok(None) };
        match solution.status() {
            Status::Optimal => Ok(solution.values.map(|values| (values, true))),
            Status::TimeLimit => Ok(solution.values.map(|values| (values, false))),
            status => Err(Error::Highs(format!("it ended with status {status:?}"))),
        }
    }

    /// Each arc's column has the arc's number.
    fn problem(&self, is_integer: bool) -> Problem {
        let graph = self.arcs.graph;
        let mut problem = Problem::default();
        for arc in 0..self.list.len() {
            problem.add_column(self.weight(arc), 1.0, is_integer);
        }
        for (node, (entering, leaving)) in (0..).zip(self.entering.iter().zip(&self.leaving)) {
            let surplus = f64::from(i8::from(node == graph.source) - i8::from(node == graph.target));
            let outflow = leaving.iter().map(|&arc| (arc, 1.0));
            let inflow = entering.iter().map(|&arc| (arc, -1.0));
            problem.add_row(surplus, surplus, outflow.chain(inflow));
            problem.add_row(f64::NEG_INFINITY, 1.0, entering.iter().map(|&arc| (arc, 1.0)));
        }
        for cut in &self.cuts {
            problem.add_row(f64::NEG_INFINITY, 0.0, cut.iter().copied());
        }
        problem
    }

    /// 1 for each arc of a path, and 0 for the others.
    fn values_of(&self, path: &[u32]) -> Vec<f64> {
        let mut values: Vec<f64> = vec![0.0; self.list.len()];
        for ends in path.windows(2) {
            let leaving = &self.leaving[ends[0] as usize];
            if let Some(&arc) = leaving.iter().find(|&&arc| self.list[arc].1 == ends[1]) {
                values[arc] = 1.0;
            }
        }
        values
    }

    /// The path and the cycles of an integer solution.
    fn pieces(&self, values: &[f64]) -> (Vec<u32>, Vec<Vec<u32>>) {
        let mut next: Vec<Option<u32>> = vec![None; self.leaving.len()];
        self.list
            .iter()
            .zip(values)
            .filter(|(_, value)| **value > 0.5)
            .for_each(|(&(from, to, _), _)| next[from as usize] = Some(to));
        let mut follow =
            |start: u32| std::iter::successors(Some(start), |&node| next[node as usize].take()).collect::<Vec<u32>>();
        let path = follow(self.arcs.graph.source);
        (
            path,
            (0..self.leaving.len() as u32)
                .map(|node| follow(node)[1..].to_vec())
                .filter(|cycle| !cycle.is_empty())
                .collect(),
        )
    }

    /// A set without the source is entered at least as much as any one of its nodes.
    fn cut(&self, set: &[u32], node: u32) -> Cut {
        let members: rustc_hash::FxHashSet<u32> = set.iter().copied().collect();
        let arcs = set.iter().flat_map(|&member| &self.entering[member as usize]);
        let factor =
            |arc: usize| f64::from(i8::from(self.list[arc].1 == node) - i8::from(!members.contains(&self.list[arc].0)));
        arcs.map(|&arc| (arc, factor(arc))).filter(|term| term.1 != 0.0).collect()
    }

    /// Adds a cut for each node that the relaxation visits more than the source can send it. Returns how many.
    fn cut_subtours(&mut self, values: &[f64], deadline: Deadline) -> usize {
        let (before, mut is_cut_off) = (self.cuts.len(), vec![false; self.leaving.len()]);
        let support = |all: &[Vec<usize>]| -> Vec<Vec<usize>> {
            all.iter().map(|arcs| arcs.iter().copied().filter(|&arc| values[arc] > TOLERANCE).collect()).collect()
        };
        let support = [support(&self.entering), support(&self.leaving)];
        for node in (0..self.leaving.len()).take_while(|_| deadline.check().is_ok()) {
            let visited: f64 = support[0][node].iter().map(|&arc| values[arc]).sum();
            if let Some(set) = (!is_cut_off[node])
                .then(|| self.starved_set(node as u32, visited - VIOLATION, values, &support))
                .flatten()
            {
                set.iter().for_each(|&member| is_cut_off[member as usize] = true);
                self.cuts.push(self.cut(&set, node as u32));
            }
        }
        self.cuts.len() - before
    }

    /// Augments backward from `sink`. If less than `needed` can flow there from the source, returns the sink's side of the cut.
    fn starved_set(
        &self,
        sink: u32,
        mut needed: f64,
        values: &[f64],
        [entering, leaving]: &[Vec<Vec<usize>>; 2],
    ) -> Option<Vec<u32>> {
        let mut flows: rustc_hash::FxHashMap<usize, f64> = Default::default();
        while needed > 0.0 {
            let room =
                |arc: usize, sign: f64| sign.max(0.0) * values[arc] - sign * flows.get(&arc).copied().unwrap_or(0.0);
            // For each node reached: the next node toward the sink, the arc, and the sign of flow on it.
            let mut onward: std::collections::BTreeMap<u32, Option<(u32, usize, f64)>> = [(sink, None)].into();
            let mut queue: VecDeque<u32> = [sink].into();
            while let Some(node) = queue.pop_front().filter(|_| !onward.contains_key(&self.arcs.graph.source)) {
                let along = entering[node as usize].iter().map(|&arc| (self.list[arc].0, arc, 1.0));
                let against = leaving[node as usize].iter().map(|&arc| (self.list[arc].1, arc, -1.0));
                for (other, arc, sign) in along.chain(against).filter(|&(_, arc, sign)| room(arc, sign) > TOLERANCE) {
                    onward.entry(other).or_insert_with(|| {
                        queue.push_back(other);
                        Some((node, arc, sign))
                    });
                }
            }
            let Some(&first) = onward.get(&self.arcs.graph.source) else { return Some(onward.into_keys().collect()) };
            let steps: Vec<(u32, usize, f64)> = std::iter::successors(first, |step| onward[&step.0]).collect();
            let sent = steps.iter().map(|&(_, arc, sign)| room(arc, sign)).fold(needed, f64::min);
            steps.into_iter().for_each(|(_, arc, sign)| *flows.entry(arc).or_default() += sign * sent);
            needed -= sent;
        }
        None
    }
}
