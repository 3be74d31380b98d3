//! Finds the columns that describe the routes run today.

use shuttleplan_model::api::Column;

use super::guess::Guess;
use super::profile::Profile;
use crate::roster::values::{LabelKind, ShiftLabel, ordinal};
use crate::roster::vocabulary::Term;

/// What a header may also say: "Bus route no.", "Pick-up order".
const QUALIFIERS: [Term; 9] = [
    Term::Route,
    Term::Transport,
    Term::Vehicle,
    Term::Stop,
    Term::Home,
    Term::Name,
    Term::Number,
    Term::Code,
    Term::Type,
];

/// Enough to tell an English list from a Portuguese one.
const ENGLISH_WORDS: [&str; 6] = ["name", "employee", "staff", "stop", "address", "riders"];

pub(super) fn assign(guess: &mut Guess) {
    let is_route = |profile: &Profile| {
        is_about(profile, Term::Route) && !profile.header.has_any(&[Term::Stop, Term::Type]) && profile.filled > 0
    };
    let is_order =
        |profile: &Profile| is_about(profile, Term::Order) && profile.mostly(&|text| ordinal(text).is_some());
    if let Some(route) = guess.free(&is_route).first() {
        let has_order = guess.has(Column::Order) || !guess.free(&is_order).is_empty();
        if route.header.has(Term::Shift) && !has_order {
            assign_rota(guess, route);
        } else {
            guess.assign(route, Column::Route);
        }
    }
    // With no routes, an order is a row number and a contract is one of employment.
    if guess.has(Column::Route) {
        guess.assign_first(Column::Order, &is_order);
        guess.assign_first(Column::Contract, &|profile| is_about(profile, Term::Contract));
    }
}

fn is_about(profile: &Profile, term: Term) -> bool {
    profile.header.has(term) && !profile.header.says_more_than(&[&QUALIFIERS[..], &[term]].concat())
}

/// "Rota" is a route in Portuguese and a pattern of shifts in English, where it is left to the search for teams.
fn assign_rota(guess: &mut Guess, rota: &Profile) {
    let mut words = guess.profiles.iter().flat_map(|profile| &profile.header.words);
    let is_english = words.any(|word| ENGLISH_WORDS.contains(&word.text.as_str()));
    let names_shifts = rota.nearly_all(&|text| ShiftLabel::parse(text).kind == LabelKind::Shift);
    if !is_english && !names_shifts {
        guess.assign(rota, Column::Route);
    }
}
