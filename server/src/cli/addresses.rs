//! The flags for looking addresses up, which `import` and `geocode` share, and the report of what was found.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::{Address, AddressCorrection, AddressLookup, AddressMatch};
use shuttleplan_model::present::{counted, grouped};
use shuttleplan_model::{Place, Point};

use super::io::{self, print_notes, print_stderr};
use super::options::point;
use crate::failure::{Failure, Result};
use crate::work::{Engine, Geocoder, MapSource, RoadSource};

/// The page shows more, on its map.
const MAX_CANDIDATES_SHOWN: usize = 2;

#[derive(Args)]
#[command(next_help_heading = "Addresses, looked up on this machine in the --map")]
pub(super) struct AddressOptions {
    /// An address register (CNEFE or OpenAddresses, as CSV or ZIP) for numbers that the map lacks; may be repeated
    #[arg(long, value_name = "REGISTER")]
    addresses: Vec<PathBuf>,
    /// An earlier scenario, whose corrected addresses keep their positions
    #[arg(long, value_name = "SCENARIO")]
    corrections: Option<PathBuf>,
    /// A point in the town. It chooses the map for --map auto, and the part of a large map to search
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = point)]
    near: Option<Point>,
}

/// What the flags say, with the earlier scenario read.
pub(super) struct AddressSettings {
    registers: Vec<PathBuf>,
    pub corrections: Vec<AddressCorrection>,
    pub near: Option<Point>,
}

impl AddressOptions {
    pub(super) fn read(&self) -> Result<AddressSettings> {
        let earlier = self.corrections.as_deref().map(io::load_scenario).transpose()?;
        Ok(AddressSettings {
            registers: self.addresses.clone(),
            near: self.near.or(earlier.as_ref().map(|scenario| scenario.workplace.point())),
            corrections: earlier.map(|scenario| scenario.address_corrections).unwrap_or_default(),
        })
    }
}

impl AddressSettings {
    /// `None` if the map does not cover `near`.
    pub(super) async fn geocoder(&self, source: &RoadSource, engine: &Engine) -> Result<Option<Geocoder>> {
        if self.near.is_none() && source.map == Some(MapSource::Auto) {
            let cause = "nothing says where the addresses are; give any point in their town with --near LAT,LON";
            return Err(Failure::input("--map auto", cause));
        }
        let Some(map) = engine.map_for_addresses(self.near).await? else { return Ok(None) };
        let (geocoder, notices) = Geocoder::from_files(map, self.registers.clone()).await?;
        print_notes(notices);
        Ok(Some(geocoder))
    }

    /// The same, for work that can't do without.
    pub(super) async fn required_geocoder(&self, source: &RoadSource, engine: &Engine) -> Result<Geocoder> {
        self.geocoder(source, engine).await?.ok_or_else(|| Failure::OffMaps(self.off_map_cause()))
    }

    pub(super) fn off_map_cause(&self) -> String {
        let near = self.near.map(|point| format!(" near {},{}", point.lat, point.lon)).unwrap_or_default();
        format!("the map has no roads{near}, so no address can be looked up; give another --map")
    }

    pub(super) async fn find_workplace(&self, geocoder: &Geocoder, text: &str) -> Result<Place> {
        let address = Address { line: text.to_owned(), ..Address::default() };
        let lookup = geocoder.look_up(vec![address], self.near, Vec::new()).await?.pop().unwrap_or_default();
        let Some(found) = &lookup.found else {
            let cause = format!("\"{text}\" was not found: {}. Give it as LAT,LON", not_found_cause(&lookup));
            return Err(Failure::input("--workplace", cause));
        };
        if lookup.is_doubtful {
            print_stderr(format!("check: the workplace is doubtful: {}", describe_with_candidates(found, &lookup)));
            print_stderr("  every route ends there, so if that is wrong, give --workplace as LAT,LON");
        } else {
            print_stderr(format!("workplace: {}", describe(found)));
        }
        Ok(Place { name: Some(text.to_owned()), ..Place::from(found.point) })
    }
}

/// Lists a doubtful row. `line` says which row it is.
pub(super) fn report_if_doubtful(line: &str, address: &Address, lookup: &AddressLookup) {
    if let Some(found) = lookup.found.as_ref().filter(|_| lookup.is_doubtful) {
        print_stderr(format!(
            "{line} is doubtful: \"{address}\" was put at {}",
            describe_with_candidates(found, lookup)
        ));
    }
}

pub(super) fn report_totals(lookups: &[&AddressLookup]) {
    let count = |test: fn(&AddressLookup) -> bool| lookups.iter().filter(|lookup| test(lookup)).count();
    let found = count(|lookup| lookup.found.is_some());
    let doubtful = count(|lookup| lookup.is_doubtful);
    let corrected = count(|lookup| lookup.is_corrected);
    let corrected = if corrected > 0 { format!(", {corrected} as corrected earlier") } else { String::new() };
    let rows = counted(lookups.len(), "row");
    print_stderr(format!(
        "addresses: found for {} of {rows} ({doubtful} doubtful{corrected})",
        grouped(found as f64, 0)
    ));
}

pub(super) fn not_found_cause(lookup: &AddressLookup) -> String {
    if lookup.candidates.is_empty() {
        return "the map has no street, place or postcode like it".to_owned();
    }
    format!("nothing on the map matches it closely; it may be {}", describe_candidates(lookup))
}

fn describe_candidates(lookup: &AddressLookup) -> String {
    let candidates: Vec<String> = lookup.candidates.iter().take(MAX_CANDIDATES_SHOWN).map(describe).collect();
    candidates.join(", or ")
}

fn describe_with_candidates(found: &AddressMatch, lookup: &AddressLookup) -> String {
    if lookup.candidates.is_empty() {
        return describe(found);
    }
    format!("{}; it may also be {}", describe(found), describe_candidates(lookup))
}

fn describe(found: &AddressMatch) -> String {
    let metres = grouped(found.within_metres, 0);
    format!("{} [{:.5},{:.5} within {metres} m]", found.matched, found.point.lat, found.point.lon)
}
