//! A plan whose names have been looked up, and whose trips have been measured.

use crate::clash::{TimedRoute, Workload};
use crate::trip::{Drive, Ride, TOLERANCE};
use crate::{Clash, Direction, Group, Km, PointId, Rotation, Schedule, TeamId, VehicleId};

pub(crate) struct ResolvedVehicle<'a> {
    pub id: &'a VehicleId,
    /// An index into the scenario's contracts.
    pub contract: usize,
    pub routes: Vec<ResolvedRoute<'a>>,
    pub monthly_km: Km,
    /// Laid out as [`crate::VehicleReport::empty_minutes`], and infinite where there is no way.
    pub empty_seconds: Vec<Vec<f64>>,
}

pub(crate) struct ResolvedRoute<'a> {
    pub team: &'a TeamId,
    pub rotation: Rotation,
    pub riders: u64,
    pub has_own_order: bool,
    pub(super) trips: [MeasuredTrip<'a>; 2],
}

/// One of a group's stops.
pub(crate) struct ResolvedStop<'a> {
    pub group: &'a Group,
    pub stop: usize,
    pub(super) point: PointId,
}

/// Its stops and rides run from the workplace outward.
pub(crate) struct MeasuredTrip<'a> {
    pub stops: Vec<ResolvedStop<'a>>,
    pub rides: Vec<Ride>,
    /// The empty drive between the garage and the far end of the trip.
    pub garage_drive: Drive,
}

impl MeasuredTrip<'_> {
    /// Between the workplace and the far end.
    pub(crate) fn whole(&self) -> Drive {
        self.rides.last().map(|ride| ride.on_board).unwrap_or_default()
    }

    pub(super) fn far_end(&self) -> PointId {
        self.stops.last().map_or(PointId::WORKPLACE, |stop| stop.point)
    }
}

impl<'a> ResolvedRoute<'a> {
    pub(crate) fn trip(&self, direction: Direction) -> &MeasuredTrip<'a> {
        &self.trips[direction as usize]
    }

    pub(crate) fn billed_metres(&self) -> f64 {
        self.trips.iter().map(|trip| trip.garage_drive.metres + trip.whole().metres).sum()
    }

    fn timed(&self) -> TimedRoute<'_> {
        let seconds = self.trips.each_ref().map(|trip| trip.whole().seconds);
        TimedRoute { team: self.team, rotation: &self.rotation, seconds }
    }
}

impl ResolvedVehicle<'_> {
    /// There are none if the schedule gives no times, or a trip has no way and so no time.
    pub(crate) fn clashes(&self, schedule: &Schedule) -> Vec<Clash> {
        if !self.monthly_km.is_finite() {
            return Vec::new();
        }
        let workload = Workload {
            routes: self.routes.iter().map(ResolvedRoute::timed).collect(),
            empty_seconds: self.empty_seconds.clone(),
            margin_minutes: schedule.margin_minutes,
            tolerance_seconds: TOLERANCE,
        };
        workload.clashes()
    }
}
