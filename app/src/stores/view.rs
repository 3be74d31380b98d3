//! What the planner is looking at. None of it is saved.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::ExpressLine;
use shuttleplan_model::{
    Direction, Fault, GroupId, Language, Point, ReturnOrder, RouteKey, RouteReport, Scenario, Section, TeamId,
    VehicleId, VehicleReport,
};

use crate::browser;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Stops,
    Fleet,
    Rules,
    Plan,
}

impl Step {
    /// The step in which a fault can be mended.
    pub(crate) fn of(fault: &Fault) -> Step {
        match fault.place.section() {
            Some(Section::Groups | Section::Workplace | Section::BusStops | Section::AddressCorrections) => Step::Stops,
            Some(Section::Contracts) => Step::Fleet,
            _ => Step::Rules,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PlanTab {
    Vehicles,
    Riders,
    Timeline,
    Radiality,
    Bill,
    Express,
}

/// What the next click on the map does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tool {
    NewStop,
    SecondStop,
    Workplace,
    /// Of the contract with this index.
    Garage(usize),
    CloseStreet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialog {
    Library,
    Import,
    Maps,
    Export,
    Compare,
    Demo,
}

/// What the map is fitted to.
#[derive(Clone)]
pub(crate) enum Focus {
    Everything,
    Route(RouteKey),
    Points(Vec<Point>),
}

#[derive(Clone, Copy)]
pub(crate) struct ViewStore {
    pub step: RwSignal<Step>,
    pub plan_tab: RwSignal<PlanTab>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// The staff list that the import dialog reads.
    pub list_file: RwSignal<Option<web_sys::Blob>, LocalStorage>,
    pub tool: RwSignal<Option<Tool>>,
    pub chosen_group: RwSignal<Option<GroupId>>,
    pub chosen_route: RwSignal<Option<RouteKey>>,
    pub hovered_vehicle: RwSignal<Option<VehicleId>>,
    pub hovered_group: RwSignal<Option<GroupId>>,
    pub dragged_group: RwSignal<Option<GroupId>>,
    pub team_filter: RwSignal<Option<TeamId>>,
    pub direction_filter: RwSignal<Option<Direction>>,
    pub vehicle_filter: RwSignal<Option<VehicleId>>,
    /// Which shift's times are shown, as an index into the shifts of each route's own rotation.
    pub shift: RwSignal<usize>,
    pub shows_backtracking: RwSignal<bool>,
    /// The language of sheets and lists that are handed out.
    pub language: RwSignal<Language>,
    pub express_line: RwSignal<Option<Arc<ExpressLine>>>,
    /// The map moves each time that this is set.
    pub focus: RwSignal<Focus>,
}

impl ViewStore {
    pub(super) fn new() -> ViewStore {
        ViewStore {
            step: RwSignal::new(Step::Plan),
            plan_tab: RwSignal::new(PlanTab::Vehicles),
            dialog: RwSignal::default(),
            list_file: RwSignal::new_local(None),
            tool: RwSignal::default(),
            chosen_group: RwSignal::default(),
            chosen_route: RwSignal::default(),
            hovered_vehicle: RwSignal::default(),
            hovered_group: RwSignal::default(),
            dragged_group: RwSignal::default(),
            team_filter: RwSignal::default(),
            direction_filter: RwSignal::default(),
            vehicle_filter: RwSignal::default(),
            shift: RwSignal::default(),
            shows_backtracking: RwSignal::default(),
            language: RwSignal::new(browser::language().as_deref().and_then(Language::of_tag).unwrap_or(Language::En)),
            express_line: RwSignal::default(),
            focus: RwSignal::new(Focus::Everything),
        }
    }

    pub(crate) fn open(self, dialog: Dialog) {
        self.dialog.set(Some(dialog));
    }

    pub(crate) fn close_dialog(self) {
        self.dialog.set(None);
    }

    /// The trip whose figures and stops are shown when the filter lets both through.
    pub(crate) fn direction(self) -> Direction {
        self.direction_filter.get().unwrap_or(Direction::Outward)
    }

    /// The trip in whose order a route's stops are listed and numbered. A mirrored route has only one order.
    pub(crate) fn listed_direction(self, scenario: &Scenario) -> Direction {
        match scenario.rules.return_order {
            ReturnOrder::Own => self.direction(),
            ReturnOrder::Mirrored => Direction::Outward,
        }
    }

    pub(crate) fn shows_team(self, team: &TeamId) -> bool {
        self.team_filter.read().as_ref().is_none_or(|shown| shown == team)
    }

    pub(crate) fn shows_route(self, vehicle: &VehicleReport, route: &RouteReport) -> bool {
        self.shows_team(&route.team) && self.vehicle_filter.read().as_ref().is_none_or(|shown| *shown == vehicle.id)
    }

    pub(crate) fn is_hovered(self, group: &GroupId) -> bool {
        self.hovered_group.read().as_ref() == Some(group)
    }

    pub(crate) fn choose_route(self, key: RouteKey) {
        self.choose_route_with(key.clone(), Focus::Route(key));
    }

    /// Opens a route, and changes any filter that would hide it.
    pub(crate) fn choose_route_with(self, key: RouteKey, focus: Focus) {
        if self.team_filter.read_untracked().is_some() {
            self.team_filter.set(Some(key.team.clone()));
        }
        self.vehicle_filter.write().take_if(|vehicle| *vehicle != key.vehicle);
        self.chosen_route.set(Some(key));
        self.focus_after_layout(focus);
    }

    pub(crate) fn close_route(self) {
        self.chosen_route.set(None);
        self.focus_after_layout(Focus::Everything);
    }

    /// The drawer must have taken or given up its room before the map is fitted.
    fn focus_after_layout(self, focus: Focus) {
        request_animation_frame(move || self.focus.set(focus));
    }

    /// Forgets all that was chosen in another scenario.
    pub(super) fn reset(self) {
        self.tool.set(None);
        self.chosen_group.set(None);
        self.chosen_route.set(None);
        self.hovered_vehicle.set(None);
        self.hovered_group.set(None);
        self.vehicle_filter.set(None);
        self.shift.set(0);
        self.focus.set(Focus::Everything);
    }
}
