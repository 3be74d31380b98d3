//! The scenarios that come with the program.

use shuttleplan_model::api::ExampleInfo;
use shuttleplan_model::{Layout, Recipe, Scenario, Siting, TravelSource};

use super::engine::Engine;
use crate::failure::{Failure, Result};

struct Example {
    id: &'static str,
    name: &'static str,
    file: &'static str,
}

const EXAMPLES: [Example; 2] = [
    Example { id: "single-shift", name: "Single shift", file: include_str!("../../../examples/single-shift.json") },
    Example { id: "five-teams", name: "Five teams", file: include_str!("../../../examples/five-teams.json") },
];

pub(crate) fn example_list() -> Vec<ExampleInfo> {
    EXAMPLES.map(|example| ExampleInfo { id: example.id.to_owned(), name: example.name.to_owned() }).into()
}

impl Engine {
    /// An example that can be planned here: as shipped, on estimates if there are no roads, or a generated one
    /// of its size if the maps are of somewhere else.
    pub(crate) async fn example(&self, id: &str) -> Result<Scenario> {
        let example = EXAMPLES.iter().find(|example| example.id == id).ok_or(Failure::NotFound("example"))?;
        let scenario = Scenario::from_json(example.file.as_bytes())?;
        let coverage = self.maps()?.coverage(vec![scenario.workplace.point()]).await?;
        if coverage.map.is_some() || coverage.needs_crop.is_some() {
            return Ok(scenario);
        }
        match self.maps()?.main_map().await? {
            Some(map) => {
                let generated = self.generate(recipe_like(&scenario)).await?;
                Ok(Scenario { name: Some(format!("{}, generated on {}", example.name, map.name)), ..generated })
            }
            None if self.has_outside_osrm() => Ok(scenario),
            None => Ok(Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario }),
        }
    }
}

fn recipe_like(scenario: &Scenario) -> Recipe {
    Recipe {
        riders: scenario.riders() as u32,
        groups: Some(scenario.groups.len() as u32),
        teams: Some(scenario.schedule.teams.len() as u32),
        layout: Some(Layout::Uniform),
        workplace: Some(Siting::Centre),
        on_map: true,
        ..Recipe::default()
    }
}
