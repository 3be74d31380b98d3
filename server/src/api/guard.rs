//! The middleware in front of every route: it admits or refuses a request, and sets the security headers.

use std::net::SocketAddr;

use axum::extract::{ConnectInfo, Request};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use super::access::{AccessPolicy, Caller, header_text};
use super::login;
use super::reply::error_response;
use super::sessions::LoginError;
use super::state::State;

pub(super) async fn guard(
    server: State,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Response {
    let mut response = match admit(&server.access, &request, peer) {
        Ok(caller) => {
            request.extensions_mut().insert(caller);
            next.run(request).await
        }
        Err(rejection) => rejection.to_response(&request),
    };
    add_security_headers(response.headers_mut(), &server.access);
    response
}

enum Rejection {
    UnknownHost,
    OtherSite,
    Login(LoginError),
}

fn admit(access: &AccessPolicy, request: &Request, peer: SocketAddr) -> Result<Caller, Rejection> {
    let host = header_text(request.headers(), "host").unwrap_or_default();
    if !access.is_own_host(host) {
        return Err(Rejection::UnknownHost);
    }
    if access.is_from_another_site(request, host) {
        return Err(Rejection::OtherSite);
    }
    let address = access.client_address(request.headers(), peer);
    let session = match &access.authenticator {
        Some(authenticator) if request.uri().path() != login::PATH => {
            authenticator.identify(request.headers(), address).map_err(Rejection::Login)?
        }
        _ => None,
    };
    Ok(Caller { address, name: session.unwrap_or_else(|| address.to_string()) })
}

impl Rejection {
    fn to_response(&self, request: &Request) -> Response {
        let accepts_html = header_text(request.headers(), "accept").is_some_and(|types| types.contains("text/html"));
        match self {
            Rejection::UnknownHost => error_response(
                StatusCode::FORBIDDEN,
                "this server does not answer to that host name; its operator can allow it with --public-url",
            ),
            Rejection::OtherSite => error_response(StatusCode::FORBIDDEN, "requests from other sites are refused"),
            Rejection::Login(_) if request.method() == Method::GET && accepts_html => {
                Redirect::to(&login::url_returning_to(request.uri().path())).into_response()
            }
            Rejection::Login(error) => error_response(error.status(), error.to_string()),
        }
    }
}

/// A header that the route has set itself is left alone.
fn add_security_headers(headers: &mut HeaderMap, access: &AccessPolicy) {
    let defaults: [(HeaderName, &str); 6] = [
        (header::CONTENT_SECURITY_POLICY, &access.app_policy()),
        // Tile servers ask for a Referer. This gives them the origin, and never a scenario's address.
        (header::REFERRER_POLICY, "strict-origin-when-cross-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
        (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
        (HeaderName::from_static("cross-origin-opener-policy"), "same-origin"),
    ];
    for (name, value) in defaults {
        if let Ok(value) = HeaderValue::from_str(value) {
            headers.entry(name).or_insert(value);
        }
    }
}
