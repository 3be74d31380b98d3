//! What time a solution's vehicles have left for a team, beside their routes for others.

use std::sync::Arc;

use super::solution::{Patch, Route, Solution};
use crate::clashes::Timing;
use crate::ledger::VehicleSlot;
use crate::trips::Trips;

impl Solution<'_> {
    pub(super) fn other_teams_timings(&self, team: usize, vehicle: VehicleSlot) -> impl Iterator<Item = &Timing> {
        let others = self.instance.teams().filter(move |&other| other != team);
        others.filter_map(move |other| self.route(other, vehicle)?.timing.as_ref())
    }

    /// Those of the vehicle's routes that a route of the team must not clash with.
    pub(super) fn other_rotas_timings(&self, team: usize, vehicle: VehicleSlot) -> impl Iterator<Item = &Timing> {
        let rotas = &self.instance.rotas;
        self.other_teams_timings(team, vehicle).filter(move |other| rotas.rota_of(other.team) != rotas.rota_of(team))
    }

    /// Whether the vehicle's routes for other rotas leave it time for a route of the team, if that is short enough.
    pub(super) fn has_time_for(&self, team: usize, vehicle: VehicleSlot) -> bool {
        let rotas = &self.instance.rotas;
        !rotas.are_several() || self.other_rotas_timings(team, vehicle).all(|other| rotas.leaves_time(other, team))
    }

    /// Whether each vehicle of the patch has time for its new route.
    pub(super) fn is_free_of_clashes(&self, patch: &Patch) -> bool {
        let instance = self.instance;
        let fits = |(vehicle, trips): &(VehicleSlot, Trips)| {
            if trips.is_empty() || trips == self.trips(patch.team, *vehicle) {
                return true;
            }
            let timing = instance.timing(patch.team, trips);
            self.other_rotas_timings(patch.team, *vehicle).all(|other| instance.rotas.fit_together(&timing, other))
        };
        !instance.rotas.are_several() || patch.routes.iter().all(fits)
    }

    /// For a patch that was not made with the vehicles' present routes for other rotas in view. False if it clashes.
    pub(super) fn try_apply(&mut self, patch: Patch) -> bool {
        let fits = self.is_free_of_clashes(&patch);
        if fits {
            self.apply(patch);
        }
        fits
    }

    pub(super) fn has_clash(&self) -> bool {
        let rotas = &self.instance.rotas;
        let clashes = |(&vehicle, route): (&VehicleSlot, &Arc<Route>)| {
            let Some(timing) = &route.timing else { return false };
            self.other_teams_timings(timing.team, vehicle).any(|other| rotas.clash(timing, other))
        };
        rotas.are_several() && self.routes.iter().flatten().any(clashes)
    }
}
