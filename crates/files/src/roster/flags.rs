//! Decides which rows belong in the plan: by comparing them with each other, and by the planner's choices.

use std::collections::hash_map::Entry as Slot;
use std::collections::{HashMap, HashSet};

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, FlagReason, FlaggedRow, ImportOptions, ListedAddress, Roster};
use shuttleplan_slices::sort_by;

use super::entries::Entry;
use super::location::{FARTHEST_METRES, Location, centre};
use super::row_id::RowId;
use super::values::words;
use super::vocabulary::{Phrase, Term};

/// A row this near to the workplace is the workplace.
const SAME_PLACE_METRES: f64 = 30.0;

/// So is a row this near that has a name such as "Factory".
const SAME_SITE_METRES: f64 = 1000.0;

/// A row is far off if it is this far, and several times as far as three quarters of the rows are.
const NEAREST_OUTLIER_METRES: f64 = 30_000.0;
const OUTLIER_FACTOR: f64 = 4.0;

/// A reason to doubt that a row belongs in the plan.
#[derive(Clone, Debug)]
pub(crate) struct Flag {
    pub reason: FlagReason,
    pub cause: String,
    /// What happens to the row unless the planner says otherwise.
    pub is_kept: bool,
}

/// What the planner has said about flagged rows.
pub(crate) struct Choices {
    reasons: Vec<(FlagReason, bool)>,
    rows: HashMap<RowId, bool>,
}

impl Choices {
    pub(crate) fn new(options: &ImportOptions, entries: &[Entry], roster: &mut Roster) -> Choices {
        let is_several = roster.chosen_sheets.len() > 1;
        let mut rows: HashMap<RowId, bool> = HashMap::new();
        let known: HashSet<&RowId> = entries.iter().map(|entry| &entry.id).collect();
        for choice in &options.rows {
            let is_meant =
                |name: &&String| choice.sheet.as_ref().is_none_or(|sheet| sheet.to_lowercase() == name.to_lowercase());
            let sheet = roster.chosen_sheets.iter().find(is_meant);
            let id = RowId { sheet: sheet.filter(|_| is_several).cloned(), number: choice.row };
            if known.contains(&id) && (sheet.is_some() || choice.sheet.is_none()) {
                rows.insert(id, choice.include);
            } else {
                let asked = RowId { sheet: choice.sheet.clone(), number: choice.row };
                roster.notices.push(format!("Row {asked} is not a row of riders, so the choice for it has no effect."));
            }
        }
        Choices { reasons: options.reasons.clone(), rows }
    }

    /// `None` for a row that nobody doubts.
    pub(crate) fn verdict(&self, entry: &Entry) -> Option<FlaggedRow> {
        let for_reason =
            |flag: &Flag| self.reasons.iter().rfind(|(reason, _)| *reason == flag.reason).map(|&(_, is_kept)| is_kept);
        let is_kept = |flag: &&Flag| for_reason(flag).unwrap_or(flag.is_kept);
        let for_row = self.rows.get(&entry.id).copied();
        let by_choice = Flag { reason: FlagReason::Chosen, cause: "you left it out".to_owned(), is_kept: false };
        let deciding = entry.flags.iter().find(|flag| !is_kept(flag)).or(entry.flags.first());
        let deciding = deciding.or((for_row == Some(false)).then_some(&by_choice))?;
        Some(FlaggedRow {
            sheet: entry.id.sheet.clone(),
            row: entry.id.number,
            reason: deciding.reason,
            label: entry.label().to_owned(),
            cause: deciding.cause.clone(),
            point: entry.location.point(),
            is_included: for_row.unwrap_or(is_kept(&deciding)),
            is_chosen: for_row.or(for_reason(deciding)).is_some(),
        })
    }

    /// Whether the row has riders, and nothing so far keeps them out of the plan.
    fn rides(&self, entry: &Entry) -> bool {
        entry.fault.is_none() && !entry.riders.is_empty() && self.verdict(entry).is_none_or(|row| row.is_included)
    }

    pub(crate) fn address_to_find<'a>(&self, entry: &'a Entry) -> Option<&'a Address> {
        match &entry.location {
            Location::Address(address) if self.rides(entry) => Some(address),
            _ => None,
        }
    }
}

/// Flags each row that has the badge of an earlier row that rides, or else its name and place.
pub(crate) fn flag_repeats(entries: &mut [Entry], choices: &Choices) {
    let mut first_rows: HashMap<String, usize> = HashMap::new();
    for index in 0..entries.len() {
        let entry = &entries[index];
        let has_place = matches!(entry.location, Location::Point(..) | Location::Address(_));
        let Some(identity) = identity(entry).filter(|_| has_place) else { continue };
        match first_rows.entry(identity) {
            Slot::Occupied(first) => {
                let flag = repeat_flag(entry, &entries[*first.get()]);
                entries[index].flags.push(flag);
            }
            Slot::Vacant(slot) if choices.rides(entry) => {
                slot.insert(index);
            }
            Slot::Vacant(_) => {}
        }
    }
}

