//! A file on another host.

use std::time::Duration;

use reqwest::{Client, RequestBuilder, Response, StatusCode, Url, header};

use crate::error::{MapsError, Result};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
const SILENCE_TIMEOUT: Duration = Duration::from_secs(60);

/// A planner waits for the size, and can do without it.
const SIZE_TIMEOUT: Duration = Duration::from_secs(5);

const MAX_CHECKSUM_BYTES: usize = 4096;
const MD5_HEX_DIGITS: usize = 32;

#[derive(Clone)]
pub(crate) struct Remote {
    pub url: Url,
    http: Client,
}

pub(crate) fn is_web_address(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https") && url.has_host()
}

/// Without any password or key that the address holds.
pub(crate) fn host_of(url: &Url) -> String {
    let host = url.host_str().unwrap_or_default();
    url.port().map_or_else(|| host.to_owned(), |port| format!("{host}:{port}"))
}

pub(crate) fn file_name_of(url: &Url) -> &str {
    let last = url.path_segments().and_then(|mut segments| segments.rfind(|segment| !segment.is_empty()));
    last.unwrap_or("map.osm.pbf")
}

impl Remote {
    pub(crate) fn new(url: Url) -> Result<Remote> {
        let builder = shuttleplan_roads::http_client(&url).connect_timeout(CONNECT_TIMEOUT);
        match builder.read_timeout(SILENCE_TIMEOUT).build() {
            Ok(http) => Ok(Remote { url, http }),
            Err(error) => Err(failure(&url, error.to_string())),
        }
    }

    /// The same file at the address that a redirect led to.
    pub(super) fn moved_to(&self, url: Url) -> Remote {
        Remote { url, http: self.http.clone() }
    }

    pub(super) fn get(&self) -> RequestBuilder {
        self.http.get(self.url.clone())
    }

    pub(crate) async fn size(&self) -> Option<u64> {
        let response = self.http.head(self.url.clone()).timeout(SIZE_TIMEOUT).send().await.ok()?;
        let response = response.error_for_status().ok()?;
        response.headers().get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
    }

    /// The whole of a small file.
    pub(crate) async fn read(&self, most_bytes: usize) -> Result<Vec<u8>> {
        let response = self.get().send().await.map_err(|error| self.broken(&error))?;
        self.body(response, most_bytes).await
    }

    /// The MD5 at the file's address plus `.md5`, in lower case. `None` if the host publishes none.
    pub(crate) async fn published_md5(&self) -> Result<Option<String>> {
        let mut checksum = self.clone();
        checksum.url.set_path(&format!("{}.md5", self.url.path()));
        let response = checksum.get().send().await.map_err(|error| checksum.broken(&error))?;
        // Object stores answer 403 for a file that is not there.
        if matches!(response.status(), StatusCode::NOT_FOUND | StatusCode::GONE | StatusCode::FORBIDDEN) {
            return Ok(None);
        }
        let body = checksum.body(response, MAX_CHECKSUM_BYTES).await?;
        let text = String::from_utf8_lossy(&body);
        let digits = text.split(|letter: char| !letter.is_ascii_hexdigit()).find(|run| run.len() == MD5_HEX_DIGITS);
        let digits = digits.ok_or_else(|| checksum.failure("it holds no checksum"))?;
        Ok(Some(digits.to_ascii_lowercase()))
    }

    async fn body(&self, mut response: Response, most_bytes: usize) -> Result<Vec<u8>> {
        if !response.status().is_success() {
            return Err(self.refused(response.status()));
        }
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(|error| self.broken(&error))? {
            body.extend_from_slice(&chunk);
            if body.len() > most_bytes {
                return Err(self.failure("it is far larger than such a file should be"));
            }
        }
        Ok(body)
    }

    pub(super) fn failure(&self, cause: impl Into<String>) -> MapsError {
        failure(&self.url, cause.into())
    }

    pub(super) fn refused(&self, status: StatusCode) -> MapsError {
        self.failure(format!("it answered {status}"))
    }

    /// The error's own text is not passed on, since it holds the whole address.
    pub(super) fn broken(&self, error: &reqwest::Error) -> MapsError {
        self.failure(if error.is_timeout() {
            "it did not answer in time"
        } else if error.is_connect() {
            "it could not be reached; check this machine's connection, proxy and certificates"
        } else if error.is_redirect() {
            "it redirects without end"
        } else {
            "the connection was cut"
        })
    }
}

fn failure(url: &Url, cause: String) -> MapsError {
    MapsError::Download { file: file_name_of(url).to_owned(), host: host_of(url), cause }
}
