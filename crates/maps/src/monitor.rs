//! The progress of long work, and the means to cancel it.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use shuttleplan_model::api::MapState;
use tokio_util::sync::CancellationToken;

use crate::error::{MapsError, Result};

const LOG_INTERVAL: Duration = Duration::from_secs(10);

/// Its clones share one state.
#[derive(Clone)]
pub(crate) struct Monitor {
    cancellation: CancellationToken,
    progress: Arc<Mutex<Progress>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub stage: MapState,
    pub share: Option<f64>,
    logged_at: Instant,
}

impl Progress {
    fn start_of(stage: MapState) -> Progress {
        Progress { stage, share: None, logged_at: Instant::now() }
    }
}

impl Default for Monitor {
    fn default() -> Self {
        let progress = Arc::new(Mutex::new(Progress::start_of(MapState::Queued)));
        Monitor { cancellation: CancellationToken::new(), progress }
    }
}

impl Monitor {
    pub(crate) fn progress(&self) -> Progress {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn begin(&self, stage: MapState) {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        if progress.stage != stage {
            *progress = Progress::start_of(stage);
            if let Some(activity) = activity(stage) {
                tracing::info!("{activity}");
            }
        }
    }

    /// Records how much of the stage is done. It fails once the work is cancelled, so that each loop that reports
    /// progress also stops.
    pub(crate) fn advance(&self, share: f64) -> Result<()> {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        progress.share = Some(share.min(1.0));
        if let Some(activity) = activity(progress.stage)
            && progress.logged_at.elapsed() >= LOG_INTERVAL
        {
            progress.logged_at = Instant::now();
            tracing::info!("{activity}: {:.0}%", 100.0 * share);
        }
        self.check()
    }

    pub(crate) fn cancel(&self) {
        self.cancellation.cancel();
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.cancellation.is_cancelled() { Err(MapsError::Cancelled) } else { Ok(()) }
    }

    /// Drops `work` if it is cancelled first.
    pub(crate) async fn unless_cancelled<T>(&self, work: impl Future<Output = T>) -> Result<T> {
        self.cancellation.run_until_cancelled(work).await.ok_or(MapsError::Cancelled)
    }
}

fn activity(stage: MapState) -> Option<&'static str> {
    match stage {
        MapState::Downloading => Some("Downloading the map"),
        MapState::Checking => Some("Checking the map"),
        MapState::Cropping => Some("Cropping the map to the site"),
        MapState::Building => Some("Preparing the map for routing"),
        _ => None,
    }
}
