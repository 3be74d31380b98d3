//! Keeps slow work off the threads that answer requests.
//!
//! Tokio compiles its whole task machinery again for each type of task. Work and results are boxed here, so that
//! there is one type of each kind.

use std::any::Any;
use std::pin::Pin;

use tokio::task::JoinHandle;

use crate::failure::{Failure, Result};

type BoxedResult = Result<Box<dyn Any + Send>>;

/// Runs work that computes for long or waits for the disk. It runs to its end even if the caller stops waiting.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    let work: Box<dyn FnOnce() -> BoxedResult + Send> = Box::new(move || boxed(work()));
    unboxed(join(tokio::task::spawn_blocking(work)).await)
}

/// Runs async work in a task of its own, so that it is not dropped half done when the caller stops waiting, as a
/// request's handler does when its client goes away.
pub(crate) async fn to_completion<T: Send + 'static>(
    work: impl Future<Output = Result<T>> + Send + 'static,
) -> Result<T> {
    let work: Pin<Box<dyn Future<Output = BoxedResult> + Send>> = Box::pin(async move { boxed(work.await) });
    unboxed(join(tokio::spawn(work)).await)
}

/// A panic in the task becomes a failure.
async fn join(task: JoinHandle<BoxedResult>) -> BoxedResult {
    task.await.unwrap_or(Err(Failure::bug("a task ended abruptly")))
}

fn boxed<T: Send + 'static>(result: Result<T>) -> BoxedResult {
    Ok(Box::new(result?))
}

fn unboxed<T: 'static>(result: BoxedResult) -> Result<T> {
    Ok(*result?.downcast().expect("a result is unboxed as the type that it was boxed from"))
}
