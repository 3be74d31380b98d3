//! Broken rules, clashes and the reasons of the unserved, in an export's language.

use std::fmt::Display;

use shuttleplan_model::{Clash, ClashingTrip, Fault, FaultCode, FaultPlace, Figures, Unserved, VehicleId};

use super::contents::Export;
use super::phrases::{Phrase, rules, warnings};

impl Export<'_> {
    /// Where a rule is broken, and how.
    pub(super) fn placed_rule(&self, fault: &Fault) -> String {
        if self.locale.chosen.is_none() {
            return fault.to_string();
        }
        let place = match &fault.place {
            FaultPlace::Contract(contract) => self.contract_name(contract),
            FaultPlace::Vehicle(vehicle) => vehicle.to_string(),
            FaultPlace::Route { vehicle, team } => self.route_name(vehicle, team),
            FaultPlace::Riders { group, team } => {
                let stop = self.group(group).map_or(group.as_str(), |group| group.label());
                self.locale.fill(rules::STOP_AND_TEAM, &[("stop", &stop), ("team", team)])
            }
            _ => return self.rule(fault),
        };
        format!("{place}: {}", self.rule(fault))
    }

    /// How a rule is broken.
    pub(super) fn rule(&self, fault: &Fault) -> String {
        if self.locale.chosen.is_none() {
            return fault.cause.clone();
        }
        let phrase = match fault.code {
            FaultCode::TooManyRiders => rules::TOO_MANY_RIDERS,
            FaultCode::TooManyVehicles => rules::TOO_MANY_VEHICLES,
            FaultCode::NoWay => rules::NO_WAY,
            FaultCode::TooFar => rules::TOO_FAR,
            FaultCode::TooLong => rules::TOO_LONG,
            FaultCode::Backtrack => rules::BACKTRACK,
            FaultCode::Detour => rules::DETOUR,
            FaultCode::NotMirrored => return self.locale.say(rules::NOT_MIRRORED).to_owned(),
            FaultCode::Missing => return self.locale.say(rules::RIDERS_MISSING).to_owned(),
            FaultCode::Duplicate => return self.locale.say(rules::RIDERS_TWICE).to_owned(),
            FaultCode::Inconsistent => return self.locale.say(rules::NO_RIDERS).to_owned(),
            _ => return self.untyped(&fault.cause),
        };
        match &fault.figures {
            Some(figures) => self.with_figures(phrase, figures),
            None => self.untyped(&fault.cause),
        }
    }

    /// A reason that somebody wrote into the plan file stays in their words.
    pub(super) fn unserved_reason(&self, entry: &Unserved) -> String {
        if self.locale.chosen.is_none() {
            return entry.reason.clone();
        }
        let Some(cause) = self.unserved_cause(entry) else { return self.untyped(&entry.reason) };
        match (cause.code, &cause.figures) {
            (FaultCode::TooManyRiders, Some(figures)) => self.with_figures(rules::GROUP_TOO_LARGE, figures),
            (_, Some(_)) => self.locale.fill(rules::EVEN_ALONE, &[("rule", &self.rule(cause))]),
            (FaultCode::NoWay, None) => self.locale.say(rules::NO_WAY_TO_GARAGE).to_owned(),
            (FaultCode::TooManyVehicles, None) => self.locale.say(rules::FLEET_TOO_SMALL).to_owned(),
            (FaultCode::Missing, None) => self.locale.say(rules::NOT_LISTED).to_owned(),
            (_, None) => entry.reason.clone(),
        }
    }

    /// A sentence without its full stop.
    pub(super) fn clash(&self, vehicle: &VehicleId, clash: &Clash) -> String {
        let phrase = match clash.empty_drive {
            _ if clash.overlaps => warnings::TRIPS_OVERLAP,
            None => warnings::NO_WAY_BETWEEN_TRIPS,
            Some(_) => warnings::NO_TIME_BETWEEN_TRIPS,
        };
        let values: [(&str, &dyn Display); 5] = [
            ("vehicle", vehicle),
            ("first", &self.clashing_trip(&clash.first)),
            ("second", &self.clashing_trip(&clash.second)),
            ("drive", &clash.empty_drive.unwrap_or_default().ceil()),
            ("late", &clash.late.ceil()),
        ];
        self.locale.fill(phrase, &values)
    }

    fn clashing_trip(&self, trip: &ClashingTrip) -> String {
        let values: [(&str, &dyn Display); 5] = [
            ("team", &trip.team),
            ("direction", &self.direction_name(trip.direction)),
            ("shift", &self.shift_name(&trip.shift)),
            ("start", &trip.start),
            ("end", &trip.end),
        ];
        self.locale.fill(warnings::CLASHING_TRIP, &values)
    }

    fn with_figures(&self, phrase: Phrase, figures: &Figures) -> String {
        let values: [(&str, &dyn Display); 4] = [
            ("direction", &figures.direction.map_or("", |direction| self.direction_name(direction))),
            ("stop", &figures.stop.as_deref().unwrap_or_default()),
            ("value", &self.locale.short_number(figures.value.unwrap_or_default())),
            ("limit", &self.locale.short_number(figures.limit.unwrap_or_default())),
        ];
        self.locale.fill(phrase, &values)
    }

    /// An earlier release's report has only an English sentence.
    fn untyped(&self, english: &str) -> String {
        let text = if self.locale.is_english() { english } else { self.locale.say(rules::UNKNOWN) };
        text.to_owned()
    }
}
