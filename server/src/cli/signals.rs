//! SIGINT (Ctrl-C) and SIGTERM.

use tokio::signal::unix::{SignalKind, signal};

use crate::failure::{Failure, Result};

/// A function that waits for the next SIGINT or SIGTERM.
pub(super) fn interruptions() -> Result<impl AsyncFnMut()> {
    let listen =
        |kind: SignalKind| signal(kind).map_err(|error| Failure::System(format!("signals can't be handled: {error}")));
    let mut interrupt = listen(SignalKind::interrupt())?;
    let mut terminate = listen(SignalKind::terminate())?;
    Ok(async move || {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}
