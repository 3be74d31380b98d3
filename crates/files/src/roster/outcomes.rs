//! Settles what becomes of each entry, and reports every one that is not planned.

use shuttleplan_model::Point;
use shuttleplan_model::api::{AddressLookup, FlagReason, ListedAddress, Roster};
use shuttleplan_model::present::counted;
use shuttleplan_slices::sort_by_key;

use super::entries::Entry;
use super::flags::Choices;
use super::location::Location;
use super::table::Table;

/// Moves each address that was found to its point, and lists them all in `roster`.
pub(crate) fn place_addresses(
    entries: &mut [Entry],
    lookups: Option<Vec<AddressLookup>>,
    choices: &Choices,
    roster: &mut Roster,
) {
    let has_map = lookups.is_some();
    let mut lookups = lookups.unwrap_or_default().into_iter();
    for entry in entries {
        let Some(address) = choices.address_to_find(entry).cloned() else { continue };
        let lookup = lookups.next();
        let written = address.to_string();
        if entry.label().is_empty() || entry.label() == address.line {
            entry.stop_name.clone_from(&written);
        }
        entry.location = match lookup.as_ref().map(|lookup| &lookup.found) {
            Some(Some(found)) => Location::Point(found.point.rounded(), None),
            Some(None) => Location::Unknown(format!("the address \"{written}\" was not found")),
            None => Location::Unknown(format!("the address \"{written}\" can't be looked up without a map")),
        };
        roster.addresses.push(ListedAddress {
            sheet: entry.id.sheet.clone(),
            row: entry.id.number,
            label: entry.label().to_owned(),
            riders: entry.total_riders(),
            address,
            lookup,
        });
    }
    roster.needs_map = !has_map && !roster.addresses.is_empty();
}

/// Returns the entries that ride, each with its point. The others are reported in `roster`.
pub(crate) fn sort_out<'a>(entries: &'a [Entry], choices: &Choices, roster: &mut Roster) -> Vec<(&'a Entry, Point)> {
    let mut riding: Vec<(&Entry, Point)> = Vec::new();
    for entry in entries {
        let verdict = choices.verdict(entry);
        if let Some(flagged) = verdict.as_ref().filter(|flagged| !flagged.is_included) {
            // A misplaced rider still wants a seat, so until the planner decides, the row is also a bad one.
            if flagged.reason == FlagReason::FarOff && !flagged.is_chosen {
                roster.bad_rows.push(entry.id.remark(&flagged.cause));
            }
            roster.flagged_rows.extend(verdict);
            continue;
        }
        match outcome(entry) {
            Err(cause) => roster.bad_rows.push(entry.id.remark(cause)),
            Ok(None) => roster.skipped_rows.push(entry.id.remark("it has no riders")),
            Ok(Some(point)) => {
                roster.flagged_rows.extend(verdict);
                riding.push((entry, point));
            }
        }
    }
    let sheet_order =
        |sheet: &Option<String>| roster.chosen_sheets.iter().position(|name| Some(name) == sheet.as_ref());
    sort_by_key(&mut roster.skipped_rows, |remark| (sheet_order(&remark.sheet), remark.row));
    riding
}

/// Where the entry's riders are; `None` if it has none.
fn outcome(entry: &Entry) -> Result<Option<Point>, &str> {
    match (&entry.location, &entry.fault) {
        (_, None) if entry.riders.is_empty() => Ok(None),
        (Location::Unknown(cause), _) | (_, Some(cause)) => Err(cause),
        (Location::Point(point, _), None) => Ok(Some(*point)),
        (Location::Projected, None) => Err("its coordinates are not degrees"),
        (Location::Address(_), None) => Err("its address was not looked up"),
    }
}

/// What stands in the way of the whole list. Where that is each row's fault too, the rows are not listed one by one.
pub(crate) fn why_nobody_rides(tables: &[Table], entries: &[Entry], roster: &mut Roster) -> String {
    let projected = entries.iter().filter(|entry| entry.location == Location::Projected).count();
    let far_off = roster.flagged_rows.iter().filter(|flagged| flagged.reason == FlagReason::FarOff).count();
    let common_cause = if roster.needs_map {
        let rows = counted(roster.addresses.len(), "row");
        format!("The list has addresses but no coordinates ({rows}). Looking them up takes a map of the area.")
    } else if !tables.iter().any(|table| table.has_positions() || table.has_addresses()) {
        "No columns of latitude and longitude, or of addresses, were found. Say which they are, or add them.".to_owned()
    } else if 2 * projected > entries.len() {
        "The coordinates are not degrees: they are projected (such as UTM), or have lost their decimal mark. \
         Export them as WGS 84 latitude and longitude (EPSG:4326), for example from QGIS."
            .to_owned()
    } else if 2 * far_off > entries.len() {
        return "The rows are all far from the workplace. Check its position, and the signs of theirs.".to_owned();
    } else if roster.bad_rows.is_empty() && !roster.flagged_rows.is_empty() {
        return "Every row with riders was set aside. Keep those that ride.".to_owned();
    } else {
        return "No row could be read as a stop with riders.".to_owned();
    };
    roster.bad_rows.clear();
    common_cause
}
