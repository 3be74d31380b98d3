//! Waits for something that is bound to happen.

use std::time::{Duration, Instant};

/// It only keeps a failing test from hanging.
const TIME_LIMIT: Duration = Duration::from_secs(120);
const POLL_INTERVAL: Duration = Duration::from_millis(30);

/// Repeats an attempt until it gives a value.
pub(crate) async fn eventually<T>(mut attempt: impl AsyncFnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(value) = attempt().await {
            return value;
        }
        assert!(began.elapsed() < TIME_LIMIT, "it never happened");
        tokio::time::sleep(POLL_INTERVAL).await;
    }
}
