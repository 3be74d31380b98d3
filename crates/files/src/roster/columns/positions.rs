//! Finds the columns that say where each rider starts.

use shuttleplan_model::Point;
use shuttleplan_model::api::Column;
use shuttleplan_slices::{sort_by, sort_by_key};

use super::guess::{Guess, MAX_CHOICES, Reading};
use super::profile::{Profile, names};
use crate::roster::location::FARTHEST_METRES;
use crate::roster::values::{
    Angle, LostMark, is_fractional_angle, is_like_address, is_position, is_precise_angle, is_precise_position,
};
use crate::roster::vocabulary::Term;

/// A latitude and a longitude, or one column with both.
struct Source<'a> {
    profiles: Vec<&'a Profile<'a>>,
    /// Whether headers say that it holds positions.
    is_named: bool,
}

impl Source<'_> {
    fn roles(&self) -> Vec<(usize, Column)> {
        match self.profiles[..] {
            [lat, lon] => vec![(lat.index, Column::Latitude), (lon.index, Column::Longitude)],
            _ => self.profiles.iter().map(|profile| (profile.index, Column::Position)).collect(),
        }
    }

    fn has_values(&self) -> bool {
        let is_value =
            |text: &str| Angle::parse(text).is_some() || LostMark::parse(text).is_some() || is_position(text);
        self.profiles.iter().all(|profile| profile.share(&is_value) > 0.0)
    }

    /// The workplace's coordinates are the same in every row, whatever their header says.
    fn is_elsewhere(&self) -> bool {
        let is_constant = self.profiles.iter().all(|profile| profile.is_constant());
        is_constant || self.profiles.iter().any(|profile| profile.is_about_elsewhere())
    }

    fn repeats(&self, other: &Source) -> bool {
        let samples = |source: &Source| -> Vec<Vec<Option<Angle>>> {
            let angles = |profile: &&Profile| profile.sample.iter().map(|text| Angle::parse(text)).collect();
            source.profiles.iter().map(angles).collect()
        };
        self.profiles.len() == 2 && samples(self) == samples(other)
    }
}

pub(super) fn assign(guess: &mut Guess, workplace: Option<Point>) {
    guess.assign_first(Column::LocationType, &|profile| {
        profile.header.is_only(&[Term::LocationType]) && profile.is_numeric()
    });
    if guess.is_settled(Column::Position) {
        complete_pinned_pair(guess);
        return;
    }
    let mut sources = named_pairs(guess);
    sources.extend(single_columns(guess));
    if !sources.iter().any(Source::has_values) {
        sources.extend(unnamed_pair(guess, workplace));
    }
    sort_by_key(&mut sources, |source| (!source.has_values(), source.is_elsewhere()));
    let Some((best, others)) = sources.split_first() else { return };
    let is_of_the_site = best.is_elsewhere() && best.profiles.iter().all(|profile| !profile.header.has(Term::Home));
    if is_of_the_site && has_home_addresses(guess) {
        return;
    }
    for (index, role) in best.roles() {
        guess.assign(&guess.profiles[index], role);
    }
    if !best.is_named && guess.has_positions() {
        guess.notices.push(format!("No header names the coordinates, so {} were taken.", names(&best.profiles)));
    }
    let is_rival = |other: &&Source| other.has_values() && other.is_elsewhere() == best.is_elsewhere();
    let rivals = others.iter().filter(is_rival).filter(|other| !other.repeats(best));
    let readings = std::iter::once(best).chain(rivals).take(MAX_CHOICES);
    let readings = readings.map(|source| Reading::new(names(&source.profiles), source.roles())).collect();
    guess.ask("Which columns say where riders are picked up?", readings);
}

fn has_home_addresses(guess: &Guess) -> bool {
    let is_home_address = |profile: &Profile| {
        let is_about_homes = !profile.is_about_elsewhere() && !profile.is_beside_the_point();
        profile.header.has(Term::Address) && is_about_homes && profile.distinct.len() > 1
    };
    !guess.free(&is_home_address).is_empty()
}

/// When the planner named only one of the coordinates, the other is the likeliest column nearest to it.
fn complete_pinned_pair(guess: &mut Guess) {
    let pairs =
        [(Column::Latitude, Column::Longitude, Term::Longitude), (Column::Longitude, Column::Latitude, Term::Latitude)];
    for (given, missing, term) in pairs {
        let Some(pinned) = guess.column_with(given) else { continue };
        let candidates = guess.free(&|profile| profile.header.has(term) || profile.mostly(&is_fractional_angle));
        let unlikeliness = |profile: &&Profile| {
            (!profile.header.has(term), !have_same_qualifiers(profile, pinned), profile.index.abs_diff(pinned.index))
        };
        if let Some(partner) = candidates.into_iter().min_by_key(unlikeliness) {
            guess.assign(partner, missing);
        }
    }
}

