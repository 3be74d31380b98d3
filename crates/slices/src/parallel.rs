//! Loops on all cores.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// How many threads share a loop.
pub fn thread_count() -> usize {
    rayon::current_num_threads()
}

/// The result for each index below `count`, in their order.
pub fn parallel_map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut slots: Vec<Mutex<Option<T>>> = Vec::new();
    slots.resize_with(count, Mutex::default);
    for_each_index(count, &|index| {
        let result = work(index);
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    let mut results: Vec<T> = Vec::with_capacity(count);
    for slot in slots {
        if let Ok(Some(result)) = slot.into_inner() {
            results.push(result);
        }
    }
    results
}

pub fn parallel_for_each<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
    let mut slots: Vec<Mutex<&mut T>> = Vec::with_capacity(items.len());
    for item in items {
        slots.push(Mutex::new(item));
    }
    for_each_index(slots.len(), &|index| work(&mut slots[index].lock().unwrap_or_else(PoisonError::into_inner)));
}

/// A panic in any thread is passed on to the caller.
#[inline(never)]
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_item_is_worked_on_once_and_keeps_its_place() {
        let mut squares = parallel_map(1000, |index| index * index);
        parallel_for_each(&mut squares, |square| *square += 1);
        assert_eq!(squares, (0..1000).map(|index| index * index + 1).collect::<Vec<_>>());
    }
}
