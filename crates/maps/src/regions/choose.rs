//! Chooses regions by the points that they hold, or by name.

use shuttleplan_model::Point;
use shuttleplan_model::api::Region;

use super::parse::IndexedRegion;
use crate::names::{NameMatch, NameQuery};
use crate::site::within_reach;

const MAX_RESULTS: usize = 30;

/// A continent's extract has many GB, which a few stops across a border or at sea don't justify.
const CONTINENT_SQUARE_KM: f64 = 15e6;

/// The regions worth offering for a site, the one to suggest first. `points[0]` is the workplace, which all hold.
///
/// A region is worth offering if it holds more points than any that is smaller or already downloaded. The one that
/// holds the most is suggested, unless it is a continent.
pub(crate) fn covering<'a>(
    regions: &'a [IndexedRegion],
    points: &[Point],
    is_downloaded: impl Fn(&IndexedRegion) -> bool,
) -> Vec<&'a IndexedRegion> {
    let Some(&workplace) = points.first() else { return Vec::new() };
    let points = within_reach(points);
    let cost = |region: &IndexedRegion| if is_downloaded(region) { 0.0 } else { region.square_km };
    let mut candidates: Vec<&IndexedRegion> = regions.iter().filter(|region| region.contains(workplace)).collect();
    candidates.sort_by(|a, b| cost(a).total_cmp(&cost(b)));

    let mut worthwhile = Vec::new();
    let mut most_held = 0;
    for region in candidates {
        let held = points.iter().filter(|&&point| region.contains(point)).count();
        if held > most_held {
            most_held = held;
            worthwhile.push(region);
        }
    }
    let (continents, mut offers): (Vec<_>, Vec<_>) =
        worthwhile.into_iter().partition(|region| cost(region) > CONTINENT_SQUARE_KM);
    // The last holds the most points.
    offers.reverse();
    offers.extend(continents);
    offers
}

/// The regions of that name, then those inside them. An empty query matches none.
pub(crate) fn search(regions: &[IndexedRegion], query: &str) -> Vec<Region> {
    let query = NameQuery::new(query);
    if query.is_empty() {
        return Vec::new();
    }
    let mut found: Vec<(NameMatch, bool, &Region)> = Vec::new();
    for IndexedRegion { region, search_names, .. } in regions {
        let own = query.best_match(search_names).map(|quality| (quality, false));
        let by_parent = query.best_match(region.within.first()).map(|quality| (quality, true));
        if let Some((quality, is_by_parent)) = own.into_iter().chain(by_parent).min() {
            found.push((quality, is_by_parent, region));
        }
    }
    found.sort_by_key(|&(quality, is_by_parent, region)| (quality, is_by_parent, &region.name));
    found.into_iter().take(MAX_RESULTS).map(|(_, _, region)| region.clone()).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::super::parse::parse;
    use super::*;

    fn square([west, south, east, north]: [f64; 4]) -> Value {
        json!([[west, south], [east, south], [east, north], [west, north], [west, south]])
    }

    fn feature(id: &str, name: &str, parent: Option<&str>, polygons: Value) -> Value {
        let urls = json!({ "pbf": format!("{id}-latest.osm.pbf") });
        json!({
            "properties": { "id": id, "name": name, "parent": parent, "urls": urls },
            "geometry": { "type": "MultiPolygon", "coordinates": polygons },
        })
    }

    fn index() -> Vec<IndexedRegion> {
        let enclave = square([0.2, 0.2, 0.4, 0.4]);
        let islands = json!([[square([179.0, -17.0, 180.0, -16.0])], [square([-180.0, -17.0, -179.0, -16.0])]]);
        let features = [
            feature("continent", "Pangæa", None, json!([[square([-30.0, -30.0, 30.0, 30.0])]])),
            feature("country", "Côte Longue", Some("continent"), json!([[square([0.0, 0.0, 4.0, 2.0]), enclave]])),
            feature("west", "Województwo<br />(West)", Some("country"), json!([[square([0.5, 0.0, 2.0, 2.0])]])),
            feature("cl/far-east", "cl/far-east", Some("country"), json!([[square([2.0, 0.0, 4.0, 2.0])]])),
            feature("islands", "Islands", None, islands),
        ];
        let json = serde_json::to_vec(&json!({ "features": features })).unwrap();
        parse(&json, &"http://127.0.0.1/maps/index.json".parse().unwrap()).unwrap()
    }

    fn offered(lon_lats: &[[f64; 2]], downloaded: &str) -> Vec<String> {
        let points: Vec<Point> = lon_lats.iter().copied().map(Point::from_lon_lat).collect();
        let regions = index();
        let offers = covering(&regions, &points, |entry| entry.region.id == downloaded);
        offers.iter().map(|entry| entry.region.id.clone()).collect()
    }

    #[test]
    fn the_smallest_region_that_holds_the_site_is_suggested() {
        assert_eq!(offered(&[[1.0, 1.0], [1.2, 1.1]], ""), ["west"]);
        assert_eq!(offered(&[[1.9, 1.0], [2.1, 1.0]], ""), ["country", "west"]);
        assert_eq!(offered(&[[179.9, -16.5], [-179.9, -16.5]], ""), ["islands"]);
        assert_eq!(offered(&[[0.3, 0.3]], ""), ["continent"]);
        assert_eq!(offered(&[[100.0, 0.0]], ""), [""; 0]);
    }

    #[test]
    fn a_stray_point_does_not_make_a_larger_region_the_suggestion() {
        assert_eq!(offered(&[[1.0, 1.0], [3.9, 1.0]], ""), ["west"]);
        assert_eq!(offered(&[[1.0, 1.9], [1.0, 2.1]], ""), ["west", "continent"]);
    }

    #[test]
    fn a_downloaded_region_is_preferred_to_a_smaller_one() {
        assert_eq!(offered(&[[1.0, 1.0]], "country"), ["country"]);
    }

    #[test]
    fn a_search_gives_a_region_and_then_its_parts_under_readable_names() {
        let found = search(&index(), "COTE");
        let names: Vec<&str> = found.iter().map(|region| region.name.as_str()).collect();
        assert_eq!(names, ["Côte Longue", "Far East", "Województwo (West)"]);
        assert_eq!(found[1].within, ["Côte Longue", "Pangæa"]);
        assert_eq!(search(&index(), "fe")[0].name, "Far East");
    }
}
