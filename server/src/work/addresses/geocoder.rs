//! The index of one map and its registers, built and searched off the async threads.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use shuttleplan_files::StaffList;
use shuttleplan_geocoder::{Corrections, Features, Gazetteer, RegisterError, add_register, look_up, read_map};
use shuttleplan_maps::{MapFile, MapsError};
use shuttleplan_model::api::{Address, AddressCorrection, AddressLookup, Roster};
use shuttleplan_model::{FaultPlace, InputError, Point};

use crate::blocking::blocking;
use crate::failure::{Failure, Result};

/// It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Geocoder(Arc<Gazetteer>);

impl Geocoder {
    /// Also gives the notices about the register files.
    pub(crate) async fn from_files(map: MapFile, registers: Vec<PathBuf>) -> Result<(Geocoder, Vec<String>)> {
        blocking(move || {
            let mut notices: Vec<String> = Vec::new();
            let geocoder = Geocoder::build(&map, |features| {
                for path in &registers {
                    notices.extend(add_register_file(features, path)?);
                }
                Ok(())
            })?;
            Ok((geocoder, notices))
        })
        .await
    }

    /// This takes seconds, so call it on a blocking thread.
    pub(super) fn build(map: &MapFile, add_registers: impl FnOnce(&mut Features) -> Result<()>) -> Result<Geocoder> {
        let mut features = read_map(&map.path).map_err(MapsError::from)?;
        add_registers(&mut features)?;
        Ok(Geocoder(Arc::new(Gazetteer::new(features))))
    }

    /// One lookup for each address. Of two places that match equally well, the one nearer to `near` is taken.
    pub(crate) async fn look_up(
        &self,
        addresses: Vec<Address>,
        near: Option<Point>,
        corrections: Vec<AddressCorrection>,
    ) -> Result<Vec<AddressLookup>> {
        let gazetteer = self.0.clone();
        blocking(move || Ok(look_up(&gazetteer, &addresses, near, &Corrections::new(&corrections)))).await
    }

    /// The list's roster, with each row that has only an address placed where that was found.
    pub(crate) async fn locate_rows(
        &self,
        list: StaffList,
        near: Option<Point>,
        corrections: Vec<AddressCorrection>,
    ) -> Result<Roster> {
        let gazetteer = self.0.clone();
        blocking(move || {
            let lookups = look_up(&gazetteer, &list.addresses(), near, &Corrections::new(&corrections));
            Ok(list.into_roster(Some(lookups)))
        })
        .await
    }
}

fn add_register_file(features: &mut Features, path: &Path) -> Result<Vec<String>> {
    let bad_file = |cause: String| Failure::in_file(path)(InputError::at(FaultPlace::Whole, cause));
    let file = File::open(path).map_err(|error| bad_file(error.to_string()))?;
    let mut summary = match add_register(features, file) {
        Ok(summary) => summary,
        Err(RegisterError::Unusable(cause)) => return Err(bad_file(cause)),
        Err(RegisterError::Io(error)) if !path.is_file() => return Err(bad_file(error.to_string())),
        Err(RegisterError::Io(error)) => return Err(Failure::io(path)(error)),
    };
    if !features.overlaps(summary.bounds) {
        summary.notices.push("None of its addresses lies on the map, so it was not used.".to_owned());
    }
    Ok(summary.notices.iter().map(|notice| format!("{}: {notice}", path.display())).collect())
}
