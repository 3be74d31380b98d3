//! Keeps slow work off the threads that answer requests.

use crate::failure::{Failure, Result};

/// Runs work that computes for long or waits for the disk. It runs to its end even if the caller stops waiting.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(Failure::bug("a task ended abruptly")))
}

/// Runs async work in a task of its own, so that it is not dropped half done when the caller stops waiting, as a
/// request's handler does when its client goes away. A panic in it becomes a failure.
pub(crate) async fn to_completion<T: Send + 'static>(
    work: impl Future<Output = Result<T>> + Send + 'static,
) -> Result<T> {
    tokio::spawn(work).await.unwrap_or_else(|_| Err(Failure::bug("a task ended abruptly")))
}
