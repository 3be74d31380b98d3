//! Downloads that go on after a cut connection or a restart, and are checked against their published MD5.

mod remote;
mod transfer;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use shuttleplan_model::api::MapState;

pub(crate) use self::remote::{Remote, file_name_of, host_of, is_web_address};
use self::transfer::{Interruption, Receipt, Transfer, receipt_path};
use crate::error::{MapsError, Result, blocking};
use crate::monitor::Monitor;
use crate::{contents, disk};

/// Counted since the file last grew. Hosts block those who ask for one file again and again.
const MAX_FRUITLESS_ATTEMPTS: u32 = 4;

/// It doubles with each fruitless attempt.
const FIRST_PAUSE: Duration = Duration::from_millis(250);

/// Hashed between two looks for a cancellation.
const STEP_BYTES: u64 = 16 << 20;

/// Fetches a file, or what is missing of it, and gives its MD5 if the host publishes one.
pub(crate) async fn download_checked(remote: &Remote, file: &Path, monitor: &Monitor) -> Result<Option<String>> {
    let receipt = complete(&Transfer { remote, file, wants_checksum: true, monitor }).await?;
    let Some(published) = receipt.md5 else {
        tracing::warn!("{} publishes no checksum for the map, so only its form is checked", host_of(&remote.url));
        return Ok(None);
    };
    monitor.begin(MapState::Checking);
    let actual = blocking({
        let file = file.to_owned();
        let monitor = monitor.clone();
        move || md5_of(&file, &monitor)
    })
    .await?;
    if actual != published {
        discard(file)?;
        return Err(MapsError::Checksum { file: file_name_of(&remote.url).to_owned(), host: host_of(&remote.url) });
    }
    Ok(Some(actual))
}

/// Makes the next download of this file start from nothing.
pub(crate) fn discard(file: &Path) -> Result<()> {
    disk::remove(&receipt_path(file))?;
    disk::remove(file)
}

/// The extract at an address that the operator gave, which is kept under `cache` and never fetched again.
pub async fn download_once(address: &str, cache: &Path) -> Result<PathBuf> {
    let url = address.parse().map_err(|_| MapsError::bad_extract(address.as_ref(), "it is not a valid address"))?;
    let remote = Remote::new(url)?;
    let folder = cache.join(format!("download-{:016x}", seahash::hash(address.as_bytes())));
    let extract = folder.join(file_name_of(&remote.url));
    if extract.is_file() {
        return Ok(extract);
    }
    let monitor = Monitor::default();
    disk::create_folder(&folder)?;
    let _lock = disk::lock_folder(&folder).await?;
    // Another process may have held the lock to fetch the same file.
    if !extract.is_file() {
        let part = extract.with_added_extension("part");
        complete(&Transfer { remote: &remote, file: &part, wants_checksum: false, monitor: &monitor }).await?;
        if contents::data_date(&part).is_err() {
            discard(&part)?;
            return Err(remote.failure("it is not an .osm.pbf file"));
        }
        std::fs::rename(&part, &extract).map_err(MapsError::io(&extract))?;
        discard(&part)?;
    }
    Ok(extract)
}

async fn complete(transfer: &Transfer<'_>) -> Result<Receipt> {
    transfer.monitor.begin(MapState::Downloading);
    let mut most_held = transfer.bytes_held();
    let mut fruitless_attempts = 0;
    loop {
        let error = match transfer.attempt().await {
            Ok(receipt) => return Ok(receipt),
            Err(Interruption::Permanent(error)) => return Err(error),
            Err(Interruption::Transient(error)) => error,
        };
        if transfer.bytes_held() > most_held {
            most_held = transfer.bytes_held();
            fruitless_attempts = 0;
        } else {
            fruitless_attempts += 1;
        }
        if fruitless_attempts == MAX_FRUITLESS_ATTEMPTS {
            return Err(error);
        }
        let pause = FIRST_PAUSE * 2_u32.pow(fruitless_attempts);
        transfer.monitor.unless_cancelled(tokio::time::sleep(pause)).await?;
    }
}

fn md5_of(path: &Path, monitor: &Monitor) -> Result<String> {
    let mut file = std::fs::File::open(path).map_err(MapsError::io(path))?;
    let mut md5 = md5::Context::new();
    while std::io::copy(&mut file.by_ref().take(STEP_BYTES), &mut md5).map_err(MapsError::io(path))? > 0 {
        monitor.check()?;
    }
    Ok(format!("{:x}", md5.finalize()))
}
