//! Making a list into what it was brought for.

use leptos::prelude::*;
use shuttleplan_model::api::{FlagReason, ListedRoutesRequest, Remark, Roster, StarterRequest};
use shuttleplan_model::present::counted;
use shuttleplan_model::{AddressCorrection, Point, ReturnOrder, RoadOptions, RoadVehicle, Scenario, TravelSource};

use super::draft::{Draft, Purpose};
use crate::api::{self, Refusal, Reply};
use crate::stores::{Dialog, Focus, Messages, PlanStore, ScenarioStore, Session, Step, StopPlacer, ViewStore};

/// What the dialog has gathered. It is copied out, since the dialog may be closed before the work is done.
struct Decisions {
    purpose: Purpose,
    name: String,
    workplace: Point,
    corrections: Vec<AddressCorrection>,
}

#[derive(Clone, Copy)]
struct Importer {
    scenarios: ScenarioStore,
    plans: PlanStore,
    session: Session,
    placer: StopPlacer,
    messages: Messages,
    ui: ViewStore,
}

pub(super) fn finish_action(draft: Draft) -> Action<(), Reply<()>> {
    let importer = Importer {
        scenarios: expect_context(),
        plans: expect_context(),
        session: expect_context(),
        placer: expect_context(),
        messages: expect_context(),
        ui: expect_context(),
    };
    Action::new_local(move |(): &()| {
        let decisions = Decisions {
            purpose: draft.purpose.get_untracked(),
            name: draft.name(),
            workplace: draft.workplace.get_untracked().unwrap_or_default(),
            corrections: draft.corrections.get_untracked(),
        };
        let reading = draft.read_finally();
        async move { importer.import(reading.await?, decisions).await }
    })
}

impl Importer {
    async fn import(self, roster: Roster, decisions: Decisions) -> Reply<()> {
        if let Some(obstacle) = roster.obstacle {
            return Err(Refusal::new(obstacle));
        }
        let losses = describe_losses(&roster);
        let has_other_plan = self.plans.has_plan.get_untracked();
        let purpose = decisions.purpose;
        let news = match purpose {
            Purpose::NewScenario => self.start_scenario(roster, decisions).await?,
            Purpose::Staff => self.replace_staff(roster, decisions.corrections)?,
            Purpose::BusStops => self.set_bus_stops(&roster).to_owned(),
            Purpose::Routes => self.price_routes(roster).await?.to_owned(),
        };
        self.messages.tell(format!("{news}{losses}"));
        if matches!(purpose, Purpose::NewScenario | Purpose::Staff) {
            self.placer.place_if_wanted();
        }
        self.ui.dialog.set((purpose == Purpose::Routes && has_other_plan).then_some(Dialog::Compare));
        Ok(())
    }

    async fn start_scenario(self, roster: Roster, decisions: Decisions) -> Reply<String> {
        let address_corrections = corrections_in_use(&roster);
        let shifts = if roster.schedule.is_some() { "the list's shifts" } else { "sample shifts" };
        let request = StarterRequest {
            vehicle: Some(RoadVehicle::Bus),
            return_order: Some(ReturnOrder::Own),
            ..StarterRequest::new(decisions.workplace.into(), roster)
        };
        let starter = request.into_scenario();
        let travel = TravelSource::Roads(RoadOptions { curb_side: true, ..starter.travel.road_options() });
        self.session.create(Scenario { name: Some(decisions.name), address_corrections, travel, ..starter }).await?;
        self.ui.step.set(Step::Stops);
        Ok(format!(
            "Imported, with {shifts}, roads for a bus and a starter fleet at sample prices. Put in your own, then plan."
        ))
    }

    fn replace_staff(self, roster: Roster, corrections: Vec<AddressCorrection>) -> Reply<String> {
        let mut news = vec!["The staff list is replaced. Re-plan gently to keep riders on their vehicles.".to_owned()];
        let replace = |scenario: &mut Scenario| {
            scenario.address_corrections = corrections;
            news.extend(scenario.take_roster(roster)?);
            Ok(())
        };
        self.scenarios.try_edit(replace).map_err(Refusal::new)?;
        self.ui.focus.set(Focus::Everything);
        Ok(news.join(" "))
    }

    fn set_bus_stops(self, roster: &Roster) -> &'static str {
        self.scenarios.edit(|scenario| scenario.bus_stops = roster.places());
        "These bus stops are now preferred by Homes to stops."
    }

    async fn price_routes(self, roster: Roster) -> Reply<&'static str> {
        let request = ListedRoutesRequest { scenario: self.scenarios.copy(), roster };
        self.plans.add("Routes run today", api::post("/listed-routes", &request).await?).await?;
        self.ui.step.set(Step::Plan);
        Ok("Today's routes are priced, and listed among the plans.")
    }
}

/// A new scenario must not carry the addresses of another's staff.
fn corrections_in_use(roster: &Roster) -> Vec<AddressCorrection> {
    let mut corrections: Vec<AddressCorrection> = Vec::new();
    for listed in &roster.addresses {
        let Some(found) =
            listed.lookup.iter().filter(|lookup| lookup.is_corrected).find_map(|lookup| lookup.found.as_ref())
        else {
            continue;
        };
        let correction = AddressCorrection { address: listed.address.clone(), point: found.point };
        if !corrections.contains(&correction) {
            corrections.push(correction);
        }
    }
    corrections
}

/// The last reading may set aside rows that no earlier stage showed.
fn describe_losses(roster: &Roster) -> String {
    let mut losses: Vec<String> = Vec::new();
    for reason in FlagReason::ALL {
        let count = roster.flagged_rows.iter().filter(|row| row.reason == reason && !row.is_included).count();
        if count > 0 {
            losses.push(format!("{} ({})", reason.label().to_lowercase(), counted(count, "row")));
        }
    }
    let is_flagged = |bad: &Remark| roster.flagged_rows.iter().any(|row| row.row == bad.row && row.sheet == bad.sheet);
    let unread = roster.bad_rows.iter().filter(|bad| !is_flagged(bad)).count();
    if unread > 0 {
        losses.push(format!("{} that could not be read or placed", counted(unread, "row")));
    }
    if losses.is_empty() { String::new() } else { format!(" Left out: {}.", losses.join(", ")) }
}
