//! What kind of scenario to generate.

use serde::{Deserialize, Serialize};

use crate::{InputError, Km};

/// Whatever is left out is drawn from the seed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    pub riders: u32,
    #[serde(default)]
    pub seed: u32,
    pub groups: Option<u32>,
    pub teams: Option<u32>,
    pub layout: Option<Layout>,
    pub workplace: Option<Siting>,
    /// The side of the square that people live in.
    pub size_km: Option<Km>,
    /// Turns both radiality rules on.
    #[serde(default)]
    pub radial: bool,
    /// Places the scenario on the streets of the loaded map, to be planned on real roads.
    #[serde(default)]
    pub on_map: bool,
    /// Lets each trip home have its own order.
    #[serde(default)]
    pub own_order: bool,
    /// Takes teams out of the main rotation, into so many rotas.
    #[serde(default)]
    pub rotas: u32,
    /// Has at least one contract, and about half of them, priced by the trip.
    #[serde(default)]
    pub trip_prices: bool,
}

/// How homes are spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    Uniform,
    OneCluster,
    FiveClusters,
}

/// Where the workplace lies against the convex hull of the stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Siting {
    Centre,
    Inside,
    Outside,
}

impl Recipe {
    pub const MAX_RIDERS: u32 = 50_000;
    pub const MAX_TEAMS: u32 = 26;

    pub fn validate(&self) -> Result<(), InputError> {
        if !(1..=Self::MAX_RIDERS).contains(&self.riders) {
            return Err(InputError::out_of_range("riders", format!("must be from 1 to {}", Self::MAX_RIDERS)));
        }
        let fewest_groups = self.riders.div_ceil(10);
        if self.groups.is_some_and(|groups| !(fewest_groups..=self.riders).contains(&groups)) {
            let cause = format!("must be from {fewest_groups}, a tenth of the riders, to {}", self.riders);
            return Err(InputError::out_of_range("groups", cause));
        }
        if self.teams.is_some_and(|teams| !(1..=Self::MAX_TEAMS).contains(&teams)) {
            return Err(InputError::out_of_range("teams", format!("must be from 1 to {}", Self::MAX_TEAMS)));
        }
        let most_rotas = self.teams.unwrap_or(Self::MAX_TEAMS - 1);
        if self.rotas > most_rotas {
            return Err(InputError::out_of_range("rotas", format!("must be at most {most_rotas}: each needs a team")));
        }
        if self.size_km.is_some_and(|size| !(Km(1.0)..=Km(200.0)).contains(&size)) {
            return Err(InputError::out_of_range("size_km", "must be from 1 to 200"));
        }
        Ok(())
    }
}
