//! Finds the columns that name the riders and their stops. No other name is kept: not a manager's, nor a zone's.

use shuttleplan_model::api::Column;
use shuttleplan_slices::sort_by_key;

use super::guess::{Guess, Reading};
use super::profile::Profile;
use crate::roster::values::{has_digit, has_street_type};
use crate::roster::vocabulary::{Phrase, Term};

/// What each row of a list is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    People,
    Stops,
    Unclear,
}

const NAME_PARTS: [Term; 2] = [Term::GivenName, Term::FamilyName];
const ABOUT_PERSON: [Term; 5] = [Term::Name, Term::GivenName, Term::FamilyName, Term::Person, Term::People];
const ABOUT_BADGE: [Term; 7] =
    [Term::Badge, Term::Person, Term::People, Term::Number, Term::Code, Term::Work, Term::Name];

pub(super) fn subject(guess: &Guess) -> Subject {
    let names_people = |profile: &Profile| {
        let is_named = profile.header.has_any(&[Term::Person, Term::GivenName, Term::FamilyName]);
        is_named && is_person_name(profile) || profile.header.has(Term::Badge) && is_named_badge(profile)
    };
    let has_person_ids = |profile: &Profile| profile.header.has(Term::Code) && is_named_badge(profile);
    let has_stop_names = guess.profiles.iter().any(is_stop_name) || !guess.free(&has_place_names).is_empty();
    let has_people = !guess.free(&|profile| names_people(profile) || has_person_ids(profile)).is_empty();
    if has_people || guess.has(Column::Person) || guess.has(Column::Badge) {
        Subject::People
    } else if has_stop_names || guess.has(Column::StopName) {
        // "Name" beside "Stop" is a person's.
        let has_other_names = guess.free(&is_person_name).iter().any(|name| !has_place_names(name));
        if has_other_names { Subject::Unclear } else { Subject::Stops }
    } else {
        Subject::Unclear
    }
}

pub(super) fn assign(guess: &mut Guess) {
    let mut stop_names = guess.free(&is_stop_name);
    sort_by_key(&mut stop_names, |profile| !profile.header.has(Term::Name));
    if let Some(profile) = stop_names.first() {
        guess.assign(profile, Column::StopName);
    }
    let has_counts = has_counts(guess);
    if !guess.has(Column::StopName) {
        assign_unlabelled_stop_name(guess, has_counts);
    }
    assign_person(guess, has_counts);
    assign_badge(guess, has_counts);
    let is_named = guess.has(Column::Person) || guess.has(Column::Badge);
    if !is_named && !guess.has(Column::Riders) && !guess.has(Column::TeamRiders) {
        guess.notices.push("No column counts riders, so each row is one rider.".to_owned());
    }
}

/// Whether a row may stand for several riders.
fn has_counts(guess: &Guess) -> bool {
    let counts_several = |profile: &Profile| {
        guess.role_of(profile.index) == Column::TeamRiders
            && profile.is_numeric()
            && profile.whole_numbers().iter().any(|&riders| riders > 1)
    };
    guess.has(Column::Riders) || guess.profiles.iter().any(counts_several)
}

pub(super) fn is_stop_name(profile: &Profile) -> bool {
    const ALLOWED: [Term; 7] =
        [Term::Stop, Term::Name, Term::Home, Term::Transport, Term::Position, Term::Person, Term::Address];
    let header = &profile.header;
    let is_location_name = header.has(Term::Position) && header.has(Term::Name) && profile.is_varied();
    let is_about_stops = (header.has(Term::Stop) || is_location_name) && !header.says_more_than(&ALLOWED);
    // Under a bare "Stop", even a number is the stop's name.
    let has_names = profile.is_text() || header.words.len() == 1 && profile.filled > 0;
    is_about_stops && has_names
}

/// Whether a column headed "Name", or by nothing known, holds the names of streets and stops.
fn has_place_names(profile: &Profile) -> bool {
    let is_place = |text: &str| has_street_type(text) || Phrase::value(text).has(Term::Stop);
    (is_bare_name(profile) || profile.header.is_unknown()) && profile.mostly(&is_place)
}

fn is_bare_name(profile: &Profile) -> bool {
    profile.header.is_only(&[Term::Name]) && profile.filled > 0
}

fn is_person_name(profile: &Profile) -> bool {
    let is_singular = profile.header.has_any(&[Term::Name, Term::Person]) || profile.header.has_any(&NAME_PARTS);
    profile.header.is_only(&ABOUT_PERSON) && is_singular && profile.is_text()
}

fn is_named_badge(profile: &Profile) -> bool {
    let header = &profile.header;
    let is_of_person = header.has(Term::Person) && (header.has_any(&[Term::Number, Term::Code]) || !is_words(profile));
    header.is_only(&ABOUT_BADGE) && (header.has(Term::Badge) || is_of_person) && profile.filled > 0
}

