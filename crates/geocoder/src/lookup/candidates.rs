//! The streets, crossings and landmarks that an address may mean, scored by its words alone.

use shuttleplan_slices::sort_by;

use super::scoring::Phrase;
use crate::gazetteer::{Gazetteer, Street};
use crate::geometry::Location;
use crate::house_number::HouseNumber;
use crate::names::{FeatureId, NameMatch, NameMatches};
use crate::parse::{ParsedAddress, WordSet};
use crate::text::lexicon::Role;

/// A name that scores less is no candidate.
const MIN_SCORE: f32 = 0.4;
/// A match that scores this much needs no review.
pub(super) const GOOD_SCORE: f32 = 0.8;
/// A candidate's weight is `exp(SCORE_STEEPNESS * (score - 1))`, times the factors below.
const SCORE_STEEPNESS: f32 = 14.0;
/// Taken from the score of a bare name that follows what looks like the real street and number.
const TRAILING_NAME_COST: f32 = 0.22;

const ALIAS_FACTOR: f32 = 0.5;
const LANDMARK_FACTOR: f32 = 0.3;
const CROSSING_FACTOR: f32 = 30.0;
/// Another candidate has the house number beside it.
const NO_NUMBER_FACTOR: f32 = 0.3;
const PART_OF_LONGER_NAME_FACTOR: f32 = 0.1;
/// A street with no type and no number is only the end of a landmark's name, as in `Stade Louis II`.
const PART_OF_LANDMARK_NAME_FACTOR: f32 = 0.001;
/// The same words name an area, as they do for a bus stop that is called after its district.
const AREA_NAME_FACTOR: f32 = 0.001;
const IN_REMARK_FACTOR: f32 = 0.1;

/// A name that loses no more weight than this, as to a missing title or one typo, accounts for its words.
const NEAR_EXACT_WEIGHT: f32 = 0.2;

/// Two streets cross if they pass within this of each other.
const CROSSING_METRES: f32 = 25.0;
const MAX_CROSSING_STREETS: usize = 40;

/// Streets and landmarks are given by their index in the gazetteer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Street(usize),
    Landmark(usize),
    Crossing { streets: [usize; 2], location: Location },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub target: Target,
    /// The address's words that match its name.
    pub words: WordSet,
    /// How well they match, up to 1.
    pub score: f32,
    /// In proportion to how likely it is to be meant.
    pub weight: f32,
    pub number: Option<HouseNumber>,
    /// Where the number is among the words, if it is in the line.
    pub number_position: Option<usize>,
    pub has_street_type: bool,
}

impl Candidate {
    pub(super) fn street(&self) -> Option<usize> {
        match self.target {
            Target::Street(street) => Some(street),
            _ => None,
        }
    }

    pub(super) fn street_and_number(&self) -> Option<(usize, HouseNumber)> {
        self.street().zip(self.number)
    }
}

/// The candidates, the likeliest first. `areas` are the sets of words that name an area.
pub(super) fn find(
    gazetteer: &Gazetteer,
    address: &ParsedAddress,
    matches: &NameMatches,
    areas: &[WordSet],
) -> Vec<Candidate> {
    let alignments = matches.list.iter().map(|name_match| &name_match.alignment);
    let whole_names = alignments.filter(|name| name.missing_weight + name.misspelt_weight <= NEAR_EXACT_WEIGHT);
    let whole_names: Vec<WordSet> = whole_names.map(|name| name.words).chain(areas.iter().copied()).collect();

    let mut candidates: Vec<Candidate> = Vec::new();
    for name_match in &matches.list {
        let words = name_match.alignment.words;
        if words.span().start >= address.line_length {
            continue;
        }
        let other_names = whole_names.iter().filter(|other| !other.overlaps(words));
        let explained = other_names.copied().fold(WordSet::default(), WordSet::with);
        let phrase = Phrase::around(&name_match.alignment, address, &matches.word_weights, explained);
        let names_area = areas.iter().any(|area| area.includes(words));
        candidates.extend(of_name(name_match, &phrase, names_area, address, gazetteer));
    }
    weigh_against_each_other(&mut candidates);
    sort_by_weight(&mut candidates);
    let mut all = crossings(gazetteer, &candidates);
    all.extend(candidates);
    sort_by_weight(&mut all);
    all
}

fn sort_by_weight(candidates: &mut [Candidate]) {
    sort_by(candidates, |a, b| b.weight.total_cmp(&a.weight));
}

