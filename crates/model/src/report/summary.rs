//! The few figures that describe a whole plan.

use serde::{Deserialize, Serialize};

use crate::{Km, Minutes, Money};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Summary {
    pub riders_served: u64,
    pub riders_unserved: u64,
    pub vehicles: usize,
    pub routes: usize,
    pub cost_per_rider: Money,
    /// Riders carried over the passenger places of the routes driven, from 0 to 1.
    pub seat_use: f64,
    pub longest_ride_minutes: Minutes,
    /// Over all riders and both trips.
    pub mean_ride_minutes: Minutes,
    /// The farthest that any rider is carried the wrong way.
    pub worst_backtrack_km: Km,
    /// The riders who are carried the wrong way at all, on either trip.
    pub riders_backtracked: u64,
    /// The most that any ride takes beyond the direct drive.
    pub worst_detour_minutes: Minutes,
    pub monthly_km: Km,
}

/// A figure's name, its decimals, and how to read it.
pub type Figure = (&'static str, usize, fn(&Summary) -> f64);

impl Summary {
    /// What two plans are compared by, besides their cost. For each, less is better.
    pub const COMPARED: [Figure; 7] = [
        ("Vehicles", 0, |summary| summary.vehicles as f64),
        ("Km a month", 0, |summary| summary.monthly_km.get()),
        ("Mean ride, min", 1, |summary| summary.mean_ride_minutes.get()),
        ("Longest ride, min", 1, |summary| summary.longest_ride_minutes.get()),
        ("Worst backtrack, km", 2, |summary| summary.worst_backtrack_km.get()),
        ("Riders backtracked", 0, |summary| summary.riders_backtracked as f64),
        ("Riders unserved", 0, |summary| summary.riders_unserved as f64),
    ];
}
