//! Distances that no route of one team can beat.

use shuttleplan_model::Travel;

use crate::demand::{Demand, Ends};
use crate::instance::Instance;

/// For each boarding side that a group can have.
const NEIGHBOURS: usize = 12;

/// Beyond these, only the distance from the workplace counts.
const MOST_WALKED_GROUPS: usize = 2500;
const MOST_WALKED_PASSENGERS: u32 = 120;

pub(super) struct Layout {
    pub riders: Vec<u32>,
    /// The shortest way from the workplace, by any chain of stops and either side of each.
    pub depths: Vec<f64>,
    /// `None` where walks would take too long to search.
    pub links: Option<Links>,
}

/// Node `group << side_bits | side` is a group boarding at one side. The lists below are by node.
pub(super) struct Links {
    pub side_bits: u32,
    /// The same group at its other side; `None` for the second node of a group with one stop.
    pub flipped: Vec<Option<usize>>,
    pub from_workplace: Vec<f64>,
    /// By contract. A route's far half is searched in mirror image, so this is the drive from the flipped node.
    pub to_garage: Vec<Vec<f64>>,
    /// The nodes with the shortest legs to this one, the nearest first.
    pub neighbours: Vec<Vec<(u32, f64)>>,
    /// No other leg to this node is shorter.
    pub radii: Vec<f64>,
}

impl Layout {
    pub(super) fn new(instance: &Instance, team: usize, served: &[u32]) -> Layout {
        let demands: Vec<Demand> = served.iter().map(|&demand| instance.teams[team][demand as usize]).collect();
        let riders = demands.iter().map(|demand| demand.riders).collect();
        let passengers = instance.scenario.most_passengers().unwrap_or(0);
        if demands.len() > MOST_WALKED_GROUPS && !matches!(instance.travel, Travel::Table(_)) {
            return Layout { riders, depths: straight_depths(instance, &demands, passengers), links: None };
        }
        let (links, depths) = Links::with_depths(instance, &demands);
        Layout {
            riders,
            depths,
            links: (demands.len() <= MOST_WALKED_GROUPS && passengers <= MOST_WALKED_PASSENGERS).then_some(links),
        }
    }

    /// For each group, the mean metres to its two nearest: the least that it adds to any round of three or more.
    pub(super) fn spacings(&self) -> impl Iterator<Item = f64> {
        (0..self.riders.len()).map(move |group| {
            self.links.as_ref().map_or(0.0, |links| {
                let neighbours = &links.neighbours[group << links.side_bits];
                let is_another = |link: &&(u32, f64)| link.0 >> links.side_bits != neighbours[0].0 >> links.side_bits;
                neighbours.first().into_iter().chain(neighbours.iter().find(is_another)).map(|link| link.1 / 2.0).sum()
            })
        })
    }
}

impl Links {
    /// Dijkstra's search sees each group's legs once, so it finds the neighbours on its way.
    fn with_depths(instance: &Instance, demands: &[Demand]) -> (Links, Vec<f64>) {
        let side_bits = u32::from(demands.iter().any(|demand| demand.sides().len() > 1));
        let (count, kept) = (demands.len() << side_bits, NEIGHBOURS << side_bits);
        let ends = |node: usize| demands[node >> side_bits].ends((node & side_bits as usize) as u8);
        let nodes_of = |group: usize| demands[group].sides().map(move |side| group << side_bits | usize::from(side));
        let metres = |near: Ends, far: Ends| {
            instance.driving.drives(near, far).to_array()[..2].iter().copied().map(f64::from).sum::<f64>()
        };
        let mut flipped: Vec<Option<usize>> = vec![None; count];
        (0..demands.len())
            .flat_map(|group| nodes_of(group).zip(nodes_of(group).rev()))
            .for_each(|(node, twin)| flipped[node] = Some(twin));
        let garage = |contract: usize| {
            flipped
                .iter()
                .map(|twin| twin.map_or(0.0, |twin| instance.garage_metres(contract, ends(twin)).into()))
                .collect()
        };
        let mut links = Links {
            side_bits,
            from_workplace: (0..count).map(|node| metres(Ends::WORKPLACE, ends(node))).collect(),
            to_garage: (0..instance.tariffs.len()).map(garage).collect(),
            flipped,
            neighbours: vec![Vec::new(); count],
            radii: vec![f64::INFINITY; count],
        };
        let direct =
            |group: usize| nodes_of(group).map(|node| links.from_workplace[node]).fold(f64::INFINITY, f64::min);
        let (mut depths, mut open): (Vec<f64>, Vec<usize>) =
            ((0..demands.len()).map(direct).collect(), (0..demands.len()).collect());
        while let Some(nearest) = (0..open.len()).min_by(|&a, &b| depths[open[a]].total_cmp(&depths[open[b]])) {
            let group = open.swap_remove(nearest);
            for node in nodes_of(group) {
                let others = (0..demands.len()).filter(|&other| other != group).flat_map(nodes_of);
                let mut legs: Vec<(u32, f64)> =
                    others.map(|other| (other as u32, metres(ends(other), ends(node)))).collect();
                // With both sides of both groups tried, legs in are as long as legs out.
                for &(other, metres) in &legs {
                    let other = other as usize >> side_bits;
                    depths[other] = depths[other].min(depths[group] + metres);
                }
                if legs.len() > kept {
                    links.radii[node] = legs.select_nth_unstable_by(kept, |a, b| a.1.total_cmp(&b.1)).1.1;
                }
                links.neighbours[node] = legs.iter().copied().take(kept).filter(|leg| leg.1.is_finite()).collect();
                links.neighbours[node].sort_by(|a, b| a.1.total_cmp(&b.1));
            }
        }
        (links, depths)
    }
}

/// Computed legs are never shorter than straight lines, but for half a metre of rounding each.
fn straight_depths(instance: &Instance, demands: &[Demand], most_legs: u32) -> Vec<f64> {
    let circuity = if let Travel::Estimated(estimate, _) = instance.travel { estimate.circuity } else { 1.0 };
    let (scenario, workplace) = (instance.scenario, instance.scenario.workplace.point());
    let depth = |demand: &Demand| {
        let stops = &scenario.groups[demand.group].stops;
        let straight: f64 = [0, stops.len() - 1].iter().map(|&stop| stops[stop].point().metres_to(workplace)).sum();
        (circuity * straight - f64::from(most_legs)).max(0.0)
    };
    demands.iter().map(depth).collect()
}
