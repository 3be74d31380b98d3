//! Generated scenarios, on open ground or on a map's streets.

use shuttleplan_generator::{Sites, Sketch};
use shuttleplan_maps::PreparedMap;
use shuttleplan_model::{Place, Recipe, Scenario, Travel};
use shuttleplan_roads::Streets;

use super::engine::Engine;
use crate::blocking::blocking;
use crate::failure::{Failure, Result};

impl Engine {
    pub(crate) async fn generate(&self, recipe: Recipe) -> Result<Scenario> {
        let map = if recipe.on_map { Some(self.map_to_generate_on().await?) } else { None };
        let sites = match &map {
            Some(map) => Some(self.sites_on(map).await?),
            None => None,
        };
        let mut sketch = blocking(move || Ok(Sketch::new(&recipe, sites.as_ref())?)).await?;
        loop {
            let travel = self.travel_of(&sketch.scenario, map.as_ref()).await?;
            if !sketch.move_stranded(&travel) {
                return blocking(move || Ok(sketch.finish(&travel)?)).await;
            }
        }
    }

    async fn map_to_generate_on(&self) -> Result<PreparedMap> {
        let no_map = || Failure::input("on_map", "no map is loaded; add one, or start with --map FILE.osm.pbf");
        self.maps()?.main_map().await?.ok_or_else(no_map)
    }

    async fn sites_on(&self, map: &PreparedMap) -> Result<Sites> {
        let streets = self.maps()?.streets(map).await?;
        let map = map.clone();
        let no_sites = || Failure::input("on_map", "the map has no street that a bus can stop on");
        blocking(move || sites(&streets, &map).ok_or_else(no_sites)).await
    }

    async fn travel_of(&self, scenario: &Scenario, map: Option<&PreparedMap>) -> Result<Travel> {
        if let Some(travel) = Travel::of(scenario) {
            return Ok(travel);
        }
        let osrm = self.osrm_on(map.ok_or(Failure::NoRoads)?, &scenario.travel.road_options()).await?;
        Ok(osrm.measure(scenario, &|_| {}).await?.travel)
    }
}

fn sites(streets: &Streets, map: &PreparedMap) -> Option<Sites> {
    let mut places = Vec::new();
    for street in streets.streets.iter().filter(|street| street.takes_stops) {
        let points = streets.line(street).filter(|&point| map.covers(point));
        places.extend(points.map(|point| Place { name: street.name.clone(), ..point.into() }));
    }
    Sites::new(places)
}
