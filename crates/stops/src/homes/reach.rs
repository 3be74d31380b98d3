//! The sites where a stop could be, and which homes can walk to each.

use std::collections::HashSet;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::{Metres, Place, Point, Scenario, SpherePoint};

use crate::network::Halt;

/// New sites are thinned to a grid with this many cells along the longest walk.
const CELLS_A_WALK: f64 = 10.0;
/// Too small on purpose, so that a search on the unit sphere misses no site.
const EARTH_RADIUS_AT_LEAST: f64 = 6.3e6;

pub(super) struct Site {
    pub place: Place,
    /// The halts of the stop and of its twin. A site that was chosen without a map has none.
    pub halts: Vec<Halt>,
    /// Whether it is a bus stop already.
    pub is_existing: bool,
}

impl Site {
    fn without_map(place: Place, is_existing: bool) -> Site {
        Site { place, halts: Vec::new(), is_existing }
    }

    /// The stop, and its twin if it has one. The site's name goes to the group.
    pub(super) fn stops(&self) -> Vec<Place> {
        let stop = Place { name: None, ..self.place.clone() };
        let twin = self.halts.get(1).map(|twin| Place { moved_from: Some(stop.origin()), ..twin.stop.into() });
        [stop].into_iter().chain(twin).collect()
    }
}

/// A walk from a home to a site. There may be millions, so it is kept small.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Walk {
    metres: Metres,
    site: u32,
}

impl Walk {
    pub(super) fn new(metres: f64, site: u32) -> Walk {
        Walk { metres: Metres(metres.round() as u32), site }
    }

    #[inline]
    pub(super) fn site(&self) -> usize {
        self.site as usize
    }
}

#[derive(Default)]
pub(super) struct Reach {
    pub sites: Vec<Site>,
    /// For each home, the shortest first. Every home has at least one.
    pub walks: Vec<Vec<Walk>>,
    pub notices: Vec<String>,
}

impl Reach {
    /// With no streets known, a new stop can only be put where someone lives.
    pub(super) fn in_straight_lines(scenario: &Scenario, homes: &[Point], limit_metres: f64) -> Reach {
        let mut reach = Reach::default();
        for stop in &scenario.bus_stops {
            reach.add_site(Site::without_map(stop.clone(), true));
        }
        let mut grid = ThinningGrid::new(scenario.workplace.point(), limit_metres);
        for &home in homes {
            if grid.claim_cell(home) {
                reach.add_site(Site::without_map(home.into(), false));
            }
        }
        let entry = |(site, index): (&Site, u32)| GeomWithData::new(SpherePoint::from(site.place.point()).0, index);
        let tree = RTree::bulk_load(reach.sites.iter().zip(0..).map(entry).collect());
        let squared_radius = (limit_metres / EARTH_RADIUS_AT_LEAST).powi(2);
        for &home in homes {
            let mut walks = Vec::new();
            for near in tree.locate_within_distance(SpherePoint::from(home).0, squared_radius) {
                let metres = home.metres_to(reach.sites[near.data as usize].place.point());
                if metres <= limit_metres {
                    walks.push(Walk::new(metres, near.data));
                }
            }
            reach.add_home(home, walks);
        }
        reach
    }

    /// The sites that a home can walk to, the nearest first.
    #[inline]
    pub(super) fn sites_of(&self, home: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.walks[home].iter().map(Walk::site)
    }

    pub(super) fn metres(&self, home: usize, site: usize) -> Option<Metres> {
        self.walks[home].iter().find(|walk| walk.site() == site).map(|walk| walk.metres)
    }

    /// Returns its index.
    pub(super) fn add_site(&mut self, site: Site) -> u32 {
        self.sites.push(site);
        self.sites.len() as u32 - 1
    }

    /// A home that can walk to no site becomes one.
    pub(super) fn add_home(&mut self, home: Point, mut walks: Vec<Walk>) {
        if walks.is_empty() {
            walks.push(Walk::new(0.0, self.add_site(Site::without_map(home.into(), false))));
        }
        walks.sort_unstable();
        self.walks.push(walks);
    }
}

/// Keeps new sites apart by allowing one in each cell.
pub(super) struct ThinningGrid {
    origin: Point,
    limit_metres: f64,
    taken: HashSet<[i64; 2]>,
}

impl ThinningGrid {
    pub(super) fn new(origin: Point, limit_metres: f64) -> ThinningGrid {
        ThinningGrid { origin, limit_metres, taken: HashSet::new() }
    }

    /// Whether the point is the first in its cell.
    pub(super) fn claim_cell(&mut self, point: Point) -> bool {
        self.taken.insert(self.cell(point))
    }

    pub(super) fn is_free(&self, point: Point) -> bool {
        !self.taken.contains(&self.cell(point))
    }

    fn cell(&self, point: Point) -> [i64; 2] {
        self.origin.offset_to(point).map(|metres| (metres * CELLS_A_WALK / self.limit_metres).floor() as i64)
    }
}
