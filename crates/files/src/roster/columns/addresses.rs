//! Finds the columns that make up each rider's address.

use shuttleplan_model::api::Column;
use shuttleplan_slices::sort_by_key;

use super::guess::{Guess, MAX_CHOICES, Reading};
use super::names::is_stop_name;
use super::profile::Profile;
use crate::roster::values::{LabelKind, ShiftLabel, has_digit, has_street_type, is_house_number, is_like_address};
use crate::roster::vocabulary::Term;

/// What the header of any part of an address may also say: "Employee home address city".
const QUALIFIERS: [Term; 7] =
    [Term::Address, Term::Home, Term::Stop, Term::Person, Term::People, Term::Name, Term::Position];

pub(super) fn assign(guess: &mut Guess) {
    let streets = street_columns(guess);
    if let Some((&first, others)) = streets.split_first() {
        let (lines, rivals): (Vec<&Profile>, Vec<&Profile>) = others.iter().partition(|other| continues(first, other));
        for profile in std::iter::once(first).chain(lines) {
            guess.assign(profile, Column::Address);
        }
        if !guess.has_positions() {
            let choices = std::iter::once(first).chain(rivals).take(MAX_CHOICES);
            let readings = choices.map(|profile| Reading::of_all(profile.name(), &[profile], Column::Address));
            guess.ask("Which column has the address where riders start?", readings.collect());
        }
    }
    if guess.has(Column::Address) {
        assign_house_number(guess);
        assign_overflow(guess);
    }
    // Beside coordinates, a district alone is more likely the name of a stop.
    if guess.has(Column::Address) || !guess.has_positions() {
        guess.assign_first(Column::Postcode, &|profile| is_part(profile, Term::Postcode) && profile.mostly(&has_digit));
        guess.assign_first(Column::City, &|profile| is_part(profile, Term::City) && profile.is_text());
        guess.assign_first(Column::District, &|profile| is_part(profile, Term::District) && profile.is_text());
    }
}

/// The likeliest first.
fn street_columns<'a>(guess: &Guess<'a>) -> Vec<&'a Profile<'a>> {
    let mut named = guess.free(&is_named_street);
    sort_by_key(&mut named, |profile| (!profile.header.has(Term::Home), profile.header.has(Term::Type)));
    if !named.is_empty() || guess.is_settled(Column::Address) {
        return named;
    }
    let is_unnamed = |profile: &Profile| {
        let may_be_address = profile.header.is_only(&[Term::Home, Term::Position, Term::Person, Term::Stop]);
        let names_a_place = profile.header.has_any(&[Term::Home, Term::Position]) && !profile.header.has(Term::Stop);
        (profile.header.is_unknown() || may_be_address && names_a_place) && profile.distinct.len() > profile.filled / 4
    };
    let by_values = if guess.has_positions() {
        guess.free(&|profile| is_unnamed(profile) && profile.mostly(&|text| has_digit(text) && has_street_type(text)))
    } else {
        let is_address = |text: &str| is_like_address(text) && ShiftLabel::parse(text).kind == LabelKind::Other;
        let mut found = guess.free(&|profile| is_unnamed(profile) && profile.mostly(&is_address));
        sort_by_key(&mut found, |profile| !profile.mostly(&has_street_type));
        found
    };
    if by_values.is_empty() && !guess.has_positions() {
        // A stop that is given by its name alone can be looked up as a landmark or a crossing.
        return guess.free(&is_stop_name);
    }
    by_values
}

fn is_named_street(profile: &Profile) -> bool {
    let header = &profile.header;
    let is_other_part = [Term::City, Term::Postcode, Term::District].iter().any(|&part| is_part(profile, part));
    let is_of_rider = !profile.is_about_elsewhere() && (!profile.is_beside_the_point() || has_streets(profile));
    let is_label = header.has_any(&[Term::Code, Term::Status, Term::Date]);
    let has_words = profile.is_text() && !profile.nearly_all(&is_house_number);
    header.has(Term::Address) && has_words && is_of_rider && !is_label && (!is_other_part || has_streets(profile))
}

fn has_streets(profile: &Profile) -> bool {
    profile.mostly(&|text| has_digit(text) && is_like_address(text))
}

/// Whether a column holds more of the same address, as "Address line 2" and "Street type" do, and not another one.
fn continues(first: &Profile, other: &Profile) -> bool {
    let has_same_qualifiers = first.header.has(Term::Home) == other.header.has(Term::Home);
    let is_part = other.header.has_number() || other.header.has(Term::Type);
    let are_both_whole = has_streets(first) && has_streets(other) && other.filled == first.filled;
    first.index.abs_diff(other.index) <= 2 && has_same_qualifiers && is_part && !are_both_whole
}

fn is_part(profile: &Profile, part: Term) -> bool {
    // "City/State" holds a city, and "Zone code" holds no district.
    let allowed = [&QUALIFIERS[..], &[part, Term::Unrelated, Term::City, Term::Postcode]].concat();
    profile.header.has(part) && profile.header.is_only(&allowed)
}

fn assign_house_number(guess: &mut Guess) {
    let lines: Vec<&Profile> =
        guess.profiles.iter().filter(|line| guess.role_of(line.index) == Column::Address).collect();
    let lacks_numbers = !lines.iter().any(|line| line.mostly(&has_digit));
    let allowed = [&QUALIFIERS[..], &[Term::House, Term::Number]].concat();
    guess.assign_first(Column::HouseNumber, &|profile| {
        let header = &profile.header;
        let is_named = header.is_only(&allowed) && header.has_any(&[Term::House, Term::Address]);
        // A bare "No." is a house number beside the street, and a row number at the start of the row.
        let is_bare = header.is_only(&[Term::Number]) || header.is_unknown() && lacks_numbers;
        let follows_street = lines.iter().any(|line| profile.index == line.index + 1);
        let precedes_street = lines.iter().any(|line| profile.index + 1 == line.index) && profile.index > 0;
        let is_beside = follows_street || precedes_street && lacks_numbers && !header.is_unknown();
        (is_named || is_bare && is_beside) && profile.mostly(&is_house_number)
    });
}

/// An address in the last column spills into more columns when its commas are not quoted.
fn assign_overflow(guess: &mut Guess) {
    let Some(last) = guess.profiles.iter().rfind(|profile| !profile.title.is_empty()) else { return };
    if guess.role_of(last.index) == Column::Address {
        for profile in guess.free(&|profile| profile.index > last.index) {
            guess.assign(profile, Column::Address);
        }
    }
}
