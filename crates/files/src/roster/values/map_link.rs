//! Links to a place on a web map. They are only read, and never opened.

use percent_encoding::percent_decode_str;
use shuttleplan_model::Point;

use super::angle::Angle;

/// A link to a map has one of these in it.
const MAP_SITES: [&str; 9] =
    ["maps.", "/maps", "openstreetmap.", "osm.org", "waze.com", "plus.codes", "here.com", "g.co/kgs", "mapy."];

/// The parameters that hold `latitude,longitude`: first those of a marker, then those of the view's centre.
const PAIR_PARAMETERS: [&str; 11] =
    ["q", "query", "destination", "daddr", "coordinate", "to", "marker", "ll", "sll", "center", "cp"];

/// The parameters that hold one coordinate each.
const SPLIT_PARAMETERS: [[&str; 2]; 4] = [["mlat", "mlon"], ["lat", "lon"], ["lat", "lng"], ["latitude", "longitude"]];

pub(super) fn is_map_link(text: &str) -> bool {
    link_in(text).is_some_and(|link| MAP_SITES.iter().any(|site| link.contains(site)))
}

/// The place that a link marks, or else the centre of its view.
pub(crate) fn link_position(text: &str) -> Option<Point> {
    let link = percent_decode_str(link_in(text)?).decode_utf8_lossy().replace("&amp;", "&");
    let point = google_marker(&link)
        .or_else(|| split_parameters(&link))
        .or_else(|| PAIR_PARAMETERS.iter().find_map(|name| pair(parameter(&link, name)?)))
        .or_else(|| pair_in_path(&link))
        .or_else(|| openstreetmap_view(&link))?;
    // Yandex alone writes the longitude first.
    Some(if link.contains("yandex.") { point.swapped() } else { point })
}

/// The link in a cell, which may also hold words or be a `HYPERLINK` formula.
fn link_in(text: &str) -> Option<&str> {
    const STARTS: [&str; 7] = ["https://", "http://", "geo:", "www.", "maps.", "google.", "goo.gl/"];
    if !text.contains(['/', ':']) {
        return None;
    }
    let start = STARTS.iter().find_map(|start| text.find(start))?;
    text[start..].split('"').next()
}

/// Google Maps has the marker in `!3d-22.9!4d-43.1`. Earlier ones in a link are from earlier searches.
fn google_marker(link: &str) -> Option<Point> {
    let (_, rest) = link.rsplit_once("!3d")?;
    let (lat, rest) = rest.split_once("!4d")?;
    point(lat, rest.split(['!', '?', '&']).next()?)
}

fn split_parameters(link: &str) -> Option<Point> {
    SPLIT_PARAMETERS.iter().find_map(|[lat, lon]| point(parameter(link, lat)?, parameter(link, lon)?))
}

/// `/place/-22.9,-43.1`, `/@-22.9,-43.1,17z` or `geo:-22.9,-43.1`.
fn pair_in_path(link: &str) -> Option<Point> {
    link.split(['?', '#']).next()?.split('/').find_map(pair)
}

/// `#map=17/-22.9/-43.1`.
fn openstreetmap_view(link: &str) -> Option<Point> {
    match parameter(link, "map")?.split('/').collect::<Vec<&str>>()[..] {
        [_zoom, lat, lon] => point(lat, lon),
        _ => None,
    }
}

fn parameter<'a>(link: &'a str, name: &str) -> Option<&'a str> {
    link.split(['?', '&', '#']).find_map(|part| part.strip_prefix(name)?.strip_prefix('='))
}

/// The first two of several values. A zoom, a label or an altitude may follow them.
fn pair(text: &str) -> Option<Point> {
    const PREFIXES: [&str; 4] = ["@", "geo:", "loc:", "ll."];
    let text = PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text);
    let mut values = text.split([',', '~', '+', ' ', ';', '(']).filter(|value| !value.is_empty());
    point(values.next()?, values.next()?)
}

/// Whole numbers are not taken for coordinates: in a link they are house numbers and zoom levels.
fn point(lat: &str, lon: &str) -> Option<Point> {
    let angle = |text: &str| Angle::parse(text).filter(|_| text.contains(['.', '°']));
    Some(angle(lat)?.with(angle(lon)?))
}
