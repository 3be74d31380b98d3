//! Keeps file work and long computations off the async threads.

use crate::error::{MapsError, Result};

pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.unwrap_or(Err(MapsError::Panicked))
}
