//! The integer model 2.1–2.6. As published it lets stray cycles collect prizes, so those subtours are cut off as they
//! appear: first in the linear relaxation, by minimum cuts, and then in integer solutions.

mod cutting_planes;
mod local_search;
mod model;
mod separation;

pub(crate) use self::cutting_planes::solve;
