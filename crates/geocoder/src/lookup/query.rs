//! All that one address says, in terms of the gazetteer.

use shuttleplan_model::api::Address;
use shuttleplan_slices::{sort_by, sort_by_key};

use super::candidates::{self, Candidate, GOOD_SCORE, Target};
use super::scoring::{ends_a_name, name_score};
use crate::features::AreaKind;
use crate::gazetteer::Gazetteer;
use crate::names::{FeatureId, NameMatches, Searcher};
use crate::parse::{ParsedAddress, WordSet};
use crate::text;
use crate::text::lexicon::Role;

const MIN_AREA_SCORE: f32 = 0.82;
/// Of the areas that the same words may name, those that score within this of the best are kept.
const AREA_SCORE_MARGIN: f32 = 0.05;
/// For a landmark that is named beside a street, and says where along that to look.
const MIN_LANDMARK_SCORE: f32 = 0.7;
/// Candidates this many times less likely than the first are dropped, as no prior could make up for that.
const CANDIDATE_ODDS: f32 = 20_000.0;

/// Words that name an area, and the indices of the areas of that name.
pub(super) struct AreaMatch {
    pub words: WordSet,
    pub areas: Vec<usize>,
    score: f32,
}

pub(super) struct Query {
    /// The likeliest first.
    pub candidates: Vec<Candidate>,
    pub areas: Vec<AreaMatch>,
    /// Landmarks that are named beside the street.
    pub landmarks: Vec<usize>,
    /// These two are letters and digits alone, or empty. They show which other rows are neighbours.
    pub postcode: String,
    pub district: String,
    pub off_map: Vec<OffMap>,
}

/// A sign that an address lies in a town beyond the map, which may have a street of the same name as one on it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum OffMap {
    /// The map has no place of the name in the city's column.
    City(String),
    /// No postcode on the map starts so.
    PostcodePrefix(String),
}

impl Query {
    pub(super) fn new(address: &Address, gazetteer: &Gazetteer, searcher: &mut Searcher) -> Query {
        let parsed = ParsedAddress::parse(address);
        let matches = searcher.search(&parsed);
        let mut areas = area_matches(&matches);
        let area_words: Vec<WordSet> = areas.iter().map(|area| area.words).collect();
        let mut candidates = candidates::find(gazetteer, &parsed, &matches, &area_words);
        let least_weight = candidates.first().map_or(0.0, |best| best.weight / CANDIDATE_ODDS);
        candidates.retain(|candidate| candidate.weight >= least_weight);

        let city = WordSet::of(parsed.city.clone());
        let is_city_known = city.is_empty() || areas.iter().any(|area| area.words.overlaps(city));
        areas.retain(|area| !is_in_street_name(area.words, &parsed, &candidates));
        drop_wider_areas(&mut areas, gazetteer);

        let postcode = gazetteer.postcodes.restored(postcode(&parsed, candidates.first()));
        let mut off_map: Vec<OffMap> = Vec::new();
        if !is_city_known {
            off_map.push(OffMap::City(text::compact(&address.city)));
        }
        if let Some(prefix) = gazetteer.postcodes.unknown_prefix(&postcode) {
            off_map.push(OffMap::PostcodePrefix(prefix.to_owned()));
        }
        Query {
            landmarks: landmarks_beside_street(&candidates, &area_words),
            postcode,
            district: district(address, &areas, gazetteer),
            off_map,
            candidates,
            areas,
        }
    }
}

