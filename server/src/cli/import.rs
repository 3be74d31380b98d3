//! `import`, `stops` and `price`: the commands that start from a planner's own lists.

use std::path::{Path, PathBuf};

use clap::Args;
use shuttleplan_model::api::{Column, ImportOptions, Roster, Walking};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Metres, Place, Plan, Point, Scenario, TravelSource};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::options::{RoadOptions, point};
use super::summary;
use crate::failure::{Failure, Result};
use crate::work::{Detail, Engine};

/// Each takes a header or a column number from 1.
#[derive(Args)]
#[command(next_help_heading = "Columns, by header or number (guessed when not given)")]
struct ListOptions {
    #[arg(long, value_name = "COLUMN")]
    lat: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    lon: Option<String>,
    /// Both coordinates in one cell
    #[arg(long, value_name = "COLUMN")]
    position: Option<String>,
    /// The stop's name
    #[arg(long, value_name = "COLUMN")]
    name: Option<String>,
    /// An employee's name or badge; may be repeated
    #[arg(long, value_name = "COLUMN")]
    person: Vec<String>,
    /// The number of riders
    #[arg(long, value_name = "COLUMN")]
    riders: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    team: Option<String>,
    /// The riders of the team that the header names; may be repeated
    #[arg(long, value_name = "COLUMN")]
    team_riders: Vec<String>,
    /// The route that carries the row today
    #[arg(long, value_name = "COLUMN")]
    route: Option<String>,
    /// Its place in that route, on the way to work
    #[arg(long, value_name = "COLUMN")]
    order: Option<String>,
    /// That route's contract
    #[arg(long, value_name = "COLUMN")]
    contract: Option<String>,
    /// A column not to read; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The header's row; 0 if there is none
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
    /// The text's encoding, such as windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

impl ListOptions {
    fn options(&self, workplace: Point) -> ImportOptions {
        let roles: [(&[String], Column); 12] = [
            (self.lat.as_slice(), Column::Latitude),
            (self.lon.as_slice(), Column::Longitude),
            (self.position.as_slice(), Column::Position),
            (self.name.as_slice(), Column::StopName),
            (&self.person, Column::Person),
            (self.riders.as_slice(), Column::Riders),
            (self.team.as_slice(), Column::Team),
            (&self.team_riders, Column::TeamRiders),
            (self.route.as_slice(), Column::Route),
            (self.order.as_slice(), Column::Order),
            (self.contract.as_slice(), Column::Contract),
            (&self.ignore, Column::Ignored),
        ];
        let columns =
            roles.into_iter().flat_map(|(names, role)| names.iter().map(move |name| (name.clone(), role))).collect();
        ImportOptions {
            workplace: Some(workplace),
            sheet: self.sheet.clone(),
            header_row: self.header_row,
            encoding: self.encoding.clone(),
            columns,
        }
    }
}

/// Reads a list, and tells of every row that is not in the result.
fn read_list(path: &Path, bytes: &[u8], options: &ImportOptions) -> Result<Roster> {
    let roster = shuttleplan_files::read_roster(bytes, options).map_err(Failure::in_file(path))?;
    print_notes(&roster.notices);
    roster
        .skipped_rows
        .iter()
        .for_each(|remark| print_stderr(format!("line {} holds no riders: {}", remark.row, remark.cause)));
    roster
        .bad_rows
        .iter()
        .for_each(|remark| print_stderr(format!("line {} was left out: {}", remark.row, remark.cause)));
    match &roster.obstacle {
        Some(obstacle) => Err(Failure::input(&path.display().to_string(), obstacle)),
        None => Ok(roster),
    }
}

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
            (scenario.bus_stops, has_bad_rows) = (roster.places(), !roster.bad_rows.is_empty());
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
    /// CSV, TSV, XLSX, XLS, ODS, GeoJSON or a GTFS stops.txt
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
        let roster = read_list(&self.file, &io::read(&self.file)?, &self.list.options(self.workplace))?;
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
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_stops || !roster.bad_rows.is_empty()))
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
            let roster = read_list(&self.routes, &bytes, &self.list.options(scenario.workplace.point()))?;
            let has_bad_rows = !roster.bad_rows.is_empty();
            (engine.price_listed_routes(scenario.clone(), roster).await?, has_bad_rows)
        };
        self.output.write_json(&plan)?;
        Ok(ExitStatus::partial_if(summary::summarise(&scenario, &plan) == ExitStatus::Partial || has_bad_rows))
    }
}
