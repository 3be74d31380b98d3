//! The server's access rules: which hosts and origins are its own, its password, and its content security policies.

use std::net::{IpAddr, SocketAddr};

use axum::extract::Request;
use axum::http::uri::Authority;
use axum::http::{HeaderMap, Method, Uri};

use super::sessions::Authenticator;
use crate::failure::{Failure, Result};

/// What both content security policies end with.
const COMMON_POLICY: &str = "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
/// In a host name, these would change the meaning of a content security policy.
const UNSAFE_IN_A_HOST: [char; 6] = ['@', ';', ',', '\'', '*', '{'];

pub(crate) struct AccessPolicy {
    pub authenticator: Option<Authenticator>,
    /// A `{z}/{x}/{y}` template.
    pub tiles: Option<String>,
    /// The scheme and host of `tiles`, for the content security policies. Empty when there are no tiles.
    tile_origin: String,
    public_url: Option<Uri>,
    behind_proxy: bool,
}

/// Whom a request is from.
#[derive(Clone)]
pub(super) struct Caller {
    pub address: IpAddr,
    /// Tells clients apart in the job queue: the session's token if there is one, else the address.
    pub name: String,
}

impl AccessPolicy {
    pub(crate) fn new(
        authenticator: Option<Authenticator>,
        tiles: Option<String>,
        public_url: Option<&str>,
        behind_proxy: bool,
    ) -> Result<AccessPolicy> {
        let tile_origin = tiles.as_deref().map(tile_origin).transpose()?.unwrap_or_default();
        let public_url = public_url.map(|url| origin_of("--public-url", url)).transpose()?;
        Ok(AccessPolicy { authenticator, tiles, tile_origin, public_url, behind_proxy })
    }

    pub(super) fn is_https(&self) -> bool {
        self.public_url.as_ref().is_some_and(|url| url.scheme_str() == Some("https"))
    }

    /// The content security policy of a page that this program writes whole, with its style inside and no script.
    pub(super) fn document_policy(&self) -> String {
        let tiles = &self.tile_origin;
        format!("default-src 'none'; style-src 'unsafe-inline'; img-src data: {tiles}; {COMMON_POLICY}")
    }

    /// The content security policy of the planner's page.
    pub(super) fn app_policy(&self) -> String {
        let tiles = &self.tile_origin;
        format!(
            "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; style-src 'self'; \
             img-src 'self' data: blob: {tiles}; connect-src 'self' {tiles}; {COMMON_POLICY}"
        )
    }

    /// Guards against DNS rebinding: another site can point a name of its own at this machine, but that name
    /// can't be a bare address or `localhost`.
    pub(super) fn is_own_host(&self, host: &str) -> bool {
        let Ok(authority) = host.parse::<Authority>() else { return false };
        let name = authority.host().trim_matches(['[', ']']);
        let is_local = name.parse::<IpAddr>().is_ok() || name.eq_ignore_ascii_case("localhost");
        let public_name = self.public_url.as_ref().and_then(Uri::host);
        let is_public = public_name.is_some_and(|public| public.eq_ignore_ascii_case(name));
        !host.contains('@') && (is_local || is_public)
    }

    pub(super) fn is_from_another_site(&self, request: &Request, host: &str) -> bool {
        if header_text(request.headers(), "origin").is_some_and(|origin| !self.is_own_origin(origin, host)) {
            return true;
        }
        // A link from elsewhere may open the page, but nothing under the API.
        let is_visit = request.method() == Method::GET && !request.uri().path().starts_with("/api/");
        let is_foreign = matches!(header_text(request.headers(), "sec-fetch-site"), Some("cross-site" | "same-site"));
        is_foreign && !is_visit
    }

    pub(super) fn client_address(&self, headers: &HeaderMap, peer: SocketAddr) -> IpAddr {
        if self.behind_proxy { last_forwarded_address(headers).unwrap_or(peer.ip()) } else { peer.ip() }
    }

    fn is_own_origin(&self, origin: &str, host: &str) -> bool {
        let is_public = origin.parse::<Uri>().is_ok_and(|origin| self.public_url.as_ref() == Some(&origin));
        is_public || origin.strip_prefix("http://").is_some_and(|rest| rest.eq_ignore_ascii_case(host))
    }
}

/// A proxy appends the address that it saw. Whatever stands before that is the client's own claim.
fn last_forwarded_address(headers: &HeaderMap) -> Option<IpAddr> {
    let last_header = headers.get_all("x-forwarded-for").iter().next_back()?;
    let addresses = String::from_utf8_lossy(last_header.as_bytes());
    addresses.rsplit(',').next()?.trim().parse().ok()
}

/// A value that is not ASCII is given as `?`, so that it counts as present and matches nothing.
pub(super) fn header_text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("?"))
}

fn tile_origin(template: &str) -> Result<String> {
    if !["{z}", "{x}", "{y}"].iter().all(|part| template.contains(part)) {
        return Err(Failure::input("--tiles", "must hold {z}, {x} and {y}, or be `none`"));
    }
    let origin = origin_of("--tiles", template)?.to_string();
    Ok(origin.trim_end_matches('/').to_owned())
}

/// The scheme, host and port of the URL that was given with `flag`.
fn origin_of(flag: &str, url: &str) -> Result<Uri> {
    let third_slash = url.match_indices('/').nth(2).map_or(url.len(), |(position, _)| position);
    let text = &url[..third_slash];
    match text.parse::<Uri>() {
        Ok(origin) if matches!(origin.scheme_str(), Some("http" | "https")) && !text.contains(UNSAFE_IN_A_HOST) => {
            Ok(origin)
        }
        _ => Err(Failure::input(flag, format!("\"{url}\" must start with http:// or https:// and a host name"))),
    }
}
