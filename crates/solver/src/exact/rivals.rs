//! Teams of different rotas are *rivals*: a vehicle drives for both only if it is in time.

use crate::instance::Instance;
use crate::trips::{HOMEWARD, OUTWARD};

/// A team with nobody to carry has none, and is none.
pub(super) fn rivals_of(instance: &Instance, team: usize) -> Vec<usize> {
    let travels = |team: usize| !instance.demands[team].is_empty();
    let is_rival = |&other: &usize| travels(other) && instance.rotas.rota_of(other) != instance.rotas.rota_of(team);
    if travels(team) { instance.teams().filter(is_rival).collect() } else { Vec::new() }
}

/// Whether a trip of no duration may be at the workplace at the same moment as a rival's. The rule puts trips in order
/// by their starts, and the models by their times at the workplace. Only in this case do the two differ.
pub(super) fn has_unordered_trips(instance: &Instance) -> bool {
    let coincides = |team: usize, other: usize| {
        let is_at_once = |trip: usize, next_trip: usize| {
            instance.rotas.gap(team, trip, other, next_trip) == 0.0
                || instance.rotas.gap(other, trip, team, next_trip) == 0.0
        };
        is_at_once(OUTWARD, OUTWARD) || is_at_once(OUTWARD, HOMEWARD) || is_at_once(HOMEWARD, HOMEWARD)
    };
    let coincides_with_rival = |team: usize| rivals_of(instance, team).into_iter().any(|other| coincides(team, other));
    instance.teams().any(|team| coincides_with_rival(team) && instance.may_have_instant_trip(team))
}
