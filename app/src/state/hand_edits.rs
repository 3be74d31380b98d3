//! Changes that the planner makes to a plan. The server prices and checks each, and then fetches its roads.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{ExpressLine, PlanRequest, StoredPlan};
use shuttleplan_model::{Direction, Plan, Report, Route, Scenario, Trip, Vehicle, Visit};

use super::history::Earlier;
use super::{App, RouteKey};
use crate::http;

const EDITED: &str = "Edited by hand";

pub(crate) enum Edit {
    /// To a route of the same team, which may not exist yet. Without a position it goes where it adds least.
    Move {
        group: String,
        to: RouteKey,
        position: Option<usize>,
    },
    Flip {
        group: String,
        team: String,
    },
    Contract {
        vehicle: String,
        contract: String,
    },
    PinRoute(RouteKey),
    PinGroup {
        group: String,
        team: String,
    },
}

/// Edits can follow each other faster than the server answers.
#[derive(Default)]
pub(super) struct Hand {
    turn: u32,
    unpriced: Option<Plan>,
}

impl App {
    pub(super) fn forget_hand_edits(self) {
        self.hand.update_value(|hand| *hand = Hand { turn: hand.turn + 1, unpriced: None });
        super::set_if_changed(self.is_storing_edit, false);
    }

    pub(crate) fn edit_plan(self, edit: Edit) {
        let Some(shown) = self.plan.get_untracked().filter(|_| untrack(|| self.can_edit_plan())) else { return };
        let (scenario, unpriced) = (self.scenario.get_untracked(), self.hand.with_value(|hand| hand.unpriced.clone()));
        let only_pins = matches!(edit, Edit::PinRoute(_) | Edit::PinGroup { .. }) && unpriced.is_none();
        let mut plan = unpriced.unwrap_or_else(|| shown.plan.clone());
        edit.apply(&mut plan, &scenario);
        self.forget_hand_edits();
        self.hand.update_value(|hand| hand.unpriced = (!only_pins).then(|| plan.clone()));
        self.is_storing_edit.set(!only_pins);
        self.remember(Earlier::Plan(shown.clone()));
        let turn = self.hand.with_value(|hand| hand.turn);
        let is_latest = move || self.hand.with_value(|hand| hand.turn == turn);
        let entry = shown.entry.clone();
        let show =
            move |plan: &Plan| self.plan.set(Some(Arc::new(StoredPlan { entry: entry.clone(), plan: plan.clone() })));
        self.attempt(async move {
            if !only_pins {
                let request = PlanRequest { scenario: Scenario::clone(&scenario), plan: Plan { report: None, ..plan } };
                let priced = http::post::<Plan>("/reports?quick=true", &request).await;
                if !is_latest() {
                    return Ok(());
                }
                plan = priced.inspect_err(|_| self.forget_hand_edits())?;
                plan.report.iter_mut().zip(&shown.plan.report).for_each(|(new, old)| reuse_roads(new, old));
                show(&plan);
                plan = http::post("/reports", &request).await?;
            }
            if is_latest() {
                show(&plan);
                // The search's own plan stays as it was, to compare with.
                let is_in_place = only_pins || shown.entry.name == EDITED;
                let name = if is_in_place { &shown.entry.name } else { EDITED };
                let stored = self.store_plan(is_in_place.then_some(&shown.entry.id), name, plan).await?;
                if is_latest() {
                    self.forget_hand_edits();
                    self.plan.set(Some(stored));
                }
            }
            Ok(())
        });
    }
}

/// Trips that have not changed keep their lines while the others' are fetched.
fn reuse_roads(new: &mut Report, old: &Report) {
    let key = |trip: &Trip, direction: Direction| {
        (direction, trip.calls.iter().map(|call| (call.group.clone(), call.stop)).collect::<Vec<_>>())
    };
    let trips = old.routes().flat_map(|(_, route)| {
        Direction::BOTH.map(|direction| (key(route.trip(direction), direction), &route.trip(direction).road))
    });
    let roads: HashMap<_, _> = trips.collect();
    for route in new.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes) {
        for (trip, direction) in [&mut route.outward, &mut route.homeward].into_iter().zip(Direction::BOTH) {
            trip.road = roads.get(&key(trip, direction)).and_then(|&road| road.clone());
        }
    }
}

