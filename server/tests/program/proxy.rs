//! A real OSRM behind a proxy that counts requests, and can be told to fail.

use std::sync::{Arc, Mutex};

use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Response};
use shuttleplan_roads::{Installation, LocalOsrm, OsrmTools};

use crate::harness::client;

pub(crate) enum Fault {
    Html(u16),
    Hang,
}

pub(crate) fn installation() -> Installation {
    let given = std::env::var_os("SHUTTLEPLAN_CACHE").map(Into::into);
    Installation::in_folder(given.unwrap_or_else(|| dirs::cache_dir().unwrap().join("shuttleplan")))
}

pub(crate) fn osrm_tools() -> OsrmTools {
    installation().tools().or_else(OsrmTools::on_path).expect("run `shuttleplan setup` first")
}

pub(crate) async fn listen(router: axum::Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(async { axum::serve(listener, router).await });
    address
}

pub(crate) struct Proxy {
    pub address: String,
    /// The path and query of each request so far.
    pub requests: Arc<Mutex<Vec<String>>>,
    _osrm: LocalOsrm,
}

impl Proxy {
    /// `fault` is given each request's number from 0, and its path and query.
    pub(crate) async fn start(fault: fn(usize, &str) -> Option<Fault>) -> Proxy {
        let (installation, requests) = (installation(), Arc::<Mutex<Vec<String>>>::default());
        let tools = osrm_tools();
        let network = tools.prepare(&installation.example_map(), &installation.networks(), || {}).await.unwrap();
        let osrm = LocalOsrm::start(&tools, &network).await.unwrap();
        let (upstream, log, http) = (osrm.address(), requests.clone(), client());
        let relay = async move |uri: Uri| -> Response {
            let number = log.lock().map(|mut log| (log.len(), log.push(uri.to_string())).0).unwrap();
            match fault(number, &uri.to_string()) {
                Some(Fault::Html(status)) => {
                    (StatusCode::from_u16(status).unwrap(), Html("<h1>Sorry</h1>")).into_response()
                }
                Some(Fault::Hang) => std::future::pending().await,
                None => {
                    let reply = http.get(format!("{upstream}{uri}")).send().await.unwrap();
                    (reply.status(), reply.bytes().await.unwrap()).into_response()
                }
            }
        };
        Proxy { address: listen(axum::Router::new().fallback(relay)).await, requests, _osrm: osrm }
    }

    /// The cells of the tables asked for since the last call.
    pub(crate) fn take_cells(&self) -> usize {
        let count = |request: &str, list: &str| {
            request.split_once(list).map_or(0, |(_, rest)| rest.split('&').next().unwrap().split(';').count())
        };
        self.requests
            .lock()
            .unwrap()
            .drain(..)
            .map(|request| count(&request, "sources=") * count(&request, "destinations="))
            .sum()
    }
}
