//! A region's border: what it holds, and how large it is.

use serde::Deserialize;
use shuttleplan_model::Point;

const EARTH_RADIUS_KM: f64 = 6371.0;

/// Longitudes and latitudes.
type Ring = Vec<[f64; 2]>;

/// A GeoJSON geometry. A polygon's first ring is its border, and any others are holes. GeoJSON has one that crosses
/// the antimeridian cut in two.
#[derive(Clone, Deserialize)]
#[serde(tag = "type", content = "coordinates")]
pub(super) enum Outline {
    Polygon(Vec<Ring>),
    MultiPolygon(Vec<Vec<Ring>>),
}

impl Outline {
    /// A line due east from a point inside a polygon crosses its rings an odd number of times.
    pub(super) fn contains(&self, point: Point) -> bool {
        let crosses = |&([lon_a, lat_a], [lon_b, lat_b]): &([f64; 2], [f64; 2])| {
            (lat_a > point.lat) != (lat_b > point.lat)
                && point.lon < lon_a + (point.lat - lat_a) / (lat_b - lat_a) * (lon_b - lon_a)
        };
        self.polygons().iter().any(|rings| rings.iter().flat_map(|ring| edges(ring)).filter(crosses).count() % 2 == 1)
    }

    pub(super) fn square_km(&self) -> f64 {
        let mut total = 0.0;
        for (border, holes) in self.polygons().iter().filter_map(|rings| rings.split_first()) {
            total += square_km_within(border) - holes.iter().map(|hole| square_km_within(hole)).sum::<f64>();
        }
        total
    }

    fn polygons(&self) -> &[Vec<Ring>] {
        match self {
            Outline::Polygon(rings) => std::slice::from_ref(rings),
            Outline::MultiPolygon(polygons) => polygons,
        }
    }
}

/// The ring need not repeat its first corner.
fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Longitude against the sine of latitude is a projection that keeps areas, so the trapezoid rule applies in it.
fn square_km_within(ring: &[[f64; 2]]) -> f64 {
    let trapezoid = |([lon_a, lat_a], [lon_b, lat_b]): ([f64; 2], [f64; 2])| {
        (lon_b - lon_a).to_radians() * f64::midpoint(lat_a.to_radians().sin(), lat_b.to_radians().sin())
    };
    edges(ring).map(trapezoid).sum::<f64>().abs() * EARTH_RADIUS_KM.powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notch_and_a_hole_are_outside() {
        let notched = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [2.0, 2.0], [0.0, 4.0], [0.0, 0.0]];
        let hole = vec![[1.0, 0.5], [3.0, 0.5], [2.0, 1.5]];
        let outline = Outline::Polygon(vec![notched, hole]);
        let cases =
            [([1.0, 2.0], true), ([3.9, 3.5], true), ([2.0, 3.0], false), ([2.0, 1.0], false), ([-1.0, 2.0], false)];
        for (lon_lat, is_inside) in cases {
            assert_eq!(outline.contains(Point::from_lon_lat(lon_lat)), is_inside, "{lon_lat:?}");
        }
    }

    #[test]
    fn a_square_degree_is_half_as_large_at_sixty_north() {
        let at = |lat: f64| vec![[10.0, lat - 0.5], [11.0, lat - 0.5], [11.0, lat + 0.5], [10.0, lat + 0.5]];
        assert_eq!(Outline::Polygon(vec![at(0.0)]).square_km().round(), 12_364.0);
        assert_eq!(Outline::Polygon(vec![at(60.0)]).square_km().round(), 6_182.0);
    }
}
