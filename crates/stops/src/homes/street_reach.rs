//! Finds the sites that each home can walk to along a map's streets.
//!
//! Judging a spot takes a search of the map, so it is done only when a home first comes within a walk of it.

use shuttleplan_model::present::counted;
use shuttleplan_model::{Place, Point, Scenario};

use super::reach::{Reach, Site, ThinningGrid, Walk};
use crate::footways::{Footways, NodeId, Reached, Spot};
use crate::network::{Halt, Link, Network};
use crate::plane::ORIGIN;

/// A home farther than this from any footway is off the map.
const HOME_TO_STREET_METRES: f64 = 1000.0;
/// An existing bus stop that would have to move farther than this is not used.
const FARTHEST_MOVE_METRES: f64 = 50.0;
/// Enough to get clear of a roundabout.
const ROUND_CORNER_METRES: f64 = 60.0;
/// The search for the nearest site ends here, at an hour's walk.
const LONGEST_WALK_METRES: f64 = 5000.0;

/// `None` if no home is on the map.
pub(super) fn measure(scenario: &Scenario, homes: &[Point], limit_metres: f64, network: &Network) -> Option<Reach> {
    let workplace = scenario.workplace.point();
    let mut finder = SiteFinder::new(network, &[&[workplace], homes].concat(), limit_metres);
    for stop in scenario.bus_stops.iter().chain(&network.streets.bus_stops) {
        finder.add_existing_stop(stop);
    }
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
        reach.notices.push(format!("No street that can be reached is near {homes}; each stays a stop of its own."));
    }
    (off_map < homes.len()).then_some(reach)
}

/// From the best to the worst. A home is offered the sites of one grade only.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    Good,
    /// On a divided road, without the twin, which may be too far round by a crossing.
    WithoutTwin,
    DeadEnd,
}

/// The step from a node of the footways to a site's stop or to its twin.
#[derive(Clone, Copy)]
struct Approach {
    site: u32,
    grade: Grade,
    metres: f64,
}

struct SiteFinder<'a> {
    network: &'a Network,
    footways: Footways<'a>,
    /// By node, the spots that have not been judged yet.
    spots_at: Vec<Vec<Spot>>,
    /// By node, whether one of its spots has had its chance in the grid.
    is_thinned: Vec<bool>,
    grid: ThinningGrid,
    /// By node.
    approaches: Vec<Vec<Approach>>,
    reach: Reach,
    limit_metres: f64,
}

impl<'a> SiteFinder<'a> {
    fn new(network: &'a Network, points: &[Point], limit_metres: f64) -> Self {
        let mut footways = Footways::round(network, points);
        let mut spots_at = vec![Vec::new(); footways.len()];
        for spot in std::mem::take(&mut footways.spots) {
            spots_at[spot.node as usize].push(spot);
        }
        SiteFinder {
            network,
            spots_at,
            is_thinned: vec![false; footways.len()],
            grid: ThinningGrid::new(points[0], limit_metres),
            approaches: vec![Vec::new(); footways.len()],
            footways,
            reach: Reach::default(),
            limit_metres,
        }
    }

    fn add_existing_stop(&mut self, stop: &Place) {
        if self.footways.join_stop(stop.point()).is_none() {
            return;
        }
        let nearest = |link: Link| self.network.nearest_halt(stop.point(), FARTHEST_MOVE_METRES, link);
        if let Some(halt) = nearest(Link::Through).or_else(|| nearest(Link::DeadEnd)) {
            self.add_sites(halt, Some(stop));
        }
    }

    /// The walks within the limit or, if there are none, the one to the nearest site. Empty for a home off the map.
    fn walks_from(&mut self, home: Point) -> Vec<Walk> {
        let Some(start) = self.footways.join(home, HOME_TO_STREET_METRES) else { return Vec::new() };
        let within_limit = self.footways.explore(&[start], self.limit_metres);
        self.judge_thinly(&within_limit);
        let walks = self.walks(&within_limit, self.limit_metres, Grade::Good);
        if !walks.is_empty() {
            return walks;
        }
        if let Some(walks) = self.walks_to_any_spot(&within_limit, Link::Through, &[Grade::Good, Grade::WithoutTwin]) {
            return walks;
        }
        // A car can turn round, so it comes into a dead end rather than have anyone walk beyond the limit.
        if self.network.is_large_vehicle()
            && self.network.has_loops()
            && let Some(walk) = self.walk_to_nearest(start, Link::Through)
        {
            return vec![walk];
        }
        self.walks_to_any_spot(&within_limit, Link::DeadEnd, &[Grade::DeadEnd])
            .unwrap_or_else(|| Vec::from_iter(self.walk_to_nearest(start, Link::DeadEnd)))
    }

    /// Thinning may have left out the few spots that a home can reach, so this judges them all.
    fn walks_to_any_spot(&mut self, within_limit: &[Reached], link: Link, grades: &[Grade]) -> Option<Vec<Walk>> {
        for reached in within_limit {
            self.judge_all(reached.node, link);
        }
        grades.iter().map(|&grade| self.walks(within_limit, self.limit_metres, grade)).find(|walks| !walks.is_empty())
    }

