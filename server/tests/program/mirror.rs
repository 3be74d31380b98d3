//! A download site on loopback, laid out as Geofabrik's is, that can be told to fail.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};

use axum::body::Body;
use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use futures_util::{StreamExt, stream};
use serde_json::{Value, json};

use crate::country::{FIRST_DAY, abroad, homeland};
use crate::proxy::listen;

/// What goes wrong with one request for the homeland's file.
#[derive(Clone, Copy)]
pub(crate) enum Mishap {
    CutHalfway,
    StallHalfway,
    IgnoreRange,
    /// The file claims to be larger than any disk.
    Enormous,
}

pub(crate) struct Site {
    /// The homeland's extract, and the date in its name.
    pub file: Vec<u8>,
    pub date: &'static str,
    pub has_wrong_checksum: bool,
    /// For the next requests for the file, in turn.
    pub mishaps: VecDeque<Mishap>,
    /// The method, path and any range of each request so far.
    pub requests: Vec<String>,
}

pub(crate) struct Mirror {
    pub address: String,
    site: Arc<Mutex<Site>>,
}

impl Mirror {
    pub(crate) async fn start() -> Mirror {
        let site = Arc::new(Mutex::new(Site {
            file: homeland(FIRST_DAY),
            date: "250101",
            has_wrong_checksum: false,
            mishaps: VecDeque::new(),
            requests: Vec::new(),
        }));
        let served = site.clone();
        let answer = async move |method: Method, uri: Uri, headers: HeaderMap| {
            served.lock().unwrap().answer(&method, uri.path(), &headers)
        };
        Mirror { address: listen(axum::Router::new().fallback(answer)).await, site }
    }

    pub(crate) fn site(&self) -> MutexGuard<'_, Site> {
        self.site.lock().unwrap()
    }

    pub(crate) fn flag(&self) -> String {
        format!("--map-index {}/index-v1.json", self.address)
    }

    /// The requests for the bytes of the homeland's dated files, since the last call.
    pub(crate) fn take_downloads(&self) -> Vec<String> {
        let is_download = |request: &String| request.starts_with("GET /homeland-2") && !request.ends_with(".md5");
        self.site().requests.drain(..).filter(is_download).collect()
    }
}

impl Site {
    fn answer(&mut self, method: &Method, path: &str, headers: &HeaderMap) -> Response {
        let range = headers.get(header::RANGE).map(|range| range.to_str().unwrap());
        self.requests.push(format!("{method} {path} {}", range.unwrap_or_default()).trim().to_owned());
        let dated = format!("/homeland-{}.osm.pbf", self.date);
        match path {
            "/index-v1.json" => index().to_string().into_response(),
            // This one answers itself, and has no checksum.
            "/abroad-latest.osm.pbf" => abroad().into_response(),
            "/homeland-latest.osm.pbf" => Redirect::temporary(&dated).into_response(),
            "/homeland-latest.osm.pbf.md5" => self.checksum(),
            _ if path == format!("{dated}.md5") => self.checksum(),
            _ if path == dated && method == Method::HEAD => self.file.clone().into_response(),
            _ if path == dated => self.send_file(range),
            _ => StatusCode::NOT_FOUND.into_response(),
        }
    }

    fn checksum(&self) -> Response {
        let hashed = if self.has_wrong_checksum { &self.file[1..] } else { &self.file };
        format!("{:x}  homeland-latest.osm.pbf\n", md5::compute(hashed)).into_response()
    }

    fn send_file(&mut self, range: Option<&str>) -> Response {
        let mishap = self.mishaps.pop_front();
        let range = range.filter(|_| !matches!(mishap, Some(Mishap::IgnoreRange)));
        let start: usize = range.map_or(0, |range| range["bytes=".len()..].trim_end_matches('-').parse().unwrap());
        let size = self.file.len();
        let rest = self.file[start..].to_vec();
        let length = if matches!(mishap, Some(Mishap::Enormous)) { 1 << 60 } else { rest.len() };
        let half = stream::iter([Ok(rest[..rest.len() / 2].to_vec())]);
        let body = match mishap {
            Some(Mishap::CutHalfway) => Body::from_stream(half.chain(stream::once(async {
                // Lets the first half leave before the connection is dropped.
                tokio::task::yield_now().await;
                Err(std::io::Error::other("cut"))
            }))),
            Some(Mishap::StallHalfway | Mishap::Enormous) => Body::from_stream(half.chain(stream::pending())),
            Some(Mishap::IgnoreRange) | None => Body::from(rest),
        };
        let mut response = Response::builder().header(header::CONTENT_LENGTH, length);
        if range.is_some() {
            let content_range = format!("bytes {start}-{}/{size}", size - 1);
            response = response.status(StatusCode::PARTIAL_CONTENT).header(header::CONTENT_RANGE, content_range);
        }
        response.body(body).unwrap()
    }
}

fn index() -> Value {
    let region = |id: &str, name: &str, parent: Option<&str>, [west, south, east, north]: [i32; 4]| {
        let ring = [[west, south], [east, south], [east, north], [west, north], [west, south]];
        let urls = json!({ "pbf": format!("{id}-latest.osm.pbf") });
        json!({
            "type": "Feature",
            "properties": { "id": id, "name": name, "parent": parent, "urls": urls },
            "geometry": { "type": "MultiPolygon", "coordinates": [[ring]] },
        })
    };
    let regions = [
        region("continent", "Continent", None, [0, -20, 50, 20]),
        region("homeland", "Hômeland", Some("continent"), [19, 9, 22, 11]),
        region("abroad", "Abroad", Some("continent"), [39, -11, 41, -9]),
    ];
    json!({ "type": "FeatureCollection", "features": regions })
}