/// One for each street or landmark that has the name.
fn of_name(
    name_match: &NameMatch,
    phrase: &Phrase,
    names_area: bool,
    address: &ParsedAddress,
    gazetteer: &Gazetteer,
) -> Vec<Candidate> {
    let number_position = address.number_beside(&phrase.words);
    let number_in_line = number_position.and_then(|position| HouseNumber::starting(&address.words[position..]));
    let is_bare = !phrase.has_street_type && number_in_line.is_none();
    let earlier = &address.words[..phrase.words.start];
    let is_trailing = is_bare && earlier.iter().any(|word| word.role == Role::StreetType || word.is_number());
    let earlier_in_clause = &earlier[address.clause_of(phrase.words.start).start..];
    let is_in_remark = earlier_in_clause.iter().any(|word| word.role == Role::Remark);

    let mut candidates: Vec<Candidate> = Vec::new();
    for feature in &name_match.name.features {
        let (target, is_alias) = match feature.id {
            FeatureId::Street(index) => (Target::Street(index), feature.is_alias || gazetteer.streets[index].is_alias),
            FeatureId::Landmark(index) => (Target::Landmark(index), feature.is_alias),
            FeatureId::Area(_) => continue,
        };
        let is_street = matches!(target, Target::Street(_));
        let score = phrase.score(&name_match.alignment, is_street) - if is_trailing { TRAILING_NAME_COST } else { 0.0 };
        if score < MIN_SCORE {
            continue;
        }
        let means_area = names_area && !phrase.has_street_type && (is_bare || !is_street);
        let weight = (SCORE_STEEPNESS * (score - 1.0)).exp()
            * factor_if(is_alias, ALIAS_FACTOR)
            * factor_if(!is_street, LANDMARK_FACTOR)
            * factor_if(means_area, AREA_NAME_FACTOR)
            * factor_if(is_in_remark, IN_REMARK_FACTOR);
        candidates.push(Candidate {
            target,
            words: name_match.alignment.words,
            score,
            weight,
            number: address.number.or(number_in_line).filter(|_| is_street),
            number_position,
            has_street_type: phrase.has_street_type,
        });
    }
    candidates
}

fn factor_if(applies: bool, factor: f32) -> f32 {
    if applies { factor } else { 1.0 }
}

fn weigh_against_each_other(candidates: &mut [Candidate]) {
    let good = candidates.iter().filter(|candidate| candidate.score >= GOOD_SCORE);
    let any_has_number = good.clone().any(|candidate| candidate.number.is_some());
    let landmarks = good.clone().filter(|candidate| matches!(candidate.target, Target::Landmark(_)));
    let landmark_names: Vec<WordSet> = landmarks.map(|landmark| landmark.words).collect();
    let mut street_names: Vec<WordSet> = good.filter(|it| it.street().is_some()).map(|it| it.words).collect();
    street_names.dedup();
    for candidate in candidates {
        let words = candidate.words;
        let is_part_of = |names: &[WordSet]| names.iter().any(|&longer| longer != words && longer.includes(words));
        let is_bare_street = candidate.street().is_some() && !candidate.has_street_type && candidate.number.is_none();
        candidate.weight *= factor_if(is_bare_street && is_part_of(&landmark_names), PART_OF_LANDMARK_NAME_FACTOR);
        // A street of another type lacks only the type's word, for which its score has already been lowered.
        candidate.weight *= factor_if(is_part_of(&street_names) && candidate.score >= 0.9, PART_OF_LONGER_NAME_FACTOR);
        candidate.weight *= factor_if(any_has_number && candidate.number.is_none(), NO_NUMBER_FACTOR);
    }
}

/// Where two streets that are both named meet. With a house number, the second street is only a remark.
fn crossings(gazetteer: &Gazetteer, candidates: &[Candidate]) -> Vec<Candidate> {
    let fair = candidates.iter().filter(|candidate| candidate.score >= GOOD_SCORE - TRAILING_NAME_COST);
    let streets = fair.filter_map(|candidate| Some((candidate.street()?, candidate)));
    let streets: Vec<(usize, &Candidate)> = streets.take(MAX_CROSSING_STREETS).collect();
    let mut crossings: Vec<Candidate> = Vec::new();
    for (rank, &(first, better)) in streets.iter().enumerate() {
        for &(second, worse) in &streets[rank + 1..] {
            if first == second || better.words.overlaps(worse.words) || better.number.is_some() {
                continue;
            }
            let Some(location) = intersection(&gazetteer.streets[first], &gazetteer.streets[second]) else { continue };
            let is_in_typed_order = better.words.span().start < worse.words.span().start;
            let streets = if is_in_typed_order { [first, second] } else { [second, first] };
            crossings.push(Candidate {
                target: Target::Crossing { streets, location },
                words: better.words.with(worse.words),
                // That the two streets meet confirms a name that matches only fairly.
                weight: CROSSING_FACTOR * (better.weight * worse.weight).sqrt(),
                ..*better
            });
        }
    }
    crossings
}

fn intersection(first: &Street, second: &Street) -> Option<Location> {
    let reach = CROSSING_METRES + first.sample_metres.max(second.sample_metres);
    let nearby = first.samples.iter().filter(|&&sample| second.circle.metres_to(sample) <= reach);
    let distances = nearby.map(|&sample| (sample.metres_to_nearest(&second.samples), sample));
    let (metres, nearest) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (metres <= reach).then_some(nearest)
}
