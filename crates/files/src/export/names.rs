//! What an export calls things. The user's names stay as they are; those that the program made up are translated.

use shuttleplan_model::{ContractId, Direction, HazardKind, Language, ShiftBasis, Side, TeamId, VehicleId};

use super::contents::Export;
use super::phrases::{Phrase, common, directions};

impl<'a> Export<'a> {
    pub(super) fn title(&self) -> &'a str {
        self.scenario.name.as_deref().unwrap_or(self.locale.say(common::UNTITLED))
    }

    pub(super) fn workplace_name(&self) -> &'a str {
        self.scenario.workplace.name.as_deref().unwrap_or(self.locale.say(common::WORKPLACE))
    }

    pub(super) fn route_name(&self, vehicle: &VehicleId, team: &TeamId) -> String {
        if self.scenario.schedule.teams.len() > 1 {
            self.locale.fill(common::ROUTE, &[("vehicle", vehicle), ("team", team)])
        } else {
            vehicle.to_string()
        }
    }

    pub(super) fn trip_name(&self, vehicle: &VehicleId, team: &TeamId, direction: Direction) -> String {
        format!("{}, {}", self.route_name(vehicle, team), self.direction_name(direction))
    }

    pub(super) fn contract_name(&self, id: &ContractId) -> String {
        match self.scenario.contract(id) {
            Some(contract) if contract.sample => self.translated(contract.label(), &common::SAMPLE_CONTRACTS),
            Some(contract) => contract.label().to_owned(),
            None => id.to_string(),
        }
    }

    pub(super) fn shift_name(&self, name: &str) -> String {
        if self.timetable.basis() == ShiftBasis::Given {
            return name.to_owned();
        }
        match name.strip_prefix("Shift ").and_then(|number| number.parse::<u8>().ok()) {
            Some(number) => self.locale.fill(common::NUMBERED_SHIFT, &[("number", &number)]),
            None => self.translated(name, &common::USUAL_SHIFTS),
        }
    }

    pub(super) fn direction_name(&self, direction: Direction) -> &'static str {
        self.locale.say(match direction {
            Direction::Outward => common::OUTWARD,
            Direction::Return => common::RETURN,
        })
    }

    /// A direction as a heading.
    pub(super) fn direction_title(&self, direction: Direction) -> &'static str {
        self.locale.say(match direction {
            Direction::Outward => common::TO_WORK,
            Direction::Return => common::HOME,
        })
    }

    pub(super) fn side_name(&self, side: Side) -> &'static str {
        self.locale.say(match side {
            Side::Left => common::LEFT,
            Side::Right => common::RIGHT,
        })
    }

    pub(super) fn hazard_name(&self, kind: HazardKind) -> &'static str {
        self.locale.say(match kind {
            HazardKind::BarredRoad => directions::BARRED_ROAD,
            HazardKind::Motorway => directions::ON_MOTORWAY,
            HazardKind::Tunnel => directions::IN_TUNNEL,
            HazardKind::DoorlessSide => directions::DOORLESS_SIDE,
            HazardKind::UTurn => directions::TURNS_ROUND,
            HazardKind::DeadEnd => directions::DEAD_END,
            HazardKind::DoubtfulHalt => directions::DOUBTFUL_HALT,
            HazardKind::FarFromRoad => directions::FAR_FROM_ROAD,
            HazardKind::MoveWaits => directions::MOVE_WAITS,
        })
    }

    /// `name` in this export's language if it is one of `made_up`, and else as it is.
    fn translated(&self, name: &str, made_up: &[Phrase]) -> String {
        let phrase = made_up.iter().find(|phrase| phrase.in_language(Language::En) == name);
        phrase.map_or(name, |&phrase| self.locale.say(phrase)).to_owned()
    }
}
