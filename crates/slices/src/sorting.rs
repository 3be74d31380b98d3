//! Stable sorts.

use std::cmp::Ordering;

/// So few items are sorted by insertion, which allocates nothing.
const MAX_INSERTED: usize = 16;

pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > MAX_INSERTED {
        let order = sorted_indices(items.len(), &|first, second| compare(&items[first], &items[second]));
        return rearrange(order, &mut |first, second| items.swap(first, second));
    }
    for mut index in 1..items.len() {
        while index > 0 && compare(&items[index], &items[index - 1]).is_lt() {
            items.swap(index, index - 1);
            index -= 1;
        }
    }
}

/// Each key is worked out once.
pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    let mut keys: Vec<Key> = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let order = sorted_indices(keys.len(), &|first, second| keys[first].cmp(&keys[second]));
    rearrange(order, &mut |first, second| items.swap(first, second));
}

#[inline(never)]
pub fn sort_floats(values: &mut [f32]) {
    values.sort_unstable_by(f32::total_cmp);
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&first, &second| compare(first, second));
    indices
}

/// Brings the item at `order[index]` to `index`, by following each cycle of the permutation.
#[inline(never)]
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut index = start;
        while order[index] != start {
            let source = std::mem::replace(&mut order[index], index);
            swap(index, source);
            index = source;
        }
        order[index] = index;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_sorts_give_the_order_of_the_librarys_stable_one() {
        for length in 0..100 {
            let items: Vec<(usize, usize)> = (0..length).map(|index| ((index * index + length) % 13, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            let mut by_comparison = items.clone();
            sort_by(&mut by_comparison, |first, second| first.0.cmp(&second.0));
            let mut by_key = items;
            sort_by_key(&mut by_key, |item| item.0);
            assert_eq!([by_comparison, by_key], [expected.clone(), expected]);
        }
    }
}
