//! HTTP requests to OSRM, with time-outs and retries.

mod pace;
mod request;

use std::time::Duration;

use reqwest::{StatusCode, Url};
use serde::Deserialize;
use tokio::time::Instant;

use self::pace::{Pace, TooLong, retry_after};
pub(crate) use self::request::Request;
use crate::blocking::blocking;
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

#[derive(Debug)]
pub(crate) struct Osrm {
    http: reqwest::Client,
    pub base: Url,
    pub retry: RetryPolicy,
    pace: Pace,
}

/// A plain function is compiled in this crate, with its optimisation. Async code is compiled in its caller's.
type Parser<T> = fn(&[u8]) -> Option<T>;

enum Failure {
    /// Worth asking again.
    Transient(String),
    /// Worth asking again more slowly, after the pause that the server may have named.
    Limited(StatusCode, Option<Duration>),
    Final(RoadsError),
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
        Ok(Osrm { http, base, retry, pace: Pace::default() })
    }

    /// The address without any password or key in it.
    pub(crate) fn address(&self) -> String {
        self.base.origin().ascii_serialization()
    }

    pub(crate) async fn get<T: Send + 'static>(&self, request: Request<'_>, parse: Parser<T>) -> Result<T, RoadsError> {
        let url = request.url(&self.base);
        // A server that asks for patience gets as much as one that does not answer.
        let deadline = Instant::now() + self.retry.timeout * self.retry.attempts;
        let mut attempts = 1;
        let mut pause = self.retry.first_pause;
        loop {
            self.pace.wait_for_turn(deadline).await.map_err(|wait| self.rate_limited(wait))?;
            let sent_at = Instant::now();
            match self.attempt(url.clone(), parse).await {
                Ok(reply) => return Ok(reply),
                Err(Failure::Final(error)) => return Err(error),
                Err(Failure::Limited(status, asked_pause)) => {
                    if self.pace.slow_down(status, sent_at, asked_pause) {
                        tracing::warn!("OSRM at {} is limiting requests ({status}); slowing down", self.address());
                    }
                }
                Err(Failure::Transient(cause)) if attempts >= self.retry.attempts => {
                    return Err(RoadsError::Unavailable { address: self.address(), cause, attempts });
                }
                Err(Failure::Transient(_)) => {
                    tokio::time::sleep(pause).await;
                    attempts += 1;
                    pause *= 2;
                }
            }
        }
    }

    pub(crate) fn refusal(&self, cause: impl Into<String>) -> RoadsError {
        RoadsError::Refused { address: self.address(), cause: cause.into() }
    }

    fn rate_limited(&self, TooLong(status, wait): TooLong) -> RoadsError {
        let seconds = wait.as_secs_f64().ceil() as u64;
        RoadsError::RateLimited { address: self.address(), status: status.to_string(), seconds }
    }

    async fn attempt<T: Send + 'static>(&self, url: Url, parse: Parser<T>) -> Result<T, Failure> {
        let is_long = url.as_str().len() > SAFE_URL_BYTES;
        let response = self.http.get(url).send().await.map_err(|error| self.broken(&error, is_long))?;
        let status = response.status();
        let asked_pause = retry_after(response.headers());
        let body = response.bytes().await.map_err(|error| self.broken(&error, false))?;
        if status != StatusCode::OK {
            return Err(self.rejected(status, asked_pause, &body, is_long));
        }
        self.pace.speed_up();
        let reply = blocking(move || parse(&body)).await.map_err(|panic| Failure::Final(panic.into()))?;
        reply.ok_or_else(|| Failure::Transient(not_osrm(status)))
    }

    fn rejected(&self, status: StatusCode, asked_pause: Option<Duration>, body: &[u8], is_long: bool) -> Failure {
        #[derive(Deserialize)]
        struct Refusal {
            code: String,
            #[serde(default)]
            message: String,
        }
        match status {
            StatusCode::TOO_MANY_REQUESTS => Failure::Limited(status, asked_pause),
            StatusCode::SERVICE_UNAVAILABLE if asked_pause.is_some() => Failure::Limited(status, asked_pause),
            StatusCode::URI_TOO_LONG | StatusCode::PAYLOAD_TOO_LARGE | StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE => {
                self.too_big()
            }
            // A proxy may give up on a large table, or pass on OSRM's closing the socket.
            StatusCode::GATEWAY_TIMEOUT | StatusCode::BAD_GATEWAY if is_long => self.too_big(),
            _ if status.is_server_error() || status == StatusCode::REQUEST_TIMEOUT => {
                Failure::Transient(format!("answered {status}"))
            }
            _ => match serde_json::from_slice::<Refusal>(body) {
                Ok(refusal) if refusal.code == "TooBig" => self.too_big(),
                Ok(refusal) if refusal.code == "NoRoute" => Failure::Final(RoadsError::NoRoute),
                Ok(refusal) => Failure::Final(self.refusal(format!("{}: {}", refusal.code, refusal.message))),
                // Some web servers answer a long URL with a plain 400.
                Err(_) if is_long && status == StatusCode::BAD_REQUEST => self.too_big(),
                Err(_) => Failure::Final(self.refusal(format!("it {}; check the address", not_osrm(status)))),
            },
        }
    }

    /// The error's own text is never passed on: it holds the URL, and so the places where people live.
    fn broken(&self, error: &reqwest::Error, is_long: bool) -> Failure {
        if error.is_connect() {
            Failure::Transient("could not be reached".to_owned())
        } else if is_long {
            self.too_big()
        } else if error.is_timeout() {
            Failure::Transient(format!("did not answer within {:?}", self.retry.timeout))
        } else {
            Failure::Transient("closed the connection in mid-request".to_owned())
        }
    }

    fn too_big(&self) -> Failure {
        Failure::Final(RoadsError::TooBig { address: self.address() })
    }
}

fn not_osrm(status: StatusCode) -> String {
    format!("answered {status} with something that is not OSRM's reply")
}
