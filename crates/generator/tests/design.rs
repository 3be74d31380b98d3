#![cfg(test)]

use shuttleplan_generator::{Sketch, design};
use shuttleplan_model::{Recipe, Scenario, Travel};

fn generate(recipe: &Recipe) -> Scenario {
    let sketch = Sketch::new(recipe, None).unwrap();
    let travel = Travel::of(&sketch.scenario).unwrap();
    sketch.finish(&travel).unwrap()
}

#[test]
fn the_design_has_432_scenarios_as_the_thesis_describes_them() {
    let recipes = design(1);
    assert_eq!((recipes.len(), recipes.iter().filter(|(_, recipe)| recipe.riders == 1500).count()), (432, 72));
    for (name, recipe) in recipes {
        let scenario = generate(&recipe);
        let (riders, seats) = (
            recipe.riders,
            scenario
                .contracts
                .iter()
                .map(|contract| contract.seats.unwrap() * contract.available.unwrap())
                .sum::<u32>(),
        );
        assert_eq!((scenario.validate(), scenario.riders()), (Ok(()), riders.into()), "{name}");
        assert!((5 * riders..=6 * riders).contains(&seats), "{name}: {seats} seats");
        assert!((riders / 10..=riders).contains(&(scenario.groups.len() as u32)), "{name}");
        assert!(
            scenario
                .groups
                .iter()
                .all(|group| group.stops[0].point().metres_to(group.stops.last().unwrap().point()) <= 200.0),
            "{name}"
        );
    }
}

#[test]
fn seeded_travel_is_asymmetric_by_at_most_500_metres_at_10_to_50_km_an_hour() {
    let travel = Travel::of(&generate(&Recipe { riders: 60, groups: Some(60), ..Recipe::default() })).unwrap();
    let pairs = (0..travel.size()).flat_map(|from| (0..from).map(move |to| (from, to)));
    let legs: Vec<_> = pairs.map(|(from, to)| (travel.leg(from, to).unwrap(), travel.leg(to, from).unwrap())).collect();
    assert!((400..=500).contains(&legs.iter().map(|(there, back)| there.metres.abs_diff(back.metres)).max().unwrap()));
    let speeds = legs
        .iter()
        .filter(|(leg, _)| leg.metres > 3000)
        .map(|(leg, _)| (3.6 * f64::from(leg.metres) / f64::from(leg.seconds)).round() as u32);
    assert_eq!((speeds.clone().min(), speeds.max()), (Some(10), Some(50)));
}

#[test]
fn a_recipe_gives_one_scenario_at_any_small_size() {
    for riders in 1..25 {
        let recipe = Recipe { riders, seed: riders, radial: riders % 2 == 0, ..Recipe::default() };
        assert_eq!(generate(&recipe), generate(&recipe));
        assert_ne!(generate(&recipe).groups, generate(&Recipe { seed: 99, ..recipe }).groups);
    }
}
