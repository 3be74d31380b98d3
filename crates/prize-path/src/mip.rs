//! The integer model 2.1–2.6. As published it lets stray cycles collect prizes, so subtours are cut off as they
//! appear: first in the linear relaxation, by minimum cuts, and then in integer solutions.

use std::collections::VecDeque;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use highs::{Col, HighsModelStatus, HighsSolutionStatus, RowProblem, Sense};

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

/// The columns' values, and whether they are optimal. `None` when time has run out.
fn optimise(
    problem: RowProblem,
    start: Option<Vec<f64>>,
    deadline: Deadline,
) -> Result<Option<(Vec<f64>, bool)>, Error> {
    let failed = |status: highs::HighsStatus| Error::Highs(format!("{status:?}"));
    let mut model = problem.try_optimise(Sense::Minimise).map_err(failed)?;
    model.set_option("threads", 1);
    model.set_option("mip_rel_gap", 0.0);
    model.set_option("time_limit", deadline.left().map_or(f64::INFINITY, |left| left.as_secs_f64()));
    if let Some(values) = start {
        model.try_set_solution(Some(&values), None, None, None).map_err(failed)?;
    }
    let solved = model.try_solve().map_err(failed)?;
    match (solved.status(), solved.primal_solution_status()) {
        (HighsModelStatus::Optimal, _) => Ok(Some((solved.get_solution().columns().to_vec(), true))),
        (HighsModelStatus::ReachedTimeLimit, HighsSolutionStatus::Feasible) => {
            Ok(Some((solved.get_solution().columns().to_vec(), false)))
        }
        (HighsModelStatus::ReachedTimeLimit, _) => Ok(None),
        (status, _) => Err(Error::Highs(format!("{status:?}"))),
    }
}

impl<'a> Model<'a> {
    fn new(arcs: &'a Arcs) -> Self {
        let list: Vec<(u32, u32, f64)> = arcs.all().collect();
        let (mut entering, mut leaving) = (vec![Vec::new(); arcs.leaving.len()], vec![Vec::new(); arcs.leaving.len()]);
        for (arc, &(from, to, _)) in list.iter().enumerate() {
            leaving[from as usize].push(arc);
            entering[to as usize].push(arc);
        }
        Model { arcs, list, entering, leaving, cuts: Vec::new() }
    }

    fn weight(&self, arc: usize) -> f64 {
        self.list[arc].2 - self.arcs.prize(self.list[arc].1)
    }

    fn cost(&self, values: &[f64]) -> f64 {
        values.iter().enumerate().map(|(arc, value)| value.round() * self.weight(arc)).sum::<f64>()
            - self.arcs.prize(self.arcs.graph.source)
    }

    /// Solves the integer model from a path, or without one its relaxation. `None` when time has run out.
    fn run(&self, start: Option<&[u32]>, deadline: Deadline) -> Result<Option<(Vec<f64>, bool)>, Error> {
        if deadline.check().is_err() {
            return Ok(None);
        }
        let (graph, mut problem) = (self.arcs.graph, RowProblem::default());
        let columns: Vec<Col> = (0..self.list.len())
            .map(|arc| problem.add_column_with_integrality(self.weight(arc), 0.0..=1.0, start.is_some()))
            .collect();
        let terms =
            |arcs: &[usize], factor: f64| arcs.iter().map(|&arc| (columns[arc], factor)).collect::<Vec<(Col, f64)>>();
        for (node, (entering, leaving)) in (0..).zip(self.entering.iter().zip(&self.leaving)) {
            let surplus = f64::from(i8::from(node == graph.source) - i8::from(node == graph.target));
            problem.add_row(surplus..=surplus, [terms(leaving, 1.0), terms(entering, -1.0)].concat());
            problem.add_row(..=1.0, terms(entering, 1.0));
        }
        for cut in &self.cuts {
            problem.add_row(..=0.0, cut.iter().map(|&(arc, factor)| (columns[arc], factor)));
        }
        let start = start.map(|path| {
            let mut values: Vec<f64> = vec![0.0; self.list.len()];
            let arcs = path
                .windows(2)
                .filter_map(|ends| self.leaving[ends[0] as usize].iter().find(|&&arc| self.list[arc].1 == ends[1]));
            arcs.for_each(|&arc| values[arc] = 1.0);
            values
        });
        // On a large model HiGHS can go for minutes without a look at its clock, so it is not waited for.
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(optimise(problem, start, deadline)));
        match receiver.recv_timeout(deadline.left().map_or(Duration::MAX, |left| left + GRACE)) {
            Ok(solved) => solved,
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Error::Highs("it gave no answer".to_owned())),
        }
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
