//! A short guided demo: the example as cheapest and as radial, planned on the spot.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{JobStatus, SolveOptions, SolveRequest, StoredPlan};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Direction, Report, RouteReport, Scenario, VehicleReport};

use super::compare::figure_table;
use crate::http::{self, Refusal, Reply};
use crate::map::linked_maps;
use crate::state::{App, JobEvent, follow_job};
use crate::widgets::{Errand, profile};

const SECONDS_A_LEVEL: f64 = 1.0;
const PAGES: usize = 3;

type Slot = RwSignal<Option<Arc<StoredPlan>>>;

#[component]
pub(super) fn Demo() -> impl IntoView {
    let (app, errand, page, progress) = (App::get(), Errand::default(), RwSignal::new(0), RwSignal::new(0.0));
    let (scenario, plans): (RwSignal<Arc<Scenario>>, [Slot; 2]) = Default::default();
    errand.run(async move {
        let example: Scenario = http::get("/examples/single-shift").await?;
        scenario.try_set(Arc::new(example.clone()));
        let options = SolveOptions { seconds: Some(SECONDS_A_LEVEL), ..SolveOptions::default() };
        let job: JobStatus =
            http::post("/jobs", &SolveRequest { scenario: example, options, from: None, sweep: true, save_to: None })
                .await?;
        let hear = move |event: JobEvent| match event {
            JobEvent::Status(status) if progress.try_set(status.progress).is_some() => false,
            JobEvent::Status(status) if status.state.is_over() => {
                errand.run(load_both_ends(status, plans));
                false
            }
            _ => true,
        };
        follow_job(job.id, Rc::new(hear));
        Ok(())
    });
    // The first page shows the cheapest plan's worst route alone, and the second the radial route of the same riders.
    let focus = [0, 1].map(|side| {
        Signal::derive(move || {
            let (cheapest, own) = (plans[0].get()?, plans[side].get()?);
            let (vehicle, _) = route_of_worst_ride(cheapest.plan.report.as_ref()?, own.plan.report.as_ref()?)?;
            (page.get() + 1 < PAGES).then(|| vehicle.id.clone())
        })
    });
    let maps = linked_maps(plans.map(Into::into), Signal::stored(None), focus);
    let sides = maps.into_iter().zip(plans).zip(["Cheapest", "Radial"]).map(move |((map, plan), name)| {
        let cost = move || {
            plan.get().map(|stored| format!(": {} a month", scenario.read().money(stored.plan.monthly_cost, 0)))
        };
        view! { <div class="stack"><h3>{name}{cost}</h3>{map}</div> }
    });
    let story = move || {
        let (cheapest, radial) = (plans[0].get()?, plans[1].get()?);
        story(app, page.get(), &scenario.read(), [cheapest.plan.report.as_ref()?, radial.plan.report.as_ref()?])
    };
    let is_waiting = move || plans[1].read().is_none();
    let next = move |_| if page.get_untracked() + 1 < PAGES { *page.write() += 1 } else { app.view.dialog.set(None) };
    view! {
        <div class="compare">
            {sides.collect_view()}
            <div class="verdict story" tabindex="0" role="group" aria-label="The story" aria-live="polite">
                {move || (is_waiting() && errand.problem.read().is_none()).then(|| view! { <p>"Planning the example, from strictly radial to cheapest…"<progress aria-label="Progress" value=progress></progress></p> })}
                {story}
                {crate::widgets::problem_box(errand.problem)}
            </div>
        </div>
        <div class="row">
            <span class="muted gap">{move || format!("{} of {PAGES}", page.get() + 1)}</span>
            <button disabled=move || page.get() == 0 on:click=move |_| *page.write() -= 1>"Back"</button>
            <button class="primary" disabled=is_waiting on:click=next>{move || if page.get() + 1 < PAGES { "Next" } else { "Done" }}</button>
        </div>
    }
    .into_any()
}

/// The cheapest plan of a sweep, and the strictest that serves as many riders.
async fn load_both_ends(status: JobStatus, [cheapest, radial]: [Slot; 2]) -> Reply<()> {
    let failure = || Refusal {
        status: 0,
        problem: status.error.clone().unwrap_or_else(|| Refusal::new("the demo was stopped; open it again").problem),
    };
    let loosest: StoredPlan = http::get(&format!("/plans/{}", status.plans.last().ok_or_else(failure)?)).await?;
    for id in &status.plans {
        let stricter: StoredPlan = http::get(&format!("/plans/{id}")).await?;
        if stricter.entry.riders_unserved == loosest.entry.riders_unserved {
            radial.try_set(Some(Arc::new(stricter)));
            break;
        }
    }
    cheapest.try_set(Some(Arc::new(loosest)));
    Ok(())
}

/// The group that the cheapest plan carries farthest the wrong way.
fn worst_ride(cheapest: &Report) -> Option<&shuttleplan_model::Call> {
    let calls = cheapest.routes().flat_map(|(_, route)| &route.outward.calls);
    calls.max_by(|a, b| {
        a.backtrack_km.total_cmp(&b.backtrack_km).then(a.detour_minutes().total_cmp(&b.detour_minutes()))
    })
}

fn route_of_worst_ride<'a>(cheapest: &Report, report: &'a Report) -> Option<(&'a VehicleReport, &'a RouteReport)> {
    let worst = worst_ride(cheapest)?;
    report.routes().find(|(_, route)| route.outward.calls.iter().any(|call| call.group == worst.group))
}

fn story(app: App, page: usize, scenario: &Scenario, reports @ [cheapest, radial]: [&Report; 2]) -> Option<AnyView> {
    let worst = worst_ride(cheapest)?;
    let (vehicle, route) = route_of_worst_ride(cheapest, reports[page.min(1)])?;
    let ride = route.outward.calls.iter().find(|call| call.group == worst.group)?;
    let (extra, riders) = (radial.bill.total - cheapest.bill.total, radial.summary.riders_served.max(1) as f64);
    let (title, text) = match page {
        0 => (
            "The cheapest plan goes the wrong way",
            format!(
                "To fill its seats, the bus on the left takes the riders from {} {:.1} km away from work again (yellow). They ride {:.0} minutes; driving straight there takes {:.0}. \
             In the chart, each rise is the bus moving away from work.",
                ride.name,
                ride.backtrack_km,
                ride.ride_minutes,
                ride.ride_minutes - ride.detour_minutes(),
            ),
        ),
        1 => (
            "A radial route keeps closing in",
            format!(
                "On the right, the route of the same riders runs in like a spoke of a wheel. They ride {:.0} minutes and backtrack {:.1} km. Its rules: {}.",
                ride.ride_minutes,
                ride.backtrack_km,
                radial.radiality.describe(),
            ),
        ),
        _ => (
            "That comfort has a price",
            format!(
                "Going radial costs {} a month more ({:.1}%), or {} a rider. It spares {} the backtracking. For your own site, see Plan, then Radiality.",
                scenario.money(extra, 0),
                100.0 * extra / cheapest.bill.total.max(0.01),
                scenario.money(extra / riders, 0),
                counted(cheapest.summary.riders_backtracked.saturating_sub(radial.summary.riders_backtracked), "rider"),
            ),
        ),
    };
    let picture = if page + 1 < PAGES {
        profile(app, &route.outward, Direction::Outward, &vehicle.colour)
    } else {
        figure_table(scenario, reports, ["Cheapest", "Radial"])
    };
    Some(view! { <div class="stack"><h3>{title}</h3><p>{text}</p></div>{picture} }.into_any())
}
