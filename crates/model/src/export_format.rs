//! The formats that a plan can be exported in.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum ExportFormat {
    #[default]
    Geojson,
    Csv,
    Xlsx,
    Gpx,
    Kml,
    Gtfs,
    /// A printable HTML page with one sheet for each route.
    Sheets,
    /// The riders' list as CSV: where and when each person is picked up and dropped off.
    Riders,
}

impl ExportFormat {
    pub const ALL: [Self; 8] =
        [Self::Geojson, Self::Csv, Self::Xlsx, Self::Gpx, Self::Kml, Self::Gtfs, Self::Sheets, Self::Riders];

    pub fn name(self) -> &'static str {
        match self {
            Self::Geojson => "geojson",
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Gpx => "gpx",
            Self::Kml => "kml",
            Self::Gtfs => "gtfs",
            Self::Sheets => "sheets",
            Self::Riders => "riders",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Gtfs => "zip",
            Self::Sheets => "html",
            Self::Riders => "csv",
            _ => self.name(),
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Geojson => "application/geo+json",
            Self::Csv | Self::Riders => "text/csv; charset=utf-8",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Gpx => "application/gpx+xml",
            Self::Kml => "application/vnd.google-earth.kml+xml",
            Self::Gtfs => "application/zip",
            Self::Sheets => "text/html; charset=utf-8",
        }
    }
}
