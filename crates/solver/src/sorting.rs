//! Stable sorts that share one compiled copy of the algorithm.
//!
//! The standard library's sort is compiled anew for each closure, which adds up to seconds of build time.

/// Puts the smallest key first; negate the key for the largest. Items with equal keys keep their order.
/// `key` is called once for each item, in order, unless there are fewer than two.
pub(crate) fn sort_by_number<T: Clone>(items: &mut [T], key: impl FnMut(&T) -> f64) {
    if items.len() < 2 {
        return;
    }
    let keyed: Vec<(f64, usize)> = items.iter().map(key).zip(0..).collect();
    let unsorted = items.to_vec();
    for (item, (_, index)) in items.iter_mut().zip(sorted(keyed)) {
        *item = unsorted[index].clone();
    }
}

/// The indices of the texts, in the texts' order.
pub(crate) fn order_of_texts(texts: &[&str]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..texts.len()).collect();
    order.sort_unstable_by_key(|&index| (texts[index], index));
    order
}

#[inline(never)]
fn sorted(mut keyed: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    keyed
}
