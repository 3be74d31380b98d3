//! A GTFS Schedule feed, valid for a year from today.

mod calendar;
mod feed_file;
mod trips;

use std::error::Error;
use std::io::{Cursor, Write};

use shuttleplan_model::{InputError, Section};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use self::calendar::{feed_date, last_day};
use self::feed_file::FeedFile;
use self::trips::Trips;
use super::contents::Export;
use super::phrases::{common, warnings};
use super::time_zone::Zone;

const AGENCY_ID: &str = "company";
/// The format demands a URL, and a private service has none.
const NO_URL: &str = "https://example.com/";

const AGENCY_HEADERS: &[&str] = &["agency_id", "agency_name", "agency_url", "agency_timezone"];
const FEED_INFO_HEADERS: &[&str] =
    &["feed_publisher_name", "feed_publisher_url", "feed_lang", "feed_start_date", "feed_end_date", "feed_version"];

/// The canonical name of the feed's time zone.
pub(super) fn time_zone(export: &Export) -> Result<&'static str, InputError> {
    match export.zone {
        Zone::Known(name) => Ok(name),
        Zone::Unset => Ok("UTC"),
        Zone::Misspelled => {
            let name = export.scenario.schedule.timezone.as_deref().unwrap_or_default();
            let cause = format!("\"{name}\" is not a name such as Europe/Monaco");
            Err(InputError::at(Section::Schedule.key("timezone"), cause))
        }
    }
}

pub(super) fn write(export: &Export, time_zone: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let name = name_or(export.title(), export.locale.say(common::UNTITLED));
    let mut agency = FeedFile::new("agency", AGENCY_HEADERS);
    agency.push(&[&AGENCY_ID, &name, &NO_URL, &time_zone]);

    let Trips { stops, routes, trips, stop_times, shapes, services, .. } = Trips::of(export);
    let [weeks, dates] = calendar::files(&services, export.today);

    let mut feed_info = FeedFile::new("feed_info", FEED_INFO_HEADERS);
    let first_day = services.iter().map(|service| service.service_day(export.today)).min().unwrap_or(export.today);
    let [start, end, version] = [first_day, last_day(export.today), export.today].map(feed_date);
    feed_info.push(&[&name, &NO_URL, &export.locale.language().code(), &start, &end, &version]);

    let mut files = vec![agency, stops, routes, trips, stop_times, shapes, feed_info];
    files.extend([weeks, dates].into_iter().filter(|calendar| !calendar.is_empty()));
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(format!("{}.txt", file.name), SimpleFileOptions::default())?;
        archive.write_all(&file.to_csv()?)?;
    }
    Ok(archive.finish()?.into_inner())
}

/// What the feed says although the scenario does not.
pub(super) fn assumptions(export: &Export) -> Vec<String> {
    let mut assumptions: Vec<String> = Vec::new();
    if matches!(export.zone, Zone::Unset) {
        assumptions.push(export.locale.say(warnings::NO_TIME_ZONE).to_owned());
    }
    for rotation in export.timetable.rotations() {
        if export.routes.iter().any(|(_, route)| rotation.teams.contains(&route.team)) {
            assumptions.extend(calendar::assumptions(export, rotation));
        }
    }
    assumptions
}

/// GTFS requires a name that is not blank.
fn name_or<'a>(name: &'a str, otherwise: &'a str) -> &'a str {
    if name.chars().all(|letter| letter.is_whitespace() || letter.is_control()) { otherwise } else { name }
}
