//! Runs tasks on the solve's threads, through one compiled copy of rayon's machinery.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// The results of `task(0)` to `task(count - 1)`, in that order whichever finished first.
pub(crate) fn parallel_map<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let results: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    run_all(count, &|index| {
        let result = task(index);
        *results[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    results.into_iter().filter_map(|result| result.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
}

fn run_all(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(task);
}
