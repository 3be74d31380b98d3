//! A plan as a file for drivers, riders and other programs.

use shuttleplan_files::{Backdrop, Export, MapLine, MapLineKind, Selection};
use shuttleplan_model::{ExportFormat, Plan, Point, Scenario};
use shuttleplan_roads::{StreetClass, Streets};

use super::engine::Engine;
use super::measure::validated;
use crate::blocking::blocking;
use crate::failure::Result;

/// More would make a printed map grey.
const MAX_PRINTED_STREETS: usize = 4000;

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

fn printed_streets(streets: &Streets, bounds: [f64; 4]) -> Vec<MapLine<'_>> {
    let mut lines: Vec<MapLine> = Vec::new();
    for street in streets.within(bounds).into_iter().take(MAX_PRINTED_STREETS) {
        let kind = match street.class {
            StreetClass::Coast => MapLineKind::Coast,
            StreetClass::Major | StreetClass::Main => MapLineKind::MainStreet,
            StreetClass::Local => MapLineKind::Street,
            _ => continue,
        };
        let positions = streets.line(street).map(Point::lon_lat).collect();
        lines.push(MapLine { kind, name: street.name.as_deref(), positions });
    }
    lines
}
