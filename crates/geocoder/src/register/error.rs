//! Why a register can't be read.

#[derive(Debug, thiserror::Error)]
pub enum RegisterError {
    /// The file's own fault, in words for the planner.
    #[error("{0}")]
    Unusable(String),
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
