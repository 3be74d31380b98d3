//! A route inside a region, laid out for fast scans.

use super::Bond;
use super::terms::Terms;
use crate::lanes::{Band, Lanes, UNLIMITED};
use crate::network::{Network, NodeId, WORKPLACE};

/// What the scan for a place reads of each visit.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub node: NodeId,
    pub flipped: NodeId,
    /// Billed metres from the visit before. Negative when that visit has changed.
    pub metres: f32,
}

/// What is read of a visit only when a place beside it looks cheap enough.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    /// From the workplace to here.
    pub reached: Lanes,
    /// The least margin to a limit, up to and including this visit, and from this visit on.
    pub slack_before: Lanes,
    pub slack_after: Lanes,
    pub band_before: Band,
    pub band_after: Band,
}

const START: Mark = Mark {
    reached: Lanes::ZERO,
    slack_before: Lanes::from_array([UNLIMITED; 4]),
    slack_after: Lanes::from_array([UNLIMITED; 4]),
    band_before: Band::EMPTY,
    band_after: Band::EMPTY,
};

/// Riders, metres and ticks over the limits. They are whole numbers, so sums of them do not drift.
pub(super) type Excess = [f64; 3];

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub cost: f64,
    pub nudge: f64,
    pub excess: Excess,
    /// Pinned groups on another vehicle.
    pub strays: i32,
}

impl Tally {
    #[inline]
    pub(super) fn add(&mut self, other: &Tally, sign: f64) {
        self.cost += sign * other.cost;
        self.nudge += sign * other.nudge;
        self.strays += sign as i32 * other.strays;
        for (own, other) in self.excess.iter_mut().zip(other.excess) {
            *own += sign * other;
        }
    }

    pub(super) fn is_valid(&self) -> bool {
        self.excess == [0.0; 3] && self.strays == 0
    }
}

/// Position 0 is the workplace.
#[derive(Clone)]
pub(super) struct Tour {
    pub links: Vec<Link>,
    /// Kept only if the network has limits.
    pub marks: Vec<Mark>,
    pub riders: u32,
    /// Billed, the garage's included.
    pub metres: f64,
    pub tally: Tally,
}

impl Link {
    #[inline]
    fn to(network: &Network, node: NodeId) -> Link {
        Link { node, flipped: network.node(node).flipped, metres: -1.0 }
    }
}

impl Tour {
    pub(super) fn new() -> Tour {
        let links = vec![Link { node: WORKPLACE, flipped: WORKPLACE, metres: 0.0 }];
        Tour { links, marks: vec![START], riders: 0, metres: 0.0, tally: Tally::default() }
    }

    /// `clone_from` without an allocation.
    pub(super) fn copy_from(&mut self, other: &Tour) {
        self.links.clone_from(&other.links);
        self.marks.clone_from(&other.marks);
        (self.riders, self.metres, self.tally) = (other.riders, other.metres, other.tally);
    }

    #[inline]
    pub(super) fn visits(&self) -> usize {
        self.links.len() - 1
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.visits() == 0
    }

    #[inline]
    pub(super) fn last(&self) -> NodeId {
        self.links[self.visits()].node
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.links[1..].iter().map(|link| link.node)
    }

    /// The position of the group that `node` belongs to, which must be on this tour.
    pub(super) fn position(&self, node: NodeId) -> usize {
        self.links.iter().position(|link| link.node == node || link.flipped == node).expect("the group is on this tour")
    }

    pub(super) fn set(&mut self, network: &Network, nodes: &[NodeId]) {
        self.links.truncate(1);
        self.links.extend(nodes.iter().map(|&node| Link::to(network, node)));
    }

    pub(super) fn insert(&mut self, network: &Network, position: usize, node: NodeId) {
        self.links.insert(position, Link::to(network, node));
        self.unlink(position + 1);
    }

    pub(super) fn remove(&mut self, positions: std::ops::Range<usize>) {
        self.links.drain(positions.clone());
        self.unlink(positions.start);
    }

    fn unlink(&mut self, position: usize) {
        if let Some(link) = self.links.get_mut(position) {
            link.metres = -1.0;
        }
    }

    /// Works out the figures after a change. If a visit can't stay at any price, it is removed and returned instead,
    /// and the call must be repeated.
    pub(super) fn refresh(&mut self, network: &Network, terms: &Terms) -> Option<NodeId> {
        let garage = network.garage_metres(terms.vehicle.contract, self.last());
        let barred = self.measure(network).or((garage == f32::INFINITY && !self.is_empty()).then_some(self.visits()));
        if let Some(position) = barred {
            let node = self.links[position].node;
            self.remove(position..position + 1);
            return Some(node);
        }
        self.tally = Tally::default();
        if !self.is_empty() {
            self.metres += f64::from(garage);
            let over = (-self.marks[self.marks.len() - 1].slack_before).fast_max(Lanes::ZERO).to_array().map(f64::from);
            self.tally.excess =
                [f64::from(self.riders.saturating_sub(terms.passengers)), over[0] + over[1], over[2] + over[3]];
            (self.tally.cost, self.tally.nudge) = (terms.own_cost(self.metres), terms.nudge * self.metres);
        }
        None
    }

    pub(super) fn charge_for_moves(&mut self, network: &Network, bonds: &[Bond], own: u32) {
        for link in &self.links[1..] {
            match bonds[network.node(link.node).member as usize] {
                Bond { tour, .. } if tour == own => {}
                Bond { price: f64::INFINITY, .. } => self.tally.strays += 1,
                Bond { price, .. } => self.tally.cost += price,
            }
        }
    }

    /// Returns the position of the first visit that is barred, if any.
    fn measure(&mut self, network: &Network) -> Option<usize> {
        let (mut metres, mut riders, mut previous) = (0.0, 0, WORKPLACE);
        let mut first_change = self.links.len();
        for (position, link) in self.links.iter_mut().enumerate().skip(1) {
            if link.metres < 0.0 {
                link.metres = network.metres(previous, link.node);
                first_change = first_change.min(position);
            }
            metres += link.metres;
            riders += network.node(link.node).riders;
            previous = link.node;
        }
        (self.metres, self.riders) = (f64::from(metres), riders);
        if network.has_limits {
            self.mark(network, first_change)
        } else if metres == f32::INFINITY {
            self.links.iter().position(|link| link.metres == f32::INFINITY)
        } else {
            None
        }
    }

    fn mark(&mut self, network: &Network, first_change: usize) -> Option<usize> {
        self.marks.truncate(first_change);
        let mut mark = self.marks[self.marks.len() - 1];
        for position in self.marks.len()..self.links.len() {
            let node = network.node(self.links[position].node);
            let leg = network.leg(self.links[position - 1].node, self.links[position].node);
            if leg.to_array()[0] == f32::INFINITY || mark.band_before.overshoots(node.band, network.backtrack) {
                return Some(position);
            }
            mark.reached += leg;
            mark.slack_before = mark.slack_before.fast_min(node.limits - mark.reached);
            mark.band_before = mark.band_before.with(node.band);
            self.marks.push(mark);
        }
        let (mut slack, mut band) = (START.slack_after, Band::EMPTY);
        for (mark, link) in self.marks[1..].iter_mut().zip(&self.links[1..]).rev() {
            let node = network.node(link.node);
            (slack, band) = (slack.fast_min(node.limits - mark.reached), band.with(node.band));
            (mark.slack_after, mark.band_after) = (slack, band);
        }
        None
    }
}