fn routes_of<'a>(plan: &'a mut Plan, team: &str) -> impl Iterator<Item = &'a mut Route> {
    plan.vehicles.iter_mut().flat_map(|vehicle| &mut vehicle.routes).filter(move |route| route.team == team)
}

fn visit_of<'a>(plan: &'a mut Plan, team: &str, group: &str) -> Option<&'a mut Visit> {
    routes_of(plan, team).flat_map(|route| &mut route.visits).find(|visit| visit.group == group)
}

fn take_out(plan: &mut Plan, team: &str, group: &str) {
    routes_of(plan, team).for_each(|route| route.visits.retain(|visit| visit.group != group));
    plan.unserved.retain(|entry| entry.team != team || entry.group != group);
}

fn drop_empty(plan: &mut Plan) {
    plan.vehicles.iter_mut().for_each(|vehicle| vehicle.routes.retain(|route| !route.visits.is_empty()));
    plan.vehicles.retain(|vehicle| !vehicle.routes.is_empty());
}

impl Edit {
    fn apply(self, plan: &mut Plan, scenario: &Scenario) -> Option<()> {
        match self {
            Edit::Move { group, to, position } => {
                let target = plan.vehicles.iter().position(|vehicle| vehicle.id == to.vehicle)?;
                let visit = visit_of(plan, &to.team, &group).cloned().unwrap_or(Visit {
                    group: group.clone(),
                    board: 0,
                    pinned: false,
                });
                take_out(plan, &to.team, &group);
                let routes = &mut plan.vehicles[target].routes;
                if routes.iter().all(|route| route.team != to.team) {
                    routes.push(Route { team: to.team.clone(), visits: Vec::new(), pinned: false });
                }
                let visits = &mut routes.iter_mut().find(|route| route.team == to.team)?.visits;
                visits
                    .insert(position.unwrap_or_else(|| nearest_gap(scenario, visits, &group)).min(visits.len()), visit);
                drop_empty(plan);
            }
            Edit::Flip { group, team } => visit_of(plan, &team, &group)?.board ^= 1,
            Edit::Contract { vehicle, contract } => {
                plan.vehicles.iter_mut().find(|other| other.id == vehicle)?.contract = contract;
            }
            Edit::PinRoute(key) => {
                let vehicle = plan.vehicles.iter_mut().find(|vehicle| vehicle.id == key.vehicle)?;
                vehicle.routes.iter_mut().find(|route| route.team == key.team)?.pinned ^= true;
            }
            Edit::PinGroup { group, team } => visit_of(plan, &team, &group)?.pinned ^= true,
        }
        Some(())
    }
}

/// The position at which a group adds least to a route, as the crow flies.
fn nearest_gap(scenario: &Scenario, visits: &[Visit], group: &str) -> usize {
    let workplace = scenario.workplace.point();
    let point = |id: &str| {
        scenario.groups.iter().find(|group| group.id == id).map_or(workplace, |group| group.stops[0].point())
    };
    let (own, points): (_, Vec<_>) =
        (point(group), visits.iter().map(|visit| point(&visit.group)).chain([workplace]).collect());
    let added = |gap: usize| {
        own.metres_to(points[gap])
            + gap
                .checked_sub(1)
                .map_or(0.0, |before| points[before].metres_to(own) - points[before].metres_to(points[gap]))
    };
    (0..points.len()).min_by(|&a, &b| added(a).total_cmp(&added(b))).unwrap_or(0)
}

/// The plan with the line as a pinned route on a vehicle of its own.
pub(crate) fn with_express_line(mut plan: Plan, line: &ExpressLine, team: &str, contract: &str) -> Plan {
    line.visits.iter().for_each(|visit| take_out(&mut plan, team, &visit.group));
    drop_empty(&mut plan);
    let id = (1..)
        .map(|number: u32| format!("express/{number}"))
        .find(|id| plan.vehicles.iter().all(|vehicle| vehicle.id != *id));
    let routes = vec![Route { team: team.to_owned(), visits: line.visits.clone(), pinned: true }];
    plan.vehicles.push(Vehicle { id: id.unwrap_or_default(), contract: contract.to_owned(), routes });
    plan
}
