//! KML placemarks, as Google Earth and Google My Maps save them.

use shuttleplan_model::InputError;

use super::features::{Feature, FeatureTable};
use super::markup::{self, Markup, Node};
use crate::roster::sheet::Sheet;

/// The property that holds the name of a placemark's folder. A map may have a layer for each shift.
const LAYER: &str = "layer";

pub(super) fn read(text: &str) -> Result<Sheet, InputError> {
    let mut markup = Markup::new(text);
    let mut table = FeatureTable::new();
    let mut open_elements: Vec<String> = Vec::new();
    let mut folder_names: Vec<String> = Vec::new();
    while let Some(node) = markup.next_node()? {
        let is_in_folder = open_elements.last().is_some_and(|parent| parent == "folder");
        match node {
            Node::Open(name, _) if name == "placemark" => {
                let mut feature = placemark(&mut markup)?;
                feature.properties.extend(folder_names.last().map(|folder| (LAYER.to_owned(), folder.clone())));
                table.push(feature)?;
            }
            Node::Open(name, _) if name == "name" && is_in_folder => {
                folder_names.pop();
                folder_names.push(markup.text_of(&name)?);
            }
            Node::Open(name, _) => {
                if name == "folder" {
                    folder_names.push(String::new());
                }
                open_elements.push(name);
            }
            Node::Close(_) => {
                if is_in_folder {
                    folder_names.pop();
                }
                open_elements.pop();
            }
            Node::Text(_) => {}
        }
    }
    if open_elements.is_empty() { Ok(table.finish()) } else { Err(markup::cut_short()) }
}

/// Reads to the end of the placemark that was just opened.
fn placemark(markup: &mut Markup) -> Result<Feature, InputError> {
    let mut feature = Feature { coordinates: Err("it has no point".to_owned()), properties: Vec::new() };
    // The name of the `Data` element whose `value` comes next.
    let mut data_name = String::new();
    loop {
        let (name, attributes) = match markup.next_node()?.ok_or_else(markup::cut_short)? {
            Node::Open(name, attributes) => (name, attributes),
            Node::Close(name) if name == "placemark" => return Ok(feature),
            _ => continue,
        };
        let key = match name.as_str() {
            "name" | "address" | "description" => name.clone(),
            "value" => std::mem::take(&mut data_name),
            "simpledata" => attributes.get("name").unwrap_or_default(),
            "data" => {
                data_name = attributes.get("name").unwrap_or_default();
                continue;
            }
            "point" => {
                feature.coordinates = point(markup)?;
                continue;
            }
            "linestring" | "polygon" | "track" if feature.coordinates.is_err() => {
                feature.coordinates = Err("it is a line or an area, not a point".to_owned());
                continue;
            }
            _ => continue,
        };
        feature.properties.push((key, markup.text_of(&name)?));
    }
}

/// Reads to the end of the point that was just opened.
fn point(markup: &mut Markup) -> Result<Result<[String; 2], String>, InputError> {
    let mut text = String::new();
    loop {
        match markup.next_node()?.ok_or_else(markup::cut_short)? {
            Node::Open(name, _) if name == "coordinates" => text = markup.text_of(&name)?,
            Node::Close(name) if name == "point" => break,
            _ => {}
        }
    }
    Ok(match text.split(',').collect::<Vec<&str>>()[..] {
        [lon, lat] | [lon, lat, _] => Ok([lat.to_owned(), lon.to_owned()]),
        _ => Err(format!("\"{}\" is not a longitude and a latitude", text.trim())),
    })
}
