//! Limits how many heavy requests run at once: those that take seconds and much memory. Solves have their own queue.

use tokio::sync::{Semaphore, SemaphorePermit};

use crate::blocking::to_completion;
use crate::failure::{Failure, Result};

const MAX_RUNNING: usize = 4;
/// A waiting request holds its body in memory, so their number is limited too.
const MAX_WAITING: usize = 12;

static RUNNING: Semaphore = Semaphore::const_new(MAX_RUNNING);
static RUNNING_OR_WAITING: Semaphore = Semaphore::const_new(MAX_RUNNING + MAX_WAITING);

/// Waits until the work may run, or fails as busy if too many are waiting. The work counts as running until it ends,
/// even if its client has gone, since a blocking thread cannot be stopped.
pub(super) async fn run_limited<T: Send + 'static>(
    work: impl Future<Output = Result<T>> + Send + 'static,
) -> Result<T> {
    let permits = acquire_permits().await?;
    to_completion(async move {
        let result = work.await;
        drop(permits);
        result
    })
    .await
}

async fn acquire_permits() -> Result<[SemaphorePermit<'static>; 2]> {
    let Ok(to_wait) = RUNNING_OR_WAITING.try_acquire() else {
        return Err(Failure::Busy(format!(
            "{MAX_RUNNING} long computations are already running; try again in a moment"
        )));
    };
    let to_run = RUNNING.acquire().await.expect("the semaphore is never closed");
    Ok([to_wait, to_run])
}
