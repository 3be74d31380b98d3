//! MILS-RVND, the search of Santos (2019), section 3.3: a multi-start iterated local search (MILS), whose local search
//! is a randomised variable neighbourhood descent (RVND).

mod construct;
mod edit;
mod limits;
mod multi_start;
mod neighbourhoods;
mod perturb;
mod post_optimise;
mod route;
mod rvnd;
mod solution;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use self::limits::check_features;
pub(crate) use self::multi_start::search;
