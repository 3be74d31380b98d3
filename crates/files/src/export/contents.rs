//! What goes into an export: the chosen routes, and what every writer needs to know about them.

use std::collections::HashMap;

use shuttleplan_model::{
    Direction, FaultCode, FaultPlace, Group, GroupId, Halt, InputError, Language, Person, Plan, Point, Report,
    RouteReport, Scenario, TeamId, Timetable, Unserved, VehicleId, VehicleReport,
};

/// Which routes to write, and in which language. By default it is all of them, in English.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub vehicle: Option<VehicleId>,
    pub team: Option<TeamId>,
    pub language: Option<Language>,
}

impl Selection {
    pub(super) fn is_whole_plan(&self) -> bool {
        self.vehicle.is_none() && self.team.is_none()
    }

    fn includes(&self, vehicle: &VehicleReport, route: &RouteReport) -> bool {
        self.vehicle.as_ref().is_none_or(|id| *id == vehicle.id)
            && self.team.as_ref().is_none_or(|team| *team == route.team)
    }
}

pub struct Export<'a> {
    pub(super) scenario: &'a Scenario,
    pub(super) plan: &'a Plan,
    pub(super) report: &'a Report,
    pub(super) selection: &'a Selection,
    /// The selected routes.
    pub(super) routes: Vec<(&'a VehicleReport, &'a RouteReport)>,
    pub(super) timetable: Timetable,
    groups: HashMap<&'a GroupId, &'a Group>,
}

impl<'a> Export<'a> {
    /// The plan must carry a report that is current for the scenario.
    pub fn new(scenario: &'a Scenario, plan: &'a Plan, selection: &'a Selection) -> Result<Self, InputError> {
        let Some(report) = plan.current_report(scenario) else {
            let cause = "it was made for an earlier version of the scenario; plan or price it again";
            return Err(InputError::new(FaultCode::Stale, "plan", cause));
        };
        let routes: Vec<_> = report.routes().filter(|(vehicle, route)| selection.includes(vehicle, route)).collect();
        if routes.is_empty() && !selection.is_whole_plan() {
            let cause = "the plan has no route for that vehicle and team";
            return Err(InputError::new(FaultCode::UnknownName, FaultPlace::Whole, cause));
        }
        let timetable = Timetable::new(&scenario.schedule);
        let groups = scenario.groups.iter().map(|group| (&group.id, group)).collect();
        Ok(Export { scenario, plan, report, selection, routes, timetable, groups })
    }

    pub(super) fn title(&self) -> &str {
        self.scenario.name.as_deref().unwrap_or("Shuttle plan")
    }

    /// Each vehicle with a selected route, once.
    pub(super) fn vehicles(&self) -> impl Iterator<Item = &'a VehicleReport> {
        self.routes.chunk_by(|(one, _), (next, _)| one.id == next.id).map(|routes| routes[0].0)
    }

    pub(super) fn trips(&self) -> impl Iterator<Item = (&'a VehicleReport, &'a RouteReport, Direction)> {
        self.routes.iter().flat_map(|&(vehicle, route)| Direction::BOTH.map(|direction| (vehicle, route, direction)))
    }

    /// The unserved with their groups. An export of only some routes lists none.
    pub(super) fn unserved(&self) -> impl Iterator<Item = (&'a Unserved, &'a Group)> {
        let listed: &[Unserved] = if self.selection.is_whole_plan() { &self.plan.unserved } else { &[] };
        listed.iter().filter_map(|entry| Some((entry, *self.groups.get(&entry.group)?)))
    }

    /// As `[lon, lat]` positions.
    pub(super) fn line(&self, route: &RouteReport, direction: Direction) -> Vec<[f64; 2]> {
        route.trip(direction).line(direction, self.report.workplace)
    }

    pub(super) fn route_name(&self, vehicle: &VehicleReport, route: &RouteReport) -> String {
        if self.scenario.schedule.teams.len() > 1 {
            format!("{}, team {}", vehicle.id, route.team)
        } else {
            vehicle.id.to_string()
        }
    }

    pub(super) fn trip_name(&self, vehicle: &VehicleReport, route: &RouteReport, direction: Direction) -> String {
        format!("{}, {direction}", self.route_name(vehicle, route))
    }

    pub(super) fn name_and_point(&self, halt: &Halt<'a>) -> (&'a str, Point) {
        match halt.call {
            Some(call) => (&call.name, call.point()),
            None => (self.scenario.workplace_label(), self.report.workplace),
        }
    }

    /// A team's riders at a stop, as far as the scenario lists them by name or by home.
    pub(super) fn people(&self, group: &GroupId, team: &'a TeamId) -> Vec<&'a Person> {
        self.groups.get(group).map(|group| group.people_of(team).collect()).unwrap_or_default()
    }
}
