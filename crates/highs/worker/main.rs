//! The worker program. It solves each request on its standard input, and replies on its standard output.

mod c_api;
#[path = "../src/problem.rs"]
#[allow(dead_code, unreachable_pub, reason = "the library uses the rest")]
mod problem;
#[path = "../src/wire.rs"]
mod wire;

use std::io::{self, BufWriter, Write};
use std::sync::mpsc;
use std::{process, thread};

use c_api::Solver;
use problem::{Model, Reply, Request};
use wire::Wire;

fn main() -> io::Result<()> {
    let (sender, requests) = mpsc::channel();
    // Reading goes on during a solve, so the worker ends as soon as its parent does, even if that was killed.
    thread::spawn(move || {
        let mut pipe = io::stdin().lock();
        while Request::read_from(&mut pipe).is_ok_and(|request| sender.send(request).is_ok()) {}
        process::exit(0)
    });

    let mut pipe = BufWriter::new(io::stdout().lock());
    // One byte tells the parent that the program and its library are loaded.
    0_u8.write_to(&mut pipe)?;
    pipe.flush()?;
    let mut last_solver: Option<Solver> = None;
    for request in requests {
        solve(request, &mut last_solver).write_to(&mut pipe)?;
        pipe.flush()?;
    }
    Ok(())
}

/// Leaves its solver in `last_solver` if it succeeds, so that the next request can add rows to the model.
fn solve(request: Request, last_solver: &mut Option<Solver>) -> Reply {
    let kept_solver = last_solver.take().filter(|_| matches!(request.model, Model::MoreRows(_)));
    let mut solver = match (&request.model, kept_solver) {
        (_, Some(solver)) => solver,
        (Model::MoreRows(_), None) => return Err("to add rows, since it holds no model".to_owned()),
        (_, None) => quiet_solver()?,
    };
    for (name, value) in &request.options {
        solver.set_option(name, value)?;
    }
    match request.model {
        Model::Arrays(problem) => solver.pass(&problem)?,
        Model::File(path) => solver.read(&path)?,
        Model::MoreRows(rows) => solver.add_rows(&rows)?,
    }
    if !request.start.is_empty() {
        solver.set_start(&request.start)?;
    }
    let solution = solver.run()?;
    *last_solver = Some(solver);
    Ok(solution)
}

fn quiet_solver() -> Result<Solver, String> {
    let mut solver = Solver::new();
    // Its log would go into the pipe for replies.
    solver.set_option("output_flag", "false")?;
    solver.set_option("threads", "1")?;
    Ok(solver)
}
