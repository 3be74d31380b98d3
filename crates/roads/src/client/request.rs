//! A question for OSRM, and its URL.

use reqwest::Url;

use crate::coordinate::Coordinate;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    service: &'static str,
    points: &'a [Coordinate],
    query: &'a str,
    /// The ending of the path, which chooses the reply's format. With none, it is JSON.
    extension: &'static str,
}

impl<'a> Request<'a> {
    pub(crate) fn table(points: &'a [Coordinate], query: &'a str) -> Request<'a> {
        Request { service: "table", points, query, extension: "" }
    }

    pub(crate) fn route(points: &'a [Coordinate], query: &'a str) -> Request<'a> {
        Request { service: "route", points, query, extension: "" }
    }

    pub(crate) fn in_flatbuffers(self) -> Request<'a> {
        Request { extension: ".flatbuffers", ..self }
    }

    /// The server's own path and query, such as a key, are kept.
    pub(super) fn url(&self, server: &Url) -> Url {
        let Request { service, points, query, extension } = *self;
        let coordinates: Vec<String> = points.iter().map(Coordinate::to_string).collect();
        let own_path = server.path().trim_end_matches('/');
        let own_query = server.query().map(|own| format!("&{own}")).unwrap_or_default();
        let mut url = server.clone();
        url.set_path(&format!("{own_path}/{service}/v1/driving/{}{extension}", coordinates.join(";")));
        url.set_query(Some(&format!("generate_hints=false&{query}{}{own_query}", approaches(points))));
        url
    }
}

fn approaches(points: &[Coordinate]) -> String {
    if !points.iter().any(|point| point.at_curb) {
        return String::new();
    }
    let sides: Vec<&str> = points.iter().map(|point| if point.at_curb { "curb" } else { "unrestricted" }).collect();
    format!("&approaches={}", sides.join(";"))
}
