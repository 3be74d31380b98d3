//! What a click, a hover and a drag on the main map mean.

use leptos::prelude::*;
use shuttleplan_model::{Direction, Group, GroupId, PlanEdit, Point, Scenario};

use super::geojson::{Kind, Properties};
use super::glue::Gesture;
use super::main_sources::Mode;
use crate::stores::{JobStore, Messages, PlanStore, ScenarioStore, Session, Step, StopPlacer, Tool, ViewStore};
use crate::widgets::set_if_changed;

#[derive(Clone, Copy)]
pub(super) struct Gestures {
    /// Whether the pointer is over something that can be clicked.
    pub is_over_feature: RwSignal<bool>,
    mode: Memo<Mode>,
    scenarios: ScenarioStore,
    plans: PlanStore,
    jobs: JobStore,
    session: Session,
    placer: StopPlacer,
    messages: Messages,
    ui: ViewStore,
}

impl Gestures {
    pub(super) fn new(mode: Memo<Mode>) -> Gestures {
        Gestures {
            is_over_feature: RwSignal::new(false),
            mode,
            scenarios: expect_context(),
            plans: expect_context(),
            jobs: expect_context(),
            session: expect_context(),
            placer: expect_context(),
            messages: expect_context(),
            ui: expect_context(),
        }
    }

    pub(super) fn handle(self, gesture: Gesture) {
        let point = |at: [f64; 2]| Point::from_lon_lat(at).rounded();
        match gesture {
            Gesture::Hover { features } => self.hover(features.first()),
            Gesture::Click { at, features } => match self.ui.tool.get() {
                Some(tool) => self.use_tool(tool, point(at)),
                None => self.select(features.first()),
            },
            Gesture::Drop { held, features, .. } if self.mode.get() == Mode::Plan => {
                self.drop_on_route(&held, &features);
            }
            Gesture::Drop { held, at, .. } => self.scenarios.edit(|scenario| move_place(scenario, &held, point(at))),
            Gesture::Drag { .. } => {}
        }
    }

    fn hover(self, feature: Option<&Properties>) {
        set_if_changed(self.is_over_feature, feature.is_some());
        set_if_changed(self.ui.hovered_group, feature.and_then(|feature| feature.group.clone()));
        set_if_changed(self.ui.hovered_vehicle, feature.and_then(|feature| feature.vehicle.clone()));
    }

    fn select(self, feature: Option<&Properties>) {
        let ui = self.ui;
        let group = feature.and_then(|feature| feature.group.clone());
        match (self.mode.get(), feature.and_then(Properties::route), group) {
            (Mode::Plan, Some(route), _) => {
                ui.step.set(Step::Plan);
                ui.chosen_route.set(Some(route));
            }
            (Mode::Plan, None, None) => ui.chosen_route.set(None),
            (Mode::Express, _, None) => {}
            (Mode::Express, _, group) | (Mode::Stops, _, group @ None) => ui.chosen_group.set(group),
            (Mode::Plan | Mode::Stops, _, group) => {
                ui.step.set(Step::Stops);
                ui.chosen_group.set(group);
            }
        }
    }

    fn use_tool(self, tool: Tool, point: Point) {
        self.ui.tool.set(None);
        match tool {
            Tool::NewStop => self.session.add_group(point),
            Tool::CloseStreet => self.placer.close_street(point),
            Tool::Workplace => self.scenarios.edit(|scenario| scenario.workplace.move_to(point)),
            Tool::SecondStop => self.scenarios.edit(|scenario| {
                let chosen = group_mut(scenario, self.ui.chosen_group.get().as_ref());
                if let Some(group) = chosen.filter(|group| group.stops.len() == 1) {
                    group.stops.push(point.into());
                }
            }),
            Tool::Garage(index) => self.scenarios.edit(|scenario| {
                if let Some(contract) = scenario.contracts.get_mut(index) {
                    contract.garage = Some(point.into());
                }
            }),
        }
    }

    /// On a stop, the held one takes its place in that route. On another route's line, it goes where it adds least.
    fn drop_on_route(self, held: &Properties, under: &[Properties]) {
        let is_target = |other: &&Properties| {
            let is_other_stop = other.group.is_some() && other.group != held.group;
            let is_other_line = other.group.is_none() && other.vehicle != held.vehicle;
            other.team == held.team && (is_other_stop || is_other_line)
        };
        match under.iter().find(is_target).and_then(|target| self.move_onto(held, target)) {
            Some(edit) => self.jobs.edit_plan_if_allowed(edit),
            None => self.messages.tell("To move a stop, drop it on another stop or route of the same team."),
        }
    }

    fn move_onto(self, held: &Properties, target: &Properties) -> Option<PlanEdit> {
        let to = target.route()?;
        let shown = self.plans.shown.get()?;
        let group = held.group.clone()?;
        let direction = self.ui.listed_direction(&self.scenarios.current.read());
        let (_, route) = shown.plan.report.as_ref()?.route(&to)?;
        let position_in = |direction: Direction| {
            route.trip(direction).calls.iter().position(|call| Some(&call.group) == target.group.as_ref())
        };
        Some(match direction {
            Direction::Outward => PlanEdit::Move { group, position: position_in(direction), to },
            Direction::Return if held.route().as_ref() == Some(&to) => {
                PlanEdit::MoveDropOff { group, position: position_in(direction), team: to.team }
            }
            Direction::Return => PlanEdit::Move { group, position: None, to },
        })
    }
}

fn group_mut<'a>(scenario: &'a mut Scenario, id: Option<&GroupId>) -> Option<&'a mut Group> {
    scenario.groups.iter_mut().find(|group| Some(&group.id) == id)
}

fn move_place(scenario: &mut Scenario, held: &Properties, to: Point) {
    let place = match held.kind {
        Kind::Workplace => Some(&mut scenario.workplace),
        _ => group_mut(scenario, held.group.as_ref()).and_then(|group| group.stops.get_mut(held.index)),
    };
    if let Some(place) = place {
        place.move_to(to);
    }
}
