//! Keeps slow work off the async threads, where it would hold up other requests.
//!
//! Tokio compiles its whole task machinery again for each type of task. Work and results are boxed here, so that
//! there is one type of each kind.

use std::any::Any;
use std::pin::Pin;

use tokio::task::JoinHandle;

type Boxed = Box<dyn Any + Send>;

/// The work panicked. Each crate's error type takes this in, so that a panic fails one request and nothing else.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("this is a fault in Shuttleplan, please report it: a task ended abruptly")]
pub struct Panicked;

/// Runs work that computes for long or waits for the disk. It runs to its end even if the caller stops waiting.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, Panicked> {
    let work: Box<dyn FnOnce() -> Boxed + Send> = Box::new(move || Box::new(work()));
    join(tokio::task::spawn_blocking(work)).await.map(unboxed)
}

/// Runs async work in a task of its own, so that it is not dropped half done when the caller stops waiting, as a
/// request's handler does when its client goes away.
pub async fn to_completion<T: Send + 'static>(work: impl Future<Output = T> + Send + 'static) -> Result<T, Panicked> {
    let work: Pin<Box<dyn Future<Output = Boxed> + Send>> = Box::pin(async move { Box::new(work.await) as Boxed });
    join(tokio::spawn(work)).await.map(unboxed)
}

async fn join(task: JoinHandle<Boxed>) -> Result<Boxed, Panicked> {
    match task.await {
        Ok(value) => Ok(value),
        Err(error) if error.is_panic() => Err(Panicked),
        // The runtime is shutting down, and is about to drop the caller too.
        Err(_) => std::future::pending().await,
    }
}

fn unboxed<T: 'static>(value: Boxed) -> T {
    *value.downcast().expect("a value is unboxed as the type that it was boxed from")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_is_an_error_for_the_caller() {
        assert_eq!(blocking(|| 7).await.ok(), Some(7));
        assert!(blocking(|| panic!("on purpose")).await.is_err());
        assert!(to_completion(async { panic!("on purpose") }).await.is_err());
    }
}
