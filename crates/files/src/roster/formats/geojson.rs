//! GeoJSON points. The features are read one by one, so that a bad one costs only itself.

use serde_json::Value;
use shuttleplan_model::{FaultCode, FaultPlace, InputError};

use super::features::{Feature, FeatureTable};
use crate::roster::sheet::Sheet;

pub(super) fn read(text: &str) -> Result<Sheet, InputError> {
    let invalid =
        |cause: &str| InputError::new(FaultCode::WrongFormat, FaultPlace::Whole, format!("not valid GeoJSON: {cause}"));
    let root: Value = serde_json::from_str(text).map_err(|error| invalid(&error.to_string()))?;
    let mut table = FeatureTable::new();
    if let Some(features) = root["features"].as_array() {
        for item in features {
            table.push(feature(item))?;
        }
    } else if root.get("geometry").is_some() || root.get("coordinates").is_some() {
        table.push(feature(&root))?;
    } else {
        return Err(invalid("it has no list of features"));
    }
    Ok(table.finish())
}

/// `item` is a feature or a bare geometry.
fn feature(item: &Value) -> Feature {
    let properties = item["properties"].as_object().into_iter().flatten();
    Feature {
        coordinates: coordinates(item.get("geometry").unwrap_or(item)),
        properties: properties.map(|(key, value)| (key.clone(), as_text(value))).collect(),
    }
}

fn coordinates(geometry: &Value) -> Result<[String; 2], String> {
    let listed = &geometry["coordinates"];
    let position = match geometry["type"].as_str() {
        Some("Point") => listed,
        Some("MultiPoint") if listed.as_array().is_some_and(|points| points.len() == 1) => &listed[0],
        Some("Feature") | None => return Err("it has no geometry".to_owned()),
        Some(other) => return Err(format!("it is a {other}, not a point")),
    };
    match position.as_array().map(Vec::as_slice) {
        Some([lon, lat, ..]) => Ok([as_text(lat), as_text(lon)]),
        _ => Err("its point lacks a longitude or a latitude".to_owned()),
    }
}

fn as_text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
