//! The scenario generator of Santos (2019), section 3.4.1.
//!
//! One recipe always gives one scenario, so the order of the random draws is part of this crate's behaviour.

mod design;
mod fleet;
mod hull;
mod limits;
mod rotas;
mod sites;
mod sketch;
mod town;
mod witness;

pub use self::design::design;
pub use self::sites::Sites;
pub use self::sketch::Sketch;
