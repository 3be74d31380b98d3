//! Tiny random scenarios with their optima, to which tests hold the searches and the bound.

mod cases;
mod every_plan;
mod tests;

pub(crate) use self::cases::{Case, cases};
