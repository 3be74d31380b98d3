//! The scenarios that come with the program.

use shuttleplan_model::api::ExampleInfo;
use shuttleplan_model::{Layout, Recipe, Scenario, Siting, TravelSource};

use super::World;
use crate::failure::{Failure, Result};

/// Id, name and file.
const EXAMPLES: [(&str, &str, &str); 2] = [
    ("single-shift", "Single shift", include_str!("../../../examples/single-shift.json")),
    ("five-teams", "Five teams", include_str!("../../../examples/five-teams.json")),
];

pub(crate) fn example_list() -> Vec<ExampleInfo> {
    EXAMPLES.map(|(id, name, _)| ExampleInfo { id: id.to_owned(), name: name.to_owned() }).into()
}

impl World {
    /// An example that can be planned here: as shipped, on estimates if there are no roads, or a generated one
    /// of its size if the loaded map is of somewhere else.
    pub(crate) async fn example(&self, id: &str) -> Result<Scenario> {
        let (_, name, file) = EXAMPLES.iter().find(|example| example.0 == id).ok_or(Failure::NotFound("example"))?;
        let scenario = Scenario::from_json(file.as_bytes())?;
        let [lon, lat] = scenario.workplace.point().lon_lat();
        match &self.map {
            _ if self.roads().is_err() => {
                Ok(Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario })
            }
            Some(map) if map.streets.within([lon - 0.01, lat - 0.01, lon + 0.01, lat + 0.01]).is_empty() => {
                let recipe = Recipe {
                    riders: scenario.riders() as u32,
                    groups: Some(scenario.groups.len() as u32),
                    teams: Some(scenario.schedule.teams.len() as u32),
                    layout: Some(Layout::Uniform),
                    workplace: Some(Siting::Centre),
                    on_map: true,
                    ..Recipe::default()
                };
                Ok(Scenario {
                    name: Some(format!("{name}, generated on {}", map.name)),
                    ..self.generate(recipe).await?
                })
            }
            _ => Ok(scenario),
        }
    }
}
