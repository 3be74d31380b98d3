//! Writes a plan for other people and programs. No format lets users' text act as markup or a formula.

mod contents;
mod file_name;
mod geocoded_list;
mod geojson;
mod gpx;
mod gtfs;
mod kml;
mod sheet_map;
mod sheets;
mod spreadsheet;
mod table;
mod tables;
mod warnings;
mod xml;

use std::error::Error;

use shuttleplan_model::{ExportFormat, InputError};

pub use self::contents::{Export, Selection};
pub use self::file_name::file_name;
pub use self::geocoded_list::geocoded_csv;
pub use self::sheet_map::Backdrop;

impl Export<'_> {
    pub fn write(&self, format: ExportFormat, backdrop: Backdrop) -> Result<Vec<u8>, InputError> {
        self.run_writer(format, backdrop).map_err(|error| {
            InputError::at("format", format!("the plan can't be written as {}: {error}", format.name()))
        })
    }

    pub fn file_name(&self, format: ExportFormat) -> String {
        let vehicle = self.selection.vehicle.iter().map(|vehicle| vehicle.as_str());
        let team = self.selection.team.iter().map(|team| team.as_str());
        file_name([self.title()].into_iter().chain(vehicle).chain(team), format.extension())
    }

    fn run_writer(&self, format: ExportFormat, backdrop: Backdrop) -> Result<Vec<u8>, Box<dyn Error>> {
        Ok(match format {
            ExportFormat::Geojson => geojson::write(self)?,
            ExportFormat::Csv => spreadsheet::csv(self)?,
            ExportFormat::Riders => spreadsheet::riders_csv(self)?,
            ExportFormat::Xlsx => spreadsheet::xlsx(self)?,
            ExportFormat::Gpx => gpx::write(self)?,
            ExportFormat::Kml => kml::write(self)?,
            ExportFormat::Gtfs => gtfs::write(self)?,
            ExportFormat::Sheets => sheets::write(self, backdrop).into_bytes(),
        })
    }
}
