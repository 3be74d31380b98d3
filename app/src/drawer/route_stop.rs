//! One group's place on a trip, and the edits that change it.

use shuttleplan_model::{Call, Direction, GroupId, PlanEdit, Report, RouteKey, VehicleId};

#[derive(Clone)]
pub(super) struct RouteStop {
    pub route: RouteKey,
    /// The trip that is listed. A mirrored route lists only its trip to work, which stands for both.
    pub direction: Direction,
    pub call: Call,
    /// In driving order.
    pub position: usize,
    pub is_last: bool,
    pub is_pinned: bool,
}

impl RouteStop {
    /// Puts a group of this route at a position of this trip.
    pub(super) fn placing(&self, group: GroupId, position: usize) -> PlanEdit {
        let position = Some(position);
        match self.direction {
            Direction::Outward => PlanEdit::Move { group, to: self.route.clone(), position },
            Direction::Return => PlanEdit::MoveDropOff { group, team: self.route.team.clone(), position },
        }
    }

    pub(super) fn moved_onto(&self, vehicle: VehicleId) -> PlanEdit {
        let to = RouteKey { vehicle, team: self.route.team.clone() };
        PlanEdit::Move { group: self.call.group.clone(), to, position: None }
    }

    pub(super) fn flipped(&self) -> PlanEdit {
        let group = self.call.group.clone();
        let team = self.route.team.clone();
        match self.direction {
            Direction::Outward => PlanEdit::Flip { group, team },
            Direction::Return => PlanEdit::FlipDropOff { group, team },
        }
    }

    pub(super) fn pin_toggled(&self) -> PlanEdit {
        PlanEdit::PinGroup { group: self.call.group.clone(), team: self.route.team.clone(), pinned: !self.is_pinned }
    }

    /// Its street and side, once the trip is drawn.
    pub(super) fn halt(&self, report: &Report) -> Option<String> {
        let (_, route) = report.route(&self.route)?;
        let halt = route.trip(self.direction).road.as_ref()?.halts.get(self.position)?;
        let side = halt.side.map(|side| format!("on the {}", side.name()));
        let parts: Vec<String> = halt.street.clone().into_iter().chain(side).collect();
        Some(parts.join(", "))
    }

    /// The hazards at this group's halts, on either trip.
    pub(super) fn hazards(&self, report: &Report) -> Vec<&'static str> {
        let mut labels: Vec<&'static str> = Vec::new();
        let Some((_, route)) = report.route(&self.route) else { return labels };
        for trip in Direction::BOTH.map(|direction| route.trip(direction)) {
            let own_call = trip.calls.iter().position(|call| call.group == self.call.group);
            for hazard in trip.road.iter().flat_map(|road| &road.hazards) {
                if own_call.is_some() && hazard.call == own_call && !labels.contains(&hazard.kind.label()) {
                    labels.push(hazard.kind.label());
                }
            }
        }
        labels
    }
}
