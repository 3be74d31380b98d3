//! GeoJSON points as a table: one row for each feature, one column for each property.

use geojson::{Feature, GeoJson, GeometryValue};
use serde_json::Value;
use shuttleplan_model::{FaultCode, InputError};

use super::{MOST_COLUMNS, Sheet};

/// Features are numbered from 1, and the made-up header is row 0.
pub(super) fn read(text: &str) -> Result<Sheet, InputError> {
    let parsed = text
        .parse::<GeoJson>()
        .map_err(|error| InputError::new(FaultCode::WrongFormat, "", format!("not valid GeoJSON: {error}")))?;
    let features: Vec<Feature> = match parsed {
        GeoJson::FeatureCollection(collection) => collection.features,
        GeoJson::Feature(feature) => vec![feature],
        GeoJson::Geometry(geometry) => vec![geometry.into()],
    };
    let mut keys: Vec<&str> = Vec::new();
    for (key, _) in features.iter().flat_map(Feature::properties_iter) {
        if keys.len() <= MOST_COLUMNS && !keys.contains(&key.as_str()) {
            keys.push(key);
        }
    }
    let mut sheet = Sheet::default();
    sheet.push(0, ["latitude", "longitude"].iter().chain(&keys))?;
    for (feature, number) in features.iter().zip(1..) {
        let coordinates = match feature.geometry.as_ref().map(|geometry| &geometry.value) {
            Some(GeometryValue::Point { coordinates }) => Ok(coordinates.as_slice()),
            Some(GeometryValue::MultiPoint { coordinates }) if coordinates.len() == 1 => Ok(coordinates[0].as_slice()),
            Some(other) => Err(other.type_name()),
            None => Err("no geometry"),
        };
        let axis = |axis: usize| {
            coordinates.map_or_else(str::to_owned, |values| values.get(axis).map(f64::to_string).unwrap_or_default())
        };
        let property = |key: &&str| match feature.property(key) {
            None | Some(Value::Null) => String::new(),
            Some(Value::String(text)) => text.clone(),
            Some(other) => other.to_string(),
        };
        sheet.push(number, [axis(1), axis(0)].into_iter().chain(keys.iter().map(property)))?;
    }
    Ok(sheet)
}
