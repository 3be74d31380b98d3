//! A real OSRM behind a proxy that counts requests, and can be told to fail.

use std::sync::{Arc, Mutex};

use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Response};
use shuttleplan_roads::{Installation, LocalOsrm, NetworkKind, OsrmTools};

use crate::harness::client;

pub(crate) enum Fault {
    /// An error page with this status, as a web server in front of OSRM sends.
    Html(u16),
    Hang,
}

/// Chooses the fault for a request, if any, from its number (from 0) and its path and query.
pub(crate) type FaultScript = fn(usize, &str) -> Option<Fault>;

pub(crate) fn installation() -> Installation {
    let given = std::env::var_os("SHUTTLEPLAN_CACHE").map(Into::into);
    Installation::in_folder(given.unwrap_or_else(|| dirs::cache_dir().unwrap().join("shuttleplan")))
}

pub(crate) fn osrm_tools() -> OsrmTools {
    installation().tools().or_else(OsrmTools::on_path).expect("run `shuttleplan setup` first")
}

/// Serves on a free port of this machine, and returns its URL.
pub(crate) async fn listen(router: axum::Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(async { axum::serve(listener, router).await });
    address
}

pub(crate) struct Proxy {
    pub address: String,
    /// The path and query of each request so far.
    requests: Arc<Mutex<Vec<String>>>,
    _osrm: LocalOsrm,
}

impl Proxy {
    pub(crate) async fn start(faults: FaultScript) -> Proxy {
        let osrm = start_example_osrm().await;
        let upstream = osrm.address();
        let http = client();
        let requests = Arc::<Mutex<Vec<String>>>::default();
        let log = requests.clone();
        let relay = async move |uri: Uri| -> Response {
            let number = record(&log, &uri);
            match faults(number, &uri.to_string()) {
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
        let address = listen(axum::Router::new().fallback(relay)).await;
        Proxy { address, requests, _osrm: osrm }
    }

    /// The cells of the tables asked for since the last call.
    pub(crate) fn take_cells(&self) -> usize {
        let requests = std::mem::take(&mut *self.requests.lock().unwrap());
        requests.iter().map(|request| list_length(request, "sources=") * list_length(request, "destinations=")).sum()
    }
}

async fn start_example_osrm() -> LocalOsrm {
    let installation = installation();
    let tools = osrm_tools();
    let map = installation.example_map();
    let network = tools.prepare(&map, NetworkKind::Contracted, &installation.networks(), || {}).await.unwrap();
    LocalOsrm::start(&tools, &network).await.unwrap()
}

/// Returns the request's number.
fn record(requests: &Mutex<Vec<String>>, uri: &Uri) -> usize {
    let mut requests = requests.lock().unwrap();
    requests.push(uri.to_string());
    requests.len() - 1
}

/// The length of a list such as `sources=0;1;2` in a request's query.
fn list_length(request: &str, parameter: &str) -> usize {
    let Some((_, rest)) = request.split_once(parameter) else { return 0 };
    rest.split('&').next().unwrap().split(';').count()
}
