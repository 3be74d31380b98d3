//! One attempt to fetch a file, or the rest of it.

use std::path::{Path, PathBuf};

use reqwest::header::{self, HeaderName};
use reqwest::{Response, StatusCode};
use serde::{Deserialize, Serialize};

use super::remote::{Remote, host_of};
use crate::disk::{self, GrowingFile};
use crate::error::{MapsError, blocking};
use crate::monitor::Monitor;

/// Kept beside the file, so that a download goes on after a restart.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Receipt {
    /// Of the address that was asked for, which may hold a password.
    address_hash: u64,
    /// Where redirects led. `latest` changes daily, but the dated file that it leads to does not.
    final_url: String,
    /// The ETag or date that tells whether the file there is still the same.
    validator: Option<String>,
    bytes: Option<u64>,
    pub md5: Option<String>,
    is_complete: bool,
}

pub(super) enum Interruption {
    /// Worth another attempt.
    Transient(MapsError),
    Permanent(MapsError),
}

impl From<MapsError> for Interruption {
    fn from(error: MapsError) -> Self {
        match error {
            MapsError::Download { .. } => Interruption::Transient(error),
            _ => Interruption::Permanent(error),
        }
    }
}

type Attempt<T> = Result<T, Interruption>;

pub(super) struct Transfer<'a> {
    pub remote: &'a Remote,
    pub file: &'a Path,
    pub wants_checksum: bool,
    pub monitor: &'a Monitor,
}

pub(super) fn receipt_path(file: &Path) -> PathBuf {
    file.with_added_extension("download.json")
}

impl Transfer<'_> {
    pub(super) fn bytes_held(&self) -> u64 {
        disk::file_bytes(self.file).unwrap_or(0)
    }

    pub(super) async fn attempt(&self) -> Attempt<Receipt> {
        let held = self.bytes_held();
        let earlier = disk::read_json::<Receipt>(&receipt_path(self.file)).ok();
        let earlier = earlier.filter(|receipt| receipt.address_hash == self.address_hash() && held > 0);
        if let Some(receipt) = earlier {
            if receipt.is_complete {
                return Ok(receipt);
            }
            let response = self.request_rest(&receipt, held).await?;
            match response.status() {
                StatusCode::PARTIAL_CONTENT if continues(&response, &receipt, held) => {
                    return self.receive(response, receipt, held).await;
                }
                // The host ignores ranges, or its file has changed.
                StatusCode::OK => return self.start_over(response).await,
                status if is_transient(status) => return Err(self.remote.refused(status).into()),
                // The dated file is gone, or the range is of no use.
                _ => {}
            }
        }
        let response = self.send(self.remote.get()).await?;
        match response.status() {
            StatusCode::OK => self.start_over(response).await,
            status if is_transient(status) => Err(self.remote.refused(status).into()),
            status => Err(Interruption::Permanent(self.remote.refused(status))),
        }
    }

    async fn request_rest(&self, receipt: &Receipt, held: u64) -> Attempt<Response> {
        let url = receipt.final_url.parse().unwrap_or_else(|_| self.remote.url.clone());
        let mut request = self.remote.moved_to(url).get().header(header::RANGE, format!("bytes={held}-"));
        if let Some(validator) = &receipt.validator {
            request = request.header(header::IF_RANGE, validator);
        }
        self.send(request).await
    }

    async fn send(&self, request: reqwest::RequestBuilder) -> Attempt<Response> {
        let response = self.monitor.unless_cancelled(request.send()).await?;
        Ok(response.map_err(|error| self.remote.broken(&error))?)
    }

    async fn start_over(&self, response: Response) -> Attempt<Receipt> {
        // A range may be asked for only with a strong ETag.
        let etag = header_text(&response, header::ETAG).filter(|etag| !etag.starts_with("W/"));
        let receipt = Receipt {
            address_hash: self.address_hash(),
            final_url: response.url().to_string(),
            validator: etag.or(header_text(&response, header::LAST_MODIFIED)).map(str::to_owned),
            bytes: response.content_length(),
            md5: self.monitor.unless_cancelled(self.checksum_for(&response)).await??,
            is_complete: false,
        };
        disk::remove(self.file)?;
        self.save(&receipt).await?;
        self.receive(response, receipt, 0).await
    }

    /// The dated file's own checksum comes first, because `latest` and its checksum do not change at one moment.
    async fn checksum_for(&self, response: &Response) -> Result<Option<String>, MapsError> {
        if !self.wants_checksum {
            return Ok(None);
        }
        match self.remote.moved_to(response.url().clone()).published_md5().await? {
            None if *response.url() != self.remote.url => self.remote.published_md5().await,
            md5 => Ok(md5),
        }
    }

    async fn receive(&self, mut response: Response, receipt: Receipt, held: u64) -> Attempt<Receipt> {
        let remaining = receipt.bytes.map(|bytes| bytes.saturating_sub(held));
        if let Some(bytes) = remaining {
            tracing::info!("Fetching {:.1} MB from {}", bytes as f64 / f64::from(1 << 20), host_of(response.url()));
        }
        let mut file = GrowingFile::append_to(self.file, remaining).await?;
        let copied = self.copy(&mut response, &mut file, held, receipt.bytes).await;
        // What came before a cut or a cancellation is kept for the next attempt.
        file.close().await?;
        copied?;
        if receipt.bytes.is_some_and(|bytes| bytes != self.bytes_held()) {
            return Err(self.remote.failure("the connection was cut").into());
        }
        let receipt = Receipt { is_complete: true, ..receipt };
        self.save(&receipt).await?;
        Ok(receipt)
    }

    async fn copy(
        &self,
        response: &mut Response,
        file: &mut GrowingFile,
        mut held: u64,
        total: Option<u64>,
    ) -> Result<(), MapsError> {
        loop {
            let chunk = self.monitor.unless_cancelled(response.chunk()).await?;
            let Some(chunk) = chunk.map_err(|error| self.remote.broken(&error))? else { return Ok(()) };
            file.write(&chunk).await?;
            held += chunk.len() as u64;
            if let Some(total) = total {
                self.monitor.advance(held as f64 / total as f64)?;
            }
        }
    }

    async fn save(&self, receipt: &Receipt) -> Result<(), MapsError> {
        let path = receipt_path(self.file);
        let receipt = receipt.clone();
        blocking(move || disk::write_json(&path, &receipt)).await
    }

    fn address_hash(&self) -> u64 {
        seahash::hash(self.remote.url.as_str().as_bytes())
    }
}

fn header_text(response: &Response, name: HeaderName) -> Option<&str> {
    response.headers().get(name)?.to_str().ok()
}

/// Whether a partial reply starts where the file on disk ends, and is of a file of the same size.
fn continues(response: &Response, receipt: &Receipt, held: u64) -> bool {
    let range = header_text(response, header::CONTENT_RANGE).unwrap_or_default();
    range.starts_with(&format!("bytes {held}-")) && receipt.bytes.is_none_or(|all| range.ends_with(&format!("/{all}")))
}

fn is_transient(status: StatusCode) -> bool {
    status.is_server_error() || status == StatusCode::REQUEST_TIMEOUT
}
