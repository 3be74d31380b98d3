//! Options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;
use shuttleplan_maps::DEFAULT_INDEX;
use shuttleplan_model::{Point, Scenario, TravelSource};
use shuttleplan_roads::{Installation, RetryPolicy};

use crate::failure::{Failure, Result};
use crate::work::{Engine, MapSource, Measured, OsrmPrograms, RoadSource};

/// The most that `--osrm-timeout` and the like may be.
const MAX_SECONDS: f64 = 1e6;

#[derive(Args)]
#[command(next_help_heading = "Roads")]
pub(super) struct RoadOptions {
    /// An OSRM server to ask for roads
    #[arg(long, env = "SHUTTLEPLAN_OSRM", value_name = "URL", hide_env_values = true)]
    osrm: Option<String>,
    /// An .osm.pbf extract to run a local OSRM on: a file, a URL, `example`, or `auto` to download the site's region
    #[arg(long, env = "SHUTTLEPLAN_MAP", value_name = "EXTRACT")]
    map: Option<String>,
    /// The index of regions to download maps from, or `none` to turn downloads off
    #[arg(long, env = "SHUTTLEPLAN_MAP_INDEX", value_name = "URL", hide_env_values = true)]
    #[arg(default_value = DEFAULT_INDEX)]
    map_index: String,
    /// An extract larger than this is cropped to each site before OSRM prepares it
    #[arg(long, env = "SHUTTLEPLAN_CROP_ABOVE", value_name = "MB", default_value_t = 32)]
    crop_above: u32,
    /// The most disk that travel tables take, which are kept so that they need not be measured again. 0 keeps none
    #[arg(long, env = "SHUTTLEPLAN_TABLE_CACHE", value_name = "MB", default_value_t = 1000)]
    table_cache: u32,
    /// How long to wait for each of OSRM's answers
    #[arg(long, env = "SHUTTLEPLAN_OSRM_TIMEOUT", value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    osrm_timeout: Duration,
    #[command(flatten)]
    pub tools: ToolOptions,
}

#[derive(Args)]
pub(super) struct ToolOptions {
    /// The folder of OSRM's programs [default: those that `setup` fetched, or on PATH]
    #[arg(long, env = "SHUTTLEPLAN_OSRM_DIR", value_name = "DIR")]
    osrm_dir: Option<PathBuf>,
    /// Where OSRM, prepared maps and travel tables are kept [default: shuttleplan in the user's cache folder]
    #[arg(long, env = "SHUTTLEPLAN_CACHE", value_name = "DIR")]
    cache: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct DataOptions {
    /// Where scenarios and plans are kept [default: shuttleplan in the user's data folder]
    #[arg(long, env = "SHUTTLEPLAN_DATA", value_name = "DIR")]
    data: Option<PathBuf>,
}

fn own_folder(given: &Option<PathBuf>, usual: Option<PathBuf>, flag: &str) -> Result<PathBuf> {
    let folder = given.clone().or(usual.map(|folder| folder.join("shuttleplan")));
    folder.ok_or_else(|| Failure::input(flag, "this user has no home folder, so it must be given"))
}

impl DataOptions {
    pub(super) fn folder(&self) -> Result<PathBuf> {
        own_folder(&self.data, dirs::data_dir(), "--data")
    }
}

impl ToolOptions {
    pub(super) fn programs(&self) -> Result<OsrmPrograms> {
        let installation = Installation::in_folder(own_folder(&self.cache, dirs::cache_dir(), "--cache")?);
        Ok(OsrmPrograms { own_folder: self.osrm_dir.clone(), installation })
    }
}

impl RoadOptions {
    pub(super) fn source(&self) -> Result<RoadSource> {
        Ok(RoadSource {
            osrm: self.osrm.clone(),
            map: self.map.as_deref().map(MapSource::from),
            map_index: (self.map_index != "none").then(|| self.map_index.clone()),
            crop_above_bytes: u64::from(self.crop_above) << 20,
            table_cache_bytes: u64::from(self.table_cache) << 20,
            programs: self.tools.programs()?,
            retry: RetryPolicy { timeout: self.osrm_timeout, ..RetryPolicy::default() },
        })
    }

    /// No map is read for work that does not need it.
    pub(super) async fn engine_if(&self, is_needed: bool) -> Result<Engine> {
        if is_needed { Engine::for_command(&self.source()?).await } else { Ok(Engine::default()) }
    }

    pub(super) async fn engine_for(&self, scenario: &Scenario) -> Result<Engine> {
        self.engine_if(matches!(scenario.travel, TravelSource::Roads(_))).await
    }

    pub(super) async fn measure(&self, scenario: Scenario) -> Result<Measured> {
        self.engine_for(&scenario).await?.measure(scenario, &|_| {}).await
    }
}

/// Parses one of `values` by the name that it has in JSON, so that the command line and the API agree.
pub(super) fn one_of<T: Serialize + Clone + Send + Sync + 'static>(
    values: impl IntoIterator<Item = T>,
) -> impl TypedValueParser<Value = T> {
    let mut named: Vec<(&'static str, T)> = Vec::new();
    for value in values {
        if let Ok(serde_json::Value::String(name)) = serde_json::to_value(&value) {
            // clap takes only names that last as long as the program.
            named.push((name.leak(), value));
        }
    }
    let names = PossibleValuesParser::new(named.iter().map(|entry| entry.0));
    names.try_map(move |name: String| {
        named.iter().find(|entry| entry.0 == name).map(|entry| entry.1.clone()).ok_or("unknown value")
    })
}

pub(super) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= MAX_SECONDS => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("it must be a number of seconds above 0"),
    }
}

pub(super) fn point(text: &str) -> std::result::Result<Point, &'static str> {
    Point::parse(text).ok_or("it must be a latitude and a longitude in degrees, such as 43.7280,7.4160")
}
