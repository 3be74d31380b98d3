//! Everything that the page knows, and the actions that change it.

mod document;
mod hand_edits;
mod history;
mod jobs;
mod plans;
mod saving;

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use shuttleplan_model::api::{ExpressLine, JobStatus, PlanEntry, Problem, Settings, Snap, StoredPlan};
use shuttleplan_model::{Direction, Fault, Point, Report, RouteReport, Scenario, VehicleReport};

pub(crate) use self::hand_edits::{Edit, with_express_line};
pub(crate) use self::jobs::{JobEvent, Order, follow_job};
pub(crate) use self::saving::Saving;
use crate::http::{Refusal, Reply};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Stops,
    Fleet,
    Rules,
    Plan,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PlanTab {
    Vehicles,
    Riders,
    Radiality,
    Bill,
    Express,
}

/// What the next click on the map does, if not select.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tool {
    AddStop,
    SecondStop,
    Workplace,
    Garage(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialog {
    Library,
    Import,
    Export,
    Compare,
    Demo,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RouteKey {
    pub vehicle: String,
    pub team: String,
}

impl RouteKey {
    pub(crate) fn of(vehicle: &VehicleReport, route: &RouteReport) -> RouteKey {
        RouteKey { vehicle: vehicle.id.clone(), team: route.team.clone() }
    }

    pub(crate) fn find<'a>(&self, report: &'a Report) -> Option<(&'a VehicleReport, &'a RouteReport)> {
        report.routes().find(|(vehicle, route)| vehicle.id == self.vehicle && route.team == self.team)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct App {
    pub settings: RwSignal<Option<Settings>>,
    /// Of the open scenario; empty until one is open.
    pub id: RwSignal<String>,
    pub scenario: RwSignal<Arc<Scenario>>,
    pub faults: Memo<Vec<Fault>>,
    pub saving: RwSignal<Saving>,
    pub plan: RwSignal<Option<Arc<StoredPlan>>>,
    /// Whether the plan was made for the scenario as it is now.
    pub is_current: Memo<bool>,
    pub plans: RwSignal<Vec<PlanEntry>>,
    /// The plan that the present one was re-planned from.
    pub replaced: RwSignal<Option<Arc<StoredPlan>>>,
    pub job: RwSignal<Option<JobStatus>>,
    pub is_solving: Memo<bool>,
    /// Whether the plan shown has a hand edit that the server has not stored yet.
    pub is_storing_edit: RwSignal<bool>,
    pub snaps: RwSignal<Arc<Vec<Snap>>>,
    pub express: RwSignal<Option<Arc<ExpressLine>>>,
    /// What went wrong last, and what was done last that is not plain to see.
    pub problem: RwSignal<Option<Problem>>,
    pub message: RwSignal<Option<String>>,
    pub view: View,
    history: RwSignal<history::History>,
    ledger: StoredValue<saving::Ledger>,
    hand: StoredValue<hand_edits::Hand>,
}

/// What is being looked at. None of it is saved.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub step: RwSignal<Step>,
    pub plan_tab: RwSignal<PlanTab>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub dropped_file: RwSignal<Option<web_sys::Blob>, LocalStorage>,
    pub tool: RwSignal<Option<Tool>>,
    pub group: RwSignal<Option<String>>,
    pub route: RwSignal<Option<RouteKey>>,
    pub hovered_vehicle: RwSignal<Option<String>>,
    pub hovered_group: RwSignal<Option<String>>,
    pub dragged_group: RwSignal<Option<String>>,
    pub team: RwSignal<Option<String>>,
    pub direction: RwSignal<Option<Direction>>,
    pub vehicle: RwSignal<Option<String>>,
    pub shows_radiality: RwSignal<bool>,
    /// The map fits these whenever they are set.
    pub focus: RwSignal<Vec<Point>>,
}

impl App {
    pub(crate) fn provide() -> App {
        let scenario: RwSignal<Arc<Scenario>> = RwSignal::default();
        let plan: RwSignal<Option<Arc<StoredPlan>>> = RwSignal::default();
        let job: RwSignal<Option<JobStatus>> = RwSignal::default();
        let app = App {
            settings: RwSignal::default(),
            id: RwSignal::default(),
            scenario,
            faults: Memo::new(move |_| scenario.get().validate().err().map(|error| error.faults).unwrap_or_default()),
            saving: RwSignal::new(Saving::Saved),
            plan,
            is_current: Memo::new(move |_| {
                plan.get().is_some_and(|stored| stored.plan.current_report(&scenario.get()).is_some())
            }),
            plans: RwSignal::default(),
            replaced: RwSignal::default(),
            job,
            is_solving: Memo::new(move |_| job.read().as_ref().is_some_and(|job| !job.state.is_over())),
            is_storing_edit: RwSignal::default(),
            snaps: RwSignal::default(),
            express: RwSignal::default(),
            problem: RwSignal::default(),
            message: RwSignal::default(),
            view: View::new(),
            history: RwSignal::default(),
            ledger: StoredValue::default(),
            hand: StoredValue::default(),
        };
        provide_context(app);
        app
    }

    pub(crate) fn get() -> App {
        expect_context()
    }

    /// Runs a request, and shows its refusal if it meets one.
    pub(crate) fn attempt(self, work: impl Future<Output = Reply<()>> + 'static) {
        self.problem.set(None);
        spawn_local(async move {
            if let Err(Refusal { problem, .. }) = work.await {
                self.problem.set(Some(problem));
            }
        });
    }

    pub(crate) fn with_report<T>(self, read: impl FnOnce(&Report) -> T) -> Option<T> {
        self.plan.get().and_then(|stored| stored.plan.report.as_ref().map(read))
    }

    pub(crate) fn money(self, amount: f64, decimals: usize) -> String {
        self.scenario.read().money(amount, decimals)
    }

    /// Hand edits need a plan that fits the scenario, and that no search is about to replace.
    pub(crate) fn can_edit_plan(self) -> bool {
        self.is_current.get() && !self.is_solving.get()
    }

    pub(crate) fn choose_route(self, key: RouteKey) {
        let points = untrack(|| {
            self.with_report(|report| {
                key.find(report).map(|(_, route)| route.outward.waypoints(Direction::Outward, report.workplace))
            })
        });
        self.view.team.update(|team| *team = team.take().map(|_| key.team.clone()));
        self.view.vehicle.update(|vehicle| *vehicle = vehicle.take().filter(|vehicle| *vehicle == key.vehicle));
        self.view.route.set(Some(key));
        // The drawer must have taken its room before the map is fitted.
        request_animation_frame(move || self.view.focus.set(points.flatten().unwrap_or_default()));
    }

    pub(crate) fn close_route(self) {
        self.view.route.set(None);
        request_animation_frame(move || self.show_everything());
    }

    pub(crate) fn show_everything(self) {
        self.view.focus.set(self.scenario.read_untracked().points());
    }
}

impl View {
    fn new() -> View {
        View {
            step: RwSignal::new(Step::Plan),
            plan_tab: RwSignal::new(PlanTab::Vehicles),
            dialog: RwSignal::default(),
            dropped_file: RwSignal::new_local(None),
            tool: RwSignal::default(),
            group: RwSignal::default(),
            route: RwSignal::default(),
            hovered_vehicle: RwSignal::default(),
            hovered_group: RwSignal::default(),
            dragged_group: RwSignal::default(),
            team: RwSignal::default(),
            direction: RwSignal::default(),
            vehicle: RwSignal::default(),
            shows_radiality: RwSignal::default(),
            focus: RwSignal::default(),
        }
    }

    fn clear_choices(self) {
        self.tool.set(None);
        self.route.set(None);
        [self.group, self.vehicle, self.hovered_vehicle, self.hovered_group]
            .into_iter()
            .for_each(|choice| choice.set(None));
    }

    /// Whether the team and vehicle filters let a route through.
    pub(crate) fn shows(self, vehicle: &VehicleReport, route: &RouteReport) -> bool {
        self.team.read().as_ref().is_none_or(|team| *team == route.team)
            && self.vehicle.read().as_ref().is_none_or(|id| *id == vehicle.id)
    }
}

/// Setting a signal wakes its readers even if nothing changes, and the pointer moves often.
pub(crate) fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}