/// In the order typed. Where names overlap, the one that takes the most words is kept.
fn area_matches(matches: &NameMatches) -> Vec<AreaMatch> {
    let weights = &matches.word_weights;
    let mut ranked: Vec<(f32, AreaMatch)> = Vec::new();
    for name_match in &matches.list {
        let areas = name_match.name.features.iter().filter_map(|feature| match feature.id {
            FeatureId::Area(area) => Some(area),
            _ => None,
        });
        let alignment = &name_match.alignment;
        let area = AreaMatch { words: alignment.words, areas: areas.collect(), score: name_score(alignment) };
        let skips_a_word = area.words.span().any(|position| !area.words.has(position) && weights[position] > 0.0);
        if !area.areas.is_empty() && area.score >= MIN_AREA_SCORE && !skips_a_word {
            let typed_weight: f32 = weights[area.words.span()].iter().sum();
            ranked.push((typed_weight * area.score, area));
        }
    }
    sort_by(&mut ranked, |a, b| b.0.total_cmp(&a.0));
    let mut kept: Vec<AreaMatch> = Vec::new();
    for (_, area) in ranked {
        match kept.iter_mut().find(|better| better.words.overlaps(area.words)) {
            Some(better) if better.words == area.words && area.score >= better.score - AREA_SCORE_MARGIN => {
                better.areas.extend(area.areas);
            }
            Some(_) => {}
            None => kept.push(area),
        }
    }
    sort_by_key(&mut kept, |area| area.words.span().start);
    kept
}

/// `Rua Barão de Icaraí` says nothing of the district of Icaraí, whether or not the map has that street.
fn is_in_street_name(area: WordSet, address: &ParsedAddress, candidates: &[Candidate]) -> bool {
    let span = area.span();
    if span.start >= address.line_length {
        return false;
    }
    let is_clear_street = |candidate: &&Candidate| {
        !matches!(candidate.target, Target::Landmark(_))
            && candidate.score >= GOOD_SCORE
            && (candidate.has_street_type || candidate.number_position.is_some())
    };
    if let Some(street) = candidates.iter().find(is_clear_street) {
        return street.words.overlaps(area);
    }
    let clause = address.clause_of(span.start);
    let before = address.words[clause.start..span.start].iter().rev().take_while(|word| !ends_a_name(word));
    let mut beside = before.chain(address.words[span.end..clause.end].first());
    beside.any(|word| word.role == Role::StreetType)
}

/// After a town comes its state or country, which may share its name with another town.
fn drop_wider_areas(matches: &mut Vec<AreaMatch>, gazetteer: &Gazetteer) {
    let mut has_town = false;
    matches.retain_mut(|area_match| {
        area_match.areas.retain(|&area| gazetteer.areas[area].extent.is_some());
        let is_wide = area_match.areas.iter().all(|&area| gazetteer.areas[area].kind <= AreaKind::Town);
        let is_beyond_town = is_wide && has_town;
        let is_kept = !area_match.areas.is_empty() && !is_beyond_town;
        has_town |= is_kept && is_wide;
        is_kept
    });
}

fn landmarks_beside_street(candidates: &[Candidate], areas: &[WordSet]) -> Vec<usize> {
    let Some(street) = candidates.iter().find(|candidate| candidate.street().is_some()) else { return Vec::new() };
    let has_own_words = |words: WordSet| !words.overlaps(street.words) && !areas.iter().any(|it| it.includes(words));
    let mut landmarks: Vec<usize> = Vec::new();
    for candidate in candidates {
        if let Target::Landmark(landmark) = candidate.target
            && candidate.score >= MIN_LANDMARK_SCORE
            && has_own_words(candidate.words)
        {
            landmarks.push(landmark);
        }
    }
    landmarks
}

/// Failing a recognised one, it is a bare number that the best candidate leaves over.
fn postcode<'a>(address: &'a ParsedAddress, best: Option<&Candidate>) -> &'a str {
    if !address.postcode.is_empty() {
        return &address.postcode;
    }
    let is_taken =
        |position: usize| best.is_some_and(|it| it.words.has(position) || it.number_position == Some(position));
    address.bare_postcode(is_taken).unwrap_or_default()
}

/// The map's spelling if it has the district, so that the list's spellings of it count as one.
fn district(address: &Address, matches: &[AreaMatch], gazetteer: &Gazetteer) -> String {
    let mut areas = matches.iter().map(|area_match| &gazetteer.areas[area_match.areas[0]]);
    let on_map = areas.find(|area| area.kind > AreaKind::Town).map(|area| area.names[0].as_str());
    text::compact(on_map.unwrap_or(&address.district))
}
