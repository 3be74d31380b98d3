//! `solve` and `sweep`.

use std::path::PathBuf;
use std::sync::{Mutex, Once, PoisonError};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use shuttleplan_model::api::{Algorithm, SolveOptions};
use shuttleplan_model::present::{counted, grouped};
use shuttleplan_model::{Changes, Pairing, Plan, Radiality, Scenario, TravelSource};
use tokio::signal::unix::{SignalKind, signal};

use super::io::{self, Output, tell, warn};
use super::options::{RoadOptions, one_of};
use super::{Ending, plans};
use crate::failure::{Failure, Result};
use crate::work::{Client, Commission, Stop};

#[derive(Args)]
struct Search {
    /// A scenario file or a VRPLIB instance
    scenario: PathBuf,
    /// Search for this long [default: until more time is unlikely to pay]
    #[arg(long, value_name = "S", conflicts_with = "iterations")]
    seconds: Option<f64>,
    /// Search for this many steps. One seed and one thread count then give one plan
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// [default: all cores]
    #[arg(long, value_name = "N", env = "SHUTTLEPLAN_THREADS")]
    threads: Option<usize>,
    #[arg(long, default_value = "auto", value_parser = one_of(Algorithm::ALL))]
    algorithm: Algorithm,
}

#[derive(Args)]
pub(super) struct Solve {
    #[command(flatten)]
    search: Search,
    /// Start from this plan: keep its pins, move few riders, and list who is affected
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// The monthly saving that is worth moving one rider [default: a share of the cost of a rider]
    #[arg(long, value_name = "AMOUNT", requires = "from")]
    move_price: Option<f64>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

#[derive(Args)]
pub(super) struct Sweep {
    #[command(flatten)]
    search: Search,
    /// Also write each level's scenario and plan into this folder
    #[arg(long, value_name = "DIR")]
    plans: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Search {
    fn options(&self) -> SolveOptions {
        let &Search { seconds, iterations, seed, threads, algorithm, .. } = self;
        SolveOptions { algorithm, seconds, iterations, seed, threads, move_price: None }
    }
}

impl Solve {
    pub(super) async fn run(self) -> Result<Ending> {
        let (scenario, from) = (io::scenario(&self.search.scenario)?, self.from.as_deref().map(io::plan).transpose()?);
        self.output.check()?;
        let options = SolveOptions { move_price: self.move_price, ..self.search.options() };
        let commission = Commission { scenario: scenario.clone(), options, from: from.clone(), sweep: false };
        let plans = carry_out(commission, &self.roads).await?;
        let (_, plan) = plans.last().ok_or_else(stopped_early)?;
        self.output.write_json(plan)?;
        if let Some((from, after)) = from.as_ref().zip(plan.report.as_ref()) {
            plans::change_lines(&scenario, &Changes::from_plan(&scenario, from, after, Pairing::ById))
                .into_iter()
                .for_each(tell);
        }
        Ok(summarise(&scenario, plan))
    }
}

impl Sweep {
    pub(super) async fn run(self) -> Result<Ending> {
        let scenario = io::scenario(&self.search.scenario)?;
        self.output.check()?;
        self.plans.iter().try_for_each(|folder| std::fs::create_dir_all(folder).map_err(Failure::io(folder)))?;
        let commission =
            Commission { scenario: scenario.clone(), options: self.search.options(), from: None, sweep: true };
        let plans = carry_out(commission, &self.roads).await?;
        let cheapest = plans.last().ok_or_else(stopped_early)?.1.monthly_cost;
        let mut lines =
            vec!["level\tmonthly_cost\textra_percent\tvehicles\tworst_backtrack_km\triders_unserved\trules".to_owned()];
        for (level, plan, report) in
            plans.iter().rev().filter_map(|(level, plan)| Some(((*level)?, plan, plan.report.as_ref()?)))
        {
            let (name, summary, cost) = (Radiality::LEVEL_NAMES[level], &report.summary, plan.monthly_cost);
            let extra = if cheapest > 0.0 { 100.0 * (cost / cheapest - 1.0) } else { 0.0 };
            let figures = format!(
                "{cost:.2}\t{extra:.1}\t{}\t{:.2}\t{}",
                summary.vehicles, summary.worst_backtrack_km, summary.riders_unserved
            );
            lines.push(format!("{name}\t{figures}\t{}", report.radiality.describe()));
            if let Some(folder) = &self.plans {
                let (mut ruled, stem) =
                    (scenario.clone(), format!("{level}-{}", name.to_lowercase().replace(' ', "-")));
                report.radiality.apply_to(&mut ruled.rules);
                Output::to(folder.join(format!("{stem}.json"))).write_json(&ruled)?;
                Output::to(folder.join(format!("{stem}.plan.json"))).write_json(plan)?;
            }
        }
        self.output.write_lines(&lines)?;
        warn(plans[0].1.report.as_ref().and_then(|report| report.travel.caveat()));
        Ok(Ending::partial_if(plans.iter().any(|(_, plan)| !plan.unserved.is_empty())))
    }
}

fn stopped_early() -> Failure {
    Failure::System("stopped before there was a plan".to_owned())
}

/// Tells what a plan comes to, and all that is wrong with it.
pub(super) fn summarise(scenario: &Scenario, plan: &Plan) -> Ending {
    for entry in &plan.unserved {
        let name = scenario
            .groups
            .iter()
            .find(|group| group.id == entry.group)
            .map_or(entry.group.as_str(), |group| group.label());
        tell(format!("unserved: {name}, team {}: {}", entry.team, entry.reason));
    }
    if let Some(report) = &plan.report {
        let is_own_table = matches!(scenario.travel, TravelSource::Matrix(_));
        warn(report.notices.iter().map(String::as_str).chain(report.travel.caveat().filter(|_| !is_own_table)));
        report.broken_rules.iter().for_each(|fault| tell(format!("broken rule: {fault}")));
        let (vehicles, riders) =
            (counted(report.summary.vehicles, "vehicle"), counted(report.summary.riders_served, "rider"));
        let quality = report.bound.map(|bound| format!("; {}", bound.verdict())).unwrap_or_default();
        tell(format!("{} a month for {riders} in {vehicles}{quality}", scenario.money(plan.monthly_cost, 2)));
    }
    Ending::partial_if(!plan.unserved.is_empty())
}

struct Terminal {
    bar: ProgressBar,
    began: Once,
    plans: Mutex<Vec<(Option<usize>, Plan)>>,
}

const BAR_STEPS: u64 = 1000;

impl Terminal {
    fn show(&self, share: f64, message: String) {
        self.bar.set_position((share * BAR_STEPS as f64) as u64);
        self.bar.set_message(message);
    }
}

impl Client for Terminal {
    const IS_SERVER: bool = false;

