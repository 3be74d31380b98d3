//! Runs slow work aside, with this program's error type. Naming that type here lets the work use `?`.

use crate::failure::Result;

/// See [`shuttleplan_roads::blocking`].
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    shuttleplan_roads::blocking(work).await?
}

/// See [`shuttleplan_roads::to_completion`].
pub(crate) async fn to_completion<T: Send + 'static>(
    work: impl Future<Output = Result<T>> + Send + 'static,
) -> Result<T> {
    shuttleplan_roads::to_completion(work).await?
}