/// Whether a column holds words without digits, as people's names are.
fn is_words(profile: &Profile) -> bool {
    profile.is_text() && !profile.mostly(&has_digit)
}

/// A column whose header is not understood, and whose values could be the names of its rows.
fn has_unlabelled_names(profile: &Profile) -> bool {
    profile.header.is_unknown() && profile.is_text() && profile.is_varied()
}

fn assign_unlabelled_stop_name(guess: &mut Guess, has_counts: bool) {
    let has_surnames = !guess.free(&|profile| profile.header.has_any(&NAME_PARTS)).is_empty();
    let bare_name = guess.free(&is_bare_name).first().copied().filter(|_| !has_surnames);
    let is_district =
        |profile: &Profile| profile.header.is_only(&[Term::District, Term::City, Term::Name, Term::Position]);
    match bare_name {
        Some(name) if has_counts || has_place_names(name) => guess.assign(name, Column::StopName),
        // A list with a row for each rider may name only their stops. Taking those for people would drop riders.
        Some(name) if !name.is_varied() && guess.free(&is_named_badge).is_empty() => {
            guess.assign(name, Column::StopName);
            let readings = vec![
                Reading::of_all("Stops: each row is another rider", &[name], Column::StopName),
                Reading::of_all("People: the same name at the same place is one rider", &[name], Column::Person),
            ];
            guess.ask(format!("The names in {} come more than once. What do they name?", name.name()), readings);
        }
        None if has_counts => {
            let districts = guess.free(&|profile| is_district(profile) && profile.is_text());
            if let Some(profile) = districts.into_iter().chain(guess.free(&has_unlabelled_names)).next() {
                guess.assign(profile, Column::StopName);
            }
        }
        None => guess.assign_first(Column::StopName, &has_place_names),
        Some(_) => {}
    }
}

fn assign_person(guess: &mut Guess, has_counts: bool) {
    let (parts, mut wholes): (Vec<&Profile>, Vec<&Profile>) =
        guess.free(&is_person_name).into_iter().partition(|profile| profile.header.has_any(&NAME_PARTS));
    // "Employee" may hold codes, with the names under "Name".
    sort_by_key(&mut wholes, |profile| (!is_words(profile), !profile.header.has(Term::Person)));
    let has_all_parts = NAME_PARTS.iter().all(|&part| parts.iter().any(|profile| profile.header.has(part)));
    let mut chosen: Vec<&Profile> = parts;
    match wholes.first() {
        // Beside "Surname", a bare "Name" is the other part, unless it is a whole name that holds that part too.
        Some(&whole) if chosen.iter().any(|part| contains(whole, part)) => chosen = vec![whole],
        Some(&whole) if !has_all_parts => chosen.push(whole),
        _ => {}
    }
    if chosen.is_empty() && !has_counts {
        chosen.extend(loosely_named_person(guess));
    }
    for profile in chosen {
        guess.assign(profile, Column::Person);
    }
}

fn contains(whole: &Profile, part: &Profile) -> bool {
    whole.sample.iter().zip(&part.sample).all(|(whole, part)| whole.contains(part))
}

/// "Name" with words that are not known, or in a list that is not understood, the first column of names.
fn loosely_named_person<'a>(guess: &Guess<'a>) -> Option<&'a Profile<'a>> {
    let is_qualified_name = |profile: &Profile| {
        profile.header.has(Term::Name) && !profile.header.says_more_than(&ABOUT_PERSON) && profile.is_varied()
    };
    let is_foreign = guess.is_foreign();
    let is_name = |profile: &Profile| is_qualified_name(profile) || is_foreign && has_unlabelled_names(profile);
    guess.free(&|profile| is_name(profile) && is_words(profile)).first().copied()
}

fn assign_badge(guess: &mut Guess, has_counts: bool) {
    let is_bare_id = |profile: &Profile| {
        let is_serial = profile.title.is_empty() && profile.is_numeric() && profile.has_serial_numbers();
        let is_id = profile.header.has(Term::Code) && profile.header.is_only(&[Term::Code, Term::Number]);
        // With no name beside it, an id may be a stop's, which comes again for each of its riders.
        let is_of_person =
            guess.has(Column::Person) || profile.distinct.len() == profile.filled && !guess.has(Column::StopName);
        (is_id || is_serial) && is_of_person && !has_counts && profile.filled > 0
    };
    let candidates = [guess.free(&is_named_badge), guess.free(&is_bare_id)].concat();
    if let Some(profile) = candidates.first() {
        guess.assign(profile, Column::Badge);
    }
}
