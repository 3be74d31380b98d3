//! Hand edits of a trip home that has its own order.

use super::insertion::cheapest_return_insertion;
use super::lookups::{other_stop, require_two_stops, riders_place, unknown};
use crate::{FaultCode, GroupId, InputError, Plan, ReturnOrder, ReturnVisit, Scenario, TeamId};

impl Plan {
    pub(super) fn move_drop_off(
        &mut self,
        scenario: &Scenario,
        group: &GroupId,
        team: &TeamId,
        position: Option<usize>,
    ) -> Result<(), InputError> {
        let (visits, index) = self.own_trip_home(scenario, group, team)?;
        let visit = visits.remove(index);
        let position = position.unwrap_or_else(|| cheapest_return_insertion(scenario, visits, &visit));
        visits.insert(position.min(visits.len()), visit);
        Ok(())
    }

    pub(super) fn flip_drop_off(
        &mut self,
        scenario: &Scenario,
        group: &GroupId,
        team: &TeamId,
    ) -> Result<(), InputError> {
        require_two_stops(scenario, group, team)?;
        let (visits, index) = self.own_trip_home(scenario, group, team)?;
        visits[index].alight = other_stop(visits[index].alight);
        Ok(())
    }

    /// The trip that takes a group home, and the group's index in it. A mirrored one is first given its own order.
    fn own_trip_home(
        &mut self,
        scenario: &Scenario,
        group: &GroupId,
        team: &TeamId,
    ) -> Result<(&mut Vec<ReturnVisit>, usize), InputError> {
        if scenario.rules.return_order == ReturnOrder::Mirrored {
            let cause = "the trip home mirrors the trip to work; allow it its own order in the rules first";
            return Err(InputError::new(FaultCode::NotMirrored, riders_place(group, team), cause));
        }
        for route in self.routes_mut(team) {
            let visits = route.trip_home(scenario);
            if let Some(index) = visits.iter().position(|visit| visit.group == *group) {
                return Ok((route.return_visits.insert(visits), index));
            }
        }
        Err(unknown(riders_place(group, team), "is on no route"))
    }

    /// Where a group alights, if its trip home has its own order.
    pub(super) fn own_drop_off(&self, group: &GroupId, team: &TeamId) -> Option<ReturnVisit> {
        let routes = self.routes().map(|(_, route)| route).filter(|route| route.team == *team);
        routes.flat_map(|route| route.return_visits.iter().flatten()).find(|visit| visit.group == *group).cloned()
    }
}

/// A trip home that sets this group down too. If it did already, it stays as it is.
pub(super) fn with_drop_off(
    scenario: &Scenario,
    mut visits: Vec<ReturnVisit>,
    drop_off: ReturnVisit,
) -> Vec<ReturnVisit> {
    if visits.iter().all(|visit| visit.group != drop_off.group) {
        visits.insert(cheapest_return_insertion(scenario, &visits, &drop_off), drop_off);
    }
    visits
}
