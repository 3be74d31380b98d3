//! Why a request gave no result.

use shuttleplan_model::api::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Refusal {
    /// The HTTP status, if the server answered.
    pub status: Option<u16>,
    pub problem: Problem,
}

pub(crate) type Reply<T> = Result<T, Refusal>;

impl Refusal {
    pub(crate) fn new(message: impl Into<String>) -> Refusal {
        Refusal::from(Problem::new(message))
    }

    pub(super) fn unreachable() -> Refusal {
        Refusal::new("the server can't be reached; check that it is running")
    }

    /// A proxy may answer with a page of its own, instead of one of the API's problems.
    pub(super) fn from_reply(status: u16, body: &str) -> Refusal {
        let unexplained = |_| Problem::new(format!("the server answered with status {status}"));
        Refusal { status: Some(status), problem: serde_json::from_str(body).unwrap_or_else(unexplained) }
    }

    pub(crate) fn is_bad_input(&self) -> bool {
        self.status == Some(400)
    }

    /// Whether what was to be changed has been changed or deleted elsewhere.
    pub(crate) fn is_conflict(&self) -> bool {
        matches!(self.status, Some(404 | 409))
    }

    /// Whether the same request may succeed later.
    pub(crate) fn is_temporary(&self) -> bool {
        matches!(self.status, None | Some(401 | 408 | 429 | 500..))
    }
}

impl From<Problem> for Refusal {
    fn from(problem: Problem) -> Refusal {
        Refusal { status: None, problem }
    }
}
