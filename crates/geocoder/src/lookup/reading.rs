//! All that one address says, in terms of the gazetteer.

use shuttleplan_model::api::Address;

use super::leads::{GOOD_FIT, Lead, Target, leads};
use super::phrase::{ends_a_name, name_fit};
use crate::features::AreaKind;
use crate::gazetteer::Gazetteer;
use crate::names::{Mentions, Named, Searcher};
use crate::text;
use crate::text::lexicon::Role;
use crate::typed::{TypedAddress, WordSet};

const LEAST_AREA_FIT: f32 = 0.82;
/// Of the areas that the same words may name, those that fit within this of the best are kept.
const AREA_FIT_MARGIN: f32 = 0.05;
/// Leads this many times less likely than the first are dropped, as no clue could save them.
const LEAD_ODDS: f32 = 20_000.0;

/// Words that name an area, and the areas of that name.
pub(super) struct AreaMention {
    pub words: WordSet,
    pub areas: Vec<usize>,
    fit: f32,
}

pub(super) struct Reading {
    /// The likeliest first.
    pub leads: Vec<Lead>,
    pub areas: Vec<AreaMention>,
    /// Landmarks that are named beside the street.
    pub landmarks: Vec<usize>,
    /// These two are letters and digits alone, or empty. They tell which other rows are neighbours.
    pub postcode: String,
    pub district: String,
    /// The city's column, if the map has no such place.
    pub unknown_city: Option<String>,
}

impl Reading {
    pub(super) fn of(address: &Address, gazetteer: &Gazetteer, searcher: &mut Searcher) -> Reading {
        let typed = TypedAddress::parse(address);
        let mentions = searcher.mentions(&typed);
        let mut areas = area_mentions(&mentions);
        let area_words: Vec<WordSet> = areas.iter().map(|area| area.words).collect();
        let mut leads = leads(gazetteer, &typed, &mentions, &area_words);
        let least_weight = leads.first().map_or(0.0, |first| first.weight / LEAD_ODDS);
        leads.retain(|lead| lead.weight >= least_weight);

        let city = WordSet::of(typed.city.clone());
        let is_city_known = city.is_empty() || areas.iter().any(|area| area.words.overlaps(city));
        areas.retain(|area| !is_in_street_name(area.words, &typed, &leads));
        drop_wider_areas(&mut areas, gazetteer);

        let first = leads.first();
        let is_taken = |at: usize| first.is_some_and(|lead| lead.words.has(at) || lead.number_position == Some(at));
        let bare_postcode = typed.bare_postcode(is_taken).unwrap_or_default();
        let postcode = if typed.postcode.is_empty() { bare_postcode } else { &typed.postcode };
        Reading {
            landmarks: landmarks_beside_street(&leads, &area_words),
            postcode: gazetteer.postcodes.restored(postcode),
            district: district(address, &areas, gazetteer),
            unknown_city: (!is_city_known).then(|| text::compact(&address.city)),
            leads,
            areas,
        }
    }
}

/// In the order typed. Where names overlap, the one that takes the most words is kept.
fn area_mentions(mentions: &Mentions) -> Vec<AreaMention> {
    let mut found: Vec<(f32, AreaMention)> = Vec::new();
    for mention in &mentions.list {
        let areas = mention.name.bearers.iter().filter_map(|bearer| match bearer.named {
            Named::Area(area) => Some(area),
            _ => None,
        });
        let alignment = &mention.alignment;
        let area = AreaMention { words: alignment.words, areas: areas.collect(), fit: name_fit(alignment) };
        let has_gap = area.words.span().any(|at| !area.words.has(at) && mentions.word_weights[at] > 0.0);
        if !area.areas.is_empty() && area.fit >= LEAST_AREA_FIT && !has_gap {
            let typed_weight: f32 = area.words.span().map(|position| mentions.word_weights[position]).sum();
            found.push((typed_weight * area.fit, area));
        }
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut kept: Vec<AreaMention> = Vec::new();
    for (_, area) in found {
        match kept.iter_mut().find(|better| better.words.overlaps(area.words)) {
            Some(better) if better.words == area.words && area.fit >= better.fit - AREA_FIT_MARGIN => {
                better.areas.extend(area.areas);
            }
            Some(_) => {}
            None => kept.push(area),
        }
    }
    kept.sort_by_key(|area| area.words.span().start);
    kept
}

/// `Rua Barão de Icaraí` says nothing of the district of Icaraí, whether or not the map has that street.
fn is_in_street_name(area: WordSet, typed: &TypedAddress, leads: &[Lead]) -> bool {
    let span = area.span();
    if span.start >= typed.line_length {
        return false;
    }
    let is_meant = |lead: &&Lead| lead.fit >= GOOD_FIT && (lead.has_street_type || lead.number_position.is_some());
    let street = leads.iter().filter(|lead| !matches!(lead.target, Target::Landmark(_))).find(is_meant);
    if let Some(street) = street {
        return street.words.overlaps(area);
    }
    let clause = typed.clause_of(span.start);
    let before = typed.words[clause.start..span.start].iter().rev().take_while(|word| !ends_a_name(word));
    let mut beside = before.chain(typed.words[span.end..clause.end].first());
    beside.any(|word| word.role == Role::StreetType)
}

/// After a town comes its state or country, which may share its name with another town.
fn drop_wider_areas(mentions: &mut Vec<AreaMention>, gazetteer: &Gazetteer) {
    let mut has_town = false;
    mentions.retain_mut(|mention| {
        mention.areas.retain(|&area| gazetteer.areas[area].region.is_some());
        let is_wide = mention.areas.iter().all(|&area| gazetteer.areas[area].kind <= AreaKind::Town);
        let is_beyond_town = is_wide && has_town;
        let is_kept = !mention.areas.is_empty() && !is_beyond_town;
        has_town |= is_kept && is_wide;
        is_kept
    });
}

fn landmarks_beside_street(leads: &[Lead], areas: &[WordSet]) -> Vec<usize> {
    let Some(street) = leads.iter().find(|lead| lead.street().is_some()) else { return Vec::new() };
    let is_apart = |lead: &&Lead| !lead.words.overlaps(street.words) && !areas.iter().any(|a| a.includes(lead.words));
    let landmarks = leads.iter().filter(|lead| lead.fit >= GOOD_FIT - 0.1).filter(is_apart);
    let landmarks = landmarks.filter_map(|lead| match lead.target {
        Target::Landmark(landmark) => Some(landmark),
        _ => None,
    });
    landmarks.collect()
}

fn district(address: &Address, mentions: &[AreaMention], gazetteer: &Gazetteer) -> String {
    let mut areas = mentions.iter().map(|mention| &gazetteer.areas[mention.areas[0]]);
    let known = areas.find(|area| area.kind > AreaKind::Town).map(|area| area.names[0].as_str());
    text::compact(known.unwrap_or(&address.district))
}
