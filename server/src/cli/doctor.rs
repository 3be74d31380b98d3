//! `doctor`.

use clap::Args;

use super::exit_status::ExitStatus;
use super::io::Output;
use super::options::{DataOptions, RoadOptions};
use crate::failure::Result;
use crate::work::{Engine, MapSource, RoadSource};

#[derive(Args)]
pub(super) struct Doctor {
    #[command(flatten)]
    data: DataOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Doctor {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let source = self.roads.source()?;
        let exact = if cfg!(feature = "highs") { "HiGHS is built in" } else { "built without HiGHS" };
        let osrm = match source.programs.find() {
            Ok(tools) => tools.program("osrm-routed").display().to_string(),
            Err(error) => error.to_string(),
        };
        let example = match source.programs.installation.example_map() {
            path if path.is_file() => path.display().to_string(),
            _ => "missing; run `shuttleplan setup`".to_owned(),
        };
        let road_test = try_roads(source).await;
        let roads = road_test.as_ref().map_or_else(ToString::to_string, |()| "OSRM answers".to_owned());
        Output::default().write_lines(&[
            format!("version      {}", env!("CARGO_PKG_VERSION")),
            format!("exact        {exact}"),
            format!("data         {}", self.data.folder()?.display()),
            format!("osrm-routed  {osrm}"),
            format!("example map  {example}"),
            format!("roads        {roads}"),
        ])?;
        Ok(if road_test.is_ok() { ExitStatus::Success } else { ExitStatus::Failed })
    }
}

/// With no particular map or OSRM named, the example map is tried. Nothing is asked of the index of regions.
async fn try_roads(source: RoadSource) -> Result<()> {
    let named = source.map.clone().filter(|map| *map != MapSource::Auto);
    let example = source.osrm.is_none().then_some(MapSource::Example);
    let map = named.or(example);
    Engine::for_command(&RoadSource { map, ..source }).await?.try_roads().await
}
