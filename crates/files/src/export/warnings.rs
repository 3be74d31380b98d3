//! What the reader of an export must be told: estimates, sample values, broken rules and clashing trips.

use shuttleplan_model::present::counted;
use shuttleplan_model::{ExportFormat, FaultPlace, RouteReport, TravelBasis, VehicleReport};

use super::contents::Export;

impl Export<'_> {
    /// For a whole file in this format.
    pub fn warnings(&self, format: ExportFormat) -> Vec<String> {
        let report = self.report;
        let mut warnings: Vec<String> = Vec::new();
        warnings.extend(report.travel.caveat().map(str::to_owned));
        warnings.extend(self.scenario.sample_price_caveat(&report.bill));
        let lacks_roads = self.routes.iter().any(|(_, route)| route.outward.road.is_none());
        if report.travel == TravelBasis::Roads && lacks_roads {
            warnings.push("The roads could not be fetched for this plan, so its lines are drawn straight.".to_owned());
        }
        if !report.broken_rules.is_empty() {
            warnings.push(format!("This plan breaks {}.", counted(report.broken_rules.len(), "rule")));
            warnings.extend(report.broken_rules.iter().map(|fault| format!("Broken rule: {fault}.")));
        }
        if self.selection.is_whole_plan() && report.summary.riders_unserved > 0 {
            warnings.push(format!("This plan leaves out {}.", counted(report.summary.riders_unserved, "rider")));
        }
        let has_times = !matches!(format, ExportFormat::Geojson | ExportFormat::Gpx | ExportFormat::Kml);
        if has_times {
            warnings.extend(self.timetable.caveat().map(str::to_owned));
            warnings.extend(self.vehicles().filter_map(|vehicle| self.overlap(vehicle)));
        }
        if format == ExportFormat::Gtfs && self.scenario.schedule.timezone.is_none() {
            warnings.push("The schedule has no timezone, so the feed says UTC.".to_owned());
        }
        warnings
    }

    /// For one route, wherever it is written.
    pub(super) fn route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let contract = FaultPlace::Contract(vehicle.contract.clone());
        let fleet_faults = self.report.broken_rules.iter().filter(|fault| fault.place == contract);
        let causes = route.broken_rules.iter().chain(fleet_faults.map(|fault| &fault.cause));
        let mut warnings: Vec<String> = causes.map(|cause| format!("Breaks a rule: {cause}.")).collect();
        warnings.extend(self.report.travel.caveat().map(str::to_owned));
        warnings
    }

    /// For one route, where its times are written too.
    pub(super) fn timed_route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let mut warnings = self.route_warnings(vehicle, route);
        warnings.extend(self.timetable.caveat().map(str::to_owned));
        warnings.extend(self.overlap(vehicle));
        warnings
    }

    fn overlap(&self, vehicle: &VehicleReport) -> Option<String> {
        self.timetable.overlap(vehicle, self.scenario.schedule.teams.len())
    }
}
