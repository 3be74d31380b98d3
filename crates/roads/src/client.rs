//! HTTP requests to OSRM, with time-outs and retries.

use std::time::Duration;

use reqwest::{StatusCode, Url};
use serde::Deserialize;

use crate::coordinate::Coordinate;
use crate::{RoadsError, http_client};

/// How long to wait for OSRM, and how often to ask again.
#[derive(Clone, Copy, Debug)]
pub struct RetryPolicy {
    pub timeout: Duration,
    pub attempts: u32,
    /// Doubles after each failed attempt.
    pub first_pause: Duration,
}

impl Default for RetryPolicy {
    fn default() -> Self {
        RetryPolicy { timeout: Duration::from_secs(30), attempts: 4, first_pause: Duration::from_millis(400) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Osrm {
    http: reqwest::Client,
    base: Url,
    retry: RetryPolicy,
}

/// A plain function is compiled in this crate, with its optimisation. Async code is compiled in its caller's.
type Parser<T> = fn(&[u8]) -> serde_json::Result<T>;

enum Failure {
    /// Worth asking again.
    Transient(String),
    Refused(String),
    TooBig,
}

/// OSRM closes the socket on a long URL instead of answering. A shorter one than this fits every version's limit.
const SAFE_URL_BYTES: usize = 4000;

/// OSRM drops a connection after five idle seconds.
const IDLE_TIMEOUT: Duration = Duration::from_secs(3);

impl Osrm {
    pub(crate) fn new(address: &str, retry: RetryPolicy) -> Result<Osrm, RoadsError> {
        let bad_address = || RoadsError::BadAddress(address.to_owned());
        let base =
            Url::parse(address).ok().filter(|url| matches!(url.scheme(), "http" | "https")).ok_or_else(bad_address)?;
        let builder = http_client(&base).timeout(retry.timeout).pool_idle_timeout(IDLE_TIMEOUT);
        let http = builder.build().map_err(|_| bad_address())?;
        Ok(Osrm { http, base, retry })
    }

    /// The address without any password or key in it.
    pub(crate) fn address(&self) -> String {
        self.base.origin().ascii_serialization()
    }

    pub(crate) async fn get<T>(
        &self,
        service: &str,
        points: &[Coordinate],
        query: &str,
        parse: Parser<T>,
    ) -> Result<T, RoadsError> {
        let url = self.url(service, points, query);
        let mut attempts = 1;
        let mut pause = self.retry.first_pause;
        loop {
            match self.attempt(url.clone(), parse).await {
                Ok(reply) => return Ok(reply),
                Err(Failure::TooBig) => return Err(RoadsError::TooBig { address: self.address() }),
                Err(Failure::Refused(cause)) => return Err(self.refusal(cause)),
                Err(Failure::Transient(cause)) if attempts >= self.retry.attempts => {
                    return Err(RoadsError::Unavailable { address: self.address(), cause, attempts });
                }
                Err(Failure::Transient(_)) => tokio::time::sleep(pause).await,
            }
            attempts += 1;
            pause *= 2;
        }
    }

    pub(crate) fn refusal(&self, cause: impl Into<String>) -> RoadsError {
        RoadsError::Refused { address: self.address(), cause: cause.into() }
    }

    fn url(&self, service: &str, points: &[Coordinate], query: &str) -> Url {
        let coordinates: Vec<String> = points.iter().map(Coordinate::to_string).collect();
        let approaches = if points.iter().any(|point| point.at_curb) {
            let sides: Vec<&str> =
                points.iter().map(|point| if point.at_curb { "curb" } else { "unrestricted" }).collect();
            format!("&approaches={}", sides.join(";"))
        } else {
            String::new()
        };
        let own_query = self.base.query().map(|own| format!("&{own}")).unwrap_or_default();
        let mut url = self.base.clone();
        url.set_path(&format!(
            "{}/{service}/v1/driving/{}",
            self.base.path().trim_end_matches('/'),
            coordinates.join(";")
        ));
        url.set_query(Some(&format!("generate_hints=false&{query}{approaches}{own_query}")));
        url
    }

    async fn attempt<T>(&self, url: Url, parse: Parser<T>) -> Result<T, Failure> {
        #[derive(Deserialize)]
        struct Refusal {
            code: String,
            #[serde(default)]
            message: String,
        }
        let is_long = url.as_str().len() > SAFE_URL_BYTES;
        let response = self.http.get(url).send().await.map_err(|error| self.broken(&error, is_long))?;
        let status = response.status();
        let body = response.bytes().await.map_err(|error| self.broken(&error, false))?;
        let not_osrm = || format!("answered {status} with something that is not OSRM's reply");
        match status {
            StatusCode::OK => parse(&body).map_err(|_| Failure::Transient(not_osrm())),
            StatusCode::URI_TOO_LONG | StatusCode::PAYLOAD_TOO_LARGE | StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE => {
                Err(Failure::TooBig)
            }
            StatusCode::TOO_MANY_REQUESTS | StatusCode::REQUEST_TIMEOUT => {
                Err(Failure::Transient(format!("answered {status}")))
            }
            _ if status.is_server_error() => Err(Failure::Transient(format!("answered {status}"))),
            _ => Err(match serde_json::from_slice::<Refusal>(&body) {
                Ok(refusal) if refusal.code == "TooBig" => Failure::TooBig,
                Ok(refusal) => Failure::Refused(format!("{}: {}", refusal.code, refusal.message)),
                Err(_) => Failure::Refused(format!("it {}; check the address", not_osrm())),
            }),
        }
    }

    /// The error's own text is never passed on: it holds the URL, and so the places where people live.
    fn broken(&self, error: &reqwest::Error, is_long: bool) -> Failure {
        if error.is_timeout() {
            Failure::Transient(format!("did not answer within {:?}", self.retry.timeout))
        } else if error.is_connect() {
            Failure::Transient("could not be reached".to_owned())
        } else if is_long {
            Failure::TooBig
        } else {
            Failure::Transient("closed the connection in mid-request".to_owned())
        }
    }
}
