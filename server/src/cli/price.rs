//! `price`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::{Plan, parse_json};

use super::exit_status::ExitStatus;
use super::io::{self, Output};
use super::list::{ListOptions, read_list};
use super::options::RoadOptions;
use super::summary::summarise;
use crate::failure::{Failure, Result};
use crate::work::Detail;

#[derive(Args)]
pub(super) struct Price {
    scenario: PathBuf,
    /// A plan file, or a staff list with a route and an order column
    routes: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    list: ListOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Price {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let scenario = io::load_scenario(&self.scenario)?;
        let bytes = io::read(&self.routes)?;
        let engine = self.roads.engine_for(&scenario).await?;
        let is_plan = parse_json::<serde_json::Value>(&bytes).is_ok_and(|json| json.get("vehicles").is_some());
        let mut has_bad_rows = false;
        let plan = if is_plan {
            let plan = Plan::from_json(&bytes).map_err(Failure::in_file(&self.routes))?;
            let measured = engine.measure(scenario.clone(), &|_| {}).await?;
            engine.describe(&measured, plan, Detail::Full).await?
        } else {
            let roster = read_list(&self.routes, &bytes, &self.list.options(Some(scenario.workplace.point())))?;
            has_bad_rows = roster.is_partial();
            engine.price_listed_routes(scenario.clone(), roster).await?
        };
        self.output.write_json(&plan)?;
        Ok(ExitStatus::partial_if(summarise(&scenario, &plan) == ExitStatus::Partial || has_bad_rows))
    }
}
