//! The thesis's experimental design.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use shuttleplan_model::{Layout, Recipe, Siting};

pub(crate) const LAYOUTS: [Layout; 3] = [Layout::Uniform, Layout::OneCluster, Layout::FiveClusters];
pub(crate) const SITINGS: [Siting; 3] = [Siting::Centre, Siting::Inside, Siting::Outside];
pub(crate) const TEAM_COUNTS: [u32; 2] = [1, 5];

/// The riders of the thesis's six data sets.
const SIZES: [u32; 6] = [100, 250, 500, 750, 1000, 1500];
/// The number of groups runs from a tenth of the riders to one for each. That range is cut into so many bands.
const GROUP_BANDS: u32 = 4;

/// The 432 recipes of the design, each with a name: for each size, every layout, siting and team count, with groups
/// from each quarter of their range.
pub fn design(seed: u32) -> Vec<(String, Recipe)> {
    let mut random = Random::seed_from_u64(seed.into());
    let mut recipes = Vec::new();
    for riders in SIZES {
        let fewest_groups = riders / 10;
        let band_start = |band: u32| fewest_groups + (riders - fewest_groups) * band / GROUP_BANDS;
        let mut number = 0;
        for kind in kinds() {
            for band in 0..GROUP_BANDS {
                number += 1;
                let groups = random.random_range(band_start(band)..=band_start(band + 1));
                let recipe = Recipe { riders, groups: Some(groups), seed: random.random(), ..kind.clone() };
                recipes.push((format!("i{riders}-{number:02}-n{groups}"), recipe));
            }
        }
    }
    recipes
}

/// Every combination of layout, siting and team count.
fn kinds() -> Vec<Recipe> {
    let mut kinds = Vec::new();
    for layout in LAYOUTS.map(Some) {
        for workplace in SITINGS.map(Some) {
            for teams in TEAM_COUNTS.map(Some) {
                kinds.push(Recipe { layout, workplace, teams, ..Recipe::default() });
            }
        }
    }
    kinds
}
