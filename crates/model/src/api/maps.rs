//! The server's maps, and getting more of them.
//!
//! | Route | Body | Reply |
//! | --- | --- | --- |
//! | `GET /maps` | | [`MapList`] |
//! | `POST /map-coverage` | [`CoverageRequest`] | [`MapCoverage`] |
//! | `GET /map-regions?q=NAME` | | a list of [`Region`], the best match first |
//! | `POST /map-offers` | [`OfferRequest`] | a list of [`MapOffer`], the one to suggest first |
//! | `POST /maps` | [`DownloadRequest`] | [`MapEntry`] |
//! | `POST /map-uploads?name=FILE_NAME` | an `.osm.pbf` | [`MapEntry`] |
//! | `GET /maps/{id}` | | [`MapEntry`] |
//! | `GET /maps/{id}/towns?q=NAME` | | a list of [`Town`]; with no `q`, the largest |
//! | `POST /maps/{id}/areas` | [`AreaRequest`] | [`MapEntry`] |
//! | `POST /maps/{id}/cancel` | | [`MapEntry`], once its work has stopped |
//! | `POST /maps/{id}/refresh` | | [`MapEntry`] |
//! | `DELETE /maps/{id}` | | 204 |
//!
//! Only `/map-regions`, `/map-offers`, `POST /maps` and `refresh` contact [`MapList::index_host`]. Routes that start
//! work answer at once: poll `GET /maps/{id}` while [`MapState::is_working`].
//!
//! In every list of points, the workplace comes first.

use serde::{Deserialize, Serialize};

use crate::Point;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapList {
    pub maps: Vec<MapEntry>,
    /// The host of the index of regions. `None` when the operator has turned downloads off.
    pub index_host: Option<String>,
    /// Whether the operator's own OSRM gives all routes, so that maps serve only for streets and addresses.
    pub outside_osrm: bool,
}

/// An OpenStreetMap extract on the server, and the parts of it that are prepared for planning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapEntry {
    pub id: String,
    pub name: String,
    pub origin: MapOrigin,
    /// The day of OpenStreetMap's data, as `2025-03-31`, if the extract gives it.
    pub data_date: Option<String>,
    /// The day on which the extract was downloaded, uploaded or last changed. `None` until it has arrived.
    #[serde(default)]
    pub file_date: Option<String>,
    /// What it takes on disk, with all that was made from it.
    pub bytes: u64,
    pub state: MapState,
    /// How much of the present state is behind, from 0 to 1, where that can be told.
    pub progress: Option<f64>,
    /// Why the state is `failed`.
    pub error: Option<String>,
    /// West, south, east and north of each prepared part. They stay in use during a refresh, and if it fails.
    pub areas: Vec<[f64; 4]>,
    /// Whether `refresh` can fetch newer data, or take up work that failed or was cancelled.
    pub can_refresh: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum MapOrigin {
    Download,
    Upload,
    /// Named by `--map`. It can't be deleted.
    Operator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum MapState {
    /// Waiting for its turn: maps are prepared one at a time.
    Queued,
    Downloading,
    /// Comparing the checksum, and reading the whole file.
    Checking,
    Cropping,
    /// OSRM is building its routing network.
    Building,
    /// Too large to prepare whole. It waits to be told a town or a site's points.
    NeedsArea,
    Ready,
    /// Cancelled before any of it could be used. A download goes on from where it was.
    Cancelled,
    Failed,
}

impl MapState {
    pub fn is_working(self) -> bool {
        matches!(self, Self::Queued | Self::Downloading | Self::Checking | Self::Cropping | Self::Building)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct CoverageRequest {
    pub points: Vec<Point>,
}

/// How well the prepared maps serve some points. A map covers a point if it has a road within about a kilometre.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapCoverage {
    /// The id of the map that covers the workplace and the most other points. `None` if none covers the workplace.
    pub map: Option<String>,
    /// The positions in the request of the points that it does not cover.
    pub outside: Vec<usize>,
    /// The id of a map that would serve better after a new crop, with no download. Planning makes that crop by
    /// itself; `POST /maps/{id}/areas` starts it sooner.
    pub needs_crop: Option<String>,
}

/// A part of the world that the index has an extract of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Region {
    pub id: String,
    pub name: String,
    /// The regions that hold it, the smallest first.
    pub within: Vec<String>,
}

/// Asks about the regions that cover `points`, or about one `region`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct OfferRequest {
    pub points: Vec<Point>,
    /// A region's id.
    pub region: Option<String>,
}

/// What would be fetched, and from where.
///
/// The first offer is the smallest region that holds as many of the points as any does. Any others are smaller, and
/// leave more points out. There are none if no region holds the workplace, or if all that do were already tried.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct MapOffer {
    pub region: Region,
    pub file_name: String,
    pub host: String,
    /// The file's size, if the host tells it.
    pub bytes: Option<u64>,
    /// Whether the server has the extract already, so that accepting only crops it.
    pub is_downloaded: bool,
    /// How many of the points lie outside the region.
    pub points_outside: usize,
}

/// Accepts an offer.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct DownloadRequest {
    /// A region's id.
    pub region: String,
    /// The site to crop to. With no points, a large extract ends as `needs_area`.
    #[serde(default)]
    pub points: Vec<Point>,
}

/// A city, town, village or suburb of an extract.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Town {
    pub name: String,
    pub point: Point,
    /// The nearest larger town, which tells namesakes apart.
    pub near: Option<String>,
}

/// The part of an extract to prepare: round a site's `points`, or within commuting distance of a `town`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct AreaRequest {
    pub points: Vec<Point>,
    pub town: Option<Point>,
}
