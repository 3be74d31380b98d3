//! What the main map shows in each step.

use std::collections::HashSet;

use leptos::prelude::*;
use shuttleplan_model::{Call, Direction, Group, GroupId, Point, Report, RouteKey, VehicleId};

use super::geojson::{Features, Kind, Properties};
use super::road_marks;
use super::shapes::{self, ACCENT_COLOUR, IDLE_COLOUR, ShownTrips, UNSERVED_COLOUR, WARNING_COLOUR};
use crate::stores::{Focus, JobStore, PlanStore, PlanTab, ScenarioStore, SnapStore, Step, ViewStore};

/// A stop that is this near its road is on it.
const ON_ROAD_METRES: f64 = 3.0;
/// A stop that no route serves is drawn as large as one with this many riders, so that it is noticed.
const MIN_UNCARRIED_SIZE: u64 = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Stops,
    Plan,
    Express,
}

#[derive(Clone, Copy)]
pub(super) struct MainSources {
    pub mode: Memo<Mode>,
    pub shows_backtracking: Memo<bool>,
    scenarios: ScenarioStore,
    plans: PlanStore,
    jobs: JobStore,
    snaps: SnapStore,
    ui: ViewStore,
}

impl MainSources {
    pub(super) fn new() -> MainSources {
        let plans: PlanStore = expect_context();
        let ui: ViewStore = expect_context();
        let mode = Memo::new(move |_| match (ui.step.get(), ui.plan_tab.get()) {
            (Step::Plan, PlanTab::Express) => Mode::Express,
            (Step::Stops, _) => Mode::Stops,
            _ if plans.has_plan.get() => Mode::Plan,
            _ => Mode::Stops,
        });
        let is_asked_for = move || ui.shows_backtracking.get() || ui.plan_tab.get() == PlanTab::Radiality;
        MainSources {
            mode,
            shows_backtracking: Memo::new(move |_| mode.get() == Mode::Plan && is_asked_for()),
            scenarios: expect_context(),
            plans,
            jobs: expect_context(),
            snaps: expect_context(),
            ui,
        }
    }

    /// Only a new focus moves the map; an edit does not.
    pub(super) fn points_in_focus(self) -> Vec<Point> {
        let focus = self.ui.focus.get();
        let waypoints = |report: &Report, key: &RouteKey| {
            report.route(key).map(|(_, route)| route.outward.waypoints(Direction::Outward, report.workplace))
        };
        untrack(|| match focus {
            Focus::Everything if self.scenarios.is_open() => self.scenarios.current.read().points(),
            Focus::Everything => Vec::new(),
            Focus::Route(key) => self.plans.with_report(|report| waypoints(report, &key)).flatten().unwrap_or_default(),
            Focus::Points(points) => points,
        })
    }

    pub(super) fn vehicle_in_focus(self) -> Option<VehicleId> {
        let chosen = self.ui.chosen_route.get().map(|route| route.vehicle);
        self.ui.hovered_vehicle.get().or(chosen).filter(|_| self.mode.get() == Mode::Plan)
    }

    pub(super) fn routes(self) -> Features {
        self.of_shown_trips(|trips| trips.lines())
    }

    pub(super) fn backtracks(self) -> Features {
        if self.shows_backtracking.get() {
            self.of_shown_trips(|trips| trips.backtracks())
        } else {
            Features::default()
        }
    }

    pub(super) fn hazards(self) -> Features {
        self.of_shown_trips(road_marks::hazards)
    }

    pub(super) fn closed_streets(self) -> Features {
        road_marks::closed_streets(&self.scenarios.current.read())
    }

    pub(super) fn moves(self) -> Features {
        match self.mode.get() {
            Mode::Stops => road_marks::moves(&self.scenarios.current.read()),
            Mode::Plan | Mode::Express => Features::default(),
        }
    }

    pub(super) fn rings(self) -> Features {
        if !self.shows_backtracking.get() {
            return Features::default();
        }
        self.plans.with_report(shapes::distance_rings).unwrap_or_default()
    }

    pub(super) fn places(self) -> Features {
        if !self.scenarios.is_open() {
            return Features::default();
        }
        let scenario = self.scenarios.current.get();
        let draggable = self.ui.step.get() == Step::Stops;
        let mut features = shapes::workplace(scenario.workplace.point(), scenario.workplace_label(), draggable);
        for garage in scenario.contracts.iter().filter_map(|contract| contract.garage.as_ref()) {
            let named = Properties::named(garage.name.as_deref().unwrap_or("Garage"));
            features.point(garage.point(), &Properties { kind: Kind::Garage, ..named });
        }
        features
    }

    pub(super) fn stops(self) -> Features {
        let mut features = self.of_shown_trips(|trips| trips.stops());
        match self.mode.get() {
            Mode::Stops => self.add_editable_stops(&mut features),
            Mode::Plan => self.add_uncarried_stops(&mut features),
            Mode::Express => self.add_express_stops(&mut features),
        }
        features
    }

