//! Why a file can't be read.

use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum PbfError {
    #[error("{}: {cause}", .path.display())]
    Io { path: PathBuf, cause: std::io::Error },
    #[error("{} is not a usable OpenStreetMap extract (.osm.pbf): {defect}", .path.display())]
    Unusable { path: PathBuf, defect: Defect },
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Defect {
    #[error("it does not start as one does")]
    NoHeader,
    #[error("it needs \"{0}\", which a plain extract does not")]
    UnknownFeature(String),
    #[error("it is compressed with something other than zlib; rewrite it with `osmium cat`")]
    UnknownCompression,
    #[error("it is cut short")]
    CutShort,
    #[error("it is damaged")]
    Damaged,
}

impl From<prost::DecodeError> for Defect {
    fn from(_: prost::DecodeError) -> Self {
        Defect::Damaged
    }
}
