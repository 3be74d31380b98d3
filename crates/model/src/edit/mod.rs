//! Changes that must keep several parts of a scenario, or of a plan, in step.

mod contracts;
mod drop_offs;
mod group_ids;
mod groups;
mod insertion;
mod lookups;
mod matrix;
mod merge;
mod plan;
mod rematch;
mod rotas;
mod teams;
mod trip_home;

pub use self::insertion::{cheapest_insertion, cheapest_return_insertion};
pub use self::plan::PlanEdit;
pub use self::rotas::ShiftPattern;
