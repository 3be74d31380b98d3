//! The login page, and logging out.

use axum::extract::rejection::FormRejection;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::{Extension, Form};
use maud::{DOCTYPE, PreEscaped, html};
use serde::Deserialize;

use super::access::Caller;
use super::extract::Query;
use super::sessions::LoginError;
use super::state::State;

pub(super) const PATH: &str = "/login";

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct LoginForm {
    password: String,
    /// The scenario to return to. Only an id, so that no link can send a planner elsewhere.
    scenario: String,
}

fn is_scenario_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Where to log in so as to come back to `path`.
pub(super) fn url_returning_to(path: &str) -> String {
    match path.strip_prefix("/s/") {
        Some(id) if is_scenario_id(id) => format!("{PATH}?scenario={id}"),
        _ => PATH.to_owned(),
    }
}

pub(super) async fn form(server: State, Query(fields): Query<LoginForm>) -> Response {
    if server.access.authenticator.is_none() {
        Redirect::to("/").into_response()
    } else {
        login_page(&server, &fields, None)
    }
}

pub(super) async fn submit(
    server: State,
    Extension(caller): Extension<Caller>,
    form: Result<Form<LoginForm>, FormRejection>,
) -> Response {
    let Some(authenticator) = &server.access.authenticator else { return Redirect::to("/").into_response() };
    let fields = form.map(|Form(fields)| fields).unwrap_or_default();
    match authenticator.log_in(&fields.password, caller.address, server.access.is_https()) {
        Ok(cookie) => {
            let next =
                if is_scenario_id(&fields.scenario) { format!("/s/{}", fields.scenario) } else { "/".to_owned() };
            ([(header::SET_COOKIE, cookie.to_string())], Redirect::to(&next)).into_response()
        }
        Err(error) => login_page(&server, &fields, Some(error)),
    }
}

pub(super) async fn log_out(server: State, headers: HeaderMap) -> Response {
    let Some(authenticator) = &server.access.authenticator else { return Redirect::to(PATH).into_response() };
    let cookie = authenticator.log_out(&headers, server.access.is_https());
    ([(header::SET_COOKIE, cookie.to_string())], Redirect::to(PATH)).into_response()
}

fn login_page(server: &State, fields: &LoginForm, error: Option<LoginError>) -> Response {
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
                label.field {
                    span { "Password" }
                    input type="password" name="password" autocomplete="current-password" required autofocus;
                }
                @if let Some(error) = error { p.fault role="alert" { (error) } }
                button.primary { "Log in" }
            } } }
        }
    };
    let policy = [(header::CONTENT_SECURITY_POLICY, server.access.document_policy())];
    let status = error.map_or(StatusCode::OK, LoginError::status);
    (status, policy, Html(page.into_string())).into_response()
}
