//! Closed streets: choosing one by a point, and telling of those that the map lacks.

use shuttleplan_maps::{Bounds, PreparedMap};
use shuttleplan_model::{ClosedStreet, Point};
use shuttleplan_roads::{CLICK_METRES, closed_segments, street_section};

use super::engine::Engine;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

impl Engine {
    /// The stretch of street at a point, from junction to junction, on whichever map is there.
    pub(crate) async fn street_section(&self, point: Point) -> Result<ClosedStreet> {
        self.require_own_osrm()?;
        let streets = self.maps()?.streets_in_view(Bounds::at(point)).await?;
        let section = blocking(move || Ok(streets.and_then(|streets| street_section(&streets, point)))).await?;
        let Point { lat, lon } = point;
        section.ok_or_else(|| Failure::NoAnswer(format!("no map has a street within {CLICK_METRES} m of {lat}, {lon}")))
    }

    pub(super) async fn unmatched_closure_notices(
        &self,
        map: &PreparedMap,
        closures: Vec<ClosedStreet>,
    ) -> Result<Vec<String>> {
        if closures.is_empty() {
            return Ok(Vec::new());
        }
        let streets = self.maps()?.streets(map).await?;
        let notice = |closure: &ClosedStreet| {
            format!("The closure of {} lies along no street of this map, so it closes nothing.", closure.label())
        };
        let is_unmatched = move |closure: &&ClosedStreet| closed_segments(&streets, closure).is_empty();
        blocking(move || Ok(closures.iter().filter(is_unmatched).map(notice).collect())).await
    }
}
