//! The places where a stop could be, and which homes can walk to each.

use std::collections::HashSet;
use std::ops::ControlFlow;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use shuttleplan_model::present::counted;
use shuttleplan_model::{Place, Point, Scenario, SpherePoint};

use crate::footways::{Footways, StreetMap};

/// New sites are thinned to a grid with this many cells to a walk.
const CELLS_A_WALK: f64 = 10.0;

/// A home or a bus stop farther than this from any footway is off the map.
const HOME_TO_STREET_METRES: f64 = 1000.0;
const STOP_TO_STREET_METRES: f64 = 50.0;

pub(crate) struct Site {
    pub place: Place,
    pub is_existing: bool,
}

#[derive(Default)]
pub(crate) struct Reach {
    pub sites: Vec<Site>,
    /// For each home, metres and site, the nearest first. It is never empty.
    pub options: Vec<Vec<(u32, u32)>>,
    pub notices: Vec<String>,
}

/// Lets one point of each grid cell through.
fn thinner(origin: Point, limit: f64) -> impl FnMut(Point) -> bool {
    let mut cells: HashSet<[i64; 2]> = HashSet::new();
    move |point: Point| {
        cells.insert(origin.offset_to(point).map(|metres| (metres * CELLS_A_WALK / limit).floor() as i64))
    }
}

impl Reach {
    pub(crate) fn metres(&self, home: usize, site: usize) -> Option<u32> {
        self.options[home].iter().find(|option| option.1 as usize == site).map(|option| option.0)
    }

    fn add_site(&mut self, place: Place, is_existing: bool) -> u32 {
        self.sites.push(Site { place, is_existing });
        self.sites.len() as u32 - 1
    }

    /// With no streets known, a new stop can only be put where someone lives.
    pub(crate) fn in_straight_lines(scenario: &Scenario, homes: &[Point], limit: f64) -> Reach {
        const EARTH_RADIUS_AT_LEAST: f64 = 6.3e6;
        let (mut reach, mut is_first_in_cell) = (Reach::default(), thinner(scenario.workplace.point(), limit));
        let existing = scenario.bus_stops.iter().map(|stop| (stop.clone(), true));
        let new = homes.iter().filter(|&&home| is_first_in_cell(home)).map(|&home| (home.into(), false));
        let entry = |(place, is_existing): (Place, bool)| {
            GeomWithData::new(SpherePoint::from(place.point()).0, reach.add_site(place, is_existing))
        };
        let tree: RTree<GeomWithData<[f64; 3], u32>> = RTree::bulk_load(existing.chain(new).map(entry).collect());
        for &home in homes {
            let near = tree.locate_within_distance(SpherePoint::from(home).0, (limit / EARTH_RADIUS_AT_LEAST).powi(2));
            let measured = near.map(|site| (home.metres_to(reach.sites[site.data as usize].place.point()), site.data));
            let options = measured
                .filter(|option| option.0 <= limit)
                .map(|(metres, site)| (metres.round() as u32, site))
                .collect();
            reach.add_home(home, options);
        }
        reach
    }

    /// `None` if no home is on the map.
    pub(crate) fn on_streets(scenario: &Scenario, homes: &[Point], limit: f64, map: &StreetMap) -> Option<Reach> {
        let origin = scenario.workplace.point();
        let (mut reach, mut footways, mut is_first_in_cell) =
            (Reach::default(), Footways::new(map, origin), thinner(origin, limit));
        let street_place = |footways: &Footways, node: usize| {
            let node = &footways.nodes[node];
            node.street.map(|street| Place { name: street.name.map(str::to_owned), ..node.point.into() })
        };
        // For each node, the sites there and the metres on to them.
        let mut sites_at: Vec<Vec<(u32, f64)>> = vec![Vec::new(); footways.nodes.len()];
        for stop in scenario.bus_stops.iter().chain(map.bus_stops) {
            if let Some((node, metres)) =
                footways.nearest(stop.point()).filter(|found| found.1 <= STOP_TO_STREET_METRES)
            {
                let name = stop.name.clone().or_else(|| street_place(&footways, node as usize)?.name);
                sites_at[node as usize].push((reach.add_site(Place { name, ..stop.clone() }, true), metres));
            }
        }
        for (node, sites) in sites_at.iter_mut().enumerate() {
            let place = street_place(&footways, node).filter(|place| is_first_in_cell(place.point()));
            sites.extend(place.map(|place| (reach.add_site(place, false), 0.0)));
        }
        let mut off_map = 0;
        for &home in homes {
            let mut options: Vec<(u32, u32)> = Vec::new();
            if let Some((start, to_street)) = footways.nearest(home).filter(|found| found.1 <= HOME_TO_STREET_METRES) {
                footways.walk(&[start], limit - to_street, |node, _, metres| {
                    let walks = sites_at[node as usize].iter().map(|&(site, rest)| (to_street + metres + rest, site));
                    options.extend(
                        walks.filter(|walk| walk.0 <= limit).map(|(metres, site)| (metres.round() as u32, site)),
                    );
                    ControlFlow::Continue(())
                });
                if options.is_empty()
                    && let Some((node, metres)) = nearest_street(&mut footways, start)
                    && let Some(place) = street_place(&footways, node)
                {
                    let site = sites_at[node]
                        .iter()
                        .find(|site| site.1 == 0.0)
                        .map(|site| site.0)
                        .unwrap_or_else(|| reach.add_site(place, false));
                    if !sites_at[node].contains(&(site, 0.0)) {
                        sites_at[node].push((site, 0.0));
                    }
                    options.push(((to_street + metres).round() as u32, site));
                }
            }
            off_map += usize::from(options.is_empty());
            reach.add_home(home, options);
        }
        if off_map > 0 {
            reach.notices.push(format!(
                "No street of the map is near {}; each stays a stop of its own.",
                counted(off_map, "home")
            ));
        }
        (off_map < homes.len()).then_some(reach)
    }

    fn add_home(&mut self, home: Point, mut options: Vec<(u32, u32)>) {
        if options.is_empty() {
            options.push((0, self.add_site(home.into(), false)));
        }
        options.sort_unstable();
        self.options.push(options);
    }
}

fn nearest_street(footways: &mut Footways, start: u32) -> Option<(usize, f64)> {
    let mut found: Option<(usize, f64)> = None;
    footways.walk(&[start], f64::INFINITY, |number, node, metres| {
        found = node.street.map(|_| (number as usize, metres));
        if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    found
}
