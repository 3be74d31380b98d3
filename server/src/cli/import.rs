//! `import`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_model::api::{AddressCorrection, AddressLookup, Roster, StarterRequest, Suggestion};
use shuttleplan_model::{Place, Point, ReturnOrder, RoadVehicle, TravelSource};

use super::addresses::{self, AddressOptions};
use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::list::{ListOptions, open_list, report_list, warn_of_samples};
use super::list_report;
use super::options::{RoadOptions, one_of, point};
use super::stops::StopOptions;
use crate::failure::{Failure, Result};
use crate::work::{Engine, RoadSource};

const ON_ESTIMATES: &str = "With no --map or --osrm, the scenario is on estimates. \
                            For real roads, set its travel to {\"source\": \"roads\"}.";

const NEEDS_ROADS: &str = "The scenario is on roads, so planning it takes a --map or --osrm.";

#[derive(Args)]
pub(super) struct Import {
    /// CSV, TSV, XLSX, XLS, ODS, HTML, GeoJSON, KML, KMZ or GTFS
    file: PathBuf,
    /// Its position or, with a --map, its address or name
    #[arg(long, value_name = "LAT,LON|ADDRESS", allow_hyphen_values = true, value_parser = Workplace::parse)]
    workplace: Workplace,
    /// The vehicle whose roads are driven [default: car]
    #[arg(long, value_parser = one_of(RoadVehicle::ALL))]
    vehicle: Option<RoadVehicle>,
    /// Use roads that are kept for buses
    #[arg(long)]
    bus_lanes: bool,
    /// Whether the trip home retraces the trip to work, or has its own order [default: mirrored]
    #[arg(long, value_name = "ORDER", value_parser = one_of([ReturnOrder::Mirrored, ReturnOrder::Own]))]
    return_order: Option<ReturnOrder>,
    #[command(flatten)]
    stops: StopOptions,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    addresses: AddressOptions,
    #[command(flatten)]
    list: ListOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

#[derive(Clone)]
enum Workplace {
    Position(Point),
    Address(String),
}

impl Workplace {
    /// Text with no word in it is a position, so that mistyped degrees are refused and not looked up.
    fn parse(text: &str) -> std::result::Result<Workplace, &'static str> {
        let has_word = text.split(|letter: char| !letter.is_alphabetic()).any(|word| word.chars().count() > 1);
        if has_word { Ok(Workplace::Address(text.trim().to_owned())) } else { point(text).map(Workplace::Position) }
    }

    fn position(&self) -> Option<Point> {
        match self {
            Workplace::Position(point) => Some(*point),
            Workplace::Address(_) => None,
        }
    }
}

/// A list whose addresses, and whose workplace's, have been looked up.
struct LocatedList {
    workplace: Place,
    roster: Roster,
    corrections: Vec<AddressCorrection>,
    /// It has opened the map only if the addresses or the stops need that.
    engine: Engine,
}

impl Import {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let source = self.roads.source()?;
        let LocatedList { workplace, roster, corrections, engine } = self.read_and_locate(&source).await?;
        let roster = report_list(&self.file, roster)?;
        report_lookups(&roster);
        let has_bad_rows = roster.is_partial();

        let request = StarterRequest {
            vehicle: self.vehicle,
            bus_lanes: self.bus_lanes,
            curb_side: self.stops.curb_side.then_some(true),
            return_order: self.return_order,
            ..StarterRequest::new(workplace, roster)
        };
        let suggestions = request.suggestions();
        let mut scenario = request.into_scenario();
        scenario.address_corrections = corrections;
        scenario.schedule.timezone = jiff::tz::TimeZone::system().iana_name().map(str::to_owned);
        if source.osrm.is_none() && source.map.is_none() {
            if self.vehicle.is_some() || self.bus_lanes {
                print_notes([NEEDS_ROADS]);
            } else {
                scenario.travel = TravelSource::Estimate(Default::default());
                print_notes([ON_ESTIMATES]);
            }
        }
        scenario.validate().map_err(Failure::in_file(&self.file))?;
        let (scenario, has_bad_stops) = self.stops.apply(scenario, &engine).await?;
        print_notes(suggestions.into_iter().map(suggested_flag));
        warn_of_samples(&scenario);
        self.output.write_json(&scenario)?;
        Ok(ExitStatus::partial_if(has_bad_stops || has_bad_rows))
    }

    async fn read_and_locate(&self, source: &RoadSource) -> Result<LocatedList> {
        let position = self.workplace.position();
        let mut settings = self.addresses.read()?;
        settings.near = position.or(settings.near);
        let bytes = io::read(&self.file)?;
        let mut list = open_list(&self.file, &bytes, &self.list.options(position))?;

        let looks_up = source.map.is_some() && (position.is_none() || !list.addresses().is_empty());
        let engine = self.roads.engine_if(looks_up || self.stops.is_asked_for()).await?;
        let geocoder = if looks_up { settings.geocoder(source, &engine).await? } else { None };
        if looks_up && geocoder.is_none() {
            print_notes([settings.off_map_cause()]);
        }

        let workplace = match (&self.workplace, &geocoder) {
            (Workplace::Position(point), _) => Place::from(*point),
            (Workplace::Address(text), Some(geocoder)) => {
                let workplace = settings.find_workplace(geocoder, text).await?;
                // The workplace's position shows which coordinates are swapped, and which rows are far off.
                list = open_list(&self.file, &bytes, &self.list.options(Some(workplace.point())))?;
                workplace
            }
            (Workplace::Address(_), None) => {
                let cause = "an address needs a --map that covers it; or give the workplace as LAT,LON";
                return Err(Failure::input("--workplace", cause));
            }
        };
        let roster = match geocoder {
            Some(geocoder) => geocoder.locate_rows(list, Some(workplace.point()), settings.corrections.clone()).await?,
            None => list.into_roster(None),
        };
        Ok(LocatedList { workplace, roster, corrections: settings.corrections, engine })
    }
}

fn suggested_flag(suggestion: Suggestion) -> String {
    let flag = match suggestion {
        Suggestion::BusRoads => "--vehicle bus",
        Suggestion::DoorSideStops => "--curb-side, with a map,",
        Suggestion::OwnOrderHome => "--return-order own",
    };
    format!("Add {flag} {}.", suggestion.benefit())
}

/// The rows that were not found have already been named, among those left out.
fn report_lookups(roster: &Roster) {
    let mut lookups: Vec<&AddressLookup> = Vec::new();
    for listed in &roster.addresses {
        let Some(lookup) = &listed.lookup else { continue };
        let line = list_report::line(roster, listed.sheet.as_deref(), listed.row);
        addresses::report_if_doubtful(&line, &listed.address, lookup);
        if lookup.found.is_none() {
            print_stderr(format!("{line} was not found: {}", addresses::not_found_cause(lookup)));
        }
        lookups.push(lookup);
    }
    if !lookups.is_empty() {
        addresses::report_totals(&lookups);
    }
}
