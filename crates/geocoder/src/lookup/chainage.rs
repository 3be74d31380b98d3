//! Chainage: the distance along a street. Its samples come in no order, and may lie on two carriageways.

use crate::gazetteer::Street;
use crate::geometry::Location;

/// A jump between samples that are not adjacent counts this many times its length, so that paths keep to the road.
const JUMP_FACTOR: f32 = 4.0;
/// Samples are adjacent within this many times their usual spacing.
const ADJACENT_WITHIN_STEPS: f32 = 2.5;

pub(super) struct Chainage {
    /// For each sample, the metres from the end that is nearer to a town's centre.
    pub of_samples: Vec<f32>,
    pub length: f32,
}

impl Chainage {
    pub(super) fn new(street: &Street, town_centres: &[Location]) -> Chainage {
        // The farthest sample from any sample is one end, and the farthest from that end is the other.
        let one_end = farthest(&distances_from(street, 0));
        let mut of_samples = distances_from(street, one_end);
        let other_end = farthest(&of_samples);
        let length = of_samples[other_end];
        let from_centre = |end: usize| street.samples[end].metres_to_nearest(town_centres);
        if from_centre(other_end) < from_centre(one_end) {
            for metres in &mut of_samples {
                *metres = length - *metres;
            }
        }
        Chainage { of_samples, length }
    }

    /// That of the sample nearest to a location.
    pub(super) fn at(&self, street: &Street, location: Location) -> f32 {
        let samples = street.samples.iter().map(|&sample| location.metres_to(sample)).zip(&self.of_samples);
        samples.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, &chainage)| chainage)
    }
}

fn farthest(distances: &[f32]) -> usize {
    (0..distances.len()).max_by(|&a, &b| distances[a].total_cmp(&distances[b])).unwrap_or(0)
}

/// Dijkstra's algorithm on the complete graph of the samples.
fn distances_from(street: &Street, start: usize) -> Vec<f32> {
    let samples = &street.samples;
    let mut costs = vec![f32::INFINITY; samples.len()];
    let mut metres = vec![0.0; samples.len()];
    let mut waiting: Vec<usize> = (0..samples.len()).collect();
    costs[start] = 0.0;
    while let Some(cheapest) = (0..waiting.len()).min_by(|&a, &b| costs[waiting[a]].total_cmp(&costs[waiting[b]])) {
        let from = waiting.swap_remove(cheapest);
        for &to in &waiting {
            let step = samples[from].metres_to(samples[to]);
            let factor = if step > ADJACENT_WITHIN_STEPS * street.sample_metres { JUMP_FACTOR } else { 1.0 };
            if costs[from] + factor * step < costs[to] {
                costs[to] = costs[from] + factor * step;
                metres[to] = metres[from] + step;
            }
        }
    }
    metres
}
