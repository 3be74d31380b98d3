//! Writes a plan for other people and programs. In every format, users' text stays text.

mod geojson;
mod gtfs;
mod sheet_map;
mod sheets;
mod spreadsheet;
mod tables;
mod xml;

use std::collections::HashMap;

use shuttleplan_model::api::ExportFormat;
use shuttleplan_model::present::counted;
use shuttleplan_model::{
    Direction, Group, InputError, Plan, Report, RouteReport, Scenario, Timetable, TravelBasis, VehicleReport,
};

/// Which routes to write; all of them by default.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub vehicle: Option<String>,
    pub team: Option<String>,
}

/// What the maps on printed sheets are drawn over.
#[derive(Clone, Copy, Default)]
pub enum Backdrop<'a> {
    #[default]
    None,
    /// A `{z}/{x}/{y}` template.
    Tiles(&'a str),
    /// The streets in a box: west, south, east, north.
    Streets(&'a dyn Fn([f64; 4]) -> Vec<Stroke>),
}

/// A street's width and its `[lon, lat]` line.
type Stroke = (f64, Vec<[f64; 2]>);

pub struct Export<'a> {
    scenario: &'a Scenario,
    plan: &'a Plan,
    report: &'a Report,
    selection: &'a Selection,
    routes: Vec<(&'a VehicleReport, &'a RouteReport)>,
    groups: HashMap<&'a str, &'a Group>,
    timetable: Timetable,
}

impl<'a> Export<'a> {
    /// The plan must carry a report that is current for the scenario.
    pub fn new(scenario: &'a Scenario, plan: &'a Plan, selection: &'a Selection) -> Result<Self, InputError> {
        let stale =
            || InputError::at("plan", "it was made for an earlier version of the scenario; plan or price it again");
        let report = plan.current_report(scenario).ok_or_else(stale)?;
        let matches = |wanted: &Option<String>, value: &String| wanted.as_ref().is_none_or(|wanted| wanted == value);
        let is_selected = |(vehicle, route): &(&VehicleReport, &RouteReport)| {
            matches(&selection.vehicle, &vehicle.id) && matches(&selection.team, &route.team)
        };
        let routes: Vec<_> = report.routes().filter(is_selected).collect();
        let groups = scenario.groups.iter().map(|group| (group.id.as_str(), group)).collect();
        let export =
            Export { scenario, plan, report, selection, routes, groups, timetable: Timetable::new(&scenario.schedule) };
        if export.routes.is_empty() && !export.is_whole_plan() {
            return Err(InputError::at("", "the plan has no route for that vehicle and team"));
        }
        Ok(export)
    }

    pub fn write(&self, format: ExportFormat, backdrop: Backdrop) -> Result<Vec<u8>, InputError> {
        let written: Result<Vec<u8>, Box<dyn std::error::Error>> = match format {
            ExportFormat::Geojson => geojson::write(self).map_err(Into::into),
            ExportFormat::Csv => spreadsheet::csv(self).map_err(Into::into),
            ExportFormat::Xlsx => spreadsheet::xlsx(self).map_err(Into::into),
            ExportFormat::Gpx => xml::gpx(self).map_err(Into::into),
            ExportFormat::Kml => xml::kml(self).map_err(Into::into),
            ExportFormat::Gtfs => gtfs::write(self),
            ExportFormat::Sheets => Ok(sheets::write(self, backdrop).into_bytes()),
            _ => Err("this release has no writer for it".into()),
        };
        written.map_err(|error| {
            InputError::at("format", format!("the plan can't be written as {}: {error}", format.name()))
        })
    }

    pub fn file_name(&self, format: ExportFormat) -> String {
        file_name(
            [Some(self.title()), self.selection.vehicle.as_deref(), self.selection.team.as_deref()]
                .into_iter()
                .flatten(),
            format.extension(),
        )
    }

