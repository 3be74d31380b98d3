//! The places of one map, indexed by name.

mod areas;
mod clusters;
mod extent;
mod merging;
mod name_groups;
mod postcodes;
mod street;
mod street_builder;

pub(crate) use self::areas::Area;
pub(crate) use self::extent::Extent;
pub(crate) use self::postcodes::Postcodes;
pub(crate) use self::street::{House, Street};
use crate::features::{AreaKind, Features};
use crate::geometry::{Circle, Location, Projection};
use crate::names::{FeatureId, NameIndex, NameIndexBuilder};
use crate::statistics::quantile;

/// With fewer numbered streets than this, the map does not show how its town numbers them.
const MIN_NUMBERED_STREETS: usize = 5;

pub(crate) struct Landmark {
    pub name: String,
    pub circle: Circle,
}

pub struct Gazetteer {
    pub(crate) projection: Projection,
    pub(crate) names: NameIndex,
    pub(crate) streets: Vec<Street>,
    pub(crate) areas: Vec<Area>,
    pub(crate) landmarks: Vec<Landmark>,
    pub(crate) postcodes: Postcodes,
    pub(crate) town_centres: Vec<Location>,
    /// How far house numbers lie apart on this map's typical street.
    pub(crate) metres_per_number: Option<f32>,
}

impl Gazetteer {
    pub fn new(features: Features) -> Gazetteer {
        let middle_road = features.roads.get(features.roads.len() / 2).map(|road| road.line[0]);
        let origin = middle_road.or(features.address_points.first().map(|address| address.point));
        let projection = Projection { origin: origin.unwrap_or_default() };

        let mut names = NameIndexBuilder::default();
        let streets = street_builder::build(&features, projection);
        for (index, street) in streets.iter().enumerate() {
            names.add(&street.names, FeatureId::Street(index));
        }
        let areas = areas::build(&features, projection);
        for (index, area) in areas.iter().enumerate() {
            names.add(&area.names, FeatureId::Area(index));
        }
        let mut landmarks: Vec<Landmark> = Vec::new();
        for mapped in &features.landmarks {
            let locations: Vec<Location> = mapped.points.iter().map(|&point| projection.project(point)).collect();
            if let Some(circle) = Circle::containing(&locations, 0.75) {
                names.add(&mapped.names, FeatureId::Landmark(landmarks.len()));
                landmarks.push(Landmark { name: mapped.names[0].clone(), circle });
            }
        }

        let towns = features.areas.iter().filter(|area| matches!(area.kind, AreaKind::City | AreaKind::Town));
        let spacings: Vec<f32> = streets.iter().filter_map(Street::metres_per_number).collect();
        Gazetteer {
            projection,
            names: names.build(),
            streets,
            areas,
            landmarks,
            postcodes: Postcodes::build(&features, projection),
            town_centres: towns
                .filter(|town| town.border.is_empty())
                .map(|town| projection.project(town.centre))
                .collect(),
            metres_per_number: if spacings.len() < MIN_NUMBERED_STREETS { None } else { quantile(spacings, 0.5) },
        }
    }
}
