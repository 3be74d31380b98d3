//! Joins pieces of road and the houses on them into streets.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clusters::clusters;
use super::namesakes::{NamedRoad, Namesakes, namesakes};
use crate::features::{AddressPoint, Features};
use crate::house_number::HouseNumber;
use crate::names::NameKey;
use crate::plane::{Circle, Plane, Spot, quantile, thinned};

/// Pieces of one name are one street if they lie within about this of each other.
const SAME_STREET_METRES: f32 = 200.0;
const SAMPLE_METRES: f32 = 15.0;
const MOST_SAMPLES: usize = 240;
const SAME_HOUSE_METRES: f32 = 15.0;

/// Houses under another spelling belong to a street if most lie this close to it.
const FRONTAGE_METRES: f32 = 70.0;
/// Under the same spelling they may lie this far off, as the middle of a park or a factory does.
const GROUNDS_METRES: f32 = 600.0;
/// How many houses are enough to judge a street by.
const HOUSES_TRIED: usize = 12;
/// Houses closer than this say little about how fast numbers rise.
const LEAST_SPACING_METRES: f32 = 50.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct House {
    pub number: HouseNumber,
    pub spot: Spot,
    pub is_estimated: bool,
}

pub(crate) struct Street {
    /// The usual name first.
    pub names: Vec<String>,
    /// Whether even that is only an old or local name, of a stretch that usually goes by another.
    pub is_alias: bool,
    /// Spots at about even steps along it. If the map does not draw it, they are those of its houses.
    pub samples: Vec<Spot>,
    pub sample_metres: f32,
    /// Holds all the samples.
    pub circle: Circle,
    /// In order of number.
    pub houses: Vec<House>,
}

impl Street {
    /// How far apart its house numbers lie, if it has enough of them to tell.
    pub(crate) fn metres_per_number(&self) -> Option<f32> {
        let houses: Vec<&House> = thinned(&self.houses, HOUSES_TRIED).collect();
        let spacings = houses.windows(2).filter_map(|pair| {
            let metres = pair[0].spot.metres_to(pair[1].spot);
            let numbers = pair[1].number.first - pair[0].number.first;
            (numbers > 0 && metres >= LEAST_SPACING_METRES).then(|| metres / numbers as f32)
        });
        quantile(spacings.collect(), 0.5)
    }
}

/// A spot that bears a street's name.
enum Trace<'a> {
    OnRoad(Spot, &'a NamedRoad<'a>),
    AtAddress(Spot, &'a AddressPoint),
}

impl Trace<'_> {
    fn spot(&self) -> Spot {
        match self {
            Trace::OnRoad(spot, _) | Trace::AtAddress(spot, _) => *spot,
        }
    }
}

struct Draft<'a> {
    key: &'a NameKey,
    street: Street,
    is_drawn: bool,
}

pub(super) fn gather(features: &Features, plane: Plane) -> Vec<Street> {
    let namesakes = namesakes(features, plane);
    let drafts = namesakes.par_iter().flat_map_iter(|(key, namesakes)| {
        let streets = clusters(traces(namesakes, plane), Trace::spot, SAME_STREET_METRES);
        streets.into_iter().map(move |traces| draft(key, &traces, features))
    });
    let (mut drawn, undrawn): (Vec<Draft>, Vec<Draft>) = drafts.partition(|draft| draft.is_drawn);

    let mut by_last_word: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (index, draft) in drawn.iter().enumerate() {
        by_last_word.entry(last_word(draft.key)).or_default().push(index);
    }
    let mut streets: Vec<Street> = Vec::new();
    for draft in undrawn {
        let mut likely = by_last_word.get(last_word(draft.key)).into_iter().flatten().copied();
        match likely.find(|&index| is_same_street(&drawn[index], &draft)) {
            Some(index) => {
                drawn[index].street.is_alias = false;
                drawn[index].street.names.extend(draft.street.names);
                drawn[index].street.houses.extend(draft.street.houses);
            }
            None => streets.push(draft.street),
        }
    }
    streets.extend(drawn.into_iter().map(|draft| draft.street));
    streets.par_iter_mut().for_each(|street| {
        street.houses.sort_by_key(|house| (house.number, house.is_estimated));
        street.houses.dedup_by(|a, b| a.number == b.number && a.spot.metres_to(b.spot) <= SAME_HOUSE_METRES);
    });
    streets
}