    /// What the reader of a file in this format should be told.
    pub fn warnings(&self, format: ExportFormat) -> Vec<String> {
        let mut warnings: Vec<String> = self.report.travel.caveat().map(str::to_owned).into_iter().collect();
        if self.report.travel == TravelBasis::Roads && self.routes.iter().any(|(_, route)| route.outward.road.is_none())
        {
            warnings.push("The roads could not be fetched for this plan, so its lines are drawn straight.".to_owned());
        }
        if !self.report.broken_rules.is_empty() {
            warnings.push(format!("This plan breaks {}.", counted(self.report.broken_rules.len(), "rule")));
            warnings.extend(self.report.broken_rules.iter().map(|fault| format!("Broken rule: {fault}.")));
        }
        if self.is_whole_plan() && self.report.summary.riders_unserved > 0 {
            warnings.push(format!("This plan leaves out {}.", counted(self.report.summary.riders_unserved, "rider")));
        }
        if !matches!(format, ExportFormat::Geojson | ExportFormat::Gpx | ExportFormat::Kml) {
            warnings.extend(self.timetable.is_assumed.then(|| Timetable::ASSUMED.to_owned()));
            warnings.extend(self.vehicles().filter_map(|vehicle| self.overlap(vehicle)));
        }
        if format == ExportFormat::Gtfs && self.scenario.schedule.timezone.is_none() {
            warnings.push("The schedule has no timezone, so the feed says UTC.".to_owned());
        }
        warnings
    }

    /// What must be said beside one route, wherever it is written.
    fn route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let contract = format!("contract {}", vehicle.contract);
        let fleet = self.report.broken_rules.iter().filter(|fault| fault.place == contract).map(|fault| &fault.cause);
        let broken = route.broken_rules.iter().chain(fleet).map(|cause| format!("Breaks a rule: {cause}."));
        broken.chain(self.report.travel.caveat().map(str::to_owned)).collect()
    }

    /// The same, where times are written too.
    fn timed_route_warnings(&self, vehicle: &VehicleReport, route: &RouteReport) -> Vec<String> {
        let assumed = self.timetable.is_assumed.then(|| Timetable::ASSUMED.to_owned());
        self.route_warnings(vehicle, route).into_iter().chain(assumed).chain(self.overlap(vehicle)).collect()
    }

    fn overlap(&self, vehicle: &VehicleReport) -> Option<String> {
        self.timetable.overlap(vehicle, self.scenario.schedule.teams.len())
    }

    fn is_whole_plan(&self) -> bool {
        self.selection.vehicle.is_none() && self.selection.team.is_none()
    }

    fn title(&self) -> &str {
        self.scenario.name.as_deref().unwrap_or("Shuttle plan")
    }

    fn vehicles(&self) -> impl Iterator<Item = &'a VehicleReport> {
        self.routes.chunk_by(|a, b| a.0.id == b.0.id).map(|routes| routes[0].0)
    }

    fn trips(&self) -> impl Iterator<Item = (&'a VehicleReport, &'a RouteReport, Direction)> {
        self.routes.iter().flat_map(|&(vehicle, route)| Direction::BOTH.map(|direction| (vehicle, route, direction)))
    }

    fn line(&self, route: &RouteReport, direction: Direction) -> Vec<[f64; 2]> {
        route.trip(direction).line(direction, self.report.workplace)
    }

    fn route_name(&self, vehicle: &VehicleReport, route: &RouteReport) -> String {
        if self.scenario.schedule.teams.len() > 1 {
            format!("{}, team {}", vehicle.id, route.team)
        } else {
            vehicle.id.clone()
        }
    }

    /// The names of a team's riders at a stop, as far as they are known.
    fn people(&self, group: &str, team: &'a str) -> impl Iterator<Item = &'a shuttleplan_model::Person> {
        self.groups
            .get(group)
            .copied()
            .into_iter()
            .flat_map(|group| &group.people)
            .filter(move |person| person.team == team)
    }
}

/// A name of ASCII letters, digits and dashes, which is safe in a header and on any disk.
pub fn file_name<'a>(parts: impl IntoIterator<Item = &'a str>, extension: &str) -> String {
    let words = parts.into_iter().flat_map(crate::roster::words).filter(|word| word.is_ascii() && word.len() <= 24);
    let stem = words.take(10).collect::<Vec<String>>().join("-");
    format!("{}.{extension}", if stem.is_empty() { "shuttle-plan" } else { &stem })
}
