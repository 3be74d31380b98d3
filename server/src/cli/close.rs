//! `close`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use shuttleplan_model::{ClosedStreet, Point, Section, TravelSource};
use shuttleplan_roads::{CLICK_METRES, nearest_closure};

use super::exit_status::ExitStatus;
use super::io::{self, Output, print_stderr};
use super::options::{RoadOptions, point};
use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(group = ArgGroup::new("change").required(true).multiple(true))]
pub(super) struct Close {
    scenario: PathBuf,
    /// Close the street at this point, from junction to junction. It may be repeated
    #[arg(long, value_name = "LAT,LON", value_parser = point, allow_hyphen_values = true, group = "change")]
    at: Vec<Point>,
    /// Open the closed street at this point again. It may be repeated
    #[arg(long, value_name = "LAT,LON", value_parser = point, allow_hyphen_values = true, group = "change")]
    reopen: Vec<Point>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Close {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let mut scenario = io::load_scenario(&self.scenario)?;
        let site = scenario.points();
        let TravelSource::Roads(options) = &mut scenario.travel else {
            return Err(Failure::input(Section::Travel, "streets can be closed only where the source is `roads`"));
        };
        for &point in &self.reopen {
            reopen(&mut options.closed_streets, point)?;
        }
        if !self.at.is_empty() {
            let engine = self.roads.engine_if(true).await?;
            engine.require_own_osrm()?;
            engine.map_for(site).await?;
            for &point in &self.at {
                close(&mut options.closed_streets, engine.street_section(point).await?);
            }
        }
        scenario.validate()?;
        self.output.write_json(&scenario)
    }
}

fn close(closures: &mut Vec<ClosedStreet>, section: ClosedStreet) {
    if closures.iter().any(|closure| closure.line == section.line) {
        tell("Already closed", &section);
    } else {
        tell("Closed", &section);
        closures.push(section);
    }
}

fn reopen(closures: &mut Vec<ClosedStreet>, point: Point) -> Result<()> {
    let Some((nearest, _)) = nearest_closure(closures, point).filter(|&(_, metres)| metres <= CLICK_METRES) else {
        let cause = format!("no street within {CLICK_METRES} m of {}, {} is closed", point.lat, point.lon);
        return Err(Failure::input("--reopen", cause));
    };
    let nearest = nearest.clone();
    tell("Reopened", &nearest);
    closures.retain(|closure| *closure != nearest);
    Ok(())
}

fn tell(change: &str, street: &ClosedStreet) {
    let points: Vec<Point> = street.line.iter().copied().map(Point::from_lon_lat).collect();
    let metres: f64 = points.windows(2).map(|ends| ends[0].metres_to(ends[1])).sum();
    print_stderr(format!("{change}: {metres:.0} m of {}", street.label()));
}
