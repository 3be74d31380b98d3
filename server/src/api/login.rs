//! One shared password, sessions in memory, and a limit on guesses.

use std::collections::{HashMap, VecDeque};
use std::net::{IpAddr, Ipv6Addr};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::extract::rejection::FormRejection;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::{Extension, Form};
use base64::Engine;
use maud::{DOCTYPE, PreEscaped, html};
use serde::Deserialize;
use subtle::ConstantTimeEq;

use super::State;
use super::access::Caller;
use super::extract::Query;
use crate::failure::{Failure, Result};
use crate::store::new_id;

pub(super) const PATH: &str = "/login";
pub(super) const COOKIE: &str = "shuttleplan_session";

const SHORTEST_PASSWORD: usize = 10;
const SESSION: Duration = Duration::from_secs(12 * 3600);
const MOST_SESSIONS: usize = 10_000;

/// Wrong guesses allowed in a minute: from one address, and from all together.
const WINDOW: Duration = Duration::from_secs(60);
const GUESSES_FROM_ONE: usize = 5;
const GUESSES_FROM_ALL: usize = 100;

pub(crate) struct Logins {
    password: String,
    book: Mutex<Book>,
}

#[derive(Default)]
struct Book {
    sessions: HashMap<String, Instant>,
    wrong_guesses: VecDeque<(Instant, IpAddr)>,
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Denial {
    #[error("log in first")]
    Anonymous,
    #[error("that is not the password")]
    WrongPassword,
    #[error("too many wrong passwords; wait a minute")]
    TooManyGuesses,
}

impl Denial {
    pub(super) fn status(self) -> StatusCode {
        if matches!(self, Denial::TooManyGuesses) { StatusCode::TOO_MANY_REQUESTS } else { StatusCode::UNAUTHORIZED }
    }
}

fn cookies(headers: &HeaderMap) -> impl Iterator<Item = &str> {
    let pairs =
        headers.get_all(header::COOKIE).iter().filter_map(|value| value.to_str().ok()).flat_map(|line| line.split(';'));
    pairs.filter_map(|pair| pair.trim().strip_prefix(COOKIE)?.strip_prefix('='))
}

impl Logins {
    pub(crate) fn new(password: String) -> Result<Logins> {
        if password.chars().count() < SHORTEST_PASSWORD {
            return Err(Failure::input("password", format!("must have at least {SHORTEST_PASSWORD} characters")));
        }
        Ok(Logins { password, book: Mutex::default() })
    }

    /// The caller's session; `None` for a script that sent the password itself, by Basic authentication.
    pub(super) fn identify(&self, headers: &HeaderMap, address: IpAddr) -> std::result::Result<Option<String>, Denial> {
        if let Some(session) = cookies(headers)
            .find(|&token| self.book().sessions.get(token).is_some_and(|began| began.elapsed() < SESSION))
        {
            return Ok(Some(session.to_owned()));
        }
        let encoded = headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()?.strip_prefix("Basic "));
        let pair =
            encoded.and_then(|encoded| String::from_utf8(base64::prelude::BASE64_STANDARD.decode(encoded).ok()?).ok());
        let (_, password) = pair.as_deref().and_then(|pair| pair.split_once(':')).ok_or(Denial::Anonymous)?;
        self.verify(password, address).map(|()| None)
    }

    fn verify(&self, guess: &str, address: IpAddr) -> std::result::Result<(), Denial> {
        // One IPv6 user has a whole /64 to guess from.
        let address = match address.to_canonical() {
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        let mut book = self.book();
        book.wrong_guesses.retain(|guess| guess.0.elapsed() < WINDOW);
        let own = book.wrong_guesses.iter().filter(|guess| guess.1 == address).count();
        if own >= GUESSES_FROM_ONE || book.wrong_guesses.len() >= GUESSES_FROM_ALL {
            Err(Denial::TooManyGuesses)
        } else if guess.as_bytes().ct_eq(self.password.as_bytes()).into() {
            Ok(())
        } else {
            book.wrong_guesses.push_back((Instant::now(), address));
            Err(Denial::WrongPassword)
        }
    }

    fn open_session(&self) -> String {
        let (mut book, token) = (self.book(), new_id());
        if book.sessions.len() >= MOST_SESSIONS {
            book.sessions.clear();
        }
        book.sessions.retain(|_, began| began.elapsed() < SESSION);
        book.sessions.insert(token.clone(), Instant::now());
        token
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Fields {
    password: String,
    /// The scenario to return to. Only an id, so that no link can send a planner elsewhere.
    scenario: String,
}

fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Where to log in so as to come back to `path`.
pub(super) fn address_for(path: &str) -> String {
    path.strip_prefix("/s/").filter(|id| is_id(id)).map_or(PATH.to_owned(), |id| format!("{PATH}?scenario={id}"))
}

pub(super) async fn form(server: State, Query(fields): Query<Fields>) -> Response {
    if server.access.logins.is_none() { Redirect::to("/").into_response() } else { page(&server, &fields, None) }
}

pub(super) async fn submit(
    server: State,
    Extension(caller): Extension<Caller>,
    form: std::result::Result<Form<Fields>, FormRejection>,
) -> Response {
    let Some(logins) = &server.access.logins else { return Redirect::to("/").into_response() };
    let fields = form.map(|form| form.0).unwrap_or_default();
    if let Err(denial) = logins.verify(&fields.password, caller.address) {
        return page(&server, &fields, Some(denial));
    }
    let secure = if server.access.is_https() { "; Secure" } else { "" };
    let cookie = format!(
        "{COOKIE}={}; Path=/; HttpOnly; SameSite=Lax; Max-Age={}{secure}",
        logins.open_session(),
        SESSION.as_secs()
    );
    let next = if is_id(&fields.scenario) { format!("/s/{}", fields.scenario) } else { "/".to_owned() };
    ([(header::SET_COOKIE, cookie)], Redirect::to(&next)).into_response()
}

pub(super) async fn leave(server: State, headers: HeaderMap) -> Response {
    if let Some(logins) = &server.access.logins {
        for token in cookies(&headers) {
            logins.book().sessions.remove(token);
        }
    }
    ([(header::SET_COOKIE, format!("{COOKIE}=; Path=/; Max-Age=0"))], Redirect::to(PATH)).into_response()
}

fn page(server: &State, fields: &Fields, denial: Option<Denial>) -> Response {
    const STYLE: [&str; 3] = [
        include_str!("../../../style/tokens.css"),
        include_str!("../../../style/controls.css"),
        include_str!("../../../style/login.css"),
    ];
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { "Log in · Shuttleplan" }
                style { (PreEscaped(STYLE.concat())) }
            }
            body { main { form method="post" action=(PATH) {
                h1 { "Shuttleplan" }
                input type="hidden" name="scenario" value=(fields.scenario);
                label.field { span { "Password" } input type="password" name="password" autocomplete="current-password" required autofocus; }
                @if let Some(denial) = denial { p.fault role="alert" { (denial) } }
                button.primary { "Log in" }
            } } }
        }
    };
    let policy = [(header::CONTENT_SECURITY_POLICY, server.access.document_policy())];
    (denial.map_or(StatusCode::OK, Denial::status), policy, Html(page.into_string())).into_response()
}