/// What is the same in two rows for the same riders. Rows with no name can't be told from neighbours.
fn identity(entry: &Entry) -> Option<String> {
    let badge = words(&entry.badge).concat();
    // A badge of zeros is no badge, and spreadsheets drop leading zeros.
    let badge = badge.trim_start_matches('0');
    if !badge.is_empty() {
        Some(format!("badge {badge}"))
    } else if !entry.person.is_empty() {
        Some(format!("person {:?} at {}", words(&entry.person), place_key(entry)))
    } else if entry.is_counted && !entry.stop_name.is_empty() {
        Some(format!("stop {} at {} with {:?} on {}", entry.stop_name, place_key(entry), entry.riders, entry.route))
    } else {
        None
    }
}

fn place_key(entry: &Entry) -> String {
    match &entry.location {
        Location::Address(address) => {
            words(&format!("{} {} {}", address.line, address.number, address.postcode)).join(" ")
        }
        location => format!("{:?}", location.point()),
    }
}

fn repeat_flag(entry: &Entry, first: &Entry) -> Flag {
    let earlier = &first.id;
    let names = [entry, first].map(|entry| words(&entry.person));
    let are_different_people = !names[0].is_empty() && !names[1].is_empty() && !have_same_name(&names[0], &names[1]);
    let subject = if entry.badge.is_empty() {
        "the same name and place are".to_owned()
    } else {
        format!("badge {} is", entry.badge)
    };
    let (cause, is_kept) = if are_different_people {
        (format!("{subject} also in row {earlier}, under another name"), true)
    } else if entry.person.is_empty() && entry.badge.is_empty() {
        // Two departments may each send as many riders from one stop.
        (format!("it is the same as row {earlier}, and the two were added up"), true)
    } else if place_key(entry) != place_key(first) {
        (format!("{subject} also in row {earlier}, at another place"), false)
    } else if entry.riders != first.riders {
        (format!("{subject} also in row {earlier}, with another team"), false)
    } else {
        (format!("{subject} also in row {earlier}"), false)
    };
    Flag { reason: FlagReason::Repeated, cause, is_kept }
}

/// One of the rows may have the name in another order, or without a middle name.
fn have_same_name(first: &[String], second: &[String]) -> bool {
    first.iter().all(|word| second.contains(word)) || second.iter().all(|word| first.contains(word))
}

/// Flags the workplace's own row, and the points that are far from it or from the others.
pub(crate) fn flag_places(entries: &mut [Entry], workplace: Option<Point>, addresses: &[ListedAddress]) {
    let points: Vec<Point> = entries.iter().filter_map(|entry| entry.location.point()).collect();
    let Some(middle) = workplace.or_else(|| centre(&points)) else { return };
    let mut distances: Vec<f64> = points.iter().map(|&point| middle.metres_to(point)).collect();
    sort_by(&mut distances, f64::total_cmp);
    let upper_quartile = distances.get(distances.len().saturating_sub(1) * 3 / 4).copied().unwrap_or_default();
    let outlier_metres = (OUTLIER_FACTOR * upper_quartile).max(NEAREST_OUTLIER_METRES);
    let landmark = if workplace.is_some() { "the workplace" } else { "the middle of the list" };
    for entry in entries {
        let Some(metres) = entry.location.point().map(|point| middle.metres_to(point)) else { continue };
        let distance = || format!("it is {:.0} km from {landmark}", metres / 1000.0);
        if workplace.is_some() && metres <= SAME_PLACE_METRES {
            // Neighbours on a street with no house numbers are all found at one point.
            let may_be_neighbour = is_roughly_placed(entry, addresses);
            let cause =
                if may_be_neighbour { "its address is at or near the workplace" } else { "it is at the workplace" };
            entry.flag(FlagReason::Workplace, cause.to_owned(), may_be_neighbour);
        } else if (workplace.is_none() || metres <= SAME_SITE_METRES) && is_named_as_workplace(entry) {
            // With no workplace to compare it with, a stop named "Factory" may be at another one.
            entry.flag(FlagReason::Workplace, "its name is that of a workplace".to_owned(), workplace.is_none());
        } else if workplace.is_some() && metres > FARTHEST_METRES {
            entry.flag(FlagReason::FarOff, format!("{}; check the signs of both positions", distance()), false);
        } else if metres > outlier_metres {
            entry.flag(FlagReason::FarOff, format!("{}, far beyond the other rows", distance()), true);
        }
    }
}

fn is_roughly_placed(entry: &Entry, addresses: &[ListedAddress]) -> bool {
    let listed = addresses.iter().find(|listed| listed.row == entry.id.number && listed.sheet == entry.id.sheet);
    let found = listed.and_then(|listed| listed.lookup.as_ref()?.found.as_ref());
    !is_named_as_workplace(entry) && found.is_some_and(|found| f64::from(found.within_metres) > SAME_PLACE_METRES)
}

fn is_named_as_workplace(entry: &Entry) -> bool {
    Phrase::value(entry.label()).is_only(&[Term::WorkplaceName])
}
