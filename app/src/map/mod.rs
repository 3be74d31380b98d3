//! Maps. Only this module and `public/map.js` know MapLibre.

mod canvas;
mod features;
mod gestures;
mod icons;
mod main_map;
mod playback;
mod side_maps;
mod style;
mod toolbar;

pub(crate) use self::main_map::MainMap;
pub(crate) use self::side_maps::{linked_maps, preview_map};
