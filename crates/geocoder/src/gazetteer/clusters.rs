//! Tells apart places that share a name.

use rustc_hash::FxHashMap;

use crate::geometry::Location;

/// Splits items into groups whose squares, in a grid of this side, touch. Each group keeps the items' order.
pub(super) fn clusters<T>(items: Vec<T>, location_of: impl Fn(&T) -> Location, side_metres: f32) -> Vec<Vec<T>> {
    let cells: Vec<(i32, i32)> = items.iter().map(|item| location_of(item).cell(side_metres)).collect();
    let mut cluster_of: FxHashMap<(i32, i32), Option<usize>> = cells.iter().map(|&cell| (cell, None)).collect();
    let mut clusters: Vec<Vec<T>> = Vec::new();
    for (item, cell) in items.into_iter().zip(cells) {
        let cluster = cluster_of[&cell].unwrap_or_else(|| {
            flood_fill(&mut cluster_of, cell, clusters.len());
            clusters.push(Vec::new());
            clusters.len() - 1
        });
        clusters[cluster].push(item);
    }
    clusters
}

fn flood_fill(cluster_of: &mut FxHashMap<(i32, i32), Option<usize>>, start: (i32, i32), cluster: usize) {
    let mut waiting = vec![start];
    while let Some((column, row)) = waiting.pop() {
        if let Some(label @ None) = cluster_of.get_mut(&(column, row)) {
            *label = Some(cluster);
            for east in -1..=1 {
                waiting.extend((-1..=1).map(|north| (column + east, row + north)));
            }
        }
    }
}