fn named_pairs<'a>(guess: &Guess<'a>) -> Vec<Source<'a>> {
    let latitudes = axis(guess, Term::Latitude, Term::Longitude, Term::AxisY);
    let mut longitudes = axis(guess, Term::Longitude, Term::Latitude, Term::AxisX);
    let mut sources: Vec<Source> = Vec::new();
    for lat in latitudes {
        longitudes.retain(|lon| lon.index != lat.index);
        // The last is the best: `home_lat` goes with `home_lon`, and of equals the first is taken.
        sort_by_key(&mut longitudes, |lon| (have_same_qualifiers(lat, lon), std::cmp::Reverse(lon.index)));
        sources.extend(longitudes.pop().map(|lon| Source { profiles: vec![lat, lon], is_named: true }));
    }
    sources
}

/// The columns whose headers name one coordinate, or else those that only hint at it and hold angles.
fn axis<'a>(guess: &Guess<'a>, term: Term, other: Term, letter: Term) -> Vec<&'a Profile<'a>> {
    let is_angle = |text: &str| Angle::parse(text).is_some() || LostMark::parse(text).is_some();
    // "Long service" has the word, but no angles.
    let is_plain = |profile: &Profile| profile.header.is_only(&[term, Term::Position, Term::Home, Term::Stop]);
    let named = guess.free(&|profile| {
        let has_word = profile.header.has(term) && !profile.header.has(other);
        let has_coordinates = profile.mostly(&|text| is_fractional_angle(text) || LostMark::parse(text).is_some());
        has_word && (is_plain(profile) || has_coordinates)
    });
    if named.is_empty() {
        guess.free(&|profile| profile.header.has(letter) && profile.mostly(&is_angle))
    } else {
        named
    }
}

/// Whether two headers differ only in the coordinate that they name.
fn have_same_qualifiers(first: &Profile, second: &Profile) -> bool {
    const AXES: [Term; 4] = [Term::Latitude, Term::Longitude, Term::AxisX, Term::AxisY];
    let qualifiers = |profile: &Profile| -> Vec<String> {
        profile.header.words.iter().filter(|word| !word.is_any(&AXES)).map(|word| word.text.clone()).collect()
    };
    qualifiers(first) == qualifiers(second)
}

fn single_columns<'a>(guess: &Guess<'a>) -> Vec<Source<'a>> {
    let holds_positions = |profile: &Profile| {
        if profile.header.has_any(&[Term::Position, Term::Latitude]) {
            // People fill such a column with whatever they have, which is often an address.
            profile.share(&is_position) > 0.0 && profile.mostly(&|text| is_position(text) || is_like_address(text))
        } else {
            profile.mostly(&is_precise_position)
        }
    };
    let profiles = guess.free(&holds_positions);
    profiles.into_iter().map(|profile| Source { profiles: vec![profile], is_named: true }).collect()
}

/// Two columns of numbers that lie near the workplace, or else have the decimals that only coordinates have.
fn unnamed_pair<'a>(guess: &Guess<'a>, workplace: Option<Point>) -> Option<Source<'a>> {
    let angles = guess.free(&|profile| !profile.is_beside_the_point() && profile.mostly(&is_fractional_angle));
    let pairs = || angles.windows(2).flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]);
    let point_of = |[lat, lon]: [&Profile; 2]| Some(Point { lat: median_angle(lat)?, lon: median_angle(lon)? });
    let metres_away = |pair: [&Profile; 2]| {
        let point = point_of(pair).filter(|point| point.is_on_earth())?;
        Some(workplace?.metres_to(point)).filter(|&metres| metres <= FARTHEST_METRES)
    };
    let near = pairs().filter_map(|pair| Some((pair, metres_away(pair)?))).collect::<Vec<_>>();
    // Of the two orders of one pair, the nearer is right. The workplace's own columns are nearest of all.
    let is_varied = |pair: &[&Profile; 2]| !pair.iter().all(|profile| profile.is_constant());
    let nearest = near.iter().min_by(|a, b| is_varied(&b.0).cmp(&is_varied(&a.0)).then(a.1.total_cmp(&b.1)));
    let is_precise = |pair: &[&Profile; 2]| {
        let is_on_earth = point_of(*pair).is_some_and(Point::is_on_earth);
        is_on_earth && pair.iter().all(|profile| profile.mostly(&is_precise_angle))
    };
    let pair = nearest.map(|&(pair, _)| pair).or_else(|| pairs().find(is_precise))?;
    Some(Source { profiles: pair.to_vec(), is_named: false })
}

fn median_angle(profile: &Profile) -> Option<f64> {
    let mut degrees: Vec<f64> = profile.sample.iter().filter_map(|text| Some(Angle::parse(text)?.degrees)).collect();
    sort_by(&mut degrees, f64::total_cmp);
    degrees.get(degrees.len() / 2).copied()
}
