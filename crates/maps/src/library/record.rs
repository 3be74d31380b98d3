//! What is written down about each map, and where its files lie.
//!
//! ```text
//! MAP_ID/map.json                       the Record
//! MAP_ID/tasks.json                     the TaskList
//! MAP_ID/edition-1/extract.osm.pbf      a refresh fills edition-2, and then removes edition-1
//! MAP_ID/edition-1/contents.json
//! MAP_ID/edition-1/AREA_ID/map.osm.pbf
//! MAP_ID/edition-1/AREA_ID/networks/    OSRM's files: a folder for each profile, and those with closed streets
//! ```
//!
//! Writing `map.json` is the one step that makes new files count, so a crash at any moment leaves a usable map.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use shuttleplan_model::Point;

use crate::Bounds;
use crate::contents::Footprint;
use crate::error::MapsError;
use crate::prepared::{Area, PreparedMap, ROAD_REACH};
use crate::site::Site;

/// For work that needs an [`Edition`].
pub(super) const NOT_ARRIVED: MapsError = MapsError::NotPossible("this map has not arrived and been checked yet");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub name: String,
    pub origin: Origin,
    /// `None` until an extract has arrived and been checked.
    pub edition: Option<Edition>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Origin {
    /// By its id. Its address is always taken from the operator's present index.
    Region(String),
    Upload,
    /// The operator's file, which stays where it is. `stamp` changes when the file does.
    File {
        path: PathBuf,
        stamp: String,
    },
}

/// One day's extract, and what was made from it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Edition {
    pub number: u32,
    pub md5: Option<String>,
    pub data_date: Option<String>,
    pub footprint: Arc<Footprint>,
    pub areas: Vec<Area>,
    /// Crops that turned out to have no roads, and are not tried again.
    pub roadless: Vec<Bounds>,
}

impl Origin {
    /// All of the operator's own file is meant for routing, so a crop of it takes in a stop at any distance.
    pub(super) fn crops_far_stops_out(&self) -> bool {
        !matches!(self, Origin::File { .. })
    }
}

impl Record {
    /// Whether its extract has arrived, and seems to have data at the point.
    pub(super) fn reaches(&self, point: Point) -> bool {
        self.edition.as_ref().is_some_and(|edition| edition.reaches(point))
    }

    pub(super) fn next_edition_number(&self) -> u32 {
        self.edition.as_ref().map_or(1, |edition| edition.number + 1)
    }
}

impl Edition {
    /// Whether the extract seems to have data at the point. Only a crop can tell whether any of it is a road.
    pub(super) fn reaches(&self, point: Point) -> bool {
        self.footprint.cells.is_near(point, ROAD_REACH)
    }

    pub(super) fn is_prepared_for(&self, site: &Site) -> bool {
        self.areas.iter().any(|area| area.holds(site.needed))
    }

    pub(super) fn is_roadless_at(&self, site: &Site) -> bool {
        self.roadless.iter().any(|bounds| bounds.encloses(site.needed))
    }

    pub(super) fn needs_crop_for(&self, site: &Site) -> bool {
        !self.is_prepared_for(site) && !self.is_roadless_at(site)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Task {
    /// Gets and checks the first edition, unless there is one.
    Fetch,
    /// Gets a newer edition, and prepares the same areas of it.
    Refresh,
    Crop(Site),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct TaskList {
    /// The first is the one under way.
    pub waiting: VecDeque<Task>,
    /// Those that a failure or a cancellation left undone.
    pub undone: Vec<Task>,
    pub error: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct MapFolder {
    pub id: String,
    pub path: PathBuf,
}

impl MapFolder {
    pub(super) fn record(&self) -> PathBuf {
        self.path.join("map.json")
    }

    pub(super) fn tasks(&self) -> PathBuf {
        self.path.join("tasks.json")
    }

    pub(super) fn edition(&self, number: u32) -> PathBuf {
        self.path.join(format!("edition-{number}"))
    }

    pub(super) fn extract(&self, origin: &Origin, edition: u32) -> PathBuf {
        match origin {
            Origin::File { path, .. } => path.clone(),
            Origin::Region(_) | Origin::Upload => self.edition(edition).join("extract.osm.pbf"),
        }
    }

    pub(super) fn contents(&self, edition: u32) -> PathBuf {
        self.edition(edition).join("contents.json")
    }

    pub(super) fn area(&self, edition: u32, area_id: &str) -> PathBuf {
        self.edition(edition).join(area_id)
    }

    pub(super) fn crop(&self, edition: u32, area_id: &str) -> PathBuf {
        self.area(edition, area_id).join("map.osm.pbf")
    }

    pub(super) fn prepared(&self, record: &Record, edition: u32, area: &Area) -> PreparedMap {
        PreparedMap {
            map_id: self.id.clone(),
            name: record.name.clone(),
            extract: if area.is_cropped { self.crop(edition, &area.id) } else { self.extract(&record.origin, edition) },
            networks: self.area(edition, &area.id).join("networks"),
            lacks_far_stops: area.is_cropped && record.origin.crops_far_stops_out(),
            area: area.clone(),
        }
    }
}

pub(super) fn new_id() -> String {
    uuid::Uuid::new_v4().simple().to_string()
}

/// The same for the same key, and safe as a folder's name.
pub(super) fn id_for(kind: &str, key: &[u8]) -> String {
    format!("{kind}-{:016x}", seahash::hash(key))
}
