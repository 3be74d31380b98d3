//! Where a scenario's distances and times come from: its `travel` field.

mod estimate;
mod json;
mod leg;
mod matrix;
mod roads;
mod seeded;
mod source;

pub use self::estimate::Estimate;
pub use self::leg::Leg;
pub use self::matrix::Matrix;
pub use self::roads::{ClosedStreet, RoadOptions, RoadVehicle, Side, VehicleSize};
pub use self::seeded::{Seeded, SeededPoint};
pub use self::source::TravelSource;
