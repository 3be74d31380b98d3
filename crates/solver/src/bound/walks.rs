//! Relaxed routes: walks within a vehicle's load, which may come back to a group, though not straight away.

use super::Fare;
use super::layout::{Layout, Links};

/// A walk of some load that ends at some node.
#[derive(Clone, Copy)]
struct Label {
    /// Less the bonuses of its groups.
    cost: f64,
    /// The leg from `previous` is only known to be at least this long.
    metres: f32,
    previous: u16,
    /// Which of the previous node's two labels it extends.
    rank: u8,
}

const START: u16 = u16::MAX;
/// Marks a `previous` that stands for every far leg, so that no test for turning back rules it out.
const FAR: u16 = 1 << 15;
const NO_WALK: Label = Label { cost: f64::INFINITY, metres: 0.0, previous: START, rank: 0 };

/// By load and node: the best walk, and the best that arrives from another group.
struct Half<'a> {
    riders: &'a [u32],
    links: &'a Links,
    labels: Vec<[Label; 2]>,
}

/// Walks from the workplace and, in mirror image, from the far end, under one contract.
pub(super) struct Walks<'a> {
    halves: [Half<'a>; 2],
    fare: Fare,
    bonuses: &'a [f64],
}

#[derive(Clone, Default)]
pub(super) struct Walk {
    pub seat_cost: f64,
    pub contract: usize,
    pub load: u32,
    pub metres: f64,
    pub groups: Vec<usize>,
}

impl<'a> Walks<'a> {
    pub(super) fn new(layout: &'a Layout, links: &'a Links, fare: Fare, bonuses: &'a [f64]) -> Self {
        let starts = [(&links.from_workplace, 1.0), (&links.to_garage[fare.contract], -1.0)];
        Walks {
            halves: starts.map(|(starts, outward)| Half::new(layout, links, fare, bonuses, starts, outward)),
            fare,
            bonuses,
        }
    }

    /// Replaces `best` if a walk through the group has cheaper seats.
    pub(super) fn improve(&self, group: usize, best: &mut Walk) {
        let links = self.halves[0].links;
        for node in group << links.side_bits..(group + 1) << links.side_bits {
            let Some(nodes) = links.flipped[node].map(|twin| [node, twin]) else { continue };
            if let Some((seat_cost, meeting)) = self.cheapest_meeting(group, nodes, best.seat_cost) {
                best.groups.clear();
                best.groups.push(group);
                best.metres =
                    (0..2).map(|half| self.halves[half].trace(nodes[half], meeting[half], &mut best.groups)).sum();
                let load = meeting[0].0 + meeting[1].0 - self.halves[0].riders[group];
                (best.seat_cost, best.contract, best.load) = (seat_cost, self.fare.contract, load);
            }
        }
    }

    /// The least cost of a seat, if it is below `bound`, with the load and rank of each half.
    fn cheapest_meeting(&self, group: usize, [node, twin]: [usize; 2], bound: f64) -> Option<(f64, [(u32, u8); 2])> {
        let ([inner, outer], passengers) = (&self.halves, self.fare.passengers);
        // Both halves took off the group's bonus.
        let (fixed, own) = (self.fare.fixed + self.bonuses[group], inner.riders[group]);
        // A finite start, from the walks that end here, lets the test below work from the first.
        let ending_here =
            |load: u32| (fixed + inner.at(load, node)[0].cost + outer.at(own, twin)[0].cost) / f64::from(load);
        let start = (own..=passengers).map(ending_here).fold(f64::MAX / 1e6, f64::min);
        let (mut least, mut found, mut best_outer) =
            (bound.min(start + 1e-9 * (1.0 + start.abs())), None, f64::INFINITY);
        for near_load in (own..=passengers).rev() {
            // The best outer half that still fits rules out most inner halves at once. As `least` falls, it errs on the safe side.
            let (near, room) = (inner.at(near_load, node), passengers - near_load);
            best_outer = best_outer.min(outer.at(own + room, twin)[0].cost - least * f64::from(room));
            if fixed + near[0].cost + best_outer >= least * f64::from(near_load) {
                continue;
            }
            for extra in 0..=room {
                let far = outer.at(own + extra, twin);
                let turns_back =
                    near[0].previous & FAR == 0 && inner.group(near[0].previous) == inner.group(far[0].previous);
                let ranks: &[[u8; 2]] = if turns_back { &[[0, 1], [1, 0]] } else { &[[0, 0]] };
                for &[near_rank, far_rank] in ranks {
                    let cost = fixed + near[usize::from(near_rank)].cost + far[usize::from(far_rank)].cost;
                    if cost < least * f64::from(near_load + extra) {
                        (least, found) = (
                            cost / f64::from(near_load + extra),
                            Some([(near_load, near_rank), (own + extra, far_rank)]),
                        );
                    }
                }
            }
        }
        found.map(|meeting| (least, meeting))
    }
}

