#![cfg(test)]

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use shuttleplan_prize_path::{
    Answer, Class, Error, Graph, Method, Options, decompose, generate, read_gr, read_td, solve, write_gr, write_td,
};

const HAS_HIGHS: bool = cfg!(feature = "highs");

fn options(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

fn solve_by(method: Method, graph: &Graph) -> Result<Answer, Error> {
    solve(graph, &options(method))
}

struct Path {
    nodes: Vec<u32>,
    cost: f64,
}

/// Every simple path to the target that begins with `nodes`. `cost` does not yet count the last one's prize.
fn all_paths(graph: &Graph, nodes: Vec<u32>, cost: f64) -> Vec<Path> {
    let last = nodes[nodes.len() - 1];
    let cost = cost - graph.prizes[last as usize];
    if last == graph.target {
        return vec![Path { nodes, cost }];
    }
    let mut paths = Vec::new();
    for &(from, to, time) in &graph.edges {
        let next = match last {
            _ if last == from => to,
            _ if last == to && !graph.directed => from,
            _ => continue,
        };
        if !nodes.contains(&next) {
            paths.extend(all_paths(graph, [&nodes[..], &[next]].concat(), cost + time));
        }
    }
    paths
}

fn assert_agrees_with_brute_force(graph: &Graph) {
    let paths = all_paths(graph, vec![graph.source], 0.0);
    let least_cost = paths.iter().map(|path| path.cost).reduce(f64::min);
    let methods = [Method::Auto, Method::BellmanFord, Method::Treewidth];
    for method in methods.into_iter().chain(HAS_HIGHS.then_some(Method::Mip)) {
        match (solve_by(method, graph), least_cost) {
            (Err(Error::NoPath), None) => {}
            (Err(Error::NegativeCycle), Some(_)) if method == Method::BellmanFord => {}
            (Ok(answer), Some(least_cost)) => {
                let case = format!("{method:?}: {answer:?} against {least_cost}");
                let is_least = |cost: f64| (cost - least_cost).abs() < 1e-6;
                assert!(answer.optimal && is_least(answer.cost), "{case}");
                assert!(paths.iter().any(|path| path.nodes == answer.path && is_least(path.cost)), "{case}");
            }
            other => panic!("{method:?}: {other:?}"),
        }
    }
}

/// With loops, parallel edges, negative weights and unreachable parts.
fn any_graph() -> impl Strategy<Value = Graph> {
    (2..9u32, 1..14i32).prop_flat_map(|(nodes, most_prize)| {
        let time = (-2..20).prop_map(|halves| f64::from(halves) / 2.0);
        let edges = prop::collection::vec((0..nodes, 0..nodes, time), 0..20);
        let prizes = prop::collection::vec((-1..most_prize).prop_map(f64::from), nodes as usize);
        (any::<bool>(), [0..nodes, 0..nodes], prizes, edges)
            .prop_map(|(directed, ends, prizes, edges)| Graph::new(directed, ends, prizes, edges))
    })
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_method_agrees_with_brute_force(graph in any_graph()) {
        assert_agrees_with_brute_force(&graph);
    }

    #[test]
    fn a_damaged_decomposition_is_refused_or_still_right(
        graph in any_graph(),
        place: Index,
        byte in select(b"1235 \nbc".to_vec()),
    ) {
        let mut text = write_td(&decompose(&graph).unwrap()).into_bytes();
        *place.get_mut(&mut text) = byte;
        let mut options = options(Method::Treewidth);
        options.decomposition = read_td(&String::from_utf8(text).unwrap()).ok();
        let cost = |answer: Answer| answer.cost;
        match solve(&graph, &options) {
            Err(Error::BadInput { place, .. }) => prop_assert_eq!(place, "decomposition"),
            answer => prop_assert_eq!(answer.map(cost), solve_by(Method::Auto, &graph).map(cost)),
        }
    }

    #[test]
    fn a_written_graph_and_its_decomposition_are_read_back(graph in any_graph()) {
        let ends = |graph: &Graph| graph.edges.iter().map(|&(from, to, _)| (from, to)).collect::<Vec<_>>();
        let read = read_gr(&write_gr(&graph)).unwrap();
        prop_assert_eq!(read.prizes.len(), graph.prizes.len());
        prop_assert_eq!(ends(&read), ends(&graph));

        let decomposition = decompose(&graph).unwrap();
        prop_assert_eq!(read_td(&write_td(&decomposition)), Ok(decomposition));
    }

    #[test]
    fn any_gr_text_is_refused_or_written_back(text in "(c x\n)?p tw [0-4] [0-2]\n([0-5] [0-5]\r?\n){0,2}[ x1]?") {
        match read_gr(&text) {
            Ok(graph) => prop_assert_eq!(read_gr(&write_gr(&graph)), Ok(graph)),
            Err(error) => prop_assert!(matches!(error, Error::BadInput { .. }), "{error}"),
        }
    }
}

#[test]
fn every_class_agrees_with_brute_force() {
    for class in Class::ALL {
        let can_be_directed = !matches!(class, Class::HamiltonianReduction | Class::GridReduction);
        for (seed, nodes, directed) in [(0, 8, false), (1, 9, false), (2, 8, can_be_directed)] {
            assert_agrees_with_brute_force(&generate(class, nodes, directed, seed).unwrap());
        }
    }
}

#[test]
fn the_easy_classes_are_narrow() {
    let widths = [
        (Class::Tree, 1),
        (Class::Cactus, 2),
        (Class::Outerplanar, 2),
        (Class::SeriesParallel, 2),
        (Class::Halin, 3),
        (Class::BoundedChordal, 3),
    ];
    for (class, width) in widths {
        let graph = generate(class, 300, false, 1).unwrap();
        assert_eq!(decompose(&graph).unwrap().width(), width, "{class:?}");
    }
}

#[test]
fn the_reductions_cost_what_the_theorems_say() {
    let hamiltonian = generate(Class::HamiltonianReduction, 24, false, 1).unwrap();
    assert_eq!(solve_by(Method::Auto, &hamiltonian).unwrap().cost, 3.0 - 24.0);

    let grid = generate(Class::GridReduction, 25, false, 1).unwrap();
    let longest = solve_by(Method::Auto, &grid).unwrap();
    let edges = longest.path.len() as f64 - 1.0;
    assert_eq!(longest.cost, -edges - 2.0);
}

#[test]
fn proven_optima_are_reached() {
    let read = |file: &str| std::fs::read_to_string(format!("../../fixtures/prize-path/{file}")).unwrap();
    for line in read("optima.tsv").lines() {
        let (name, cost) = line.split_once('\t').unwrap();
        let needs_highs = name == "complete-25";
        if needs_highs && !HAS_HIGHS {
            continue;
        }
        let graph: Graph = serde_json::from_str(&read(&format!("{name}.json"))).unwrap();
        let answer = solve_by(Method::Auto, &graph).unwrap();
        assert_eq!(answer.cost, cost.parse::<f64>().unwrap(), "{name}");
        assert!(answer.optimal, "{name}");
    }
}

#[test]
fn too_wide_a_graph_is_refused_and_too_little_time_proves_nothing() {
    let graph = generate(Class::Complete, 150, true, 1).unwrap();
    assert!(matches!(solve_by(Method::Treewidth, &graph), Err(Error::TooWide(_))));

    let mut no_time = Options::default();
    no_time.time_limit = Some(Duration::ZERO);
    let is_optimal = solve(&graph, &no_time).map(|answer| answer.optimal);
    assert_eq!(is_optimal, if HAS_HIGHS { Ok(false) } else { Err(Error::NoHighs) });
}