    /// Searches twice as far each time, and judges spots only until one gives a site.
    fn walk_to_nearest(&mut self, start: Reached, link: Link) -> Option<Walk> {
        let worst_grade = if link == Link::Through { Grade::WithoutTwin } else { Grade::DeadEnd };
        let grades =
            [Grade::Good, Grade::WithoutTwin, Grade::DeadEnd].into_iter().filter(|&grade| grade <= worst_grade);
        let mut metres = self.limit_metres;
        while metres < LONGEST_WALK_METRES {
            metres = (2.0 * metres).min(LONGEST_WALK_METRES);
            let nodes = self.footways.explore(&[start], metres);
            for reached in &nodes {
                self.judge_all(reached.node, link);
                if self.approaches[reached.node as usize].iter().any(|approach| approach.grade <= worst_grade) {
                    break;
                }
            }
            let nearest = grades.clone().flat_map(|grade| self.walks(&nodes, metres, grade)).min();
            if nearest.is_some() {
                return nearest;
            }
        }
        None
    }

    /// A walk to a site with a twin is as long as the longer of the two, since a rider makes both every day.
    fn walks(&self, nodes: &[Reached], most_metres: f64, grade: Grade) -> Vec<Walk> {
        let mut found: Vec<(u32, f64)> = Vec::new();
        for reached in nodes {
            for approach in self.approaches[reached.node as usize].iter().filter(|approach| approach.grade == grade) {
                found.push((approach.site, reached.metres + approach.metres));
            }
        }
        found.sort_unstable_by_key(|&(site, _)| site);
        let mut walks = Vec::new();
        for of_site in found.chunk_by(|one, other| one.0 == other.0) {
            let site = of_site[0].0;
            let metres = of_site.iter().map(|&(_, metres)| metres).fold(0.0, f64::max);
            if metres <= most_metres && of_site.len() == self.reach.sites[site as usize].halts.len() {
                walks.push(Walk::new(metres, site));
            }
        }
        walks
    }

    /// Keeps new sites apart, so that the cover has few to choose from.
    fn judge_thinly(&mut self, nodes: &[Reached]) {
        for &Reached { node, .. } in nodes {
            let point = self.footways.point(node);
            if !std::mem::replace(&mut self.is_thinned[node as usize], true)
                && self.grid.is_free(point)
                && self.judge_all(node, Link::Through)
            {
                self.grid.claim_cell(point);
            }
        }
    }

    /// Judges the spots at a node that have at least this link, and returns whether any became a site.
    fn judge_all(&mut self, node: NodeId, link: Link) -> bool {
        let network = self.network;
        let best_link = |spot: &Spot| network.link(spot.lane).max(network.link(spot.lane.reversed()));
        let spots = &mut self.spots_at[node as usize];
        let due: Vec<Spot> = spots.extract_if(.., |spot| best_link(spot) >= link).collect();
        let sites_before = self.reach.sites.len();
        for spot in due {
            if let Some(halt) = self.halt_for(&spot, best_link(&spot)) {
                self.add_sites(halt, None);
            }
        }
        self.reach.sites.len() > sites_before
    }

    fn halt_for(&self, spot: &Spot, link: Link) -> Option<Halt> {
        let Some(share) = spot.share else {
            return self.network.nearest_halt(self.footways.point(spot.node), ROUND_CORNER_METRES, link);
        };
        let sides = [(spot.lane, share), (spot.lane.reversed(), 1.0 - share)];
        let mut best_sides = sides.into_iter().filter(|&(lane, _)| self.network.link(lane) == link);
        best_sides.find_map(|(lane, share)| self.network.halt_along(lane, share))
    }

    /// A halt on a divided road gives two sites: one with its twin, and one without.
    fn add_sites(&mut self, halt: Halt, existing: Option<&Place>) {
        let grade = if halt.link == Link::Through { Grade::Good } else { Grade::DeadEnd };
        if !self.network.options.curb_side {
            let stop = existing.map(Place::point).filter(|&point| self.leads_to(point, &halt)).unwrap_or(halt.centre);
            self.add_site(vec![halt.with_stop(stop)], grade, existing);
            return;
        }
        let Some(twin) = self.network.twin_of(&halt) else {
            self.add_site(vec![halt], grade, existing);
            return;
        };
        self.add_site(vec![halt, twin], grade, existing);
        if self.network.is_on_one_way_street(&halt) {
            self.add_site(vec![halt], grade.max(Grade::WithoutTwin), existing);
        }
    }

    /// Whether a vehicle that is sent to a point, from whichever side, stops at this halt.
    fn leads_to(&self, point: Point, halt: &Halt) -> bool {
        let surroundings = self.network.lanes_near(point, FARTHEST_MOVE_METRES);
        let nearest = self.network.nearest_road(&surroundings).map(|near| point.moved(near.segment.nearest(ORIGIN)));
        nearest.is_some_and(|centre| centre.metres_to(halt.centre) < 1.0)
    }

    fn add_site(&mut self, halts: Vec<Halt>, grade: Grade, existing: Option<&Place>) {
        let steps: Option<Vec<Reached>> = halts.iter().map(|halt| self.footways.join_stop(halt.stop)).collect();
        let Some(steps) = steps else { return };
        let stop = halts[0].stop;
        let street = self.network.street(halts[0].street);
        let place = Place {
            name: existing.and_then(|place| place.name.clone()).or_else(|| street.name.clone()),
            moved_from: existing.map(Place::point).filter(|&point| point != stop),
            ..stop.into()
        };
        let site = self.reach.add_site(Site { place, halts, is_existing: existing.is_some() });
        for Reached { node, metres } in steps {
            self.approaches[node as usize].push(Approach { site, grade, metres });
        }
    }
}
