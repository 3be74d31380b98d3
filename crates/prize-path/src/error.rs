//! Why there is no answer.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("{place}: {cause}")]
    BadInput { place: String, cause: String },
    #[error("there is no path from the source to the target")]
    NoPath,
    #[error("the graph has a negative cycle (an undirected edge may be one), so Bellman–Ford does not apply; use auto")]
    NegativeCycle,
    #[error(
        "no decomposition of width {0} or less was found, and a wider one's tables would not fit in memory; use mip"
    )]
    TooWide(usize),
    #[error("the dynamic programme's tables would not fit in memory; use mip")]
    OutOfMemory,
    #[error("the time ran out before the method finished; allow more seconds")]
    OutOfTime,
    #[error("this needs the integer model, and this build has no HiGHS; build with the `highs` feature")]
    NoHighs,
    #[error("HiGHS failed: {0}")]
    Highs(String),
}

impl Error {
    pub(crate) fn at(place: impl Into<String>, cause: impl Into<String>) -> Error {
        Error::BadInput { place: place.into(), cause: cause.into() }
    }
}
