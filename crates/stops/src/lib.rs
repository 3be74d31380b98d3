//! Where stops stand.
//!
//! A [`Network`] knows where one vehicle can halt on a map. On it, [`choose_stops`] gathers homes into stops,
//! [`place_stops`] moves given stops to the curb, and [`survey`] finds what is still wrong with a drawn plan.
//! Nothing here asks OSRM: the caller has it check each [`Halt`], and the network then avoids those that failed.

mod footways;
mod homes;
mod network;
mod placement;
mod plane;
mod survey;

pub use self::homes::{choose_stops, wants_door_side};
pub use self::network::{Halt, Network};
pub use self::placement::{place_stops, place_stops_without_map, points_to_probe, with_curb_side};
pub use self::survey::survey;
