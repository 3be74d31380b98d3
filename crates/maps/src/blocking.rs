//! Keeps file work and long computations off the async threads.

use crate::error::Result;

/// Naming the result's type here lets the work use `?`.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    shuttleplan_roads::blocking(work).await
}
