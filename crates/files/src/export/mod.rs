//! Writes a plan for other people and programs. No format lets users' text act as markup or a formula.

mod contents;
mod csv_file;
mod faults;
mod file_name;
mod geocoded_list;
mod geojson;
mod gpx;
mod gtfs;
mod kml;
mod locale;
mod names;
mod phrases;
mod sheets;
mod spreadsheet;
mod tables;
mod time_zone;
mod warnings;
mod xml;

use std::error::Error;

use shuttleplan_model::{ExportFormat, InputError};

pub use self::contents::{Export, Selection};
pub use self::file_name::file_name;
pub use self::geocoded_list::geocoded_csv;
use self::phrases::headings;
pub use self::sheets::{Backdrop, MapLine, MapLineKind};

impl Export<'_> {
    pub fn write(&self, format: ExportFormat, backdrop: Backdrop) -> Result<Vec<u8>, InputError> {
        let written: Result<Vec<u8>, Box<dyn Error>> = match format {
            ExportFormat::Geojson => geojson::write(self).map_err(Box::from),
            ExportFormat::Csv => spreadsheet::csv(self.locale, &tables::timetable(self)).map_err(Box::from),
            ExportFormat::Riders => spreadsheet::csv(self.locale, &tables::riders(self)).map_err(Box::from),
            ExportFormat::Xlsx => spreadsheet::xlsx(self).map_err(Box::from),
            ExportFormat::Gpx => gpx::write(self).map_err(Box::from),
            ExportFormat::Kml => kml::write(self).map_err(Box::from),
            ExportFormat::Gtfs => gtfs::write(self, gtfs::time_zone(self)?),
            ExportFormat::Sheets => Ok(sheets::write(self, backdrop).into_bytes()),
        };
        written.map_err(|error| {
            InputError::at("format", format!("the plan can't be written as {}: {error}", format.name()))
        })
    }

    pub fn file_name(&self, format: ExportFormat) -> String {
        let mut parts: Vec<&str> = Vec::new();
        // The timetable is a CSV file too.
        if format == ExportFormat::Riders {
            parts.push(self.locale.say(headings::RIDERS));
        }
        parts.push(self.title());
        parts.extend(self.selection.vehicle.as_ref().map(|vehicle| vehicle.as_str()));
        parts.extend(self.selection.team.as_ref().map(|team| team.as_str()));
        file_name(parts, format.extension())
    }
}
