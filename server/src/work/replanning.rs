//! Who is affected by a re-plan, and the fresh plan that it is measured against.

use shuttleplan_model::{Changes, FreshPlan, Money, Pairing, Plan, SolveOptions};
use tokio_util::sync::CancellationToken;

use super::measure::Measured;
use super::search::{Event, Search};
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

/// The same options, with no price on changing a rider's vehicle or time.
pub(super) fn with_free_changes(options: SolveOptions) -> SolveOptions {
    SolveOptions { move_price: Some(Money::ZERO), time_price: Some(Money::ZERO), ..options }
}

/// Who is affected when `later`, which must have its report, replaces `earlier`.
pub(super) fn changes(measured: &Measured, earlier: &Plan, later: &Plan, pairing: Pairing) -> Result<Changes> {
    let report = later.report.as_ref().ok_or_else(|| Failure::bug("a new plan has no report"))?;
    Ok(Changes::from_plan(&measured.scenario, measured.travel(), earlier, report, pairing))
}

/// A search that cares nothing for the earlier plan but its pins.
pub(super) struct FreshSearch<'a> {
    pub measured: &'a Measured,
    pub earlier: &'a Plan,
    pub cancellation: &'a CancellationToken,
    pub is_background: bool,
}

impl FreshSearch<'_> {
    /// `None` if it was cancelled, since a search cut short would make staying put look cheaper than it is.
    pub(super) async fn run(self, options: SolveOptions, progress: &(dyn Fn(f64) + Sync)) -> Result<Option<FreshPlan>> {
        let FreshSearch { measured, earlier, cancellation, is_background } = self;
        if cancellation.is_cancelled() {
            return Ok(None);
        }
        // Pins hold only in a search that starts from their plan.
        let from = earlier.has_pins().then(|| earlier.clone());
        let mut search = Search::start(measured.clone(), with_free_changes(options), from, cancellation, is_background);
        let outcome = loop {
            match search.next().await? {
                Event::Progress(state) => progress(state.share),
                Event::Done(outcome) => break outcome,
            }
        };
        if cancellation.is_cancelled() {
            return Ok(None);
        }
        let measured = measured.clone();
        let earlier = earlier.clone();
        blocking(move || figures(&measured, &earlier, outcome.plan)).await
    }
}

fn figures(measured: &Measured, earlier: &Plan, fresh: Plan) -> Result<Option<FreshPlan>> {
    let fresh = measured.priced(fresh)?;
    let changes = changes(measured, earlier, &fresh, Pairing::ByRiders)?;
    Ok(fresh.report.map(|report| FreshPlan {
        monthly_cost: report.bill.total,
        vehicles: report.summary.vehicles,
        riders_unserved: report.summary.riders_unserved,
        riders_moved: changes.riders_moved,
        riders_retimed: changes.riders_retimed + changes.riders_retimed_home,
    }))
}
