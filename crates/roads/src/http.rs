//! The one way in which this program makes an HTTP client.

use reqwest::{ClientBuilder, Url};

/// A client for the host of `url`. It takes the proxy that the environment names, unless that host is this machine.
pub fn http_client(url: &Url) -> ClientBuilder {
    // This fails only when a provider is already installed, which serves as well.
    #[expect(deprecated, reason = "the default provider adds minutes to a cold build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let builder = reqwest::Client::builder().user_agent(concat!("Shuttleplan/", env!("CARGO_PKG_VERSION")));
    let is_local = matches!(url.host_str(), Some("127.0.0.1" | "localhost" | "[::1]"));
    if is_local { builder.no_proxy() } else { builder }
}
