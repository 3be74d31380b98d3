//! Options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;
use shuttleplan_model::{Point, Scenario, TravelSource};
use shuttleplan_roads::{Installation, Patience};

use crate::failure::{Failure, Result};
use crate::work::{Measured, RoadSource, World};

#[derive(Args)]
#[command(next_help_heading = "Roads")]
pub(super) struct RoadOptions {
    /// An OSRM server to ask for roads
    #[arg(long, env = "SHUTTLEPLAN_OSRM", value_name = "URL", hide_env_values = true)]
    osrm: Option<String>,
    /// An .osm.pbf extract to run a local OSRM on: a file, a URL, or `example`
    #[arg(long, env = "SHUTTLEPLAN_MAP", value_name = "EXTRACT")]
    map: Option<String>,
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
    /// Where OSRM and prepared maps are kept [default: shuttleplan in the user's cache folder]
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
    given
        .clone()
        .or(usual.map(|folder| folder.join("shuttleplan")))
        .ok_or_else(|| Failure::input(flag, "this user has no home folder, so it must be given"))
}

impl DataOptions {
    pub(super) fn folder(&self) -> Result<PathBuf> {
        own_folder(&self.data, dirs::data_dir(), "--data")
    }
}

impl ToolOptions {
    /// With no roads chosen.
    pub(super) fn source(&self) -> Result<RoadSource> {
        let installation = Installation::in_folder(own_folder(&self.cache, dirs::cache_dir(), "--cache")?);
        Ok(RoadSource {
            osrm: None,
            map: None,
            osrm_dir: self.osrm_dir.clone(),
            installation,
            patience: Patience::default(),
        })
    }
}

impl RoadOptions {
    pub(super) fn source(&self) -> Result<RoadSource> {
        let patience = Patience { timeout: self.osrm_timeout, ..Patience::default() };
        Ok(RoadSource { osrm: self.osrm.clone(), map: self.map.clone(), patience, ..self.tools.source()? })
    }

    /// No OSRM is started for work that does not need it.
    pub(super) async fn world_if(&self, is_needed: bool) -> Result<World> {
        if is_needed { World::open(&self.source()?).await } else { Ok(World::default()) }
    }

    pub(super) async fn world_for(&self, scenario: &Scenario) -> Result<World> {
        self.world_if(matches!(scenario.travel, TravelSource::Roads(_))).await
    }

    pub(super) async fn measure(&self, scenario: Scenario) -> Result<Measured> {
        self.world_for(&scenario).await?.measure(scenario, &|_| {}).await
    }
}

/// Parses one of `values` by the name that it has in JSON, so that the command line and the API agree.
pub(super) fn one_of<T: Serialize + Clone + Send + Sync + 'static>(
    values: impl IntoIterator<Item = T>,
) -> impl TypedValueParser<Value = T> {
    let named = values
        .into_iter()
        .filter_map(|value| Some((&*serde_json::to_value(&value).ok()?.as_str()?.to_owned().leak(), value)));
    let named: Vec<(&'static str, T)> = named.collect();
    let names = PossibleValuesParser::new(named.iter().map(|entry| entry.0));
    names.try_map(move |name: String| {
        named.iter().find(|entry| entry.0 == name).map(|entry| entry.1.clone()).ok_or("unknown value")
    })
}

pub(super) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e6)
        .map(Duration::from_secs_f64)
        .ok_or("it must be a number of seconds above 0")
}

pub(super) fn point(text: &str) -> std::result::Result<Point, &'static str> {
    Point::parse(text).ok_or("it must be a latitude and a longitude in degrees, such as 43.7280,7.4160")
}