impl<'a> Half<'a> {
    /// Walks that begin with the metres in `starts`. `outward` is 1 from the workplace, and -1 toward it.
    ///
    /// A leg from beyond a node's neighbours is at least its radius long, and at least as long as the depth that it
    /// gains. With nodes in order of depth, running minima give the best such leg without trying every pair.
    fn new(layout: &'a Layout, links: &'a Links, fare: Fare, bonuses: &[f64], starts: &[f64], outward: f64) -> Self {
        let (count, layers, bits) = (links.flipped.len(), fare.passengers as usize + 1, links.side_bits);
        let height = |node: usize| outward * layout.depths[node >> bits];
        let mut order: Vec<usize> = (0..count).filter(|&node| links.flipped[node].is_some()).collect();
        order.sort_by(|&a, &b| height(a).total_cmp(&height(b)));
        let splits: Vec<usize> = (0..count)
            .map(|node| order.partition_point(|&other| height(other) <= height(node) - links.radii[node]))
            .collect();
        let mut half = Half { riders: &layout.riders, links, labels: vec![[NO_WALK; 2]; layers * count] };
        // By load and position in `order`: the best node well below it, and the best from it on.
        let mut far_legs: Vec<[(f64, usize); 2]> = vec![[(f64::INFINITY, 0); 2]; layers * (count + 1)];
        for load in 1..layers {
            for &node in order.iter().filter(|&&node| layout.riders[node >> bits] as usize <= load) {
                let (before, mut best) = (load - layout.riders[node >> bits] as usize, [NO_WALK; 2]);
                let mut offer = |cost: f64, previous: u16, rank: u8, metres: f64| {
                    let label = Label {
                        cost: cost + fare.rate * metres - bonuses[node >> bits],
                        metres: metres as f32,
                        previous,
                        rank,
                    };
                    if label.cost < best[1].cost {
                        let is_rival = previous >> bits != best[0].previous >> bits;
                        if label.cost < best[0].cost {
                            best = [label, best[usize::from(!is_rival)]];
                        } else if is_rival {
                            best[1] = label;
                        }
                    }
                };
                if before == 0 {
                    offer(0.0, START, 0, starts[node]);
                } else {
                    let earlier = &half.labels[before * count..][..count];
                    for &(other, metres) in &links.neighbours[node] {
                        let labels = &earlier[other as usize];
                        let rank = u8::from(half.group(labels[0].previous) == node >> bits);
                        offer(labels[usize::from(rank)].cost, other as u16, rank, metres);
                    }
                    for (_, other) in
                        far_legs[before * (count + 1) + splits[node]].into_iter().filter(|leg| leg.0.is_finite())
                    {
                        offer(
                            earlier[other][0].cost,
                            other as u16 | FAR,
                            0,
                            (height(node) - height(other)).max(links.radii[node]),
                        );
                    }
                }
                half.labels[load * count + node] = best;
            }
            let (row, cost) =
                (&mut far_legs[load * (count + 1)..][..=count], |node: usize| half.at(load as u32, node)[0].cost);
            let lesser = |a: (f64, usize), b: (f64, usize)| if b.0 < a.0 { b } else { a };
            for (position, &node) in order.iter().enumerate() {
                row[position + 1][0] = lesser(row[position][0], (cost(node) - fare.rate * height(node), node));
            }
            for (position, &node) in order.iter().enumerate().rev() {
                row[position][1] = lesser(row[position + 1][1], (cost(node), node));
            }
        }
        half
    }

    fn at(&self, load: u32, node: usize) -> [Label; 2] {
        self.labels[load as usize * self.links.flipped.len() + node]
    }

    /// No true group, for a start or a far leg.
    fn group(&self, previous: u16) -> usize {
        usize::from(previous) >> self.links.side_bits
    }

    /// Adds the groups before this node to `groups`, and returns the walk's metres.
    fn trace(&self, mut node: usize, (mut load, mut rank): (u32, u8), groups: &mut Vec<usize>) -> f64 {
        let mut metres = 0.0;
        loop {
            let label = self.at(load, node)[usize::from(rank)];
            metres += f64::from(label.metres);
            if label.previous == START {
                return metres;
            }
            (load, node, rank) =
                (load - self.riders[node >> self.links.side_bits], usize::from(label.previous & !FAR), label.rank);
            groups.push(node >> self.links.side_bits);
        }
    }
}
