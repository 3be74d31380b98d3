//! Reads an index in the form of Geofabrik's `index-v1.json`: GeoJSON, with a feature for each region.

use std::collections::HashMap;

use reqwest::Url;
use serde::Deserialize;
use shuttleplan_model::Point;
use shuttleplan_model::api::Region;

use super::outline::Outline;
use crate::download::is_web_address;

/// Parents are followed no farther, in case they form a ring.
const MAX_ANCESTORS: usize = 8;

#[derive(Clone)]
pub(crate) struct IndexedRegion {
    pub region: Region,
    pub url: Url,
    /// Its name, id, initials and ISO codes.
    pub search_names: Vec<String>,
    pub square_km: f64,
    /// A region with none can still be found by name.
    outline: Option<Outline>,
}

impl IndexedRegion {
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.outline.as_ref().is_some_and(|outline| outline.contains(point))
    }
}

#[derive(Deserialize)]
struct Index {
    features: Vec<Feature>,
}

#[derive(Deserialize)]
struct Feature {
    properties: Properties,
    geometry: Option<Outline>,
}

#[derive(Deserialize)]
struct Properties {
    id: String,
    name: Option<String>,
    parent: Option<String>,
    #[serde(default)]
    urls: Urls,
    #[serde(default, rename = "iso3166-1:alpha2")]
    country_codes: Vec<String>,
    #[serde(default, rename = "iso3166-2")]
    subdivision_codes: Vec<String>,
}

#[derive(Default, Deserialize)]
struct Urls {
    pbf: Option<String>,
}

/// The regions that have an extract to download. Addresses may be relative to the index's own.
pub(super) fn parse(json: &[u8], index_url: &Url) -> Result<Vec<IndexedRegion>, String> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    let index: Index = serde_json::from_slice(json).map_err(|error| error.to_string())?;
    let by_id: HashMap<&str, &Properties> =
        index.features.iter().map(|feature| (feature.properties.id.as_str(), &feature.properties)).collect();
    let mut regions = Vec::new();
    for Feature { properties, geometry } in &index.features {
        let url = properties.urls.pbf.as_ref().and_then(|address| index_url.join(address).ok());
        let Some(url) = url.filter(is_web_address) else { continue };
        let lineage = std::iter::successors(Some(properties), |child| by_id.get(child.parent.as_deref()?).copied());
        let within = lineage.skip(1).take(MAX_ANCESTORS).map(Properties::display_name).collect();
        let region = Region { id: properties.id.clone(), name: properties.display_name(), within };
        let mut search_names = vec![region.name.clone(), region.id.clone()];
        search_names.extend(initials(&region.name));
        search_names.extend(properties.country_codes.iter().chain(&properties.subdivision_codes).cloned());
        let square_km = geometry.as_ref().map_or(0.0, Outline::square_km);
        regions.push(IndexedRegion { region, url, search_names, square_km, outline: geometry.clone() });
    }
    if regions.is_empty() {
        return Err("none of its features has an address under `urls.pbf`".to_owned());
    }
    Ok(regions)
}

impl Properties {
    /// Some of Geofabrik's names hold a line break in HTML, and some are only an id such as `us/new-york`.
    fn display_name(&self) -> String {
        match &self.name {
            Some(name) if *name != self.id => name.replace("<br />", " "),
            _ => {
                let last_part = self.id.rsplit('/').next().unwrap_or_default();
                last_part.split('-').map(capitalised).collect::<Vec<_>>().join(" ")
            }
        }
    }
}

/// "USA" for the United States of America. A name of one word has none.
fn initials(name: &str) -> Option<String> {
    let first_letters = name.split_whitespace().filter_map(|word| word.chars().next());
    let capitals: String = first_letters.filter(|letter| letter.is_uppercase()).collect();
    (capitals.chars().count() > 1).then_some(capitals)
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
