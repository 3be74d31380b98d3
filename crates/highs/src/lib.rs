//! The one place that runs HiGHS, the solver for linear and integer programmes.
//!
//! On a large model HiGHS can go for minutes without looking at its clock or its callbacks. So it runs in a worker
//! process, which is simply ended when its answer is no longer wanted.

mod problem;
mod wire;
mod worker;

pub use problem::{Problem, Request, Solution, Status};
use worker::Worker;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("it could not be started ({0}); set TMPDIR to a folder that programs may run from")]
    NotStarted(std::io::Error),
    #[error("it ended without an answer, perhaps for lack of memory")]
    Crashed,
    #[error("it refused {0}")]
    Refused(String),
}

/// Starts its worker at the first solve, keeps it for the next, and ends it when dropped.
#[derive(Default)]
pub struct Highs {
    worker: Option<Worker>,
}

impl Highs {
    /// Solves on one thread. `should_stop` is asked every few milliseconds; if it says yes, there is no solution.
    pub fn solve(&mut self, request: &Request, should_stop: impl FnMut() -> bool) -> Result<Option<Solution>, Error> {
        let mut worker = match self.worker.take() {
            Some(worker) => worker,
            None => Worker::start().map_err(Error::NotStarted)?,
        };
        let Some(reply) = worker.ask(request, should_stop).map_err(|_| Error::Crashed)? else {
            return Ok(None);
        };
        self.worker = Some(worker);
        reply.map(Some).map_err(Error::Refused)
    }

    /// The id of the worker's process, while there is one.
    pub fn process_id(&self) -> Option<u32> {
        self.worker.as_ref().map(Worker::process_id)
    }
}
