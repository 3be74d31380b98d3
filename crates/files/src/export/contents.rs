//! What goes into an export: the chosen routes, and what every writer needs to know about them.

use std::collections::HashMap;

use jiff::civil::Date;
use shuttleplan_model::{
    Call, Clash, Direction, Fault, FaultCode, FaultPlace, Group, GroupId, Halt, Hazard, InputError, Kerbside, Language,
    Person, Plan, Point, Report, RouteReport, Scenario, TeamId, Timetable, Trip, Unserved, VehicleId, VehicleReport,
};

use super::locale::Locale;
use super::time_zone::Zone;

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
    pub(super) locale: Locale,
    /// The selected routes.
    pub(super) routes: Vec<(&'a VehicleReport, &'a RouteReport)>,
    pub(super) timetable: Timetable,
    /// By the present shift times, which may have changed since the report was made. A vehicle's worst is its first.
    pub(super) clashes: Vec<(&'a VehicleId, Clash)>,
    pub(super) zone: Zone,
    /// At the site.
    pub(super) today: Date,
    groups: HashMap<&'a GroupId, &'a Group>,
    unserved_causes: HashMap<&'a FaultPlace, &'a Fault>,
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
        let mut clashes: Vec<(&VehicleId, Clash)> = Vec::new();
        for vehicle in &report.vehicles {
            clashes.extend(timetable.clashes(vehicle).into_iter().map(|clash| (&vehicle.id, clash)));
        }
        let zone = Zone::named(scenario.schedule.timezone.as_deref());
        Ok(Export {
            scenario,
            plan,
            report,
            selection,
            locale: Locale { chosen: selection.language },
            routes,
            timetable,
            clashes,
            today: zone.today(),
            zone,
            groups: scenario.groups.iter().map(|group| (&group.id, group)).collect(),
            unserved_causes: report.unserved_causes.iter().map(|cause| (&cause.place, cause)).collect(),
        })
    }

    /// Each vehicle with a selected route, once.
    pub(super) fn vehicles(&self) -> impl Iterator<Item = &'a VehicleReport> {
        self.routes.chunk_by(|(one, _), (next, _)| one.id == next.id).map(|routes| routes[0].0)
    }

    pub(super) fn trips(&self) -> impl Iterator<Item = (&'a VehicleReport, &'a RouteReport, Direction)> {
        self.routes.iter().flat_map(|&(vehicle, route)| Direction::BOTH.map(|direction| (vehicle, route, direction)))
    }

    pub(super) fn group(&self, id: &GroupId) -> Option<&'a Group> {
        self.groups.get(id).copied()
    }

    /// The unserved with their groups. An export of only some routes lists none.
    pub(super) fn unserved(&self) -> impl Iterator<Item = (&'a Unserved, &'a Group)> {
        let listed: &[Unserved] = if self.selection.is_whole_plan() { &self.plan.unserved } else { &[] };
        listed.iter().filter_map(|entry| Some((entry, self.group(&entry.group)?)))
    }

    pub(super) fn unserved_cause(&self, entry: &Unserved) -> Option<&'a Fault> {
        let place = FaultPlace::Riders { group: entry.group.clone(), team: entry.team.clone() };
        self.unserved_causes.get(&place).copied()
    }

    /// As `[lon, lat]` positions.
    pub(super) fn line(&self, route: &RouteReport, direction: Direction) -> Vec<[f64; 2]> {
        route.trip(direction).line(direction, self.report.workplace)
    }

    pub(super) fn name_and_point(&self, halt: &Halt<'a>) -> (&'a str, Point) {
        match halt.call {
            Some(call) => (&call.name, call.point()),
            None => (self.workplace_name(), self.report.workplace),
        }
    }

    /// A team's riders at a stop, as far as the scenario lists them by name or by home.
    pub(super) fn people(&self, group: &GroupId, team: &'a TeamId) -> Vec<&'a Person> {
        self.group(group).map(|group| group.people_of(team).collect()).unwrap_or_default()
    }
}

pub(super) fn hazards(trip: &Trip) -> &[Hazard] {
    trip.road.as_ref().map_or(&[], |road| &road.hazards)
}

/// The street and the side of one of a trip's calls, if the plan has them.
pub(super) fn kerbside<'a>(trip: &'a Trip, call: &Call) -> Option<&'a Kerbside> {
    let index = trip.calls.iter().position(|other| other.group == call.group)?;
    trip.road.as_ref()?.halts.get(index)
}