    /// The stops of the chosen route, or of the express line.
    pub(super) fn numbered_stops(self) -> Option<Features> {
        match self.mode.get() {
            Mode::Stops => None,
            Mode::Express => {
                let line = self.ui.express_line.get()?;
                let stops = line.stops.iter().map(|stop| (stop.point, &stop.group));
                Some(numbered(stops.collect(), &Properties::coloured(ACCENT_COLOUR)))
            }
            Mode::Plan => {
                let shown = self.plans.shown.get()?;
                let (vehicle, route) = shown.plan.report.as_ref()?.route(&self.ui.chosen_route.get()?)?;
                let direction = self.ui.direction();
                let mut calls: Vec<&Call> = route.trip(direction).calls.iter().collect();
                if direction != self.ui.listed_direction(&self.scenarios.current.read()) {
                    calls.reverse();
                }
                let stops = calls.into_iter().map(|call| (call.point(), &call.group));
                let look =
                    Properties { draggable: self.jobs.allows_hand_edits(), ..Properties::on_route(vehicle, route) };
                Some(numbered(stops.collect(), &look))
            }
        }
    }

    /// From each home to its stop, and from each stop to where it meets the road.
    pub(super) fn walks(self) -> Features {
        let mut features = Features::default();
        if self.ui.step.get() != Step::Stops {
            return features;
        }
        let mut link = |from: Point, stop: Point, kind: Kind| {
            features.line(&[from.lon_lat(), stop.lon_lat()], &Properties::default());
            features.point(from, &Properties::of_kind(kind));
        };
        for group in &self.scenarios.current.read().groups {
            let Some(stop) = group.stops.first() else { continue };
            for home in group.people.iter().filter_map(|person| person.home) {
                link(home, stop.point(), Kind::Home);
            }
        }
        for snap in self.snaps.all().into_iter().filter(|snap| snap.metres > ON_ROAD_METRES) {
            link(snap.to, snap.from, Kind::Snap);
        }
        features
    }

    pub(super) fn express_line(self) -> Features {
        let mut features = Features::default();
        if let Some(express) = self.ui.express_line.get().filter(|_| self.mode.get() == Mode::Express) {
            features.line(&express.line, &Properties::default());
        }
        features
    }

    pub(super) fn pointed_stop(self) -> Option<Features> {
        let chosen = self.ui.chosen_group.get().filter(|_| self.mode.get() != Mode::Plan);
        let id = self.ui.hovered_group.get().or(chosen)?;
        let scenario = self.scenarios.current.get();
        let group = scenario.group(&id)?;
        Some(Features::of_points([(group.stops.first()?.point(), Properties::named(group.label()))]))
    }

    fn of_shown_trips(self, draw: fn(&ShownTrips) -> Features) -> Features {
        if self.mode.get() != Mode::Plan {
            return Features::default();
        }
        let directions = self.ui.direction_filter.get().map_or(Direction::BOTH.to_vec(), |direction| vec![direction]);
        let of_report = |report: &Report| {
            let routes = report.routes().filter(|(vehicle, route)| self.ui.shows_route(vehicle, route)).collect();
            draw(&ShownTrips { report, routes, directions })
        };
        self.plans.with_report(of_report).unwrap_or_default()
    }

    fn add_editable_stops(self, features: &mut Features) {
        let chosen = self.ui.chosen_group.get();
        for group in &self.scenarios.current.read().groups {
            let draggable = chosen.as_ref() == Some(&group.id);
            add_stops(features, group, Properties { draggable, ..Properties::default() });
        }
    }

    /// The groups that the plan leaves out: in red if it could not serve them, in grey if they are newer than it.
    fn add_uncarried_stops(self, features: &mut Features) {
        let Some(shown) = self.plans.shown.get() else { return };
        let visits = shown.plan.routes().flat_map(|(_, route)| &route.visits);
        let carried: HashSet<&GroupId> = visits.map(|visit| &visit.group).collect();
        let unserved = shown.plan.unserved.iter().filter(|entry| self.ui.shows_team(&entry.team));
        let unserved: HashSet<&GroupId> = unserved.map(|entry| &entry.group).collect();
        for group in &self.scenarios.current.read().groups {
            let colour = match (unserved.contains(&group.id), carried.contains(&group.id)) {
                (true, _) => UNSERVED_COLOUR,
                (false, false) => IDLE_COLOUR,
                (false, true) => continue,
            };
            add_stops(features, group, Properties { riders: MIN_UNCARRIED_SIZE, ..Properties::coloured(colour) });
        }
    }

    fn add_express_stops(self, features: &mut Features) {
        let line = self.ui.express_line.get();
        let passed_by: HashSet<&GroupId> =
            line.iter().flat_map(|line| &line.passed_by).map(|stop| &stop.group).collect();
        for group in &self.scenarios.current.read().groups {
            let colour = if passed_by.contains(&group.id) { WARNING_COLOUR } else { IDLE_COLOUR };
            add_stops(features, group, Properties::coloured(colour));
        }
    }
}

/// They are sized by the group's riders, or by `look.riders` if that is more.
fn add_stops(features: &mut Features, group: &Group, look: Properties) {
    let riders = group.total_riders().max(look.riders);
    let mut properties = Properties { riders, group: Some(group.id.clone()), ..look };
    for (index, stop) in group.stops.iter().enumerate() {
        properties.index = index;
        features.point(stop.point(), &properties);
    }
}

fn numbered(stops: Vec<(Point, &GroupId)>, look: &Properties) -> Features {
    let mut features = Features::default();
    for (index, (point, group)) in stops.into_iter().enumerate() {
        let name = Some((index + 1).to_string());
        features.point(point, &Properties { name, group: Some(group.clone()), ..look.clone() });
    }
    features
}
