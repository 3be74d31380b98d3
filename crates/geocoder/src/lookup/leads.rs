//! The streets, crossings and landmarks that an address may mean, judged by its words alone.

use super::phrase::Phrase;
use crate::gazetteer::{Gazetteer, Street};
use crate::house_number::HouseNumber;
use crate::names::{Mentions, Named};
use crate::plane::Spot;
use crate::text::lexicon::Role;
use crate::typed::{TypedAddress, WordSet};

/// A fit below this is not even offered.
const LEAST_FIT: f32 = 0.4;
/// A fit from this up needs no second look.
pub(super) const GOOD_FIT: f32 = 0.8;
/// A lead's weight falls by e for each 1/14 of fit that it loses.
const FIT_STEEPNESS: f32 = 14.0;
/// For a name that follows what looks like the real street and number.
const AFTERTHOUGHT_COST: f32 = 0.22;

// Factors on a lead's weight.
const ALIAS: f32 = 0.5;
const LANDMARK: f32 = 0.3;
const CROSSING: f32 = 30.0;
const WITHOUT_THE_NUMBER: f32 = 0.3;
const PART_OF_A_LONGER_NAME: f32 = 0.1;
const ALSO_AN_AREA: f32 = 0.001;
const IN_A_REMARK: f32 = 0.1;

const CROSSING_METRES: f32 = 25.0;
const MOST_CROSSING_STREETS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Street(usize),
    Landmark(usize),
    Crossing { streets: [usize; 2], spot: Spot },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub target: Target,
    pub words: WordSet,
    pub fit: f32,
    /// In proportion to how likely it is to be meant.
    pub weight: f32,
    pub number: Option<HouseNumber>,
    /// Where the number is among the words, if it is in the line.
    pub number_position: Option<usize>,
    pub has_street_type: bool,
}

impl Lead {
    pub(super) fn street(&self) -> Option<usize> {
        match self.target {
            Target::Street(street) => Some(street),
            _ => None,
        }
    }
}

/// The leads, the likeliest first. `areas` are the sets of words that name an area.
pub(super) fn leads(gazetteer: &Gazetteer, typed: &TypedAddress, mentions: &Mentions, areas: &[WordSet]) -> Vec<Lead> {
    let whole_names = mentions.list.iter().map(|mention| &mention.alignment);
    let whole_names = whole_names.filter(|name| name.missing_weight == 0.0 && name.misspelt_weight < 0.1);
    let whole_names: Vec<WordSet> = whole_names.map(|name| name.words).chain(areas.iter().copied()).collect();

    let mut leads: Vec<Lead> = Vec::new();
    for mention in mentions.list.iter().filter(|mention| mention.alignment.words.span().start < typed.line_length) {
        let words = mention.alignment.words;
        let explained = whole_names.iter().filter(|other| !other.overlaps(words)).copied().reduce(WordSet::with);
        let phrase = Phrase::around(&mention.alignment, typed, &mentions.word_weights, explained.unwrap_or_default());
        let number_position = typed.number_beside(&phrase.words);
        let in_line = number_position.and_then(|position| HouseNumber::starting(&typed.words[position..]));
        let is_bare = !phrase.has_street_type && in_line.is_none();
        let is_area = !phrase.has_street_type && areas.iter().any(|area| area.includes(words));
        let earlier = &typed.words[..phrase.words.start];
        let is_afterthought = is_bare && earlier.iter().any(|word| word.role == Role::StreetType || word.is_number());
        let clause = &earlier[typed.clause_of(phrase.words.start).start..];
        let is_in_remark = clause.iter().any(|word| word.role == Role::Remark);

        for bearer in &mention.name.bearers {
            let target = match bearer.named {
                Named::Street(street) => Target::Street(street),
                Named::Landmark(landmark) => Target::Landmark(landmark),
                Named::Area(_) => continue,
            };
            let is_street = matches!(target, Target::Street(_));
            let fit = phrase.fit(&mention.alignment, is_street) - if is_afterthought { AFTERTHOUGHT_COST } else { 0.0 };
            let is_alias = bearer.is_alias || matches!(target, Target::Street(at) if gazetteer.streets[at].is_alias);
            let weight = (FIT_STEEPNESS * (fit - 1.0)).exp()
                * factor(is_alias, ALIAS)
                * factor(!is_street, LANDMARK)
                * factor(is_area && (is_bare || !is_street), ALSO_AN_AREA)
                * factor(is_in_remark, IN_A_REMARK);
            let number = typed.number.or(in_line).filter(|_| is_street);
            let has_street_type = phrase.has_street_type;
            if fit >= LEAST_FIT {
                leads.push(Lead { target, words, fit, weight, number, number_position, has_street_type });
            }
        }
    }
    weigh_against_each_other(&mut leads);
    leads.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut all = crossings(gazetteer, &leads);
    all.extend(leads);
    all.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    all
}

fn factor(applies: bool, factor: f32) -> f32 {
    if applies { factor } else { 1.0 }
}

fn weigh_against_each_other(leads: &mut [Lead]) {
    let good = leads.iter().filter(|lead| lead.fit >= GOOD_FIT);
    let has_number = good.clone().any(|lead| lead.number.is_some());
    let mut good_words: Vec<WordSet> = good.filter(|lead| lead.street().is_some()).map(|lead| lead.words).collect();
    good_words.dedup();
    for lead in leads {
        let is_part = good_words.iter().any(|&longer| longer != lead.words && longer.includes(lead.words));
        // A street of another type lacks only the type's word, which its fit has already paid for.
        lead.weight *= factor(is_part && lead.fit >= 0.9, PART_OF_A_LONGER_NAME);
        lead.weight *= factor(has_number && lead.number.is_none(), WITHOUT_THE_NUMBER);
    }
}

/// Where two streets that are both named meet. With a house number, the second street is only a remark.
fn crossings(gazetteer: &Gazetteer, leads: &[Lead]) -> Vec<Lead> {
    let is_fair = |lead: &&Lead| lead.fit >= GOOD_FIT - AFTERTHOUGHT_COST;
    let streets = leads.iter().filter(is_fair).filter_map(|lead| Some((lead.street()?, lead)));
    let streets: Vec<(usize, &Lead)> = streets.take(MOST_CROSSING_STREETS).collect();
    let mut crossings: Vec<Lead> = Vec::new();
    for (rank, &(first, lead)) in streets.iter().enumerate() {
        for &(second, other) in &streets[rank + 1..] {
            let is_pair = first != second && !lead.words.overlaps(other.words) && lead.number.is_none();
            if is_pair && let Some(spot) = meeting(&gazetteer.streets[first], &gazetteer.streets[second]) {
                let is_in_order = lead.words.span().start < other.words.span().start;
                let streets = if is_in_order { [first, second] } else { [second, first] };
                // That the two meet bears out a name that fits only fairly.
                let weight = CROSSING * (lead.weight * other.weight).sqrt();
                let words = lead.words.with(other.words);
                crossings.push(Lead { target: Target::Crossing { streets, spot }, words, weight, ..*lead });
            }
        }
    }
    crossings
}

fn meeting(first: &Street, second: &Street) -> Option<Spot> {
    let reach = CROSSING_METRES + first.sample_metres.max(second.sample_metres);
    let nearby = first.samples.iter().filter(|&&spot| second.circle.metres_to(spot) <= reach);
    let gaps = nearby.map(|&spot| (spot.metres_to_nearest(&second.samples), spot));
    gaps.filter(|gap| gap.0 <= reach).min_by(|a, b| a.0.total_cmp(&b.0)).map(|gap| gap.1)
}
