//! Maps. Only this module and `public/map.js` know MapLibre.

mod base;
mod canvas;
mod geojson;
mod gestures;
mod glue;
mod icons;
mod linked_maps;
mod main_map;
mod main_sources;
mod places_map;
mod playback;
mod road_marks;
mod shapes;
mod style;
mod toolbar;

pub(crate) use self::linked_maps::{LinkedMaps, Side};
pub(crate) use self::main_map::MainMap;
pub(crate) use self::places_map::{Certainty, Marker, PlaceGesture, PlacesMap};
