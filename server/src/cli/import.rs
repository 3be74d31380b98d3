//! `import`, `stops` and `price`: the commands that start from a planner's own lists.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::{ImportOptions, Walking};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Metres, Place, Plan, Point, Scenario, TravelSource};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::list::{ListOptions, read_list, warn_of_samples};
use super::options::{RoadOptions, point};
use super::summary;
use crate::failure::{Failure, Result};
use crate::work::{Detail, Engine};

#[derive(Args)]
struct StopOptions {
    /// Gather homes into stops that nobody walks farther to than this
    #[arg(long, value_name = "METRES")]
    walk: Option<Metres>,
    /// A list of existing bus stops to prefer
    #[arg(long, value_name = "FILE", requires = "walk")]
    bus_stops: Option<PathBuf>,
    /// Give each stop a twin across the road, and halt only on the riders' side
    #[arg(long)]
    curb_side: bool,
}

impl StopOptions {
    fn is_asked_for(&self) -> bool {
        self.walk.is_some() || self.curb_side
    }

    /// The scenario, and whether rows of the bus stop list were left out.
    async fn apply(&self, mut scenario: Scenario, engine: &Engine) -> Result<(Scenario, bool)> {
        let mut has_bad_rows = false;
        if let Some(path) = &self.bus_stops {
            let roster = read_list(
                path,
                &io::read(path)?,
                &ImportOptions { workplace: Some(scenario.workplace.point()), ..ImportOptions::default() },
            )?;
            (scenario.bus_stops, has_bad_rows) = (roster.places(), roster.is_partial());
        }
        if let Some(walk_metres) = self.walk {
            let choice = engine.choose_stops(scenario, walk_metres).await?;
            print_notes(&choice.notices);
            print_notes([if choice.walking == Walking::Streets {
                "Walks are measured along the map's streets."
            } else {
                "No map covers the homes, so walks are straight lines."
            }]);
            scenario = choice.scenario;
        }
        if self.curb_side {
            scenario = engine.with_curb_sides(scenario).await?;
        }
        print_stderr(format!(
            "{} at {}, in {}",
            counted(scenario.riders(), "rider"),
            counted(scenario.groups.len(), "stop"),
            counted(scenario.schedule.teams.len(), "team")
        ));
        Ok((scenario, has_bad_rows))
    }
}

#[derive(Args)]
pub(super) struct Import {
    /// CSV, TSV, XLSX, XLS, ODS, HTML, GeoJSON, KML, KMZ or GTFS
    file: PathBuf,
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = point)]
    workplace: Point,
    #[command(flatten)]
    stops: StopOptions,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    list: ListOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Import {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let roster = read_list(&self.file, &io::read(&self.file)?, &self.list.options(Some(self.workplace)))?;
        let is_partial = roster.is_partial();
        let mut scenario = Scenario::starter(Place::from(self.workplace), roster.teams, roster.groups);
        scenario.schedule.timezone = jiff::tz::TimeZone::system().iana_name().map(str::to_owned);
        let source = self.roads.source()?;
        if source.osrm.is_none() && source.map.is_none() {
            scenario.travel = TravelSource::Estimate(Default::default());
            print_notes([
                "With no --map or --osrm, the scenario is on estimates. For real roads, set its travel to {\"source\": \"roads\"}.",
            ]);
        }
        scenario.validate().map_err(Failure::in_file(&self.file))?;
        let (scenario, has_bad_stops) =
            self.stops.apply(scenario, &self.roads.engine_if(self.stops.is_asked_for()).await?).await?;
        warn_of_samples();
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_stops || is_partial))
    }
}

#[derive(Args)]
pub(super) struct Stops {
    scenario: PathBuf,
    #[command(flatten)]
    stops: StopOptions,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Stops {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        if !self.stops.is_asked_for() {
            return Err(Failure::input("", "give --walk METRES, --curb-side or both"));
        }
        let (scenario, has_bad_rows) =
            self.stops.apply(io::load_scenario(&self.scenario)?, &self.roads.engine_if(true).await?).await?;
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_rows))
    }
}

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
        let (scenario, bytes) = (io::load_scenario(&self.scenario)?, io::read(&self.routes)?);
        let engine = self.roads.engine_for(&scenario).await?;
        let is_plan =
            shuttleplan_model::parse_json::<serde_json::Value>(&bytes).is_ok_and(|json| json.get("vehicles").is_some());
        let (plan, has_bad_rows) = if is_plan {
            let plan = Plan::from_json(&bytes).map_err(Failure::in_file(&self.routes))?;
            (engine.describe(&engine.measure(scenario.clone(), &|_| {}).await?, plan, Detail::Full).await?, false)
        } else {
            let roster = read_list(&self.routes, &bytes, &self.list.options(Some(scenario.workplace.point())))?;
            let has_bad_rows = roster.is_partial();
            (engine.price_listed_routes(scenario.clone(), roster).await?, has_bad_rows)
        };
        self.output.write_json(&plan)?;
        Ok(ExitStatus::partial_if(summary::summarise(&scenario, &plan) == ExitStatus::Partial || has_bad_rows))
    }
}
