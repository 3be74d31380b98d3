//! The program's error type. Its variants decide the HTTP status, the exit status and what may be logged.

use std::path::Path;

use shuttleplan_maps::MapsError;
use shuttleplan_model::api::Problem;
use shuttleplan_model::{FaultPlace, InputError};
use shuttleplan_prize_path::Error as PathError;
use shuttleplan_roads::{Panicked, RoadsError};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(
        "this scenario is on real roads, but there is no OSRM to ask; \
         add a map (in the page, or with --map auto, --map FILE.osm.pbf or --map example), \
         start with --osrm URL, or plan on estimates"
    )]
    NoRoads,
    #[error(transparent)]
    Roads(#[from] RoadsError),
    /// Adding a map would help.
    #[error("{0}")]
    OffMaps(String),
    #[error(transparent)]
    Maps(#[from] MapsError),
    /// The input is sound, but has no answer.
    #[error("{0}")]
    NoAnswer(String),
    #[error("there is no such {0}")]
    NotFound(&'static str),
    #[error("this {0} has been changed elsewhere since it was loaded")]
    Conflict(&'static str),
    #[error("{0}")]
    Busy(String),
    #[error(
        "the disk is full, so the change was not saved; what was saved before is intact. \
         Free some space and try again"
    )]
    DiskFull,
    /// The machine is at fault. The text is logged, so it must hold no name, address or position.
    #[error("{0}")]
    System(String),
    /// This program is at fault. `detail` may quote the scenario, and is kept out of the log.
    #[error("this is a fault in Shuttleplan, please report it: {what}{}", after_colon(.detail))]
    Bug { what: &'static str, detail: Option<String> },
}

fn after_colon(detail: &Option<String>) -> String {
    detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default()
}

impl Failure {
    pub(crate) fn input(place: impl Into<FaultPlace>, cause: impl Into<String>) -> Failure {
        InputError::at(place, cause).into()
    }

    pub(crate) fn bug(what: &'static str) -> Failure {
        Failure::Bug { what, detail: None }
    }

    pub(crate) fn io(path: &Path) -> impl FnOnce(std::io::Error) -> Failure {
        move |error| Failure::System(format!("{}: {error}", path.display()))
    }

    /// Names the file that the faults are in.
    pub(crate) fn in_file(path: &Path) -> impl FnOnce(InputError) -> Failure {
        move |error| error.in_file(&path.display().to_string()).into()
    }

    pub(crate) fn is_lack_of_roads(&self) -> bool {
        matches!(self, Failure::NoRoads | Failure::OffMaps(_) | Failure::Roads(_) | Failure::Maps(_))
    }

    /// The cause, as far as it is known to hold no personal data. `None` if it is the client's to put right.
    pub(crate) fn cause_for_log(&self) -> Option<String> {
        match self {
            Failure::System(_) | Failure::DiskFull | Failure::Maps(_) => Some(self.to_string()),
            Failure::Bug { what, .. } => Some(Failure::bug(what).to_string()),
            // OSRM's own words may repeat the positions that it was asked about.
            Failure::Roads(RoadsError::Refused { address, .. }) => Some(format!("OSRM at {address} refused a request")),
            Failure::Roads(RoadsError::OffMap { .. } | RoadsError::TooManyPoints(..)) => None,
            Failure::Roads(error) => Some(error.to_string()),
            _ => None,
        }
    }

    pub(crate) fn to_problem(&self) -> Problem {
        match self {
            Failure::Input(InputError { faults }) => {
                let more = if faults.len() > 1 { format!(" (and {} more)", faults.len() - 1) } else { String::new() };
                let message = faults.first().map(|first| format!("{first}{more}")).unwrap_or_default();
                Problem { faults: faults.clone(), ..Problem::new(message) }
            }
            _ => Problem {
                no_roads: self.is_lack_of_roads(),
                off_maps: matches!(self, Failure::NoRoads | Failure::OffMaps(_)),
                ..Problem::new(self.to_string())
            },
        }
    }
}

impl From<Panicked> for Failure {
    fn from(_: Panicked) -> Self {
        Failure::bug("a task ended abruptly")
    }
}

impl From<PathError> for Failure {
    fn from(error: PathError) -> Self {
        match error {
            PathError::BadInput { place, cause } => Failure::input(place, cause),
            other => Failure::NoAnswer(other.to_string()),
        }
    }
}

impl From<rusqlite::Error> for Failure {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(rusqlite::ErrorCode::DiskFull) => Failure::DiskFull,
            Some(rusqlite::ErrorCode::SystemIoFailure) => Failure::System(format!(
                "the database could not be written ({error}); the disk may be full. What was saved before is intact"
            )),
            _ => Failure::System(format!("the database failed: {error}")),
        }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        // The error's own text may quote the JSON.
        let place = format!("line {}, column {}", error.line(), error.column());
        Failure::System(format!("stored or written JSON is damaged at {place}"))
    }
}
