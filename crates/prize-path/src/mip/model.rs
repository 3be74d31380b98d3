//! The model, with a variable for each arc and the subtour cuts found so far.

use rustc_hash::FxHashSet;
use shuttleplan_highs::{Highs, Problem, Request, Status};

use crate::arcs::{Arc, Arcs};
use crate::deadline::Deadline;
use crate::error::Error;
use crate::graph::Graph;
use crate::tuning::mip as tuning;

/// Arcs and their factors, whose sum is at most 0.
type Cut = Vec<(usize, f64)>;

/// An arc's index in `arcs` is also that of its variable.
pub(super) struct Model<'a> {
    pub graph: &'a Graph,
    pub arcs: Vec<Arc>,
    /// For each node, the indices of its arcs.
    pub entering: Vec<Vec<usize>>,
    pub leaving: Vec<Vec<usize>>,
    cuts: Vec<Cut>,
    /// While HiGHS still holds the relaxation: how many of the cuts it has.
    cuts_in_relaxation: Option<usize>,
    highs: Highs,
}

pub(super) struct Solution {
    /// By arc.
    pub values: Vec<f64>,
    pub is_optimal: bool,
}

impl<'a> Model<'a> {
    pub(super) fn new(arcs: &'a Arcs) -> Self {
        let graph = arcs.graph;
        let arcs: Vec<Arc> = arcs.all().collect();
        let mut entering: Vec<Vec<usize>> = vec![Vec::new(); graph.node_count()];
        let mut leaving = entering.clone();
        for (index, arc) in arcs.iter().enumerate() {
            leaving[arc.from as usize].push(index);
            entering[arc.to as usize].push(index);
        }
        Model { graph, arcs, entering, leaving, cuts: Vec::new(), cuts_in_relaxation: None, highs: Highs::default() }
    }

    /// A set of nodes without the source must be entered at least as much as any one `node` of it.
    pub(super) fn add_cut(&mut self, set: &[u32], node: u32) {
        let members: FxHashSet<u32> = set.iter().copied().collect();
        let mut terms: Vec<(usize, f64)> = Vec::new();
        for &index in set.iter().flat_map(|&member| &self.entering[member as usize]) {
            let enters_node = self.arcs[index].to == node;
            let enters_set = !members.contains(&self.arcs[index].from);
            if enters_node != enters_set {
                terms.push((index, if enters_node { 1.0 } else { -1.0 }));
            }
        }
        self.cuts.push(terms);
    }

    /// The arcs' values in the linear relaxation; `None` when time has run out.
    pub(super) fn solve_relaxation(&mut self, deadline: Deadline) -> Result<Option<Vec<f64>>, Error> {
        if deadline.has_passed() {
            return Ok(None);
        }
        let request = match self.cuts_in_relaxation.take() {
            Some(known) => Request::adding_rows(with_cuts(Problem::default(), &self.cuts[known..])),
            None => Request::new(self.to_problem(false)),
        };
        let Some(solution) = self.solve(&request, deadline)? else { return Ok(None) };
        self.cuts_in_relaxation = Some(self.cuts.len());
        Ok(Some(solution.values))
    }

    /// `start` is a known path. `None` when time has run out.
    pub(super) fn solve_integer(&mut self, start: &[u32], deadline: Deadline) -> Result<Option<Solution>, Error> {
        if deadline.has_passed() {
            return Ok(None);
        }
        self.cuts_in_relaxation = None;
        let mut request = Request::new(self.to_problem(true))
            .starting_from(self.values_of(start))
            .option("mip_rel_gap", 0.0)
            // This heuristic looks for a first solution, and the start is one.
            .option("mip_heuristic_run_feasibility_jump", false);
        if let Some(time_left) = deadline.time_left() {
            request = request.option("time_limit", time_left.as_secs_f64());
        }
        self.solve(&request, deadline.extended_by(tuning::GRACE_PERIOD))
    }

    /// The cost of an integer solution, its cycles included.
    pub(super) fn cost(&self, values: &[f64]) -> f64 {
        let weights: f64 = self.arcs.iter().zip(values).map(|(arc, value)| value.round() * self.weight(arc)).sum();
        weights - self.graph.prizes[self.graph.source as usize]
    }

    /// What an integer solution consists of.
    pub(super) fn path_and_cycles(&self, values: &[f64]) -> (Vec<u32>, Vec<Vec<u32>>) {
        let mut next: Vec<Option<u32>> = vec![None; self.graph.node_count()];
        for (arc, &value) in self.arcs.iter().zip(values) {
            if value > 0.5 {
                next[arc.from as usize] = Some(arc.to);
            }
        }
        // The nodes after `node`. Each arc is followed only once, so a cycle ends where it began.
        let mut follow = |mut node: u32| {
            let mut nodes: Vec<u32> = Vec::new();
            while let Some(successor) = next[node as usize].take() {
                nodes.push(successor);
                node = successor;
            }
            nodes
        };
        let mut path = vec![self.graph.source];
        path.extend(follow(self.graph.source));
        let cycles = (0..self.graph.node_count() as u32).map(follow).filter(|cycle| !cycle.is_empty()).collect();
        (path, cycles)
    }

    /// Its time, less the prize of the node that it enters.
    fn weight(&self, arc: &Arc) -> f64 {
        arc.time - self.graph.prizes[arc.to as usize]
    }

    fn solve(&mut self, request: &Request, last_moment: Deadline) -> Result<Option<Solution>, Error> {
        let solved = self.highs.solve(request, || last_moment.has_passed());
        let Some(solution) = solved.map_err(|error| Error::Highs(error.to_string()))? else { return Ok(None) };
        let is_optimal = match solution.status() {
            Status::Optimal => true,
            Status::TimeLimit => false,
            status => return Err(Error::Highs(format!("it ended with status {status:?}"))),
        };
        Ok(solution.values.map(|values| Solution { values, is_optimal }))
    }

    fn to_problem(&self, is_integer: bool) -> Problem {
        let mut problem = Problem::default();
        for arc in &self.arcs {
            problem.add_column(self.weight(arc), 1.0, is_integer);
        }
        for (node, (entering, leaving)) in (0..).zip(self.entering.iter().zip(&self.leaving)) {
            let net_outflow = f64::from(node == self.graph.source) - f64::from(node == self.graph.target);
            let outflow = leaving.iter().map(|&arc| (arc, 1.0));
            let inflow = entering.iter().map(|&arc| (arc, -1.0));
            problem.add_row(net_outflow, net_outflow, outflow.chain(inflow));
            problem.add_row(f64::NEG_INFINITY, 1.0, entering.iter().map(|&arc| (arc, 1.0)));
        }
        with_cuts(problem, &self.cuts)
    }

    /// 1 for each arc of a path, and 0 for the others.
    fn values_of(&self, path: &[u32]) -> Vec<f64> {
        let mut values: Vec<f64> = vec![0.0; self.arcs.len()];
        for ends in path.windows(2) {
            let leaving = &self.leaving[ends[0] as usize];
            if let Some(&arc) = leaving.iter().find(|&&arc| self.arcs[arc].to == ends[1]) {
                values[arc] = 1.0;
            }
        }
        values
    }
}

fn with_cuts(mut problem: Problem, cuts: &[Cut]) -> Problem {
    for cut in cuts {
        problem.add_row(f64::NEG_INFINITY, 0.0, cut.iter().copied());
    }
    problem
}
