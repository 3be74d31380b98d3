//! Who may ask: the right host, no other site, and a login if there is a password. Also the headers of every reply.

use std::net::{IpAddr, SocketAddr};

use axum::extract::{ConnectInfo, Request};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, Uri, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use super::reply::refusal;
use super::{Logins, State, login};
use crate::failure::{Failure, Result};

pub(crate) struct Access {
    pub logins: Option<Logins>,
    /// A `{z}/{x}/{y}` template.
    pub tiles: Option<String>,
    tile_origin: String,
    public_url: Option<Uri>,
    behind_proxy: bool,
}

/// Whom a request is from.
#[derive(Clone)]
pub(super) struct Caller {
    pub address: IpAddr,
    /// The session if there is one, else the address.
    pub name: String,
}

fn origin_of(setting: &str, url: &str) -> Result<Uri> {
    let end = url.match_indices('/').nth(2).map_or(url.len(), |(at, _)| at);
    let is_plain = |origin: &Uri| {
        matches!(origin.scheme_str(), Some("http" | "https")) && !url[..end].contains(['@', ';', ',', '\'', '*', '{'])
    };
    url[..end].parse().ok().filter(is_plain).ok_or_else(|| {
        Failure::input(setting, format!("\"{url}\" must start with http:// or https:// and a host name"))
    })
}

fn text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("?"))
}

impl Access {
    pub(crate) fn new(
        logins: Option<Logins>,
        tiles: Option<String>,
        public_url: Option<&str>,
        behind_proxy: bool,
    ) -> Result<Access> {
        if tiles.as_ref().is_some_and(|tiles| !["{z}", "{x}", "{y}"].iter().all(|part| tiles.contains(part))) {
            return Err(Failure::input("--tiles", "must hold {z}, {x} and {y}, or be `none`"));
        }
        let tile_origin = tiles.as_ref().map(|tiles| origin_of("--tiles", tiles)).transpose()?;
        let tile_origin =
            tile_origin.map(|origin| origin.to_string().trim_end_matches('/').to_owned()).unwrap_or_default();
        Ok(Access {
            logins,
            tiles,
            tile_origin,
            public_url: public_url.map(|url| origin_of("--public-url", url)).transpose()?,
            behind_proxy,
        })
    }

    pub(super) fn is_https(&self) -> bool {
        self.public_url.as_ref().is_some_and(|url| url.scheme_str() == Some("https"))
    }

    /// For a page that this program writes whole, with its style inside and no script.
    pub(super) fn document_policy(&self) -> String {
        format!(
            "default-src 'none'; style-src 'unsafe-inline'; img-src data: {}; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
            self.tile_origin
        )
    }

    fn app_policy(&self) -> String {
        let tiles = &self.tile_origin;
        format!(
            "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; style-src 'self'; img-src 'self' data: blob: {tiles}; \
             connect-src 'self' {tiles}; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
        )
    }

    /// Another site can point a name of its own at this machine, but it can't be a bare address or `localhost`.
    fn is_own_host(&self, host: &str) -> bool {
        host.parse::<Authority>().is_ok_and(|authority| {
            let name = authority.host().trim_matches(['[', ']']);
            let is_public =
                self.public_url.as_ref().and_then(Uri::host).is_some_and(|public| public.eq_ignore_ascii_case(name));
            !host.contains('@')
                && (name.parse::<IpAddr>().is_ok() || name.eq_ignore_ascii_case("localhost") || is_public)
        })
    }

    fn is_from_another_site(&self, request: &Request, host: &str) -> bool {
        let is_own = |origin: &str| {
            let is_public = origin.parse::<Uri>().is_ok_and(|origin| self.public_url.as_ref() == Some(&origin));
            is_public || origin.strip_prefix("http://").is_some_and(|rest| rest.eq_ignore_ascii_case(host))
        };
        // A link from elsewhere may open the page, but nothing under the API.
        let is_visit = request.method() == Method::GET && !request.uri().path().starts_with("/api/");
        let is_foreign_fetch = matches!(text(request.headers(), "sec-fetch-site"), Some("cross-site" | "same-site"));
        text(request.headers(), "origin").is_some_and(|origin| !is_own(origin)) || is_foreign_fetch && !is_visit
    }

    /// A proxy adds the address that it saw last; whatever stands before that is the client's own claim.
    fn address(&self, headers: &HeaderMap, peer: SocketAddr) -> IpAddr {
        let forwarded = headers.get_all("x-forwarded-for").iter().next_back().filter(|_| self.behind_proxy);
        forwarded.and_then(|value| value.to_str().ok()?.rsplit(',').next()?.trim().parse().ok()).unwrap_or(peer.ip())
    }

    /// The refusal, if there is one.
    fn admit(&self, request: &mut Request, peer: SocketAddr) -> Option<Response> {
        let host = text(request.headers(), "host").unwrap_or_default();
        if !self.is_own_host(host) {
            return Some(refusal(
                StatusCode::FORBIDDEN,
                "this server does not answer to that host name; its operator can allow it with --public-url",
            ));
        }
        if self.is_from_another_site(request, host) {
            return Some(refusal(StatusCode::FORBIDDEN, "requests from other sites are refused"));
        }
        let address = self.address(request.headers(), peer);
        let mut caller = Caller { address, name: address.to_string() };
        if let Some(logins) = self.logins.as_ref().filter(|_| request.uri().path() != login::PATH) {
            match logins.identify(request.headers(), address) {
                Ok(session) => caller.name = session.unwrap_or(caller.name),
                Err(_)
                    if request.method() == Method::GET
                        && text(request.headers(), "accept").is_some_and(|types| types.contains("text/html")) =>
                {
                    return Some(Redirect::to(&login::address_for(request.uri().path())).into_response());
                }
                Err(denial) => return Some(refusal(denial.status(), denial.to_string())),
            }
        }
        request.extensions_mut().insert(caller);
        None
    }
}

pub(super) async fn guard(
    server: State,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Response {
    let mut response = match server.access.admit(&mut request, peer) {
        Some(refusal) => refusal,
        None => next.run(request).await,
    };
    let defaults: [(HeaderName, &str); 6] = [
        (header::CONTENT_SECURITY_POLICY, &server.access.app_policy()),
        // Tile servers ask for a Referer. This gives them the origin, and never a scenario's address.
        (header::REFERRER_POLICY, "strict-origin-when-cross-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
        (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
        (HeaderName::from_static("cross-origin-opener-policy"), "same-origin"),
    ];
    for (name, value) in defaults {
        if let Ok(value) = HeaderValue::from_str(value) {
            response.headers_mut().entry(name).or_insert(value);
        }
    }
    response
}
