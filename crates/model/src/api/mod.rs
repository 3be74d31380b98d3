//! The requests and replies of the HTTP API, shared by the server and the page.

mod addresses;
mod import_options;
mod jobs;
// The page has no use for it, and would take longer to build.
#[cfg(not(target_arch = "wasm32"))]
mod large_json;
mod list_review;
mod listed_routes;
mod maps;
mod problem;
mod reimport;
mod roster;
mod settings;
mod starter;
mod storage;
mod tools;

pub use self::addresses::{
    Address, AddressCorrection, AddressLookup, AddressLookupRequest, AddressMatch, RegisterEntry,
};
pub use self::import_options::{Column, ImportOptions, OptionChange, RowChoice};
pub use self::jobs::{JobState, JobStatus, SolveRequest};
#[cfg(not(target_arch = "wasm32"))]
pub use self::large_json::{ParseJson, ToJson};
pub use self::list_review::{Answer, FlagReason, FlaggedRow, ListedAddress, ListedTeam, Question, ShiftTimes};
pub use self::maps::{
    AreaRequest, CoverageRequest, DownloadRequest, MapCoverage, MapEntry, MapList, MapOffer, MapOrigin, MapState,
    OfferRequest, Region, Town,
};
pub use self::problem::Problem;
pub use self::roster::{ListedRoute, Remark, Roster};
pub use self::settings::{ExampleInfo, MapInfo, Settings};
pub use self::starter::{StarterRequest, Suggestion};
pub use self::storage::{
    Archive, ArchivedPlan, PlanEntry, SavePlan, SaveScenario, ScenarioEntry, StoredPlan, StoredScenario,
};
pub use self::tools::{
    CompareRequest, ExpressLine, ExpressRequest, ExpressStop, ListedRoutesRequest, PlanRequest, ScenarioRequest, Snap,
    StopsRequest,
};
pub use crate::{Algorithm, ExportFormat, SolveOptions, StopsChoice, StopsPlacement, Walking};
