//! Keeps file work and large tables off the async threads, where they would hold up other requests.

use std::any::Any;

type Boxed = Box<dyn Any + Send>;

/// A panic in the work goes on in the caller.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let value = run_boxed(Box::new(move || Box::new(work()))).await;
    *value.downcast().expect("a value is unboxed as the type that it was boxed from")
}

/// Tokio compiles its task code again for each type of work, so it is given only one.
async fn run_boxed(work: Box<dyn FnOnce() -> Boxed + Send>) -> Boxed {
    match tokio::task::spawn_blocking(work).await {
        Ok(value) => value,
        Err(error) if error.is_panic() => std::panic::resume_unwind(error.into_panic()),
        // The runtime is shutting down, and is about to drop this task too.
        Err(_) => std::future::pending().await,
    }
}
