//! A plan as a file for drivers, riders and other programs.

use shuttleplan_files::{Backdrop, Export, Selection};
use shuttleplan_model::{ExportFormat, Plan, Point, Scenario};
use shuttleplan_roads::{StreetClass, Streets};

use super::engine::Engine;
use super::measure::validated;
use crate::blocking::blocking;
use crate::failure::Result;

/// More would make a printed map grey.
const MAX_PRINTED_STREETS: usize = 4000;

const MAIN_STREET_WIDTH: f64 = 2.2;
const OTHER_STREET_WIDTH: f64 = 1.0;

pub(crate) struct ExportedFile {
    pub name: String,
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
}

impl Engine {
    /// `tiles` stands behind the maps of printed sheets when there are no streets to draw.
    pub(crate) async fn export(
        &self,
        scenario: Scenario,
        plan: Plan,
        format: ExportFormat,
        selection: Selection,
        tiles: Option<String>,
    ) -> Result<ExportedFile> {
        let scenario = validated(scenario).await?;
        let streets = if format == ExportFormat::Sheets { self.streets_for(scenario.points()).await? } else { None };
        blocking(move || {
            let export = Export::new(&scenario, &plan, &selection)?;
            let streets_within = streets.as_deref().map(|streets| |bounds| printed_streets(streets, bounds));
            let backdrop = match (&streets_within, &tiles) {
                (Some(streets_within), _) => Backdrop::Streets(streets_within),
                (None, Some(tiles)) => Backdrop::Tiles(tiles),
                (None, None) => Backdrop::None,
            };
            Ok(ExportedFile {
                name: export.file_name(format),
                bytes: export.write(format, backdrop)?,
                warnings: export.warnings(format),
            })
        })
        .await
    }
}

/// The width and the line of each.
fn printed_streets(streets: &Streets, bounds: [f64; 4]) -> Vec<(f64, Vec<[f64; 2]>)> {
    let width = |class: StreetClass| match class {
        StreetClass::Major | StreetClass::Main => MAIN_STREET_WIDTH,
        _ => OTHER_STREET_WIDTH,
    };
    let mut printed = streets.within(bounds);
    printed.retain(|street| street.class <= StreetClass::Local);
    printed.truncate(MAX_PRINTED_STREETS);
    printed.iter().map(|street| (width(street.class), streets.line(street).map(Point::lon_lat).collect())).collect()
}
