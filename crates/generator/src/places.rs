//! Where the stops and the workplace lie.

use std::f64::consts::TAU;

use geo::{Centroid, ConvexHull, Intersects, MultiPoint, Polygon};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_distr::StandardNormal;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::{Layout, Place, Point, Siting};

use crate::Random;

/// Niterói, the thesis's city. Scenarios that are on no map are laid out round it.
const ORIGIN: Point = Point { lat: -22.88, lon: -43.1 };

/// The farthest that a group's two stops are apart.
const PAIR_METRES: f64 = 195.0;
const SHARE_WITH_TWO_STOPS: f64 = 0.5;

/// On a map, a home farther than this from any site is drawn again: it is in the sea or the woods.
const NEAR_A_STREET_METRES: f64 = 250.0;
const DRAWS: usize = 200;

/// Metres east and north of the town's centre.
type Offset = [f64; 2];

/// The places on a map's streets where a bus can halt.
pub struct Sites {
    centre: Point,
    side_metres: f64,
    tree: RTree<GeomWithData<Offset, Place>>,
}

impl Sites {
    /// `None` when there are no places.
    pub fn new(places: Vec<Place>) -> Option<Sites> {
        // Quantiles, because a few long roads run far out of any extract.
        let quantile = |share: f64, part: fn(&Place) -> f64| {
            let mut values: Vec<f64> = places.iter().map(part).collect();
            values.sort_by(f64::total_cmp);
            values.get((share * values.len() as f64) as usize).copied()
        };
        let at = |share: f64| {
            Some(Point { lat: quantile(share, |place| place.lat)?, lon: quantile(share, |place| place.lon)? })
        };
        let (low, high) = (at(0.02)?, at(0.98)?);
        let span = low.offset_to(high);
        let centre = low.moved(span.map(|metres| metres / 2.0));
        let entries = places.into_iter().map(|place| GeomWithData::new(centre.offset_to(place.point()), place));
        Some(Sites {
            centre,
            side_metres: span[0].abs().max(span[1]).max(1.0),
            tree: RTree::bulk_load(entries.collect()),
        })
    }
}

/// The square that people live in.
pub(crate) struct Town<'a> {
    side: f64,
    sites: Option<&'a Sites>,
}

impl<'a> Town<'a> {
    pub(crate) fn new(size_km: Option<f64>, sites: Option<&'a Sites>, random: &mut Random) -> Self {
        let drawn = 1000.0 * random.random_range(5.0..=100.0);
        let side =
            size_km.map(|km| 1000.0 * km).or(sites.map(|sites| sites.side_metres.min(100_000.0))).unwrap_or(drawn);
        Town { side, sites }
    }

    /// The workplace, and each group's stops.
    pub(crate) fn populate(
        &self,
        layout: Layout,
        siting: Siting,
        groups: usize,
        random: &mut Random,
    ) -> (Place, Vec<Vec<Place>>) {
        let count = match layout {
            Layout::Uniform => 0,
            Layout::OneCluster => 1,
            Layout::FiveClusters => 5,
        };
        // Away from the edges, so that a cluster is not cut off there.
        let mut cluster = |_| {
            (self.habitable(random, |random| self.anywhere(0.6, random)), self.side * random.random_range(0.03..0.12))
        };
        let clusters: Vec<(Offset, f64)> = (0..count).map(&mut cluster).collect();
        let home = |random: &mut Random| match clusters.choose(random) {
            Some(&(centre, spread)) => centre.map(|mean| mean + spread * random.sample::<f64, _>(StandardNormal)),
            None => self.anywhere(1.0, random),
        };
        let homes: Vec<Offset> = (0..groups).map(|_| self.habitable(random, home)).collect();
        let workplace =
            Place { name: Some("Workplace".to_owned()), ..self.place(self.workplace(siting, &homes, random)) };
        (workplace, homes.into_iter().map(|home| self.stops(home, random)).collect())
    }

    fn workplace(&self, siting: Siting, homes: &[Offset], random: &mut Random) -> Offset {
        let hull: Polygon = homes.iter().copied().collect::<MultiPoint>().convex_hull();
        let centre: Offset = hull.centroid().map_or([0.0; 2], Into::into);
        let is_inside = |offset: &Offset| hull.intersects(&geo::Point::from(*offset));
        let mut draws =
            (0..20 * DRAWS).map(|_| self.anywhere(1.2, random)).filter(|&offset| self.is_near_street(offset));
        match siting {
            Siting::Centre => centre,
            Siting::Inside => draws.find(is_inside).unwrap_or(centre),
            Siting::Outside => draws.find(|offset| !is_inside(offset)).unwrap_or([0.6 * self.side; 2]),
        }
    }

    fn stops(&self, home: Offset, random: &mut Random) -> Vec<Place> {
        let first = self.place(home);
        let (bearing, metres) = (random.random_range(0.0..TAU), random.random_range(10.0..PAIR_METRES));
        let at = self.centre().offset_to(first.point());
        let second = self.place([at[0] + metres * bearing.cos(), at[1] + metres * bearing.sin()]);
        let is_pair = random.random_bool(SHARE_WITH_TWO_STOPS)
            && (1.0..=PAIR_METRES).contains(&first.point().metres_to(second.point()));
        [first].into_iter().chain(is_pair.then_some(second)).collect()
    }

    fn centre(&self) -> Point {
        self.sites.map_or(ORIGIN, |sites| sites.centre)
    }

    fn place(&self, offset: Offset) -> Place {
        let site = self.sites.and_then(|sites| sites.tree.nearest_neighbor(offset));
        site.map_or_else(|| self.centre().moved(offset).into(), |site| site.data.clone())
    }

    fn anywhere(&self, share: f64, random: &mut Random) -> Offset {
        [0; 2].map(|_| self.side * share * random.random_range(-0.5..0.5))
    }

    fn is_near_street(&self, offset: Offset) -> bool {
        let nearest = self.sites.and_then(|sites| sites.tree.nearest_neighbor_with_distance_2(offset));
        nearest.is_none_or(|(_, square)| square <= NEAR_A_STREET_METRES.powi(2))
    }

    /// Draws until the result is in town and near a street.
    fn habitable(&self, random: &mut Random, draw: impl Fn(&mut Random) -> Offset) -> Offset {
        let is_in_town = |offset: &Offset| offset.iter().all(|metres| metres.abs() <= self.side / 2.0);
        (0..DRAWS)
            .map(|_| draw(random))
            .find(|offset| is_in_town(offset) && self.is_near_street(*offset))
            .unwrap_or([0.0; 2])
    }
}
