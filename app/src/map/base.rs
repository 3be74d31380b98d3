//! What lies under every map: tiles, or the server's own streets when no tiles can be had.

use std::time::Duration;

use leptos::prelude::*;

use crate::api;
use crate::stores::MapStore;
use crate::widgets::set_if_changed;

/// If no tile has come by then, the server's streets are drawn meanwhile.
const TILE_TIMEOUT: Duration = Duration::from_millis(1500);
/// Streets are fetched for this share of the view beyond each edge, so that a small pan shows no gap.
const OVERSCAN: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
enum Tiles {
    Awaited,
    Shown,
    Missing,
}

#[derive(Clone, Copy)]
pub(super) struct BaseMap {
    /// West, south, east and north of what is in view.
    pub bounds: RwSignal<Option<[f64; 4]>>,
    tiles: RwSignal<Tiles>,
    streets: LocalResource<Option<String>>,
    maps: MapStore,
}

impl BaseMap {
    pub(super) fn new(has_tiles: bool) -> BaseMap {
        let maps: MapStore = expect_context();
        let tiles = RwSignal::new(if has_tiles { Tiles::Awaited } else { Tiles::Missing });
        let bounds = RwSignal::new(None::<[f64; 4]>);
        let give_up = move || {
            if tiles.try_get_untracked() == Some(Tiles::Awaited) {
                tiles.set(Tiles::Missing);
            }
        };
        set_timeout(give_up, TILE_TIMEOUT);
        let streets = LocalResource::new(move || {
            let is_wanted = tiles.get() == Tiles::Missing && !maps.available.read().is_empty();
            let path = bounds.get().filter(|_| is_wanted).map(streets_path);
            async move { api::text(&path?).await.ok() }
        });
        BaseMap { bounds, tiles, streets, maps }
    }

    /// As GeoJSON. They lie under the tiles, so any tile that does come covers them.
    pub(super) fn streets(self) -> Option<String> {
        self.streets.get().flatten()
    }

    pub(super) fn note_loaded_tile(self) {
        if self.tiles.get_untracked() == Tiles::Awaited {
            self.tiles.set(Tiles::Shown);
        }
    }

    pub(super) fn note_failed_tile(self) {
        set_if_changed(self.tiles, Tiles::Missing);
    }

    /// Whether there are neither tiles, nor a map on the server of what is in view.
    pub(super) fn is_blank(self) -> bool {
        let Some([west, south, east, north]) = self.bounds.get() else { return false };
        let is_in_view = |area: &[f64; 4]| area[0] <= east && west <= area[2] && area[1] <= north && south <= area[3];
        let has_streets = self.maps.available.read().iter().flat_map(|map| &map.areas).any(is_in_view);
        self.tiles.get() == Tiles::Missing && !has_streets
    }
}

fn streets_path([west, south, east, north]: [f64; 4]) -> String {
    let across = OVERSCAN * (east - west);
    let up = OVERSCAN * (north - south);
    format!("/streets?west={}&south={}&east={}&north={}", west - across, south - up, east + across, north + up)
}