fn last_word(key: &NameKey) -> &str {
    key.core.last().map_or("", String::as_str)
}

fn traces<'a>(namesakes: &'a Namesakes<'a>, plane: Plane) -> Vec<Trace<'a>> {
    let mut traces: Vec<Trace> = Vec::new();
    for road in &namesakes.roads {
        let line: Vec<Spot> = road.line.iter().map(|&point| plane.spot(point)).collect();
        traces.push(Trace::OnRoad(line[0], road));
        for leg in line.windows(2) {
            // A leg across half the Earth is a slip in the map, and gets no more steps than a long street.
            let steps = (leg[0].metres_to(leg[1]) / SAMPLE_METRES).ceil().min(MOST_SAMPLES as f32);
            let spots = (1..=steps as usize).map(|step| leg[0].towards(leg[1], step as f32 / steps));
            traces.extend(spots.map(|spot| Trace::OnRoad(spot, road)));
        }
    }
    traces.extend(namesakes.addresses.iter().map(|address| Trace::AtAddress(plane.spot(address.point), address)));
    traces
}

fn draft<'a>(key: &'a NameKey, traces: &[Trace], features: &Features) -> Draft<'a> {
    let mut names: Vec<String> = Vec::new();
    let mut add_name = |name: &str| {
        if !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
    };
    let mut samples: Vec<Spot> = Vec::new();
    let mut houses: Vec<House> = Vec::new();
    for trace in traces {
        match *trace {
            Trace::OnRoad(spot, road) => {
                samples.push(spot);
                for name in &road.names {
                    add_name(name);
                }
            }
            Trace::AtAddress(spot, address) => {
                houses.extend(address.number.map(|number| House { number, spot, is_estimated: address.is_estimated }));
                if let Some(street) = address.street {
                    add_name(features.texts.get(street));
                }
            }
        }
    }
    let is_drawn = !samples.is_empty();
    if !is_drawn {
        samples = traces.iter().map(Trace::spot).collect();
    }
    let is_alias = traces.iter().all(|trace| matches!(trace, Trace::OnRoad(_, road) if road.is_alias));
    let sample_metres = thin_evenly(&mut samples);
    let circle = Circle::holding(&samples, 1.0).unwrap_or_default();
    Draft { key, street: Street { names, is_alias, samples, sample_metres, circle, houses }, is_drawn }
}

/// Keeps one sample in each square of the finest grid that leaves few enough, and gives that grid's side.
fn thin_evenly(samples: &mut Vec<Spot>) -> f32 {
    let mut side = SAMPLE_METRES;
    loop {
        let mut taken: FxHashSet<(i32, i32)> = FxHashSet::default();
        samples.retain(|spot| taken.insert(spot.cell(side)));
        if samples.len() <= MOST_SAMPLES {
            return side;
        }
        side *= 1.5;
    }
}

/// A register often gives a name more fully than the map does, or less.
fn is_same_street(drawn: &Draft, undrawn: &Draft) -> bool {
    let road = &drawn.street;
    let reach = if drawn.key == undrawn.key { GROUNDS_METRES } else { FRONTAGE_METRES };
    if road.circle.metres_to(undrawn.street.circle.centre) > reach {
        return false;
    }
    let types = drawn.key.street_type.as_ref().zip(undrawn.key.street_type.as_ref());
    let shared = drawn.key.core.iter().filter(|word| undrawn.key.core.contains(word)).count();
    let is_same_name = types.is_none_or(|(a, b)| a == b) && shared == drawn.key.core.len().min(undrawn.key.core.len());
    let tried = thinned(&undrawn.street.samples, HOUSES_TRIED);
    let is_beside = |spot: &&Spot| spot.metres_to_nearest(&road.samples) <= reach + road.sample_metres;
    is_same_name && 3 * tried.clone().filter(is_beside).count() >= 2 * tried.count()
}
