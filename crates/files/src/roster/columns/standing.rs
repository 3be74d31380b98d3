//! Finds the columns that say whether a person still works here, and whether they ride.

use shuttleplan_model::api::Column;

use super::guess::{Guess, Reading};
use super::profile::Profile;
use super::shifts::has_ends_of_shifts;
use crate::roster::standing::{Employment, employment, rides};
use crate::roster::values::{DateRange, LabelKind, ShiftLabel, yes_or_no};
use crate::roster::vocabulary::{Phrase, Term};

/// All that a header says when it plainly asks about the shuttle: "Uses company bus?", "Means of transport".
const ABOUT_RIDING: [Term; 9] = [
    Term::Transport,
    Term::Uses,
    Term::OptOut,
    Term::Person,
    Term::Work,
    Term::Type,
    Term::Status,
    Term::Yes,
    Term::No,
];

pub(super) fn assign(guess: &mut Guess) {
    for profile in guess.free(&says_who_rides) {
        guess.assign(profile, Column::Rides);
        let is_plain = profile.header.is_only(&ABOUT_RIDING) || !profile.nearly_all(&|text| yes_or_no(text).is_some());
        if !is_plain {
            let readings = vec![
                Reading::of_all("Yes, leave out those who don't", &[profile], Column::Rides),
                Reading::of_all("No, everyone rides", &[profile], Column::Ignored),
            ];
            guess.ask(format!("Does {} say who takes the shuttle?", profile.name()), readings);
        }
    }
    for profile in guess.free(&|profile| says_who_has_left(profile) && !has_ends_of_shifts(guess, profile)) {
        guess.assign(profile, Column::Status);
    }
}

fn says_who_rides(profile: &Profile) -> bool {
    let header = &profile.header;
    let is_about_other_things = header.has_any(&[Term::People, Term::Count, Term::Contract, Term::Vehicle, Term::Name]);
    let names_a_shift = header.words.iter().any(|word| ShiftLabel::parse(&word.text).kind == LabelKind::Shift);
    if is_about_other_things || names_a_shift || profile.is_beside_the_point() {
        return false;
    }
    let is_understood = profile.nearly_all(&|text| rides(header, text).is_some());
    let is_asked = header.has(Term::Transport) || header.is_only(&[Term::Uses, Term::OptOut]);
    // Without such a header, only the names of other ways to come to work show what the column is about.
    let is_own_way = |text: &str| Phrase::value(text).has(Term::OwnWay) && yes_or_no(text).is_none();
    let names_ways =
        !header.has_any(&[Term::Stop, Term::Person]) && profile.nearly_all(&|text| yes_or_no(text).is_none());
    is_understood && (is_asked || names_ways && profile.distinct.len() > 1 && profile.share(&is_own_way) > 0.0)
}

fn says_who_has_left(profile: &Profile) -> bool {
    let header = &profile.header;
    if header.has_any(&[Term::SomeoneElse, Term::Shift, Term::Team, Term::Name, Term::Count]) {
        return false;
    }
    let is_understood = |text: &str| employment(header, text).is_some();
    let is_end_date = header.has(Term::End)
        && header.is_only(&[Term::End, Term::Date, Term::Contract, Term::Status, Term::Person, Term::Work])
        && profile.mostly(&|text| DateRange::parse(text).is_some());
    if header.has_any(&[Term::Status, Term::Active, Term::Leaving, Term::OnLeave]) || is_end_date {
        // "Marital status" and "Estado" have the header, but none of the values.
        let is_plain = !profile.is_beside_the_point();
        if is_plain { profile.share(&is_understood) > 0.0 } else { profile.nearly_all(&is_understood) }
    } else {
        // A column of remarks may say little else than who has left.
        let is_leaver = |text: &str| employment(header, text) == Some(Employment::Left);
        let is_remarks = header.is_only(&[Term::Unrelated]) && !profile.is_constant();
        let is_open = header.is_unknown() || header.is_only(&[Term::Type, Term::Person, Term::Contract]);
        is_open && profile.nearly_all(&is_understood) || is_remarks && profile.mostly(&is_leaver)
    }
}
