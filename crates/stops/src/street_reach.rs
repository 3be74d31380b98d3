//! Finds the sites that each home can walk to along a map's streets.

use std::ops::ControlFlow;

use shuttleplan_model::present::counted;
use shuttleplan_model::{Place, Point, Scenario};

use crate::footways::{Footways, NodeId, StreetMap};
use crate::reach::{Reach, ThinningGrid, Walk};

/// A home or a bus stop farther than this from any footway is off the map.
const HOME_TO_STREET_METRES: f64 = 1000.0;
const STOP_TO_STREET_METRES: f64 = 50.0;

/// `None` if no home is on the map.
pub(crate) fn measure(scenario: &Scenario, homes: &[Point], limit_metres: f64, map: &StreetMap) -> Option<Reach> {
    let origin = scenario.workplace.point();
    let footways = Footways::new(map, origin);
    let mut finder =
        SiteFinder { sites_at: vec![Vec::new(); footways.len()], footways, reach: Reach::default(), limit_metres };
    for stop in scenario.bus_stops.iter().chain(map.bus_stops) {
        finder.add_existing_stop(stop);
    }
    finder.add_new_sites(ThinningGrid::new(origin, limit_metres));
    let mut off_map = 0;
    for &home in homes {
        let walks = finder.walks_from(home);
        if walks.is_empty() {
            off_map += 1;
        }
        finder.reach.add_home(home, walks);
    }
    let mut reach = finder.reach;
    if off_map > 0 {
        let homes = counted(off_map, "home");
        reach.notices.push(format!("No street of the map is near {homes}; each stays a stop of its own."));
    }
    (off_map < homes.len()).then_some(reach)
}

/// A site that is reached from a node of the footways.
#[derive(Clone, Copy)]
struct SiteAtNode {
    site: u32,
    metres_from_node: f64,
}

struct SiteFinder<'a> {
    footways: Footways<'a>,
    /// By node.
    sites_at: Vec<Vec<SiteAtNode>>,
    reach: Reach,
    limit_metres: f64,
}

impl SiteFinder<'_> {
    fn add_existing_stop(&mut self, stop: &Place) {
        let Some((node, metres_from_node)) = self.footways.nearest(stop.point(), STOP_TO_STREET_METRES) else { return };
        let name = stop.name.clone().or_else(|| self.footways.stopping_place(node)?.name);
        let site = self.reach.add_site(Place { name, ..stop.clone() }, true);
        self.sites_at[node as usize].push(SiteAtNode { site, metres_from_node });
    }

    fn add_new_sites(&mut self, mut grid: ThinningGrid) {
        for node in 0..self.footways.len() as NodeId {
            if let Some(place) = self.footways.stopping_place(node)
                && grid.claim_cell(place.point())
            {
                self.add_new_site(node, place);
            }
        }
    }

    fn add_new_site(&mut self, node: NodeId, place: Place) -> u32 {
        let site = self.reach.add_site(place, false);
        self.sites_at[node as usize].push(SiteAtNode { site, metres_from_node: 0.0 });
        site
    }

    /// The walks within the limit or, if there are none, the one to the nearest street that a bus can use.
    /// Empty for a home that is off the map.
    fn walks_from(&mut self, home: Point) -> Vec<Walk> {
        let mut walks = Vec::new();
        let Some((start, to_start)) = self.footways.nearest(home, HOME_TO_STREET_METRES) else { return walks };
        self.footways.explore(&[start], self.limit_metres - to_start, |node, _, along_footways| {
            for &SiteAtNode { site, metres_from_node } in &self.sites_at[node as usize] {
                let metres = to_start + along_footways + metres_from_node;
                if metres <= self.limit_metres {
                    walks.push(Walk::new(metres, site));
                }
            }
            ControlFlow::Continue(())
        });
        if walks.is_empty()
            && let Some((site, along_footways)) = self.site_on_nearest_street(start)
        {
            walks.push(Walk::new(to_start + along_footways, site));
        }
        walks
    }

    /// With the metres to it. The site is added if thinning left none there.
    fn site_on_nearest_street(&mut self, start: NodeId) -> Option<(u32, f64)> {
        let (node, metres) = self.footways.nearest_bus_street(start)?;
        let site = match self.sites_at[node as usize].iter().find(|site| site.metres_from_node == 0.0) {
            Some(existing) => existing.site,
            None => self.add_new_site(node, self.footways.stopping_place(node)?),
        };
        Some((site, metres))
    }
}
