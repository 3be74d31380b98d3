//! Towns and neighbourhoods: from their borders, from their points, or from the addresses that name them.

use rustc_hash::FxHashMap;
use shuttleplan_slices::{parallel_map, sort_by, sort_by_key, sort_floats};

use super::clusters::clusters;
use super::extent::Extent;
use crate::features::{AreaKind, Features, MappedArea, StringId};
use crate::geometry::{Circle, Location, Projection};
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
    pub extent: Option<Extent>,
}

pub(super) fn build(features: &Features, projection: Projection) -> Vec<Area> {
    let (points, bordered): (Vec<&MappedArea>, Vec<&MappedArea>) =
        features.areas.iter().partition(|area| area.border.is_empty());
    let mut areas: Vec<Area> = parallel_map(bordered.len(), |index| from_border(bordered[index], projection));

    // The better source comes first, and a worse one adds only the areas that it lacks.
    let mut extents_by_name: FxHashMap<String, Vec<Extent>> = FxHashMap::default();
    for area in areas.iter().filter(|area| area.kind != AreaKind::State) {
        extents_by_name.entry(text::compact(&area.names[0])).or_default().extend(area.extent.clone());
    }
    let (well_sampled, poorly_sampled) = from_addresses(features, projection);
    for area in [well_sampled, from_points(&points, projection), poorly_sampled].into_iter().flatten() {
        let Some(extent) = &area.extent else { continue };
        let known = extents_by_name.entry(text::compact(&area.names[0])).or_default();
        let is_known = known.iter().any(|known| known.contains(extent.circle.centre));
        if !is_known {
            known.push(extent.clone());
        }
        // Its other names are still worth having.
        if !is_known || area.names.len() > 1 {
            let extent = known.iter().find(|known| known.contains(extent.circle.centre)).cloned();
            areas.push(Area { extent, ..area });
        }
    }
    let clipped = |name: &String| Area { names: vec![name.clone()], kind: AreaKind::State, extent: None };
    areas.extend(features.clipped_areas.iter().map(clipped));
    areas
}

fn radius_limits(kind: AreaKind) -> [f32; 2] {
    match kind {
        AreaKind::Neighbourhood => NEIGHBOURHOOD_METRES,
        AreaKind::Suburb => SUBURB_METRES,
        AreaKind::Village => VILLAGE_METRES,
        AreaKind::Town => TOWN_METRES,
        AreaKind::City | AreaKind::State => CITY_METRES,
    }
}

fn from_border(area: &MappedArea, projection: Projection) -> Area {
    let project = |line: &Vec<_>| line.iter().map(|&point| projection.project(point)).collect();
    let border: Vec<Vec<Location>> = area.border.iter().map(project).collect();
    Area { names: area.names.clone(), kind: area.kind, extent: Extent::enclosed_by(&border) }
}

fn from_points(points: &[&MappedArea], projection: Projection) -> Vec<Area> {
    let mut eastwards: Vec<(Location, &MappedArea)> =
        points.iter().map(|&area| (projection.project(area.centre), area)).collect();
    sort_by(&mut eastwards, |a, b| a.0.east.total_cmp(&b.0.east));
    let area = |&(centre, area): &(Location, &MappedArea)| {
        let [least, most] = radius_limits(area.kind);
        let reach = most / SHARE_OF_NEIGHBOUR_DISTANCE;
        let start = eastwards.partition_point(|other| other.0.east < centre.east - reach);
        let nearby = eastwards[start..].iter().take_while(|other| other.0.east <= centre.east + reach);
        let alike = nearby.filter(|other| limits_extent(other.1.kind, area.kind));
        let mut distances: Vec<f32> = alike.map(|other| centre.metres_to(other.0)).collect();
        sort_floats(&mut distances);
        // The first distance is its own.
        let radius = distances.get(2).map_or(most, |metres| (SHARE_OF_NEIGHBOUR_DISTANCE * metres).clamp(least, most));
        Area { names: area.names.clone(), kind: area.kind, extent: Some(Circle { centre, radius }.into()) }
    };
    eastwards.iter().map(area).collect()
}

/// Whether an area of one kind ends where one of another begins. A town ends at the villages round it.
fn limits_extent(neighbour: AreaKind, kind: AreaKind) -> bool {
    neighbour == kind || (kind == AreaKind::Town && matches!(neighbour, AreaKind::City | AreaKind::Village))
}

/// The areas that many addresses name, and those that few do.
fn from_addresses(features: &Features, projection: Projection) -> (Vec<Area>, Vec<Area>) {
    let mut named: Vec<(StringId, AreaKind, Vec<Location>)> = Vec::new();
    for (name, locations) in features.locations_by(|address| address.city, projection) {
        named.push((name, AreaKind::Town, locations));
    }
    for (name, locations) in features.locations_by(|address| address.district, projection) {
        named.push((name, AreaKind::Suburb, locations));
    }
    sort_by_key(&mut named, |&(name, ..)| name);
    let mut well_sampled: Vec<Area> = Vec::new();
    let mut poorly_sampled: Vec<Area> = Vec::new();
    for (name, kind, locations) in named {
        for cluster in clusters(locations, |&location| location, SAME_AREA_METRES) {
            let Some(mut circle) = Circle::containing(&cluster, 0.9) else { continue };
            let [least, most] = radius_limits(kind);
            let is_well_sampled = cluster.len() >= ENOUGH_ADDRESSES;
            circle.radius = circle.radius.max(if is_well_sampled { least } else { (least + most) / 2.0 });
            let area = Area { names: vec![features.texts.get(name).to_owned()], kind, extent: Some(circle.into()) };
            if is_well_sampled { well_sampled.push(area) } else { poorly_sampled.push(area) }
        }
    }
    (well_sampled, poorly_sampled)
}
