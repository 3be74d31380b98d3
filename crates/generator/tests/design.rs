#![cfg(test)]

use shuttleplan_generator::{Sketch, design};
use shuttleplan_model::{Contract, Leg, Recipe, ReturnOrder, Scenario, Travel};

fn generate(recipe: &Recipe) -> Scenario {
    let sketch = Sketch::new(recipe, None).unwrap();
    let travel = Travel::of(&sketch.scenario).unwrap();
    sketch.finish(&travel).unwrap()
}

#[test]
fn the_design_has_432_scenarios_as_the_thesis_describes_them() {
    let recipes = design(1);
    assert_eq!(recipes.len(), 432);
    assert_eq!(recipes.iter().filter(|(_, recipe)| recipe.riders == 1500).count(), 72);
    for (name, recipe) in recipes {
        let scenario = generate(&recipe);
        let riders = recipe.riders;
        assert_eq!(scenario.validate(), Ok(()), "{name}");
        assert_eq!(scenario.riders(), u64::from(riders), "{name}");
        assert!((riders / 10..=riders).contains(&(scenario.groups.len() as u32)), "{name}");

        let seats_of = |contract: &Contract| contract.seats.unwrap() * contract.available.unwrap();
        let seats: u32 = scenario.contracts.iter().map(seats_of).sum();
        assert!((5 * riders..=6 * riders).contains(&seats), "{name}: {seats} seats");
        for group in &scenario.groups {
            let metres_apart = group.stops[0].point().metres_to(group.stops.last().unwrap().point());
            assert!(metres_apart <= 200.0, "{name}");
        }
    }
}

#[test]
fn seeded_travel_is_asymmetric_by_at_most_500_metres_at_10_to_50_km_an_hour() {
    let travel = Travel::of(&generate(&Recipe { riders: 60, groups: Some(60), ..Recipe::default() })).unwrap();
    let mut legs: Vec<(Leg, Leg)> = Vec::new();
    for from in travel.points() {
        for to in travel.points().take(from.index()) {
            legs.push((travel.leg(from, to).unwrap(), travel.leg(to, from).unwrap()));
        }
    }
    let asymmetries = legs.iter().map(|(there, back)| there.metres.get().abs_diff(back.metres.get()));
    assert!((400..=500).contains(&asymmetries.max().unwrap()));

    // On a short leg, rounding to whole seconds would blur the speed.
    let long_legs = legs.iter().map(|(there, _)| there).filter(|leg| leg.metres.get() > 3000);
    let speeds: Vec<u32> =
        long_legs.map(|leg| (3.6 * f64::from(leg.metres) / f64::from(leg.seconds)).round() as u32).collect();
    assert_eq!(speeds.iter().min(), Some(&10));
    assert_eq!(speeds.iter().max(), Some(&50));
}

#[test]
fn a_recipe_gives_one_scenario_at_any_small_size() {
    for riders in 1..25 {
        let recipe = Recipe { riders, seed: riders, radial: riders % 2 == 0, ..Recipe::default() };
        assert_eq!(generate(&recipe), generate(&recipe));
        assert_ne!(generate(&recipe).groups, generate(&Recipe { seed: 99, ..recipe }).groups);
    }
}

#[test]
fn a_scenario_with_rotas_and_trip_prices_is_valid_at_any_small_size() {
    for riders in 1..40 {
        let rotas = 1 + riders % 4;
        let teams = (riders % 3 == 0).then_some(rotas);
        let recipe = Recipe { riders, seed: riders, rotas, teams, trip_prices: true, ..Recipe::default() };
        let scenario = generate(&recipe);
        assert_eq!(scenario.validate(), Ok(()), "{recipe:?}");
        assert_eq!(scenario.schedule.rotas.len(), rotas as usize);
        assert!(scenario.contracts.iter().any(|contract| !contract.trip_prices.is_empty()));
    }
}

#[test]
fn an_option_leaves_the_rest_of_the_scenario_as_it_was() {
    let recipe = Recipe { riders: 80, teams: Some(5), ..Recipe::default() };
    let mut plain = generate(&recipe);
    assert_eq!(generate(&Recipe { rotas: 2, trip_prices: true, ..recipe.clone() }).groups, plain.groups);
    plain.rules.return_order = ReturnOrder::Own;
    assert_eq!(generate(&Recipe { own_order: true, ..recipe }), plain);
}

#[test]
fn more_rotas_than_teams_are_refused() {
    let recipe = Recipe { riders: 10, teams: Some(2), rotas: 3, ..Recipe::default() };
    assert_eq!(recipe.validate().unwrap_err().to_string(), "rotas: must be at most 2: each needs a team");
}
