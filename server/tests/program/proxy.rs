//! A real OSRM behind a proxy that counts requests, and can be told to fail.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use axum::http::{StatusCode, Uri, header};
use axum::response::{Html, IntoResponse, Response};
use serde_json::{Value, json};
use shuttleplan_roads::{Installation, LocalOsrm, NetworkKind, NetworkPlan, OsrmTools, Profile};

use crate::harness::client;

pub(crate) enum Fault {
    /// An error page with this status, as a web server in front of OSRM sends.
    Html(u16),
    /// A status with this `Retry-After`, from a server whose clock says [`SERVER_DATE`].
    RetryAfter(u16, &'static str),
    Hang,
    NoRoute,
    /// OSRM's own reply, changed.
    Edit(fn(&mut Value)),
}

const SERVER_DATE: &str = "Sun, 06 Nov 1994 08:49:37 GMT";
const DEFAULT_TABLE_SIZE: usize = 100;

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
    state: Arc<Mutex<State>>,
}

struct State {
    osrm: LocalOsrm,
    /// The path and query of each request so far, and when it came.
    requests: Vec<(String, Instant)>,
    /// The cells of each request that OSRM has answered.
    answered_cells: Vec<usize>,
}

impl Proxy {
    pub(crate) async fn start(faults: FaultScript) -> Proxy {
        let osrm = start_example_osrm(Profile::default(), DEFAULT_TABLE_SIZE).await;
        let state = Arc::new(Mutex::new(State { osrm, requests: Vec::new(), answered_cells: Vec::new() }));
        let http = client();
        // OSRM ends with the proxy, and not with the task that serves it.
        let shared = Arc::downgrade(&state);
        let relay = async move |uri: Uri| -> Response {
            let request = uri.to_string();
            let (number, upstream) = shared.upgrade().unwrap().lock().unwrap().record(&request);
            let ask_osrm = http.get(format!("{upstream}{request}"));
            match faults(number, &request) {
                Some(Fault::Html(status)) => {
                    (StatusCode::from_u16(status).unwrap(), Html("<h1>Sorry</h1>")).into_response()
                }
                Some(Fault::RetryAfter(status, pause)) => {
                    let headers = [(header::RETRY_AFTER, pause), (header::DATE, SERVER_DATE)];
                    (StatusCode::from_u16(status).unwrap(), headers).into_response()
                }
                Some(Fault::Hang) => std::future::pending().await,
                Some(Fault::NoRoute) => {
                    (StatusCode::BAD_REQUEST, json!({ "code": "NoRoute" }).to_string()).into_response()
                }
                Some(Fault::Edit(edit)) => {
                    let mut reply: Value = ask_osrm.send().await.unwrap().json().await.unwrap();
                    edit(&mut reply);
                    reply.to_string().into_response()
                }
                None => {
                    let reply = ask_osrm.send().await.unwrap();
                    if reply.status() == StatusCode::OK {
                        shared.upgrade().unwrap().lock().unwrap().answered_cells.push(cells(&request));
                    }
                    (reply.status(), reply.bytes().await.unwrap()).into_response()
                }
            }
        };
        let address = listen(axum::Router::new().fallback(relay)).await;
        Proxy { address, state }
    }

    /// Puts another OSRM behind the same address.
    pub(crate) fn switch_to(&self, osrm: LocalOsrm) {
        self.state.lock().unwrap().osrm = osrm;
    }

    /// The cells of the tables asked for since the last call.
    pub(crate) fn take_cells(&self) -> usize {
        let requests = std::mem::take(&mut self.state.lock().unwrap().requests);
        requests.iter().map(|(request, _)| cells(request)).sum()
    }

    pub(crate) fn answered_cells(&self) -> Vec<usize> {
        self.state.lock().unwrap().answered_cells.clone()
    }

    pub(crate) fn arrival_times(&self) -> Vec<Instant> {
        self.state.lock().unwrap().requests.iter().map(|&(_, time)| time).collect()
    }

    pub(crate) fn route_count(&self) -> usize {
        self.state.lock().unwrap().requests.iter().filter(|(request, _)| request.starts_with("/route")).count()
    }
}

impl State {
    /// Returns the request's number, and the address of OSRM.
    fn record(&mut self, request: &str) -> (usize, String) {
        self.requests.push((request.to_owned(), Instant::now()));
        (self.requests.len() - 1, self.osrm.address())
    }
}

pub(crate) async fn start_example_osrm(profile: Profile, max_table_size: usize) -> LocalOsrm {
    let installation = installation();
    let tools = osrm_tools();
    let map = installation.example_map();
    let cache = installation.networks();
    let plan = NetworkPlan::new(&tools, &map, profile, NetworkKind::Contracted, &cache).await.unwrap();
    LocalOsrm::start(&tools, &plan.build().await.unwrap(), max_table_size).await.unwrap()
}

fn cells(request: &str) -> usize {
    list_length(request, "sources=") * list_length(request, "destinations=")
}

/// The length of a list such as `sources=0;1;2` in a request's query.
fn list_length(request: &str, parameter: &str) -> usize {
    let Some((_, rest)) = request.split_once(parameter) else { return 0 };
    rest.split('&').next().unwrap().split(';').count()
}
