//! One shared password, sessions in memory, and a limit on guesses.

use std::collections::{HashMap, VecDeque};
use std::net::{IpAddr, Ipv6Addr};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::http::{HeaderMap, StatusCode, header};
use base64::prelude::{BASE64_STANDARD, Engine};
use cookie::{Cookie, SameSite};
use subtle::ConstantTimeEq;

use crate::failure::Failure;

pub(super) const COOKIE_NAME: &str = "shuttleplan_session";

const SHORTEST_PASSWORD: usize = 10;
const SESSION_LIFETIME: Duration = Duration::from_secs(12 * 3600);
const MAX_SESSIONS: usize = 10_000;

/// Wrong guesses allowed in a minute: from one address, and from all together.
const GUESS_WINDOW: Duration = Duration::from_secs(60);
const MAX_GUESSES_PER_ADDRESS: usize = 5;
const MAX_GUESSES_OVERALL: usize = 100;

pub(crate) struct Authenticator {
    password: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// When each began, by its token.
    sessions: HashMap<String, Instant>,
    wrong_guesses: VecDeque<WrongGuess>,
}

struct WrongGuess {
    time: Instant,
    network: IpAddr,
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum LoginError {
    #[error("log in first")]
    Anonymous,
    #[error("that is not the password")]
    WrongPassword,
    #[error("too many wrong passwords; wait a minute")]
    TooManyGuesses,
}

impl LoginError {
    pub(super) fn status(self) -> StatusCode {
        if matches!(self, LoginError::TooManyGuesses) {
            StatusCode::TOO_MANY_REQUESTS
        } else {
            StatusCode::UNAUTHORIZED
        }
    }
}

impl Authenticator {
    pub(crate) fn new(password: String) -> Result<Authenticator, Failure> {
        if password.chars().count() < SHORTEST_PASSWORD {
            return Err(Failure::input("password", format!("must have at least {SHORTEST_PASSWORD} characters")));
        }
        Ok(Authenticator { password, state: Mutex::default() })
    }

    /// The caller's session; `None` for a script that sent the password itself, by Basic authentication.
    pub(super) fn identify(&self, headers: &HeaderMap, address: IpAddr) -> Result<Option<String>, LoginError> {
        if let Some(token) = session_tokens(headers).into_iter().find(|token| self.is_valid_session(token)) {
            return Ok(Some(token));
        }
        let password = basic_password(headers).ok_or(LoginError::Anonymous)?;
        self.verify(&password, address)?;
        Ok(None)
    }

    /// Opens a session, and returns the cookie that holds it.
    pub(super) fn log_in(
        &self,
        password: &str,
        address: IpAddr,
        is_https: bool,
    ) -> Result<Cookie<'static>, LoginError> {
        self.verify(password, address)?;
        let token = uuid::Uuid::new_v4().simple().to_string();
        let sessions = &mut self.state().sessions;
        sessions.retain(|_, began| began.elapsed() < SESSION_LIFETIME);
        // Bounds the memory. Everyone then logs in again.
        if sessions.len() >= MAX_SESSIONS {
            sessions.clear();
        }
        sessions.insert(token.clone(), Instant::now());
        Ok(session_cookie(token, SESSION_LIFETIME, is_https))
    }

    /// Ends the caller's sessions, and returns the cookie that makes the browser forget them.
    pub(super) fn log_out(&self, headers: &HeaderMap, is_https: bool) -> Cookie<'static> {
        for token in session_tokens(headers) {
            self.state().sessions.remove(&token);
        }
        session_cookie(String::new(), Duration::ZERO, is_https)
    }

    fn is_valid_session(&self, token: &str) -> bool {
        self.state().sessions.get(token).is_some_and(|began| began.elapsed() < SESSION_LIFETIME)
    }

    fn verify(&self, guess: &str, address: IpAddr) -> Result<(), LoginError> {
        let network = network_of(address);
        let wrong_guesses = &mut self.state().wrong_guesses;
        wrong_guesses.retain(|guess| guess.time.elapsed() < GUESS_WINDOW);
        let from_network = wrong_guesses.iter().filter(|guess| guess.network == network).count();
        if from_network >= MAX_GUESSES_PER_ADDRESS || wrong_guesses.len() >= MAX_GUESSES_OVERALL {
            return Err(LoginError::TooManyGuesses);
        }
        if guess.as_bytes().ct_eq(self.password.as_bytes()).into() {
            return Ok(());
        }
        wrong_guesses.push_back(WrongGuess { time: Instant::now(), network });
        Err(LoginError::WrongPassword)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Guesses are counted by network, since one IPv6 user has a whole /64 of addresses.
fn network_of(address: IpAddr) -> IpAddr {
    const NETWORK_MASK: u128 = u128::MAX << 64;
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() & NETWORK_MASK).into(),
        address => address,
    }
}

fn session_cookie(token: String, lifetime: Duration, is_https: bool) -> Cookie<'static> {
    let max_age = cookie::time::Duration::seconds(lifetime.as_secs() as i64);
    let cookie = Cookie::build((COOKIE_NAME, token)).path("/").max_age(max_age);
    cookie.http_only(true).same_site(SameSite::Lax).secure(is_https).build()
}

/// Browsers also send the cookies of other programs on this host, in the same header and in any encoding.
fn session_tokens(headers: &HeaderMap) -> Vec<String> {
    let mut tokens = Vec::new();
    for line in headers.get_all(header::COOKIE) {
        let cookies = Cookie::split_parse(String::from_utf8_lossy(line.as_bytes())).flatten();
        tokens.extend(cookies.filter(|cookie| cookie.name() == COOKIE_NAME).map(|cookie| cookie.value().to_owned()));
    }
    tokens
}

/// The user name is ignored.
fn basic_password(headers: &HeaderMap) -> Option<String> {
    let encoded = headers.get(header::AUTHORIZATION)?.to_str().ok()?.strip_prefix("Basic ")?;
    let credentials = String::from_utf8(BASE64_STANDARD.decode(encoded).ok()?).ok()?;
    let (_user, password) = credentials.split_once(':')?;
    Some(password.to_owned())
}
