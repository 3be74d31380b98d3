//! Towns and neighbourhoods: from their borders, from their points, or from the addresses that name them.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::clusters::clusters;
use super::region::Region;
use crate::features::{AreaKind, Features, MappedArea, TextId};
use crate::plane::{Circle, Plane, Spot};
use crate::text;

/// A neighbourhood that is only a point reaches about to the second nearest of its kind, within these limits.
const NEIGHBOURHOOD_METRES: [f32; 2] = [350.0, 1000.0];
const SUBURB_METRES: [f32; 2] = [500.0, 2000.0];
const VILLAGE_METRES: [f32; 2] = [700.0, 1500.0];
const TOWN_METRES: [f32; 2] = [2000.0, 5000.0];
const CITY_METRES: [f32; 2] = [6000.0, 15_000.0];
const SHARE_OF_NEIGHBOUR_DISTANCE: f32 = 0.8;

/// Addresses that name one area are in one place if they lie within about this of each other.
const SAME_AREA_METRES: f32 = 1500.0;
/// So many addresses show an area's extent better than its point does.
const ENOUGH_ADDRESSES: usize = 30;

pub(crate) struct Area {
    /// The usual name first.
    pub names: Vec<String>,
    pub kind: AreaKind,
    /// `None` if the map has only a part of its border.
    pub region: Option<Region>,
}

pub(super) fn gather(features: &Features, plane: Plane) -> Vec<Area> {
    let (points, bordered): (Vec<&MappedArea>, Vec<&MappedArea>) =
        features.areas.iter().partition(|area| area.border.is_empty());
    let mut areas: Vec<Area> = bordered.par_iter().map(|area| from_border(area, plane)).collect();

    // The better source comes first, and a worse one adds only the areas that it lacks.
    let mut regions_by_name: FxHashMap<String, Vec<Region>> = FxHashMap::default();
    for area in areas.iter().filter(|area| area.kind != AreaKind::Region) {
        regions_by_name.entry(text::compact(&area.names[0])).or_default().extend(area.region.clone());
    }
    let (well_shown, barely_shown) = from_addresses(features, plane);
    for area in [well_shown, from_points(&points, plane), barely_shown].into_iter().flatten() {
        let Some(region) = &area.region else { continue };
        let known = regions_by_name.entry(text::compact(&area.names[0])).or_default();
        let is_known = known.iter().any(|known| known.contains(region.circle.centre));
        if !is_known {
            known.push(region.clone());
        }
        // Its other names are still worth having.
        if !is_known || area.names.len() > 1 {
            let region = known.iter().find(|known| known.contains(region.circle.centre)).cloned();
            areas.push(Area { region, ..area });
        }
    }
    let cut = |name: &String| Area { names: vec![name.clone()], kind: AreaKind::Region, region: None };
    areas.extend(features.cut_areas.iter().map(cut));
    areas
}

fn radius_limits(kind: AreaKind) -> [f32; 2] {
    match kind {
        AreaKind::Neighbourhood => NEIGHBOURHOOD_METRES,
        AreaKind::Suburb => SUBURB_METRES,
        AreaKind::Village => VILLAGE_METRES,
        AreaKind::Town => TOWN_METRES,
        AreaKind::City | AreaKind::Region => CITY_METRES,
    }
}

fn from_border(area: &MappedArea, plane: Plane) -> Area {
    let project = |line: &Vec<_>| line.iter().map(|&point| plane.spot(point)).collect();
    let border: Vec<Vec<Spot>> = area.border.iter().map(project).collect();
    Area { names: area.names.clone(), kind: area.kind, region: Region::enclosed_by(&border) }
}

fn from_points(points: &[&MappedArea], plane: Plane) -> Vec<Area> {
    let mut eastwards: Vec<(Spot, &MappedArea)> = points.iter().map(|&area| (plane.spot(area.centre), area)).collect();
    eastwards.sort_by(|a, b| a.0.east.total_cmp(&b.0.east));
    let area = |&(centre, area): &(Spot, &MappedArea)| {
        let [least, most] = radius_limits(area.kind);
        let reach = most / SHARE_OF_NEIGHBOUR_DISTANCE;
        let start = eastwards.partition_point(|other| other.0.east < centre.east - reach);
        let nearby = eastwards[start..].iter().take_while(|other| other.0.east <= centre.east + reach);
        let alike = nearby.filter(|other| other.1.kind == area.kind);
        let mut distances: Vec<f32> = alike.map(|other| centre.metres_to(other.0)).collect();
        distances.sort_unstable_by(f32::total_cmp);
        // The first distance is its own.
        let radius = distances.get(2).map_or(most, |metres| (SHARE_OF_NEIGHBOUR_DISTANCE * metres).clamp(least, most));
        Area { names: area.names.clone(), kind: area.kind, region: Some(Circle { centre, radius }.into()) }
    };
    eastwards.iter().map(area).collect()
}

/// The areas that many addresses name, and those that few do.
fn from_addresses(features: &Features, plane: Plane) -> (Vec<Area>, Vec<Area>) {
    let mut named: BTreeMap<(TextId, AreaKind), Vec<Spot>> = BTreeMap::new();
    for address in &features.address_points {
        for (name, kind) in [(address.district, AreaKind::Suburb), (address.city, AreaKind::Town)] {
            if let Some(name) = name {
                named.entry((name, kind)).or_default().push(plane.spot(address.point));
            }
        }
    }
    let mut well_shown: Vec<Area> = Vec::new();
    let mut barely_shown: Vec<Area> = Vec::new();
    for ((name, kind), spots) in named {
        for cluster in clusters(spots, |&spot| spot, SAME_AREA_METRES) {
            let Some(mut circle) = Circle::holding(&cluster, 0.9) else { continue };
            let [least, most] = radius_limits(kind);
            let is_well_shown = cluster.len() >= ENOUGH_ADDRESSES;
            circle.radius = circle.radius.max(if is_well_shown { least } else { (least + most) / 2.0 });
            let area = Area { names: vec![features.texts.get(name).to_owned()], kind, region: Some(circle.into()) };
            if is_well_shown { well_shown.push(area) } else { barely_shown.push(area) }
        }
    }
    (well_shown, barely_shown)
}
