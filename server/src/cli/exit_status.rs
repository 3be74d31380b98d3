//! The program's exit statuses.

use std::process::ExitCode;

use shuttleplan_maps::MapsError;
use shuttleplan_roads::RoadsError;

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ExitStatus {
    Success = 0,
    /// The work could not be done, or a check found a fault.
    Failed = 1,
    /// An argument or a file is at fault.
    BadInput = 2,
    /// A result was written, but riders or rows were left out.
    Partial = 3,
}

impl ExitStatus {
    pub(super) fn partial_if(is_partial: bool) -> ExitStatus {
        if is_partial { ExitStatus::Partial } else { ExitStatus::Success }
    }

    pub(super) fn of(failure: &Failure) -> ExitStatus {
        match failure {
            Failure::Input(_)
            | Failure::OffMaps(_)
            | Failure::Maps(MapsError::BadExtract { .. } | MapsError::BadIndexAddress)
            | Failure::Roads(RoadsError::BadAddress(_) | RoadsError::OffMap { .. }) => ExitStatus::BadInput,
            _ => ExitStatus::Failed,
        }
    }
}

impl From<ExitStatus> for ExitCode {
    fn from(status: ExitStatus) -> ExitCode {
        ExitCode::from(status as u8)
    }
}