    fn measuring(&self, share: f64) {
        self.show(share, "asking OSRM".to_owned());
    }

    fn searching(&self, share: f64, monthly_cost: Option<f64>) {
        self.began.call_once(|| self.bar.suspend(|| tell("Searching. Ctrl-C stops, and keeps the best plan so far.")));
        self.show(
            share,
            monthly_cost.map_or("searching".to_owned(), |cost| format!("best so far {}", grouped(cost, 2))),
        );
    }

    async fn receive(&self, level: Option<usize>, plan: Plan) -> Result<()> {
        self.plans.lock().unwrap_or_else(PoisonError::into_inner).push((level, plan));
        Ok(())
    }
}

/// Resolves on each Ctrl-C or polite request to end.
pub(super) fn interruptions() -> Result<impl AsyncFnMut()> {
    let listen =
        |kind: SignalKind| signal(kind).map_err(|error| Failure::System(format!("signals can't be heard: {error}")));
    let (mut interrupt, mut terminate) = (listen(SignalKind::interrupt())?, listen(SignalKind::terminate())?);
    Ok(async move || {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

/// The first Ctrl-C stops the search and keeps its plan; a second gives up.
async fn carry_out(commission: Commission, roads: &RoadOptions) -> Result<Vec<(Option<usize>, Plan)>> {
    commission.validate()?;
    let (world, stop) = (roads.world_for(&commission.scenario).await?, Stop::default());
    let style =
        ProgressStyle::with_template("{bar:30} {elapsed:>3}  {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    let terminal =
        Terminal { bar: ProgressBar::new(BAR_STEPS).with_style(style), began: Once::new(), plans: Mutex::default() };
    let mut interrupted = interruptions()?;
    let give_up = async {
        interrupted().await;
        stop.order();
        interrupted().await;
    };
    let outcome = tokio::select! {
        outcome = world.carry_out(commission, &stop, &terminal) => outcome,
        () = give_up => Err(stopped_early()),
    };
    terminal.bar.finish_and_clear();
    outcome.map(|()| terminal.plans.into_inner().unwrap_or_else(PoisonError::into_inner))
}
