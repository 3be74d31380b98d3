//! From a scenario to finished plans: one, or one for each level of radiality.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use shuttleplan_model::api::{Algorithm, SolveOptions};
use shuttleplan_model::{Bound, Plan, Radiality, Scenario};

use super::search::{Event, Search};
use super::{Measured, World, blocking, bug};
use crate::failure::{Failure, Result};

/// Drafts are shown at most this often, and take at most a tenth of the time.
const DRAFT_INTERVAL: Duration = Duration::from_millis(500);
const DRAFT_TIME_RATIO: u32 = 10;

pub(crate) struct Commission {
    pub scenario: Scenario,
    pub options: SolveOptions,
    pub from: Option<Plan>,
    pub sweep: bool,
}

/// The order to stop and keep the best plan so far.
#[derive(Clone, Default)]
pub(crate) struct Stop(Arc<(AtomicBool, tokio::sync::Notify)>);

impl Stop {
    pub(crate) fn order(&self) {
        self.0.0.store(true, Ordering::Relaxed);
        self.0.1.notify_one();
    }

    pub(crate) fn is_ordered(&self) -> bool {
        self.0.0.load(Ordering::Relaxed)
    }
}

/// Whoever a commission is carried out for.
pub(crate) trait Client: Sync {
    /// Whether the search shares its machine with a server, and shows drafts as it goes.
    const IS_SERVER: bool;

    fn measuring(&self, share: f64);

    fn searching(&self, share: f64, monthly_cost: Option<f64>);

    /// `level` indexes [`Radiality::levels`] in a sweep. A later plan for the same level replaces an earlier one.
    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()>;
}

impl Commission {
    pub(crate) fn validate(&self) -> Result<()> {
        self.scenario.validate()?;
        self.options.validate()?;
        if self.sweep && (self.from.is_some() || self.options.algorithm == Algorithm::MilsRvnd) {
            return Err(Failure::input(
                "sweep",
                "each level starts from the one before, so it takes no starting plan and no mils-rvnd",
            ));
        }
        Ok(())
    }
}

impl World {
    /// If it is stopped before the travel times have arrived, there is no plan.
    pub(crate) async fn carry_out<C: Client>(&self, commission: Commission, stop: &Stop, client: &C) -> Result<()> {
        commission.validate()?;
        let Commission { scenario, options, from, sweep } = commission;
        let progress = |share: f64| client.measuring(share);
        let measured = tokio::select! {
            measured = self.measure(scenario, &progress) => measured?,
            () = stop.0.1.notified() => return Ok(()),
        };
        if !sweep {
            let plan = self.search(&measured, options, from, stop, client, None).await?;
            return client.receive(None, plan).await;
        }
        // A plan that keeps one level keeps every looser one, and no search ends worse than its start.
        let (options, mut stricter) = (SolveOptions { move_price: Some(0.0), ..options }, None);
        for (level, radiality) in Radiality::levels(&measured.scenario).into_iter().enumerate().rev() {
            let mut scenario = Scenario::clone(&measured.scenario);
            radiality.apply_to(&mut scenario.rules);
            let plan = self
                .search(&measured.with_scenario(scenario), options.clone(), stricter.take(), stop, client, Some(level))
                .await?;
            stricter = Some(Plan { report: None, ..plan.clone() });
            client.receive(Some(level), plan).await?;
            if stop.is_ordered() {
                break;
            }
        }
        Ok(())
    }

    async fn search<C: Client>(
        &self,
        measured: &Measured,
        options: SolveOptions,
        from: Option<Plan>,
        stop: &Stop,
        client: &C,
        level: Option<usize>,
    ) -> Result<Plan> {
        let levels = Radiality::LEVEL_NAMES.len();
        let overall = |share: f64| level.map_or(share, |level| ((levels - 1 - level) as f64 + share) / levels as f64);
        let mut search = Search::start(measured.clone(), options, from, stop.clone(), C::IS_SERVER);
        let (mut shown, mut next_draft): (Option<Arc<Plan>>, Instant) = (None, Instant::now());
        client.searching(overall(0.0), None);
        let outcome = loop {
            let news = match search.next().await? {
                Event::News(news) => news,
                Event::Done(outcome) => break outcome,
            };
            client.searching(overall(news.share), news.best.as_ref().map(|best| best.monthly_cost));
            let is_due = C::IS_SERVER && level.is_none() && Instant::now() >= next_draft;
            if let Some(best) =
                news.best.filter(|best| is_due && shown.as_ref().is_none_or(|shown| !Arc::ptr_eq(shown, best)))
            {
                let began = Instant::now();
                client.receive(None, self.finished(measured, Plan::clone(&best)).await?).await?;
                (shown, next_draft) =
                    (Some(best), Instant::now() + DRAFT_INTERVAL.max(DRAFT_TIME_RATIO * began.elapsed()));
            }
        };
        let mut plan = self.finished(measured, outcome.plan).await?;
        if let Some(report) = &mut plan.report {
            (report.method, report.bound) =
                (Some(outcome.method), Some(Bound::new(outcome.bound.lower_bound, plan.monthly_cost)));
        }
        Ok(plan)
    }

    /// No plan of the solver's is shown to anyone before the model's own check has passed it.
    async fn finished(&self, measured: &Measured, plan: Plan) -> Result<Plan> {
        let copy = measured.clone();
        let mut plan = blocking(move || copy.priced(plan)).await?;
        if let Some(fault) = plan.report.iter().flat_map(|report| &report.broken_rules).next() {
            return Err(bug(format!("the search broke a rule: {fault}")));
        }
        self.draw(&measured.scenario, &mut plan).await;
        Ok(plan)
    }
}
