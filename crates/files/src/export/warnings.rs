//! What the reader of an export must be told: estimates, sample values, broken rules and clashing trips.

use shuttleplan_model::{
    ExportFormat, Fault, FaultCode, FaultPlace, RouteReport, ShiftBasis, TravelBasis, VehicleReport,
};

use super::contents::Export;
use super::gtfs;
use super::phrases::{Phrase, common, warnings as words};

impl Export<'_> {
    /// For a whole file in this format.
    pub fn warnings(&self, format: ExportFormat) -> Vec<String> {
        let mut warnings: Vec<String> = Vec::new();
        warnings.extend(self.travel_caveat());
        warnings.extend(self.price_caveat());
        let lacks_roads = self.routes.iter().any(|(_, route)| route.outward.road.is_none());
        if self.report.travel == TravelBasis::Roads && lacks_roads {
            warnings.push(self.sentence(words::ROADS_NOT_FETCHED));
        }
        warnings.extend(self.broken_rule_warnings());
        let riders_unserved = self.report.summary.riders_unserved;
        if self.selection.is_whole_plan() && riders_unserved > 0 {
            let riders = self.locale.counted(riders_unserved, common::RIDERS);
            warnings.push(self.locale.fill(words::LEAVES_OUT, &[("riders", &riders)]));
        }
        let has_times = !matches!(format, ExportFormat::Geojson | ExportFormat::Gpx | ExportFormat::Kml);
        if has_times {
            warnings.extend(self.shift_caveat());
        }
        warnings.extend(self.vehicles().filter_map(|vehicle| self.clash_warning(vehicle)));
        if format == ExportFormat::Gtfs {
            warnings.extend(gtfs::assumptions(self));
        }
        warnings
    }

    /// For one route, wherever it is written.
    pub(super) fn route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let mut warnings = self.rule_and_travel_warnings(vehicle, route);
        warnings.extend(self.clash_warning(vehicle));
        warnings
    }

    /// For one route, where its times are written too.
    pub(super) fn timed_route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let mut warnings = self.rule_and_travel_warnings(vehicle, route);
        warnings.extend(self.shift_caveat());
        warnings.extend(self.clash_warning(vehicle));
        warnings
    }

    fn rule_and_travel_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let mut rules: Vec<String> = Vec::new();
        let route_place = FaultPlace::Route { vehicle: vehicle.id.clone(), team: route.team.clone() };
        for place in [route_place, FaultPlace::Contract(vehicle.contract.clone())] {
            // A place is stored as text, and an id with a comma in it may be read back split in another way.
            let text = place.to_string();
            rules.extend(self.faults().filter(|fault| fault.place.to_string() == text).map(|fault| self.rule(fault)));
        }
        for (id, clash) in &self.clashes {
            let concerns_route = **id == vehicle.id && [&clash.first.team, &clash.second.team].contains(&&route.team);
            if clash.breaks_rule && concerns_route {
                rules.push(self.clash(id, clash));
            }
        }
        let warn = |rule: &String| self.locale.fill(words::BREAKS_A_RULE, &[("rule", rule)]);
        rules.iter().map(warn).chain(self.travel_caveat()).collect()
    }

    fn broken_rule_warnings(&self) -> Vec<String> {
        let mut rules: Vec<String> = self.faults().map(|fault| self.placed_rule(fault)).collect();
        let clashes = self.clashes.iter().filter(|(_, clash)| clash.breaks_rule);
        rules.extend(clashes.map(|(vehicle, clash)| self.clash(vehicle, clash)));
        if rules.is_empty() {
            return Vec::new();
        }
        let mut warnings = vec![self.locale.counted(rules.len() as u64, words::BREAKS_RULES)];
        warnings.extend(rules.iter().map(|rule| self.locale.fill(words::BROKEN_RULE, &[("rule", rule)])));
        warnings
    }

    /// The report's broken rules, without its clashes: those are worked out afresh.
    fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.report.broken_rules.iter().filter(|fault| fault.code != FaultCode::Clash)
    }

    /// The vehicle's worst clash that breaks no rule.
    fn clash_warning(&self, vehicle: &VehicleReport) -> Option<String> {
        let (_, clash) = self.clashes.iter().find(|(id, clash)| **id == vehicle.id && !clash.breaks_rule)?;
        Some(format!("{}.", self.clash(&vehicle.id, clash)))
    }

    fn travel_caveat(&self) -> Option<String> {
        Some(self.sentence(match self.report.travel {
            TravelBasis::Roads => return None,
            TravelBasis::Estimate => words::ESTIMATED,
            TravelBasis::Seeded => words::MADE_UP,
            TravelBasis::Matrix => words::OWN_TABLE,
        }))
    }

    fn price_caveat(&self) -> Option<String> {
        let billed = self.report.bill.lines.iter().filter_map(|line| self.scenario.contract(&line.contract));
        let samples = billed.filter(|contract| contract.sample);
        let names: Vec<String> = samples.map(|contract| self.contract_name(&contract.id)).collect();
        (!names.is_empty()).then(|| self.locale.fill(words::SAMPLE_PRICES, &[("contracts", &names.join(", "))]))
    }

    fn shift_caveat(&self) -> Option<String> {
        Some(self.sentence(match self.timetable.basis() {
            ShiftBasis::Given => return None,
            ShiftBasis::Sample => words::SAMPLE_SHIFTS,
            ShiftBasis::Assumed => words::ASSUMED_SHIFTS,
        }))
    }

    fn sentence(&self, phrase: Phrase) -> String {
        self.locale.say(phrase).to_owned()
    }
}
