//! Quantiles and subsamples.

use shuttleplan_slices::sort_floats;

/// The value that `share` of the values lie below, interpolated between two. `None` if there are no values.
pub(crate) fn quantile(mut values: Vec<f32>, share: f32) -> Option<f32> {
    sort_floats(&mut values);
    let position = values.len().checked_sub(1)? as f32 * share;
    let below = values[position.floor() as usize];
    let above = values[position.ceil() as usize];
    Some(below + position.fract() * (above - below))
}

/// At most `count` of the items, at even steps.
pub(crate) fn evenly_spaced<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> + Clone {
    items.iter().step_by(items.len().div_ceil(count).max(1))
}
