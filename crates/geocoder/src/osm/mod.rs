//! Reads the features of an `.osm.pbf` extract.

mod assemble;
mod geometry;
mod scan;
mod tags;

use std::path::Path;

use shuttleplan_pbf::{PbfError, PbfFile};

use self::geometry::Positions;
use self::scan::Scan;
use crate::features::Features;

/// Reads an extract's named roads, addresses, areas and landmarks.
pub fn read_map(path: &Path) -> Result<Features, PbfError> {
    let mut file = PbfFile::open(path)?;
    let scan = Scan::of(&mut file)?;
    let positions = Positions::needed_by(&scan, &mut file)?;
    Ok(assemble::features(scan, &positions))
}
