//! The streets to draw in a view of the page.

use std::sync::Arc;

use shuttleplan_model::Km;
use shuttleplan_roads::Streets;

use super::MapLibrary;
use super::record::Origin;
use crate::error::Result;
use crate::site::Site;
use crate::{Bounds, PreparedMap};

/// No crop is made for a view that reaches farther from its middle: it shows a region, and not a site.
const FARTHEST_CROPPED_VIEW: Km = Km(40.0);

/// A map this near a view may have streets that reach into it.
const NEAR_VIEW: Km = Km(2.0);

impl MapLibrary {
    /// Those of the prepared map that has roads at the middle of the view, or else of the one that fills most of it.
    pub async fn streets_in_view(&self, view: Bounds) -> Result<Option<Arc<Streets>>> {
        self.crop_for_view(view).await?;
        let merit = |map: &PreparedMap| (map.covers(view.centre()), map.bounds().overlap(view));
        let mut best: Option<PreparedMap> = None;
        for map in self.prepared().into_iter().filter(|map| map.bounds().overlap(view.grown(NEAR_VIEW)) > 0.0) {
            if best.as_ref().is_none_or(|best| merit(&map) > merit(best)) {
                best = Some(map);
            }
        }
        match best {
            Some(map) => self.streets(&map).await.map(Some),
            None => Ok(None),
        }
    }

    /// Routing makes the crops of most maps. But the operator's file must show under a stored plan that nobody has
    /// routed since it was named, and with the operator's own OSRM nothing is ever routed on a map.
    async fn crop_for_view(&self, view: Bounds) -> Result<()> {
        let centre = view.centre();
        let is_small = Bounds::at(centre).grown(FARTHEST_CROPPED_VIEW).encloses(view);
        let is_prepared =
            |map: &PreparedMap| map.covers(centre) || map.area.is_cropped && map.bounds().contains(centre);
        if !is_small || self.prepared().iter().any(is_prepared) {
            return Ok(());
        }
        for map in self.stored_maps() {
            let record = map.record();
            let is_given = matches!(record.origin, Origin::File { .. });
            if (is_given || !self.shared.builds_networks) && record.reaches(centre) {
                return self.crop(&map, Site::around_view(view)).await;
            }
        }
        Ok(())
    }
}
