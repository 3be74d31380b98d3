#![cfg(test)]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shuttleplan_prize_path::{
    Answer, Class, Error, Graph, Method, Options, decompose, generate, read_gr, read_td, solve, write_gr, write_td,
};

fn by(method: Method, graph: &Graph) -> Result<Answer, Error> {
    let mut options = Options::default();
    options.method = method;
    solve(graph, &options)
}

fn methods() -> Vec<Method> {
    [Method::Auto, Method::Treewidth].into_iter().chain(cfg!(feature = "highs").then_some(Method::Mip)).collect()
}

/// Every simple path that goes on from `path`, with its cost.
fn all_paths(graph: &Graph, path: Vec<u32>, cost: f64) -> Vec<(Vec<u32>, f64)> {
    let last = path[path.len() - 1];
    let cost = cost - graph.prizes[last as usize];
    if last == graph.target {
        return vec![(path, cost)];
    }
    let arcs = graph
        .edges
        .iter()
        .flat_map(|&(a, b, time)| [(a, b, time), (b, a, time)].into_iter().take(if graph.directed { 1 } else { 2 }));
    let onward = arcs.filter(|&(from, to, _)| from == last && !path.contains(&to));
    onward.flat_map(|(_, to, time)| all_paths(graph, [&path[..], &[to]].concat(), cost + time)).collect()
}

fn assert_agrees_with_brute_force(graph: &Graph) {
    let paths = all_paths(graph, vec![graph.source], 0.0);
    let least = paths.iter().map(|path| path.1).reduce(f64::min);
    for method in methods().into_iter().chain([Method::BellmanFord]) {
        match (by(method, graph), least) {
            (Err(Error::NoPath), None) => {}
            (Err(Error::NegativeCycle), Some(_)) if method == Method::BellmanFord => {}
            (Ok(answer), Some(least)) => {
                assert!(answer.optimal && (answer.cost - least).abs() < 1e-6, "{method:?}: {answer:?} against {least}");
                assert!(
                    paths.iter().any(|path| path.0 == answer.path && (path.1 - least).abs() < 1e-6),
                    "{method:?}: {answer:?}"
                );
            }
            other => panic!("{method:?}: {other:?}"),
        }
    }
}

/// With loops, parallel edges, negative weights and unreachable parts.
fn any_graph() -> impl Strategy<Value = Graph> {
    (2..9u32, 1..14i32).prop_flat_map(|(nodes, most_prize)| {
        let edges =
            prop::collection::vec((0..nodes, 0..nodes, (-2..20).prop_map(|halves| f64::from(halves) / 2.0)), 0..20);
        let prizes = prop::collection::vec((-1..most_prize).prop_map(f64::from), nodes as usize);
        (any::<bool>(), [0..nodes, 0..nodes], prizes, edges)
            .prop_map(|(directed, ends, prizes, edges)| Graph::new(directed, ends, prizes, edges))
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_method_agrees_with_brute_force(graph in any_graph()) {
        assert_agrees_with_brute_force(&graph);
    }

    #[test]
    fn a_damaged_decomposition_is_refused_or_still_right(graph in any_graph(), place: prop::sample::Index, byte in prop::sample::select(b"1235 \nbc".to_vec())) {
        let mut text = write_td(&decompose(&graph).unwrap()).into_bytes();
        *place.get_mut(&mut text) = byte;
        let mut options = Options::default();
        (options.method, options.decomposition) = (Method::Treewidth, read_td(&String::from_utf8(text).unwrap()).ok());
        match solve(&graph, &options) {
            Err(Error::BadInput { place, .. }) => prop_assert_eq!(place, "decomposition"),
            answer => prop_assert_eq!(answer.map(|answer| answer.cost), by(Method::Auto, &graph).map(|answer| answer.cost)),
        }
    }

    #[test]
    fn any_gr_text_is_refused_or_written_back(text in "(c x\n)?p tw [0-4] [0-2]\n([0-5] [0-5]\r?\n){0,2}[ x1]?") {
        if let Ok(graph) = read_gr(&text) {
            prop_assert_eq!(read_gr(&write_gr(&graph)), Ok(graph));
        }
    }
}

#[test]
fn every_class_agrees_with_brute_force_and_the_easy_ones_are_narrow() {
    for (class, seed) in Class::ALL.into_iter().flat_map(|class| (0..3).map(move |seed| (class, seed))) {
        let is_reduction = matches!(class, Class::HamiltonianReduction | Class::GridReduction);
        assert_agrees_with_brute_force(
            &generate(class, 8 + seed as u32 % 2, seed == 2 && !is_reduction, seed).unwrap(),
        );
    }
    let widths = [
        (Class::Tree, 1),
        (Class::Cactus, 2),
        (Class::Outerplanar, 2),
        (Class::SeriesParallel, 2),
        (Class::Halin, 3),
        (Class::BoundedChordal, 3),
    ];
    for (class, width) in widths {
        assert_eq!(decompose(&generate(class, 300, false, 1).unwrap()).unwrap().width(), width, "{class:?}");
    }
}

#[test]
fn the_reductions_cost_what_the_theorems_say() {
    assert_eq!(
        by(Method::Auto, &generate(Class::HamiltonianReduction, 24, false, 1).unwrap()).unwrap().cost,
        3.0 - 24.0
    );
    let longest = by(Method::Auto, &generate(Class::GridReduction, 25, false, 1).unwrap()).unwrap();
    assert_eq!(longest.cost, -(longest.path.len() as f64 - 1.0) - 2.0);
}

#[test]
fn proven_optima_are_reached() {
    let optima = std::fs::read_to_string("../../fixtures/prize-path/optima.tsv").unwrap();
    for (name, cost) in optima
        .lines()
        .map(|line| line.split_once('\t').unwrap())
        .filter(|case| cfg!(feature = "highs") || case.0 != "complete-25")
    {
        let graph: Graph =
            serde_json::from_slice(&std::fs::read(format!("../../fixtures/prize-path/{name}.json")).unwrap()).unwrap();
        let answer = by(Method::Auto, &graph).unwrap();
        assert_eq!((answer.cost, answer.optimal), (cost.parse().unwrap(), true), "{name}");
    }
}

#[test]
fn too_wide_a_graph_is_refused_and_too_little_time_proves_nothing() {
    let graph = generate(Class::Complete, 150, true, 1).unwrap();
    assert!(matches!(by(Method::Treewidth, &graph), Err(Error::TooWide(_))));
    let mut options = Options::default();
    options.time_limit = Some(std::time::Duration::ZERO);
    assert_eq!(
        solve(&graph, &options).map(|answer| answer.optimal),
        if cfg!(feature = "highs") { Ok(false) } else { Err(Error::NoHighs) }
    );
}
