//! Where the stops and the workplace lie.

use std::f64::consts::TAU;

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{Km, Layout, Place, Point, Siting};

use crate::hull::ConvexHull;
use crate::sites::{Offset, Sites};

/// Niterói, the thesis's city. Scenarios that are on no map are laid out round it.
const ORIGIN: Point = Point { lat: -22.88, lon: -43.1 };
const SMALLEST_SIDE: Km = Km(5.0);
const LARGEST_SIDE: Km = Km(100.0);

/// The farthest that a group's two stops are apart.
const PAIR_METRES: f64 = 195.0;
const SHARE_WITH_TWO_STOPS: f64 = 0.5;

/// On a map, a home farther than this from any site is drawn again: it is in the sea or the woods.
const NEAR_A_STREET_METRES: f64 = 250.0;
const DRAWS_FOR_A_HOME: usize = 200;
const DRAWS_FOR_THE_WORKPLACE: usize = 4000;

/// As shares of the town's side: clusters keep away from the edges, which would cut them off, and the workplace may
/// lie beyond them.
const CLUSTER_AREA: f64 = 0.6;
const WORKPLACE_AREA: f64 = 1.2;

/// The square that people live in.
pub(crate) struct Town<'a> {
    side_metres: f64,
    sites: Option<&'a Sites>,
}

struct Cluster {
    centre: Offset,
    /// The standard deviation along each axis.
    spread_metres: f64,
}

impl<'a> Town<'a> {
    pub(crate) fn new(size: Option<Km>, sites: Option<&'a Sites>, random: &mut Random) -> Self {
        let drawn = Km(random.random_range(SMALLEST_SIDE.get()..=LARGEST_SIDE.get()));
        let side_metres = match (size, sites) {
            (Some(size), _) => size.in_metres(),
            (None, Some(sites)) => sites.side_metres.min(LARGEST_SIDE.in_metres()),
            (None, None) => drawn.in_metres(),
        };
        Town { side_metres, sites }
    }

    /// The workplace, and each group's stops.
    pub(crate) fn populate(
        &self,
        layout: Layout,
        siting: Siting,
        groups: usize,
        random: &mut Random,
    ) -> (Place, Vec<Vec<Place>>) {
        let cluster_count = match layout {
            Layout::Uniform => 0,
            Layout::OneCluster => 1,
            Layout::FiveClusters => 5,
        };
        let clusters: Vec<Cluster> = (0..cluster_count).map(|_| self.cluster(random)).collect();
        let homes: Vec<Offset> = (0..groups).map(|_| self.home(&clusters, random)).collect();
        let workplace = self.place(self.workplace(siting, &homes, random));
        let stops = homes.into_iter().map(|home| self.stops(home, random)).collect();
        (Place { name: Some("Workplace".to_owned()), ..workplace }, stops)
    }

    fn cluster(&self, random: &mut Random) -> Cluster {
        let centre = self.habitable(|| self.anywhere(CLUSTER_AREA, random));
        Cluster { centre, spread_metres: self.side_metres * random.random_range(0.03..0.12) }
    }

    fn home(&self, clusters: &[Cluster], random: &mut Random) -> Offset {
        self.habitable(|| match clusters.choose(random) {
            Some(Cluster { centre, spread_metres }) => {
                centre.map(|mean| mean + spread_metres * random.sample::<f64, _>(StandardNormal))
            }
            None => self.anywhere(1.0, random),
        })
    }

    fn workplace(&self, siting: Siting, homes: &[Offset], random: &mut Random) -> Offset {
        let hull = ConvexHull::of(homes);
        let centre = hull.centroid().unwrap_or_default();
        let beyond_the_corner = [WORKPLACE_AREA / 2.0 * self.side_metres; 2];
        let is_inside = |offset: &Offset| hull.contains(*offset);
        let draws = (0..DRAWS_FOR_THE_WORKPLACE).map(|_| self.anywhere(WORKPLACE_AREA, random));
        let mut candidates = draws.filter(|&offset| self.is_near_street(offset));
        match siting {
            Siting::Centre => centre,
            Siting::Inside => candidates.find(is_inside).unwrap_or(centre),
            Siting::Outside => candidates.find(|offset| !is_inside(offset)).unwrap_or(beyond_the_corner),
        }
    }

    fn stops(&self, home: Offset, random: &mut Random) -> Vec<Place> {
        let first = self.place(home);
        let bearing = random.random_range(0.0..TAU);
        let metres = random.random_range(10.0..PAIR_METRES);
        let [east, north] = self.centre().offset_to(first.point());
        let second = self.place([east + metres * bearing.cos(), north + metres * bearing.sin()]);
        // On a map, the second stop may have landed on the first, or far from it.
        let is_close = (1.0..=PAIR_METRES).contains(&first.point().metres_to(second.point()));
        if random.random_bool(SHARE_WITH_TWO_STOPS) && is_close { vec![first, second] } else { vec![first] }
    }

    fn centre(&self) -> Point {
        self.sites.map_or(ORIGIN, |sites| sites.centre)
    }

    /// On a map, the nearest site.
    fn place(&self, offset: Offset) -> Place {
        match self.sites.and_then(|sites| sites.nearest(offset)) {
            Some(site) => site.clone(),
            None => self.centre().moved(offset).into(),
        }
    }

    /// A uniform draw from a centred square whose side is `share` of the town's.
    fn anywhere(&self, share: f64, random: &mut Random) -> Offset {
        std::array::from_fn(|_| self.side_metres * share * random.random_range(-0.5..0.5))
    }

    fn is_near_street(&self, offset: Offset) -> bool {
        self.sites.is_none_or(|sites| sites.has_one_within(NEAR_A_STREET_METRES, offset))
    }

    /// Draws until the result is in town and near a street. Failing that, it gives the centre.
    fn habitable(&self, draw: impl FnMut() -> Offset) -> Offset {
        let is_in_town = |offset: &Offset| offset.iter().all(|metres| metres.abs() <= self.side_metres / 2.0);
        let mut draws = std::iter::repeat_with(draw).take(DRAWS_FOR_A_HOME);
        draws.find(|offset| is_in_town(offset) && self.is_near_street(*offset)).unwrap_or([0.0; 2])
    }
}
