//! The limit on heavy requests: those that can take seconds and much memory, and are not queued as solves are.

use tokio::sync::Semaphore;

use crate::blocking::to_completion;
use crate::failure::{Failure, Result};

const MOST_RUNNING: usize = 4;
/// A waiting request holds its body in memory, so their number is limited too.
const MOST_WAITING: usize = 12;

static RUNNING: Semaphore = Semaphore::const_new(MOST_RUNNING);
static ADMITTED: Semaphore = Semaphore::const_new(MOST_RUNNING + MOST_WAITING);

/// Waits for a turn, and runs the work in it. The turn is held until the work ends, even if its client has gone,
/// since work on a blocking thread cannot be stopped.
pub(super) async fn run_limited<T: Send + 'static>(
    work: impl Future<Output = Result<T>> + Send + 'static,
) -> Result<T> {
    let admission = ADMITTED.try_acquire().map_err(|_| {
        Failure::Busy(format!("{MOST_RUNNING} long computations are already running; try again in a moment"))
    })?;
    let turn = RUNNING.acquire().await.map_err(|_| Failure::bug("the turns were closed"))?;
    to_completion(async move {
        let _held = (admission, turn);
        work.await
    })
    .await
}
