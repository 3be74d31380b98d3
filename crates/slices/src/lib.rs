//! Sorting and parallel loops that are compiled once.
//!
//! The standard library's sorts and rayon's iterators are compiled anew for each type and each closure, and every copy
//! takes a good part of a second to optimise. The functions here are thin shells round one copy that works on indices.
//! That costs an indirect call for each comparison or item, so an innermost loop should still use the libraries' own.

mod parallel;
mod sorting;

pub use self::parallel::{parallel_for_each, parallel_map, thread_count};
pub use self::sorting::{sort_by, sort_by_key, sort_floats};
