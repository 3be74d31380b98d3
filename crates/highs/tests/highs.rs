//! The real HiGHS, in its worker process.

#![cfg(test)]

use std::io::{BufRead, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use shuttleplan_highs::{Error, Highs, Problem, Request, Status};

/// Items worth 10, 6 and 5 that weigh 4, 3 and 3, for a bag that takes 6.
fn knapsack(is_integer: bool) -> Problem {
    let mut problem = Problem::default();
    let items = [(10.0, 4.0), (6.0, 3.0), (5.0, 3.0)];
    let weights = items.map(|(worth, weight)| (problem.add_column(-worth, 1.0, is_integer), weight));
    problem.add_row(f64::NEG_INFINITY, 6.0, weights);
    problem
}

/// A market split problem, which takes branch and bound hours.
fn endless() -> Problem {
    let mut problem = Problem::default();
    let columns: Vec<usize> = (0..60).map(|_| problem.add_column(0.0, 1.0, true)).collect();
    let mut seed: u64 = 1;
    let mut draw = || {
        seed = seed * 48_271 % 2_147_483_647;
        (seed % 100) as f64
    };
    for _ in 0..7 {
        let terms: Vec<(usize, f64)> = columns.iter().map(|&column| (column, draw())).collect();
        let half = (terms.iter().map(|(_, factor)| factor).sum::<f64>() / 2.0).floor();
        problem.add_row(half, half, terms);
    }
    problem
}

fn kill(process_id: u32) {
    Command::new("sh").args(["-c", &format!("kill -KILL {process_id} 2>/dev/null")]).status().unwrap();
}

/// Whether a process exists and has not ended. One whose parent is gone may stay listed, as a zombie.
fn is_running(process_id: u32) -> bool {
    // A small Linux system may have no `ps`.
    if cfg!(target_os = "linux") {
        let status = std::fs::read_to_string(format!("/proc/{process_id}/status"));
        return status.is_ok_and(|status| !status.contains("(zombie)"));
    }
    let output = Command::new("ps").args(["-o", "stat=", "-p", &process_id.to_string()]).output().unwrap();
    output.stdout.trim_ascii().first().is_some_and(|&state| state != b'Z')
}

/// With the id of its worker, which is running.
fn started_highs() -> (Highs, u32) {
    let mut highs = Highs::default();
    highs.solve(&Request::new(knapsack(true)), || false).unwrap();
    let worker = highs.process_id().unwrap();
    assert!(is_running(worker));
    (highs, worker)
}

#[test]
fn one_worker_solves_a_programme_and_its_relaxation() {
    let mut highs = Highs::default();
    let whole = highs.solve(&Request::new(knapsack(true)), || false).unwrap().unwrap();
    assert_eq!((whole.status(), whole.objective, whole.dual_bound), (Status::Optimal, -11.0, -11.0));
    assert_eq!(whole.values.unwrap(), [0.0, 1.0, 1.0]);
    let worker = highs.process_id();

    let relaxed = highs.solve(&Request::new(knapsack(false)), || false).unwrap().unwrap();
    assert_eq!(relaxed.objective, -14.0);
    assert_eq!(relaxed.reduced_costs.unwrap(), [-2.0, 0.0, 1.0]);
    assert_eq!(highs.process_id(), worker);
}

#[test]
fn rows_are_added_to_the_last_model_and_to_no_other() {
    let mut without_first_item = Problem::default();
    without_first_item.add_row(0.0, 0.0, [(0, 1.0)]);
    let request = Request::adding_rows(without_first_item);
    let mut highs = Highs::default();
    let refusal = highs.solve(&request, || false).unwrap_err();
    assert_eq!(refusal.to_string(), "it refused to add rows, since it holds no model");

    let relaxation = Request::new(knapsack(false));
    assert_eq!(highs.solve(&relaxation, || false).unwrap().unwrap().objective, -14.0);
    assert_eq!(highs.solve(&request, || false).unwrap().unwrap().objective, -11.0);
    assert_eq!(highs.solve(&relaxation, || false).unwrap().unwrap().objective, -14.0);
}

#[test]
fn limits_and_infeasibility_have_their_own_statuses() {
    let mut highs = Highs::default();
    let mut impossible = knapsack(true);
    impossible.add_row(3.0, 3.0, [(0, 1.0), (1, 1.0), (2, 1.0)]);
    let solution = highs.solve(&Request::new(impossible), || false).unwrap().unwrap();
    assert_eq!((solution.status(), solution.values), (Status::Infeasible, None));

    let hurried = Request::new(endless()).option("time_limit", 0.05);
    assert_eq!(highs.solve(&hurried, || false).unwrap().unwrap().status(), Status::TimeLimit);
}

#[test]
fn a_stopped_solve_leaves_no_process() {
    let (mut highs, worker) = started_highs();
    assert_eq!(highs.solve(&Request::new(endless()), || true).unwrap(), None);
    assert!(!is_running(worker));
    assert!(highs.solve(&Request::new(knapsack(true)), || false).unwrap().is_some());
}

#[test]
fn dropping_it_leaves_no_process() {
    let (highs, worker) = started_highs();
    drop(highs);
    assert!(!is_running(worker));
}

#[test]
fn a_panic_during_a_solve_leaves_no_process() {
    let (mut highs, worker) = started_highs();
    let solve = AssertUnwindSafe(|| highs.solve(&Request::new(endless()), || panic!("a bug in the caller")));
    assert!(catch_unwind(solve).is_err());
    assert!(!is_running(worker));
}

/// It runs itself again, as the program to be killed.
#[test]
fn the_worker_ends_when_its_program_is_killed() {
    const IS_CHILD: &str = "HIGHS_TEST_CHILD";
    if env::var_os(IS_CHILD).is_some() {
        let (mut highs, worker) = started_highs();
        let announce_worker = || {
            eprintln!("{worker}");
            false
        };
        highs.solve(&Request::new(endless()), announce_worker).unwrap();
        unreachable!("the solve takes hours");
    }

    let mut program = Command::new(env::current_exe().unwrap())
        .args(["--exact", "the_worker_ends_when_its_program_is_killed", "--nocapture"])
        .env(IS_CHILD, "1")
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut announcements = BufReader::new(program.stderr.take().unwrap()).lines();
    let worker: u32 = announcements.next().unwrap().unwrap().parse().unwrap();
    let was_running = is_running(worker);
    program.kill().unwrap();
    program.wait().unwrap();
    assert!(was_running);

    for _ in 0..500 {
        if !is_running(worker) {
            return;
        }
        thread::sleep(Duration::from_millis(20));
    }
    kill(worker);
    panic!("the worker outlived its program");
}

#[test]
fn a_crash_and_a_bad_option_are_errors() {
    let mut highs = Highs::default();
    let refusal = highs.solve(&Request::new(knapsack(true)).option("haste", 1), || false).unwrap_err();
    assert_eq!(refusal.to_string(), "it refused the option haste = 1");

    let worker = highs.process_id().unwrap();
    let kill_worker = || {
        kill(worker);
        false
    };
    let crash = highs.solve(&Request::new(endless()), kill_worker);
    assert!(matches!(crash, Err(Error::Crashed)), "{crash:?}");
}
